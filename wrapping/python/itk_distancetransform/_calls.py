"""The core's catalog of operations, and a call of one."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core
from ._arguments import EUCLIDEAN, Method, Options, choice, flag, length, number
from ._containers import Box, Container

if TYPE_CHECKING:
    from ._distances import Margin

# The core's Parameter::Kind.
_FLAG, _CHOICE, _LENGTH, _NUMBER, _OPTIONAL_LENGTH = range(5)
_CHECKS: dict[int, Callable[[str, object], float]] = {
    _FLAG: flag,
    _LENGTH: length,
    _NUMBER: number,
    _OPTIONAL_LENGTH: lambda name, value: math.nan if value is None else length(name, value),
}


class Operation(NamedTuple):
    name: str
    #: The name, the kind, the choices and the default of each.
    parameters: Sequence[tuple[str, int, Sequence[str], float]]
    keeps_labels: bool
    #: Whether a piece with a halo can give its part of the result.
    is_local: bool
    takes_max_distance: bool


OPERATIONS = tuple(Operation(*entry) for entry in _core.CATALOG)
_PLACES = {operation.name: place for place, operation in enumerate(OPERATIONS)}


class Call(NamedTuple):
    """An operation, by its place in the catalog, with its settings."""

    place: int
    options: Options
    method: Method
    values: Sequence[float]
    world: Box | None
    margin: Margin | None
    padding: tuple[Box, Box] | None
    least_cost: float


class Beside(NamedTuple):
    """The further images of a call, as arrays on the input's grid."""

    within: Any = None
    avoiding: Any = None
    cost: Any = None
    markers: Any = None


def call_of(name: str, image: Container, options: Options, method: Method = EUCLIDEAN, **given: Any) -> Call:
    """Returns the call, with the operation's own options checked as its description says."""
    place = _PLACES[name]
    values: list[float] = []
    for own, kind, choices, _ in OPERATIONS[place].parameters:
        if kind == _CHOICE:
            values.append(choice(own, given[own], choices))
        else:
            values.append(_CHECKS[kind](own, given[own]))
    # Three times as fast as the class's own constructor, which shows on small images.
    return tuple.__new__(Call, (place, options, method, values, image.world, None, None, 1.0))
