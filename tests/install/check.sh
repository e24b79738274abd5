#!/usr/bin/env bash
# What is committed, as a newcomer gets it: a fresh clone, its packages, and the example.
# The .deb is unpacked into a scratch folder. With --system, apt installs it and removes it again.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

films() {
  "$1" run drop --set spacing=0.04 --seconds 0.2 --fps 20 --size 160x90 --video "$2"
  [[ $(ffprobe -v error -count_frames -show_entries stream=nb_read_frames -of csv=p=0 "$2") == 4 ]]
}

example() {
  cmake -S example -B "$1" -G Ninja -DCMAKE_BUILD_TYPE=Release --log-level=NOTICE "${@:2}"
  cmake --build "$1" --parallel "$(nproc)"
  "$1/drop"
}

git clone --quiet "file://$root" clone
films clone/run clone.mp4
clone/run package
cp -r clone/build/packages clone/examples/drop .
mv drop example
rm -rf clone

if [[ ${1:-} == --system ]]; then
  apt-get install -y --no-install-recommends ./packages/*.deb
  trap 'apt-get remove -y spindrift; rm -rf "$work"' EXIT
  prefix=/usr
else
  dpkg-deb --extract packages/*.deb deb
  prefix=$work/deb/usr
fi
films "$prefix/bin/spindrift" deb.mp4
tar -xf packages/*.tar.gz
films spindrift-*/bin/spindrift tarball.mp4
example installed "-DCMAKE_PREFIX_PATH=$prefix"
example fetched "-DSPINDRIFT_REPOSITORY=file://$root"
echo "All passed."
