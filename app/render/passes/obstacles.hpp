// Solids: lit, as depth alone, or as a film of glass. They draw into the current target.
#pragma once

#include "render/passes/meshes.hpp"
#include "render/skins.hpp"

namespace spindrift {

class ObstaclePass {
 public:
  // Once a picture. `highlighted` is an obstacle.
  void load(const Frame& frame, std::optional<std::size_t> highlighted);
  const Skins& skins() const { return skins_; }

  // These two leave out glass, which rays find.
  void draw(const Frame& frame) const;
  void draw_depth(const Frame& frame) const;
  void draw_glass_depth(const Frame& frame) const;
  // See shaders/glass_film.frag.
  void draw_glass_film(const Frame& frame, bool is_for_sun) const;

 private:
  struct Programs {
    gl::Program shape, mesh, terrain;
  };

  void draw_one(const Programs& programs, const FrameObstacle& solid, const Stage& stage,
                bool is_highlighted) const;
  void draw_all(const Programs& programs, const Frame& frame, bool of_glass) const;

  MeshPass meshes_;
  Skins skins_;
  std::optional<std::size_t> highlighted_;
  Programs lit_{{"obstacle.vert", "obstacle.frag"},
                {"mesh.vert", "mesh.frag"},
                {"terrain.vert", "terrain.frag"}};
  Programs depth_{
      {"obstacle.vert", "span.frag"}, {"mesh.vert", "span.frag"}, {"terrain.vert", "span.frag"}};
  Programs film_{{"obstacle.vert", "glass_film.frag"},
                 {"mesh.vert", "glass_film.frag"},
                 {"terrain.vert", "glass_film.frag"}};
};

}  // namespace spindrift
