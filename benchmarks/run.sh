#!/usr/bin/env bash
# Installs the peers, builds, and prints the benchmark's tables. Plots go to build/benchmarks.
# Usage: benchmarks/run.sh [SUITE...]; by default all of: peers kinds variants worst memory jobs papers program large
set -euo pipefail
source "$(dirname "$0")/../test/scripts/common.sh"
cd "$root"
packages "${base_packages[@]}"
environment tests -r test/requirements.txt -r benchmarks/requirements.txt
environment slicer slicer-core
quietly cmake -S . -B "$build" -DDistanceTransform_BUILD_BENCHMARKS=ON
quietly cmake --build "$build" --target DistanceTransformProgram FilterOverhead
build_wheel
install_wheel tests
install_wheel slicer
SLICER_PYTHON=$cache/slicer/bin/python exec "$cache/tests/bin/python" benchmarks/main.py "$@"
