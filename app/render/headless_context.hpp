#pragma once

namespace spindrift {

// OpenGL 4.5 with no display, through EGL, current on this thread while it lives. It takes CUDA's
// GPU, or else any other, or else Mesa's software renderer. Throws gl::Error.
class HeadlessContext {
 public:
  HeadlessContext();
  HeadlessContext(const HeadlessContext&) = delete;
  HeadlessContext& operator=(const HeadlessContext&) = delete;
  ~HeadlessContext();

 private:
  bool open(void* display);

  void* display_ = nullptr;
  void* context_ = nullptr;
};

}  // namespace spindrift
