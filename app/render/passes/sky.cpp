#include "render/passes/sky.hpp"

#include "io/sky_picture.hpp"

namespace spindrift {
namespace {

// The air takes more of the blue from a low sun.
glm::vec3 sunlight_of(const RenderSettings& settings, float height) {
  if (settings.sky_picture) return settings.sky_picture->sunlight;
  switch (settings.sky) {
    case SkyKind::studio:
      return {1.45F, 1.36F, 1.2F};
    case SkyKind::day:
      return 1.6F * glm::exp(-glm::vec3(0.05F, 0.12F, 0.25F) / height);
    case SkyKind::kitchen:
      return {1.55F, 1.4F, 1.15F};
    case SkyKind::dusk:
      return {2.4F, 1.25F, 0.5F};
    case SkyKind::overcast:
      return glm::vec3(0.3F);
    default:
      return glm::vec3(0);
  }
}

}  // namespace

void SkyPass::draw(const RenderSettings& settings, WorldBlock& world, gl::Answer answer) {
  if (sky_.size() == Size()) answer = gl::Answer::current;  // there is no last one
  if (const auto texels = small_cube_.take(gl::Answer::lagging)) gather_ambient(*texels);
  const int generation = gl::ShaderSources::current().generation();
  world.sunlight = sunlight_of(settings, world.to_sun.y);
  const bool is_indoors = !settings.sky_picture &&
                          (settings.sky == SkyKind::studio || settings.sky == SkyKind::kitchen);
  if (!is_indoors || settings.sky != SkyKind::studio) world.spotlight = 0;
  if (is_indoors) world.visibility /= 8;
  const std::tuple sky{generation, settings.sky, world.to_sun, settings.sky_picture};
  if (std::exchange(sky_drawn_, sky) != sky) draw_sky(settings, world);
  if (const auto texels = small_cube_.take(answer)) gather_ambient(*texels);
  const std::pair floor{generation, settings.floor};
  if (std::exchange(floor_drawn_, floor) != floor) draw_floor(settings.floor);
  std::copy(ambient_.begin(), ambient_.end(), world.ambient);
  glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
  sky_.bind(glsl::kSkyUnit);
  floor_.bind(glsl::kFloorTilesUnit);
}

void SkyPass::draw_sky(const RenderSettings& settings, const WorldBlock& world) {
  const SkyPicture* const picture = settings.sky_picture.get();
  const int side = picture != nullptr ? 512 : 256;
  if (picture != nullptr) {
    panorama_.resize(picture->size);
    glTextureParameteri(panorama_.id(), GL_TEXTURE_WRAP_S, GL_REPEAT);
    glTextureSubImage2D(panorama_.id(), 0, 0, 0, picture->size.width, picture->size.height, GL_RGB,
                        GL_FLOAT, picture->light.data());
    panorama_.bind(glsl::kSourceUnit);
  }
  sky_.resize({side, side});
  glBindImageTexture(glsl::kSkyImage, sky_.id(), 0, GL_TRUE, 0, GL_WRITE_ONLY, GL_RGBA16F);
  sky_program_.use()
      .set("kind", picture != nullptr ? -1 : static_cast<int>(settings.sky))
      .set("sun_along", static_cast<float>(picture != nullptr ? picture->sun_along : 0))
      .set("to_sun", world.to_sun)
      .set("sunlight", world.sunlight);
  gl::compute(6 * sky_.size().pixels(), 64);
  glGenerateTextureMipmap(sky_.id());
  small_cube_.request([&] {
    glGetTextureImage(sky_.id(), std::ilogb(side / kSmallSide), GL_RGBA, GL_FLOAT,
                      sizeof(SmallCube), nullptr);
  });
}

// For a surface that faces along each axis, from a small copy of the cube.
void SkyPass::gather_ambient(const SmallCube& texels) {
  ambient_ = {};
  for (int i = 0; const glm::vec4& texel : texels) {
    const glm::vec2 at =
        (glm::vec2(glm::ivec2(i % kSmallSide, i / kSmallSide % kSmallSide)) + 0.5F) *
            (2.0F / kSmallSide) -
        1.0F;
    const std::array<glm::vec3, 6> ways{{{1, -at.y, -at.x},
                                         {-1, -at.y, at.x},
                                         {at.x, 1, at.y},
                                         {at.x, -1, -at.y},
                                         {at.x, -at.y, 1},
                                         {-at.x, -at.y, -1}}};
    const glm::vec3 way = ways.at(static_cast<std::size_t>(i++ / (kSmallSide * kSmallSide)));
    for (int axis = 0; axis < 3; ++axis) {
      const float weight = std::abs(way[axis]) / square(glm::dot(way, way));
      ambient_.at(2 * static_cast<std::size_t>(axis) + (way[axis] < 0 ? 1 : 0)) +=
          weight * glm::vec4(glm::vec3(texel), 1);
    }
  }
  for (glm::vec4& sum : ambient_) sum /= sum.w;
}

void SkyPass::draw_floor(FloorKind kind) {
  floor_.resize({1024, 1024});
  glTextureParameteri(floor_.id(), GL_TEXTURE_WRAP_S, GL_REPEAT);
  glTextureParameteri(floor_.id(), GL_TEXTURE_WRAP_T, GL_REPEAT);
  target_.draw_to(&floor_);
  floor_program_.use().set("kind", static_cast<int>(kind));
  gl::draw_triangles(1);
  glGenerateTextureMipmap(floor_.id());
}

}  // namespace spindrift
