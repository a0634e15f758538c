"""The forms that a margin's distance takes, and how they become the core's."""

from __future__ import annotations

from collections.abc import Mapping, Sequence, Set
from dataclasses import astuple, dataclass, fields
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from . import _core
from ._arguments import Array, choice, length, pixel_value
from ._containers import Container, warn


@dataclass(frozen=True)
class Directions:
    """A margin's distances towards the patient's sides. Those that are not given are 0.

    It needs an image with a direction matrix, whose axes run along those directions unless all distances are equal.

    Examples
    --------
    >>> dt.Directions(left=7, right=7, anterior=7, posterior=3, superior=7, inferior=7).posterior
    3
    """

    left: float = 0
    right: float = 0
    anterior: float = 0
    posterior: float = 0
    superior: float = 0
    inferior: float = 0

    def __new__(cls, *unnamed: float, **named: float) -> Directions:
        """Refuse a first distance that is meant for all sides, but would count for the left alone."""
        if 0 < len(unnamed) < len(fields(cls)):
            raise TypeError(
                f"name each distance, such as left={unnamed[0]!r}: those left out are 0, not {unnamed[0]!r}"
            )
        return super().__new__(cls)

    def __post_init__(self) -> None:
        for field in fields(self):
            length(field.name, getattr(self, field.name))


Distance: TypeAlias = float | Sequence[float | Sequence[float]] | Array | Directions
Distances: TypeAlias = Distance | Mapping[Any, Distance]
#: On the side of lower indices and on that of higher ones, in the core's order. No second list means the same.
Pairs: TypeAlias = tuple[Sequence[float], Sequence[float]]


class Margin(NamedTuple):
    operation: int
    distances: Pairs
    labels: Sequence[tuple[float, Pairs]]
    keeps_others: bool
    avoids: bool = False


def _by_patient(directions: Directions, image: Container) -> Pairs:
    if image.direction is None:
        raise TypeError(
            "Directions are the patient's, so they need an image with a direction matrix, not an array. For an array, "
            "give each axis a pair: (towards lower indices, towards higher ones)"
        )
    if image.orientation_guess:
        warn(image.orientation_guess)
    parts = len(image.origin)
    axes = [axis[:parts] for axis in image.placement().direction]
    lower, higher = _core.distances_of(astuple(directions), axes, image.array.ndim)
    if any(astuple(directions)) and not any((*lower, *higher)):
        warn("the image has no axis along the directions that have a distance, so the margin does nothing")
    return lower, higher


def _in_order(value: Any) -> list[Any] | None:
    """Returns the items of a sequence, and None for a single value."""
    if isinstance(value, str | bytes | Mapping | Set):
        raise TypeError
    return list(value) if np.iterable(value) else None


def pairs_of(distance: Any, image: Container) -> Pairs:
    """Returns one label's distances."""
    if isinstance(distance, Directions):
        return _by_patient(distance, image)
    ndim = image.array.ndim
    try:
        items = _in_order(distance)
        sides = [[*map(float, _in_order(item) or [item, item])] for item in ([distance] if items is None else items)]
    except (TypeError, ValueError):
        raise TypeError(
            f"distance must be a number, a sequence of {ndim} numbers or pairs, or Directions, not {distance!r}"
        ) from None
    if items is not None and len(items) != ndim:
        raise ValueError(f"distance must be one number, or one for each of the {ndim} axes, but has {len(items)}")
    if any(len(pair) != 2 for pair in sides):
        raise ValueError(f"distance must have a number or a pair of numbers for each axis, but is {distance!r}")
    lower, higher = (
        [length("distance", pair[side]) for pair in (sides if image.x_first else sides[::-1])] for side in (0, 1)
    )
    return lower, [] if higher == lower else higher


def margin_of(operation: str, distance: Any, image: Container) -> Margin:
    """Returns the core's margin."""
    number = choice("operation", operation, _core.OPERATIONS)
    if not isinstance(distance, Mapping):
        return Margin(number, pairs_of(distance, image), (), False)
    if any(field.name in distance for field in fields(Directions)):
        raise TypeError("the keys of distance are labels: for the patient's sides, pass Directions(left=..., ...)")
    labels = [(pixel_value("each key of distance", label), pairs_of(own, image)) for label, own in distance.items()]
    return Margin(number, ([0], []), labels, True)
