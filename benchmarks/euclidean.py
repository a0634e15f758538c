"""The Euclidean transform against its peers, and against itself with other options."""

from __future__ import annotations

import subprocess
from collections.abc import Callable
from functools import partial
from typing import Any

import bioimage_cpp
import cv2
import diplib
import edt
import images
import itk_distancetransform as dt
import matplotlib.pyplot as plt
import numpy as np
import SimpleITK as sitk
from images import Mask
from scipy import ndimage
from timing import BUILD, Call, geometric_mean, header, one_core, race, row, same_as, save_plot

PEERS = ("bioimage-cpp", "edt", "DIPlib", "OpenCV")
cv2.setNumThreads(1)
diplib.SetNumberOfThreads(1)


def ours(mask: Mask, **options: Any) -> Call:
    return partial(dt.distance, mask, to="background", **{"threads": 1, **options})


def maurer(mask: Mask) -> Call:
    image = sitk.GetImageFromArray(mask.view(np.uint8))
    return lambda: sitk.SignedMaurerDistanceMap(image, squaredDistance=False, useImageSpacing=True)


def peers_of(mask: Mask, spacing: tuple[float, ...] | None = None) -> dict[str, Call]:
    calls: dict[str, Call] = {"bioimage-cpp": partial(bioimage_cpp.distance.distance_transform, mask, spacing)}
    if mask.ndim <= 3:
        calls["edt"] = partial(edt.edt, mask, anisotropy=spacing, parallel=1)
    if spacing is None:
        image = diplib.Image(mask, tensor_axis=None)
        calls["DIPlib"] = lambda: np.asarray(diplib.EuclideanDistanceTransform(image, "object"))
        if mask.ndim == 2:
            calls["OpenCV"] = partial(cv2.distanceTransform, mask.view(np.uint8), cv2.DIST_L2, cv2.DIST_MASK_PRECISE)
    return calls


def against_peers(cases: dict[str, Callable[[], Mask]], plot: str) -> None:
    header("Case", "Size", "Floor", "Ours", *PEERS, "Times the fastest")
    ratios, floors = {}, []
    for name, make in cases.items():
        mask = make()
        dtype = np.float64 if "double" in name else np.float32
        calls: dict[str, Call] = {
            "floor": partial(mask.astype, dtype),
            "ours": ours(mask, dtype=dtype),
            **peers_of(mask),
        }
        # Peers that keep squares in float lose digits on long axes.
        times = race(calls, mask.size, same_as(calls["ours"](), 1e-2 if max(mask.shape) > 2000 else 1e-4))
        ratios[name] = min(times.get(peer, np.inf) for peer in PEERS) / times["ours"]
        floors.append(times["ours"] / times["floor"])
        row(
            name,
            "x".join(map(str, mask.shape)),
            *(times.get(key, "") for key in ("floor", "ours", *PEERS)),
            ratios[name],
        )
    print(f"\nGeometric mean: {geometric_mean(ratios.values()):.1f} times as fast as the fastest peer,", end=" ")
    print(f"and {geometric_mean(floors):.1f} times the floor's time.")
    figure, panel = plt.subplots(figsize=(8, 3.6), layout="constrained")
    panel.bar_label(panel.barh(list(ratios), list(ratios.values())), fmt="%.1f")
    panel.set_xlabel(f"Times as fast as the fastest peer, on one thread ({dt.instruction_set()})")
    panel.invert_yaxis()
    save_plot(figure, plot)


def peers() -> None:
    against_peers(images.BENCHMARK_SET, "peers.png")


def kinds() -> None:
    against_peers(images.OTHER_KINDS, "kinds.png")


def variants() -> None:
    header("Case", "Time with spacing", "Two threads", "Signed, times SignedMaurer", "Stand-in, times SciPy")
    table = []
    for name, make in images.BENCHMARK_SET.items():
        mask = make()
        calls = {
            "plain": ours(mask),
            "spacing": ours(mask, spacing=(0.8, 0.9, 2.5)[: mask.ndim]),
            "two": ours(mask, threads=2),
        }
        own = race(calls, mask.size)
        signed = race({"ours": partial(dt.signed_distance, mask, threads=1), "theirs": maurer(mask)}, mask.size)
        with one_core():
            compat = race(
                {
                    "ours": partial(dt.compat.distance_transform_edt, mask),
                    "theirs": partial(ndimage.distance_transform_edt, mask),
                },
                mask.size,
                same_as(calls["plain"]()),
            )
        table.append(
            [
                own["spacing"] / own["plain"],
                own["plain"] / own["two"],
                signed["theirs"] / signed["ours"],
                compat["theirs"] / compat["ours"],
            ]
        )
        row(name, *table[-1])
    row("Geometric mean", *map(geometric_mean, zip(*table, strict=True)))

    small = images.ball(32, 32)
    times = race({"ours": lambda: dt.distance(small, to="background"), "edt": lambda: edt.edt(small)}, 1000)
    print(f"\nA 32x32 array: {times['ours']:.1f} us, and {times['edt']:.1f} us in edt.")
    overhead = float(subprocess.check_output([BUILD / "benchmarks/FilterOverhead"]))
    print(f"The ITK filter takes {overhead:.3f} of the bare core's time.")


def worst() -> None:
    header("Made against our kernel", "Ours", "Fastest peer")
    # The lanes of a vector are adjacent rows in a large plane, and adjacent columns in a volume.
    planes = [(images.adversary(side), (1000.0, 1.0)) for side in (1265, 4000)]
    volumes = [(images.adversary(side).T[None].repeat(20, 0), (1.0, 1.0, 1000.0)) for side in (400, 1265)]
    for mask, spacing in (*planes, *volumes):
        times = race({"ours": ours(mask, spacing=spacing), **peers_of(mask, spacing)}, mask.size)
        row("x".join(map(str, mask.shape)), times.pop("ours"), min(times.values()))
