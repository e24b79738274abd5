// Finds any action, thing, page or parameter by its words.
#include <algorithm>
#include <sstream>

#include "io/text.hpp"
#include "scene/items.hpp"
#include "scene/parameters.hpp"
#include "scene/scene_reader.hpp"
#include "scene/templates.hpp"
#include "ui/catalogue.hpp"
#include "ui/keys.hpp"
#include "ui/panels/pages.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

constexpr std::size_t kMostOffers = 8;
constexpr std::size_t kMostRows = 24;

// Whether every word of the query is somewhere in the text.
bool mentions(const std::string& text, const std::string& query) {
  const auto plain = [](const std::string& given) {
    std::string words = lower_case(given);
    std::replace(words.begin(), words.end(), '_', ' ');
    return words;
  };
  const std::string all = plain(text);
  std::istringstream words(plain(query));
  for (std::string word; words >> word;) {
    if (all.find(word) == std::string::npos) return false;
  }
  return true;
}

struct Offer {
  std::string title, detail;
  std::function<void()> take;
};

std::vector<Offer> all_offers(Interface& interface, const Scene& scene) {
  Sandbox& sandbox = interface.sandbox;
  std::vector<Offer> all;
  for (const SceneItem item : items_of(scene))
    all.push_back({as_title(title_of(scene, item)), "in the scene",
                   [&, item] { sandbox.selection.select(item); }});
  for (const CatalogueGroup& group : catalogue()) {
    for (const std::string& name : group.names)
      all.push_back({as_title("add " + name), group.title, [&] { group.add(interface, name); }});
  }
  for (const Shortcut& shortcut : shortcuts())
    all.push_back({std::string(shortcut.meaning), std::string(shortcut.label),
                   [&] { shortcut.act(interface); }});
  for (const Page& page : pages())
    all.push_back({page.title, "page", [&] { show_page(interface, page); }});
  all.push_back({"Keep this water as the start", "", [&] { sandbox.opener.keep_water(); }});
  all.push_back({"Save the readings as CSV", "", [&] { sandbox.capture.export_plots(); }});
  for (const std::string& name : template_names())
    all.push_back({as_title("new " + name), "", [&] { sandbox.opener.start_new(name); }});
  for (const std::string& name : built_in_scene_names())
    all.push_back({as_title("open " + name), "scene", [&, name] { sandbox.opener.open(name); }});
  return all;
}

std::string heading_for(const Scene& scene, const std::string& key) {
  if (const std::optional<SceneItem> owner = owner_of(scene, key))
    return as_title(title_of(scene, *owner));
  for (const Page& page : pages()) {
    for (const std::string& prefix : page.prefixes) {
      if (key.starts_with(prefix)) return page.title;
    }
  }
  return as_title(key.substr(0, key.find('.')));
}

// Those that have the words in their names come before those that have them in their help.
std::size_t matching_rows(ParameterControls& controls, const std::string& query) {
  std::size_t count = 0;
  std::string last;
  for (const bool by_help : {false, true}) {
    for (const Parameter& parameter : controls.parameters()) {
      if (is_of_a_key(parameter.key) || count == kMostRows) continue;
      const std::string heading = heading_for(controls.scene(), parameter.key);
      const std::string name = heading + ' ' + label_of(parameter) + ' ' + parameter.key;
      std::string all = name + ' ' + std::string(parameter.help);
      for (const std::string& choice : parameter.choices) all += ' ' + choice;
      if (mentions(name, query) == by_help || !mentions(all, query)) continue;
      if (std::exchange(last, heading) != heading) widgets::heading(heading);
      controls.row(parameter.key);
      ++count;
    }
  }
  return count;
}

}  // namespace

void search_results(Interface& interface, ParameterControls& controls, bool runs_first) {
  const std::string query = interface.search;
  std::vector<Offer> offers = all_offers(interface, controls.scene());
  std::erase_if(offers, [&](const Offer& offer) {
    return !mentions(offer.title + ' ' + offer.detail, query);
  });
  offers.resize(std::min(offers.size(), kMostOffers));
  ImGui::BeginChild("results");
  const Offer* taken = runs_first && !offers.empty() ? offers.data() : nullptr;
  for (int row = 0; const Offer& offer : offers) {
    ImGui::PushID(row);
    if (widgets::list_row(offer.title, row == 0, offer.detail)) taken = &offer;
    interface.gui.mark("found." + std::to_string(row++));
    ImGui::PopID();
  }
  if (matching_rows(controls, query) == 0 && offers.empty())
    widgets::text("Nothing has those words.", theme::kMuted);
  if (widgets::button(interface.gui, "Back", "search.clear", "Or press Esc") || taken != nullptr)
    interface.search.clear();
  ImGui::EndChild();
  if (taken != nullptr) taken->take();
}

}  // namespace spindrift::panels
