// A mesh's geometry, against brute force.
#include <random>

#include "body/bulk.hpp"
#include "mesh/device_mesh.hpp"
#include "support/meshes.hpp"

namespace spindrift::test {
namespace {

class Soup : public testing::Test {
 protected:
  glm::dvec3 anywhere() {
    std::uniform_real_distribution<double> part(-1, 1);
    return {part(random_), part(random_), part(random_)};
  }

  // Large, small and degenerate ones.
  std::shared_ptr<const Mesh> soup(int count) {
    Faces faces;
    for (int k = 0; k < count; ++k) {
      const glm::dvec3 a = anywhere();
      const glm::dvec3 b = a + (k % 5 == 0 ? 1 : 0.1) * anywhere();
      faces.push_back({{a, b, k % 11 == 0 ? b : a + 0.2 * anywhere()}});
    }
    return std::make_shared<const Mesh>(faces);
  }

 private:
  std::mt19937 random_{7};
};

TEST_F(Soup, NearestPointOfAFaceIsTheNearestOfManyOnIt) {
  constexpr int kSide = 60;
  const auto mesh = soup(40);
  for (const Triangle& face : mesh->faces()) {
    const Vec3f p = face.a + 0.2F * to_vec3f(anywhere());
    float least = kHuge;
    for (int i = 0; i <= kSide; ++i) {
      for (int j = 0; i + j <= kSide; ++j)
        least = min(least, length(face.a +
                                  1.0F / kSide *
                                      (static_cast<float>(i) * (face.b - face.a) +
                                       static_cast<float>(j) * (face.c - face.a)) -
                                  p));
    }
    EXPECT_LE(length(face.offset_of(p)), least + 1e-6F);
    EXPECT_GE(length(face.offset_of(p)),
              least - (length(face.b - face.a) + length(face.c - face.a)) / kSide);
  }
}

TEST_F(Soup, TreeAndGridFindWhatTryingEveryFaceFinds) {
  constexpr float kRange = 0.06F;
  const auto backend = make_cpu_backend(2);
  int walls = 0;
  int hits = 0;
  for (const int count : {1, 60, 1500}) {
    const auto mesh = soup(count);
    const DeviceMesh gridded(*backend, mesh, kRange);
    for (int trial = 0; trial < 500; ++trial) {
      const Vec3f p = 0.5F * to_vec3f(anywhere());
      const Vec3f path = (trial % 4 == 0 ? 1 : kRange) * to_vec3f(anywhere());
      float nearest = kRange;
      float first = 1;
      for (const Triangle& face : mesh->faces()) {
        nearest = min(nearest, length(face.offset_of(p)));
        first = min(first, face.crossing(p, path));
      }
      for (const MeshView* view : {&mesh->view(), gridded.view()}) {
        const MeshWalls found = view->walls(p, kRange);
        ASSERT_NEAR(found.count > 0 ? found.distance[0] : kRange, nearest, 1e-5);
        ASSERT_NEAR(view->first_on(p, path).measure, first, 1e-5);
      }
      walls += nearest < kRange ? 1 : 0;
      hits += first < 1 ? 1 : 0;
    }
  }
  EXPECT_GT(walls, 300);
  EXPECT_GT(hits, 50);
}

TEST(MeshGrid, MemoryFollowsTheAreaAndNotTheBounds) {
  const auto bytes_for = [](double apart, double side) {
    Faces faces = box_faces({0, 0, 0}, glm::dvec3(side));
    add_box(faces, glm::dvec3(apart), glm::dvec3(apart + side));
    const auto mesh = std::make_shared<const Mesh>(faces);
    const auto backend = make_cpu_backend(2);
    const DeviceMesh gridded(*backend, mesh, static_cast<float>(0.04 / glm::length(mesh->half())));
    return static_cast<double>(backend->peak_bytes());
  };
  EXPECT_NEAR(bytes_for(100, 1) / bytes_for(2, 1), 1, 0.3);
  EXPECT_NEAR(bytes_for(3, 2) / bytes_for(3, 1), 4, 1.2);
}

TEST(Bulk, OfAMeshIsThatOfTheShapeHoweverItIsCrackedOrDoubled) {
  Faces faces = ball_faces(2, 40);
  const Faces again = ball_faces(1, 8);
  faces.erase(faces.begin() + 30);
  faces.insert(faces.end(), again.begin(), again.end());
  Solid ball(Shape::mesh, {.half = glm::dvec3(2)});
  ball.mesh = std::make_shared<const Mesh>(faces);
  const Bulk bulk = bulk_of(ball);
  const double volume = 4 * kPi * 8 / 3;
  EXPECT_NEAR(bulk.volume, volume, 0.02 * volume);
  EXPECT_NEAR(bulk.inertia[1][1], 0.4 * volume * 4, 0.03 * 0.4 * volume * 4);
  EXPECT_NEAR(bulk_of(Solid(Shape::box, {.half = {1, 2, 3}})).inertia[0][0], 48 * (16 + 36) / 12.0,
              0.5);
}

TEST(City, SameSeedGivesTheSameTownAtTrueScale) {
  EXPECT_EQ(as_obj(city_model(5, 3)), as_obj(city_model(5, 3)));
  EXPECT_NE(as_obj(city_model(5, 3)), as_obj(city_model(6, 3)));
  const Mesh city(city_model(5, 3));
  EXPECT_NEAR(2 * city.half().x, 3 * 29, 1);
  EXPECT_THAT(city.centre().y + city.half().y, testing::AllOf(testing::Gt(10), testing::Lt(20)));
  const auto is_built_over = [&](const glm::dvec3& place) {
    return city.view()
               .first_on(to_vec3f((place - city.centre()) / glm::length(city.half())), {0, 1, 0})
               .face != kNoFace;
  };
  EXPECT_TRUE(is_built_over({14.5, 1, 0}));  // the bridge
  EXPECT_FALSE(is_built_over({0, 1, 0}));
}

}  // namespace
}  // namespace spindrift::test
