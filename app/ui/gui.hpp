// Dear ImGui, with our fonts and theme. Sizes are given in ems, so they follow the screen's scale.
#pragma once

#include <imgui.h>

#include <map>

#include "ui/window.hpp"

namespace spindrift {

namespace theme {
constexpr ImU32 kText = IM_COL32(228, 233, 239, 255);
constexpr ImU32 kMuted = IM_COL32(141, 152, 166, 255);
constexpr ImU32 kAccent = IM_COL32(72, 178, 214, 255);
constexpr ImU32 kSecond = IM_COL32(240, 180, 90, 255);
constexpr ImU32 kInk = IM_COL32(20, 24, 31, 210);  // behind marks in the picture
constexpr ImU32 kFresh = IM_COL32(96, 220, 130, 255);
constexpr ImU32 kAlert = IM_COL32(240, 92, 84, 255);
}  // namespace theme

inline float em(float count) {
  return count * ImGui::GetFontSize();
}

class Gui {
 public:
  explicit Gui(Window& window);
  Gui(const Gui&) = delete;
  Gui& operator=(const Gui&) = delete;
  ~Gui();

  void begin_frame(const ScreenMetrics& metrics, const std::vector<Event>& events);
  static void end_frame();

  bool has_escaped() const { return has_escaped_; }  // in this frame
  // Likewise. Dear ImGui's own test takes two clicks in a slow frame for one.
  bool has_double_clicked() const { return has_double_clicked_; }
  // Within a popup.
  void close_popup_on_escape() const {
    if (has_escaped_) ImGui::CloseCurrentPopup();
  }

  // Notes where the last widget is, for --state-file.
  void mark(const std::string& name);
  void mark(const std::string& name, ImVec4 box) { marks_[name] = box; }
  const std::map<std::string, ImVec4>& marks() const { return marks_; }

 private:
  void note_clicks(const std::vector<Event>& events);
  void apply_scale(const ScreenMetrics& metrics);

  Window& window_;
  ImVec2 scales_;  // the content scale and the pixels per unit that the fonts were made for
  std::map<std::string, ImVec4> marks_;
  bool has_escaped_ = false, has_double_clicked_ = false;
  glm::dvec2 clicked_at_{-1};
  double clicked_when_ = 0;  // s
};

}  // namespace spindrift
