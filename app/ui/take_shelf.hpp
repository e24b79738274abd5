// The folder in which the window keeps its last few takes. A take that is being written has a mark
// beside it, which this program holds a lock on. So a mark with no lock is left by a crash.
#pragma once

#include <memory>

#include "io/files.hpp"

namespace spindrift {

class TakeShelf {
 public:
  // With no folder, or one that cannot be written, it keeps none.
  explicit TakeShelf(Path folder);
  TakeShelf(const TakeShelf&) = delete;
  TakeShelf& operator=(const TakeShelf&) = delete;
  ~TakeShelf() { unmark(); }

  // An empty file for the next take, or nothing.
  Path begin(const std::string& name);
  // The last that a crash cut short, or nothing. It is offered only once.
  const Path& crashed() const { return crashed_; }
  void forget_crashed() { crashed_.clear(); }

 private:
  void unmark();

  Path folder_, mark_, crashed_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> lock_{nullptr, std::fclose};
};

}  // namespace spindrift
