// Undo and redo for edits. They change the scene back, by more commands; the water flows on.
#pragma once

#include "session/command.hpp"

namespace spindrift {

class UndoStack {
 public:
  // `before` is the scene that it was applied to. What is not an edit, as stirring is not, is
  // ignored.
  void add(const Action& action, const Scene& before);
  // All that has been added since the last call is undone as one.
  void end_gesture() { is_open_ = false; }

  // What to apply, in order. Nothing if there is no more.
  std::vector<Action> undo();
  std::vector<Action> redo();
  std::size_t undoable() const { return done_.size(); }

 private:
  struct Edit {
    Action forward, back;
  };

  std::vector<std::vector<Edit>> done_, undone_;
  bool is_open_ = false;
};

}  // namespace spindrift
