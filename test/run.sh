#!/usr/bin/env bash
# Installs what the tests need, and runs them.
# Usage: test/run.sh           the C++, Python and command-line tests
#        test/run.sh --ci      also the adapters, the install, the linters, the sanitizers and the wrapping
#        test/run.sh --all     also the heavy peers, Valgrind, other compilers and processors, and the wheels
#        test/run.sh STAGE...  only these stages, after `programs`
set -euo pipefail
source "$(dirname "$0")/scripts/common.sh"
cd "$root"

quick=(programs cxx python)
slow=(vtk large install slicer lint sanitizers wrapping)
portable=(peers recipes valgrind highway clang arm windows macos wheels)
tools=$cache/tests/bin

configure() { quietly cmake -S . -B "$@" -DBUILD_TESTING=ON; }
run_ctest() { ctest --output-on-failure --no-tests=error --parallel "$CMAKE_BUILD_PARALLEL_LEVEL" --test-dir "$@"; }
run_pytest() { "$cache/$1/bin/python" -m pytest -q -p no:cacheprovider "${@:2}"; }

stage_programs() {
  packages "${base_packages[@]}" libgtest-dev
  environment tests -r test/requirements.txt
  configure "$build" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON -DCMAKE_CXX_FLAGS="$warnings"
  quietly cmake --build "$build"
  build_wheel
  install_wheel tests
}

stage_cxx() { run_ctest "$build" --label-exclude large; }

stage_python() { run_pytest tests test/python test/cli test/docs test/overrides; }

configure_vtk() {
  packages libvtk9-dev
  configure "$build" -DDistanceTransform_BUILD_VTK=ON
}

stage_vtk() {
  configure_vtk
  quietly cmake --build "$build"
  run_ctest "$build" --tests-regex Vtk
}

stage_large() { run_ctest "$build" --label-regex large; }

# As users get it: the installed library from another project, the source within one, and the source archive.
stage_install() {
  local place
  place=$(mktemp -d)
  quietly cmake --install "$build" --prefix "$place/prefix"
  quietly cmake -S examples -B "$place/examples" -DCMAKE_PREFIX_PATH="$place/prefix"
  quietly cmake --build "$place/examples"
  local brain=${MRICRON_TEMPLATES:-/usr/share/mricron/templates}/ch2bet.nii.gz
  "$place/examples/SignedDistance" "$brain" "$place/filter.mhd"
  "$place/prefix/bin/distancetransform" signed "$brain" "$place/command.mhd"
  cmp "$place/filter.raw" "$place/command.raw"
  (cd "$place" && cp "${brain%/*}/aal.nii.gz" . && examples/Tutorial) | grep -x 'Dice 0.39891, HD95 5.74456 mm'
  "$place/examples/FasterItk" | grep -x 'The far corner is 5 away.'
  ITK_AUTOLOAD_PATH=$place/prefix/lib/DistanceTransform/overrides DISTANCETRANSFORM_OVERRIDES_REPORT=1 \
    "$build/test/overrides/UnchangedProgram" 2>&1 >/dev/null | grep -c 'took over'
  quietly cmake -S test/packaging/parent -B "$place/parent"
  quietly cmake --build "$place/parent"
  "$place/parent/Parent"

  quietly "$tools/python" -m build --sdist --no-isolation -o "$place" .
  tar -xf "$place"/*.tar.gz -C "$place"
  local install=(quietly "$tools/pip" install --no-deps --no-cache-dir "$place"/itk_distancetransform-*/ -Cbuild-dir="$place/tree"
    -Ccmake.define.CMAKE_CXX_FLAGS_RELEASE=-O0)
  "${install[@]}" --target "$place/vector"
  PYTHONPATH=$place/vector run_pytest tests test/packaging/test_wheel.py
  "${install[@]}" --target "$place/scalar" -Ccmake.define.DistanceTransform_VECTOR_KERNELS=OFF
  PYTHONPATH=$place/scalar run_pytest tests test/packaging/test_scalar_only.py
  rm -rf "$place"
}

# slicer-core pins its own VTK, so it has its own environment.
stage_slicer() {
  # Qt links these even offscreen, and measures text only if it has a font.
  packages libegl1 libgl1 libx11-6 libxkbcommon0 libdbus-1-3 libglib2.0-0 libfontconfig1 fonts-dejavu-core
  environment slicer slicer-core ctk-cli pytest PySide6-Essentials
  install_wheel slicer
  run_pytest slicer test/slicer_modules
  # Slicer builds ITK with its namespace renamed by a macro, and wheels build it without its legacy code.
  "$tools/python" test/scripts/recompile.py "$build" 'test/filters/(Filters|Promises)Test' -fsyntax-only -Ditk=slicer_itk -DITK_LEGACY_REMOVE
}

stage_lint() {
  packages libhwy-dev clang-format-19 clang-tidy-22
  configure_vtk
  git ls-files -co --exclude-standard '*.h' '*.hxx' '*.cxx' | xargs clang-format-19 --dry-run --Werror
  "$tools/ruff" format --check
  "$tools/ruff" check
  "$tools/mypy"
  docs/site/build.sh
  test/scripts/tidy.sh "$build"
}

stage_sanitizers() {
  local core=(-DDistanceTransform_USE_ITK=OFF -DCMAKE_BUILD_TYPE=None)
  configure "$build/address" "${core[@]}" -DCMAKE_CXX_FLAGS='-O1 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'
  quietly cmake --build "$build/address" --target CoreTests
  # Each random image goes down many paths, so fewer do. They run on one core, while the other builds on.
  DISTANCETRANSFORM_TEST_IMAGES=20 GTEST_FILTER='-*Table1:*Large*:*SixtyFour*' run_ctest "$build/address" --tests-regex Core &
  local address_job=$!
  configure "$build/thread" "${core[@]}" -DCMAKE_CXX_FLAGS='-O1 -g1 -fsanitize=thread'
  quietly cmake --build "$build/thread" --target ThreadTests
  # This sanitizer's memory map clashes with the address randomisation of newer kernels.
  DISTANCETRANSFORM_TEST_IMAGES=12 setarch -R "$build/thread/test/ThreadTests" --gtest_filter='Threads.*' --gtest_brief=1
  wait "$address_job"
}

# They bring PyTorch, of several gigabytes. MONAI 1.6 fails to import with its version 2.16.
stage_peers() {
  environment peers 'torch<2.10' monai panoptica CCMetrics scipy pytest
  install_wheel peers
  run_pytest peers test/peers
}

stage_recipes() {
  packages plastimatch
  environment tests dcmqi
  run_pytest tests test/recipes
}

stage_valgrind() {
  packages valgrind
  run_pytest tests test/cli/under_valgrind.py
}

source test/scripts/portability.sh

# The longest step, so it starts first and takes the cores whenever other stages leave them idle.
start_itk_tree() {
  packages "${base_packages[@]}" swig castxml dpkg-dev xz-utils
  # In a process group of its own, so that all of it ends with this script.
  set -m
  nice -n 19 test/scripts/build_itk_tree.sh "$cache/itk" </dev/null >"$build/itk.log" 2>&1 &
  itk_tree_job=$!
  set +m
  trap 'kill -- "-$itk_tree_job" 2>/dev/null || true' EXIT
}

await_itk_tree() {
  wait "$itk_tree_job" || { tail -n 150 "$build/itk.log" && return 1; }
  trap - EXIT
}

# The remote-module branch, and ITK's Python wrapping. A module's build writes into ITK's tree, so that is put back.
stage_wrapping() {
  await_itk_tree
  local tree=$cache/itk/build
  (cd "$tree" && find . ! -type d | sort | comm -23 - ../files | xargs -r -d '\n' rm)
  rm -rf "$build/module"
  configure "$build/module" -Wno-dev -DITK_DIR="$tree" -DCMAKE_CXX_FLAGS_RELEASE='-O0 -DNDEBUG' \
    -DPython3_EXECUTABLE="$cache/itk/venv/bin/python" -DITK_USE_SYSTEM_SWIG=ON -DITK_USE_SYSTEM_CASTXML=ON
  quietly cmake --build "$build/module"
  run_ctest "$build/module" --tests-regex 'Filter|Cases|Header|InDoxygen' | tail -n 12
  install_wheel itk/venv
  PYTHONPATH=$tree/Wrapping/Generators/Python:$tree/lib run_pytest itk/venv test/wrapping
}

case ${1:-} in
  '') stages=("${quick[@]}") ;;
  --ci) stages=("${quick[@]}" "${slow[@]}") ;;
  --all) stages=("${quick[@]}" "${slow[@]}" "${portable[@]}") ;;
  *) stages=("$@") ;;
esac
for stage in "${stages[@]}"; do
  if ! declare -F "stage_$stage" >/dev/null; then
    echo "Usage: test/run.sh [--ci | --all | STAGE...], with the stages: ${quick[*]} ${slow[*]} ${portable[*]}" >&2
    exit 2
  fi
done
[[ " ${stages[*]} " != *' wrapping '* ]] || start_itk_tree
for stage in "${stages[@]}"; do
  echo "== $stage (after $SECONDS s)"
  "stage_$stage"
done
echo "All stages passed, in $SECONDS s: ${stages[*]}"
