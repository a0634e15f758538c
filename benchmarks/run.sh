#!/usr/bin/env bash
# Installs the peers, builds, and prints the benchmark's tables. Plots go to build/benchmarks.
# Usage: benchmarks/run.sh [SUITE...]; by default all of: peers kinds variants worst builds memory jobs margins scores thickness geodesic subpixel objects overrides papers program large
set -euo pipefail
source "$(dirname "$0")/../test/scripts/common.sh"
cd "$root"
packages "${base_packages[@]}" libeigen3-dev
# pysdf is built from its source, which needs Eigen.
export CPLUS_INCLUDE_PATH=/usr/include/eigen3
environment tests -r test/requirements.txt -r benchmarks/requirements.txt
environment slicer slicer-core
quietly cmake -S . -B "$build" -DDistanceTransform_BUILD_BENCHMARKS=ON
quietly cmake --build "$build" --target DistanceTransformProgram FilterOverhead ItkProgram
build_wheel
install_wheel tests
if [[ $# == 0 || " $* " == *' builds '* ]]; then
  packages libhwy-dev
  quietly "$cache/tests/bin/pip" install --upgrade --no-deps --no-build-isolation --target "$build/packages/Highway" \
    -Cbuild-dir="$build/python-highway" -Ccmake.define.CMAKE_CXX_FLAGS="$warnings" \
    -Ccmake.define.DistanceTransform_USE_HIGHWAY=ON .
fi
install_wheel slicer
SLICER_PYTHON=$cache/slicer/bin/python exec "$cache/tests/bin/python" benchmarks/main.py "$@"
