#include "render/passes/meshes.hpp"

#include <algorithm>

#include "render/view.hpp"
#include "scene/shaded_mesh.hpp"

namespace spindrift {
namespace {

std::shared_ptr<const void> geometry_of(const FrameObstacle& obstacle) {
  return obstacle.mesh ? std::shared_ptr<const void>(obstacle.mesh) : obstacle.heights;
}

template <class Uploads>
auto find_upload(Uploads& uploads, const FrameObstacle& obstacle) {
  return std::find_if(uploads.begin(), uploads.end(),
                      [&](const auto& upload) { return upload.source == geometry_of(obstacle); });
}

template <class T>
void bind_part(GLuint binding, const gl::Buffer& buffer, std::size_t first, std::size_t count) {
  glBindBufferRange(GL_SHADER_STORAGE_BUFFER, binding, buffer.id(),
                    static_cast<GLintptr>(first * sizeof(T)),
                    static_cast<GLsizeiptr>(count * sizeof(T)));
}

}  // namespace

void MeshPass::load(const Frame& frame) {
  std::list<Upload> unused = std::exchange(uploads_, {});
  for (const FrameObstacle& obstacle : frame.obstacles) {
    if (!geometry_of(obstacle) || find_upload(uploads_, obstacle) != uploads_.end()) continue;
    if (const auto old = find_upload(unused, obstacle); old != unused.end()) {
      uploads_.splice(uploads_.end(), unused, old);
      continue;
    }
    Upload& upload = uploads_.emplace_back();
    upload.source = geometry_of(obstacle);
    if (obstacle.mesh) {
      upload.shape.upload(obstacle.mesh->faces());
      upload.shading.upload(obstacle.mesh->shading);
    } else {
      upload.shape.upload(obstacle.heights->heights);
    }
  }
}

void MeshPass::draw(const gl::Program& program, const FrameObstacle& obstacle) const {
  constexpr std::size_t kBatch = 1 << 18;  // faces: a shader is sure to reach only 16 MB

  const Upload& upload = *find_upload(uploads_, obstacle);
  program.use().set("local_to_world", local_to_world(obstacle.pose));
  if (const auto& map = obstacle.heights) {
    program.set("shore", static_cast<float>(obstacle.shore))
        .set("half_size", glm::vec3(obstacle.pose.half))
        .set("points", glm::vec2(map->columns, map->rows));
    bind_part<float>(glsl::kHeightsBuffer, upload.shape, 0, map->heights.size());
    return gl::draw_triangles(std::size_t{2} * (map->columns + 1) * (map->rows + 1));
  }
  const ShadedMesh& mesh = *obstacle.mesh;
  program.set("unit", static_cast<float>(glm::length(obstacle.pose.half)))
      .set("to_model", glm::vec4(mesh.centre(), glm::length(mesh.half())));
  for (std::size_t first = 0; first < mesh.faces().size(); first += kBatch) {
    const std::size_t count = std::min(kBatch, mesh.faces().size() - first);
    bind_part<Triangle>(glsl::kFacesBuffer, upload.shape, first, count);
    bind_part<glm::uvec4>(glsl::kShadingBuffer, upload.shading, first, count);
    gl::draw_triangles(count);
  }
}

}  // namespace spindrift
