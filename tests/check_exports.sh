#!/usr/bin/env bash
# The linker keeps one copy of an inline function, whichever instruction set it was compiled for. So
# an object compiled for AVX may define only functions whose names say which set they are for.
set -euo pipefail
functions=$(nm --demangle --defined-only --extern-only "$1" | grep ' [TW] ')
grep -q 'simd_groups<(spindrift::Isa)' <<<"$functions"
! grep -v -e '<(spindrift::Isa)' -e 'avx' <<<"$functions"
