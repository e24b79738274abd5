#version 450 core
#include "view.glsl"
#include "water_mesh.glsl"
#include "tank.glsl"

uniform bool with_interfaces;

layout(location = 0) out vec3 point;
layout(location = 1) out vec3 normal;
layout(location = 2) out vec3 nearness_to_corners;

void main() {
  uvec4 facet = facets[gl_VertexID / 3];
  mat3 corners = mat3(place_of(facet.x), place_of(facet.y), place_of(facet.z));
  vec3 flat_normal = normalize(cross(corners[1] - corners[0], corners[2] - corners[0]) / (spacing * spacing) + 1e-12);
  point = corners[gl_VertexID % 3];
  normal = creased(normal_of(facet[gl_VertexID % 3]), flat_normal);
  if (is_on_glass(corners * vec3(1.0 / 3.0))) normal = flat_normal;
  nearness_to_corners = vec3(equal(ivec3(gl_VertexID % 3), ivec3(0, 1, 2)));
  gl_Position = with_interfaces || is_free_surface(facet) ? world_to_clip * vec4(point, 1.0) : vec4(0.0);
}
