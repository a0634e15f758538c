# Untested: this workflow has never run. On Windows it builds only the scalar kernels, as it installs no Highway.
name: Build, test, package

on: [push, pull_request]

jobs:
  cxx-build-workflow:
    uses: InsightSoftwareConsortium/ITKRemoteModuleBuildTestPackageAction/.github/workflows/build-test-cxx.yml@v5.4.6

  python-build-workflow:
    uses: InsightSoftwareConsortium/ITKRemoteModuleBuildTestPackageAction/.github/workflows/build-test-package-python.yml@v5.4.6
    with:
      python3-minor-versions: '["10","11"]'
    secrets:
      pypi_password: ${{ secrets.pypi_password }}
