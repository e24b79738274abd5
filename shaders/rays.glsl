// Light through water and glass. A ray splits wherever the medium changes. The stronger part goes
// on, and the three strongest others wait their turn; a weaker one sees only the sky.
//
// Water never fits a solid exactly, and the least gap between them would be a mirror. So water's
// own surface is passed over where it lies on a solid, and a ray that leaves glass asks what is a
// little way beyond it.
#include "bindings.glsl"
#include "view.glsl"
#include "material.glsl"
#include "medium.glsl"
#include "tank.glsl"
#include "trace.glsl"
#include "fine_detail.glsl"

layout(binding = kSceneNearnessUnit) uniform sampler2D scene_nearness;
layout(binding = kGlassUnit) uniform sampler2D glass_nearness;
uniform int most_rays;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 colour;  // and coverage

// A medium is a fluid's number, air, or a solid's number after those.
const uint kAir = 15u, kFirstSolid = 16u;

struct Ray {
  vec3 origin, direction, weight;
  uint medium;
  vec3 wall;  // the normal of the solid that it starts from, or zero
};

// Of the water's surface. The normals point out of the water.
struct Crossing {
  float along;  // kFar for none
  vec3 flat_normal, normal;
  uint beyond;
};

// The shader that includes this finds the water, in its own way.
Crossing next_crossing(Ray ray, Meeting ahead, bool is_from_eye);
uint medium_beside(vec3 point, vec3 normal);
float index_of_fluid(uint fluid, vec3 point);

// Water that faces a wall lies on it from further away than water that faces from it, which may be
// a film.
bool lies_on(vec3 wall, float gap, vec3 outward, float tolerance) {
  float facing = dot(outward, wall);
  return abs(facing) > 0.6 && gap < (facing < 0.0 ? 0.9 : tolerance) * spacing;
}

bool lies_on_a_solid(Ray ray, Meeting ahead, float along, vec3 outward, float tolerance) {
  return lies_on(ray.wall, along * dot(ray.direction, ray.wall), outward, tolerance) ||
         lies_on(ahead.flat_normal, (along - ahead.hit.along) * dot(ray.direction, ahead.flat_normal), outward, tolerance);
}

float index_in(uint medium, vec3 point, int channel) {
  if (medium == kAir) return 1.0;
  return dispersed(medium < kAir ? index_of_fluid(medium, point) : solids[medium - kFirstSolid].index, channel);
}

float strength(Ray ray) { return ray.weight.r + ray.weight.g + ray.weight.b; }

// A guess at what a ray would have found.
vec3 guess_for(Ray ray, vec3 lighting) {
  Passage passage = Passage(vec3(1.0), vec3(0.0));
  pass_layer(passage, fluid_optics[ray.medium < kAir ? ray.medium : 0u], ray.medium < kAir ? 6.0 * spacing : 0.0, lighting);
  return ray.weight * (passage.glow + passage.left * rough_environment(ray.origin, ray.direction, ray.medium == kAir ? 1.0 : 4.0));
}

vec3 light_from(Meeting met, vec3 point, vec3 direction) {
  Solid solid = solids[met.solid];
  uint paint = paint_of(met.hit.face);
  float height = dot(uintBitsToFloat(faces[4u * met.hit.face + 3u].xyz), met.hit.weights);
  Finish finish = finish_of(solid.material, solid.paint, (solid.world_to_grain * vec4(point, 1.0)).xyz);
  finish = finish_of_face(finish, paint, solid.skin, met.hit.weights);
  if (paint >> 24 == kGround)
    finish = Finish(kPaint, with_flood_map(ground_albedo(height, unpackUnorm2x16(paint).x, met.normal), point.xz), 0.05);
  if (paint >> 24 == kGroundSide) finish = Finish(kPaint, strata_albedo(height), 0.05);
  return light_from_solid(finish, point, paint >> 24 == kGroundSide ? met.flat_normal : met.normal, direction, solid.highlight);
}

// Where one medium ends and another begins. The normals face the ray.
struct Boundary {
  vec3 point, flat_normal, normal;
  uint beyond;
  int solid;  // -1 for the water's surface
};

Boundary of_glass(Ray ray, Meeting met) {
  Boundary boundary = Boundary(ray.origin + met.hit.along * ray.direction, met.flat_normal, met.normal, kFirstSolid + uint(met.solid), met.solid);
  if (ray.medium == boundary.beyond || solids[met.solid].is_sheet) boundary.beyond = medium_beside(boundary.point, -met.normal);
  return boundary;
}

Boundary of_water(Ray ray, Crossing water, bool is_from_eye) {
  vec3 point = ray.origin + water.along * ray.direction;
  float side = dot(water.flat_normal, ray.direction) < 0.0 ? 1.0 : -1.0;
  vec3 normal = is_from_eye && side > 0.0 ? with_fine_detail(point, water.normal, uv) : water.normal;
  return Boundary(point, side * water.flat_normal, side * normal, water.beyond, -1);
}

// Leaves the refracted part in `ray`, and returns the reflected one.
Ray split(inout Ray ray, Boundary at, int channel) {
  vec3 normal = dot(at.normal, ray.direction) < 0.0 ? at.normal : at.flat_normal;
  float before = index_in(ray.medium, at.point + 0.5 * spacing * normal, channel);
  float after = index_in(at.beyond, at.point - 0.5 * spacing * normal, channel);
  float cosine = -dot(ray.direction, normal);
  float share = reflectance(cosine, after / before);
  if (at.solid >= 0 && solids[at.solid].is_sheet) {  // two faces, with light going to and fro between
    float glass = solids[at.solid].index;
    float first = reflectance(cosine, glass / before);
    float second = reflectance(-dot(refract(ray.direction, normal, before / glass), normal), after / glass);
    share = max(first, second) < 1.0 ? (first + second - 2.0 * first * second) / (1.0 - first * second) : 1.0;
  }
  vec3 wall = at.solid >= 0 ? at.flat_normal : vec3(0.0);
  vec3 clearance = max(2e-3 * spacing, 4e-7 * distance(at.point, eye)) * at.flat_normal;
  Ray mirrored = Ray(at.point + clearance, reflect(ray.direction, normal), share * ray.weight, ray.medium, wall);
  // A smooth normal can send it through its own face.
  mirrored.direction = normalize(mirrored.direction + max(0.02 - dot(mirrored.direction, at.flat_normal), 0.0) * at.flat_normal);
  vec3 tint = at.solid >= 0 ? sqrt(from_srgb(solids[at.solid].paint)) : vec3(1.0);
  vec3 onward = refract(ray.direction, normal, before / after) + 1e-6 * ray.direction;
  onward = normalize(onward - max(0.002 + dot(onward, at.flat_normal), 0.0) * at.flat_normal);
  ray = Ray(at.point - clearance, onward, (1.0 - share) * tint * ray.weight, at.beyond, -wall);
  return mirrored;
}

void put_stronger_first(inout Ray one, inout Ray other) {
  Ray first = one;
  if (strength(other) <= strength(one)) return;
  one = other;
  other = first;
}

vec3 follow(Ray ray, int channel) {
  const float kFaint = kIsLow ? 0.25 : 0.015;
  Ray waiting[3];
  for (int k = 0; k < 3; ++k) waiting[k] = Ray(eye, forward, vec3(0.0), kAir, vec3(0.0));
  vec3 lighting = daylight(vec3(0.0, 1.0, 0.0), vec3(0.5), 1.0);
  bool has_been_wet = is_eye_wet;
  vec3 sum = vec3(0.0);
  for (int count = 0; strength(ray) > 0.0; ++count) {
    Ray spent = ray;
    ray.weight = vec3(0.0);
    if (count < most_rays && strength(spent) > kFaint) {
      ray = spent;
      spent.weight = vec3(0.0);
      Meeting met = meet_solids(ray.origin, ray.direction);
      Crossing water = Crossing(kFar, vec3(0.0), vec3(0.0), kAir);
      if (ray.medium <= kAir) water = next_crossing(ray, met, count == 0);
      float along = min(water.along, met.hit.along);
      float path = ray.medium < kAir && (kHasSea || along < kFar) ? min(along, 10.0 * stage_size) : 0.0;
      Passage passage = pass_through(ray.origin, ray.direction, path, path, lighting);
      sum += ray.weight * passage.glow;
      ray.weight *= passage.left;

      if (water.along < kFar || (met.solid >= 0 && solids[met.solid].material == kGlass)) {
        Boundary boundary = water.along < kFar ? of_water(ray, water, count == 0) : of_glass(ray, met);
        bool is_first_water = !has_been_wet && boundary.beyond < kAir;
        spent = split(ray, boundary, channel);
        // Deeper in, glints are too small for a pixel, and would be fireflies.
        if (count == 0 || is_first_water) {
          float sun_share = sun_visibility(boundary.point, boundary.normal);
          Lamplight lamps = lamplight(boundary.point, boundary.normal, spent.direction, kWaterGloss);
          if (count == 0 || boundary.solid < 0) sum += spent.weight * (sun_share * sun_glint(spent.direction, kWaterGloss) + lamps.glints);
          if (count == 0 && boundary.solid >= 0) sum += 0.12 * solids[boundary.solid].highlight * ray.weight;
          lighting = light_into(boundary.point, boundary.normal, sun_share) + lamps.matt;
          has_been_wet = has_been_wet || is_first_water;
        }
        put_stronger_first(ray, spent);
        for (int k = 0; k < 3; ++k) put_stronger_first(waiting[k], spent);
      } else {
        sum += ray.weight * (met.solid < 0 ? environment(ray.origin, ray.direction)
                                           : light_from(met, ray.origin + along * ray.direction, ray.direction));
        ray.weight = vec3(0.0);
      }
    }
    sum += guess_for(spent, lighting);
    if (strength(ray) > 0.0) continue;
    ray = waiting[0];
    waiting[0] = waiting[1];
    waiting[1] = waiting[2];
    waiting[2].weight = vec3(0.0);
  }
  return sum;
}

void main() {
  float solid = textureLod(scene_nearness, uv, 0.0).r;
  float water = texelFetch(surface, ivec2(gl_FragCoord.xy), 0).w;
  bool has_glass = textureLod(glass_nearness, uv, 0.0).r > solid;
  float cover = is_eye_wet || has_glass ? 1.0 : water > solid ? share_beside_sea(point_at(uv, water)) : 0.0;
  uint medium = is_eye_wet ? medium_beside(eye, vec3(0.0)) : kAir;
  colour = vec4(0.0, 0.0, 0.0, cover);
  for (int k = 0; k < colour_count(); ++k)
    colour.rgb += cover * follow(Ray(eye, normalize(ray_through(uv)), ceil(cover) * colour_mask(k), medium, vec3(0.0)), k);
}
