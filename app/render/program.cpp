#include "render/program.hpp"

#include <fmt/core.h>

#include <glm/gtc/type_ptr.hpp>
#include <sstream>
#include <utility>

#include "io/embedded.hpp"
#include "io/input_error.hpp"
#include "io/text.hpp"

namespace spindrift::gl {
namespace {

GLenum stage_of(std::string_view name) {
  if (name.ends_with(".vert")) return GL_VERTEX_SHADER;
  return name.ends_with(".frag") ? GL_FRAGMENT_SHADER : GL_COMPUTE_SHADER;
}

GLuint link(std::span<const std::string_view> files, std::span<const std::string> texts) {
  const GLuint program = glCreateProgram();
  std::array<char, 4096> log{};
  GLint done = GL_FALSE;
  const auto check = [&](std::string_view name) {
    if (done != GL_FALSE) return;
    glDeleteProgram(program);
    throw Error(fmt::format("{}: {}", name, log.data()));
  };
  for (std::size_t k = 0; k < files.size(); ++k) {
    const char* const text = texts[k].c_str();
    const GLuint shader = glCreateShader(stage_of(files[k]));
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &done);
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    glAttachShader(program, shader);
    glDeleteShader(shader);
    check(files[k]);
  }
  glLinkProgram(program);
  glGetProgramiv(program, GL_LINK_STATUS, &done);
  glGetProgramInfoLog(program, log.size(), nullptr, log.data());
  check(files.back());
  return program;
}

}  // namespace

ShaderSources& ShaderSources::current() {
  thread_local ShaderSources sources;
  return sources;
}

void ShaderSources::watch(const Path& folder) {
  std::error_code ignored;
  if (!folder.empty() && !is_directory(folder, ignored))
    throw InputError(folder.string() + ": must be a folder of shaders");
  folder_ = folder;
  look_for_changes();
}

bool ShaderSources::look_for_changes() {
  decltype(times_) times;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder_, error); !error && entry != end(entry);
       entry.increment(error)) {
    std::error_code gone;
    times[entry->path()] = entry->last_write_time(gone);
  }
  if (std::exchange(times_, times) == times) return false;
  ++generation_;
  return true;
}

// GLSL has no #include of its own.
std::string ShaderSources::text_of(std::string_view name, bool as_built_in, int depth) const {
  constexpr std::string_view kInclude = "#include \"";
  if (name == "quality.glsl") {
    return fmt::format("const bool kIsLow = {}, kHasSea = {}, kHasLamps = {}, kKeepsApart = {};\n",
                       variant.is_low, variant.has_sea, variant.has_lamps, variant.keeps_apart);
  }
  const bool is_replaced = !as_built_in && times_.contains(folder_ / name);
  const auto built_in = find_embedded(embedded_shaders(), name);
  if (!is_replaced && !built_in) throw Error(fmt::format("there is no shader {}", name));
  if (depth > 8) throw Error(fmt::format("{}: includes itself", name));
  std::istringstream lines(is_replaced ? decode_text(read_file(folder_ / name, 1 << 20))
                                       : std::string(built_in.value_or("")));
  std::string text;
  int number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    if (line.starts_with(kInclude)) {
      const std::string included = line.substr(kInclude.size(), line.rfind('"') - kInclude.size());
      line =
          fmt::format("#line 1\n{}#line {}", text_of(included, as_built_in, depth + 1), number + 1);
    }
    text += line + '\n';
  }
  return text;
}

Program::~Program() {
  for (const auto& [variant, build] : builds_) glDeleteProgram(build.id);
}

void Program::compile(Build& build, bool as_built_in) const {
  std::vector<std::string> texts;
  texts.reserve(files_.size());
  for (const std::string_view name : files_)
    texts.push_back(ShaderSources::current().text_of(name, as_built_in));
  if (std::exchange(build.texts, texts) != texts)
    glDeleteProgram(std::exchange(build.id, link(files_, texts)));
}

GLuint Program::id() const {
  ShaderSources& sources = ShaderSources::current();
  Build& build = builds_[sources.variant.key()];
  if (std::exchange(build.generation, sources.generation()) == sources.generation())
    return build.id;
  try {
    compile(build, false);
  } catch (const std::runtime_error& error) {
    sources.failures.emplace_back(error.what());
    build.texts.clear();
    if (build.id == 0) compile(build, true);
  }
  return build.id;
}

const Program& Program::use() const {
  glUseProgram(id());
  return *this;
}

const Program& Program::set(const char* name, int value) const {
  glProgramUniform1i(id(), glGetUniformLocation(id(), name), value);
  return *this;
}

const Program& Program::set(const char* name, float value) const {
  glProgramUniform1f(id(), glGetUniformLocation(id(), name), value);
  return *this;
}

const Program& Program::set(const char* name, const glm::vec2& value) const {
  glProgramUniform2fv(id(), glGetUniformLocation(id(), name), 1, glm::value_ptr(value));
  return *this;
}

const Program& Program::set(const char* name, const glm::vec3& value) const {
  glProgramUniform3fv(id(), glGetUniformLocation(id(), name), 1, glm::value_ptr(value));
  return *this;
}

const Program& Program::set(const char* name, const glm::vec4& value) const {
  glProgramUniform4fv(id(), glGetUniformLocation(id(), name), 1, glm::value_ptr(value));
  return *this;
}

const Program& Program::set(const char* name, const glm::mat4& value) const {
  glProgramUniformMatrix4fv(id(), glGetUniformLocation(id(), name), 1, GL_FALSE,
                            glm::value_ptr(value));
  return *this;
}

}  // namespace spindrift::gl
