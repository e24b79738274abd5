// JSON that remembers where each value came from, so that an error can point at it.
#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <string>

namespace spindrift {

using Json = nlohmann::ordered_json;

class JsonDocument {
 public:
  static constexpr std::size_t kMostDepth = 32;
  static constexpr std::size_t kMostKeys = 1000;  // in one object
  static constexpr std::size_t kMostValues = 200'000;

  // Takes comments and trailing commas. Throws InputError, with the line, for bad syntax, a
  // repeated key, or more than the limits.
  JsonDocument(std::string name, std::string_view bytes);

  const Json& root() const { return root_; }

  // Applies KEY=VALUE. The key is a path such as blocks[0].max or blocks.0.max; the value is JSON,
  // or a bare word, or numbers with commas between them.
  void assign(std::string_view assignment);

  // "file:line", or the assignment, that gave the value at this path or the nearest one above it.
  std::string locate(std::string path) const;

  // The path that KEY=VALUE sets, with its numbers in brackets.
  static std::string path_in(std::string_view assignment);
  static std::string member(std::string_view path, std::string_view key);
  static std::string element(std::string_view path, std::size_t index);

 private:
  std::string name_;
  Json root_;
  std::map<std::string, int> lines_;
  std::map<std::string, std::string> assignments_;
};

}  // namespace spindrift
