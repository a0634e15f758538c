#!/usr/bin/env bash
# Installs what is needed, builds the command line, and makes the signed distance map of a real brain, or of FILE.
# Usage: examples/demo.sh [FILE]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
input=${1:-${MRICRON_TEMPLATES:-/usr/share/mricron/templates}/ch2better.nii.gz}

"$root/cmake/packages.sh" g++ cmake ninja-build libinsighttoolkit5-dev libcli11-dev libisal-dev libtiff-dev \
  nlohmann-json3-dev mricron-data
echo "Building in $root/build"
mkdir -p "$root/build/demo"
cmake -S "$root" -B "$root/build" -G Ninja >"$root/build/configure.log" 2>&1 || { cat "$root/build/configure.log" && exit 1; }
cmake --build "$root/build" --target DistanceTransformProgram --parallel "$(getconf _NPROCESSORS_ONLN)"

# The brain is a grey image, of which all above 0 is inside.
(($# > 0)) || threshold=--threshold=1
"$root/build/bin/distancetransform" signed "$input" "$root/build/demo/distance.nii.gz" --preview "$root/build/demo/distance.png" \
  ${threshold:+"$threshold"}
echo "The distance map is $root/build/demo/distance.nii.gz"
echo "A picture of it is $root/build/demo/distance.png"
