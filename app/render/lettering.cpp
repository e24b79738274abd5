#include "render/lettering.hpp"

#include <algorithm>
#include <glm/glm.hpp>

#include "io/embedded.hpp"

namespace spindrift {

Lettering::Lettering(Size size, float height) : size_(size), pixels_(size.pixels()) {
  stbtt_InitFont(&font_, reinterpret_cast<const unsigned char*>(embedded_fonts()[0].bytes.data()),
                 0);
  scale_ = stbtt_ScaleForPixelHeight(&font_, height);
}

float Lettering::width_of(std::string_view text) const {
  int sum = 0;
  for (const char letter : text) {
    int units = 0;
    stbtt_GetCodepointHMetrics(&font_, static_cast<unsigned char>(letter), &units, nullptr);
    sum += units;
  }
  return scale_ * static_cast<float>(sum);
}

void Lettering::write(std::string_view text, float x, int baseline) {
  for (const char& letter : text) {
    stamp(letter, x, baseline);
    x += width_of({&letter, 1});
  }
}

void Lettering::stamp(char letter, float x, int baseline) {
  glm::ivec2 size(0);
  glm::ivec2 offset(0);
  unsigned char* const glyph = stbtt_GetCodepointBitmapSubpixel(
      &font_, scale_, scale_, x - std::floor(x), 0, static_cast<unsigned char>(letter), &size.x,
      &size.y, &offset.x, &offset.y);
  offset += glm::ivec2(x, baseline);
  for (int i = 0; glyph != nullptr && i < size.x * size.y; ++i) {
    const glm::ivec2 at = offset + glm::ivec2(i % size.x, i / size.x);
    if (at.x < 0 || at.y < 0 || at.x >= size_.width || at.y >= size_.height) continue;
    unsigned char& pixel = *(pixels_.begin() + std::ptrdiff_t{at.y} * size_.width + at.x);
    pixel = std::max(pixel, glyph[i]);
  }
  stbtt_FreeBitmap(glyph, nullptr);
}

void write_label(Image& image, std::string_view text) {
  const Size band{image.size.width,
                  std::min(image.size.height, std::max(18, image.size.height / 16))};
  const auto width = static_cast<float>(band.width);
  float height = 0.62F * static_cast<float>(band.height);
  height *= std::min(1.0F, 0.96F * width / std::max(Lettering({}, height).width_of(text), 1.0F));
  Lettering lettering(band, height);
  lettering.write(text, (width - lettering.width_of(text)) / 2, band.height * 7 / 10);
  const unsigned char* cover = lettering.pixels();
  for (auto pixel = image.rgb.end() - 3 * static_cast<std::ptrdiff_t>(band.pixels());
       pixel != image.rgb.end(); pixel += 3, ++cover)
    std::transform(pixel, pixel + 3, pixel, [&](int own) {
      return static_cast<std::uint8_t>((own / 3 * (255 - *cover) + 240 * *cover) / 255);
    });
}

}  // namespace spindrift
