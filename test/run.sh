#!/usr/bin/env bash
# Installs what the tests need, and runs them.
# Usage: test/run.sh           the C++, Python and command-line tests
#        test/run.sh --all     the slow ones too
#        test/run.sh STAGE...  only these stages, after `programs`
set -euo pipefail
source "$(dirname "$0")/scripts/common.sh"
cd "$root"

quick=(programs cxx python)
slow=(vtk large install slicer lint sanitizers arm wrapping)
tools=$cache/tests/bin

configure() { quietly cmake -S . -B "$@" -DBUILD_TESTING=ON; }
run_ctest() { ctest --output-on-failure --no-tests=error --parallel "$CMAKE_BUILD_PARALLEL_LEVEL" --test-dir "$@"; }
run_pytest() { "$cache/$1/bin/python" -m pytest -q -p no:cacheprovider "${@:2}"; }

stage_programs() {
  packages "${base_packages[@]}" libgtest-dev
  environment tests -r test/requirements.txt
  configure "$build" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON -DCMAKE_CXX_FLAGS='-Wall -Wextra -Wno-missing-field-initializers'
  quietly cmake --build "$build"
  build_wheel
  install_wheel tests
}

stage_cxx() { run_ctest "$build" --label-exclude large; }

stage_python() { run_pytest tests test/python test/cli test/docs; }

stage_vtk() {
  packages libvtk9-dev
  configure "$build" -DDistanceTransform_BUILD_VTK=ON
  quietly cmake --build "$build"
  run_ctest "$build" --tests-regex Vtk
}

stage_large() { run_ctest "$build" --label-regex large; }

# As users get it: the installed library from another project, and the source archive on a machine without Highway.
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

  quietly "$tools/python" -m build --sdist --no-isolation -o "$place" .
  quietly "$tools/pip" install --no-deps --no-cache-dir --target "$place/scalar" "$place"/*.tar.gz \
    -Ccmake.define.DistanceTransform_USE_HIGHWAY=OFF -Ccmake.define.CMAKE_CXX_FLAGS_RELEASE=-O0
  PYTHONPATH=$place/scalar run_pytest tests test/packaging
  local needed
  needed=$(ldd "$build"/python/wrapping/python/_core*.so)
  [[ $needed != *libhwy* ]]
  rm -rf "$place"
}

# slicer-core pins its own VTK, so it has its own environment.
stage_slicer() {
  environment slicer slicer-core ctk-cli pytest
  install_wheel slicer
  run_pytest slicer test/slicer_modules
  # Slicer builds ITK with its namespace renamed by a macro, and wheels build it without its legacy code.
  "$tools/python" test/scripts/recompile.py "$build" 'test/filters/(Filters|Promises)Test' -fsyntax-only -Ditk=slicer_itk -DITK_LEGACY_REMOVE
}

stage_lint() {
  packages clang-tidy doxygen
  git ls-files -co --exclude-standard '*.h' '*.hxx' '*.cxx' | xargs "$tools/clang-format" --dry-run --Werror
  "$tools/ruff" format --check
  "$tools/ruff" check
  "$tools/mypy"
  doxygen docs/Doxyfile
  test/scripts/tidy.sh "$build"
}

stage_sanitizers() {
  local core=(-DDistanceTransform_USE_ITK=OFF -DCMAKE_BUILD_TYPE=None)
  configure "$build/address" "${core[@]}" -DCMAKE_CXX_FLAGS='-O1 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'
  quietly cmake --build "$build/address" --target CoreTests
  GTEST_FILTER='-*Table1:*Large*:*SixtyFour*' run_ctest "$build/address" --tests-regex Core
  configure "$build/thread" "${core[@]}" -DCMAKE_CXX_FLAGS='-O1 -g1 -fsanitize=thread'
  quietly cmake --build "$build/thread" --target CoreTests
  # This sanitizer's memory map clashes with the address randomisation of newer kernels.
  setarch -R "$build/thread/test/CoreTests" --gtest_filter='Threads.*' --gtest_brief=1
}

stage_arm() {
  packages g++-aarch64-linux-gnu qemu-user
  mkdir -p "$build/arm/include"
  ln -sfn /usr/include/hwy "$build/arm/include/hwy"
  configure "$build/arm" -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_CXX_FLAGS_RELEASE=-O1 \
    -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ -DDistanceTransform_USE_ITK=OFF \
    -DDistanceTransform_HIGHWAY_INCLUDE_DIR="$build/arm/include" -DDistanceTransform_GOOGLETEST_SOURCE=/usr/src/googletest
  quietly cmake --build "$build/arm" --target CoreTests
  # Brute force in emulated 128-bit reals is slow, so it gets fewer images.
  DISTANCETRANSFORM_INSTRUCTION_SET=NEON DISTANCETRANSFORM_TEST_IMAGES=20 qemu-aarch64 -L /usr/aarch64-linux-gnu \
    "$build/arm/test/CoreTests" --gtest_brief=1 --gtest_filter='-*Large*:*Disagree:Threads.*:*Trips:*Cocircular*:Cuisenaire.*'
}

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
  --all) stages=("${quick[@]}" "${slow[@]}") ;;
  *) stages=("$@") ;;
esac
for stage in "${stages[@]}"; do
  if ! declare -F "stage_$stage" >/dev/null; then
    echo "Usage: test/run.sh [--all | STAGE...], with the stages: ${quick[*]} ${slow[*]}" >&2
    exit 2
  fi
done
[[ " ${stages[*]} " != *' wrapping '* ]] || start_itk_tree
for stage in "${stages[@]}"; do
  echo "== $stage (after $SECONDS s)"
  "stage_$stage"
done
echo "All stages passed, in $SECONDS s: ${stages[*]}"
