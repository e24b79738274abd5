#include "session/document.hpp"

#include <algorithm>

#include "scene/geometry.hpp"
#include "scene/scene_writer.hpp"
#include "scene/tracks.hpp"
#include "scene/validation.hpp"
#include "session/references.hpp"

namespace spindrift {
namespace {

constexpr std::size_t kMostSteps = 500;

// What an action sets outright, as each move of a drag does. Empty for any other.
std::string target_of(const Action& action) {
  const Overloaded cases{
      [](const SetParameter& set) { return set.key; },
      [](const ChangeObstacle& change) { return "obstacle " + std::to_string(change.index); },
      [](const PlaceRegionBox& place) { return "box " + std::to_string(place.index); },
      [](const SetTracks& /*set*/) { return std::string(SetTracks::kName); },
      [](const SetTankKeys& /*set*/) { return std::string(SetTankKeys::kName); },
      [](const SetCameraKeys& /*set*/) { return std::string(SetCameraKeys::kName); },
      [](const auto& /*any other*/) { return std::string(); }};
  return std::visit(cases, action);
}

// Whether a step already puts back all that those would.
bool covers(const std::vector<Action>& step, const std::vector<Action>& more) {
  std::vector<std::string> targets;
  targets.reserve(step.size());
  for (const Action& action : step) targets.push_back(target_of(action));
  const auto has = [&](const std::string& target) {
    return std::find(targets.begin(), targets.end(), target) != targets.end();
  };
  return !has("") && std::all_of(more.begin(), more.end(),
                                 [&](const Action& action) { return has(target_of(action)); });
}

// Some of it may be poured, so only a new start can take it away.
bool adds_matter(const Action& action, const Scene& scene) {
  const auto* const fluid = std::get_if<PlaceFluid>(&action);
  const auto* const substance = std::get_if<PlaceSubstance>(&action);
  return (fluid != nullptr && fluid->index >= scene.fluids.size()) ||
         (substance != nullptr && substance->index >= scene.substances.size());
}

void put_first(std::vector<Action>& step, const std::vector<Action>& actions) {
  step.insert(step.begin(), actions.begin(), actions.end());
}

}  // namespace

void rebuild(Scene& scene, const Rebuild& change) {
  scene.ids.cover(scene.counts());
  const References references(scene);
  change(scene);
  scene.ids.cover(scene.counts());
  load_geometry(scene);
  std::vector<Action> unneeded;
  references.mend(scene, unneeded);
}

void Document::replace(Scene scene, bool is_saved) {
  scene_ = std::move(scene);
  scene_.ids.cover(scene_.counts());
  is_saved_ = is_saved;
  undos_.clear();
  forget_history();
}

void Document::follow(const Scene& played) {
  const Scene before = std::exchange(scene_, played);
  scene_.source = before.source;
  scene_.ids.cover(scene_.counts());
  if (scene_.ids != before.ids) forget_history();
}

void Document::show_time(double time) {
  animate(scene_, time);
}

void Document::fix_spacing(double spacing) {
  if (std::exchange(scene_.auto_spacing, false)) scene_.spacing = spacing;
}

void Document::save(const Path& path, const CameraSettings& camera) {
  Scene saved = scene_;
  saved.camera = camera;
  save_scene(std::move(saved), path);
  scene_.source = path;
  is_saved_ = true;
}

void Document::apply(const Action& action) {
  Step back;
  if (adds_matter(action, scene_)) back.scene = std::make_shared<const Scene>(scene_);
  back.actions = edit(scene_, action);
  remember(back);
}

Consequence Document::apply(const Edit& edit) {
  Scene changed = scene_;
  Consequence all;
  Step back;
  bool has_no_inverse = false;
  for (const Change& change : edit) {
    if (const auto* const action = std::get_if<Action>(&change)) {
      has_no_inverse = has_no_inverse || adds_matter(*action, changed);
      put_first(back.actions, spindrift::edit(changed, *action));
      all.actions.push_back(*action);
    } else {
      rebuild(changed, std::get<Rebuild>(change));
      all.restarts = true;
    }
  }
  if (all.restarts) validate(changed);
  if (all.restarts || has_no_inverse) back = {std::make_shared<const Scene>(scene_)};
  scene_ = std::move(changed);
  remember(back);
  return all.restarts ? Consequence{.restarts = true} : all;
}

void Document::remember(const Step& back) {
  if (!back.scene && back.actions.empty()) return;
  is_saved_ = false;
  redos_.clear();
  if (!std::exchange(is_gesture_open_, true)) undos_.emplace_back();
  if (undos_.size() > kMostSteps) undos_.erase(undos_.begin());
  Step& step = undos_.back();
  if (step.scene) return;  // which is from before this
  step.scene = back.scene;
  if (!back.scene && !covers(step.actions, back.actions)) put_first(step.actions, back.actions);
}

// Steps are taken strictly in turn, so each finds the lists just as its places were counted.
Consequence Document::take_step(std::vector<Step>& from, std::vector<Step>& to, Duration seconds) {
  end_gesture();
  if (from.empty()) return {};
  Step step = from.back();
  Scene changed = step.scene ? *step.scene : scene_;  // so that a step which fails changes nothing
  Step opposite;
  for (Action& action : step.actions) {
    std::visit(
        [&](auto& own) {
          if constexpr (requires { own.seconds; }) own.seconds = seconds;
        },
        action);
    put_first(opposite.actions, edit(changed, action));
  }
  if (step.scene) opposite = {std::make_shared<const Scene>(scene_)};
  changed.source = scene_.source;
  changed.camera = scene_.camera;
  changed.interaction.tool = scene_.interaction.tool;
  scene_ = std::move(changed);
  is_saved_ = false;
  from.pop_back();
  to.push_back(std::move(opposite));
  return step.scene ? Consequence{.restarts = true} : Consequence{step.actions};
}

void Document::forget_history() {
  while (!undos_.empty() && !undos_.back().scene) undos_.pop_back();
  redos_.clear();
  end_gesture();
}

}  // namespace spindrift
