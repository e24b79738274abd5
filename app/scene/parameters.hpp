// The parameter table. Each function binds parameters to the fields of the object that it is given,
// which must outlive them. Keys are relative to that object.
#pragma once

#include "scene/parameter.hpp"
#include "scene/scene.hpp"

namespace spindrift {

// All but the container and the lists.
Parameters parameters_of(Scene& scene);
Parameters parameters_of(Container& container);
Parameters parameters_of(Fluid& fluid);
Parameters parameters_of(Substance& substance);
Parameters parameters_of(SedimentSettings& sediment);
Parameters parameters_of(SpraySettings& spray);
Parameters parameters_of(Block& block);
Parameters parameters_of(Emitter& emitter);
Parameters parameters_of(Drain& drain);
Parameters parameters_of(Named<Drain>& drain);
Parameters parameters_of(Named<ForceField>& field);
Parameters parameters_of(Named<Lamp>& lamp);
Parameters parameters_of(RenderSettings& render, Look& first_fluid);
Parameters parameters_of(SourceLimits& limits);
Parameters parameters_of(Inlet& inlet);
Parameters parameters_of(Outlet& outlet);
Parameters parameters_of(WaveMaker& maker);
Parameters parameters_of(Absorber& absorber);
Parameters parameters_of(FlowSettings& flow);
Parameters parameters_of(PlotSettings& plots);
Parameters parameters_of(Keyframe& keyframe);
Parameters parameters_of(CameraKey& key);
// Its own row, without its keys'.
Parameters parameters_of(Track& track);
// Its value has the rule of the parameter that it drives.
Parameters parameters_of(TrackKey& key, const Parameter& driven);
Parameters parameters_of(Probe& probe);
Parameters parameters_of(RegionBox& box);
// Those that apply to its shape. The first is the shape.
Parameters parameters_of(Obstacle& obstacle);

// All of them, by their whole paths, as in "obstacles[2].radius".
Parameters all_parameters(Scene& scene);

bool names_a_file(std::string_view key);
// Whether a path leads into a keyframe, a camera's key or a track.
bool is_of_a_key(std::string_view path);

// A scene with one of everything, at its defaults, so that it has every key.
Scene scene_of_everything();

// One of those. Throws SceneError for an unknown key.
Parameter find_parameter(Scene& scene, const std::string& key);
Parameter find_among(const Parameters& all, const std::string& key);

// The same, for reading only: their set() must not be called.
Parameters read_parameters(const Scene& scene);
Parameter read_parameter(const Scene& scene, const std::string& key);

// A scene with the same parameters, each at its default.
Scene with_default_values(const Scene& scene);

std::string name_of(Shape shape);
std::string name_of(ProbeKind kind);

}  // namespace spindrift
