"""The published methods: against ITK and SciPy, and in the papers' own experiments."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import images
import itk_distancetransform as dt
import matplotlib.pyplot as plt
import numpy as np
import SimpleITK as sitk
from euclidean import maurer, ours
from images import Mask
from numpy.typing import NDArray
from scipy import ndimage, spatial
from skimage import draw
from timing import Call, geometric_mean, header, race, row, same_as, save_plot

METHODS = ("bisector", "meijster", "line_scan", "in_place", "direct_search", "pmn", "psn")
Series = dict[str, Callable[[], Mask]]


def squares(side: int, share: float, degrees: float) -> Mask:
    rng, mask = np.random.default_rng(5), np.ones((side, side), bool)
    angles = np.radians(degrees + np.arange(45, 360, 90))
    while 1 - mask[::8, ::8].mean() < share:
        (y, x), radius = rng.uniform(0, side, 2), rng.uniform(side / 40, side / 8)
        mask[draw.polygon(y + radius * np.sin(angles), x + radius * np.cos(angles), mask.shape)] = False
    return mask


def line(side: int, degrees: float) -> Mask:
    return images.plane((np.cos(np.radians(degrees)), np.sin(np.radians(degrees))), side, side)


def _edge_map() -> Mask:
    gradient = ndimage.gaussian_gradient_magnitude(ndimage.zoom(images.template("ch2")[:, :, 90].astype(float), 5), 2)
    return np.asarray(gradient < np.quantile(gradient, 0.93))


def _solids() -> Mask:
    rng, mask = np.random.default_rng(6), np.ones((100, 100, 100), bool)
    for number, corner in enumerate(rng.integers(0, 80, (20, 3))):
        mask[tuple(slice(start, start + 20) for start in corner)] &= ~images.ball(20, 20, 20) & bool(number % 2)
    return mask


EXPERIMENTS: dict[str, Series] = {
    "Random points": {f"{share:.0%}": partial(images.noise, share, 1000, 1000) for share in (0.01, 0.3, 0.7, 0.99)},
    "Random squares": {
        f"{share:.0%} {angle}°": partial(squares, 1000, share, angle)
        for share, angle in ((0.15, 0), (0.15, 22), (0.5, 45), (0.5, 68), (0.95, 90))
    },
    "A line": {f"{angle}°": partial(line, 1000, angle) for angle in (0, 22, 45, 68, 90)},
    "Special images": {
        "corner": lambda: np.pad(np.zeros((50, 50), bool), (0, 950), constant_values=True),
        "half": lambda: np.pad(np.zeros((500, 1000), bool), ((0, 500), (0, 0)), constant_values=True),
        "disk": partial(images.ball, 1000, 1000),
        "edges": _edge_map,
    },
    "3-D": {
        "1/8 sphere": lambda: images.ball(200, 200, 200)[100:, 100:, 100:].copy(),
        "plane, 60°": partial(images.plane, (0.5, 0.866, 0), 100, 100, 100),
        "solids": _solids,
    },
}


def _time(mask: Mask, methods: tuple[str, ...], **others: Call) -> dict[str, float]:
    agrees = same_as(ours(mask)())
    calls = {method: ours(mask, algorithm=method) for method in methods}
    return race(
        {**calls, **others},
        mask.size,
        lambda name, result: agrees(name, result) if name in calls and name != "psn" else None,
    )


def _experiments() -> list[dict[str, float]]:
    figure, panels = plt.subplots(2, 3, figsize=(12, 6.5), layout="constrained")
    flat = []
    for panel, (title, series) in zip(panels.flat, EXPERIMENTS.items(), strict=False):
        times = [
            _time(mask, (*METHODS, "auto"), chamfer=ours(mask, metric="chamfer"), SignedMaurer=maurer(mask))
            for mask in (make() for make in series.values())
        ]
        flat += times if title != "3-D" else []
        for method in times[0]:
            panel.semilogy(list(series), [own[method] for own in times], "o-", label=method)
        panel.set(title=title, ylabel="ns per pixel")
    panels[1, 2].legend(*panels[0, 0].get_legend_handles_labels(), loc="center")
    panels[1, 2].set_axis_off()
    save_plot(figure, "papers.png")
    return flat


def _cuisenaire() -> dict[str, list[dict[str, float]]]:
    """His three tests, on 1024 by 1024 pixels."""
    angles = (0, 11, 22.5, 34, 45, 60, 67.5, 80, 90)
    tests = {
        "disks": [np.pad(images.ball(size, size), (1024 - size) // 2) for size in (40, 200, 400, 700, 1000)],
        "squares": [squares(1024, 0.15, angle) for angle in angles],
        "lines": [line(1024, angle) for angle in angles],
    }
    return {
        name: [_time(mask, ("pmn", "psn"), chamfer=ours(mask, metric="chamfer")) for mask in masks]
        for name, masks in tests.items()
    }


def _by_tree(mask: Mask) -> NDArray[np.float64]:
    """As MATLAB's bwdist did. Only the sites at the surface go into the tree."""
    result = np.zeros(mask.shape)
    result[mask] = spatial.KDTree(np.argwhere(ndimage.binary_dilation(mask) & ~mask)).query(np.argwhere(mask))[0]
    return result


def _mishchenko(side: int) -> float:
    """A ball, a cube and a tetrahedron at random places. Returns how many times as fast as a k-d tree."""
    radius = side / 8
    offsets = [
        np.indices((side,) * 3) - centre[:, None, None, None]
        for centre in np.random.default_rng(side).uniform(0, side, (3, 3))
    ]
    solids = np.linalg.norm(offsets[0], axis=0) < radius
    solids |= np.abs(offsets[1]).max(axis=0) < radius
    solids |= (offsets[2].min(axis=0) > -radius / 2) & (offsets[2].sum(axis=0) < radius)
    same_as(ours(~solids)())("tree", _by_tree(~solids))
    times = _time(~solids, ("line_scan",), tree=partial(_by_tree, ~solids))
    return times["tree"] / times["line_scan"]


def _threads() -> None:
    methods: dict[str, dict[str, Any]] = {
        "Chamfer": {"metric": "chamfer"},
        "Vector propagation": {"algorithm": "vector_propagation"},
        "PSN": {"algorithm": "psn"},
        "PMN": {"algorithm": "pmn"},
    }
    header("Two threads, times as fast as one", *methods)
    for name in ("1% random, 2-D", "disk", "oblique line", "brain, outside", "1% random"):
        mask = images.BENCHMARK_SET[name]()
        gains = []
        for method in methods.values():
            calls = {
                str(count): partial(dt.distance, mask, to="background", threads=count, **method) for count in (1, 2)
            }
            times = race(calls, mask.size, same_as(calls["1"](), 0))
            gains.append(times["1"] / times["2"])
        row(name, *gains)


def _claims() -> None:
    flat = _experiments()
    large = [
        _time(mask, METHODS[:2], maurer=maurer(mask))
        for mask in (squares(3000, 0.15, 22), squares(3000, 0.5, 45), squares(3000, 0.95, 0))
    ]
    tests = _cuisenaire()
    pmn = [times["pmn"] / times["psn"] for test in tests.values() for times in test]
    chamfer = sum(times["pmn"] for times in tests["lines"]) / sum(times["chamfer"] for times in tests["lines"])
    tree = [_mishchenko(side) for side in (50, 80, 120)]
    growth = _time(line(2000, 22), ("pmn",))["pmn"] / _time(line(500, 22), ("pmn",))["pmn"]
    in_place = geometric_mean(times["in_place"] / times["meijster"] for times in flat)
    header("Claim", "Measured", "Verdict")
    for other, claimed in (("maurer", 1.68), ("meijster", 1.40)):
        ratio = sum(times[other] for times in large) / sum(times["bisector"] for times in large)
        row(f"PBEDT is {claimed:.2f} times as fast as {other.title()}", ratio, "held" if ratio >= claimed else "failed")
    row("PMN costs 1 to 3 times PSN", f"{min(pmn):.2f} to {max(pmn):.2f}", "held" if max(pmn) <= 3 else "failed")
    row("PMN costs 5 times chamfer on the lines", chamfer, "held" if chamfer <= 5.5 else "failed")
    row(
        "The line scan is twice as fast as a k-d tree",
        f"{min(tree):.0f} to {max(tree):.0f}",
        "held" if min(tree) >= 2 else "failed",
    )
    row(
        "PMN stays linear on the oblique line (time per pixel at 16 times the pixels; within 2)",
        growth,
        "held" if growth <= 2 else "failed",
    )
    row("In place costs about the same as with a stack (within 1.5)", in_place, "held" if in_place <= 1.5 else "failed")


def papers() -> None:
    _claims()
    _threads()
    header(
        "Times as fast as the peer", "Bisector", "Meijster", "LineScan", "VectorPropagation", "City block", "Chessboard"
    )
    table = []
    for name, make in images.BENCHMARK_SET.items():
        mask = make()
        sites = sitk.GetImageFromArray((~mask).view(np.uint8))
        times = _time(
            mask,
            METHODS[:3],
            maurer=maurer(mask),
            vector=ours(mask, algorithm="vector_propagation"),
            danielsson=partial(sitk.DanielssonDistanceMap, sites),
        )
        table.append(
            [*(times["maurer"] / times[method] for method in METHODS[:3]), times["danielsson"] / times["vector"]]
        )
        for metric in ("cityblock", "chessboard"):
            calls: dict[str, Call] = {
                "ours": ours(mask, metric=metric),
                "theirs": partial(ndimage.distance_transform_cdt, mask, metric),
            }
            times = race(calls, mask.size, same_as(calls["ours"]()))
            table[-1].append(times["theirs"] / times["ours"])
        row(name, *table[-1])
    row("Geometric mean", *map(geometric_mean, zip(*table, strict=True)))
