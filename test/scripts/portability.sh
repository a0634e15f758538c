# The stages of test/run.sh that build the core with other compilers, back ends and processors.

# build_core FOLDER CMAKE_ARGUMENTS...: the core and its tests, with GoogleTest from its sources.
build_core() {
  configure "$build/$1" -DDistanceTransform_USE_ITK=OFF -DDistanceTransform_GOOGLETEST_SOURCE=/usr/src/googletest \
    -DCMAKE_DISABLE_FIND_PACKAGE_EXPAT=ON -DCMAKE_CXX_FLAGS="$warnings" "${@:2}"
  quietly cmake --build "$build/$1" --target CoreTests
}

# A cross compiler must see Highway's headers, but none of this machine's others.
highway_options() {
  packages libhwy-dev
  mkdir -p "$build/hwy"
  ln -sfn /usr/include/hwy "$build/hwy/hwy"
  highway=(-DDistanceTransform_USE_HIGHWAY=ON -DDistanceTransform_HIGHWAY_INCLUDE_DIR="$build/hwy")
}

stage_highway() {
  packages libhwy-dev
  configure "$build/highway" -DDistanceTransform_USE_ITK=OFF -DDistanceTransform_USE_HIGHWAY=ON -DCMAKE_CXX_FLAGS="$warnings"
  quietly cmake --build "$build/highway" --target CoreTests
  "$build/highway/test/CoreTests" --gtest_brief=1
  local needed
  needed=$(ldd "$build/highway/test/CoreTests")
  [[ $needed != *libhwy* ]]
}

stage_clang() {
  packages clang libc++-dev libc++abi-dev
  build_core clang -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS_RELEASE=-O2 \
    -DCMAKE_CXX_FLAGS="$warnings -Wctad-maybe-unsupported -stdlib=libc++"
  "$build/clang/test/CoreTests" --gtest_brief=1
}

stage_arm() {
  packages g++-aarch64-linux-gnu qemu-user
  local highway backend
  highway_options
  for backend in OFF ON; do
    build_core arm -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_CXX_FLAGS_RELEASE=-O1 \
      -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ "${highway[@]}" \
      -DDistanceTransform_USE_HIGHWAY=$backend
    # Brute force in emulated 128-bit reals is slow, so it gets fewer images.
    DISTANCETRANSFORM_INSTRUCTION_SET=NEON DISTANCETRANSFORM_TEST_IMAGES=20 qemu-aarch64 -L /usr/aarch64-linux-gnu \
      "$build/arm/test/CoreTests" --gtest_brief=1 \
      --gtest_filter='-*Large*:*Disagree:*Far*:Threads.*:Progress.*:*Trips:*Cocircular*:Cuisenaire.*'
  done
}

stage_windows() {
  packages g++-mingw-w64-x86-64-posix wine wine64
  local highway backend
  highway_options
  for backend in OFF ON; do
    build_core windows -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 -DCMAKE_CXX_FLAGS_RELEASE=-O1 \
      -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc-posix -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix \
      -DCMAKE_EXE_LINKER_FLAGS=-static "${highway[@]}" -DDistanceTransform_USE_HIGHWAY=$backend
    # Wine's debugger ends a crash with the status 0.
    WINEPREFIX=$cache/wine WINEDEBUG=-all wine "$build/windows/test/CoreTests.exe" --gtest_brief=1 | tee "$build/wine.log"
    grep -q '^\[  PASSED  \]' "$build/wine.log"
  done
}

# Compiles and links, as nothing here can run it. This machine's Python headers stand in for those of macOS.
stage_macos() {
  environment wheels ziglang
  zig_toolchain aarch64-macos "$build/macos"
  local headers
  headers=$("$tools/python" -c 'import sysconfig; print(sysconfig.get_path("include"))')
  find src -name '*.cxx' ! -path 'src/cli/*' ! -name Highway.cxx -print0 |
    xargs -0 "$build/macos/c++" -std=c++17 -O0 -g0 $warnings -Iinclude -Isrc -isystem "$headers" \
      -DDISTANCETRANSFORM_VECTOR_KERNELS -DPy_LIMITED_API=0x030B0000 -shared -undefined dynamic_lookup \
      -o "$build/macos/_core.abi3.so" wrapping/python/*.cxx
}

stage_wheels() { packaging/build_wheels.sh; }
