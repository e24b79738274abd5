// How a flat paddle must move to make a wave.
#pragma once

#include "source/flume_settings.hpp"

namespace spindrift {

// rad/m, by linear theory: ω² = g k tanh(k h).
double wave_number(double period, double depth, double gravity);

// It never goes behind its side of the tank.
class Paddle {
 public:
  // Moves it on by `dt` seconds. `depth` is that of the water before it, in metres.
  void drive(const WaveMaker& maker, double depth, double gravity, double dt);
  // Takes it back to the side, too slowly to raise a wave.
  void retire(double depth, double gravity, double dt);

  double place() const { return place_; }  // m

 private:
  void swing(const WaveMaker& maker, double gravity, double dt);
  void push(double gravity, double dt);

  double place_ = 0;
  double still_depth_ = 0;            // m
  double amplitude_ = 0, phase_ = 0;  // of regular waves: m, and radians
  double aim_ = 0;                    // m: what that amplitude follows
  double launched_ = 0;               // m: the height of its solitary wave; -1 on its way back
  double clock_ = 0;                  // s, since that began
};

}  // namespace spindrift
