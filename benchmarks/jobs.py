"""Label distances and Voronoi maps on real atlases."""

from __future__ import annotations

from functools import partial
from typing import Any

import bioimage_cpp
import edt
import images
import itk_distancetransform as dt
import ncolor
import numpy as np
from timing import Call, header, one_core, race, row


def _jobs(labels: Any, spacing: tuple[float, ...]) -> dict[str, dict[str, Call]]:
    holes = labels == 0
    indices = partial(bioimage_cpp.distance.distance_transform, holes, spacing, False, True)
    np.testing.assert_allclose(
        dt.label_distance(labels, spacing=spacing), edt.edt(labels, anisotropy=spacing), rtol=1e-5
    )
    reach = [
        np.linalg.norm((found - np.indices(labels.shape)).T * spacing, axis=-1)
        for found in (indices(), dt.nearest_index(labels, spacing=spacing))
    ]
    np.testing.assert_allclose(reach[0], reach[1], rtol=1e-5)
    nearest: dict[str, Call] = {"bioimage-cpp": indices}
    if len(set(spacing)) == 1:  # ncolor knows no spacing.
        nearest["ncolor"] = partial(ncolor.expand_labels, labels)
    return {
        "Distance inside every label": {
            "ours": partial(dt.label_distance, labels, spacing=spacing),
            "edt": partial(edt.edt, labels, anisotropy=spacing, parallel=1),
        },
        "Nearest label": {"ours": partial(dt.nearest_label, labels, spacing=spacing), **nearest},
        "Nearest index": {"ours": partial(dt.nearest_index, labels, spacing=spacing), **nearest},
    }


def jobs() -> None:
    header("Job", "Atlas", "Spacing", "Ours", "Fastest peer", "Its time", "Times")
    # The last spacing is as a NIfTI header gives it, in single precision.
    for atlas, spacing in (
        ("aal", (1.0, 1.0, 1.0)),
        ("aal", (0.8, 0.9, 2.5)),
        ("JHU-WhiteMatter-labels-1mm", tuple(np.array([0.83, 0.83, 2.4], np.float32).tolist())),
    ):
        labels = images.template(atlas)
        with one_core():
            for job, calls in _jobs(labels, spacing).items():
                times = race(calls, labels.size)
                own, peer = times.pop("ours"), min(times, key=times.__getitem__)
                row(
                    job,
                    atlas[:3],
                    " ".join(f"{step:.3g}" for step in spacing),
                    own,
                    peer,
                    times[peer],
                    times[peer] / own,
                )
