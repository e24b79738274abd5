// The grid's nodes and cuts, against brute force.
#include <random>
#include <set>

#include "grid/cut_kernels.hpp"
#include "grid/nodes.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

using GridNodes = OnBackend;
SPINDRIFT_TEST_ON(GridNodes, "cuda", "checked", "cpu");

// Clouds of particles with gaps in them, the second `apart` from the first.
std::vector<NewParticle> two_clouds(unsigned seed, float apart) {
  std::mt19937 random(seed);
  std::normal_distribution<float> scatter(0, 0.1F * static_cast<float>(1 + seed % 4));
  std::vector<NewParticle> particles(1 + seed * seed * 30);
  for (std::size_t i = 0; i < particles.size(); ++i)
    particles[i].position = Vec3f{scatter(random), scatter(random), scatter(random)} +
                            (i % 2 == 0 ? 0 : apart) * Vec3f{1, -1, 1};
  return particles;
}

TEST_P(GridNodes, AreTheCornersOfTheOccupiedCellsWithTheirLinksAndParticles) {
  constexpr float kCell = 0.1F;
  for (unsigned seed = 0; seed < 6; ++seed) {
    Particles particles(backend());
    Bounds bounds;
    std::set<CellKey> corners;
    const std::vector<NewParticle> places = two_clouds(seed, seed % 2 == 0 ? 0 : 3000);
    for (const NewParticle& one : places) {
      bounds = merge(bounds, {one.position, one.position});
      for (CellKey c = 0; c < 8; ++c)
        corners.insert(CellMap(kCell)(one.position) + c % 2 * kNextX + c / 2 % 2 * kNextY + c / 4);
    }
    particles.add(places, 1000);
    Cells cells(backend(), SortMethod::brief);
    cells.sort(particles, bounds, kCell);
    Nodes nodes(backend());
    nodes.find(cells.index(), kCell);
    ASSERT_TRUE(nodes.check_room());

    const std::vector<CellKey> keys = download(backend(), nodes.view().keys);
    std::vector<CellKey> expected(corners.begin(), corners.end());
    ASSERT_GT(keys.size(), expected.size());
    expected.resize(keys.size(), kNoCell);
    ASSERT_EQ(keys, expected) << seed;

    const std::vector<Index> links = download(backend(), nodes.view().links.all);
    const std::vector<Index> first = download(backend(), nodes.view().first_particle);
    const std::vector<Float4> sorted = particles.position.download();
    ASSERT_EQ(first.front(), 0U);
    ASSERT_EQ(first[corners.size()], sorted.size());
    for (std::size_t node = 0; node < corners.size(); ++node) {
      for (Index way = 0; way < kWays; ++way) {
        const CellKey step = std::array{kNextX, kNextY, kNextZ}.at(way / 2);
        const CellKey other = way % 2 == 0 ? keys[node] - step : keys[node] + step;
        ASSERT_EQ(keys[links[way * keys.size() + node]], corners.contains(other) ? other : kNoCell);
      }
      for (Index i = first[node]; i < first[node + 1]; ++i)
        ASSERT_EQ(CellMap(kCell)(sorted[i].xyz), keys[node]);
    }
  }
}

// The share of a node's weight, or of its edge's towards +x, that is clear of a solid.
std::pair<double, double> sampled_openings(const SolidView& solid, Vec3f node) {
  constexpr int kSide = 24;
  glm::dvec2 clear(0);
  for (int k = 0; k < cube(kSide); ++k) {
    const glm::vec3 at =
        (2.0F * glm::vec3(k % kSide, k / kSide % kSide, k / square(kSide)) + 1.0F) / float{kSide} -
        1.0F;
    if (!solid.is_clear_by(0, node + Vec3f{at.x, at.y, at.z})) continue;
    const glm::vec3 hat = 1.0F - glm::abs(at);
    clear += cube(2.0 / kSide) * hat.y * hat.z * glm::dvec2(hat.x, at.x > 0 ? 1 : 0);
  }
  return {clear.x, clear.y};
}

TEST(GridCuts, LeaveWhatSamplingFindsOfANodeAndItsEdges) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> any(-1, 1);
  const auto vector = [&] { return glm::dvec3{any(random), any(random), any(random)}; };
  for (const Shape shape :
       {Shape::plane, Shape::box, Shape::sphere, Shape::cylinder, Shape::container}) {
    for (int trial = 0; trial < 20; ++trial) {
      const SolidView solid = Solid(shape, {{}, glm::dquat(3.0 * vector()), glm::dvec3(3)}).view(0);
      // Within a cell of the surface.
      Vec3f node = to_vec3f(3.0 * glm::normalize(vector()));
      Nearest nearest{kHuge, {}};
      solid.walls_near(node, 10.0F, solid.start, [&](const Nearest& wall) {
        if (wall.distance < nearest.distance) nearest = wall;
      });
      node += (static_cast<float>(any(random)) - nearest.distance) * nearest.normal;
      const Openings found = FaceFinder{1}.openings(solid, node, node);
      const auto [room, edge] = sampled_openings(solid, node);
      EXPECT_NEAR(found.room, room, 0.04) << static_cast<int>(shape);
      EXPECT_NEAR(found.edge[1], edge, 0.1) << static_cast<int>(shape);
    }
  }
}

}  // namespace
}  // namespace spindrift::test
