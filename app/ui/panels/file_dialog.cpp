// Choosing a scene to open or save, a probe's measurements, a model, or any other file that a scene
// names.
#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "io/height_picture.hpp"
#include "io/measurements.hpp"
#include "io/mesh_file.hpp"
#include "session/scene_edits.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

namespace fs = std::filesystem;
using Purpose = FileDialog::Purpose;

bool is_listed(const Path& file, const FileDialog& dialog) {
  const Purpose purpose = dialog.purpose;
  if (purpose == Purpose::parameter) {
    if (dialog.key.starts_with("probes")) return is_table(file);
    if (dialog.key.starts_with("render")) return ending_of(file) == ".hdr" || is_picture(file);
    const bool is_of_particles = Block{.fluid = "", .model = {.file = file}}.is_from_particles();
    return is_mesh_file(file) ||
           (dialog.key.starts_with("blocks") ? is_of_particles : is_picture(file));
  }
  if (purpose == Purpose::import) return is_mesh_file(file) || is_picture(file);
  return purpose == Purpose::measurements
             ? is_table(file)
             : file.extension() == ".json" || file.extension() == ".jsonc" ||
                   (purpose == Purpose::open && is_take(file));
}

void enter(FileDialog& dialog, const Path& folder) {
  std::error_code error;
  dialog.folder = fs::weakly_canonical(folder, error);
  dialog.entries = {"../"};
  for (fs::directory_iterator entry(dialog.folder, error); !error && entry != end(entry);
       entry.increment(error)) {
    std::error_code unreadable;
    const std::string name = entry->path().filename();
    if (name.starts_with('.')) continue;
    if (entry->is_directory(unreadable)) {
      dialog.entries.push_back(name + '/');
    } else if (is_listed(name, dialog)) {
      dialog.entries.push_back(name);
    }
  }
  std::sort(dialog.entries.begin() + 1, dialog.entries.end());
}

Path chosen_path(const FileDialog& dialog) {
  Path path = dialog.folder / dialog.name;
  if (dialog.purpose == Purpose::save && !path.has_extension()) path += ".json";
  return path;
}

bool act_on(const Path& path, const FileDialog& dialog, Sandbox& sandbox) {
  const Purpose purpose = dialog.purpose;
  if (purpose == Purpose::measurements) return sandbox.opener.compare_with(path);
  if (purpose == Purpose::parameter)
    return sandbox.edit(
        [&] { return setting(sandbox.scene(), dialog.key, fs::absolute(path).string()); });
  if (purpose == Purpose::save) return sandbox.save(path);
  if (purpose == Purpose::import) return sandbox.opener.import(path);
  return sandbox.opener.open(path);
}

void confirm(FileDialog& dialog, Sandbox& sandbox) {
  std::error_code ignored;
  if (fs::is_directory(dialog.folder / dialog.name, ignored)) {
    return enter(dialog, dialog.folder / std::exchange(dialog.name, ""));
  }
  const Path path = chosen_path(dialog);
  if (dialog.purpose == Purpose::save && fs::exists(path, ignored) && dialog.to_replace != path) {
    dialog.to_replace = path;
    return;
  }
  if (act_on(path, dialog, sandbox)) {
    dialog.purpose = Purpose::none;
  } else {
    dialog.failure = sandbox.notices.shown.back().text;
    sandbox.notices.shown.pop_back();
  }
}

// Says whether a file was double-clicked.
bool list_entries(FileDialog& dialog) {
  std::string clicked;
  ImGui::BeginChild("entries", {0, em(14)});
  for (const std::string& entry : dialog.entries) {
    ImGui::PushID(entry.c_str());
    widgets::list_row(entry, entry == dialog.name);
    if (ImGui::IsItemClicked()) clicked = entry;
    ImGui::PopID();
  }
  ImGui::EndChild();
  if (clicked.ends_with('/')) enter(dialog, dialog.folder / clicked);
  if (clicked.empty() || clicked.ends_with('/')) return false;
  dialog.name = clicked;
  return ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
}

}  // namespace

void ask_for_file(Interface& interface, Purpose purpose, const std::string& key) {
  FileDialog& dialog = interface.file_dialog;
  std::error_code ignored;
  const Path current = fs::absolute(interface.sandbox.scene().source, ignored);
  dialog = {};
  dialog.purpose = purpose;
  dialog.key = key;
  if (purpose == Purpose::save)
    dialog.name = is_take(current) ? current.stem() : current.filename();
  enter(dialog, current.parent_path());
}

void file_dialog(Interface& interface, ImVec2 picture) {
  FileDialog& dialog = interface.file_dialog;
  if (dialog.purpose != Purpose::none) ImGui::OpenPopup("file");
  if (!ImGui::IsPopupOpen("file")) return;
  ImGui::SetNextWindowPos({picture.x / 2, picture.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({em(30), 0});
  if (!ImGui::BeginPopupModal("file", nullptr, ImGuiWindowFlags_NoDecoration)) return;

  const bool saving = dialog.purpose == Purpose::save;
  const bool replacing = saving && dialog.to_replace == chosen_path(dialog);
  constexpr std::array kHeadings{"",
                                 "Open a scene or a take",
                                 "Save the scene",
                                 "Open measurements",
                                 "Add a model, or terrain from a picture",
                                 "Choose a file"};
  widgets::heading(kHeadings.at(static_cast<std::size_t>(dialog.purpose)));
  ImGui::PushTextWrapPos();
  widgets::text(dialog.folder.string(), theme::kMuted);
  bool confirmed = list_entries(dialog);
  if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(-1);
  confirmed |= ImGui::InputTextWithHint(
      "##name", "A name or a path", &dialog.name,
      ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  interface.gui.mark("file.name");
  if (replacing) widgets::text("There is already a file of that name.", theme::kAlert);
  if (!dialog.failure.empty()) widgets::text(dialog.failure, theme::kAlert);
  ImGui::PopTextWrapPos();

  const char* const verb = saving ? "Save" : "Open";
  confirmed |= ImGui::Button(replacing ? "Replace" : verb, {em(6), 0});
  interface.gui.mark(replacing ? "file.replace" : "file.confirm");
  ImGui::SameLine();
  if (ImGui::Button("Cancel", {em(6), 0})) dialog.purpose = Purpose::none;
  if (confirmed && dialog.purpose != Purpose::none) confirm(dialog, interface.sandbox);
  if (dialog.purpose == Purpose::none) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

}  // namespace spindrift::panels
