"""Geodesic distances against bioimage-cpp, ITK's fast marching and scikit-fmm."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import bioimage_cpp
import itk_distancetransform as dt
import numpy as np
import SimpleITK as sitk
import skfmm
from images import Mask, ball, porous, template, vessels
from scipy import ndimage
from timing import geometric_mean, header, one_core, race, row, same_as

SPACING = (1.37, 0.6836, 0.7422)


class Domain(NamedTuple):
    within: Mask
    seed: tuple[int, ...]
    cost: Any = None

    @property
    def seeds(self) -> Mask:
        seeds = np.zeros_like(self.within)
        seeds[self.seed] = True
        return seeds


def domain_of(mask: Mask, cost: Any = None) -> Domain:
    """The mask's largest piece, with a seed as near to the middle as it can be."""
    pieces = ndimage.label(mask)[0]
    within = pieces == np.bincount(pieces[mask]).argmax()
    pixels = np.argwhere(within)
    return Domain(within, tuple(map(int, pixels[np.square(pixels - np.divide(mask.shape, 2)).sum(1).argmin()])), cost)


def maze(cells: int) -> Mask:
    """Corridors of one pixel, dug depth first."""
    rng, dug, way = np.random.default_rng(0), np.zeros((2 * cells + 1,) * 2, bool), [(1, 1)]
    dug[1, 1] = True
    while way:
        y, x = way[-1]
        near = [(y + 2, x), (y - 2, x), (y, x + 2), (y, x - 2)]
        if free := [own for own in near if min(own) > 0 and max(own) < 2 * cells and not dug[own]]:
            way.append(free[rng.integers(len(free))])
            dug[way[-1]] = dug[(y + way[-1][0]) // 2, (x + way[-1][1]) // 2] = True
        else:
            way.pop()
    return dug


def costly(roughness: float, width: float) -> Domain:
    field = ndimage.gaussian_filter(np.random.default_rng(0).standard_normal((160,) * 3, np.float32), width)
    return domain_of(np.ones(field.shape, bool), np.exp(roughness * field / field.std()))


DOMAINS: dict[str, Callable[[], Domain]] = {
    "empty box": lambda: domain_of(np.ones((160,) * 3, bool)),
    "brain": lambda: domain_of(template("ch2bet") > 0),
    "white matter": lambda: domain_of(template("ch2bet") > 100),
    "foam": lambda: domain_of(porous(7, 160, 160, 160)),
    "vessels": lambda: domain_of(dt.grow(~vessels(200, 300, 300), 1.5)),
    "smooth cost": lambda: costly(0.5, 8),
    "plane": lambda: domain_of(~porous(31, 2000, 2000)),
}
HARD: dict[str, Callable[[], Domain]] = {"maze": lambda: domain_of(maze(500)), "wild cost": lambda: costly(3, 0)}


def itk_marching(domain: Domain, spacing: tuple[float, ...]) -> Callable[[], Any]:
    speed = sitk.GetImageFromArray(np.float32(domain.within / (1 if domain.cost is None else domain.cost)))
    speed.SetSpacing(spacing[::-1])
    return lambda: sitk.FastMarching(speed, [domain.seed[::-1]], stoppingValue=1e9)


def _race(name: str, domain: Domain, is_real: bool) -> tuple[float, float]:
    spacing = SPACING[-domain.within.ndim :] if is_real else (1.0,) * domain.within.ndim
    ours = partial(
        dt.geodesic_distance, domain.seeds, within=domain.within, cost=domain.cost, spacing=spacing, threads=1
    )
    speed = None if domain.cost is None else 1 / domain.cost.astype(float)
    peer = partial(
        bioimage_cpp.distance.geodesic_distance_field, domain.within, [domain.seed], sampling=spacing, speed=speed
    )
    calls: dict[str, Callable[[], Any]] = {
        "ours": partial(ours, start="seeds"),
        "exact": ours,
        "peer": peer,
        "itk": itk_marching(domain, spacing),
    }
    same_as(calls["ours"]())("bioimage-cpp", peer())
    times = race(calls, int(domain.within.sum()))
    ratios = times["peer"] / times["ours"], times["itk"] / times["ours"]
    row(name, "real" if is_real else "1", *times.values(), *ratios, times["exact"] / times["ours"])
    return ratios


def _errors() -> None:
    """Behind a ball and behind a wall, against the lengths that geometry gives."""
    header("Error in pixels: mean, largest", "Exact start", "Seeds", "ITK", "scikit-fmm, second order")
    z, y, x = np.indices((101, 101, 101)) - 50.0
    seed, radius, middle = np.array([0, 0, -35]), 15, np.sqrt(x * x + y * y + z * z)
    straight = np.sqrt((x + 35) ** 2 + y * y + z * z)
    with np.errstate(invalid="ignore", divide="ignore"):
        arc = np.arccos(-x / middle) - np.arccos(radius / 35) - np.arccos(radius / middle)
        round_ball = np.sqrt(35**2 - radius**2) + np.sqrt(middle**2 - radius**2) + radius * arc
    # The wall is the pixels at x = 0 up to y = 10, so its corners lie at y = 10.5.
    round_wall = np.hypot(np.hypot(34.5, 10.5) + 1 + np.hypot(x - 0.5, y - 10.5), z)
    for name, within, lengths, behind in (
        ("no obstacle", middle >= 0, straight, middle >= 0),
        ("behind a ball", middle > radius, round_ball, (middle > radius) & (arc > 0)),
        ("behind a wall", (x != 0) | (y > 10), round_wall, (x > 0) & (y < 10.5)),
    ):
        domain = Domain(within, tuple(map(int, seed + 50)))
        maps = [dt.geodesic_distance(domain.seeds, within=within, start=start) for start in ("exact", "seeds")]
        maps.append(sitk.GetArrayFromImage(itk_marching(domain, (1, 1, 1))()))
        maps.append(np.asarray(skfmm.distance(np.ma.MaskedArray(1.0 - domain.seeds, ~within))))
        errors = [np.abs(own - lengths)[behind] for own in maps]
        row(name, *(f"{error.mean():.2f}, {error.max():.2f}" for error in errors))


def geodesic() -> None:
    header(
        "Domain",
        "Spacing",
        "Ours",
        "Exact start",
        "bioimage-cpp",
        "ITK",
        "Times bioimage-cpp",
        "Times ITK",
        "Exact over ours",
    )
    with one_core():
        domains = {name: make() for name, make in DOMAINS.items()}
        ratios = [_race(name, domain, is_real) for name, domain in domains.items() for is_real in (False, True)]
        row("geometric mean", *[""] * 5, *map(geometric_mean, zip(*ratios, strict=True)), "")
        for name, make in HARD.items():
            _race(name, make(), False)

    header("Scaling", "Seeds", "Exact start")
    brain, small, large = domains["brain"], domain_of(ball(130, 130, 130)), domain_of(ball(280, 280, 280))

    def timed(domain: Domain, threads: int) -> Any:
        ours = partial(dt.geodesic_distance, domain.seeds, within=domain.within, spacing=SPACING, threads=threads)
        return np.array(
            list(race({"seeds": partial(ours, start="seeds"), "exact": ours}, int(domain.within.sum())).values())
        )

    row("Two threads on the brain, times as fast", *timed(brain, 1) / timed(brain, 2))
    row("Ten times the voxels, cost of each", *timed(large, 1) / timed(small, 1))
    _errors()
