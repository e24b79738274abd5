// Text in the program's font, as coverage.
#pragma once

#include <stb_truetype.h>

#include "io/image.hpp"

namespace spindrift {

class Lettering {
 public:
  // The height of its letters is in pixels.
  Lettering(Size size, float height);

  // UTF-8 text on a baseline, in pixels from the top left.
  void write(std::string_view text, float x, int baseline);
  float width_of(std::string_view text) const;
  const unsigned char* pixels() const { return pixels_.data(); }

 private:
  float advance_of(int letter) const;
  void stamp(int letter, float x, int baseline);

  Size size_;
  std::vector<unsigned char> pixels_;
  stbtt_fontinfo font_{};
  float scale_ = 1;
};

// A line of light text on a dark band, along the bottom of a picture.
void write_label(Image& image, std::string_view text);

}  // namespace spindrift
