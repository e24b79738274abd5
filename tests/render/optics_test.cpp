// The renderer against the laws of optics. No picture is stored.
#include <glm/gtc/color_space.hpp>

#include "render/optics.hpp"

namespace spindrift::test {
namespace {

TEST_F(Optics, DraftWaterKeepsThePictureAndLeavesTheRestSharp) {
  add_floor(-0.5);
  pour(water, {-0.3, -0.5, -0.3}, {0.3, -0.2, 0.3});
  look().colour = Look().colour;
  const std::vector<glm::vec3> full = light();
  renderer.draw(frame, camera, settings, kSize, {.water_resolution = 0.5});
  EXPECT_EQ(renderer.read_surface().size(), full.size() / 4);
  EXPECT_TRUE(renderer.water_at({0.5, 0.6}));
  const std::vector<glm::vec3> draft = renderer.read_light();
  double difference = 0;
  double total = 0;
  for (std::size_t i = 0; i < full.size(); ++i) {
    if (i < full.size() / 5) {
      ASSERT_EQ(draft[i], full[i]);  // above the water
    }
    difference += glm::distance(draft[i], full[i]);
    total += glm::length(full[i]);
  }
  EXPECT_LT(difference, 0.02 * total);
}

TEST_F(Optics, SplitEdgeLiesBetweenItsParticles) {
  water = {{{-0.2F, 0.1F, 0}, 0, 0, 0, 0}, {{0.4F, 0.1F, 0}, 0, 0, 0, 0}};
  frame.pairs = {{0, 1, -1}};
  camera.yaw = 0;
  EXPECT_EQ(find_red().second, 0);
  settings.edges = true;
  const glm::dvec2 expected = camera.pixel_of({0.1, 0.1, 0}, {kSize.width, kSize.height});
  EXPECT_LT(glm::distance(find_red().first, expected), 1.5);
}

TEST_F(Optics, IndexOfOneLeavesTheBackgroundInPlace) {
  add_floor(-0.5);
  add_red_ball({0, -0.3, -0.3}, 0.1);
  add_red_ball({0.2, 0, 0}, 0.07);
  const std::vector<glm::vec3> dry = light();
  pour(water, {-0.5, -0.1, -0.5}, {0.5, 0.1, 0.5});
  const auto share_changed = [&](double ior) {
    look().ior = ior;
    const std::vector<glm::vec3> wet = light();
    double changed = 0;
    for (std::size_t i = 0; i < wet.size(); ++i)
      changed += glm::distance(wet[i], dry[i]) > 0.01F ? 1 : 0;
    return changed / static_cast<double>(wet.size());
  };
  EXPECT_LT(share_changed(1), 0.0005);  // a few pixels on the balls' outlines
  EXPECT_GT(share_changed(1.333), 0.1);
}

// A slab of thickness t moves a ray sideways by t sin(i - r) / cos(r). So a marker that is seen
// through it at a chosen pixel must stand that far off the pixel's straight ray.
TEST_F(Optics, ShiftUnderASlabFollowsSnellsLaw) {
  constexpr double kThickness = 0.3;
  settings.sky = SkyKind::white;
  pour(water, {-0.9, -kThickness, -0.9}, {0.9, 0, 0.9});
  for (const double fov : {25.0, 70.0}) {
    for (const Size size : {Size{640, 360}, Size{360, 480}}) {
      for (const double ior : {1.333, 1.8}) {
        camera = {.target = {0, 0, 0.2},
                  .distance = 0.5 / std::tan(glm::radians(fov / 2)),
                  .pitch = 48,
                  .fov = fov};
        look().ior = ior;
        const glm::dvec2 extent(size.width, size.height);
        const glm::dvec2 pixel = extent * glm::dvec2(0.65, 0.55);
        const auto [eye, direction] = camera.ray_through(pixel, extent);
        const double in = std::acos(-direction.y);
        const double out = std::asin(std::sin(in) / ior);
        const glm::dvec3 straight = eye + (-kThickness - 0.1 - eye.y) / direction.y * direction;
        const glm::dvec3 heading = glm::normalize(direction * glm::dvec3(1, 0, 1));
        const glm::dvec3 marker = straight - kThickness * (std::tan(in) - std::tan(out)) * heading;
        frame.obstacles.clear();
        add_red_ball(marker, 0.025);

        const double shift = glm::distance(camera.pixel_of(marker, extent), pixel);
        const double miss = glm::distance(find_red(size, pixel).first, pixel);
        std::cout << "fov " << fov << ", " << size.width << 'x' << size.height << ", index " << ior
                  << ": shift " << shift << " pixels, miss " << miss << '\n';
        EXPECT_GT(shift, 10);
        EXPECT_LT(miss, 0.5 + 0.03 * shift);
      }
    }
  }
}

TEST_F(Optics, AbsorptionFollowsThickness) {
  look().ior = 1;  // so that nothing is reflected
  look().colour = {0.5, 0.7, 0.9};
  look().clarity = 0.25;
  add_floor(-1);
  for (const double pitch : {85.0, 50.0}) {
    for (const double thickness : {0.1, 0.2, 0.4}) {
      camera.pitch = pitch;
      water.clear();
      const glm::dvec3 dry = light()[centre_of(kSize)];
      pour(water, {-0.5, -thickness / 2, -0.5}, {0.5, thickness / 2, 0.5});
      const glm::dvec3 left = glm::dvec3(light()[centre_of(kSize)]) / dry;
      const glm::dvec3 path =
          look().clarity * glm::log(left) / glm::log(glm::convertSRGBToLinear(look().colour));
      const double expected = thickness / std::sin(glm::radians(pitch));
      for (int channel = 0; channel < 3; ++channel)
        EXPECT_NEAR(path[channel], expected, 0.03 * expected);
    }
  }
}

// Under an opaque surface only the reflection is left, and head on it is ((n - 1) / (n + 1))^2.
TEST_F(Optics, ReflectionFollowsFresnel) {
  look().colour = glm::dvec3(0);
  look().clarity = 0.01;
  camera.pitch = 89;
  pour(water, {-0.5, -0.2, -0.5}, {0.5, 0, 0.5});
  const auto reflection = [&](double ior) {
    look().ior = ior;
    return light()[centre_of(kSize)].b / square((ior - 1) / (ior + 1));
  };
  EXPECT_NEAR(reflection(2.4) / reflection(1.333), 1, 0.01);
}

TEST_F(Optics, NothingInFrontOfTheWaterShowsInIt) {
  add_floor(-0.4);
  add_red_ball(0.4 * camera.eye(), 0.08);
  const int dry = find_red().second;
  pour(water, {-0.6, -0.4, -0.6}, {0.6, 0, 0.6});
  EXPECT_GT(dry, 1000);
  EXPECT_EQ(find_red().second, dry);
}

TEST_F(Optics, ParticlesModeColoursByTheChosenQuantity) {
  settings.mode = RenderMode::particles;
  camera.distance = 0.2;
  const auto brightness = [&](ColourBy quantity, const FrameParticle& particle) {
    settings.colour_by = quantity;
    water = {particle};
    return glm::length(light()[centre_of(kSize)]);
  };
  const FrameParticle calm{{}, 30, 0, 0, 900};
  const float dark = brightness(ColourBy::speed, calm);
  EXPECT_GT(brightness(ColourBy::speed, {{}, 30, 1, 0, 900}), 3 * dark);
  EXPECT_GT(brightness(ColourBy::pressure, {{}, 30, 0, 500, 900}), 3 * dark);
  EXPECT_GT(brightness(ColourBy::density, {{}, 30, 0, 0, 1010}), 3 * dark);
  EXPECT_EQ(brightness(ColourBy::pressure, {{}, 30, 1, 0, 1010}), dark);
}

TEST_F(Optics, WaterIsFoundUnderTheCursorAndTheFloorIsNot) {
  add_floor(-0.2);
  pour(water, {-0.2, -0.2, -0.2}, {0.2, 0, 0.2});
  for (const RenderMode mode : {RenderMode::screen_space, RenderMode::particles}) {
    settings.mode = mode;
    light();
    EXPECT_LT(glm::length(renderer.water_at({0.5, 0.5}).value_or(glm::dvec3(9))), 2 * kSpacing);
    EXPECT_FALSE(renderer.water_at({0.1, 0.9}));
  }
}

// Three slabs of equal thickness, from the front, seen head on through surfaces that bend nothing.
class Mixed : public Optics {
 protected:
  Mixed() {
    look().ior = 1;
    camera = {.distance = 2.5, .yaw = 0, .pitch = 0};
    pour(water, {-0.3, -0.3, -0.3}, {0.3, 0.3, 0.3});
    frame.water = {glm::dvec3(-0.3), glm::dvec3(0.3)};
  }

  glm::vec3 through(const std::array<FrameMatter, 3>& slabs) {
    std::vector<FrameMatter> matter;
    for (const FrameParticle& particle : water)
      matter.push_back(slabs.at(static_cast<std::size_t>((0.3F - particle.position.z) / 0.2F)));
    frame.matter = matter;
    return light(kSmall)[centre_of(kSmall)];
  }

  static constexpr Size kSmall{120, 90};
};

TEST_F(Mixed, EachLayerAbsorbsByBeersLaw) {
  const glm::dvec3 tint(0.9, 0.6, 0.8);
  frame.fluid_looks.push_back({.colour = tint, .clarity = 0.2, .ior = 1});
  frame.substance_looks = {{.colour = {0.5, 1, 1}, .clarity = 0.02}};
  const glm::vec3 clear = through({});
  const glm::vec3 left = through({{{}, {{}, 1}, {{0.1F}, 0}}}) / clear;
  const glm::dvec3 expected =
      glm::convertSRGBToLinear(tint) * glm::convertSRGBToLinear(glm::dvec3(0.5, 1, 1));
  for (int k = 0; k < 3; ++k) EXPECT_NEAR(left[k], expected[k], 0.12 * expected[k]);
}

TEST_F(Mixed, PaintInFrontHidesPaintBehindAndBlueWithYellowIsGreen) {
  frame.substance_looks = {{.colour = {0.1, 0.5, 0.9}, .clarity = 0.01, .opacity = 1},
                           {.colour = {0.95, 0.85, 0.1}, .clarity = 0.01, .opacity = 1}};
  const FrameMatter blue{{1, 0}, 0};
  const FrameMatter yellow{{0, 1}, 0};
  const glm::vec3 first = through({{{}, blue, yellow}});
  EXPECT_GT(first.b, 10 * first.r);
  const glm::vec3 second = through({{{}, yellow, blue}});
  EXPECT_GT(second.r, 10 * second.b);
  const glm::vec3 both = through({{{}, {{0.5F, 0.5F}, 0}, {}}});
  EXPECT_GT(both.g, 4 * std::max(both.r, both.b));
}

TEST_F(Optics, SprayIsStretchedBySpeedHiddenBySolidsAndTintedByWater) {
  camera = {.distance = 1, .yaw = 0, .pitch = 0};
  look().ior = 1;
  std::array spray{SprayParticle{{}, 0.003F, {}, 1, 1, 0, SprayKind::droplet, 0}};
  // The sides of the box around all that it changes, in pixels, and the light that it adds.
  const auto mark = [&] {
    frame.spray = {};
    const std::vector<glm::vec3> without = light();
    frame.spray = spray;
    const std::vector<glm::vec3> with = light();
    Extent box;
    for (std::size_t i = 0; i < with.size(); ++i) {
      const glm::dvec3 pixel(i % kSize.width, i / kSize.width, 0);  // NOLINT(*-integer-division)
      if (with[i] != without[i]) box.include({pixel, pixel + 1.0});
    }
    return std::pair{box.size(), with[centre_of(kSize)]};
  };
  const auto [still, white] = mark();
  EXPECT_NEAR(still.x, still.y, 1);
  EXPECT_NEAR(white.r, white.b, 0.3 * white.b);
  spray[0].velocity = {4, 0, 0};
  EXPECT_GT(mark().first.x, 4 * still.x);
  add_red_ball({0, 0, 0.2}, 0.1);
  EXPECT_LT(mark().first.x, 0);
  frame.obstacles.clear();
  look().colour = {0.2, 1, 0.2};
  pour(water, {-0.2, -0.2, 0.1}, {0.2, 0.2, 0.4});
  const auto [seen, tinted] = mark();
  EXPECT_GT(seen.x, 0);
  EXPECT_GT(tinted.g, 5 * tinted.r);
}

// Stands in for CUDA, with host memory.
struct FakeLink : GpuLink {
  FakeLink(int shares_allowed, int& download_count)
      : shares(shares_allowed), downloads(download_count) {}
  bool share(std::span<const std::byte> on_gpu, std::shared_ptr<const void> /*owner*/,
             gl::Buffer& buffer) override {
    if (shares-- <= 0) return false;
    buffer.upload(on_gpu.data(), on_gpu.size());
    return true;
  }
  void let_go() override {}
  std::span<const std::byte> download(std::span<const std::byte> on_gpu) override {
    ++downloads;
    return on_gpu;
  }
  int shares;
  int& downloads;
};

TEST_F(Optics, RefusedInteropFallsBackOnACopy) {
  int downloads = 0;
  Renderer linked(std::make_unique<FakeLink>(1, downloads));
  for (int shot = 0; shot < 3; ++shot) {
    pour(water, {0.1 * shot, 0, 0}, {0.1 * shot + 0.1, 0.1, 0.1});
    frame.particles_on_gpu = false;
    const std::vector<glm::vec3> expected = light();
    frame.particles_on_gpu = true;
    linked.draw(frame, camera, settings, kSize);
    EXPECT_TRUE(linked.read_light() == expected);
    EXPECT_EQ(downloads, shot);
  }
  EXPECT_EQ(glGetError(), GLenum{GL_NO_ERROR});
}

using Frames = OnBackend;
SPINDRIFT_TEST_ON(Frames, "cuda", "checked");

TEST_P(Frames, LookTheSameAsTheCpus) {
  const HeadlessContext context;
  const auto picture = [](Backend& on) {
    FramePool pool(on);
    Scene scene = dam_break(0.08);
    scene.blocks[0].max = {1.2, 0.56, 0.96};  // a plain lattice, which no back end rounds
    const Session session(scene, on);
    Renderer renderer;
    renderer.draw(session.frame(0, pool), camera_for({}, session.stage(), 1.3),
                  {.quality = Quality::low}, kSize);
    return renderer.read_picture().rgb;
  };
  EXPECT_TRUE(picture(backend()) == picture(*make_cpu_backend()));
}

TEST(Camera, FramesAnExtentTightlyAtAnyAspect) {
  const Extent extent{{-1, 0, 2}, {2, 1, 3}};
  for (const glm::dvec2 size : {glm::dvec2(1600, 900), glm::dvec2(500, 900)}) {
    Camera camera{.yaw = 70, .pitch = 30};
    camera.frame(extent, size.x / size.y);
    double outermost = 0;
    for (int corner = 0; corner < 8; ++corner) {
      const glm::dvec3 point =
          extent.low + glm::dvec3(corner & 1, corner >> 1 & 1, corner >> 2) * extent.size();
      const glm::dvec2 place = glm::abs(2.0 * camera.pixel_of(point, size) / size - 1.0);
      outermost = std::max({outermost, place.x, place.y});
    }
    EXPECT_THAT(outermost, testing::AllOf(testing::Gt(0.9), testing::Lt(1)));
  }
}

}  // namespace
}  // namespace spindrift::test
