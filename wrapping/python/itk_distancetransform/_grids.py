"""Lays one image on the grid of another, by the core's rule."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import _core
from ._containers import RAS, Container, Placement, container_of, warn


def in_frame(placement: Placement, frame: str | None) -> Placement:
    """Returns a placement in LPS in the coordinates of this frame."""
    signs = np.ones(len(placement.origin))
    if frame == "RAS":
        signs[:2] = RAS[:2]
    return placement._replace(
        origin=(placement.origin * signs).tolist(), direction=(placement.direction * signs).tolist()
    )


def _as_known(image: Container, frame: str | None) -> Placement:
    """Returns the placement with the axes in the image's own order, and in this frame, as a refusal shows it."""
    size, spacing, origin, direction, _ = in_frame(image.placement(), frame)
    order = slice(None, None, 1 if image.x_first else -1)
    return Placement(size[order], spacing[order], origin, direction[order], image.unit or "mm")


def _alignment(first: Container, second: Container, first_name: str, second_name: str) -> Any:
    grid, other = _as_known(first, first.frame), _as_known(second, first.frame)
    try:
        return _core.align(grid, other, first_name, second_name, False)
    except ValueError:
        if grid.unit == other.unit:
            raise
    # Many programs write a unit without thought, so equal numbers still make one grid.
    alignment = _core.align(grid, other._replace(unit=grid.unit), first_name, second_name, False)
    if first.unit and second.unit:
        warn(
            f"the geometries differ: the unit of {first_name} is {first.unit}, and that of {second_name} is "
            f"{second.unit}. Their numbers agree, so both were taken to be in {first.unit}"
        )
    return alignment


def beside(first: Container, second: Container, first_name: str, second_name: str) -> Any:
    """Like `on_grid_of`, but an array takes the geometry of an image."""
    if first.direction is None or second.direction is None:
        require_same_shape(first, second, first_name, second_name)
        return second.array
    return on_grid_of(first, second, first_name, second_name)


def further_image(source: Container, image: Any, source_name: str, name: str) -> Any:
    """Returns the pixels of an optional argument on the source's grid."""
    if image is None:
        return None
    other = container_of(image, name)
    if other.lazy and not source.lazy:
        raise TypeError(f"{name} can be a Dask array only if {source_name} is one: pass its .compute()")
    if other.direction is not None and source.direction is not None:
        source_name, name = "image", {"within": "image to stay within", "avoiding": "image to avoid"}.get(name, name)
    return beside(source, other, source_name, name)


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
    axes, senses, _ = _alignment(first, second, first_name, second_name)
    if first.x_first:
        axes, senses = axes[::-1], senses[::-1]
    last = second.array.ndim - 1
    order = [last - axis if second.x_first else axis for axis in axes if axis >= 0]
    turned = second.array.transpose(order + [axis for axis in range(last + 1) if axis not in order])
    flipped = tuple(axis for axis, sense in enumerate(senses) if sense < 0)
    return np.flip(turned.reshape(first.array.shape), flipped)


def require_same_shape(first: Container, second: Container, first_name: str, second_name: str) -> None:
    """Refuses two arrays that differ in shape."""
    if first.array.shape != second.array.shape:
        raise ValueError(
            f"the geometries differ: {first_name} has shape {first.array.shape}; {second_name} has shape "
            f"{second.array.shape}"
        )
