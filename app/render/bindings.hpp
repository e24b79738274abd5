// What C++ and the shaders must agree on, from the files that both include.
#pragma once

#include <glm/glm.hpp>

#include "render/gl.hpp"

namespace spindrift {
namespace glsl {

using glm::ivec3, glm::mat4, glm::vec3, glm::vec4;
using uint = GLuint;

// NOLINTBEGIN(bugprone-macro-parentheses)
#define BLOCK(name, number) \
  struct name {             \
    static constexpr GLuint kBinding = number;
#define END_BLOCK \
  }               \
  ;
// NOLINTEND(bugprone-macro-parentheses)
#define FLAG GLint
#include "bindings.glsl"
#include "blocks.glsl"
#undef BLOCK
#undef END_BLOCK
#undef FLAG

}  // namespace glsl

using glsl::LampBlock, glsl::MatterBlock, glsl::ViewBlock, glsl::WorldBlock;

template <class Block>
void use_block(gl::Buffer& buffer, const Block& block) {
  buffer.upload(&block, sizeof block);
  glBindBufferBase(GL_UNIFORM_BUFFER, Block::kBinding, buffer.id());
}

}  // namespace spindrift
