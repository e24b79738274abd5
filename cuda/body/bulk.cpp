#include "body/bulk.hpp"

namespace spindrift {
namespace {

class BulkSum {
 public:
  void add(const glm::dvec3& at, double volume) {
    volume_ += volume;
    first_ += volume * at;
    second_ += volume * glm::outerProduct(at, at);
  }

  Bulk result() const {
    if (volume_ == 0) return {};
    const glm::dvec3 centre = first_ / volume_;
    const glm::dmat3 spread = second_ - volume_ * glm::outerProduct(centre, centre);
    return {volume_, centre, glm::dmat3(spread[0][0] + spread[1][1] + spread[2][2]) - spread};
  }

 private:
  double volume_ = 0;
  glm::dvec3 first_{0};
  glm::dmat3 second_{0};
};

// A face's three edge midpoints have its centre and its inertia.
Bulk bulk_of_sheet(const Mesh& mesh, double unit) {
  constexpr double kThickness = 0.02;  // in the mesh's units
  BulkSum sum;
  for (const Triangle& face : mesh.faces()) {
    for (const Vec3f ends : {face.a + face.b, face.b + face.c, face.c + face.a})
      sum.add(unit / 2 * to_dvec3(ends), cube(unit) * kThickness * length(face.normal()) / 6);
  }
  return sum.result();
}

}  // namespace

// By counting the points of a lattice that are inside, which asks nothing of a mesh's winding.
Bulk bulk_of(const Solid& solid) {
  constexpr int kSide = 32;
  constexpr float kCrack = 0.02F;  // in a mesh's units
  const glm::dvec3 half = solid.pose().half;
  const double unit = glm::length(half);
  const glm::dvec3 reach = half + glm::dvec3(0, solid.shape() == Shape::capsule ? half.x : 0, 0);
  const glm::dvec3 cell = 2.0 * reach / double{kSide};
  BulkSum sum;
  for (int k = 0; k < cube(kSide); ++k) {
    const glm::dvec3 at =
        (glm::dvec3(glm::ivec3(k, k / kSide, k / square(kSide)) % kSide) + 0.5) * cell - reach;
    if (solid.mesh ? solid.mesh->view().tree.encloses(to_vec3f(at / unit), kCrack)
                   : nearest_on(solid.shape(), to_vec3f(half), to_vec3f(at)).distance < 0) {
      sum.add(at, cell.x * cell.y * cell.z);
    }
  }
  const Bulk filled = sum.result();
  if (!solid.mesh) return filled;
  const Bulk sheet = bulk_of_sheet(*solid.mesh, unit);
  return filled.volume > 0.1 * sheet.volume ? filled : sheet;
}

}  // namespace spindrift
