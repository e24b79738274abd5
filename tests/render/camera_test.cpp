// The lens, transparency, lamps and the surface's fine detail, each against its own law.
#include <fmt/core.h>

#include "io/png.hpp"
#include "render/optics.hpp"
#include "scene/geometry.hpp"
#include "scene/shaded_mesh.hpp"

namespace spindrift::test {
namespace {

constexpr glm::dvec2 kPixels(kSize.width, kSize.height);

template <class Pixel>
Pixel pixel_at(const std::vector<Pixel>& picture, const Camera& camera, const glm::dvec3& point) {
  const glm::uvec2 pixel = camera.pixel_of(point, kPixels);
  return picture.at(pixel.y * kSize.width + pixel.x);
}

// A disc of radius r has a mean square radius of r^2 / 2, and blurring adds those of the two.
TEST_F(Optics, BlurCircleIsAThinLenss) {
  camera = {.distance = 2, .yaw = 0, .pitch = 0};
  settings.sky = SkyKind::white;
  const auto mean_square = [&](double aperture) {
    settings.aperture = aperture;
    double sum = 0;
    double weight = 0;
    for (int i = 0; const glm::vec3& pixel : light()) {
      const glm::dvec2 from_middle =
          glm::dvec2(i % kSize.width, i / kSize.width) + 0.5 - kPixels / 2.0;
      sum += std::max(pixel.r - pixel.g, 0.0F) * glm::dot(from_middle, from_middle);
      weight += std::max(pixel.r - pixel.g, 0.0F);
      ++i;
    }
    return sum / weight;
  };
  for (const double distance : {1.1, 2.0, 3.5, 12.0}) {
    constexpr double kAperture = 0.07;
    frame.obstacles.clear();
    add_red_ball({0, 0, 2 - distance}, 0.01 * distance);
    const double radius = std::sqrt(2 * std::max(mean_square(kAperture) - mean_square(0), 0.0));
    const double expected = kAperture / 2 * std::abs(distance - 2) / distance /
                            camera.height_at({0, 0, 0}) * kSize.height;
    fmt::print("at {} m: {:.2f} pixels, and a thin lens's is {:.2f}\n", distance, radius, expected);
    EXPECT_NEAR(radius, expected, 0.7);
  }
}

TEST_F(Optics, TransparentPictureHasOnlyTheThingsAndTheirShadows) {
  settings.transparent = settings.shadows = true;
  settings.sun_elevation = 89;
  camera.pitch = 20;
  add_floor(-0.5);
  add_red_ball({-0.4, 0.1, 0}, 0.2);
  pour(water, {0.2, 0, -0.1}, {0.5, 0.2, 0.1});
  light();
  const Image image = renderer.read_picture();
  EXPECT_EQ(pixel_at(image.alpha, camera, {-0.4, 0.1, 0}), 255);
  EXPECT_EQ(pixel_at(image.alpha, camera, {0.35, 0.1, 0}), 255);
  EXPECT_EQ(pixel_at(image.alpha, camera, {0, 0.6, 0}), 0);
  EXPECT_EQ(pixel_at(image.alpha, camera, {1, -0.5, -0.8}), 0);
  EXPECT_THAT(pixel_at(image.alpha, camera, {-0.4, -0.5, 0}),
              testing::AllOf(testing::Gt(40), testing::Lt(220)));

  // PNG has colours as they are where nothing is behind them.
  const Scratch folder;
  write_png(folder / "half.png", {{1, 1}, {64, 32, 0}, {128}});
  EXPECT_THAT(read_png(folder / "half.png").rgb, testing::ElementsAre(128, 64, 0));
  constexpr std::size_t kColourType = 25;
  EXPECT_EQ(read_file(folder / "half.png", 1000).at(kColourType), 6);
}

TEST_F(Optics, LampFallsOffAsTheInverseSquareAndCastsAShadow) {
  settings = {.quality = Quality::high,
              .occlusion = false,
              .sky = SkyKind::white,
              .floor = FloorKind::plain};
  camera = {.distance = 4, .yaw = 0, .pitch = 60};
  add_floor(0);
  add_red_ball({-0.3, 0.5, 0}, 0.1);
  const std::vector<glm::vec3> unlit = light();
  const glm::dvec3 lamp(0, 1, 0);
  frame.lamps = {{.position = lamp, .colour = glm::dvec3(1), .brightness = 2}};
  const std::vector<glm::vec3> lit = light();
  const auto gain = [&](const glm::dvec3& point) {
    return pixel_at(lit, camera, point).g / pixel_at(unlit, camera, point).g - 1;
  };
  for (const double x : {0.0, 0.6, 1.2})  // the white sky gives 1
    EXPECT_NEAR(gain({x, 0, 0}), 2 / cube(glm::distance(lamp, {x, 0, 0})), 0.02);
  EXPECT_NEAR(gain({-0.6, 0, 0}), 0, 0.02);
}

TEST_F(Optics, MetalMirrorsTheSkyInItsOwnColourAndMatteHasNoGlint) {
  camera = {.distance = 1.5, .yaw = 0, .pitch = 0};
  settings.sky = SkyKind::day;
  settings.sun_azimuth = 0;
  add_red_ball({0, 0, 0}, 0.3);
  frame.obstacles[0].colour = {1, 1, 0};
  const auto brightest = [&](SolidMaterial material) {
    frame.obstacles[0].material = material;
    const std::vector<glm::vec3> picture = light();
    EXPECT_LT(picture[centre_of(kSize)].b, 0.1 * picture[centre_of(kSize)].g);
    return std::ranges::max(picture, {}, [](const glm::vec3& pixel) { return pixel.r - pixel.b; })
        .r;
  };
  EXPECT_LT(brightest(SolidMaterial::matte), 2.5);  // the sun and the sky together
  EXPECT_GT(brightest(SolidMaterial::metal), 25);
}

// What ripples change is the picture with them less that without.
TEST_F(Optics, RipplesGoWithTheWaterAndNeverPopAndStillWaterHasNone) {
  camera = {.distance = 0.7, .yaw = 0, .pitch = 50};
  settings.sky = SkyKind::day;
  pour(water, {-0.5, -0.05, -0.5}, {0.5, 0, 0.5});
  for (Index id = 0; FrameParticle & one : water) one.id = id++;
  const auto change = [&] {
    settings.ripples = 0;
    std::vector<glm::vec3> smooth = light();
    settings.ripples = 1;
    for (auto each = smooth.begin(); const glm::vec3& pixel : light()) *each++ -= pixel;
    return smooth;
  };
  const auto apart = [](const std::vector<glm::vec3>& one, const std::vector<glm::vec3>& other) {
    double sum = 0;
    for (std::size_t i = 0; i < one.size(); ++i)
      sum += std::min(std::abs(one[i].g - other[i].g), 0.05F);
    return sum;
  };
  const auto move_by = [&](double x) {
    for (FrameParticle& one : water) one.position.x += static_cast<float>(x);
  };
  const std::vector<glm::vec3> nothing(kSize.pixels(), glm::vec3(0));
  EXPECT_EQ(apart(change(), nothing), 0);

  for (FrameParticle& one : water) one.speed = 2;
  const std::vector<glm::vec3> first = change();
  const double size = apart(first, nothing);
  ASSERT_GT(size, 0);
  std::reverse(water.begin(), water.end());  // as sorting does
  move_by(0.01 * kSpacing);
  EXPECT_LT(apart(change(), first), 0.15 * size);
  move_by(1.99 * kSpacing);  // to where the surface is the same again
  EXPECT_GT(apart(change(), first), 0.8 * size);
  camera.target.x += 2 * kSpacing;
  EXPECT_LT(apart(change(), first), 0.05 * size);
}

TEST_F(Optics, BodiesThatHaveNotTouchedKeepACreaseBetweenThem) {
  camera = {.distance = 1, .yaw = 0, .pitch = 0};
  pour(water, {-0.2, -0.1, -0.05}, {0, 0.1, 0.05});
  pour(water, {0.005, -0.1, -0.05}, {0.205, 0.1, 0.05});
  settings.keep_apart = true;
  const auto tilt_beside_the_gap = [&] {
    light();
    return pixel_at(renderer.read_surface(), camera, {-0.015, 0, 0.06}).x;
  };
  EXPECT_LT(tilt_beside_the_gap(), 0.1);
  for (FrameParticle& one : water) one.body = one.position.x > 0 ? 1 : 0;
  EXPECT_GT(tilt_beside_the_gap(), 0.25);
}

TEST_F(Optics, LoneDropIsRoundAtRestAndStretchesWithSpeedAtTheSameVolume) {
  const auto backend = make_cpu_backend();
  FramePool pool(*backend);
  const auto axes_at = [&](double speed) {
    Scene scene;
    scene.gravity = glm::dvec3(0);
    scene.blocks = {{.fluid = "", .max = glm::dvec3(scene.spacing), .velocity = {speed, 0, 0}}};
    Session session(scene, *backend);
    session.run_until(0.01);
    const FrameParticle drop = session.frame(session.time(), pool).particles[0];
    return glm::dvec3(drop.shape[3], drop.shape[4], drop.shape[5]);
  };
  const glm::dvec3 still = axes_at(0);
  const glm::dvec3 fast = axes_at(3);
  EXPECT_EQ(still, glm::dvec3(still.x));
  EXPECT_GT(fast.x, 2 * fast.y);
  EXPECT_NEAR(fast.x * fast.y * fast.z / cube(still.x), 1, 0.01);
}

TEST_F(Optics, ModelShowsItsPictureInTheLivePictureAndToRays) {
  const Scratch folder;
  write_png(folder / "four.png", {{2, 2}, {255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 255, 0}});
  write_file(folder / "card.mtl", "newmtl card\nKd 0.8 0.8 0.8\nmap_Kd four.png\n");
  write_file(
      folder / "card.obj",
      "mtllib card.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
      "usemtl card\nf 1/1 2/2 3/3 4/4\n");
  Obstacle card{.shape = Shape::mesh, .name = "", .model = {.file = folder / "card.obj"}};
  load_geometry(card);
  frame.obstacles = {drawn_as(card, {.half = card.mesh->half()})};
  camera = {.distance = 4, .yaw = 0, .pitch = 0};
  settings.sky = SkyKind::white;
  for (const bool is_behind_glass : {false, true}) {
    if (is_behind_glass)
      frame.obstacles.push_back({.shape = Shape::box,
                                 .pose = {.centre = {0, 0, 1}, .half = {1, 1, 0.01}},
                                 .colour = glm::dvec3(1),
                                 .material = SolidMaterial::glass});
    const std::vector<glm::vec3> picture = light();
    const auto colour_at = [&](double x, double y) {
      return glm::ivec3(glm::step(0.3F, pixel_at(picture, camera, {x, y, 0})));
    };
    EXPECT_EQ(colour_at(-0.5, 0.5), glm::ivec3(1, 0, 0));
    EXPECT_EQ(colour_at(0.5, 0.5), glm::ivec3(0, 1, 0));
    EXPECT_EQ(colour_at(-0.5, -0.5), glm::ivec3(0, 0, 1));
    EXPECT_EQ(colour_at(0.5, -0.5), glm::ivec3(1, 1, 0));
  }
  card.colour = {0, 0, 1};  // which takes the place of its own
  frame.obstacles = {drawn_as(card, {.half = card.mesh->half()})};
  EXPECT_LT(pixel_at(light(), camera, {-0.5, 0.5, 0}).r, 0.1);
}

}  // namespace
}  // namespace spindrift::test
