// Owners for the few kinds of OpenGL object that the passes use.
#pragma once

#include <glad/gl.h>

#include <algorithm>
#include <glm/glm.hpp>
#include <stdexcept>
#include <string>
#include <vector>

#include "io/image.hpp"

namespace spindrift::gl {

// There is no OpenGL 4.5 here, or it has failed.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Whether the environment variable SPINDRIFT_GL_DEBUG is set, as it is in the tests. Contexts are
// then debug contexts, and an error that the driver reports ends the program where it was made.
bool is_debugging();
// Call once a context is current. From then on the driver's errors go to standard error.
void load(GLADloadfunc lookup);
std::string renderer_name();
bool is_software_renderer();

class Object {
 public:
  Object(const Object&) = delete;
  Object& operator=(const Object&) = delete;
  GLuint id() const { return id_; }

 protected:
  Object() = default;
  ~Object() = default;
  GLuint id_ = 0;
};

class Texture : public Object {
 public:
  explicit Texture(GLenum format, GLint filter = GL_NEAREST, GLenum kind = GL_TEXTURE_2D)
      : format_(format), kind_(kind), filter_(filter) {}
  ~Texture();

  // A new size loses the contents.
  void resize(Size size);
  // For a sampler2DShadow, until the next new size.
  void compare_as_nearness() const;
  Size size() const { return size_; }
  void bind(GLuint unit) const { glBindTextureUnit(unit, id_); }

 private:
  GLenum format_, kind_;
  GLint filter_;
  Size size_;
};

// Reads single texels as they are, whatever the texture's own way.
class Sampler : public Object {
 public:
  Sampler();
  ~Sampler();
};

// A texture of three dimensions, which a compute shader writes.
class Volume : public Object {
 public:
  explicit Volume(GLenum format) : format_(format) {}
  ~Volume();

  // A new size loses the contents.
  void resize(const glm::ivec3& size);
  void bind(GLuint unit) const { glBindTextureUnit(unit, id_); }
  void bind_image(GLuint unit) const {
    glBindImageTexture(unit, id_, 0, GL_TRUE, 0, GL_WRITE_ONLY, format_);
  }

 private:
  GLenum format_;
  glm::ivec3 size_{0};
};

class Framebuffer : public Object {
 public:
  Framebuffer();
  ~Framebuffer();

  // Drawing goes to these from now on. Either may be null. A depth texture holds nearness, so the
  // greater value wins.
  void draw_to(const Texture* colour, const Texture* depth = nullptr) const;
  static void clear();
  // Runs the program that is in use wherever a depth texture holds anything. The rest becomes 0.
  void fill_where(const Texture& colour, const Texture& mask) const;
  // The same, but the rest stays as it is.
  void draw_where(const Texture& colour, const Texture& mask) const;
};

class Buffer : public Object {
 public:
  Buffer();
  ~Buffer();

  // Whether it has room for so many, and is not far too big for them.
  bool suits(std::size_t bytes) const;
  // Gets new storage unless it suits, which loses the contents.
  void reserve(std::size_t bytes);
  void clear(std::size_t bytes);  // makes room for that many zeros
  void upload(const void* data, std::size_t bytes);
  template <class T>
  void upload(const std::vector<T>& values) {
    upload(values.data(), values.size() * sizeof(T));
  }
  void bind(GLuint binding) const { glBindBufferBase(GL_SHADER_STORAGE_BUFFER, binding, id_); }

 private:
  std::size_t capacity_ = 0;
};

class VertexArray : public Object {
 public:
  VertexArray();
  ~VertexArray();
};

// Blending, for as long as it lives.
class Blending {
 public:
  enum class Mode { add, over, greatest };
  explicit Blending(Mode mode);
  // What is drawn gets that share of each channel.
  explicit Blending(float share);
  Blending(const Blending&) = delete;
  Blending& operator=(const Blending&) = delete;
  ~Blending();
};

// Runs the compute shader that is in use, which includes compute.glsl. Whatever is drawn or read
// next sees what it wrote.
void compute(std::size_t count, std::size_t group_size);

// OpenGL's rows go upwards, and a picture's down.
template <class Element>
void turn_over(std::vector<Element>& data, int row) {
  for (auto top = data.begin(), end = data.end(); end - top > row; top += row, end -= row)
    std::swap_ranges(top, top + row, end - row);
}

// Shaders make their own vertices from gl_VertexID.
void draw_triangles(std::size_t count);

}  // namespace spindrift::gl
