# Untested: this workflow has never run. It builds the array package alone, as pyproject.toml sets cibuildwheel up.
name: Array package wheels

on: [push, pull_request]

jobs:
  wheels:
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, windows-2022]
    steps:
      - uses: actions/checkout@v4
      - if: runner.os == 'Windows'
        run: vcpkg install highway:x64-windows
      - run: pipx run cibuildwheel
      - uses: actions/upload-artifact@v4
        with:
          name: wheels-${{ matrix.os }}
          path: wheelhouse/*.whl
