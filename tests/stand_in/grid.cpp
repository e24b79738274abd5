#include "stand_in/grid.hpp"

#include <boost/context/fiber.hpp>
#include <utility>
#include <vector>

#include "backend/shuffler.hpp"
#include "stand_in/shadow.hpp"

namespace spindrift::stand_in {
namespace {

using boost::context::fiber;

constexpr Index kMostFibres = kMultiprocessors * kThreadsPerMultiprocessor;
constexpr std::size_t kStackBytes = (64 << 10) + 320;  // an odd size spreads them over the cache

// Kernels run on these alone, so a pointer to the host's own stack is seen for what it is.
alignas(64) std::byte stacks[kMostFibres][kStackBytes];

struct OwnStack {
  Index number;

  boost::context::stack_context allocate() const {
    boost::context::stack_context stack;
    stack.size = kStackBytes;
    stack.sp = std::end(stacks[number]);
    return stack;
  }
  void deallocate(boost::context::stack_context& /*stack*/) const {}
};

// Calls visit(k) for each k below `count`, a warp at a time, with the warps and the lanes of each
// in a random order. Shuffling them all together would miss the cache at almost every check.
template <class Visit>
void in_any_order(Index count, const Visit& visit) {
  constexpr Index kWarp = 32;
  static Shuffler warps(1);
  static Shuffler lanes(2);
  for (const Index warp : warps(divide_up(count, kWarp))) {
    for (const Index lane : lanes(min(kWarp, count - warp * kWarp))) visit(warp * kWarp + lane);
  }
}

class Grid {
 public:
  Grid(const Launch& launch, Shadow& shadow) : launch_(launch), shadow_(shadow) {}

  // With no barriers, one fibre can be each thread in turn.
  void run_independently() {
    shadow_.begin_phase(size());
    const auto run_all = [this](fiber&& scheduler) {
      in_any_order(size(), [this](Index rank) {
        become(rank);
        run_thread();
      });
      return std::move(scheduler);
    };
    fiber(std::allocator_arg, OwnStack{0}, run_all).resume();
  }

  void run_cooperatively() {
    for (Index rank = 0; rank < size(); ++rank) {
      fibres_.emplace_back(std::allocator_arg, OwnStack{rank}, [this](fiber&& scheduler) {
        scheduler_ = std::move(scheduler);
        run_thread();
        reached_ = Barrier::end;
        return std::move(scheduler_);
      });
    }
    for (Barrier barrier = Barrier::none; barrier != Barrier::end;) {
      shadow_.begin_phase(size());
      barrier = Barrier::none;
      for (const Index block : shuffled_blocks(launch_.shape.blocks))
        agree(barrier, run_block(block));
    }
  }

  void pause_at(Barrier barrier) {
    if (fibres_.empty()) report("a barrier in a launch that is not cooperative");
    running_launch = nullptr;
    reached_ = barrier;
    scheduler_ = std::move(scheduler_).resume();
    running_launch = &launch_;
  }

 private:
  Index size() const { return launch_.shape.blocks * launch_.shape.threads; }

  void become(Index rank) {
    running = {
        {rank % launch_.shape.threads}, {rank / launch_.shape.threads}, {launch_.shape.blocks}};
    shadow_.become(rank);
  }

  void run_thread() {
    const void* const call = launch_.call.get();
    running_launch = &launch_;
    launch_.run_thread(call);
    running_launch = nullptr;
  }

  // Through its own barriers, up to one for the whole grid or to its end.
  Barrier run_block(Index block) {
    Barrier barrier = Barrier::block;
    while (barrier == Barrier::block) {
      barrier = Barrier::none;
      in_any_order(launch_.shape.threads, [&](Index thread) {
        const Index rank = block * launch_.shape.threads + thread;
        become(rank);
        fibres_[rank] = std::move(fibres_[rank]).resume();
        agree(barrier, reached_);
      });
    }
    return barrier;
  }

  void agree(Barrier& others, Barrier own) const {
    if (others == Barrier::none) others = own;
    if (others == own) return;
    running_launch = &launch_;
    report("a barrier that not every thread reaches, where a GPU would hang");
  }

  static inline Shuffler shuffled_blocks{3};

  const Launch& launch_;
  Shadow& shadow_;
  std::vector<fiber> fibres_;
  fiber scheduler_;
  Barrier reached_ = Barrier::none;  // by the thread that has just paused
};

Grid* running_grid = nullptr;

}  // namespace

void run(const Launch& launch, Shadow& shadow) {
  Grid grid(launch, shadow);
  running_grid = &grid;
  launch.shape.is_cooperative ? grid.run_cooperatively() : grid.run_independently();
  running_grid = nullptr;
}

void wait_at(Barrier barrier) {
  running_grid->pause_at(barrier);
}

bool is_on_a_threads_stack(const void* address) {
  return distance_from(stacks, address) < sizeof stacks;
}

}  // namespace spindrift::stand_in
