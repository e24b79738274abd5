// One named, checked, documented field of a scene. Files, --set, sliders and the reference page
// all work through these.
#pragma once

#include <functional>
#include <glm/vec3.hpp>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "io/input_error.hpp"

namespace spindrift {

// An integer is held as a double, a choice as its name, and words with commas between them.
using Value = std::variant<bool, double, glm::dvec3, std::string>;

std::string to_text(const Value& value);
std::vector<std::string> words_in(const std::string& list);

// An error in the value at one path of a scene. A reader adds the file and the line.
struct SceneError : InputError {
  SceneError(std::string at, const std::string& what)
      : InputError(at.empty() ? what : at + ": " + what), path(std::move(at)) {}
  std::string path;
};

struct Range {
  double low = 0, high = 0;
};

// What a change does to a scene that is running.
enum class Effect {
  shows,     // it changes only how the water is shown, so a take's future still holds
  paces,     // likewise, but it belongs to its moment of the take, as slow motion does
  edits,     // it changes the water from now on
  restarts,  // it cannot apply to water that is already running
};

struct Parameter {
  // Words are a list in a file. If there are `choices`, each is one of them.
  enum class Kind { flag, number, integer, vector, colour, choice, text, words };

  std::string key;
  Kind kind = Kind::number;
  std::string_view label{};  // in the window; a parameter with none has no control
  std::string_view unit{};
  Range range{};   // what is allowed
  Range slider{};  // what is useful, if that is less
  bool logarithmic = false;
  Effect effect = Effect::edits;
  bool is_undone = true;  // undo passes over the camera and the choice of tool
  bool required = false;
  std::vector<std::string> choices{};
  std::string_view help{};
  std::optional<std::size_t> obstacle{};  // the one that it belongs to; see all_parameters()
  std::function<Value()> get{};
  std::function<void(const Value&)> put{};

  // Checks the value, then puts it. Throws SceneError.
  void set(const Value& value) const;
  // "a number from 1 to 3", and so on.
  std::string rule() const;
};

using Parameters = std::vector<Parameter>;

}  // namespace spindrift
