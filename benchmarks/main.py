"""Runs the named suites, or all. Every figure is measured in this one run, ours and the peers' in turn."""

import importlib
import os
import sys

SUITES = {
    "peers": "euclidean",
    "kinds": "euclidean",
    "variants": "euclidean",
    "worst": "euclidean",
    "builds": "builds",
    "memory": "memory",
    "jobs": "jobs",
    "margins": "margins",
    "scores": "scores",
    "thickness": "thickness",
    "geodesic": "geodesic",
    "subpixel": "subpixel",
    "objects": "objects",
    "overrides": "overrides",
    "papers": "papers",
    "program": "program",
    "large": "large",
}

if __name__ == "__main__":
    # Before any peer is imported, as they read these once.
    for variable in (
        "OMP_NUM_THREADS",
        "OPENBLAS_NUM_THREADS",
        "NUMBA_NUM_THREADS",
        "NCOLOR_NUM_THREADS",
        "ITK_GLOBAL_DEFAULT_NUMBER_OF_THREADS",
    ):
        os.environ[variable] = "1"
    if not set(sys.argv[1:]) <= set(SUITES):
        sys.exit(f"The suites are: {' '.join(SUITES)}")
    for name in sys.argv[1:] or SUITES:
        print(f"\n## {name}\n", flush=True)
        getattr(importlib.import_module(SUITES[name]), name)()
