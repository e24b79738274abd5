// The stand-in catches a fault of every kind that docs/testing.md claims, and lets its sound twin
// by.
#include <cuda_gl_interop.h>

#include <numeric>

#include "backend/cuda_handles.cuh"
#include "render/gl.hpp"
#include "render/headless_context.hpp"
#include "stand_in/planted_kernels.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

using namespace stand_in::planted;

class PlantedFault : public testing::Test {
 protected:
  static constexpr std::size_t kWords = std::size_t{2} * kThreads;
  static constexpr std::size_t kBytes = kWords * sizeof(unsigned);
  using Words = std::array<unsigned, kWords>;

  PlantedFault() {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    std::iota(on_host->begin(), on_host->end(), 0);
    copy(written, on_host->data());
    wait();
  }

  static unsigned* allocate() {
    void* memory = nullptr;
    check_cuda(cudaMalloc(&memory, kBytes));
    return static_cast<unsigned*>(memory);
  }
  void copy(void* to, const void* from, std::size_t bytes = kBytes) {
    check_cuda(cudaMemcpyAsync(to, from, bytes, cudaMemcpyDefault, stream));
  }
  void wait() { check_cuda(cudaStreamSynchronize(stream)); }
  Words download(const unsigned* from) {
    Words words{};
    copy(words.data(), from);
    wait();
    return words;
  }

  template <class Work>
  void expect_report(const char* report, const Work& work) {
    EXPECT_DEATH((work(), wait()), std::string("CUDA stand-in: .*") + report);
  }

  CudaStream own_stream = make_stream();
  cudaStream_t stream = own_stream.get();
  std::unique_ptr<Words> on_host = std::make_unique<Words>();
  PinnedMemory own_pinned = make_pinned(kBytes);
  unsigned* pinned = reinterpret_cast<unsigned*>(own_pinned.get());
  unsigned* written = allocate();
  unsigned* unwritten = allocate();
};

TEST_F(PlantedFault, HostPointerOnTheDevice) {
  expect_report("a host pointer", [&] { copy_words(unwritten, on_host->data(), 1, stream); });
  Words on_stack{};
  expect_report("a host pointer", [&] { copy_words(on_stack.data(), written, 1, stream); });
  copy_words(pinned, written, 1, stream);
  wait();
  EXPECT_EQ(pinned[5], 5U);
}

TEST_F(PlantedFault, DevicePointerOnTheHost) {
  expect_report("a device pointer", [&] { std::cerr << *written; });
  EXPECT_EQ(download(written), *on_host);
}

TEST_F(PlantedFault, Overrun) {
  expect_report("a write outside", [&] { copy_words(unwritten + 1, written, 1, stream); });
  expect_report("a read outside", [&] { copy_words(unwritten, written + 1, 1, stream); });
  expect_report("a write outside", [&] { copy(unwritten + 1, written); });
  expect_report("a copy from outside", [&] { copy(unwritten, written + 1); });
  copy_words(unwritten, written, 1, stream);
  EXPECT_EQ(download(unwritten), *on_host);
}

TEST_F(PlantedFault, UseAfterFree) {
  check_cuda(cudaFree(written));
  allocate();
  expect_report("a read outside", [&] { copy_words(unwritten, written, 1, stream); });
}

TEST_F(PlantedFault, MisalignedAccess) {
  auto* const between_words = reinterpret_cast<unsigned*>(reinterpret_cast<char*>(written) + 2);
  expect_report("misaligned", [&] { count_threads(between_words, true, stream); });
}

TEST_F(PlantedFault, UnwrittenRead) {
  expect_report("nothing has written", [&] { copy_words(written, unwritten, 1, stream); });
  expect_report("nothing has written", [&] { count_threads(unwritten, true, stream); });
  copy(written, unwritten);  // which is no fault in itself
  wait();
  expect_report("nothing has written", [&] { copy_words(unwritten, written, 1, stream); });
}

TEST_F(PlantedFault, Race) {
  expect_report("a race", [&] { copy_words(unwritten, written, 0, stream); });
  expect_report("a race", [&] { count_threads(written, false, stream); });
  expect_report("a race", [&] { pass_ranks(written, unwritten, false, stream); });
  pass_ranks(written, unwritten, true, stream);
  count_threads(written, true, stream);
  std::rotate(on_host->begin(), on_host->begin() + 1, on_host->end());
  EXPECT_EQ(download(unwritten), *on_host);
  EXPECT_EQ(download(written)[0], kWords);
}

TEST_F(PlantedFault, BarrierThatWouldHang) {
  expect_report("not every thread", [&] { meet(kThreads, true, stream); });
  expect_report("not every thread", [&] { meet(3, true, stream); });
  expect_report("not cooperative", [&] { meet(kWords, false, stream); });
  meet(kWords, true, stream);
  wait();
}

TEST_F(PlantedFault, HostUsesABufferBeforeItsCopyEnds) {
  expect_report("the host changed a buffer", [&] {
    copy(unwritten, on_host->data());
    on_host->fill(7);
  });
  expect_report("the host used a buffer", [&] {
    copy(pinned, written);
    std::cerr << *pinned;
  });
  expect_report("the host used a buffer", [&] {
    copy_words(pinned, written, 1, stream);
    std::cerr << *pinned;
  });
  Words pageable{};
  copy(pageable.data(), written);
  EXPECT_EQ(pageable[0], ~0U);  // poison
  wait();
  EXPECT_EQ(pageable, *on_host);
}

TEST_F(PlantedFault, KernelWritesABufferBeforeAnotherStreamsCopyEnds) {
  const CudaStream other = make_stream();
  check_cuda(cudaMemcpyAsync(unwritten, written, kBytes, cudaMemcpyDefault, other.get()));
  expect_report("another stream's copy", [&] { count_threads(written, true, stream); });
  check_cuda(cudaStreamSynchronize(other.get()));
  count_threads(written, true, stream);
  EXPECT_EQ(download(written)[0], kWords);
}

TEST_F(PlantedFault, OpenglBufferLosesItsStorageWhileRegistered) {
  const HeadlessContext context;
  gl::Buffer buffer;
  buffer.reserve(2 << 20);
  cudaGraphicsResource_t resource = nullptr;
  check_cuda(cudaGraphicsGLRegisterBuffer(&resource, buffer.id(), 0));
  expect_report("lost its storage", [&] { buffer.upload(nullptr, 0); });
  check_cuda(cudaGraphicsUnregisterResource(resource));
  buffer.upload(nullptr, 0);
}

}  // namespace
}  // namespace spindrift::test
