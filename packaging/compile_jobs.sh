#!/usr/bin/env bash
# Prints how many compilers to run at once. Each may take over a gigabyte, and the process's control
# groups may allow less than the machine has. An argument stands before /proc and /sys.
set -euo pipefail
root=${1:-}
jobs=$(nproc)

at_most() { if (($1 < jobs)); then jobs=$1; fi; }
with_bytes() { if [[ $1 =~ ^[0-9]+$ ]]; then at_most $((1 + $1 / 2048000000)); fi; }
with_quota() { if [[ ${1:-} =~ ^[0-9]+$ ]]; then at_most $((($1 + $2 - 1) / $2)); fi; }
words_in() { cat "$@" 2>/dev/null | xargs || true; }

with_bytes $(($(awk '/^MemTotal/ { print $2 }' "$root/proc/meminfo") * 1024))
while IFS=: read -r _ controllers path; do
  while true; do
    group=$root/sys/fs/cgroup/$controllers$path
    with_bytes "$(words_in "$group"/memory.{max,limit_in_bytes})"
    read -r quota period <<<"$(words_in "$group"/cpu.{max,cfs_quota_us,cfs_period_us})"
    with_quota "$quota" "$period"
    [[ $path == /* ]] || break
    path=${path%/*}
  done
done < <(cat "$root/proc/self/cgroup" 2>/dev/null)
echo "$jobs"
