// Ranges are for a profiler, and there is none.
#pragma once

inline void nvtxRangePushA(const char* /*label*/) {}
inline void nvtxRangePop() {}
