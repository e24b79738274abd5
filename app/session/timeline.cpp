#include "session/timeline.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/overloaded.hpp"
#include "io/input_error.hpp"
#include "io/text.hpp"

namespace spindrift {
namespace {

void fold(TakeLine& line, const TakeEvent& event) {
  const double time = event.time;
  line.end = std::max(line.end, time);
  const auto cut = [&](auto&... lists) {
    (lists.erase(lists.upper_bound(time), lists.end()), ...);
  };
  const Overloaded cases{
      [&](const TakeEvent::Do& command) {
        // The camera's keys hold from the start, whenever they were placed.
        const bool are_keys = command.action.find(R"("do":"camera_keys")") != std::string::npos;
        line.commands.emplace(are_keys ? 0 : time, command.action);
      },
      [&](const CameraSettings& camera) { line.cameras[time] = camera; },
      [&](const TakeEvent::Hash& hash) { line.hashes[time] = hash.digits; },
      [&](const TakeEvent::Checkpoint& checkpoint) { line.checkpoints[time] = checkpoint.place; },
      [&](const TakeEvent::Rewind& /*rewind*/) {
        cut(line.commands, line.cameras, line.hashes, line.checkpoints);
        line.end = time;
      },
      [](const auto& /*any other*/) {}};
  std::visit(cases, event.what);
}

// The time of the first command that they do not share.
double fork_of(const TakeLine& one, const TakeLine& other) {
  const auto [own, theirs] = std::mismatch(one.commands.begin(), one.commands.end(),
                                           other.commands.begin(), other.commands.end());
  return std::min(own != one.commands.end() ? own->first : one.end,
                  theirs != other.commands.end() ? theirs->first : other.end);
}

}  // namespace

double TakeEvent::time_in(const Json& json) {
  if (!json.is_number() || json < 0 || json > 1e9)
    throw InputError(excerpt(json.dump()) + " is not a time from 0 to 1e9");
  return json;
}

TakeEvent TakeEvent::from(const Json& json) {
  const double time = time_in(json.at("t"));
  if (json.contains("do")) {
    Json action = json;
    action.erase("t");
    return {time, Do{action.dump(-1, ' ', false, Json::error_handler_t::replace)}};
  }
  if (json.contains("rewind")) return {time, Rewind{}};
  if (json.contains("return"))
    return {time,
            Return{static_cast<std::size_t>(std::clamp(json["return"].get<double>(), 0.0, 1e9))}};
  if (json.contains("hash")) return {time, Hash{json["hash"]}};
  if (!json.contains("camera")) return {time, Reached{}};
  const std::array<double, 7> n = json["camera"];
  return {time, CameraSettings{glm::clamp(glm::dvec3(n[0], n[1], n[2]), -1e8, 1e8),
                               std::clamp(n[3], 1e-9, 1e8), std::clamp(n[4], -360.0, 360.0),
                               std::clamp(n[5], -90.0, 90.0), std::clamp(n[6], 5.0, 120.0)}};
}

Json TakeEvent::to_json() const {
  Json json{{"t", time}};
  const auto rounded = [](double degrees) { return std::round(1000 * degrees) / 1000; };
  const Overloaded cases{[&](const Do& command) { json.update(Json::parse(command.action)); },
                         [&](const CameraSettings& camera) {
                           json["camera"] = {camera.target.x,     camera.target.y,
                                             camera.target.z,     camera.distance,
                                             rounded(camera.yaw), rounded(camera.pitch),
                                             camera.fov};
                         },
                         [&](const Hash& hash) { json["hash"] = hash.digits; },
                         [&](const Rewind& /*rewind*/) { json["rewind"] = true; },
                         [&](const Return& back) { json["return"] = back.branch; },
                         [](const auto& /*any other*/) {}};
  std::visit(cases, what);
  return json;
}

void Timeline::append(const TakeEvent& event) {
  if (std::holds_alternative<TakeEvent::Rewind>(event.what))
    branches_.push_back({branches_.size(), event.time, end, log_.size(),
                         commands.upper_bound(event.time) != commands.end() ||
                             cameras.upper_bound(event.time) != cameras.end()});
  const auto* const back = std::get_if<TakeEvent::Return>(&event.what);
  back != nullptr ? take_up(back->branch) : fold(*this, event);
  log_.push_back(event);
}

void Timeline::take_up(std::size_t number) {
  if (number >= branches_.size())
    throw InputError(
        fmt::format("returns to branch {}, but has only {}", number, branches_.size()));
  TakeLine line = refold(branches_[number]);
  branches_[number].is_open = false;
  branches_.push_back({branches_.size(), fork_of(*this, line), end, log_.size(), true});
  static_cast<TakeLine&>(*this) = std::move(line);
}

// Back through the log from where it was left, leaping at each return to where that one was.
TakeLine Timeline::refold(const Branch& branch) {
  constexpr std::size_t kMostRefolded = 50'000'000;
  std::vector<const TakeEvent*> backwards;
  for (std::size_t count = branch.events; count > 0;) {
    if (++events_refolded_ > kMostRefolded)
      throw InputError("it returns to its branches too often for its length");
    const TakeEvent& event = log_[--count];
    if (const auto* const back = std::get_if<TakeEvent::Return>(&event.what)) {
      count = branches_[back->branch].events;
    } else {
      backwards.push_back(&event);
    }
  }
  TakeLine line;
  std::for_each(backwards.rbegin(), backwards.rend(),
                [&](const TakeEvent* event) { fold(line, *event); });
  return line;
}

std::array<TakeEvent, 2> Timeline::rewind_to(double time) const {
  return {{{end, TakeEvent::Reached{}}, {time, TakeEvent::Rewind{}}}};
}

std::array<TakeEvent, 2> Timeline::return_to(std::size_t branch) const {
  return {{{end, TakeEvent::Reached{}}, {0, TakeEvent::Return{branch}}}};
}

std::vector<Branch> Timeline::branches() const {
  std::vector<Branch> open = branches_;
  std::erase_if(open, [](const Branch& branch) { return !branch.is_open; });
  return open;
}

}  // namespace spindrift
