#include "io/gltf_file.hpp"

#include <fmt/core.h>
#include <tiny_gltf.h>

#include <glm/gtc/color_space.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "io/mesh_screening.hpp"
#include "io/number_stream.hpp"
#include "io/scanning.hpp"
#include "io/text.hpp"

namespace spindrift {
namespace {

// tinygltf decodes a URI as if it were a web form's, and so makes a space of a plus sign.
std::string with_its_pluses(const std::string& name, void* /*unused*/) {
  const Path path(name);
  std::string other = path.filename();
  std::replace(other.begin(), other.end(), ' ', '+');
  std::error_code ignored;
  return exists(path, ignored) ? path : path.parent_path() / other;
}

tinygltf::Model load_gltf(const Path& path, std::string_view bytes) {
  tinygltf::TinyGLTF loader;
  // A picture is kept as its file's bytes.
  loader.SetImageLoader(
      [](tinygltf::Image* image, int, std::string*, std::string*, int, int,
         const unsigned char* data, int length, void*) {
        if (image->bufferView < 0) image->image.assign(data, data + length);
        return true;
      },
      nullptr);
  loader.SetFsCallbacks({tinygltf::FileExists, with_its_pluses, tinygltf::ReadWholeFile,
                         tinygltf::WriteWholeFile, nullptr});
  tinygltf::Model model;
  std::string error;
  std::string warning;
  const auto size = static_cast<unsigned>(bytes.size());
  const bool is_read =
      bytes.starts_with("glTF")
          ? loader.LoadBinaryFromMemory(&model, &error, &warning,
                                        reinterpret_cast<const unsigned char*>(bytes.data()), size,
                                        path.parent_path())
          : loader.LoadASCIIFromString(&model, &error, &warning, bytes.data(), size,
                                       path.parent_path());
  for (const std::string& extension : model.extensionsRequired) {
    if (extension.ends_with("_compression"))
      throw InputError(fmt::format("uses {}; export it without compression", excerpt(extension)));
  }
  if (!is_read) throw InputError("is damaged, cut short or lacks a file: " + excerpt(error));
  return model;
}

template <class Part>
const Part& part_of(const std::vector<Part>& all, int number) {
  if (number < 0 || number >= std::ssize(all))
    throw InputError(fmt::format("is damaged: it names part {} of {}", number, all.size()));
  return all[static_cast<std::size_t>(number)];
}

NumberType component_type(int code) {
  constexpr std::array kNames{"int8", "uint8", "int16", "uint16", "int32", "uint32", "float32"};
  const auto place = static_cast<std::size_t>(code - TINYGLTF_COMPONENT_TYPE_BYTE);
  return NumberType::called(place < kNames.size() ? kNames.at(place) : std::to_string(code));
}

std::vector<double> numbers_in_view(const tinygltf::Model& model, int view_number,
                                    std::size_t offset, int component, std::size_t count,
                                    std::size_t width) {
  const tinygltf::BufferView& view = part_of(model.bufferViews, view_number);
  const std::vector<unsigned char>& data = part_of(model.buffers, view.buffer).data;
  const NumberType type = component_type(component);
  NumberStream stream{{reinterpret_cast<const char*>(data.data()), data.size()}, false, false};
  constexpr NumberType kByte{NumberType::natural, 1};
  stream.skip(kByte, view.byteOffset);
  stream.rest = stream.rest.substr(0, view.byteLength);
  stream.skip(kByte, offset);
  std::vector<double> numbers;
  for (std::size_t k = 0; k < count; ++k) {
    if (k > 0 && view.byteStride > 0) stream.skip(kByte, view.byteStride - width * type.size);
    for (std::size_t part = 0; part < width; ++part) numbers.push_back(stream.take(type));
  }
  return numbers;
}

// A sparse accessor has some elements replaced. A normalised one's whole numbers stand for -1 to 1.
std::vector<double> numbers_in(const tinygltf::Model& model, int number, std::size_t width) {
  const tinygltf::Accessor& accessor = part_of(model.accessors, number);
  check_triangle_count(accessor.count / 3);
  std::vector<double> numbers =
      accessor.bufferView < 0 ? std::vector<double>(accessor.count * width)
                              : numbers_in_view(model, accessor.bufferView, accessor.byteOffset,
                                                accessor.componentType, accessor.count, width);
  if (const auto& sparse = accessor.sparse; sparse.isSparse) {
    const auto count = static_cast<std::size_t>(sparse.count);
    const std::vector<double> places = numbers_in_view(
        model, sparse.indices.bufferView, static_cast<std::size_t>(sparse.indices.byteOffset),
        sparse.indices.componentType, count, 1);
    const std::vector<double> values = numbers_in_view(
        model, sparse.values.bufferView, static_cast<std::size_t>(sparse.values.byteOffset),
        accessor.componentType, count, width);
    for (std::size_t k = 0; k < count; ++k) {
      if (places[k] >= 0 && places[k] < static_cast<double>(accessor.count))
        std::copy_n(&values[k * width], width,
                    &numbers[static_cast<std::size_t>(places[k]) * width]);
    }
  }
  if (const auto [kind, size] = component_type(accessor.componentType);
      accessor.normalized && kind != NumberType::real) {
    const double most =
        std::ldexp(kind == NumberType::whole ? 0.5 : 1, 8 * static_cast<int>(size)) - 1;
    for (double& value : numbers) value = std::max(value / most, -1.0);
  }
  return numbers;
}

using Pictures = std::vector<std::optional<Skin::Picture>>;  // by image

// Only those that give a base colour.
Pictures add_pictures(const tinygltf::Model& model, Skin& skin) {
  Pictures pictures(model.images.size());
  for (const tinygltf::Material& material : model.materials) {
    const int texture = material.pbrMetallicRoughness.baseColorTexture.index;
    const int source = texture < 0 ? -1 : part_of(model.textures, texture).source;
    if (source < 0) continue;
    const tinygltf::Image& image = part_of(model.images, source);
    std::span<const unsigned char> bytes = image.image;
    if (image.bufferView >= 0) {
      const tinygltf::BufferView& view = part_of(model.bufferViews, image.bufferView);
      bytes = part_of(model.buffers, view.buffer).data;
      bytes = bytes.subspan(std::min(view.byteOffset, bytes.size()));
      bytes = bytes.first(std::min(view.byteLength, bytes.size()));
    }
    std::optional<Skin::Picture>& picture = pictures[static_cast<std::size_t>(source)];
    if (!picture)
      picture = skin.add_picture({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
  }
  return pictures;
}

// A primitive's base colour: its material's, times its vertices', times its picture's.
class BaseColour {
 public:
  BaseColour(const tinygltf::Model& model, const tinygltf::Primitive& primitive,
             const Pictures& pictures) {
    const auto& attributes = primitive.attributes;
    if (const auto given = attributes.find("COLOR_0"); given != attributes.end()) {
      width_ = part_of(model.accessors, given->second).type == TINYGLTF_TYPE_VEC4 ? 4 : 3;
      colours_ = numbers_in(model, given->second, width_);
      factor_ = glm::dvec3(1);
    }
    if (primitive.material < 0) return;
    const auto& own = part_of(model.materials, primitive.material).pbrMetallicRoughness;
    factor_ =
        own.baseColorFactor.size() < 3 ? glm::dvec3(1) : glm::make_vec3(own.baseColorFactor.data());
    const auto given = attributes.find(fmt::format("TEXCOORD_{}", own.baseColorTexture.texCoord));
    if (own.baseColorTexture.index < 0 || given == attributes.end()) return;
    places_ = numbers_in(model, given->second, 2);
    if (const int source = part_of(model.textures, own.baseColorTexture.index).source; source >= 0)
      picture_ = part_of(pictures, source);
  }

  Index paint(const std::array<std::size_t, 3>& vertices, Skin& skin) const {
    if (!factor_) return 0;
    glm::dvec3 mean(0);
    std::array<glm::vec2, 3> places{};
    for (std::size_t k = 0; const std::size_t vertex : vertices) {
      mean += (width_ * vertex < colours_.size() ? glm::make_vec3(&colours_[width_ * vertex])
                                                 : glm::dvec3(1)) /
              3.0;
      places.at(k++) =
          2 * vertex < places_.size() ? glm::make_vec2(&places_[2 * vertex]) : glm::dvec2(0);
    }
    return skin.paint(glm::convertLinearToSRGB(*factor_ * mean), picture_, places);
  }

 private:
  std::optional<glm::dvec3> factor_;  // linear
  std::optional<Skin::Picture> picture_;
  std::vector<double> colours_, places_;  // by vertex
  std::size_t width_ = 3;                 // of a colour
};

void add_faces(const tinygltf::Model& model, const tinygltf::Primitive& primitive,
               const glm::dmat4& transform, const Pictures& pictures, PaintedFaces& to) {
  const auto position = primitive.attributes.find("POSITION");
  if (primitive.mode < TINYGLTF_MODE_TRIANGLES || position == primitive.attributes.end()) return;
  const std::vector<double> places = numbers_in(model, position->second, 3);
  const bool has_indices = primitive.indices >= 0;
  const std::vector<double> indices =
      has_indices ? numbers_in(model, primitive.indices, 1) : std::vector<double>();
  const std::size_t vertices = places.size() / 3;
  const BaseColour colour(model, primitive, pictures);
  const auto vertex_at = [&](std::size_t k) {
    const double vertex = has_indices ? indices[k] : static_cast<double>(k);
    check_vertex_number(vertex, vertices);
    return static_cast<std::size_t>(vertex);
  };
  const auto corner = [&](std::size_t vertex) {
    return placed_vertex(glm::make_vec3(&places[3 * vertex]), transform);
  };
  const std::size_t step = primitive.mode == TINYGLTF_MODE_TRIANGLES ? 3 : 1;
  for (std::size_t k = 0; k + 2 < (has_indices ? indices.size() : vertices); k += step) {
    const std::size_t swap = primitive.mode == TINYGLTF_MODE_TRIANGLE_STRIP ? k % 2 : 0;
    const std::array own{vertex_at(primitive.mode == TINYGLTF_MODE_TRIANGLE_FAN ? 0 : k),
                         vertex_at(k + 1 + swap), vertex_at(k + 2 - swap)};
    to.faces.push_back(
        {{corner(own[0]), corner(own[1]), corner(own[2])}, colour.paint(own, to.skin)});
  }
  check_triangle_count(to.faces.size());
}

glm::dmat4 transform_of_node(const tinygltf::Node& node) {
  if (node.matrix.size() == 16) return glm::make_mat4(node.matrix.data());
  glm::dmat4 all(1);
  if (node.translation.size() == 3)
    all = glm::translate(all, glm::make_vec3(node.translation.data()));
  if (const std::vector<double>& q = node.rotation; q.size() == 4)
    all *= glm::mat4_cast(glm::dquat(q[3], q[0], q[1], q[2]));
  return node.scale.size() == 3 ? glm::scale(all, glm::make_vec3(node.scale.data())) : all;
}

}  // namespace

PaintedFaces gltf_faces(const Path& path, std::string_view bytes) {
  const tinygltf::Model model = load_gltf(path, bytes);
  PaintedFaces faces;
  if (model.scenes.empty()) return faces;
  const Pictures pictures = add_pictures(model, faces.skin);
  std::vector<std::pair<int, glm::dmat4>> waiting;
  for (const int root : part_of(model.scenes, std::max(model.defaultScene, 0)).nodes)
    waiting.emplace_back(root, 1);
  for (std::size_t visits = 1; !waiting.empty(); ++visits) {
    if (visits > model.nodes.size()) throw InputError("is damaged: a node has two parents");
    const tinygltf::Node& node = part_of(model.nodes, waiting.back().first);
    const glm::dmat4 transform = waiting.back().second * transform_of_node(node);
    waiting.pop_back();
    for (const int child : node.children) waiting.emplace_back(child, transform);
    if (node.mesh < 0) continue;
    for (const tinygltf::Primitive& primitive : part_of(model.meshes, node.mesh).primitives)
      add_faces(model, primitive, transform, pictures, faces);
  }
  return faces;
}

}  // namespace spindrift
