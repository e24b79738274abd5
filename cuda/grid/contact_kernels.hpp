// What passes between the grid's water and the solids that it touches.
#pragma once

#include "grid/equation_kernels.hpp"
#include "solid/film_kernels.hpp"

namespace spindrift {

// The same friction as SPH's, on the particles within a spacing of a wall, but implicit.
struct RubOnWalls {
  In<Float4> position;
  InOut<Float4> velocity;
  In<Float4> drift;  // with the clearance
  In<SolidView> solids;
  SmoothingKernel kernel;
  Materials materials;
  Reactions reactions;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    if (drift[i].w >= kWallRange * kernel.spacing) return;
    const Material<float> own = materials.of(i);
    const Wetting wetting{kernel, own.viscosity};
    const Vec3f x = position[i].xyz;
    Vec3f& v = velocity[i].xyz;
    for (Index s = 0; s < solids.size; ++s) {
      const SolidView& solid = solids[s];
      if (solid.friction == 0) continue;
      solid.walls_near(x, wetting.range(), solid.start, [&](const WallOf<float>& wall) {
        const auto [pull, grip] =
            reactions.dt * own.viscosity * wetting.touch(solid, wall, x, v).hold;
        const Vec3f change = 1 / (1 + grip) * (pull - grip * v);
        v += change;
        reactions.answer(solid, x, own.mass_ratio * change);
      });
    }
  }
};

// The part of a free body that a node's pressure acts on.
struct NodeContact {
  Vec3f at;          // m: the node
  Vec3f foot;        // m: the body's surface
  Vec3f area;        // cells squared, towards the water
  Vec3f left_out;    // cells cubed: see NodePatches::touch()
  float mass_ratio;  // of its water
};

struct NodePatches {
  NodeView nodes;
  CutView cuts;
  In<Sounding> soundings;
  In<NodeEdges> edges;
  In<float> pressure, clearance;
  In<Quad> lightness;
  Vec3f fall;  // m/s
  FaceFinder faces_of{nodes.cell};

  SPINDRIFT_KERNEL bool may_touch(Index node) const {
    return soundings[node].is_wet() && clearance[node] < kCutRange * nodes.cell;
  }

  // Its area is that by which the body closes the node's edges, so the two keep their momentum. An
  // edge may be less open than the faces say, and the water that this leaves out rests on the body.
  SPINDRIFT_ROUTINE NodeContact touch(Index node, const SolidView& body) const {
    const Vec3f x = CutNodes::place_of(nodes, node);
    if (!body.may_come_within(kCutRange * nodes.cell, x)) return {};
    const NearFaces faces =
        cuts.screens.size > 0 && cuts.screens[node].solid == static_cast<Index>(body.account)
            ? cuts.screens[node].faces
            : faces_of(body, x,
                       cuts.is_screened(node) ? x + nodes.cell * cuts.screens[node].viewpoint : x);
    if (faces.count == 0) return {};
    const Openings own = faces.openings();
    const Openings& all = cuts.openings[node];
    NodeContact contact{x,
                        x + nodes.cell * own.foot(),
                        all.room / max(own.room, kLeastRoom) * own.area(),
                        {},
                        lightness.size > 0 ? 1 / lightness[node].w() : 1};
    const float size = length(contact.area) + 1e-6F;
    const float share = size / (size + length(all.area() - contact.area));
    for (Index way = 0; way < kWays; ++way) {
      const float opening = edges[node].opening[way];
      const Vec3f more = share * (opening - all.edge[way]) * heading_of(way);
      contact.area += more;
      contact.left_out += (opening > 0 ? 0.5F : 1) * sign_of(way) * more;
    }
    return contact;
  }

  // As ParticlePatches.
  template <class Visit>
  SPINDRIFT_KERNEL void operator()(Index node, const FilmSetting& all, Visit visit) const {
    for (Index k = 0; may_touch(node) && k < all.films.size; ++k) {
      Film& film = all.films[k];
      const NodeContact contact = touch(node, all.solids[film.solid]);
      if (dot(contact.area, contact.area) == 0) continue;
      const Vec3f area =
          kParticlesPerCell * faces_of.per_cell * film.frame.turn_to_local(contact.area);
      const float head = nodes.cell * pressure[node] / (contact.mass_ratio * length(fall));
      visit(film, WetPatch{film.frame.to_local(contact.at), area, 1, 1, head, contact.mass_ratio});
    }
  }
};

struct PressOnBodies {
  // A body answers a step late, and would bob ever higher. So it is given the pressure where it
  // will be in this many steps: one makes up for the delay, and the rest for that of its ballast.
  static constexpr float kAhead = 1.5F;

  NodePatches patches;
  In<SolidView> solids;
  Reactions reactions;
  float share;  // of the push that is kept; see StepContext::elapsed

  SPINDRIFT_KERNEL void operator()(Index node) const {
    for (Index s = 0; patches.may_touch(node) && s < solids.size; ++s) {
      const SolidView& body = solids[s];
      if (body.account < 0) continue;
      const auto [at, foot, area, left_out, mass_ratio] = patches.touch(node, body);
      if (mass_ratio == 0) continue;
      const Vec3f weight = mass_ratio * patches.fall;
      const Vec3f travel = reactions.dt * patches.faces_of.per_cell * body.velocity_at(at);
      const float ahead = body.body >= 0 ? kAhead : 0;
      const Vec3f push = (patches.pressure[node] + ahead * dot(weight, travel)) * area +
                         Vec3f{left_out.x * weight.x, left_out.y * weight.y, left_out.z * weight.z};
      reactions.answer(body, at, share * kParticlesPerCell * push);
      reactions.wet(body, foot, unit_vector(area),
                    mass_ratio * kParticlesPerCell / 2 * length(area));
    }
  }
};

}  // namespace spindrift
