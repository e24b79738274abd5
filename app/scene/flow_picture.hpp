// The flow as it is drawn: strokes for arrows, streamlines, trails and dye, and a painted section.
// Positions are measured from the stage's origin.
#pragma once

#include "scene/layout.hpp"

namespace spindrift {

// The quantity that colours something, and the values at the ends of the scale.
struct ColourScale {
  ColourBy quantity = ColourBy::speed;
  double low = 0, high = 0;

  bool operator==(const ColourScale&) const = default;
};

// shaders/strokes.vert has the same layout.
struct Stroke {
  struct End {
    Vec3f position;
    float value;  // of the quantity
    float width;  // over that of a plain line
    float opacity = 1;
  };

  End from, to;
};

// A rectangle, from its corner.
struct FlowPlane {
  glm::dvec3 corner{0}, along{0}, up{0};  // m
  glm::dvec3 travel{0};                   // m: from one end of the scene to the other

  glm::dvec3 at(double x, double y) const { return corner + x * along + y * up; }
};

// Within the tank, or with none the stage. It keeps a spacing from the walls.
FlowPlane plane_of(const FlowSettings& settings, const Pose& box, double spacing);

struct FlowPicture {
  FlowPlane plane;
  std::vector<Stroke> strokes;
  // The quantity and the fill, at the middles of a grid of cells over the plane, row after row.
  std::vector<glm::vec2> section;
  glm::ivec2 cells{0};
  std::optional<ColourScale> scale;  // none if nothing is coloured
};

// Those of the first inlet, or with none of the water as a whole.
struct FlowNumbers {
  double reynolds = 0, froude = 0;
  // A boundary layer is about length / √Re thick, and must be a spacing thick to be resolved.
  double most_reynolds = 0;
  double least_viscosity = 0;  // m^2/s, likewise

  // As an audience is told them.
  std::vector<std::string> lines() const;
};

// The least of 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 15 and so on that is at least `value`.
double round_up(double value);

}  // namespace spindrift
