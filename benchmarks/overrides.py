"""One program that knows only ITK, without the plug-in and with it."""

import math
import os
import subprocess

import images
import numpy as np
from timing import BUILD, header, one_core, row


def _run(plugin: str) -> list[list[str]]:
    scan = np.asarray(images.template("ch2bet"), np.uint8).tobytes()
    variables = os.environ | {"ITK_AUTOLOAD_PATH": plugin}
    done = subprocess.run(BUILD / "benchmarks/ItkProgram", input=scan, env=variables, capture_output=True, check=True)
    return [line.split(",") for line in done.stdout.decode().splitlines()]


def overrides() -> None:
    header("ITK's filter", "By itself", "With the plug-in", "Times as fast")
    with one_core():
        runs = _run(""), _run(str(BUILD.resolve() / "lib/DistanceTransform/overrides"))
    for (name, theirs, expected), (_, ours, mean) in zip(*runs, strict=True):
        assert math.isclose(float(mean), float(expected), rel_tol=1e-4), name
        row(name, float(theirs), float(ours), float(theirs) / float(ours))
