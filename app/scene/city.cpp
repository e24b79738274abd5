// A town of terraced houses on a grid of streets, on both banks of a canal. Lengths are in metres.
#include <random>

#include <glm/common.hpp>

#include "scene/models.hpp"

namespace spindrift {
namespace {

class CityBuilder {
 public:
  CityBuilder(int seed, int streets) : random_(static_cast<unsigned>(seed)) {
    const double length = streets * kPitch;
    for (const double bank : {-1, 1}) {
      for (int row = 0; row < std::max(1, streets / 3); ++row) {
        for (int column = 0; column < streets; ++column) {
          const double out = kCanal / 2 + kStreet + row * kPitch + kBlock / 2;
          add_block({(column + 0.5) * kPitch - length / 2, 0, bank * out});
        }
      }
      add_box(faces, {-length / 2, -kFootings, bank * kCanal / 2 - 0.5},
              {length / 2, 1.2, bank * kCanal / 2 + 0.5}, kStone);
    }
    add_bridge(streets % 2 == 0 ? 0 : kPitch / 2);
  }

  Faces faces;

 private:
  static constexpr double kBlock = 20, kStreet = 9, kPitch = kBlock + kStreet, kCanal = 12;
  static constexpr double kStorey = 3;
  static constexpr double kFootings =
      3;  // so that each building is closed, out of the water's sight
  static constexpr Index kStone = paint_of(0xB5AEA2);

  std::size_t below(std::size_t count) { return random_() % count; }

  template <std::size_t kCount>
  Index one_of(const std::array<Index, kCount>& colours) {
    return colours.at(below(kCount));
  }

  // Four lots. One in eight is left as a square.
  void add_block(const glm::dvec3& middle) {
    const glm::dvec3 party(static_cast<double>(below(5)) - 2, 0, static_cast<double>(below(5)) - 2);
    for (int lot = 0; lot < 4; ++lot) {
      const glm::dvec3 corner = kBlock * glm::dvec3(lot % 2 - 0.5, 0, lot < 2 ? -0.5 : 0.5);
      if (below(8) > 0)
        add_house(middle + glm::min(corner, party), middle + glm::max(corner, party));
    }
  }

  void add_house(glm::dvec3 low, glm::dvec3 high) {
    constexpr std::array<Index, 7> kWalls{0xEFE3CB, 0xE8C98F, 0xD9977A, 0xF2EFE8,
                                          0xB9C9CE, 0xC7B299, 0xCBD3B4};
    constexpr std::array<Index, 4> kRoofs{0xB4553C, 0xA1482F, 0xC46A48, 0x565B66};
    low.y = -kFootings;
    high.y = kStorey * static_cast<double>(2 + below(3));
    const Index wall = one_of(kWalls);
    add_box(faces, low, high, paint_of(wall, Coat::facade));
    const int ridge = below(2) == 0 ? 0 : 2;
    const int span = 2 - ridge;
    const glm::dvec3 eave(low.x, high.y, low.z);
    glm::dvec3 along(0);
    glm::dvec3 across(0);
    along[ridge] = high[ridge] - low[ridge];
    across[span] = high[span] - low[span];
    const glm::dvec3 peak = eave + across / 2.0 + glm::dvec3(0, 0.36 * across[span], 0);
    const Index roof = paint_of(one_of(kRoofs));
    for (const glm::dvec3& foot : {eave, eave + across})
      add_quad(faces, {foot, foot + along, peak + along, peak}, roof);
    for (const glm::dvec3& end : {glm::dvec3(0), along})
      faces.push_back({{eave + end, eave + across + end, peak + end}, paint_of(wall)});
  }

  // One arch, and a ramp at each end.
  void add_bridge(double x) {
    constexpr double kWidth = 6;
    constexpr double kReach = kCanal / 2 + 7;
    constexpr double kStep = kCanal / 12;
    const auto cut = [&](double z) {
      const double deck = 4.6 * (1 - square(z / kReach));
      const double arch =
          std::abs(z) > kCanal / 2 ? -kFootings : 3.7 * std::sqrt(1 - square(2 * z / kCanal));
      return std::array<glm::dvec3, 4>{{{x - kWidth / 2, arch, z},
                                        {x + kWidth / 2, arch, z},
                                        {x + kWidth / 2, deck, z},
                                        {x - kWidth / 2, deck, z}}};
    };
    for (double z = -kReach; z < kReach; z += kStep)
      add_band(faces, cut(z), cut(z + kStep), kStone);
    for (const double end : {-kReach, kReach}) add_quad(faces, cut(end), kStone);
  }

  std::mt19937 random_;
};

}  // namespace

Faces city_model(int seed, int streets) {
  return CityBuilder(seed, streets).faces;
}

}  // namespace spindrift
