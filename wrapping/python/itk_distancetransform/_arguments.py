"""Checks the arguments, and puts them in the core's terms. The core's axes run in the reverse of an array's order."""

from __future__ import annotations

import contextlib
import math
import numbers
import operator
from collections.abc import Mapping, Sequence, Set
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _core
from ._containers import Container, warn

Array: TypeAlias = NDArray[Any]
PerAxis: TypeAlias = float | Sequence[float] | Array
Axes: TypeAlias = int | Sequence[int] | None


class Options(NamedTuple):
    spacing: Sequence[float]
    axes: Sequence[int]
    background: float
    to: int
    edge: int
    squared: bool
    max_distance: float


# Three times as fast as the class's own constructor, which shows on small images.
_new_tuple = tuple.__new__


class Method(NamedTuple):
    algorithm: int
    exponent: float
    radius: int
    fully_connected: bool
    weight_set: int
    weights: Sequence[float]


def choice(name: str, value: object, choices: Sequence[str]) -> int:
    """Returns the place of `value` among the choices."""
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices.index(value)


def flag(name: str, value: object) -> bool:
    """Returns a checked truth value."""
    if (
        value is not True
        and value is not False
        and not (isinstance(value, int | np.integer | np.bool_) and value in (0, 1))
    ):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def number(name: str, value: object) -> float:
    """Returns a checked real number."""
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    return float(value)


def length(name: str, value: object) -> float:
    """Returns a checked distance."""
    distance = number(name, value)
    if not distance >= 0:
        raise ValueError(f"{name} must not be negative or NaN, but is {value!r}")
    return distance


def count(name: str, value: Any, least: int) -> int:
    """Returns a checked whole number."""
    if type(value) is int and least <= value < 2**31:
        return value
    if not isinstance(value, int | np.integer):
        raise TypeError(f"{name} must be an integer or None, not {value!r}")
    if value < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    return min(int(value), 2**31)


def _in_order(values: Any) -> list[float]:
    """Returns the numbers of a sequence. Text has no numbers, a set no order, and a dict would give its keys."""
    if type(values) is not tuple and isinstance(values, str | bytes | Mapping | Set):
        raise TypeError
    return [*map(float, values)]


def per_axis(name: str, value: Any, image: Container) -> list[float]:
    """Returns one number for each axis, in the core's order."""
    ndim = image.array.ndim
    try:
        values = _in_order(value) if type(value) is tuple or np.iterable(value) else [float(value)] * ndim
    except (TypeError, ValueError):
        raise TypeError(f"{name} must be a number or a sequence of {ndim} numbers, not {value!r}") from None
    if len(values) != ndim:
        raise ValueError(f"{name} must be one number, or one for each of the {ndim} axes, but has {len(values)}")
    return values if image.x_first else values[::-1]


def _axes(axes: Any, image: Container) -> list[int]:
    ndim = image.array.ndim
    try:
        if isinstance(axes, Mapping):
            raise TypeError
        given = [operator.index(axis) for axis in (axes if np.iterable(axes) else [axes])]
    except TypeError:
        raise TypeError(f"axes must be an integer, a sequence of integers or None, not {axes!r}") from None
    if not given or not all(-ndim <= axis < ndim for axis in given):
        raise ValueError(f"axes must name at least one axis, each in the range {-ndim} to {ndim - 1}, not {axes!r}")
    return sorted({axis % ndim if image.x_first else ndim - 1 - axis % ndim for axis in given})


def pixel_value(name: str, value: Any) -> float:
    """Returns a checked value of a pixel. Integers stay exact."""
    if isinstance(value, int | np.integer | np.bool_) and -(2**63) <= int(value) < 2**64:
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value)
    raise TypeError(f"{name} must be a number, not {value!r}")


def _background(value: Any, image: Container) -> float:
    background = pixel_value("background", value)
    if background not in (0, 1) and image.array.dtype.kind == "b":
        raise ValueError(f"background must be False or True for a bool image, not {value!r}")
    return background


def options_of(
    image: Container,
    spacing: PerAxis | None,
    axes: Axes,
    background: float,
    edge: str,
    max_distance: float | None = None,
    squared: bool = False,
    to: str = "foreground",
) -> Options:
    """Returns the options that all functions share. The core checks the spacing's values."""
    # Defaults skip their checks, as each call shows on small images.
    options = _new_tuple(
        Options,
        (
            image.own_spacing() if spacing is None else per_axis("spacing", spacing, image),
            image.axes if axes is None else _axes(axes, image),
            0 if type(background) is int and background == 0 else _background(background, image),
            0 if type(to) is str and to == "foreground" else choice("to", to, _core.SIDES),
            0 if type(edge) is str and edge == "open" else choice("edge", edge, _core.EDGES),
            squared is not False and flag("squared", squared),
            math.inf if max_distance is None else length("max_distance", max_distance),
        ),
    )
    if type(image) is not Container:
        for message in image.doubts(options.axes, has_spacing=spacing is not None, has_axes=axes is not None):
            warn(message)
    return options


def _chamfer_weights(weights: Any) -> str | list[float] | None:
    if weights is None or isinstance(weights, str):
        return weights
    with contextlib.suppress(TypeError, ValueError):
        if values := _in_order(weights):
            return values
    raise TypeError(f"chamfer_weights must be the name of a set or a sequence of numbers, not {weights!r}")


def method_of(
    metric: str | float,
    algorithm: str,
    chamfer_weights: str | Sequence[float] | None = None,
    fully_connected: bool = False,
    pmn_radius: int | None = None,
) -> Method:
    """Returns the method. The core knows the names, and refuses any setting that it would ignore."""
    if (metric, algorithm, chamfer_weights is None, pmn_radius is None, fully_connected) == _DEFAULTS:
        return EUCLIDEAN
    named = (
        float(metric) if isinstance(metric, numbers.Real) else str(metric),
        str(algorithm),
        _chamfer_weights(chamfer_weights),
        None if pmn_radius is None else count("pmn_radius", pmn_radius, 0),
        flag("fully_connected", fully_connected),
    )
    return Method(*_core.method_of(named))


_DEFAULTS = ("euclidean", "auto", True, True, False)
EUCLIDEAN = Method(*_core.method_of((2.0, "auto", None, None, False)))
IN_PLACE = method_of("euclidean", "in_place").algorithm
_FLOAT32 = np.dtype(np.float32)


def number_dtype(dtype: DTypeLike | None, out: Array | None) -> np.dtype[Any]:
    """Returns the type of a distance map: `dtype`, else that of `out`, else float32."""
    if dtype is None and out is None:
        return _FLOAT32
    name = "out" if dtype is None else "dtype"
    try:
        chosen = np.dtype(getattr(out, "dtype", None) if dtype is None else dtype)
    except TypeError:
        chosen = np.dtype(object)
    if chosen.kind not in "iuf" or (chosen.kind == "f" and chosen.itemsize == 2):
        raise TypeError(
            f"{name} must be float32, float64 or an integer type, not {chosen if dtype is None else dtype!r}"
        )
    return chosen


def require_out(out: object, image: Array, shape: tuple[int, ...], dtype: np.dtype[Any], may_be_input: bool) -> None:
    """Refuses an `out` that cannot take the result."""
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if out.shape != shape:
        raise ValueError(f"out must have shape {shape}, not {out.shape}")
    if out.dtype != dtype:
        raise TypeError(f"out must have dtype {dtype}, not {out.dtype}")
    if not out.flags.writeable or any(step == 0 and size > 1 for step, size in zip(out.strides, shape, strict=True)):
        raise ValueError("out must be writeable, with memory of its own for each element")
    same_pixels = (
        out.ctypes.data == image.ctypes.data and out.strides == image.strides and out.itemsize == image.itemsize
    )
    if not (may_be_input and same_pixels) and np.shares_memory(out, image):
        raise ValueError(
            "out must not overlap the input; only a map by algorithm='in_place' takes the input itself as out"
        )
