#include "scene/schema.hpp"

#include <sstream>

#include "scene/matter.hpp"
#include "scene/parameters.hpp"

namespace spindrift {
namespace {

Json schema_of(const Parameter& parameter) {
  using Kind = Parameter::Kind;
  Json own{{"type", parameter.kind == Kind::integer ? "integer" : "number"},
           {"minimum", parameter.range.low},
           {"maximum", parameter.range.high}};
  if (parameter.kind == Kind::vector || parameter.kind == Kind::colour)
    own = {{"type", "array"}, {"items", own}, {"minItems", 3}, {"maxItems", 3}};
  if (parameter.kind == Kind::flag) own = {{"type", "boolean"}};
  if (parameter.kind == Kind::text) own = {{"type", "string"}};
  if (parameter.kind == Kind::choice) own = {{"enum", parameter.choices}};
  if (parameter.kind == Kind::words) {
    own = {{"type", "array"}, {"items", {{"type", "string"}}}};
    if (!parameter.choices.empty()) own["items"] = {{"enum", parameter.choices}};
  }
  own["description"] = std::string(parameter.help) +
                       (parameter.unit.empty() ? "" : " In " + std::string(parameter.unit) + '.');
  return own;
}

}  // namespace

Json scene_schema() {
  Json root{{"$schema", "https://json-schema.org/draft/2020-12/schema"},
            {"title", "A Spindrift scene"}};
  root["properties"] = {{"$schema", {{"type", "string"}}}, {"version", {{"const", kSceneVersion}}}};
  Scene scene = scene_of_everything();
  for (const Parameter& parameter : all_parameters(scene)) {
    Json* place = &root;
    std::istringstream steps(parameter.key);
    for (std::string step; std::getline(steps, step, '.');) {
      (*place)["type"] = "object";
      (*place)["additionalProperties"] = false;
      place = &(*place)["properties"][step.substr(0, step.find('['))];
      if (!step.ends_with(']')) continue;
      (*place)["type"] = "array";
      place = &(*place)["items"];
    }
    *place = schema_of(parameter);
  }
  Json& keys = root["properties"];
  Json& keyed = keys["tracks"]["items"]["properties"]["keys"]["items"]["properties"]["value"];
  keyed = {{"description", keyed["description"]}};
  keys["container"]["type"] = {"object", "null"};
  keys["fluids"]["items"]["properties"]["preset"]["enum"] = names_of(fluid_presets());
  keys["substances"]["items"]["properties"]["preset"]["enum"] = names_of(substance_presets());
  return root;
}

}  // namespace spindrift
