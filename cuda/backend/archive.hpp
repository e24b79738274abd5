// An object's state as bytes. Its one transfer(Archive&) lists what it carries from step to step,
// for saving and for loading. The bytes are raw memory: they suit only the same build and back end,
// and are not checked.
#pragma once

#include <cstring>
#include <optional>
#include <string>

#include "backend/buffer.hpp"

namespace spindrift {

class Archive {
 public:
  // One that saves, at the end of `bytes`, and one that loads.
  Archive(Backend& backend, std::string* bytes) : backend_(backend), saved_(bytes) {}
  Archive(Backend& backend, std::string_view bytes) : backend_(backend), rest_(bytes) {}

  bool is_loading() const { return saved_ == nullptr; }

  template <class... Parts>
  void operator()(Parts&... parts) {
    (one(parts), ...);
  }

  // Gives what was saved in its place.
  template <class T>
  T value(T now) {
    one(now);
    return now;
  }

  // Leaves out the contents unless they are needed.
  template <class T>
  void buffer(Buffer<T>& values, bool is_needed) {
    const Index size = value(values.size());
    if (size != values.size()) values.resize(size);
    if (is_needed) bytes(values.data(), size * sizeof(T), true);
  }

  // Has `held` exist, as made by make(), if it did when it was saved. Says whether it does.
  template <class T, class Make>
  bool presence(std::optional<T>& held, const Make& make) {
    const bool exists = value(held.has_value());
    if (exists && !held) make();
    if (!exists) held.reset();
    return exists;
  }

 private:
  void bytes(void* data, std::size_t size, bool is_on_device = false) {
    if (size == 0) return;
    if (is_loading() && size > rest_.size())
      throw std::runtime_error("a checkpoint is from another version");
    if (!is_loading()) saved_->resize(saved_->size() + size);
    void* const to = is_loading() ? data : saved_->data() + saved_->size() - size;
    const void* const from = is_loading() ? rest_.data() : data;
    if (!is_on_device) {
      std::memcpy(to, from, size);
    } else if (is_loading()) {
      backend_.upload(to, from, size);
    } else {
      backend_.download(to, from, size);
    }
    if (is_loading()) rest_.remove_prefix(size);
  }

  template <class T>
  void one(T& part) {
    if constexpr (requires { part.transfer(*this); }) {
      part.transfer(*this);
    } else if constexpr (requires { part.resize(0); }) {
      part.resize(value(part.size()));
      for (auto& element : part) one(element);
    } else {
      static_assert(std::is_trivially_copyable_v<T>);
      bytes(&part, sizeof part);
    }
  }

  template <class T>
  void one(Buffer<T>& values) {
    buffer(values, true);
  }

  template <class T>
  void one(Mailbox<T>& box) {
    one(box.edit());
  }

  Backend& backend_;
  std::string* saved_ = nullptr;
  std::string_view rest_;
};

}  // namespace spindrift
