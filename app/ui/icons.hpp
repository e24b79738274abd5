// Icons are drawn, so that they are sharp at any scale and need no font.
#pragma once

#include "ui/gui.hpp"

namespace spindrift::widgets {

enum class Icon {
  play,
  pause,
  step,
  reset,
  record,
  stop,
  camera,
  sliders,
  chevron,
  closed,
  plus,
  key,
  eye,
  pointer,
  move,
  turn,
  scale,
  grid,
  frame,
  cube
};

void draw_icon(Icon icon, ImVec2 centre, ImU32 colour);

}  // namespace spindrift::widgets
