#!/usr/bin/env bash
# pack.sh PROGRAMS ARCHIVE: packs check.sh with `spindrift` and `cuda_tests` from the folder PROGRAMS,
# and with every library that they need but the C library and the driver's own.
set -euo pipefail
programs=$1 archive=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
bundle=$work/spindrift-gpu-check
mkdir -p "$bundle"/{bin,lib,egl}

cp "$(dirname "${BASH_SOURCE[0]}")/check.sh" "$bundle"
for program in spindrift cuda_tests; do strip -o "$bundle/bin/$program" "$programs/$program"; done
{
  ldd "$bundle"/bin/* | awk '$2 == "=>" && $1 !~ /^lib(c|m|dl|rt|pthread)[.]so/ { print $3 }'
  # NVIDIA's EGL asks for this even with no display.
  PATH=$PATH:/sbin ldconfig -p | awk '$1 == "libXext.so.6" && /x86-64/ { print $NF }'
} | sort -u | xargs cp --dereference --target-directory "$bundle/lib"
# A container often has the driver's libraries but not the file that names them.
echo '{"file_format_version": "1.0.0", "ICD": {"library_path": "libEGL_nvidia.so.0"}}' \
  >"$bundle/egl/nvidia.json"

tar --create --gzip --owner=0 --group=0 --file "$archive" --directory "$work" spindrift-gpu-check
echo "Wrote $archive, $(($(stat --format=%s "$archive") / 1000000)) MB."
echo "On the machine with the GPU: tar xf ${archive##*/} && spindrift-gpu-check/check.sh"
