// Smoothness, rays, caustics, skies and shaders.
#include <fmt/core.h>

#include <numbers>

#include "io/sky_picture.hpp"
#include "render/optics.hpp"
#include "render/side_by_side.hpp"
#include "support/surfaces.hpp"

namespace spindrift::test {
namespace {

constexpr Size k540p{960, 540};

TEST_F(Optics, SettledPoolIsFlatAndSteadyNearAndFarAtAnyResolution) {
  const auto backend = make_cpu_backend();
  FramePool pool(*backend);
  Session session(tank(kSpacing, {0.81, 0.4, 0.81}, {0.81, 0.15, 0.81}), *backend);
  constexpr double kSettled = 8;  // s: the waves and the rearranging of the lattice are over
  session.run_until(kSettled);
  const Frame settled = session.frame(kSettled, pool);
  settings = {.quality = Quality::low};
  for (const Size size : {k540p, Size{1920, 1080}}) {
    for (const double distance : {1.2, 4.0}) {
      camera.distance = distance;
      renderer.draw(settled, camera, settings, size);
      double squares = 0;
      double count = 0;
      for (const glm::vec4& surface : renderer.read_surface()) {
        if (surface.y < 0.2F) continue;  // the glass, or no water
        squares += square(glm::degrees(std::acos(std::min(surface.y, 1.0F))));
        ++count;
      }
      fmt::print("{}p at {} m: {:.2f} degrees rms\n", size.height, distance,
                 std::sqrt(squares / count));
      EXPECT_LT(std::sqrt(squares / count), 2);
    }
  }
  camera.distance = 1.5;
  session.run_until(kSettled + 1 / 30.0);
  for (const Quality quality : {Quality::low, Quality::high}) {
    settings.quality = quality;
    SideBySide studio;
    const Image before = studio.photograph({&settled, 1}, camera, settings, k540p);
    const Image after =
        studio.photograph(Shot{session.frame(session.time(), pool)}, camera, settings, k540p);
    double changed = 0;
    for (std::size_t i = 0; i < before.rgb.size(); i += 3) {
      const auto differs = [&](std::size_t k) {
        return std::abs(before.rgb[i + k] - after.rgb[i + k]) > 8;
      };
      changed +=
          differs(0) || differs(1) || differs(2) ? 100.0 / static_cast<double>(k540p.pixels()) : 0;
    }
    fmt::print("changed: {:.3f}% of the pixels\n", changed);
    EXPECT_LT(changed, 0.5);
  }
}

TEST_F(Optics, BodiesAtDifferentDepthsDoNotBleed) {
  camera = {.distance = 2, .yaw = 0, .pitch = 0};
  const auto surface = [&](bool has_near, bool has_far) {
    water.clear();
    if (has_near) pour(water, {-0.1, -0.1, 0.2}, {0.1, 0.1, 0.3});
    if (has_far) pour(water, {-0.6, -0.5, -0.2}, {0.6, 0.5, -0.1});
    light();
    return renderer.read_surface();
  };
  for (const DepthFilter filter : {DepthFilter::narrow_range, DepthFilter::bilateral}) {
    settings.filter = filter;
    const std::vector<glm::vec4> near = surface(true, false);
    const std::vector<glm::vec4> far = surface(false, true);
    const std::vector<glm::vec4> both = surface(true, true);
    double worst = 0;
    for (std::size_t i = 0; i < both.size(); ++i) {
      if (both[i].w > 0)
        worst = std::max(worst, near_plane_of(camera) *
                                    std::abs(1 / both[i].w - 1 / std::max(near[i].w, far[i].w)));
    }
    fmt::print("moved by {:.3f} spacings at most\n", worst / kSpacing);
    EXPECT_LT(worst, 0.3 * kSpacing);
  }
}

// A ball of water, in shells of particles so that it is round, with its mesh.
class Ball : public Optics {
 protected:
  Ball() {
    Places places;
    for (int shell = 1; shell <= 12; ++shell) {
      const int count = static_cast<int>(4 * std::numbers::pi * square(shell));
      for (int k = 0; k < count; ++k) {
        const double pitch = glm::degrees(std::asin(1 - (2.0 * k + 1) / count));
        places.push_back(static_cast<double>(shell) * direction_from(137.50776 * k, pitch));
      }
    }
    SurfaceMesh mesh = mesh_of(*make_cpu_backend(), places, {.radius = 3, .smoothing = 10});
    for (Vec3f& corner : mesh.position) corner = static_cast<float>(kSpacing) * corner;
    for (const glm::dvec3& place : places)
      water.push_back({to_vec3f(kSpacing * place), 30, 0, 0, 1000});
    radius = std::cbrt(mesh.volume() * 3 / (4 * std::numbers::pi));
    ball = std::make_shared<const SurfaceMesh>(std::move(mesh));
    frame.water = {glm::dvec3(-radius), glm::dvec3(radius)};
  }

  void use(RenderMode mode) {
    settings.mode = mode;
    frame.mesh = std::make_shared<const SurfaceMesh>(*ball);  // as each frame has its own
  }

  // Bends a ray at the ball's next surface.
  Ray bent(const Ray& ray, double index) const {
    const double middle = -glm::dot(ray.origin, ray.direction);
    const double half =
        std::sqrt(square(middle) + square(radius) - glm::dot(ray.origin, ray.origin));
    const double side = index > 1 ? 1 : -1;
    const glm::dvec3 point = ray.origin + (middle - side * half) * ray.direction;
    return {point, glm::refract(ray.direction, side * point / radius, 1 / index)};
  }

  static constexpr std::array kModes{RenderMode::ray_marched, RenderMode::mesh,
                                     RenderMode::screen_space};
  std::shared_ptr<const SurfaceMesh> ball;
  double radius;
};

TEST_F(Ball, ShowsAMarkerWhereGeometricOpticsPutsIt) {
  camera = {.distance = 2, .yaw = 0, .pitch = 0};
  settings.sky = SkyKind::white;  // which drowns the marker's faint reflections
  for (const glm::dvec2 pixel : {glm::dvec2(540, 250), glm::dvec2(440, 330)}) {
    const Ray out = bent(bent(camera.ray_through(pixel, {960, 540}), 1.333), 1 / 1.333);
    for (const RenderMode mode : kModes) {
      // The lens makes a second image 50 pixels further out. The marker is small, and is looked for
      // only half way there, to keep the two apart.
      frame.obstacles.clear();
      add_red_ball(out.origin + 0.06 * out.direction, 0.004);
      use(mode);
      const double miss = glm::distance(find_red(k540p, pixel, 25).first, pixel);
      fmt::print("mode {}: shifted {:.1f} pixels, and misses by {:.2f}\n", static_cast<int>(mode),
                 glm::distance(camera.pixel_of(frame.obstacles[0].pose.centre, {960, 540}), pixel),
                 miss);
      EXPECT_LT(miss, mode == RenderMode::ray_marched ? 2 : 10);
    }
  }
}

TEST_F(Ball, IsNeitherBrighterNorDarkerThanAWhiteSkyFromOutsideOrIn) {
  settings.sky = SkyKind::white;
  settings.dispersion = 0.05;
  for (const double distance : {1.2, 0.2}) {
    camera.distance = distance;
    for (const RenderMode mode : kModes) {
      use(mode);
      float worst = 0;
      for (const glm::vec3& pixel : light({160, 120}))
        worst = std::max(worst, glm::distance(pixel, glm::vec3(1)));
      fmt::print("mode {}: off by {:.4f} at most\n", static_cast<int>(mode), worst);
      EXPECT_LT(worst, 0.03);
    }
  }
}

TEST_F(Ball, TintsWhatACameraWithinItSeesByTheWayOut) {
  look() = {.colour = {0, 1, 1}, .clarity = 3, .ior = 1};
  settings = {.quality = Quality::high, .sky = SkyKind::white};
  camera = {.target = {0, 0, -1}, .distance = 1.1};
  for (const RenderMode mode : kModes) {
    use(mode);
    EXPECT_NEAR(3 * std::log(light()[centre_of(kSize)].r) / std::log(1e-4), radius + 0.1, 0.01);
  }
}

TEST_F(Optics, CausticsMoveLightAndAddNone) {
  settings.shadows = true;
  settings.sun_elevation = 70;
  frame.stage.extent = {glm::dvec3(-0.5), glm::dvec3(0.5)};
  add_floor(-0.4);
  // The mean and the brightest, in the middle of the sun's view.
  const auto under = [&](float height) {
    water.clear();
    pour(water, {-0.8, -0.4, -0.8}, {0.8, 0, 0.8});
    for (FrameParticle& one : water)
      one.position.y += height * std::sin(25 * one.position.x) * std::sin(22 * one.position.z);
    light({64, 48});
    const std::vector<glm::vec3> map = renderer.read_sunlight();
    glm::dvec2 found(0);
    for (std::size_t row = 176; row < 336; ++row) {
      for (const glm::vec3& texel : std::span(map).subspan(512 * row + 176, 160))
        found = {found.x + texel.g / square(160.0), std::max<double>(found.y, texel.g)};
    }
    return found;
  };
  const glm::dvec2 flat = under(0);
  const glm::dvec2 wavy = under(0.02F);
  fmt::print("flat {:.3f}; wavy {:.3f}, and up to {:.1f}\n", flat.x, wavy.x, wavy.y);
  EXPECT_NEAR(flat.x, 0.98, 0.02);  // all but what is reflected
  EXPECT_NEAR(wavy.x, flat.x, 0.1 * flat.x);
  EXPECT_GT(wavy.y, 2 * flat.y);
}

TEST_F(Optics, WaterMirrorsAnObstacleAndASolidDarkensTheFloorBesideIt) {
  camera = {.distance = 2.5, .yaw = 0, .pitch = 12};
  settings.sky = SkyKind::white;
  add_floor(-0.1);
  const std::vector<glm::vec3> bare = light();
  add_red_ball({0, 0.2, -0.2}, 0.3);
  const auto at = [&](const std::vector<glm::vec3>& picture, const glm::dvec3& point) {
    const glm::uvec2 pixel = camera.pixel_of(point, {kSize.width, kSize.height});
    return picture[pixel.y * kSize.width + pixel.x];
  };
  EXPECT_LT(at(light(), {0, -0.1, 0}).g, 0.9 * at(bare, {0, -0.1, 0}).g);
  EXPECT_EQ(at(light(), {0.7, -0.1, 0.7}), at(bare, {0.7, -0.1, 0.7}));
  pour(water, {-0.5, -0.1, 0}, {0.5, 0, 1.2});
  const glm::vec3 mirrored = at(light(), {0, -0.2, -0.2});
  settings.reflections = false;
  EXPECT_LT(mirrored.g, 0.7 * at(light(), {0, -0.2, -0.2}).g);
}

TEST_F(Optics, PanoramaLightsTheSceneAndABadOneKeepsTheOldSky) {
  // A green sky of 64 by 32 pixels, with a white sun 42 degrees up.
  std::string file = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 32 +X 64\n";
  for (int i = 0; i < 64 * 32; ++i)
    file += i == 64 * 8 + 5 ? "\x80\x80\x80\x8A" : "\x10\x80\x10\x80";
  const Scratch folder;
  write_file(folder / "sky.hdr", file);
  write_file(folder / "cut.hdr", file.substr(0, 3000));
  write_file(folder / "text.hdr", "hello");
  Scene scene = dam_break(0.1);
  edit(scene, SetParameter{"render.environment", folder / "sky.hdr"});
  for (const std::string name : {"cut.hdr", "text.hdr", "absent.hdr"}) {
    EXPECT_THAT(message_of<InputError>([&] {
                  edit(scene, SetParameter{"render.environment", folder / name});
                }),
                HasSubstr(name + ": "));
  }
  settings = scene.render;
  EXPECT_NEAR(settings.sky_picture->sun_elevation, 42.2, 0.1);
  const glm::vec3 sky = light()[0];
  EXPECT_NEAR(sky.g / sky.r, 8, 0.1);
}

TEST_F(Optics, ShaderIsReloadedAndABrokenOneKeepsTheOld) {
  const Scratch folder;
  gl::ShaderSources& sources = gl::ShaderSources::current();
  sources.watch(folder.path());
  settings.quality = Quality::low;
  const auto red_with = [&](const std::string& body) {
    std::filesystem::remove(folder / "backdrop.frag");
    sources.look_for_changes();
    write_file(folder / "backdrop.frag",
               "#version 450 core\nout vec3 colour;\nvoid main() { " + body + " }");
    EXPECT_TRUE(sources.look_for_changes());
    return light({32, 24})[0].r;
  };
  EXPECT_EQ(red_with("colour = vec3(3);"), 3);
  EXPECT_EQ(red_with("oops"), 3);
  EXPECT_THAT(std::exchange(sources.failures, {}),
              testing::ElementsAre(HasSubstr("backdrop.frag: 0:3")));
  EXPECT_EQ(red_with("colour = vec3(5);"), 5);
  sources.watch({});
}

}  // namespace
}  // namespace spindrift::test
