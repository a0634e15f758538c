"""Peak resident memory, each job in a process of its own."""

from __future__ import annotations

import re
import subprocess
import sys
from pathlib import Path
from typing import Any

import itk_distancetransform as dt
import numpy as np
from timing import BUILD, header, row

JOBS: dict[str, Any] = {
    "distance": dt.distance,
    "signed_distance": dt.signed_distance,
    "label_distance": dt.label_distance,
    "nearest_label": dt.nearest_label,
    "nearest_index": dt.nearest_index,
    "medial_axis": dt.medial_axis,
    "local_thickness": dt.local_thickness,
    "grow": lambda labels, **options: dt.grow(labels, 5, **options),
    "open": lambda labels, **options: dt.open(labels, 5, **options),
    "close": lambda labels, **options: dt.close(labels, 5, **options),
    "surface_distances": lambda labels, **options: dt.surface_distances(labels, labels[::-1], **options),
}


def _status(field: str) -> int:
    return 1024 * int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def memory() -> None:
    import images

    header("Job", "Image", "Bytes a voxel beyond input and output", "Peak, as a multiple of the output")
    for name, array, jobs in (
        ("aal", images.template("aal"), list(JOBS)),
        ("disk", images.ball(4000, 4000), list(JOBS)[:2]),
        ("thin stack", images.OTHER_KINDS["thin stack"](), list(JOBS)[:2]),
    ):
        np.save(BUILD / "input.npy", array)
        for job in jobs:
            peak, output = map(int, subprocess.check_output([sys.executable, __file__, job]).split())
            row(job, name, (peak - output) / array.size, peak / output if output else "")
    (BUILD / "input.npy").unlink()


if __name__ == "__main__":
    labels = np.load(BUILD / "input.npy")
    run = JOBS[sys.argv[1]]
    run(labels[(slice(30),) * labels.ndim], threads=1)  # Loads the code.
    Path("/proc/self/clear_refs").write_text("5")
    before = _status("VmRSS")
    result = run(labels, threads=1, spacing=(0.8, 0.9, 2.5)[: labels.ndim])
    print(_status("VmHWM") - before, getattr(result, "nbytes", 0))
