#include "surface/cube.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <stdexcept>

namespace spindrift {
namespace {

bool share_a_face(Slot a, Slot b) {
  const Index fixed = 7U & ~(1U << a % 8U) & ~(1U << b % 8U);  // the axes that neither runs along
  return (fixed & ~(Index{a} / 8 ^ Index{b} / 8)) != 0;
}

// No diagonal may lie in a face, where the next cube might draw it too.
void add_fan(std::vector<Slot> loop, CubeCase& to) {
  const auto is_in_a_face = [&](Slot other) { return share_a_face(loop.front(), other); };
  for (std::size_t turns = 0; std::any_of(loop.begin() + 2, loop.end() - 1, is_in_a_face);
       ++turns) {
    if (turns == loop.size()) throw std::logic_error("a cube has a loop with no fan");
    std::rotate(loop.begin(), loop.begin() + 1, loop.end());
  }
  for (std::size_t k = 1; k + 1 < loop.size(); ++k)
    std::copy_n(std::array{loop[0], loop[k], loop[k + 1]}.begin(), 3,
                to.corners + std::size_t{3} * to.triangles++);
}

}  // namespace

std::vector<CubeCase> cube_cases() {
  std::vector<CubeCase> cases(256);
  for (Index bits = 0; bits < cases.size(); ++bits) {
    Phase phase[8];
    for (Index c = 0; c < 8; ++c) phase[c] = (bits >> c & 1U) != 0 ? 0 : kAir;
    std::map<Slot, Slot> next;
    for (Index face = 0; face < 6; ++face) {
      CubeFace::numbered(face).trace(phase, [&](Slot from, Slot to, Phase left, Phase right) {
        left < right ? next[to] = from : next[from] = to;
      });
    }
    while (!next.empty()) {
      std::vector<Slot> loop;
      for (Slot at = next.begin()->first; next.contains(at); at = next.extract(at).mapped())
        loop.push_back(at);
      add_fan(loop, cases[bits]);
    }
  }
  return cases;
}

}  // namespace spindrift
