// Chooses the resolution of the water's passes that holds a frame rate.
#pragma once

#include <algorithm>
#include <cmath>

namespace spindrift {

class Governor {
 public:
  // Pixels drawn for each one of the picture, along a side.
  double resolution() const { return std::pow(kNotch, notches_); }

  // The graphics card took `seconds` over a picture. A `frame_rate` of 0 asks for no lowering.
  void observe(double seconds, double frame_rate, double least_resolution) {
    quickest_ = frames_ == kStaleFrames ? seconds : std::min(quickest_, seconds);
    if (++frames_ < kStaleFrames + kFramesToJudge) return;
    frames_ = 0;
    const double load = quickest_ * frame_rate / kShareOfFrame;
    if (load > 1) ++notches_;
    // Only if it would hold even were every pass the water's, so that it never hunts.
    if (load < 0.9 * kNotch * kNotch) --notches_;
    const auto most = static_cast<int>(std::log(least_resolution) / std::log(kNotch));
    notches_ = std::max(0, std::min(notches_, most));
  }

 private:
  static constexpr double kNotch = 0.85;
  static constexpr double kShareOfFrame = 0.85;  // the rest is for the panels
  static constexpr int kStaleFrames = 3;         // whose times are from before the last change
  static constexpr int kFramesToJudge = 4;       // by the quickest, so that a hiccup is ignored

  int notches_ = 0;
  int frames_ = 0;
  double quickest_ = 0;
};

}  // namespace spindrift
