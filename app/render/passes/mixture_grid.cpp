#include "render/passes/mixture_grid.hpp"

#include <glm/gtc/color_space.hpp>

#include "render/view.hpp"

namespace spindrift {
namespace {

static_assert(std::extent_v<decltype(MatterBlock::fluid_optics)> == kMostFluids &&
              std::extent_v<decltype(MatterBlock::substance_optics)> == kMostSubstances);

// Its cells are a spacing wide if they can be, and stay in place as the water moves.
void fit_grid(MatterBlock& block, const Frame& frame) {
  constexpr double kMostCells = 2e6;
  constexpr double kLongest = 1024;
  const Extent& stage = frame.stage.extent;
  const double margin = glm::length(stage.size());  // a stray drop further out is left clear
  const glm::dvec3 low = glm::clamp(frame.water.low, stage.low - margin, stage.high + margin);
  const glm::dvec3 high = glm::clamp(frame.water.high, low, stage.high + margin);
  for (double cell = frame.stage.spacing;; cell *= std::cbrt(2)) {
    const glm::dvec3 corner = cell * (glm::floor((low - stage.low) / cell) - 3.0) + stage.low;
    const glm::dvec3 cells = 4.0 * glm::ceil(((high - corner) / cell + 3.0) / 4.0);
    if (cells.x * cells.y * cells.z > kMostCells ||
        std::max({cells.x, cells.y, cells.z}) > kLongest)
      continue;
    block.grid_corner = corner;
    block.grid_cell = static_cast<float>(cell);
    block.grid_cells = cells;
    return;
  }
}

}  // namespace

glm::dvec4 optics_of(const Look& look) {
  constexpr double kHiding = 3;  // mean free paths in its clarity, when it is opaque
  const glm::dvec3 colour = glm::max(glm::convertSRGBToLinear(look.colour), 1e-4);
  const glm::dvec3 matt = glm::max(colour, 0.01);
  const glm::dvec4 clear(-glm::log(colour), 0);
  const glm::dvec4 opaque = kHiding * glm::dvec4((1.0 - matt) * (1.0 - matt) / (2.0 * matt), 1);
  return glm::mix(clear, opaque, square(look.opacity)) / look.clarity;
}

double index_of(const Look& look) {
  constexpr double kMetal = 14;  // reflects three quarters, head on
  return look.ior * std::pow(kMetal / look.ior, look.mirror);
}

void MixtureGridPass::draw(const Frame& frame, const RenderSettings& settings) {
  MatterBlock block{};
  for (std::size_t k = 0; k < kMostFluids; ++k) {
    Look look = frame.fluid_looks.at(k < frame.fluid_looks.size() ? k : 0);
    // With no floor, water that scattered nothing would be black.
    if (settings.floor == FloorKind::sea) look.opacity = std::max(look.opacity, 0.12);
    block.fluid_optics[k] = optics_of(look);
    block.fluid_index[k].x = static_cast<float>(index_of(look));
  }
  for (std::size_t k = 0; k < frame.substance_looks.size(); ++k)
    block.substance_optics[k] = optics_of(frame.substance_looks[k]);
  block.is_mixed = frame.matter.empty() || frame.particles.empty() ? 0 : 1;
  const bool has_grid = block.is_mixed != 0 || frame.has_glass();
  if (has_grid) fit_grid(block, frame);
  use_block(block_, block);
  matter_.load(frame, std::as_bytes(frame.matter), glsl::kMattersBuffer);
  if (has_grid && settings.mode != RenderMode::particles) fill_grid(frame, block.grid_cells);
}

void MixtureGridPass::fill_grid(const Frame& frame, const glm::ivec3& cells) {
  constexpr std::size_t kGroupSize = 64;
  constexpr std::size_t kSumsPerCell = 6;
  const auto count =
      static_cast<std::size_t>(cells.x) * static_cast<std::size_t>(cells.y * cells.z);
  sums_.clear(count * kSumsPerCell * sizeof(GLuint));
  sums_.bind(glsl::kSumsBuffer);
  add_.use().set("particle_count", static_cast<int>(frame.particles.size()));
  gl::compute(frame.particles.size(), kGroupSize);
  optics_.resize(cells);
  optics_.bind_image(glsl::kGridOpticsImage);
  optics_.bind(glsl::kGridOpticsUnit);
  index_.resize(cells);
  index_.bind_image(glsl::kGridIndexImage);
  index_.bind(glsl::kGridIndexUnit);
  divide_.use();
  gl::compute(count, kGroupSize);
}

}  // namespace spindrift
