// VTK's XML formats. An array is text or bytes, in place or appended, and may be compressed.
#include <fmt/core.h>
#include <zlib.h>

#include <deque>
#include <pugixml.hpp>

#include "io/base64.hpp"
#include "io/scanning.hpp"
#include "io/text.hpp"
#include "io/vtk_points.hpp"

namespace spindrift {
namespace {

class XmlArrays {
 public:
  // Appended bytes are no XML, so they are cut out before the rest is parsed.
  explicit XmlArrays(std::string_view bytes) {
    std::string text(bytes.substr(0, bytes.find('_', bytes.find("<AppendedData"))));
    if (text.size() < bytes.size()) {
      appended_ = bytes.substr(text.size() + 1);
      text += "</AppendedData></VTKFile>";
    }
    if (const pugi::xml_parse_result result = document_.load_buffer(text.data(), text.size());
        !result)
      throw InputError(fmt::format("is damaged or cut short, at byte {}: {}", result.offset,
                                   result.description()));
    if (!root()) throw InputError("is XML, but not VTK's");
    compressor_ = root().attribute("compressor").value();
    if (!compressor_.empty() && compressor_ != "vtkZLibDataCompressor")
      throw InputError(fmt::format("is compressed by {}; save it with ZLib, or with no compressor",
                                   excerpt(compressor_)));
    size_type_ = NumberType::called(root().attribute("header_type").as_string("UInt32"));
    is_big_endian_ = std::string_view(root().attribute("byte_order").value()) == "BigEndian";
  }

  pugi::xml_node root() const { return document_.child("VTKFile"); }

  VtkArray read(const pugi::xml_node& node, std::size_t points) {
    const std::string_view format = node.attribute("format").value();
    VtkArray array{node.attribute("Name").value(),
                   node.attribute("NumberOfComponents").as_uint(1),
                   NumberType::called(node.attribute("type").value()),
                   {node.child_value(), format == "ascii", is_big_endian_}};
    if (array.numbers.is_text) return array;
    std::string_view stored = array.numbers.rest;
    if (format == "appended")
      stored = appended_.substr(
          std::min<std::size_t>(node.attribute("offset").as_ullong(), appended_.size()));
    const std::string_view encoding = root().child("AppendedData").attribute("encoding").value();
    if (format != "appended" || encoding != "raw")
      stored = decoded_.emplace_back(from_base64(stored));
    array.numbers.rest = unpack(stored, points * std::min<std::size_t>(array.width, 3) * 8);
    return array;
  }

 private:
  std::size_t take_size(std::string_view& stored) const {
    const std::size_t size = whole_number_at(stored, 0, size_type_.size, is_big_endian_);
    stored.remove_prefix(size_type_.size);
    return size;
  }

  // Its header has the count of bytes; or of blocks, their whole sizes, and their packed ones.
  std::string_view unpack(std::string_view stored, std::size_t most) {
    const std::size_t count = take_size(stored);
    if (compressor_.empty()) return stored.substr(0, count);
    const std::size_t usual = take_size(stored);
    const std::size_t last = take_size(stored);
    if (count > stored.size() / size_type_.size) refuse_as_cut_short();
    std::string_view blocks = stored.substr(count * size_type_.size);
    std::string& bytes = decoded_.emplace_back();
    for (std::size_t k = 0; k < count; ++k) {
      const std::string_view packed = blocks.substr(0, take_size(stored));
      blocks.remove_prefix(packed.size());
      uLongf size = k + 1 == count && last > 0 ? last : usual;
      if (size > kMostShrinking * packed.size() || bytes.size() + size > most)
        throw InputError("has a compressed array that is larger than its points need");
      const std::size_t start = bytes.size();
      bytes.resize(start + size);
      if (uncompress(reinterpret_cast<Bytef*>(&bytes[start]), &size,
                     reinterpret_cast<const Bytef*>(packed.data()), packed.size()) != Z_OK)
        throw InputError("has a compressed array that is damaged or cut short");
      bytes.resize(start + size);
    }
    return bytes;
  }

  pugi::xml_document document_;
  std::string_view appended_, compressor_;
  NumberType size_type_{};
  bool is_big_endian_ = false;
  std::deque<std::string> decoded_;
};

}  // namespace

void read_xml_vtk(std::string_view bytes, const std::function<bool(std::string_view)>& is_wanted,
                  const VisitVtkPiece& visit) {
  XmlArrays file(bytes);
  const std::string_view kind = file.root().attribute("type").value();
  if (!is_among(kind, "UnstructuredGrid PolyData"))
    throw InputError(
        fmt::format("holds a \"{}\", but must be one frame's .vtu or .vtp", excerpt(kind)));
  const pugi::xml_node data = file.root().child(std::string(kind).c_str());
  for (const pugi::xml_node& piece : data.children("Piece")) {
    const std::size_t count = piece.attribute("NumberOfPoints").as_uint();
    if (count == 0) continue;
    std::vector arrays{file.read(piece.child("Points").child("DataArray"), count)};
    for (const pugi::xml_node& node : piece.child("PointData").children("DataArray")) {
      if (is_wanted(node.attribute("Name").value())) arrays.push_back(file.read(node, count));
    }
    visit(count, arrays);
  }
}

}  // namespace spindrift
