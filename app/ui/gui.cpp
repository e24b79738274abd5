#include "ui/gui.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <glm/geometric.hpp>

#include "io/embedded.hpp"

namespace spindrift {
namespace {

ImVec4 colour(ImU32 packed, float alpha = 1) {
  ImVec4 value = ImGui::ColorConvertU32ToFloat4(packed);
  value.w = alpha;
  return value;
}

ImGuiStyle make_style() {
  ImGuiStyle style;
  style.WindowPadding = {14, 12};
  style.FramePadding = {8, 4};
  style.ItemSpacing = {8, 6};
  style.ItemInnerSpacing = {4, 4};
  style.WindowRounding = style.PopupRounding = 8;
  style.FrameRounding = style.ChildRounding = 5;
  style.GrabRounding = 3;
  style.ScrollbarSize = 9;
  style.WindowBorderSize = style.PopupBorderSize = 0;

  const auto paint = [&](std::initializer_list<ImGuiCol> parts, ImVec4 value) {
    for (const ImGuiCol part : parts) style.Colors[part] = value;
  };
  paint({ImGuiCol_Text}, colour(theme::kText));
  paint({ImGuiCol_TextDisabled}, colour(theme::kMuted));
  paint({ImGuiCol_WindowBg}, colour(IM_COL32(20, 24, 31, 255), 0.92F));
  paint({ImGuiCol_PopupBg}, colour(IM_COL32(29, 34, 43, 255)));
  paint({ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg}, {0, 0, 0, 0});
  paint({ImGuiCol_FrameBg, ImGuiCol_Button}, colour(IM_COL32_WHITE, 0.07F));
  paint({ImGuiCol_Border, ImGuiCol_Separator}, colour(IM_COL32_WHITE, 0.09F));
  paint({ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered},
        colour(IM_COL32_WHITE, 0.14F));
  paint({ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_Header,
         ImGuiCol_TextSelectedBg},
        colour(theme::kAccent, 0.3F));
  paint({ImGuiCol_CheckMark}, colour(theme::kAccent));
  paint({ImGuiCol_ModalWindowDimBg}, {0, 0, 0, 0.35F});
  return style;
}

void load_fonts(float pixels) {
  // Latin, Greek and Cyrillic, for file names, and punctuation, arrows and mathematics.
  static constexpr std::array<ImWchar, 5> kRanges{0x20, 0x52F, 0x2010, 0x2265, 0};
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  atlas.Clear();
  for (const EmbeddedFile& font : embedded_fonts()) {
    void* const owned_by_atlas = IM_ALLOC(font.bytes.size());
    std::memcpy(owned_by_atlas, font.bytes.data(), font.bytes.size());
    atlas.AddFontFromMemoryTTF(owned_by_atlas, static_cast<int>(font.bytes.size()), pixels, nullptr,
                               kRanges.data());
  }
}

}  // namespace

Gui::Gui(Window& window) : window_(window) {
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  ImGui_ImplGlfw_InitForOpenGL(window.handle(), /*install_callbacks=*/true);  // they call ours too
  ImGui_ImplOpenGL3_Init("#version 450 core");
}

Gui::~Gui() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui_ImplGlfw_Shutdown();
  ImGui::DestroyContext();
}

void Gui::apply_scale(const ScreenMetrics& metrics) {
  constexpr float kFontSize = 16;
  scales_ = {metrics.content_scale, metrics.pixels_per_unit()};
  ImGui::GetStyle() = make_style();
  ImGui::GetStyle().ScaleAllSizes(metrics.interface_scale());
#if IMGUI_VERSION_NUM >= 19200  // which makes its glyphs as dense as the framebuffer by itself
  if (ImGui::GetIO().Fonts->Fonts.empty()) load_fonts(kFontSize);
  ImGui::GetStyle().FontScaleDpi = metrics.interface_scale();
#else
  ImGui_ImplOpenGL3_DestroyDeviceObjects();  // the next frame makes them again
  load_fonts(std::round(kFontSize * metrics.content_scale));
  ImGui::GetIO().FontGlobalScale = 1 / metrics.pixels_per_unit();
#endif
}

void Gui::begin_frame(const ScreenMetrics& metrics, const std::vector<Event>& events) {
  if (metrics.content_scale != scales_.x ||
      std::abs(metrics.pixels_per_unit() - scales_.y) > 0.05F) {
    apply_scale(metrics);
  }
  marks_.clear();
  has_escaped_ = std::any_of(events.begin(), events.end(), [](const Event& event) {
    return event.kind == Event::Kind::key && event.code == GLFW_KEY_ESCAPE;
  });
  ImGui_ImplOpenGL3_NewFrame();
  ImGui_ImplGlfw_NewFrame();
#if IMGUI_VERSION_NUM < 18700  // which misses a key that goes down and up within one frame
  bool* const down = ImGui::GetIO().KeysDown;
  for (int key = GLFW_KEY_ESCAPE; key <= GLFW_KEY_KP_ENTER; ++key) {
    const auto is_tap = [&](const Event& event) {
      return event.kind == Event::Kind::key && event.code == key;
    };
    down[key] = glfwGetKey(window_.handle(), key) == GLFW_PRESS ||
                std::any_of(events.begin(), events.end(), is_tap);
  }
#endif
  ImGui::NewFrame();
  note_clicks(events);
}

void Gui::note_clicks(const std::vector<Event>& events) {
  const ImGuiIO& io = ImGui::GetIO();
  has_double_clicked_ = false;
  for (const Event& event : events) {
    if (event.kind != Event::Kind::press || event.code != GLFW_MOUSE_BUTTON_LEFT) continue;
    has_double_clicked_ = glm::distance(event.cursor, clicked_at_) < em(0.3F) &&
                          ImGui::GetTime() < clicked_when_ + io.MouseDoubleClickTime + io.DeltaTime;
    clicked_at_ = has_double_clicked_ ? glm::dvec2(-1) : event.cursor;
    clicked_when_ = ImGui::GetTime();
  }
}

void Gui::end_frame() {
  ImGui::Render();
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void Gui::mark(const std::string& name) {
  const ImVec2 low = ImGui::GetItemRectMin();
  const ImVec2 high = ImGui::GetItemRectMax();
  if (ImGui::IsItemVisible()) marks_[name] = {low.x, low.y, high.x, high.y};
}

}  // namespace spindrift
