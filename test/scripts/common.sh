# Shared by the test and benchmark scripts. What is slow to make, and no part of the project, is cached outside it.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${DISTANCETRANSFORM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/itk-distancetransform}
build=$root/build
CMAKE_BUILD_PARALLEL_LEVEL=$(getconf _NPROCESSORS_ONLN)
export CMAKE_BUILD_PARALLEL_LEVEL CMAKE_GENERATOR=Ninja DISTANCETRANSFORM_BUILD=$build PIP_DISABLE_PIP_VERSION_CHECK=1
mkdir -p "$cache" "$build"

# With ccache, the builds that differ only in their front share one compilation of the core.
packages() {
  "$root/cmake/packages.sh" "$@"
  ! command -v ccache >/dev/null || export CMAKE_CXX_COMPILER_LAUNCHER=ccache
}

# ITK's own warnings. In CI they are errors.
warnings="-Wall -Wextra -Wshadow -Wcast-align -Wformat=2 -Wpointer-arith -Woverloaded-virtual${CI:+ -Werror}"

# Shows a command's output only if it fails.
quietly() {
  "$@" >"$build/last.log" 2>&1 || { tail -n 150 "$build/last.log" && return 1; }
}

# environment NAME PIP_ARGUMENTS...: a cached Python environment.
environment() {
  [[ -x $cache/$1/bin/pip ]] || python3 -m venv "$cache/$1"
  quietly "$cache/$1/bin/pip" install "${@:2}"
}

# install_wheel NAME: puts the array package of this checkout into that environment.
install_wheel() { quietly "$cache/$1/bin/pip" install --force-reinstall --no-deps "$build"/wheel/*.whl; }

# Needs the environment "tests".
build_wheel() {
  rm -rf "$build/wheel"
  quietly "$cache/tests/bin/python" -m build --wheel --no-isolation -Cbuild-dir="$build/python" \
    -Ccmake.define.CMAKE_CXX_FLAGS="$warnings" -Ccmake.define.CMAKE_EXPORT_COMPILE_COMMANDS=ON -o "$build/wheel" "$root"
}

# zig_toolchain TARGET FOLDER: writes the programs cc and c++ there. Needs the environment "wheels".
zig_toolchain() {
  local tool
  mkdir -p "$2"
  for tool in cc c++; do
    printf '#!/bin/sh\nexec "%s" -m ziglang %s -target %s "$@"\n' "$cache/wheels/bin/python" "$tool" "$1" >"$2/$tool"
    chmod +x "$2/$tool"
  done
}

base_packages=(g++ cmake ninja-build ccache python3-dev python3-venv libinsighttoolkit5-dev libcli11-dev libisal-dev libtiff-dev
  nlohmann-json3-dev libexpat1-dev mricron-data)
