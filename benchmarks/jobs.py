"""Label distances, Voronoi maps and the other jobs that are built on the kernel, on real atlases."""

from __future__ import annotations

from collections.abc import Callable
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


def _beside_the_map(spacing: tuple[float, ...]) -> dict[str, float]:
    """Returns each job's time over that of the job that it is measured against."""
    labels = images.doubled(images.template("aal"))
    random = np.random.default_rng(0).random(labels.shape, np.float32)
    at_sites, signed = np.where(labels != 0, 30 * random, np.inf), 200 * random - 100
    few, many = (images.scattered(images.template("aal").shape, count) for count in (10, 400))
    plain = partial(dt.distance, labels)
    double = partial(plain, dtype=np.float64)
    pairs: dict[str, tuple[Callable[..., Any], Callable[..., Any]]] = {
        "Sampled function, costs on the labels / plain map": (partial(dt.sampled_distance, at_sites), plain),
        "Sampled function, noise of either sign / plain map": (partial(dt.sampled_distance, signed), plain),
        "Minkowski 3 / plain map": (partial(plain, metric=3), plain),
        "The same, both in double": (partial(double, metric=3), double),
        "Medial axis / nearest index": (
            partial(dt.medial_axis, labels),
            partial(dt.nearest_index, labels, to="background"),
        ),
        "Closing by 3: 400 scattered labels / 10": (partial(dt.close, many, 3), partial(dt.close, few, 3)),
    }
    ratios = {}
    for name, (job, base) in pairs.items():
        times = race({"job": partial(job, spacing=spacing), "base": partial(base, spacing=spacing)}, labels.size)
        ratios[name] = times["job"] / times["base"]
    return ratios


def jobs() -> None:
    header("Time over that of", "Spacing 1", "Spacing (1.5, 0.742, 0.742)")
    with one_core():
        even, uneven = _beside_the_map((1, 1, 1)), _beside_the_map((1.5, 0.742, 0.742))
    for name, ratio in even.items():
        row(name, ratio, uneven[name])
    header("Job", "Atlas", "Spacing", "Ours", "Fastest peer", "Its time", "Times")
    # The last spacing is as a NIfTI header gives it, in single precision.
    for atlas, spacing in (
        ("aal", (1.0, 1.0, 1.0)),
        ("aal", (0.8, 0.9, 2.5)),
        ("aal", (1.5, 0.742, 0.742)),
        ("aal", (1.11, 0.93, 0.71)),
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
