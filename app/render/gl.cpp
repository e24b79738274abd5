#include "render/gl.hpp"

#include <fmt/core.h>

#include <array>
#include <atomic>
#include <bit>
#include <cstdlib>
#include <utility>

namespace spindrift::gl {
namespace {

void set_sampling(GLuint texture, GLint filter) {
  glTextureParameteri(texture, GL_TEXTURE_MIN_FILTER, filter);
  glTextureParameteri(texture, GL_TEXTURE_MAG_FILTER, filter == GL_NEAREST ? filter : GL_LINEAR);
  for (const GLenum axis :
       std::array<GLenum, 3>{GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R})
    glTextureParameteri(texture, axis, GL_CLAMP_TO_EDGE);
}

// A driver may call this from a thread of its own, and once in every frame.
void GLAD_API_PTR report_error(GLenum /*source*/, GLenum /*type*/, GLuint /*id*/,
                               GLenum /*severity*/, GLsizei /*length*/, const GLchar* message,
                               const void* /*context*/) {
  constexpr int kMostReports = 10;
  static std::atomic<int> reports = 0;
  if (reports++ < kMostReports) fmt::print(stderr, "OpenGL: {}\n", message);
  if (is_debugging()) std::abort();
}

// Shaders' errors are left out: Program reports those, with their files' names.
void listen_for_errors() {
  glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, nullptr, GL_FALSE);
  for (const GLenum type :
       std::array<GLenum, 2>{GL_DEBUG_TYPE_ERROR, GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR})
    glDebugMessageControl(GL_DEBUG_SOURCE_API, type, GL_DONT_CARE, 0, nullptr, GL_TRUE);
  glDebugMessageCallback(report_error, nullptr);
  glEnable(GL_DEBUG_OUTPUT);
  if (is_debugging()) glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
}

}  // namespace

bool is_debugging() {
  return std::getenv("SPINDRIFT_GL_DEBUG") != nullptr;
}

void load(GLADloadfunc lookup) {
  const int version = gladLoadGL(lookup);
  if (version < GLAD_MAKE_VERSION(4, 5)) {
    throw Error(fmt::format("the graphics driver has OpenGL {}.{}, but 4.5 is needed",
                            GLAD_VERSION_MAJOR(version), GLAD_VERSION_MINOR(version)));
  }
  listen_for_errors();
}

std::string renderer_name() {
  return reinterpret_cast<const char*>(glGetString(GL_RENDERER));
}

bool is_software_renderer() {
  return renderer_name().find("llvmpipe") != std::string::npos;
}

Texture::~Texture() {
  glDeleteTextures(1, &id_);
}

void Texture::resize(Size size) {
  if (size == size_) return;
  size_ = size;
  glDeleteTextures(1, &id_);
  glCreateTextures(kind_, 1, &id_);
  const bool has_mipmaps = filter_ == GL_LINEAR_MIPMAP_LINEAR;
  const auto levels =
      static_cast<GLsizei>(has_mipmaps ? std::bit_width(static_cast<unsigned>(size.width)) : 1);
  glTextureStorage2D(id_, levels, format_, size.width, size.height);
  if (glGetError() == GL_OUT_OF_MEMORY) {
    size_ = {};
    throw Error(fmt::format("no graphics memory for {}x{} pixels", size.width, size.height));
  }
  set_sampling(id_, filter_);
}

void Texture::compare_as_nearness() const {
  glTextureParameteri(id_, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
  glTextureParameteri(id_, GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL);
}

Sampler::Sampler() {
  glCreateSamplers(1, &id_);
  glSamplerParameteri(id_, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glSamplerParameteri(id_, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

Sampler::~Sampler() {
  glDeleteSamplers(1, &id_);
}

Volume::~Volume() {
  glDeleteTextures(1, &id_);
}

void Volume::resize(const glm::ivec3& size) {
  if (std::exchange(size_, size) == size) return;
  glDeleteTextures(1, &id_);
  glCreateTextures(GL_TEXTURE_3D, 1, &id_);
  glTextureStorage3D(id_, 1, format_, size.x, size.y, size.z);
  set_sampling(id_, GL_LINEAR);
}

Framebuffer::Framebuffer() {
  glCreateFramebuffers(1, &id_);
}

Framebuffer::~Framebuffer() {
  glDeleteFramebuffers(1, &id_);
}

void Framebuffer::draw_to(const Texture* colour, const Texture* depth) const {
  glNamedFramebufferTexture(id_, GL_COLOR_ATTACHMENT0, colour != nullptr ? colour->id() : 0, 0);
  glNamedFramebufferTexture(id_, GL_DEPTH_ATTACHMENT, depth != nullptr ? depth->id() : 0, 0);
  glBindFramebuffer(GL_FRAMEBUFFER, id_);
  const Size size = colour != nullptr ? colour->size() : depth != nullptr ? depth->size() : Size();
  glViewport(0, 0, size.width, size.height);
  (depth != nullptr ? glEnable : glDisable)(GL_DEPTH_TEST);
  glDepthFunc(GL_GEQUAL);
}

void Framebuffer::fill_where(const Texture& colour, const Texture& mask) const {
  draw_to(&colour);
  clear();
  draw_where(colour, mask);
}

void Framebuffer::draw_where(const Texture& colour, const Texture& mask) const {
  draw_to(&colour, &mask);
  glDepthMask(GL_FALSE);
  glTextureBarrier();  // the program may sample the mask, which is attached
  glDepthFunc(GL_LESS);
  draw_triangles(1);
  glDepthMask(GL_TRUE);
}

void Framebuffer::clear() {
  glClearColor(0, 0, 0, 0);
  glClearDepth(0);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

Buffer::Buffer() {
  glCreateBuffers(1, &id_);
}

Buffer::~Buffer() {
  glDeleteBuffers(1, &id_);
}

bool Buffer::suits(std::size_t bytes) const {
  constexpr std::size_t kWorthFreeing = 1 << 20;
  return bytes < capacity_ && capacity_ < 4 * bytes + kWorthFreeing;
}

void Buffer::reserve(std::size_t bytes) {
  if (suits(bytes)) return;
  capacity_ = bytes + bytes / 8 + 64;
  glNamedBufferData(id_, static_cast<GLsizeiptr>(capacity_), nullptr, GL_DYNAMIC_DRAW);
}

void Buffer::clear(std::size_t bytes) {
  reserve(bytes);
  glClearNamedBufferSubData(id_, GL_R32UI, 0, static_cast<GLsizeiptr>(bytes), GL_RED_INTEGER,
                            GL_UNSIGNED_INT, nullptr);
}

void Buffer::upload(const void* data, std::size_t bytes) {
  reserve(bytes);
  glNamedBufferSubData(id_, 0, static_cast<GLsizeiptr>(bytes), data);
}

VertexArray::VertexArray() {
  glCreateVertexArrays(1, &id_);
}

VertexArray::~VertexArray() {
  glDeleteVertexArrays(1, &id_);
}

Blending::Blending(Mode mode) {
  glEnable(GL_BLEND);
  if (mode == Mode::add) glBlendFunc(GL_ONE, GL_ONE);
  if (mode == Mode::greatest) glBlendEquation(GL_MAX);
  if (mode == Mode::over)
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

Blending::Blending(float share) {
  glEnable(GL_BLEND);
  glBlendColor(0, 0, 0, share);
  glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
}

Blending::~Blending() {
  glBlendEquation(GL_FUNC_ADD);
  glDisable(GL_BLEND);
}

void compute(std::size_t count, std::size_t group_size) {
  constexpr std::size_t kMostGroups = 65535;  // all that OpenGL promises for one dispatch
  constexpr GLint kFirstInvocation = 0;       // its location in compute.glsl
  const std::size_t groups = (count + group_size - 1) / group_size;
  for (std::size_t first = 0; first < groups; first += kMostGroups) {
    glUniform1ui(kFirstInvocation, static_cast<GLuint>(first * group_size));
    glDispatchCompute(static_cast<GLuint>(std::min(groups - first, kMostGroups)), 1, 1);
  }
  glMemoryBarrier(GL_ALL_BARRIER_BITS);
}

void draw_triangles(std::size_t count) {
  glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(3 * count));
}

}  // namespace spindrift::gl
