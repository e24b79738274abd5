#include "render/lettering.hpp"

#include <unicode/unistr.h>

#include <algorithm>
#include <glm/glm.hpp>

#include "io/embedded.hpp"

namespace spindrift {
namespace {

std::vector<UChar32> letters_of(std::string_view text) {
  const icu::UnicodeString wide = icu::UnicodeString::fromUTF8(text);
  std::vector<UChar32> letters;
  for (int at = 0; at < wide.length(); at = wide.moveIndex32(at, 1))
    letters.push_back(wide.char32At(at));
  return letters;
}

}  // namespace

Lettering::Lettering(Size size, float height) : size_(size), pixels_(size.pixels()) {
  stbtt_InitFont(&font_, reinterpret_cast<const unsigned char*>(embedded_fonts()[0].bytes.data()),
                 0);
  scale_ = stbtt_ScaleForPixelHeight(&font_, height);
}

float Lettering::advance_of(int letter) const {
  int units = 0;
  stbtt_GetCodepointHMetrics(&font_, letter, &units, nullptr);
  return scale_ * static_cast<float>(units);
}

float Lettering::width_of(std::string_view text) const {
  float sum = 0;
  for (const UChar32 letter : letters_of(text)) sum += advance_of(letter);
  return sum;
}

void Lettering::write(std::string_view text, float x, int baseline) {
  for (const UChar32 letter : letters_of(text)) {
    if (x > static_cast<float>(size_.width)) return;
    stamp(letter, x, baseline);
    x += advance_of(letter);
  }
}

void Lettering::stamp(int letter, float x, int baseline) {
  glm::ivec2 size(0);
  glm::ivec2 offset(0);
  unsigned char* const glyph = stbtt_GetCodepointBitmapSubpixel(
      &font_, scale_, scale_, x - std::floor(x), 0, letter, &size.x, &size.y, &offset.x, &offset.y);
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
