// Brings a value from the graphics card to the host. Asking for it at once would make the host wait
// for all that has been drawn, so a window takes the answer a frame or two later.
#pragma once

#include <optional>
#include <utility>

#include "render/gl.hpp"

namespace spindrift::gl {

enum class Answer {
  current,  // wait for it, as a picture for a file must
  lagging   // make do with the last one that has arrived
};

template <class T>
class Readback : public Object {
 public:
  Readback() {
    glCreateBuffers(1, &id_);
    glNamedBufferStorage(id_, sizeof(T), nullptr, GL_CLIENT_STORAGE_BIT);
  }
  ~Readback() {
    cancel();
    glDeleteBuffers(1, &id_);
  }

  // In place of any request that is under way. While write() runs this is the pixel pack buffer, so
  // textures are read into it, at the offsets that their pointers give.
  template <class Write>
  void request(const Write& write) {
    cancel();
    glBindBuffer(GL_PIXEL_PACK_BUFFER, id_);
    write();
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    fence_ = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
  }

  void cancel() { glDeleteSync(std::exchange(fence_, nullptr)); }

  // The value, once for each request.
  std::optional<T> take(Answer answer) {
    if (!is_under_way()) return std::nullopt;
    if (answer == Answer::lagging &&
        glClientWaitSync(fence_, GL_SYNC_FLUSH_COMMANDS_BIT, 0) == GL_TIMEOUT_EXPIRED)
      return std::nullopt;
    cancel();
    T value{};
    glGetNamedBufferSubData(id_, 0, sizeof value, &value);
    return value;
  }

  // For a question that is put in every frame. ask() makes a request, and use() is given a value
  // that has arrived, before the next request is made.
  template <class Ask, class Use>
  void poll(Answer answer, const Ask& ask, const Use& use) {
    if (answer == Answer::current) ask();
    if (const std::optional<T> value = take(answer)) use(*value);
    if (answer == Answer::lagging && !is_under_way()) ask();
  }

 private:
  bool is_under_way() const { return fence_ != nullptr; }

  GLsync fence_ = nullptr;
};

}  // namespace spindrift::gl
