// Rays against a RayScene, of app/render/ray_scene.hpp.
#include "bindings.glsl"

struct Tree {
  uint first_node, first_face;
};

struct Solid {  // a RaySolid
  mat4 world_to_own, world_to_grain;
  vec3 paint;  float index;
  Tree tree;   uint material, skin;
  bool is_sheet;  float highlight;
};

layout(std430, binding = kNodesBuffer) readonly buffer Nodes { uvec4 nodes[]; };  // two to each
layout(std430, binding = kRayFacesBuffer) readonly buffer Faces { uvec4 faces[]; };  // four to each
layout(std430, binding = kRaySolidsBuffer) readonly buffer Solids { Solid solids[]; };
uniform int solid_count;

const uint kNothing = ~0u;

struct Hit {
  float along;
  uint face;
  vec3 weights;  // of its corners
};

// The nearest beyond `from`, if it is nearer than `hit`.
bool trace(Tree tree, vec3 origin, vec3 direction, float from, inout Hit hit) {
  float before = hit.along;
  vec3 rate = mix(vec3(-1.0), vec3(1.0), step(0.0, direction)) / max(abs(direction), 1e-12);
  uint end = nodes[2u * tree.first_node].w;
  for (uint node = 0u; node < end;) {
    uint leaf = 0u;
    while (node < end && leaf == 0u) {
      uvec4 low = nodes[2u * (tree.first_node + node)];
      uvec4 high = nodes[2u * (tree.first_node + node) + 1u];
      vec3 a = (uintBitsToFloat(low.xyz) - origin) * rate;
      vec3 b = (uintBitsToFloat(high.xyz) - origin) * rate;
      vec3 enter = min(a, b);
      vec3 leave = max(a, b);
      bool is_met = max(max(enter.x, enter.y), max(enter.z, from)) <= 1.00001 * min(min(leave.x, leave.y), min(leave.z, hit.along));
      leaf = is_met ? high.w : 0u;
      node = is_met ? node + 1u : low.w;
    }
    // Möller and Trumbore 1997, with a little overlap so that no ray slips between two faces.
    uint first = tree.first_face + leaf / 8u;
    for (uint face = first; face < first + leaf % 8u; ++face) {
      vec3 corner = uintBitsToFloat(faces[4u * face].xyz);
      vec3 u = uintBitsToFloat(faces[4u * face + 1u].xyz) - corner;
      vec3 v = uintBitsToFloat(faces[4u * face + 2u].xyz) - corner;
      vec3 p = cross(direction, v);
      vec3 q = cross(origin - corner, u);
      vec3 found = vec3(dot(origin - corner, p), dot(direction, q), dot(v, q)) / dot(u, p);
      vec3 weights = vec3(1.0 - found.x - found.y, found.xy);
      if (all(greaterThan(weights, vec3(-1e-4))) && found.z > from && found.z < hit.along) hit = Hit(found.z, face, weights);
    }
  }
  return hit.along < before;
}

uint paint_of(uint face) { return faces[4u * face + 3u].w; }

// The face's own, and the smooth one.
void find_normals(Hit hit, out vec3 flat_normal, out vec3 normal) {
  mat3 corners;
  normal = vec3(0.0);
  for (uint k = 0u; k < 3u; ++k) {
    uvec4 corner = faces[4u * hit.face + k];
    corners[k] = uintBitsToFloat(corner.xyz);
    normal += hit.weights[k] * vec3(ivec3(corner.w) << ivec3(22, 12, 2) >> 22);
  }
  flat_normal = normalize(cross(normalize(corners[1] - corners[0] + 1e-15), normalize(corners[2] - corners[0] + 1e-15)) + 1e-12);
  normal = normalize(normal + 1e-3 * flat_normal);
}

// Where a ray meets a solid or the floor. Both normals face the ray, and are zero if it meets neither.
struct Meeting {
  int solid;  // -1 for none
  Hit hit;
  vec3 flat_normal, normal;
};

Meeting meet_solids(vec3 origin, vec3 direction) {
  // The floor counts as a little higher, or it and the foot of a glass would take turns.
  float to_floor = distance_to_floor(origin - vec3(0.0, 0.02 * spacing, 0.0), direction);
  Meeting met = Meeting(-1, Hit(to_floor, 0u, vec3(0.0)), vec3(0.0), vec3(0.0));
  if (met.hit.along < kFar) met.flat_normal.y = met.normal.y = 1.0;
  for (int k = 0; k < solid_count; ++k) {
    mat4 to_own = solids[k].world_to_own;
    if (trace(solids[k].tree, (to_own * vec4(origin, 1.0)).xyz, mat3(to_own) * direction, 0.0, met.hit)) met.solid = k;
  }
  if (met.solid < 0) return met;
  find_normals(met.hit, met.flat_normal, met.normal);
  mat3 to_own = mat3(solids[met.solid].world_to_own);
  met.flat_normal = normalize(met.flat_normal * to_own);
  met.flat_normal = faceforward(met.flat_normal, direction, met.flat_normal);
  met.normal = normalize(met.normal * to_own);
  met.normal = faceforward(met.normal, -met.flat_normal, met.normal);
  return met;
}
