#include "search/coherent_sort.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace spindrift {
namespace {

constexpr Index kMergeChunk = 1024;  // particles that one thread takes at a time

// Where a stable sort puts a particle.
struct Rank {
  CellKey key;
  Index index;

  bool operator<(const Rank& other) const {
    return key < other.key + static_cast<CellKey>(index < other.index);
  }
};

}  // namespace

CoherentSort::CoherentSort(HostBackend& backend, const Buffer<CellKey>& before,
                           const Buffer<CellKey>& now)
    : backend_(backend), before_(before.data(), before.size()), now_(now.data(), now.size()) {}

void CoherentSort::list_movers(Buffer<Index>& movers) {
  const Backend::Timed timed(backend_, "sort");
  const auto count = static_cast<Index>(now_.size());
  const Index chunks = divide_up(count, kMergeChunk);
  movers.resize(count);
  movers_before_.assign(chunks + 1, 0);
  const auto list_of = [&](Index chunk) {
    return movers.data() + std::size_t{chunk} * kMergeChunk;
  };
  backend_.for_ranges(chunks, 2, [&](Index begin, Index end) {
    for (Index chunk = begin; chunk < end; ++chunk) {
      Index* const list = list_of(chunk);
      Index found = 0;
      for (Index i = chunk * kMergeChunk, stop = min(count, i + kMergeChunk); i < stop; ++i) {
        list[found] = i;
        found += static_cast<Index>(now_[i] != before_[i]);
      }
      movers_before_[chunk + 1] = found;
    }
  });
  for (Index chunk = 1; chunk < chunks; ++chunk) {  // closes the gaps
    const Index found = movers_before_[chunk + 1];
    std::memmove(movers.data() + movers_before_[chunk], list_of(chunk), found * sizeof(Index));
    movers_before_[chunk + 1] += movers_before_[chunk];
  }
  movers.resize(movers_before_.back());
}

// A chunk takes its own stayers, and the movers that rank between its old start and the next one's.
void CoherentSort::merge(const Buffer<Index>& movers, Buffer<Index>& order) const {
  const Backend::Timed timed(backend_, "sort");
  const auto count = static_cast<Index>(now_.size());
  order.resize(count);
  const std::span all(movers.data(), movers.size());
  const auto rank_of = [this](Index i) { return Rank{now_[i], i}; };
  const auto first_mover = [&](Index start) {
    if (start == 0 || start == count) return start == 0 ? all.begin() : all.end();
    return std::partition_point(all.begin(), all.end(), [&](Index i) {
      return rank_of(i) < Rank{before_[start], start};
    });
  };

  const auto merge_chunk = [&](Index chunk) {
    const Index start = chunk * kMergeChunk;
    const Index stop = min(count, start + kMergeChunk);
    auto mover = first_mover(start);
    const auto last_mover = first_mover(stop);
    std::size_t place = start - movers_before_[chunk] + static_cast<Index>(mover - all.begin());
    const auto put = [&](Index i) { order.data()[place++] = i; };

    std::array<Index, kMergeChunk> stayers;  // NOLINT(*-member-init)
    Index stayed = 0;
    for (Index i = start; i < stop; ++i) {
      stayers[stayed] = i;
      stayed += static_cast<Index>(now_[i] == before_[i]);
    }
    for (const Index stayer : std::span(stayers).first(stayed)) {
      while (mover != last_mover && rank_of(*mover) < rank_of(stayer)) put(*mover++);
      put(stayer);
    }
    std::for_each(mover, last_mover, put);
  };
  backend_.for_ranges(divide_up(count, kMergeChunk), 2, [&](Index begin, Index end) {
    for (Index chunk = begin; chunk < end; ++chunk) merge_chunk(chunk);
  });
}

}  // namespace spindrift
