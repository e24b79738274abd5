// Times launches by events in their stream, which are read when the host has waited anyway.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "backend/backend.hpp"
#include "backend/cuda_handles.cuh"

namespace spindrift {

class CudaStopwatch {
 public:
  explicit CudaStopwatch(cudaStream_t stream) : stream_(stream) {}

  void start(Label label) {
    if (unused_.empty()) {
      unused_.push_back({nullptr, make_event(cudaEventDefault), make_event(cudaEventDefault)});
    }
    running_ = std::move(unused_.back());
    unused_.pop_back();
    running_->label = label;
    check_cuda(cudaEventRecord(running_->start.get(), stream_));
  }

  // Does nothing unless it was started.
  void stop() {
    if (running_ && succeeds(cudaEventRecord(running_->stop.get(), stream_)))
      stopped_.push_back(std::move(*running_));
    running_.reset();
  }

  // After a wait. Calls book(label, seconds) for each lap that has ended, and lets one that is
  // running go on.
  template <class Book>
  void read(const Book& book) {
    for (Lap& lap : std::exchange(stopped_, {})) {
      float milliseconds = 0;
      check_cuda(cudaEventElapsedTime(&milliseconds, lap.start.get(), lap.stop.get()));
      book(lap.label, milliseconds / 1000.0);
      unused_.push_back(std::move(lap));
    }
  }

 private:
  struct Lap {
    Label label;
    CudaEvent start, stop;
  };

  cudaStream_t stream_;
  std::optional<Lap> running_;
  std::vector<Lap> stopped_, unused_;
};

}  // namespace spindrift
