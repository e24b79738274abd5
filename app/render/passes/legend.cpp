#include "render/passes/legend.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "render/lettering.hpp"

namespace spindrift {

namespace {

// The layout, in heights of the card.
constexpr float kCardWidth = 4.1F;
constexpr float kMargin = 0.2F;
constexpr float kBarTop = 0.42F;
constexpr float kBarBottom = 0.58F;
constexpr float kTextHeight = 0.23F;

// None for a quantity that has a scale.
std::vector<std::string_view> kinds_of(ColourBy quantity) {
  if (quantity == ColourBy::step_level) return {"1", "2", "4", "8", "16"};
  if (quantity == ColourBy::role) return {"Coarse", "Boundary", "Relaxing", "Fine"};
  return {};
}

}  // namespace

void LegendPass::write_labels(Size card, const ColourScale& scale) {
  constexpr std::array kTitles{"Speed, m/s",
                               "Pressure, Pa",
                               "Density, kg/m³",
                               "",
                               "Steps between updates",
                               "Role",
                               "",
                               "Greatest depth, m",
                               "Arrival time, s",
                               "Vorticity, 1/s"};
  const auto height = static_cast<float>(card.height);
  Lettering lettering(card, kTextHeight * height);
  // `place` is from the left margin (0) to the right (1), and `align` is how much lies before it.
  const auto write = [&](std::string_view text, float baseline, float place, float align) {
    lettering.write(
        text,
        (kMargin + place * (kCardWidth - 2 * kMargin)) * height - align * lettering.width_of(text),
        static_cast<int>(baseline * height));
  };
  write(kTitles.at(static_cast<std::size_t>(scale.quantity)), 0.3F, 0, 0);
  const std::vector<std::string_view> kinds = kinds_of(scale.quantity);
  for (float middle = 0.5F; const std::string_view kind : kinds)
    write(kind, 0.84F, middle++ / static_cast<float>(kinds.size()), 0.5F);
  for (const float along : {0.0F, 0.5F, 1.0F}) {
    const std::string number = fmt::format("{:g}", glm::mix(scale.low, scale.high, along));
    if (kinds.empty()) write(number, 0.84F, along, along);
  }
  lettering_.resize(card);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glTextureSubImage2D(lettering_.id(), 0, 0, 0, card.width, card.height, GL_RED, GL_UNSIGNED_BYTE,
                      lettering.pixels());
  written_ = scale;
}

void LegendPass::draw(const gl::Texture& picture, const ColourScale& scale, int row,
                      int least_bottom) {
  const glm::vec2 room(picture.size().width, picture.size().height);
  const float height = std::max(
      std::round(std::min(std::max(48.0F, room.y / 10), room.x / (kCardWidth + 0.4F))), 8.0F);
  const Size card{static_cast<int>(kCardWidth * height), static_cast<int>(height)};
  if (card != lettering_.size() || scale != written_) write_labels(card, scale);

  target_.draw_to(&picture);
  glViewport(card.height / 5,
             std::max(card.height * 2 / 3, least_bottom) + row * card.height * 7 / 6, card.width,
             card.height);
  lettering_.bind(glsl::kSourceUnit);
  const gl::Blending blending(gl::Blending::Mode::over);
  program_.use()
      .set("kinds", static_cast<int>(kinds_of(scale.quantity).size()))
      .set("is_role", scale.quantity == ColourBy::role ? 1 : 0)
      .set("is_signed", scale.quantity == ColourBy::vorticity)
      .set("bar", height * glm::vec4(kMargin, kBarTop, kCardWidth - kMargin, kBarBottom));
  gl::draw_triangles(1);
}

}  // namespace spindrift
