// What any driver may hold the renderer to, though Mesa's software renderer is lenient.
#include "render/optics.hpp"

namespace spindrift::test {
namespace {

TEST(OpenglDeathTest, AnyErrorEndsATest) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const HeadlessContext context;
  EXPECT_DEATH(glBindTextureUnit(0, 12345), "OpenGL: GL_INVALID_OPERATION");
}

TEST_F(Optics, BufferShrinksOnlyWhenItIsFarTooBig) {
  gl::Buffer buffer;
  const auto size_for = [&](std::size_t bytes) {
    buffer.reserve(bytes);
    GLint size = 0;
    glGetNamedBufferParameteriv(buffer.id(), GL_BUFFER_SIZE, &size);
    return size;
  };
  const GLint large = size_for(16 << 20);
  EXPECT_GE(large, 16 << 20);
  EXPECT_EQ(size_for(8 << 20), large);
  EXPECT_LT(size_for(1 << 20), 2 << 20);
}

TEST_F(Optics, JobOfMoreGroupsThanOneDispatchHoldsRunsEachInvocationOnce) {
  const Scratch folder;
  write_file(folder / "mark.comp", R"(#version 450 core
#include "compute.glsl"
layout(local_size_x = 1) in;
layout(std430, binding = 1) buffer Marks { uint marks[]; };
void main() { atomicAdd(marks[invocation()], 1u); })");
  gl::ShaderSources::current().watch(folder.path());
  std::vector<GLuint> marks(2 * 65535 + 7);
  gl::Buffer buffer;
  buffer.upload(marks);
  buffer.bind(1);
  const gl::Program program{"mark.comp"};
  program.use();
  gl::compute(marks.size(), 1);
  glGetNamedBufferSubData(buffer.id(), 0, static_cast<GLsizeiptr>(marks.size() * sizeof marks[0]),
                          marks.data());
  EXPECT_THAT(marks, testing::Each(1U));
  gl::ShaderSources::current().watch({});
}

TEST_F(Optics, LaggingAnswersCatchUpWithCurrentOnes) {
  pour(water, glm::dvec3(-0.2), glm::dvec3(0.2));
  frame.particles = water;
  frame.water = {glm::dvec3(-0.2), glm::dvec3(0.2)};
  settings.quality = Quality::low;
  const auto draw = [&](gl::Answer answer) {
    renderer.draw(frame, camera, settings, {64, 48}, {.answers = answer});
    return renderer.read_light();  // which lets the card catch up
  };
  draw(gl::Answer::current);
  EXPECT_FALSE(renderer.water_at({0.5, 0.5}, gl::Answer::lagging));
  glFinish();
  const std::optional<glm::dvec3> lagging = renderer.water_at({0.5, 0.5}, gl::Answer::lagging);
  EXPECT_TRUE(lagging);
  EXPECT_EQ(lagging, renderer.water_at({0.5, 0.5}));

  camera.distance = 0.05;
  settings.sky = SkyKind::overcast;
  draw(gl::Answer::lagging);
  EXPECT_FALSE(renderer.is_eye_wet());
  const std::vector<glm::vec3> second = draw(gl::Answer::lagging);
  EXPECT_TRUE(renderer.is_eye_wet());
  EXPECT_TRUE(second == draw(gl::Answer::current));
}

TEST_F(Optics, EverySkyIsFiniteWithTheSunOverheadOrOnTheHorizon) {
  settings.quality = Quality::low;
  add_floor(0);
  for (const SkyKind sky : {SkyKind::studio, SkyKind::day, SkyKind::overcast}) {
    for (const double elevation : {5.0, 90.0}) {
      settings.sky = sky;
      settings.sun_elevation = elevation;
      for (const glm::vec3& pixel : light({32, 24}))
        ASSERT_TRUE(std::isfinite(pixel.r + pixel.g + pixel.b)) << elevation;
    }
  }
}

}  // namespace
}  // namespace spindrift::test
