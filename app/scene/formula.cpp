#include "scene/formula.hpp"

#include <fmt/core.h>
#include <muParser.h>

#include <algorithm>
#include <numbers>

#include "io/text.hpp"
#include "scene/parameters.hpp"
#include "source/paddle.hpp"

namespace spindrift {
namespace {

// Each part of a vector has a name of its own, as in "gravity.y".
std::map<std::string, double> constants_of(const Scene& scene) {
  std::map<std::string, double> all{{"pi", std::numbers::pi}, {"g", glm::length(scene.gravity)}};
  for (const Parameter& parameter : read_parameters(scene)) {
    const Value value = parameter.get();
    if (const auto* number = std::get_if<double>(&value)) all[parameter.key] = *number;
    if (const auto* vector = std::get_if<glm::dvec3>(&value)) {
      all.insert({{parameter.key + ".x", vector->x},
                  {parameter.key + ".y", vector->y},
                  {parameter.key + ".z", vector->z}});
    }
  }
  return all;
}

bool is_assigned(const std::string& name, std::string text) {
  std::erase(text, ' ');
  text.insert(0, ",");
  const std::size_t at = text.find(',' + name + '=');
  return at != std::string::npos && text[at + name.size() + 2] != '=';
}

}  // namespace

struct Formula::Parsed {
  mu::Parser parser;
  double time = 0;
  std::vector<double> readings;
  std::map<std::string, double> locals;  // those that it sets for itself, as in "r = 2, pi * r^2"
};

Formula::Formula(const Scene& scene, std::size_t probe) : parsed_(std::make_unique<Parsed>()) {
  const std::string& text = scene.probes.at(probe).theory;
  const auto refusal = [&](const std::string& why) {
    return SceneError(fmt::format("probes[{}].theory", probe),
                      fmt::format("is {}, but {}", to_text(text), why));
  };
  auto& [parser, time, readings, locals] = *parsed_;
  readings.resize(scene.probes.size());
  std::map<std::string, double*> variables{{"t", &time}};
  for (std::size_t k = 0; k < readings.size(); ++k) variables[scene.probes[k].name] = &readings[k];
  const std::map<std::string, double> constants = constants_of(scene);
  try {
    parser.DefineNameChars("0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.[]");
    parser.DefineFun("wave_number", wave_number);
    parser.SetExpr(text);
    for (const auto& [name, unused] : mu::varmap_type(parser.GetUsedVar())) {
      if (is_assigned(name, text)) {
        parser.DefineVar(name, &locals[name]);
      } else if (variables.contains(name)) {
        parser.DefineVar(name, variables.at(name));
      } else if (constants.contains(name)) {
        parser.DefineConst(name, constants.at(name));
      } else {
        std::vector<std::string> known;
        known.reserve(variables.size() + constants.size());
        for (const auto& entry : variables) known.push_back(entry.first);
        for (const auto& entry : constants) known.push_back(entry.first);
        throw refusal(
            fmt::format("no probe or number is called {}{}", excerpt(name), suggest(name, known)));
      }
    }
    parser.Eval();
    if (parser.GetNumResults() > 1 + std::ssize(locals))
      throw refusal("must give one number; write 0.5, not 0,5");
  } catch (const mu::ParserError& error) {
    throw refusal("that is no formula: " + excerpt(error.GetMsg()));
  }
}

Formula::Formula(Formula&&) noexcept = default;
Formula& Formula::operator=(Formula&&) noexcept = default;
Formula::~Formula() = default;

std::optional<double> Formula::operator()(double time, std::span<const double> readings) const {
  parsed_->time = time;
  std::copy_n(readings.begin(), std::min(readings.size(), parsed_->readings.size()),
              parsed_->readings.begin());
  const double value = parsed_->parser.Eval();
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::vector<std::optional<Formula>> theories_of(const Scene& scene) {
  std::vector<std::optional<Formula>> all(scene.probes.size());
  for (std::size_t k = 0; k < all.size(); ++k) {
    if (!scene.probes[k].theory.empty()) all[k].emplace(scene, k);
  }
  return all;
}

}  // namespace spindrift
