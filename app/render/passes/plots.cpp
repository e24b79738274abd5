#include "render/passes/plots.hpp"

#include <algorithm>

#include "render/canvas.hpp"

namespace spindrift {

// Two abreast, and three rows at the most. The numbers go under them.
void PlotPass::draw(const gl::Texture& picture, std::span<const Chart> charts,
                    const std::optional<FlowNumbers>& numbers) {
  constexpr Rgba kCard{18, 22, 28, 228};
  charts = charts.first(std::min(charts.size(), kMostCharts));
  const glm::vec2 whole(picture.size().width, picture.size().height);
  const float em = std::max(8.0F, std::round(std::min(whole.y / 40, whole.x / 70)));
  const float gap = std::round(0.6F * em);
  const int across = charts.size() > 1 ? 2 : 1;
  const int rows = (static_cast<int>(charts.size()) + 1) / 2;
  const glm::vec2 pitch = glm::vec2(23, rows > 1 ? 9 : 11) * em + gap;
  const std::vector<std::string> lines = numbers ? numbers->lines() : std::vector<std::string>();
  const float foot = lines.empty() ? 0 : (1.25F * static_cast<float>(lines.size()) + 0.8F) * em;
  const glm::vec2 size = pitch * glm::vec2(across, rows) + glm::vec2(0, foot);
  if (size.y == 0) return;

  cards_.resize({static_cast<int>(size.x), static_cast<int>(size.y)});
  Canvas canvas(cards_.size());
  for (int k = 0; const Chart& chart : charts) {
    const bool is_alone = k + 1 == std::ssize(charts);  // in its row, which keeps to the right
    const glm::vec2 corner = pitch * glm::vec2(is_alone ? across - 1 : k % 2, k / 2);
    canvas.card(corner, pitch - gap, 0.5F * em, kCard);
    draw_chart(chart, canvas, corner + gap, pitch - 3 * gap, em);
    ++k;
  }
  glm::vec2 at(size.x - pitch.x, size.y - foot);
  if (foot > 0) canvas.card(at, {pitch.x - gap, foot}, 0.5F * em, kCard);
  at += glm::vec2(gap, 0.5F * em);
  for (const std::string& line : lines) {
    const bool is_first = &line == lines.data();
    canvas.text(line, at, is_first ? kTextColour : colour_of(Ink::muted),
                is_first ? em : 0.85F * em);
    at.y += 1.3F * em;
  }

  const auto [width, height] = cards_.size();
  glTextureSubImage2D(cards_.id(), 0, 0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE,
                      canvas.pixels().data());
  target_.draw_to(&picture);
  glViewport(picture.size().width - width, picture.size().height - height - static_cast<int>(gap),
             width, height);
  cards_.bind(glsl::kSourceUnit);
  const gl::Blending blending(gl::Blending::Mode::over);
  program_.use();
  gl::draw_triangles(1);
}

}  // namespace spindrift
