// Shader programs, compiled when they are first used and again when their sources change.
#pragma once

#include <array>
#include <initializer_list>
#include <map>

#include "io/files.hpp"
#include "render/bindings.hpp"

namespace spindrift::gl {

// Shaders see these as constants. A software renderer pays for a branch that it does not take,
// unless the compiler can remove it.
struct ShaderVariant {
  bool is_low = false, has_sea = false, has_lamps = false, keeps_apart = false;

  using Key = std::array<bool, 4>;
  Key key() const { return {is_low, has_sea, has_lamps, keeps_apart}; }
};

// Like a context, it belongs to a thread.
class ShaderSources {
 public:
  static ShaderSources& current();

  // Files in that folder stand in for those that are built in.
  void watch(const Path& folder);
  // Says whether any has changed.
  bool look_for_changes();
  int generation() const { return generation_; }
  // With its includes. Throws Error.
  std::string text_of(std::string_view name, bool as_built_in, int depth = 0) const;

  ShaderVariant variant;
  // Of the programs that would not compile, which keep their last good code. The taker clears it.
  std::vector<std::string> failures;

 private:
  Path folder_;
  std::map<Path, std::filesystem::file_time_type> times_;
  int generation_ = 0;
};

class Program {
 public:
  // Names of files in shaders/. Each one's ending gives its stage.
  Program(std::initializer_list<std::string_view> files) : files_(files) {}
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program();

  // These chain: program.use().set("a", 1).set("b", 2).
  const Program& use() const;
  const Program& set(const char* name, bool value) const { return set(name, value ? 1 : 0); }
  const Program& set(const char* name, int value) const;
  const Program& set(const char* name, float value) const;
  const Program& set(const char* name, const glm::vec2& value) const;
  const Program& set(const char* name, const glm::vec3& value) const;
  const Program& set(const char* name, const glm::vec4& value) const;
  const Program& set(const char* name, const glm::mat4& value) const;

 private:
  struct Build {
    GLuint id = 0;
    int generation = -1;
    std::vector<std::string> texts;
  };

  GLuint id() const;
  void compile(Build& build, bool as_built_in) const;

  std::vector<std::string_view> files_;
  mutable std::map<ShaderVariant::Key, Build> builds_;
};

}  // namespace spindrift::gl
