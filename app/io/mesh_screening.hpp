// What must be done to a model before Assimp reads it. Assimp takes some files that are cut short
// as whole, counts triangles only after it has made room for them, and reads coordinates as floats,
// which at map coordinates are half a metre apart.
#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>
#include <string>

namespace spindrift {

// These throw an InputError that does not name the file.
void check_triangle_count(std::size_t count);
void check_vertex_number(double vertex, std::size_t count);
glm::dvec3 placed_vertex(const glm::dvec3& vertex, const glm::dmat4& transform);

// `ending` is in lower case. It may move the model towards the origin, and returns the way back.
glm::dvec3 screen_mesh(const std::string& ending, std::string& bytes);

}  // namespace spindrift
