#!/bin/sh
# check.sh [FOLDER]: checks Spindrift on this machine's NVIDIA GPU, in under eight minutes, and writes
# FOLDER/report.html. It goes on past failures. It exits with 0 if all passed, with 1 if anything
# failed or had no time, and with 3 if there is no GPU.
set -u
here=$(cd "$(dirname "$0")" && pwd)
results=${1:-spindrift-gpu-report}
mkdir -p "$results" && cd "$results" || exit 1
work=$(mktemp -d) || exit 1
trap 'rm -rf "$work"' EXIT

deadline=$(($(date +%s) + 450))
spindrift=$here/bin/spindrift
tests=$here/bin/cuda_tests
vendors=$here/egl:/etc/glvnd/egl_vendor.d:/usr/share/glvnd/egl_vendor.d
faults=0

as_html() { sed 's/&/\&amp;/g; s/</\&lt;/g; s/>/\&gt;/g'; }

# note NAME VERDICT [SECONDS]: a row of the report, which opens to show $work/log.
note() {
  printf '%-44s %s\n' "$1" "$2"
  case $2 in passed | described | skipped*) kind=good ;; *) kind=bad faults=$((faults + 1)) ;; esac
  {
    echo "<details><summary>$1: <b class=$kind>$2</b> ${3:+in $3 s}</summary><pre>"
    as_html <"$work/log"
    echo "</pre></details>"
  } >>"$work/rows"
  : >"$work/log"
}

# stage NAME MOST_SECONDS COMMAND...: succeeds if the command does.
stage() {
  name=$1 limit=$2 start=$(date +%s)
  shift 2
  [ $((deadline - start)) -ge "$limit" ] || limit=$((deadline - start))
  if [ "$limit" -le 0 ]; then
    note "$name" "not run, for lack of time"
    return 1
  fi
  # Only the bundle's own programs get its libraries. Its trial is remembered only until it ends.
  timeout --kill-after=3 "$limit" env LD_LIBRARY_PATH="$here/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}" \
    __EGL_VENDOR_LIBRARY_DIRS="$vendors" XDG_CACHE_HOME="$work" SPINDRIFT_GL_DEBUG=1 \
    "$@" >"$work/log" 2>&1 </dev/null
  status=$?
  cp "$work/log" "$work/last"
  case $status in
    0) verdict=passed ;;
    124 | 137) verdict="stopped at its limit" ;;
    *) verdict="FAILED, with status $status" ;;
  esac
  note "$name" "$verdict" $(($(date +%s) - start))
  [ $status = 0 ]
}

# expect NAME COMMAND...: a row for a test of what the stages have left.
expect() {
  name=$1
  shift
  if "$@" >"$work/log" 2>&1; then note "$name" passed; else note "$name" FAILED; fi
}

check_picture() {
  stage "Picture of $1 on $2" 15 "$spindrift" run "$1" --backend "$2" --seconds 0.6 \
    --size 640x360 --screenshot "$work/picture.png" || return
  echo "<figure><img src=\"data:image/png;base64,$(base64 -w0 "$work/picture.png")\">" \
    "<figcaption>$1 on $2</figcaption></figure>" >>"$work/pictures"
}

check_determinism() {
  for run in first second; do
    stage "The $run run of $1" 10 "$spindrift" run "$1" --backend cuda --seconds 1 \
      --report "$work/$run.json" || return
  done
  first=$(grep state_hash "$work/first.json")
  expect "$1 repeats bit for bit" grep -F "$first" "$work/second.json"
}

check_with_sanitizer() {
  sanitizer=$(PATH=$PATH:/usr/local/cuda/bin command -v compute-sanitizer) || {
    note "compute-sanitizer" "skipped: it is not here"
    return
  }
  for tool in memcheck synccheck racecheck; do
    # The last looks only at shared memory, which only the sums use, and is too slow for whole steps.
    [ $tool = racecheck ] && some='Primitives.*/cuda' || some='Steps.Emitters*/cuda'
    stage "compute-sanitizer's $tool" 20 "$sanitizer" --tool $tool --error-exitcode 1 "$tests" \
      --gtest_filter="$some"
  done
}

# A process for each suite, since a fault on the GPU spoils the rest of its process. Those that take
# minutes on a CPU come last.
check_tests() {
  long='DamBreak. Layers. BuiltInScenes.'
  listed=$(LD_LIBRARY_PATH=$here/lib "$tests" --gtest_list_tests \
    --gtest_filter='*/cuda-DamBreak.*:Layers.*:BuiltInScenes.*' | grep '^[A-Za-z]*[.]$')
  for suite in $listed $long; do
    stage "Tests of ${suite%.}" 60 "$tests" --gtest_filter="$suite*/cuda"
  done
}

: >"$work/pictures"
{ uname -srm; nvidia-smi; } >"$work/log" 2>&1
note "The machine" described
stage "spindrift doctor" 30 "$spindrift" doctor
cp "$work/last" "$work/doctor"
gpu=$(sed -n 's/^cuda  *//p' "$work/doctor")

case $gpu in
  *"no NVIDIA driver"* | *"finds no GPU"* | *"built without"*)
    stage "A run on the CPU" 30 "$spindrift" run dam_break --backend cpu --seconds 0.1
    stage "The tests start" 30 "$tests" --gtest_filter='Primitives.*/cuda'
    summary="There is no GPU here: ${gpu#not available: }." outcome=3
    ;;
  *)
    expect "The GPU agrees with the CPU" grep 'agrees with the CPU$' "$work/doctor"
    expect "Frames reach EGL through interop" grep '^pictures.*stay on the GPU' "$work/doctor"
    check_picture dam_break cuda
    check_picture dam_break cpu
    check_picture fountain cuda
    check_picture paints cuda
    check_determinism dam_break
    check_determinism boats
    check_determinism dam_burst
    stage "Benchmark, up to a million particles" 90 "$spindrift" bench --backend cuda \
      --case dfsph,flip,scale --repeats 1 --json bench.json
    check_with_sanitizer
    check_tests
    summary="${gpu%%,*}: $faults of the checks did not pass." outcome=$((faults > 0))
    [ $faults -gt 0 ] || summary="${gpu%%,*}: every check passed."
    ;;
esac

{
  echo '<!doctype html><meta charset=utf-8><title>Spindrift on this GPU</title><style>'
  echo 'body { font: 15px/1.5 sans-serif; max-width: 84em; margin: 2em auto; padding: 0 1em }'
  echo 'figure { display: inline-block; margin: 0 .5em 1em 0 } pre { background: #f3f4f6; overflow: auto }'
  echo '.good { color: #17703a } .bad { color: #b3261e }</style>'
  echo "<h1>Spindrift on this GPU</h1><p>$(printf '%s' "$summary" | as_html)</p>"
  cat "$work/pictures" "$work/rows"
} >report.html
printf '\n%s\nThe report is %s/report.html\n' "$summary" "$PWD"
exit $outcome
