// The built-in scenes, as a grid of thumbnails.
#include <bit>

#include "io/embedded.hpp"
#include "io/png.hpp"
#include "scene/scene_reader.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

// Dark, if the scene has none yet.
const gl::Texture& thumbnail_of(Interface& interface, const std::string& name) {
  const auto [entry, is_new] = interface.thumbnails.try_emplace(name, GL_RGB8, GL_LINEAR);
  gl::Texture& texture = entry->second;
  if (!is_new) return texture;
  const std::string_view bytes = find_embedded(embedded_thumbnails(), name + ".jpg").value_or("");
  const Image image = decode_picture(bytes).value_or(Image{{1, 1}, {20, 24, 31}});
  texture.resize(image.size);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glTextureSubImage2D(texture.id(), 0, 0, 0, image.size.width, image.size.height, GL_RGB,
                      GL_UNSIGNED_BYTE, image.rgb.data());
  return texture;
}

// Dear ImGui's handle is a pointer in some versions and a number in others.
ImTextureID handle_of(const gl::Texture& texture) {
  return std::bit_cast<ImTextureID>(std::uintptr_t{texture.id()});
}

}  // namespace

bool gallery(Interface& interface, float height) {
  bool has_chosen = false;
  ImGui::BeginChild("gallery", {0, height});
  const float gap = em(0.4F);
  const float room = ImGui::GetContentRegionAvail().x + gap;
  const int columns = std::max(1, static_cast<int>(room / em(8)));
  const float width = std::floor(room / static_cast<float>(columns) - gap);
  const ImVec2 card(width, std::floor(width * 9 / 16));
  for (int k = 0; const std::string& name : built_in_scene_names()) {
    if (k++ % columns != 0) ImGui::SameLine(0, gap);
    if (ImGui::InvisibleButton(name.c_str(), card))
      has_chosen = interface.sandbox.opener.open(name);
    interface.gui.mark("menu." + name);
    const ImVec2 low = ImGui::GetItemRectMin();
    const ImVec2 high = ImGui::GetItemRectMax();
    ImDrawList& pen = *ImGui::GetWindowDrawList();
    pen.AddImageRounded(handle_of(thumbnail_of(interface, name)), low, high, {0, 0}, {1, 1},
                        IM_COL32_WHITE, em(0.3F));
    pen.AddRectFilledMultiColor({low.x, high.y - em(2)}, high, 0, 0, theme::kInk, theme::kInk);
    pen.AddText({low.x + em(0.35F), high.y - em(1.2F)}, theme::kText, as_title(name).c_str());
    if (ImGui::IsItemHovered() || name == interface.sandbox.scene().source)
      pen.AddRect(low, high, theme::kAccent, em(0.3F), 0, em(0.13F));
    if (ImGui::IsItemHovered()) widgets::tooltip(built_in_description(name));
  }
  ImGui::EndChild();
  interface.gui.mark("gallery");
  return has_chosen;
}

}  // namespace spindrift::panels
