#include "ui/presenter.hpp"

#include "scene/scene_reader.hpp"

namespace spindrift {

Presenter::Presenter(Sandbox& sandbox, Playlist playlist, std::vector<std::string> assignments)
    : sandbox_(sandbox),
      playlist_(std::move(playlist)),
      first_source_(sandbox.scene().source),
      assignments_(std::move(assignments)) {
  turn(0);
}

void Presenter::open(const Playlist::Item& item) {
  sandbox_.opener.open(item.source, item.assignments, item.versus);
}

void Presenter::turn(int by) {
  const auto count = std::ssize(playlist_.items);
  if (count == 0) return;
  idle_item_.reset();
  item_ = static_cast<std::size_t>((static_cast<std::ptrdiff_t>(item_) + count + by) % count);
  open(playlist_.items[item_]);
}

const Playlist::Item* Presenter::item() const {
  if (playlist_.items.empty()) return nullptr;
  const Playlist::Item& own = idle_item_ ? playlist_.idle[*idle_item_] : playlist_.items[item_];
  return own.source == sandbox_.scene().source ? &own : nullptr;
}

std::string Presenter::caption() const {
  const Playlist::Item* const own = item();
  return own != nullptr && !own->caption.empty() ? own->caption : sandbox_.scene().caption;
}

std::vector<std::string> Presenter::pinned() const {
  const Playlist::Item* const own = item();
  return own != nullptr && !own->pinned.empty() ? own->pinned : words_in(sandbox_.scene().pinned);
}

void Presenter::update(bool has_input) {
  constexpr double kSceneSeconds = 10;  // for an idle item that is no take
  reload_if_saved();
  if (has_input) last_input_ = Clock::now();
  if (has_input && idle_item_) turn(0);
  const Frame* const frame = sandbox_.frame();
  if (playlist_.idle.empty() || frame == nullptr || sandbox_.opener.is_loading() ||
      sandbox_.capture.recording() != nullptr)
    return;
  if (idle_item_ && idle_end_ == 0)
    idle_end_ = is_take(playlist_.idle[*idle_item_].source)
                    ? std::max(sandbox_.news().end, 1e-9)
                    : kSceneSeconds * sandbox_.scene().playback.speed;
  if (idle_item_ ? frame->time < idle_end_
                 : std::chrono::duration<double>(Clock::now() - last_input_).count() <
                       playlist_.idle_seconds)
    return;
  idle_item_ = idle_item_ ? (*idle_item_ + 1) % playlist_.idle.size() : 0;
  idle_end_ = 0;
  sandbox_.playback.set_paused(false);
  open(playlist_.idle[*idle_item_]);
}

// An editor may be half way through a save, so the file must have been left alone for a moment.
void Presenter::reload_if_saved() {
  using namespace std::chrono_literals;
  const std::string source = sandbox_.scene().source;
  std::error_code error;
  if (is_take(source) || !std::filesystem::is_regular_file(source, error)) return;
  const auto saved_at = std::filesystem::last_write_time(source, error);
  const std::pair watched(source, sandbox_.saves());
  if (std::exchange(watched_, watched) != watched) saved_at_ = saved_at;
  if (error || saved_at == saved_at_ ||
      std::chrono::abs(decltype(saved_at)::clock::now() - saved_at) < 200ms)
    return;
  saved_at_ = saved_at;
  std::vector<std::string> assignments =
      item() != nullptr ? item()->assignments : std::vector<std::string>();
  if (item() == nullptr && source == first_source_) assignments = assignments_;
  sandbox_.opener.reload(assignments);
}

}  // namespace spindrift
