#version 450 core
#include "bindings.glsl"
#include "view.glsl"

layout(std430, binding = kFacesBuffer) readonly buffer Faces { float corners[]; };
layout(std430, binding = kShadingBuffer) readonly buffer Shading { uvec4 shading[]; };  // see ShadedMesh

uniform mat4 local_to_world;
uniform float unit;       // m: the mesh's own
uniform float nearer;     // m: particles are drawn as balls, which would show through a thin wall
uniform vec4 to_model;    // its centre, and that unit, as it was given

layout(location = 0) out vec3 point;
layout(location = 1) out vec3 normal;
layout(location = 2) out vec3 in_model;
layout(location = 3) flat out uint face_paint;
layout(location = 4) out vec3 corner_weights;

void main() {
  int k = 3 * gl_VertexID;
  vec3 own = vec3(corners[k], corners[k + 1], corners[k + 2]);
  uvec4 face = shading[gl_VertexID / 3];
  point = (local_to_world * vec4(unit * own, 1.0)).xyz;
  normal = mat3(local_to_world) * unpackSnorm4x8(face[gl_VertexID % 3]).xyz;
  in_model = to_model.xyz + to_model.w * own;
  face_paint = face.w;
  corner_weights = mat3(1.0)[gl_VertexID % 3];
  gl_Position = world_to_clip * vec4(point + nearer * normalize(eye - point), 1.0);
}
