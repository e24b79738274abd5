// Actions as a take holds them. docs/takes.md lists their fields.
#pragma once

#include "io/json_document.hpp"
#include "session/command.hpp"

namespace spindrift {

// Both take the scene as it is before the action, since a change to an obstacle holds only what is
// new. Reading gives the same bits, or throws InputError.
Json to_json(Action action, const Scene& scene);
Action action_in(Json json, const Scene& scene);

// Takes out of an action what would set any of these paths. Says whether anything is left.
bool spare(Json& action, std::span<const std::string> paths);

}  // namespace spindrift
