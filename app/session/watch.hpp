// Looks out for a run that goes wrong without breaking down.
#pragma once

#include <set>

#include "session/session.hpp"

namespace spindrift {

class Watch {
 public:
  // What the user should now be told. Each thing is said once.
  std::vector<std::string> look_at(const Session& session);

 private:
  std::set<std::string> said_;
  int rollbacks_ = 0;
};

}  // namespace spindrift
