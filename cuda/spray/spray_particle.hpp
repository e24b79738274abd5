// Spray: droplets, foam and bubbles. They follow the water and do nothing to it.
#pragma once

#include <glm/vec3.hpp>

#include "base/math.hpp"

namespace spindrift {

struct SpraySettings {
  bool enabled = false;
  double rate = 60000;      // droplets for each m^2 of surface and second, at a probability of 1
  double thickness = 0.03;  // m, of the layer of water that counts as surface
  // Onderik's alpha_d, beta_d, alpha_v (m/s) and beta_v (s/m).
  double density_ratio = 0.9, density_factor = 2;
  double least_speed = 1, speed_factor = 0.7;
  double hysteresis = 0.2;    // s in which the two thresholds of the surface come together
  double scatter = 0.15;      // of a droplet's velocity, over its source's speed
  double radius = 0.001;      // m: the mean of the droplets', which are from half to 1.5 times it
  double droplet_life = 1.5;  // s
  glm::dvec3 wind{0};         // m/s
  double foam = 0.15;         // the share of returning droplets that leave some
  double foam_life = 2.5;     // s
  double bubbles = 12000;     // for each m^2 of surface that is drawn under
  double rise_speed = 0.25;   // m/s
  int budget = 0;             // with 0, as many as the water has particles
  bool mass_transfer = false;
};

enum class SprayKind : Index { droplet, foam, bubble };

// shaders/spray.vert has the same layout.
struct SprayParticle {
  Vec3f position;  // m
  float radius;    // m
  Vec3f velocity;  // m/s
  float life;      // from 1 down to 0, when it is gone
  float weight;    // how many it stands for, since the budget thinned them
  float age;       // s
  SprayKind kind;
  Index seed;
};

}  // namespace spindrift
