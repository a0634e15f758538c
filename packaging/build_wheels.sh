#!/usr/bin/env bash
# Builds the array package's manylinux_2_28 wheels into dist/, and tests them on Python 3.10 to 3.13.
# Usage: packaging/build_wheels.sh. It needs python3.10 to python3.13, on the PATH or in pyenv, and no container: Zig's
# compiler, from PyPI, links against the symbols of glibc 2.28.
set -euo pipefail
source "$(dirname "$0")/../test/scripts/common.sh"
cd "$root"
packages cmake ninja-build ccache
environment wheels ziglang auditwheel abi3audit patchelf build scikit-build-core uv
export PATH=$cache/wheels/bin:$PATH
platform=manylinux_2_28_$(uname -m)
place=$build/wheels

python_of() {
  local candidate
  for candidate in "python$1" "${PYENV_ROOT:-$HOME/.pyenv}/versions/$1".*/bin/python; do
    "$candidate" -c 'import sys; print(sys.executable)' 2>/dev/null && return
  done
  echo "Python $1 was not found." >&2
  return 1
}

# The wheel for 3.11 keeps to the stable ABI, and so serves all later versions.
zig_toolchain "$(uname -m)-linux-gnu.2.28" "$place/zig"
rm -rf "$place/raw" dist/*"$platform"*.whl
for version in 3.10 3.11; do
  rm -f "$place/tree/CMakeCache.txt"
  CC=$place/zig/cc CXX=$place/zig/c++ quietly uv build --wheel --python "$(python_of $version)" -Cbuild-dir="$place/tree" \
    -Ccmake.define.CMAKE_CXX_FLAGS=-g0 -Ccmake.define.CMAKE_LINK_DEPENDS_USE_LINKER=OFF -o "$place/raw" .
done
quietly auditwheel repair --plat "$platform" --only-plat -w dist "$place"/raw/*.whl
quietly abi3audit --strict dist/*abi3*"$platform"*.whl

for pair in 3.10:1.23.0 3.11:1.23.2 3.12:1.26.0 3.13:2.1.0; do
  for numpy in "numpy==${pair#*:}" numpy; do
    quietly uv venv --clear --python "$(python_of "${pair%:*}")" "$place/venv"
    install=(quietly uv pip install --python "$place/venv")
    "${install[@]}" "$numpy" pytest hypothesis scipy scikit-image nibabel edt 'dask[array,distributed]'
    "${install[@]}" --no-deps medpy
    "${install[@]}" --no-deps --no-index --no-cache --find-links dist itk-distancetransform
    "$place/venv/bin/python" -c 'import sys, numpy; print("Python", sys.version.split()[0], "NumPy", numpy.__version__)'
    "$place/venv/bin/python" -m pytest -q -p no:cacheprovider test/packaging/test_wheel.py \
      test/python/test_{values,execution,dask}.py
  done
done
ls dist/*"$platform"*.whl
