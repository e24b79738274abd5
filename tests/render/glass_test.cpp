// Glass, and water within it, against geometric optics: traced through the mesh, and live.
#include <fmt/core.h>

#include "render/optics.hpp"
#include "scene/models.hpp"
#include "support/surfaces.hpp"

namespace spindrift::test {
namespace {

constexpr double kWater = 1.333;

class Glass : public Optics, public testing::WithParamInterface<RenderMode> {
 protected:
  Glass() {
    settings.mode = GetParam();
    settings.sky = SkyKind::white;
  }

  // Water wherever `holds` says, in metres, within 0.4 m of the origin. Above `level` it is oil.
  void fill(const std::function<bool(const glm::dvec3&)>& holds, std::optional<double> level = {}) {
    Places places = lattice_where(
        glm::ivec3(16), [&](const glm::dvec3& place) { return holds(kSpacing * (place + 0.5)); });
    std::vector<Index> fluids;
    water.clear();
    for (glm::dvec3& place : places) {
      place += 0.5;
      water.push_back({to_vec3f(kSpacing * place), 30, 0, 0, 1000});
      if (!level) continue;
      fluids.push_back(kSpacing * place.y > *level ? 1 : 0);
      matter_.push_back({{}, fluids.back()});
    }
    frame.matter = matter_;
    frame.water = {glm::dvec3(-0.4), glm::dvec3(0.4)};
    SurfaceMesh mesh = mesh_of(*make_cpu_backend(), places, {.radius = 3, .smoothing = 10}, fluids);
    for (Vec3f& corner : mesh.position) corner = static_cast<float>(kSpacing) * corner;
    frame.mesh = std::make_shared<const SurfaceMesh>(std::move(mesh));
  }

  void add_glass(const Faces& faces) {
    const auto mesh = std::make_shared<const ShadedMesh>(faces);
    frame.obstacles.push_back({.shape = Shape::mesh,
                               .pose = {.centre = mesh->centre(), .half = mesh->half()},
                               .colour = glm::dvec3(1),
                               .mesh = mesh,
                               .material = SolidMaterial::glass});
  }

  void add_glass_ball(const glm::dvec3& centre, double radius) {
    frame.obstacles.push_back({.shape = Shape::sphere,
                               .pose = {.centre = centre, .half = glm::dvec3(radius)},
                               .colour = glm::dvec3(1),
                               .material = SolidMaterial::glass});
  }

 private:
  std::vector<FrameMatter> matter_;
};

INSTANTIATE_TEST_SUITE_P(Modes, Glass,
                         testing::Values(RenderMode::ray_marched, RenderMode::screen_space),
                         [](const auto& mode) { return mode.index == 0 ? "traced" : "live"; });

// A level ray, on its way into an upright cylinder whose index is `ratio` times that outside.
Ray into_cylinder(const Ray& ray, double radius, double ratio) {
  const double middle = -glm::dot(ray.origin, ray.direction);
  const double half = std::sqrt(square(middle) + square(radius) - glm::dot(ray.origin, ray.origin));
  const glm::dvec3 point = ray.origin + (middle - half) * ray.direction;
  return {point, glm::refract(ray.direction, point / radius, 1 / ratio)};
}

TEST_P(Glass, RodInAGlassOfWaterIsWhereSnellsLawPutsIt) {
  constexpr Size kWide{960, 540};
  constexpr double kInner = 0.3;
  camera = {.distance = 2, .yaw = 0, .pitch = 0};
  fill(
      [](const glm::dvec3& at) { return std::hypot(at.x, at.z) < kInner && std::abs(at.y) < 0.2; });
  for (const double outer : {0.36, kInner}) {  // the second has no thickness
    for (const double column : {560.0, 380.0}) {
      frame.obstacles.clear();
      std::vector<glm::dvec2> outline{{kInner, -0.3}, {kInner, 0.3}};
      if (outer > kInner)
        outline.insert(outline.end(), {{outer, 0.3}, {outer, -0.3}, {kInner, -0.3}});
      add_glass(lathe(outline, 96));
      const glm::dvec2 pixel(column, 270);
      const Ray inside =
          into_cylinder(into_cylinder(camera.ray_through(pixel, {960, 540}), outer, 1.5),
                        kInner - 1e-9, kWater / 1.5);
      const glm::dvec3 rod = inside.origin + 0.35 * inside.direction;
      frame.obstacles.push_back(
          {Shape::cylinder, {.centre = rod, .half = {0.008, 0.1, 0.008}}, {1, 0, 0}});
      const double shift = std::abs(camera.pixel_of(rod, {960, 540}).x - column);
      const double miss = std::abs(find_red(kWide, pixel).first.x - column);
      fmt::print("a wall of {:.2f} m: shifted {:.1f} pixels, and misses by {:.2f}\n",
                 outer - kInner, shift, miss);
      EXPECT_GT(shift, 15);
      EXPECT_LT(miss, 2);
    }
  }
}

TEST_P(Glass, VanishesInAFluidOfItsOwnIndex) {
  constexpr double kRadius = 0.12;
  const Pose tank{.half = {0.3, 0.3, 0.3}};
  camera = {.distance = 1.6, .yaw = 0, .pitch = 15};
  add_floor(-0.3);
  frame.container = tank;
  // The share of the ball's own pixels that it changes by a tenth.
  const auto share_changed = [&](double ior) {
    look().ior = ior;
    const auto picture = [&](bool is_sunk) {
      frame.obstacles.resize(1);
      add_glass_ball({0, is_sunk ? 0 : 50, 0}, kRadius);
      fill([&](const glm::dvec3& at) {
        return std::max({std::abs(at.x), std::abs(at.y), std::abs(at.z)}) < 0.3 &&
               (!is_sunk || glm::length(at) > kRadius);
      });
      return light();
    };
    const std::vector<glm::vec3> with = picture(true);
    const std::vector<glm::vec3> without = picture(false);
    double changed = 0;
    for (std::size_t i = 0; i < with.size(); ++i)
      changed += std::abs(with[i].g / without[i].g - 1) > 0.1F ? 1 : 0;
    return changed /
           (glm::pi<double>() * square(kRadius / camera.height_at({0, 0, 0}) * kSize.height));
  };
  const double matched = share_changed(1.5);
  const double in_water = share_changed(kWater);
  fmt::print("it changes {:.1f}% of its pixels, and in water {:.1f}%\n", 100 * matched,
             100 * in_water);
  EXPECT_LT(matched, 0.02);
  EXPECT_GT(in_water, 0.3);
}

TEST_P(Glass, NeitherGainsNorLosesLightUnderAWhiteSky) {
  camera = {.target = {0.1, 0.2, 0}, .distance = 2.4, .yaw = 10, .pitch = 25};
  add_glass(tumbler_model());
  add_glass_ball({0.65, 0.2, 0.2}, 0.2);
  fill([](const glm::dvec3& at) { return std::hypot(at.x, at.z) < 0.325 && at.y > 0.115; });
  float worst = 0;
  for (const glm::vec3& pixel : light({240, 180})) worst = std::max(worst, std::abs(pixel.g - 1));
  fmt::print("off by {:.4f} at most\n", worst);
  EXPECT_LT(worst, 0.02);
  settings.sky = SkyKind::studio;  // under which it is there to be seen
  const std::vector<glm::vec3> with = light({240, 180});
  frame.obstacles.erase(frame.obstacles.begin());
  EXPECT_NE(with, light({240, 180}));
}

TEST_P(Glass, LightBendsBetweenTwoFluids) {
  constexpr double kTop = 0.2;
  constexpr double kBottom = -0.2;
  constexpr double kOil = 1.1;
  constexpr double kSyrup = 1.7;
  constexpr glm::dvec3 kUp{0, 1, 0};
  camera = {.target = {0, kTop, 0.2}, .distance = 1.5, .yaw = 0, .pitch = 40};
  frame.fluid_looks = {{.colour = glm::dvec3(1), .ior = kSyrup},
                       {.colour = glm::dvec3(1), .ior = kOil}};
  fill([](const glm::dvec3& at) { return std::abs(at.y) < kTop; }, 0);
  const glm::dvec3 first = glm::refract(camera.forward(), kUp, 1 / kOil);
  const glm::dvec3 second = glm::refract(first, kUp, kOil / kSyrup);
  const glm::dvec3 between = camera.target - kTop / first.y * first;
  add_floor(kBottom);
  add_red_ball(between + (kBottom + 0.015) / second.y * second, 0.015);
  const glm::dvec2 middle(kSize.width / 2, kSize.height / 2);
  const double miss = glm::distance(find_red(kSize, middle).first, middle);
  const double unbent = glm::distance(
      camera.pixel_of(between + kBottom / first.y * first, {kSize.width, kSize.height}),
      camera.pixel_of(between + kBottom / second.y * second, {kSize.width, kSize.height}));
  fmt::print("the boundary shifts it {:.1f} pixels, and it misses by {:.2f}\n", unbent, miss);
  EXPECT_LT(miss, 0.25 * unbent);
}

}  // namespace
}  // namespace spindrift::test
