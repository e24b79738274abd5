// A probe's line of theory: arithmetic on the time, the scene's parameters and other probes.
// docs/probes.md lists what it may name.
#pragma once

#include <memory>
#include <span>

#include "scene/scene.hpp"

namespace spindrift {

class Formula {
 public:
  // Of that probe's theory, with the parameters as they are now. Throws SceneError.
  Formula(const Scene& scene, std::size_t probe);
  Formula(Formula&&) noexcept;
  Formula& operator=(Formula&&) noexcept;
  ~Formula();

  // `readings` are of the scene's probes, in order. None where it is no number.
  std::optional<double> operator()(double time, std::span<const double> readings) const;

 private:
  struct Parsed;
  std::unique_ptr<Parsed> parsed_;
};

// By probe; none for one that has no theory.
std::vector<std::optional<Formula>> theories_of(const Scene& scene);

}  // namespace spindrift
