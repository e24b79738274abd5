// All that can be added to a scene, for the Add menu and the search.
#pragma once

#include "ui/interface.hpp"

namespace spindrift {

struct CatalogueGroup {
  std::string title;
  std::vector<std::string> names;  // no two groups share one
  // It selects what it adds.
  void (*add)(Interface& interface, const std::string& name);
};

const std::vector<CatalogueGroup>& catalogue();

// Gives a side of the tank to "wall", "inlet", "outlet" or "waves", or switches its "absorber".
SetFlume put_to_work(const Scene& scene, Side side, const std::string& work);
// Adds a block of water within a mesh.
void fill_vessel(Sandbox& sandbox, std::size_t obstacle);

}  // namespace spindrift
