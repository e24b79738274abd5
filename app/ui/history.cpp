#include "ui/history.hpp"

namespace spindrift {

void History::add(const Sample& sample) {
  const auto extend = [&](Curve& curve, double value) {
    spindrift::extend(curve, {sample.time, value});
  };
  if (sample.time < counted_.time) counted_ = sample;
  extend(kinetic_energy, sample.kinetic_energy);
  extend(total_energy, sample.kinetic_energy + sample.potential_energy);
  extend(density_error, 100 * sample.density_error);
  extend(iterations, sample.iterations);
  extend(withheld, sample.withheld);
  if (const double gap = sample.time - counted_.time; gap > 2 * Sampler::kLongestGap) {
    extend(merges, (sample.merges - counted_.merges) / gap);
    extend(splits, (sample.splits - counted_.splits) / gap);
    if (const double steps = sample.particle_steps - counted_.particle_steps; steps > 0) {
      const double if_fine =
          sample.particle_steps_if_all_fine - counted_.particle_steps_if_all_fine;
      extend(rts_saved, 100 - 100 * (sample.updates - counted_.updates) / steps);
      extend(two_scale_saved, 100 - 100 * steps / if_fine);
    }
    counted_ = sample;
  }
  probes.add(sample);
}

void History::clear_readings() {
  for (Curve* curve : {&kinetic_energy, &total_energy, &density_error, &iterations, &withheld,
                       &merges, &splits, &rts_saved, &two_scale_saved})
    curve->clear();
  counted_ = {};
  probes.clear_readings();
}

}  // namespace spindrift
