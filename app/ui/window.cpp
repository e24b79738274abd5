#include "ui/window.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <glm/common.hpp>
#include <utility>

#include "render/gl.hpp"

namespace spindrift {
namespace {

[[noreturn]] void fail(const std::string& what) {
  const char* cause = nullptr;
  glfwGetError(&cause);
  const std::string message = what + " (" + (cause != nullptr ? cause : "no cause given") +
                              "); `spindrift run SCENE --video F.mp4` needs no window";
  glfwTerminate();
  throw gl::Error(message);
}

bool is_wayland() {
#ifdef GLFW_PLATFORM_WAYLAND
  return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else  // before 3.4, a build of GLFW has one platform
  return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

Size default_size() {
  GLFWmonitor* const monitor = glfwGetPrimaryMonitor();
  const GLFWvidmode* const mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
  if (mode == nullptr) return {1280, 720};
  float scale = 1;
  if (is_wayland()) glfwGetMonitorContentScale(monitor, &scale, nullptr);
  return most_of_the_screen({mode->width, mode->height}, scale);
}

// Wayland does not tell a window where it is, so there it is the first.
GLFWmonitor* monitor_under(const ScreenArea& window) {
  int count = 0;
  GLFWmonitor** const first = glfwGetMonitors(&count);
  const std::span monitors(first, static_cast<std::size_t>(count));
  std::vector<ScreenArea> areas;
  for (GLFWmonitor* const monitor : monitors) {
    ScreenArea& area = areas.emplace_back();
    glfwGetMonitorWorkarea(monitor, &area.corner.x, &area.corner.y, &area.size.x, &area.size.y);
  }
  return monitors.empty() ? nullptr : monitors[is_wayland() ? 0 : monitor_showing(window, areas)];
}

Window& owner(GLFWwindow* handle) {
  return *static_cast<Window*>(glfwGetWindowUserPointer(handle));
}

}  // namespace

std::size_t monitor_showing(const ScreenArea& window, std::span<const ScreenArea> monitors) {
  const auto shown_by = [&](const ScreenArea& monitor) {
    const glm::ivec2 both = glm::min(window.corner + window.size, monitor.corner + monitor.size) -
                            glm::max(window.corner, monitor.corner);
    return std::max(both.x, 0) * std::max(both.y, 0);
  };
  return static_cast<std::size_t>(
      std::max_element(monitors.begin(), monitors.end(),
                       [&](const auto& a, const auto& b) { return shown_by(a) < shown_by(b); }) -
      monitors.begin());
}

Size most_of_the_screen(Size mode, float pixels_per_unit) {
  const auto sixteenth = static_cast<int>(
      static_cast<float>(std::min(mode.width / 16, mode.height / 9)) * 5 / 6 / pixels_per_unit);
  return {16 * sixteenth, 9 * sixteenth};
}

Window::Window(std::optional<Size> size, Visibility visibility) {
  if (glfwInit() == GLFW_FALSE) fail("cannot reach a display");
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 5);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_DEBUG_CONTEXT, gl::is_debugging() ? GLFW_TRUE : GLFW_FALSE);
  glfwWindowHint(GLFW_VISIBLE, visibility == Visibility::shown ? GLFW_TRUE : GLFW_FALSE);
  glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "spindrift");
#ifdef GLFW_WAYLAND_APP_ID  // from 3.4 on
  glfwWindowHintString(GLFW_WAYLAND_APP_ID, "spindrift");
#endif
  const auto [width, height] = size.value_or(default_size());
  handle_ = glfwCreateWindow(width, height, "Spindrift", nullptr, nullptr);
  if (handle_ == nullptr) fail("cannot open a window with OpenGL 4.5");
  glfwMakeContextCurrent(handle_);
  glfwSwapInterval(1);
  gl::load(glfwGetProcAddress);
  listen();
}

Window::~Window() {
  glfwTerminate();
}

// Events are queued with the cursor's place at their time, so that on a slow frame a click still
// lands where it was made.
void Window::listen() {
  using Kind = Event::Kind;
  glfwSetWindowUserPointer(handle_, this);
  glfwGetCursorPos(handle_, &cursor_.x, &cursor_.y);
  glfwSetCursorPosCallback(handle_, [](GLFWwindow* handle, double x, double y) {
    owner(handle).cursor_ = {x, y};
    owner(handle).record({.kind = Kind::move});
  });
  glfwSetMouseButtonCallback(handle_, [](GLFWwindow* handle, int button, int action, int) {
    owner(handle).record(
        {.kind = action == GLFW_PRESS ? Kind::press : Kind::release, .code = button});
  });
  glfwSetScrollCallback(handle_, [](GLFWwindow* handle, double, double amount) {
    owner(handle).record({.kind = Kind::scroll, .amount = amount});
  });
  glfwSetKeyCallback(handle_, [](GLFWwindow* handle, int key, int scancode, int action, int) {
    // A letter is the one that the keyboard's layout puts on the key.
    const char* const name = glfwGetKeyName(key, scancode);
    if (name != nullptr && *name >= 'a' && *name <= 'z') key = GLFW_KEY_A + (*name - 'a');
    if (action == GLFW_PRESS) owner(handle).record({.kind = Kind::key, .code = key});
  });
  glfwSetCharCallback(handle_, [](GLFWwindow* handle, unsigned character) {
    owner(handle).record({.kind = Kind::character, .code = static_cast<int>(character)});
  });
  glfwSetDropCallback(handle_, [](GLFWwindow* handle, int count, const char** paths) {
    if (count > 0) owner(handle).record({.kind = Kind::drop, .path = paths[0]});
  });
}

void Window::record(Event event) {
  const auto held = [&](int key) { return glfwGetKey(handle_, key) == GLFW_PRESS; };
  event.cursor = cursor_;
  event.shift = held(GLFW_KEY_LEFT_SHIFT) || held(GLFW_KEY_RIGHT_SHIFT);
  event.control = held(GLFW_KEY_LEFT_CONTROL) || held(GLFW_KEY_RIGHT_CONTROL);
  // A mouse reports far more often than frames are drawn.
  const auto moves = [](const Event& other) { return other.kind == Event::Kind::move; };
  if (moves(event) && !events_.empty() && moves(events_.back())) events_.pop_back();
  events_.push_back(std::move(event));
}

ScreenMetrics Window::metrics() const {
  ScreenMetrics metrics;
  glfwGetWindowSize(handle_, &metrics.window.width, &metrics.window.height);
  glfwGetFramebufferSize(handle_, &metrics.framebuffer.width, &metrics.framebuffer.height);
  glfwGetWindowContentScale(handle_, &metrics.content_scale, nullptr);
  if (glfwGetWindowAttrib(handle_, GLFW_ICONIFIED) == GLFW_TRUE) metrics.framebuffer = {};
  return metrics;
}

bool Window::should_close() const {
  return glfwWindowShouldClose(handle_) == GLFW_TRUE;
}

void Window::set_full_screen(bool is_on) {
  if (is_on == (glfwGetWindowMonitor(handle_) != nullptr)) return;
  if (!is_on)
    return glfwSetWindowMonitor(handle_, nullptr, place_.x, place_.y, size_.x, size_.y, 0);
  glfwGetWindowPos(handle_, &place_.x, &place_.y);
  glfwGetWindowSize(handle_, &size_.x, &size_.y);
  GLFWmonitor* const monitor = monitor_under({place_, size_});
  if (monitor == nullptr) return;
  const GLFWvidmode& mode = *glfwGetVideoMode(monitor);
  glfwSetWindowMonitor(handle_, monitor, 0, 0, mode.width, mode.height, GLFW_DONT_CARE);
}

Image Window::read_picture() const {
  const Size size = metrics().framebuffer;
  Image image = Image::black(size);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glReadPixels(0, 0, size.width, size.height, GL_RGB, GL_UNSIGNED_BYTE, image.rgb.data());
  gl::turn_over(image.rgb, 3 * size.width);
  return image;
}

void Window::set_title(const std::string& title) {
  if (std::exchange(title_, title) != title) glfwSetWindowTitle(handle_, title.c_str());
}

std::vector<Event> Window::take_events(double seconds) {
  seconds > 0 ? glfwWaitEventsTimeout(seconds) : glfwPollEvents();
  return std::exchange(events_, {});
}

void Window::present() {
  glfwSwapBuffers(handle_);
}

}  // namespace spindrift
