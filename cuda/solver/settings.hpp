// The settings that may change between any two steps. app/scene/parameters.cpp gives each its
// name, range and help.
#pragma once

#include <glm/vec3.hpp>

namespace spindrift {

enum class SolverMethod { dfsph, pcisph, wcsph };

struct SolverSettings {
  SolverMethod method = SolverMethod::dfsph;
  double density_error = 0.001;  // mean compression, as a fraction
  int max_iterations = 100;      // of each solve
  double courant = 0.4;          // spacings that the fastest particle may move in a step
  double max_step = 1;           // s; matters only where nothing else limits the step
  double damping = 0.12;         // XSPH's weight in each particle_time()
  double vorticity = 0;          // how much of the swirl that damping takes is given back

  bool operator==(const SolverSettings&) const = default;
};

struct FluidSettings {
  double density = 1000;       // kg/m^3
  double viscosity = 1e-6;     // m^2/s
  double surface_tension = 0;  // N/m
  double contact_angle = 90;   // degrees, through the liquid

  bool operator==(const FluidSettings&) const = default;
};

struct Settings {
  glm::dvec3 gravity{0, -9.81, 0};  // m/s^2
  SolverSettings solver;
  FluidSettings fluid;

  bool operator==(const Settings&) const = default;
};

}  // namespace spindrift
