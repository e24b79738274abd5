// The operating system's window, its OpenGL context, and its events.
#pragma once

#include <glm/vec2.hpp>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/image.hpp"

struct GLFWwindow;

namespace spindrift {

// A window has a size in its own units and one in pixels. On a dense screen Wayland and macOS keep
// the units large, while X11 and Windows make them pixels and leave the scaling to us. Either way
// the scale must be applied once.
struct ScreenMetrics {
  Size window, framebuffer;
  float content_scale = 1;  // as the system reports it

  bool is_minimised() const { return window.pixels() == 0 || framebuffer.pixels() == 0; }
  float pixels_per_unit() const {
    return is_minimised()
               ? 1
               : static_cast<float>(framebuffer.width) / static_cast<float>(window.width);
  }
  // Of the interface, in window units.
  float interface_scale() const { return content_scale / pixels_per_unit(); }
};

// On the desktop, in window units.
struct ScreenArea {
  glm::ivec2 corner, size;
};

// The one that shows the most of a window; the first if none shows any.
std::size_t monitor_showing(const ScreenArea& window, std::span<const ScreenArea> monitors);
// For a new window, on a monitor whose mode is in pixels.
Size most_of_the_screen(Size mode, float pixels_per_unit);

struct Event {
  enum class Kind { move, press, release, scroll, key, character, drop };

  Kind kind;
  int code = 0;  // a GLFW button or key, or a character
  double amount = 0;
  std::string path{};
  glm::dvec2 cursor{0};  // in window units
  bool shift = false, control = false;
};

class Window {
 public:
  enum class Visibility { shown, hidden };

  // With no size it takes most of the screen. Throws gl::Error.
  explicit Window(std::optional<Size> size, Visibility visibility = Visibility::shown);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window();

  GLFWwindow* handle() const { return handle_; }
  ScreenMetrics metrics() const;
  bool should_close() const;
  void set_full_screen(bool is_on);
  // What has been drawn, before it is presented.
  Image read_picture() const;
  void set_title(const std::string& title);

  // Waits at most `seconds` for the first.
  std::vector<Event> take_events(double seconds);
  void present();

 private:
  void listen();
  void record(Event event);

  GLFWwindow* handle_ = nullptr;
  std::string title_;
  glm::ivec2 place_{0}, size_{0};  // before it took the full screen
  std::vector<Event> events_;
  glm::dvec2 cursor_{-1};
};

}  // namespace spindrift
