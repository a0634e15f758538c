"""Lays one image on the grid of another, by the core's rule."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import _core
from ._containers import Container


def on_grid_of(first: Container, second: Container, first_name: str, second_name: str) -> Any:
    """Returns the second's pixels with flipped and permuted axes undone. Refuses an image on another grid."""
    if (first.direction is None) != (second.direction is None):
        raise ValueError(
            f"the geometries differ: only {first_name if second.direction is None else second_name} has one. Pass two "
            "images, or two arrays and their spacing"
        )
    if first.direction is None:
        require_same_shape(first, second, first_name, second_name)
        return second.array
    axes, senses, _ = _core.align(first.placement(), second.placement(), first_name, second_name, False)
    last = second.array.ndim - 1
    order = [last - axis for axis in axes[::-1] if axis >= 0]
    turned = second.array.transpose(order + [axis for axis in range(last + 1) if axis not in order])
    flipped = tuple(axis for axis, sense in enumerate(senses[::-1]) if sense < 0)
    return np.flip(turned.reshape(first.array.shape), flipped)


def require_same_shape(first: Container, second: Container, first_name: str, second_name: str) -> None:
    """Refuses two arrays that differ in shape."""
    if first.array.shape != second.array.shape:
        raise ValueError(
            f"the geometries differ: {first_name} has shape {first.array.shape}; {second_name} has shape "
            f"{second.array.shape}"
        )
