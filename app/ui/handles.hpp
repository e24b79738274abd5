// The arrows, rings and knobs that move, turn and scale what is chosen, along one axis at a time.
#pragma once

#include "ui/gui.hpp"
#include "ui/subjects.hpp"

namespace spindrift {

// `picture` is its size, and `cursor` a place in it, in window units. All need a frame.
class Handles {
 public:
  enum class Mode { none, move, turn, scale };

  Handles(Sandbox& sandbox, const Preferences& preferences)
      : sandbox_(sandbox), preferences_(preferences) {}

  // The line of each axis that is shown, in the picture. It is empty for one that is not.
  std::array<std::vector<glm::dvec2>, 3> lines(const glm::dvec2& picture) const;
  std::optional<int> axis_at(const glm::dvec2& picture, const glm::dvec2& cursor) const;

  void take(int axis, const glm::dvec2& cursor);
  // Ctrl turns snapping on, or off.
  void drag(const glm::dvec2& picture, const glm::dvec2& cursor, bool control);
  // After no drag, it asks for a number. What restarts the water is done only now.
  void let_go();
  void draw(Gui& gui, const glm::dvec2& picture, std::optional<int> lit);

  Mode mode = Mode::move;

 private:
  struct Grip {
    Mode mode;
    int axis;
    std::vector<Subject> subjects;  // as they were
    ItemIds ids;
    glm::dvec3 pivot, direction;  // on the stage
    glm::dvec2 first_cursor, cursor;
    double swept = 0;                // radians, about the pivot in the picture
    std::optional<double> amount{};  // m moved, degrees turned, or m of size
    bool waits = false;              // for a release
  };

  std::vector<Pose> poses_for(const Grip& grip, double amount) const;
  void apply(const Grip& grip, double amount);
  std::optional<double> reach_along(const Grip& grip, const glm::dvec2& picture,
                                    const glm::dvec2& cursor) const;
  void ask_for_number(Gui& gui);

  Sandbox& sandbox_;
  const Preferences& preferences_;
  std::optional<Grip> grip_, asking_;
  std::string typed_;
  bool must_ask_ = false;
};

}  // namespace spindrift
