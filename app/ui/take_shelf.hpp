// The folder in which the window keeps its takes. It never removes one that holds anything.
//
// A take that is being written has a mark beside it, which this program holds a lock on. So a mark
// with no lock is left by a crash. A link called NAME.unsaved leads to a take whose scene has edits
// that are in no scene file.
#pragma once

#include <memory>
#include <vector>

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
  // Of a take that is about to be replaced, if it holds any command. Throws if it cannot.
  void keep_copy_of(const Path& take, const std::string& name) const;

  struct Entry {
    Path path;
    std::uintmax_t bytes;
  };
  // The newest first.
  std::vector<Entry> list() const;
  const Path& folder() const { return folder_; }

  // The last that a crash cut short, or nothing. It is offered only once.
  const Path& crashed() const { return crashed_; }
  void forget_crashed() { crashed_.clear(); }

  void mark_unsaved(const Path& take) const;
  void mark_saved(const Path& take) const;
  // The newest that was so marked before this start, or nothing. Forgetting it brings up the next.
  Path unsaved() const { return unsaved_.empty() ? Path() : unsaved_.front(); }
  void forget_unsaved();

 private:
  void unmark();
  Path link_to(const Path& take) const;

  Path folder_, mark_, crashed_;
  std::vector<Path> unsaved_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> lock_{nullptr, std::fclose};
};

}  // namespace spindrift
