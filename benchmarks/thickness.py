"""Local thickness: against the peers, with unequal spacing, on two threads, its memory, and on larger images."""

from __future__ import annotations

import signal
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import images
import itk_distancetransform as dt
import localthickness
import numpy as np
import porespy
from scipy import ndimage
from timing import BUILD, geometric_mean, header, one_core, row

#: Slices that are thicker than the pixels, as a scanner gives them; and the spacing of the other suites.
SPACINGS = ((1.5, 0.742, 0.742), (0.8, 0.9, 2.5))
#: 431 cubed is ten times 200 cubed.
SIDE, LARGE_SIDE = 200, 431
#: Seconds after which a peer is stopped. Some would take minutes.
PATIENCE = 20


def foam(side: int) -> images.Mask:
    noise = np.random.default_rng(0).standard_normal((side,) * 3, np.float32)
    return np.asarray(ndimage.gaussian_filter(noise, 3) > 0)


def ball(side: int) -> images.Mask:
    return images.ball(side, side, side)


def resampled_ball(spacing: tuple[float, ...]) -> images.Mask:
    """A ball that is round under this spacing, in about as many voxels as the other."""
    shape = [round(SIDE * np.prod(spacing) ** (1 / 3) / step) for step in spacing]
    places = np.ix_(*((np.arange(length) - (length - 1) / 2) / (length / 2 - 1) for length in shape))
    return np.asarray(sum(place**2 for place in places) < 1)


MASKS: dict[str, Callable[[], images.Mask]] = {
    "foam": partial(foam, SIDE),
    "white matter": lambda: images.template("ch2") > 100,
    "whole brain": lambda: images.template("ch2bet") > 0,
    "ball": partial(ball, SIDE),
}
#: Both give radii, and both approximate.
PEERS: dict[str, Callable[[images.Mask], Any]] = {
    "porespy": porespy.filters.local_thickness,
    "localthickness": localthickness.local_thickness,
}


def _ours(mask: images.Mask, threads: int = 1, **options: Any) -> Callable[[], Any]:
    return partial(dt.local_thickness, mask, threads=threads, **options)


def _stop(*_: object) -> None:
    raise TimeoutError


def _peer(name: str, mask: images.Mask, diameters: Any) -> tuple[float, bool]:
    """Returns the best ns per voxel, and whether the peer was stopped. A quick one gets a second run."""
    PEERS[name](images.ball(48, 48, 48))  # Compiles its code.
    signal.signal(signal.SIGALRM, _stop)
    times: list[float] = []
    while len(times) < 2 and sum(times) < PATIENCE / 3:
        start = time.perf_counter()
        signal.alarm(PATIENCE)
        try:
            radii = PEERS[name](mask)
            signal.alarm(0)
        except (TimeoutError, SystemError):  # Numba turns the one into the other.
            if time.perf_counter() - start < PATIENCE:
                raise
            return PATIENCE / mask.size * 1e9, True
        times.append(time.perf_counter() - start)
    np.testing.assert_allclose(2 * radii[mask].mean(), diameters[mask].mean(), rtol=0.25, err_msg=name)
    return min(times) / mask.size * 1e9, False


def _cell(value: float, is_lower_bound: bool) -> str | float:
    return f"over {int(value)}" if is_lower_bound else value


def _bytes_per_voxel(mask: images.Mask) -> float:
    """The peak beyond input and output, with the unequal spacing of the memory suite."""
    np.save(BUILD / "input.npy", mask)
    command = [sys.executable, str(Path(__file__).with_name("memory.py")), "local_thickness"]
    peak, output = map(int, subprocess.check_output(command).split())
    (BUILD / "input.npy").unlink()
    return (peak - output) / mask.size


def _best(calls: dict[str, Callable[[], Any]], pixels: int, turns: int = 3) -> dict[str, float]:
    """Returns each call's best ns per voxel."""
    best = dict.fromkeys(calls, np.inf)
    for _ in range(turns):
        for name, call in calls.items():
            start = time.perf_counter()
            call()
            best[name] = min(best[name], (time.perf_counter() - start) / pixels * 1e9)
    return best


def thickness() -> None:
    masks = {name: make() for name, make in MASKS.items()}
    spacings = {" ".join(map(str, spacing)): spacing for spacing in SPACINGS}

    header("Mask", "Largest radius", "Ours", *PEERS, "Times the faster")
    ratios = []
    with one_core():
        for name, mask in masks.items():
            diameters = _ours(mask)()
            own = _best({"ours": _ours(mask)}, mask.size)["ours"]
            theirs = [_peer(peer, mask, diameters) for peer in PEERS]
            fastest, stopped = min(theirs)
            ratios.append((fastest / own, stopped))
            row(name, diameters.max() / 2, own, *(_cell(*peer) for peer in theirs), _cell(*ratios[-1]))
    mean = _cell(geometric_mean(ratio for ratio, _ in ratios), any(stopped for _, stopped in ratios))
    row("Geometric mean", "", "", *[""] * len(PEERS), mean)

    header(
        "Mask", *(f"Time with spacing {name}, over unit" for name in spacings), "Two threads, times", "Bytes a voxel"
    )
    for name, mask in masks.items():
        calls = {label: _ours(mask, spacing=spacing) for label, spacing in spacings.items()}
        times = _best({"one": _ours(mask), "two": _ours(mask, 2), **calls}, mask.size)
        slower = [times[label] / times["one"] for label in spacings]
        row(name, *slower, times["one"] / times["two"], _bytes_per_voxel(mask))
    # Unequal spacing turns the ball above into an ellipsoid, which has a medial surface and so is another job.
    slower = []
    for spacing in SPACINGS:
        mask = resampled_ball(spacing)
        times = _best({"one": _ours(masks["ball"]), "round": _ours(mask, spacing=spacing)}, 1)
        slower.append(times["round"] / mask.size / (times["one"] / masks["ball"].size))
    row("ball, kept round", *slower, "", "")

    header("Mask", f"{SIDE} cubed", f"{LARGE_SIDE} cubed", "Time per voxel, times")
    with one_core():
        for make in (foam, ball):
            small, large = (
                _best({"ours": _ours(mask)}, mask.size, 2)["ours"] for mask in (masks[make.__name__], make(LARGE_SIDE))
            )
            row(make.__name__, small, large, large / small)
