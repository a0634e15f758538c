"""The images. Each is a mask whose zeros are the sites; the real ones come from the package mricron-data."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import itk_distancetransform as dt
import nibabel
import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

Mask = NDArray[np.bool_]
TEMPLATES = Path(os.environ.get("MRICRON_TEMPLATES", "/usr/share/mricron/templates"))


def template(name: str) -> NDArray[Any]:
    return np.ascontiguousarray(nibabel.load(TEMPLATES / f"{name}.nii.gz").dataobj)


def doubled(mask: NDArray[Any]) -> NDArray[Any]:
    return mask.repeat(2, 0).repeat(2, 1).repeat(2, 2)


def noise(share: float, *shape: int) -> Mask:
    return np.random.default_rng(0).random(shape, np.float32) >= share


def _centred(shape: tuple[int, ...]) -> list[NDArray[np.float32]]:
    return [
        (axis - (length - 1) / 2).astype(np.float32)
        for axis, length in zip(np.indices(shape, sparse=True), shape, strict=True)
    ]


def ball(*shape: int) -> Mask:
    return np.asarray(sum(axis**2 for axis in _centred(shape)) < (min(shape) / 2 - 1) ** 2)


def plane(normal: tuple[float, ...], *shape: int) -> Mask:
    height = sum(axis * np.float32(part) for axis, part in zip(_centred(shape), normal, strict=True))
    return np.asarray(np.abs(height) > max(map(abs, normal)) / 2 + 1e-3)


def _smooth_noise(seed: int, width: float, shape: tuple[int, ...]) -> NDArray[np.float32]:
    field = np.random.default_rng(seed).standard_normal(shape, np.float32)
    for _ in range(3):
        field = ndimage.uniform_filter(field, int(width), mode="wrap")
    return np.asarray((field - field.mean()) / field.std())


def porous(width: float, *shape: int) -> Mask:
    return _smooth_noise(1, width, shape) > 0.2


def vessels(*shape: int) -> Mask:
    """Zeros along the curves where two smooth fields both vanish."""
    return np.asarray(np.hypot(_smooth_noise(2, 25, shape), _smooth_noise(3, 25, shape)) > 0.1)


def small_organ(*shape: int) -> Mask:
    scan = np.ones(shape, bool)
    scan[90:130, 200:240, 300:340] = ~ball(40, 40, 40)
    return scan


def scattered(shape: tuple[int, ...], count: int) -> Any:
    """4000 small balls all over the volume, which share `count` labels."""
    seeds = np.zeros(shape, np.uint16)
    seeds.flat[np.random.default_rng(1).choice(seeds.size, 4000, replace=False)] = np.arange(4000) % count + 1
    return dt.grow(seeds, 4)


def adversary(side: int) -> Mask:
    """Made against our kernel: eight sites in each row, far from those of its neighbours. With a coarse spacing
    across the rows every lane of a vector needs other sources. Every eighth row is all sites, so none is dropped."""
    mask = np.ones((side, side), bool)
    rng = np.random.default_rng(4)
    mask[np.arange(side), rng.integers(side, size=(8, side))] = False
    mask[::8] = False
    return mask


BENCHMARK_SET: dict[str, Callable[[], Mask]] = {
    "brain, inside": lambda: template("ch2better") > 0,
    "brain, outside": lambda: template("ch2better") == 0,
    "white matter tracts": lambda: doubled(template("JHU-WhiteMatter-labels-1mm") == 0),
    "hippocampus": lambda: doubled(template("aal") != 37),
    "1% random": lambda: noise(0.01, 256, 256, 256),
    "50% random": lambda: noise(0.5, 256, 256, 256),
    "ball": lambda: ball(384, 384, 384),
    "oblique plane": lambda: plane((1, 0.7, 0.45), 384, 384, 384),
    "disk": lambda: ball(4000, 4000),
    "oblique line": lambda: plane((1, 0.6), 4000, 4000),
    "1% random, 2-D": lambda: noise(0.01, 4000, 4000),
}

#: Those whose name says so get a double output.
OTHER_KINDS: dict[str, Callable[[], Mask]] = {
    "thin stack": lambda: porous(15, 5, 1500, 1500),
    "short first axis": lambda: porous(15, 1500, 1500, 5),
    "porous medium": lambda: porous(7, 250, 250, 250),
    "vessels": lambda: vessels(200, 300, 300),
    "small organ": lambda: small_organ(200, 500, 500),
    "powers of two": lambda: porous(21, 128, 512, 512),
    "4-D": lambda: porous(7, 20, 80, 100, 100),
    "small slice": lambda: np.ascontiguousarray(template("ch2bet")[:, :, 90] > 0),
    "brain, double output": lambda: template("ch2better") > 0,
    "long axes": lambda: noise(1e-4, 5000, 6000),
}
