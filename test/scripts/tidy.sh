#!/usr/bin/env bash
# Runs clang-tidy on every C++ file that the main build, the array package or the examples compile.
# From version 22 it passes over system headers, which makes it seven times as fast.
set -euo pipefail
build=$1
# ITK 5.2's installed header refuses any compiler but the one that built it; it only needs to be told it is GCC.
tidy=(clang-tidy-22 --quiet --extra-arg=-Wno-everything --extra-arg=-std=c++17 --extra-arg="-I$build/tidy")
mkdir -p "$build/tidy"
detection=$(find /usr/include -name itk_compiler_detection.h | head -n 1)
sed 's/^#  *error Unsupported compiler//' "$detection" >"$build/tidy/itk_compiler_detection.h"
tidy+=(--extra-arg=-include --extra-arg="$build/tidy/itk_compiler_detection.h")
# Files of other projects, such as the examples, borrow the flags of some neighbour.
tidy+=(--extra-arg="-isystem${detection%/*}" --extra-arg="-I$PWD/overrides/include" --removed-arg=-fvect-cost-model=dynamic)

git ls-files -co --exclude-standard '*.cxx' | grep -v '^wrapping/python/' |
  xargs -n 1 -P "$(getconf _NPROCESSORS_ONLN)" "${tidy[@]}" -p "$build" 2>&1 | { grep -v 'warnings\? generated' || true; }
"${tidy[@]}" -p "$build/python" wrapping/python/*.cxx
