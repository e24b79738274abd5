// Where a ray is inside the tank.
struct TankCrossing {
  float enter, leave;
  vec3 enter_normal, leave_normal;  // outwards
};

// Of a box with the tank's centre and axes.
TankCrossing cross_box(vec3 half_size, vec3 origin, vec3 direction) {
  vec3 o = (world_to_tank * vec4(origin, 1.0)).xyz;
  vec3 d = mat3(world_to_tank) * direction;
  vec3 way = mix(vec3(-1.0), vec3(1.0), step(0.0, d));
  vec3 per_d = way / max(abs(d), 1e-9);
  vec3 first = (-way * half_size - o) * per_d;
  vec3 last = (way * half_size - o) * per_d;
  float enter = max(first.x, max(first.y, first.z));
  float leave = min(last.x, min(last.y, last.z));
  return TankCrossing(enter, leave, normalize(-way * step(enter, first)) * mat3(world_to_tank),
                      normalize(way * step(last, vec3(leave))) * mat3(world_to_tank));
}

TankCrossing cross_tank(vec3 origin, vec3 direction) { return cross_box(tank_half, origin, direction); }

bool is_on_glass(vec3 point) {
  vec3 gap = tank_half - abs((world_to_tank * vec4(point, 1.0)).xyz);
  return has_tank && min(gap.x, min(gap.y, gap.z)) < 0.01 * spacing;
}

// A smooth normal would round off the crease where the water meets a wall.
vec3 creased(vec3 smooth_normal, vec3 flat_normal) {
  return normalize(mix(flat_normal, smooth_normal, smoothstep(0.7, 0.9, dot(smooth_normal, flat_normal))) + 1e-9);
}
