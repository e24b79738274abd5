// The take's other branches, and the earlier takes on the shelf.
#include <fmt/core.h>

#include "ui/panels/pages.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

std::string as_size(std::uintmax_t bytes) {
  const auto exact = static_cast<double>(bytes);
  return exact < 1e6 ? fmt::format("{:.0f} kB", std::ceil(exact / 1e3))
                     : fmt::format("{:.1f} MB", exact / 1e6);
}

void branch_list(Interface& interface) {
  const std::vector<Branch>& branches = interface.sandbox.news().branches;
  if (!branches.empty()) widgets::heading("Other futures");
  for (int count = 0; const Branch& branch : branches) {
    ImGui::PushID(++count);
    if (widgets::list_row(fmt::format("Branch {}", count), false,
                          fmt::format("{:.2f} to {:.2f} s", branch.fork, branch.end)))
      interface.sandbox.return_to(branch.number);
    interface.gui.mark(fmt::format("branch.{}", count));
    widgets::tooltip("Return to it. The present future becomes a branch.");
    ImGui::PopID();
  }
}

void shelf_row(Interface& interface, const TakeShelf::Entry& take, int place) {
  Sandbox& sandbox = interface.sandbox;
  ImGui::PushID(take.path.c_str());
  const bool is_present = take.path == sandbox.playback.take_file();
  std::string name = take.path.stem();
  if (name.starts_with("spindrift-20")) name.erase(0, std::string_view("spindrift-20").size());
  if (widgets::list_row(name, is_present, as_size(take.bytes)) && !is_present)
    ImGui::GetIO().KeyShift ? sandbox.opener.open_scene_of(take.path)
                            : sandbox.opener.open(take.path);
  interface.gui.mark(fmt::format("shelf.{}", place));
  widgets::tooltip("Plays it. With Shift, opens its scene with all its edits.");
  ImGui::PopID();
}

}  // namespace

void takes(Interface& interface) {
  branch_list(interface);
  const TakeShelf& shelf = interface.sandbox.playback.shelf;
  if (ImGui::GetTime() >= interface.shelf_listed_at + 1) {
    interface.shelved = shelf.list();
    interface.shelf_listed_at = ImGui::GetTime();
  }
  std::uintmax_t bytes = 0;
  for (const TakeShelf::Entry& take : interface.shelved) bytes += take.bytes;
  widgets::heading("Kept takes");
  widgets::figure(fmt::format("{} in all", interface.shelved.size()), as_size(bytes));
  widgets::tooltip("None is ever removed for you. They are in " + shelf.folder().string());
  ImGuiListClipper rows;
  for (rows.Begin(static_cast<int>(interface.shelved.size())); rows.Step();) {
    for (int k = rows.DisplayStart; k < rows.DisplayEnd; ++k)
      shelf_row(interface, interface.shelved[static_cast<std::size_t>(k)], k);
  }
}

}  // namespace spindrift::panels
