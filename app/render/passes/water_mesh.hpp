// The mesh mode: the water's front surface and its thickness from its triangles, and the wireframe.
#pragma once

#include "render/program.hpp"
#include "scene/camera.hpp"

namespace spindrift {

class WaterMeshPass {
 public:
  // The frame must have a mesh.
  void draw(const Frame& frame, const Camera& camera, const RenderSettings& settings, Size size);
  const gl::Texture& surface() const { return surface_; }
  const gl::Texture& thickness() const { return thickness_; }
  const gl::Texture& nearness() const { return nearness_; }
  // Both after draw(). The back is the first surface that is seen from inside.
  const gl::Texture& draw_back();
  void draw_wireframe(const gl::Texture& light, const gl::Texture& scene_nearness);

 private:
  void draw_with(const gl::Program& program, bool with_interfaces) const;

  std::shared_ptr<const SurfaceMesh> mesh_;
  glm::vec4 cut_{0};
  gl::Buffer places_, normals_, facets_;
  gl::Program front_{"water_mesh.vert", "water_mesh.frag"};
  gl::Program add_{"water_mesh.vert", "water_mesh_thickness.frag"};
  gl::Program wires_{"water_mesh.vert", "wireframe.frag"};
  gl::Texture surface_{GL_RGBA32F}, back_{GL_RGBA32F}, thickness_{GL_R32F, GL_LINEAR};
  gl::Texture nearness_{GL_DEPTH_COMPONENT32F}, back_nearness_{GL_DEPTH_COMPONENT32F},
      wire_nearness_{GL_DEPTH_COMPONENT32F};
  gl::Framebuffer target_;
};

}  // namespace spindrift
