#!/usr/bin/env bash
# Makes the scenes' thumbnails, docs/images/gallery.jpg and the manual's other rendered sheets: ./run gallery
# Each scene is left in build/gallery at three moments, at 1280 x 720, to be looked at.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
out=build/gallery
mkdir -p "$out"

# The best moment of each, in seconds. The other two are at a half and at one and a half times that.
declare -A moments=(
  [boats]=1 [breaking_wave]=4.2 [city_flood]=11 [coil]=1.2 [crown]=0.12 [dam_break]=0.7
  [dam_burst]=6 [dew]=0.2 [double_dam_break]=0.7 [harbour]=8
  [fountain]=1.4 [gallery]=0.9 [honey]=0.6 [ink]=1 [layers]=0.8 [muddy_river]=3 [near_miss]=0.3
  [oil_and_water]=0.8 [open_world]=0.5 [paints]=2 [pillars]=0.7 [pouring]=2.4 [rayleigh_taylor]=1
  [river_valley]=10 [splash]=0.3 [stirring_tank]=1.2 [table]=0.06 [vortex]=1.5 [water_wheel]=1.6
  [wave_beach]=2.4 [weightless_drop]=0.1
  [archimedes]=3 [hydraulic_jump]=6 [lock_exchange]=4 [shoaling]=8 [sloshing]=11.9 [torricelli]=3
  [wake]=12 [weir]=6 [wine]=1.4 [open_sea]=0.7
)

convert() { ffmpeg -v error -y "$@"; }

shoot() {
  local name=$1 seconds=${moments[$1]:-0.6}
  # At one frame a second, the playback speed is the time between frames.
  build/spindrift run "$name" --threads 1 --fps 1 --video "$out/$name.mp4" --set render.shutter=0 --set render.samples=3 \
    --set playback.speed="$(awk "BEGIN { print $seconds / 2 }")" \
    --seconds "$(awk "BEGIN { print 1.501 * $seconds }")" 2>"$out/$name.log"
  convert -i "$out/$name.mp4" -vf 'select=gt(n\,0)' -fps_mode passthrough "$out/$name-%d.png"
  convert -i "$out/$name-2.png" -vf scale=224:126:flags=area -q:v 5 "assets/thumbnails/$name.jpg"
}

mapfile -t names < <(build/spindrift scenes | cut -d ' ' -f 1)
(($# == 0)) || names=("$@")
for name in "${names[@]}"; do
  while (($(jobs -r | wc -l) >= $(nproc))); do wait -n; done
  shoot "$name" &
done
while [[ -n $(jobs -r) ]]; do wait -n; done
convert -pattern_type glob -i "$out/*-2.png" -vf scale=384:216:flags=area,tile=5x9:padding=2 \
  -frames:v 1 -q:v 5 docs/images/gallery.jpg
(($# == 0)) || exit 0

# The lessons, with their plots.
lesson=0
for name in archimedes torricelli weir hydraulic_jump sloshing shoaling lock_exchange wake; do
  build/spindrift run "$name" --seconds "$(awk "BEGIN { print 1.5 * ${moments[$name]} }")" \
    --set plots.show=all --screenshot "$out/lesson$((++lesson)).png"
done
convert -i "$out/lesson%d.png" -vf scale=800:450:flags=area,tile=2x4:padding=2 -frames:v 1 -q:v 5 \
  docs/images/lessons.jpg
convert -i "$out/lesson$lesson.png" -q:v 4 docs/images/wake.jpg

# Five shots, live above and traced below.
shot=0
for mode in screen_space ray_marched; do
  for name in wine pouring crown open_sea dam_break; do
    build/spindrift run "$name" --seconds "${moments[$name]}" --size 640x560 --set render.mode=$mode \
      --set render.samples=4 --screenshot "$out/mode$((++shot)).png"
  done
done
convert -i "$out/mode%d.png" -vf scale=384:336:flags=area,tile=5x2:padding=2 -frames:v 1 -q:v 3 \
  docs/images/live_and_traced.jpg

build/spindrift run wine --seconds 2.2 --size 720x404 --fps 20 --set render.mode=ray_marched \
  --set render.samples=4 --video "$out/animation.mp4"
convert -i "$out/animation.mp4" -c:v libwebp -quality 60 -loop 0 docs/images/animation.webp
