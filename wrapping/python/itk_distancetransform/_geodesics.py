"""Distances along ways that go round obstacles."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _core
from ._arguments import Array, Axes, Options, PerAxis, options_of
from ._calls import Beside, Call, call_of
from ._containers import Container, container_of, is_dask, warn
from ._execution import Progress, execute, refuse_lazy
from ._grids import further_image
from ._running import run

Start: TypeAlias = Literal["exact", "seeds"]
Connectivity: TypeAlias = Literal["faces", "full"]


def _least_of(cost: Array) -> Array:
    return np.full((1,) * cost.ndim, execute(_core.least_cost, (cost,), (), 1, None))


def _call_with_images(
    name: str, source: Container, options: Options, within: Any, cost: Any, start: Start, connectivity: Connectivity
) -> tuple[Call, Beside]:
    """The halo of a Dask array follows from its least cost, so that is computed now."""
    call = call_of(name, source, options, start=start, connectivity=connectivity)
    beside = Beside(
        further_image(source, within, "seeds", "within"), None, further_image(source, cost, "seeds", "cost")
    )
    if source.lazy and cost is not None and np.isfinite(options.max_distance):
        own = beside.cost
        least = (
            own.map_blocks(_least_of, chunks=(1,) * own.ndim, meta=np.empty((0,) * own.ndim))
            if is_dask(own)
            else _least_of(own)
        )
        call = call._replace(least_cost=float(least.min()))
    return call, beside


def geodesic_distance(
    seeds: Any,
    *,
    within: Any = None,
    cost: Any = None,
    start: Start = "exact",
    connectivity: Connectivity = "faces",
    spacing: PerAxis | None = None,
    background: float = 0,
    max_distance: float | None = None,
    axes: Axes = None,
    dtype: DTypeLike | None = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Measure the shortest way from the seeds to each pixel, round all that is not `within`.

    The other parameters are those of `distance`. A Dask array needs `max_distance`.

    Parameters
    ----------
    seeds : array or image
        Its foreground is at distance 0, and counts as within.
    within : array or image, optional
        Ways stay where this is not 0.
    cost : array or image, optional
        The weight of a unit of length in each pixel: 0 or more. Infinity is a wall. ITK's speed is 1 / cost.
    start : {"exact", "seeds"}
        "exact" gives pixels with a clear way to their nearest seed the Euclidean distance, and goes on from those.
        "seeds" is plain first-order fast marching, as in ITK. With a cost the two are the same.
    connectivity : {"faces", "full"}
        Ways pass between pixels that share a face. "full" also steps across edges and corners, as a skeleton needs.

    Returns
    -------
    array or image
        Of the input's kind and geometry. Where no way leads it is infinite, or `max_distance`.

    Examples
    --------
    >>> dt.geodesic_distance(np.array([1, 0, 0, 0, 0]), within=np.array([1, 1, 1, 0, 1]))
    array([ 0.,  1.,  2., inf, inf], dtype=float32)
    """
    source = container_of(seeds, "seeds")
    options = options_of(source, spacing, axes, background, "open", max_distance)
    call, beside = _call_with_images("geodesic_distance", source, options, within, cost, start, connectivity)
    return run(source, call, dtype, out, threads, progress, beside)


def geodesic_label(
    seeds: Any,
    *,
    within: Any = None,
    cost: Any = None,
    start: Start = "exact",
    connectivity: Connectivity = "faces",
    spacing: PerAxis | None = None,
    background: float = 0,
    max_distance: float | None = None,
    axes: Axes = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Give each pixel the label of the seed that gets there first. The parameters are those of `geodesic_distance`.

    Returns
    -------
    array or image
        Of the input's kind, geometry and dtype. Where no way leads it is the background.

    Examples
    --------
    >>> dt.geodesic_label(np.array([1, 0, 0, 0, 0, 2]), within=np.array([1, 0, 1, 1, 1, 1]))
    array([1, 0, 2, 2, 2, 2])
    """
    source = container_of(seeds, "seeds")
    options = options_of(source, spacing, axes, background, "open", max_distance)
    call, beside = _call_with_images("geodesic_label", source, options, within, cost, start, connectivity)
    return run(source, call, None, out, threads, progress, beside)


def geodesic_path(
    seeds: Any,
    end: Sequence[int],
    *,
    within: Any = None,
    cost: Any = None,
    start: Start = "exact",
    connectivity: Connectivity = "faces",
    spacing: PerAxis | None = None,
    background: float = 0,
    max_distance: float | None = None,
    axes: Axes = None,
    threads: int | None = None,
    progress: Progress = None,
) -> NDArray[np.float64]:
    """Trace a shortest way from a seed to a pixel. The other parameters are those of `geodesic_distance`.

    Parameters
    ----------
    end : sequence of int
        The pixel's index, in the order of the image's own axes. One that no way reaches is an error.

    Returns
    -------
    array
        Real indices, one row for each point, from the seed to `end`. There is a point in each pixel on the way.

    Examples
    --------
    >>> dt.geodesic_path(np.array([[1, 0, 0]]), (0, 2))
    array([[0., 0.],
           [0., 1.],
           [0., 2.]])
    """
    source = container_of(seeds, "seeds")
    refuse_lazy(source, "geodesic_path")
    options = options_of(source, spacing, axes, background, "open", max_distance)
    call, beside = _call_with_images("geodesic_distance", source, options, within, cost, start, connectivity)
    order = slice(None, None, 1 if source.x_first else -1)
    try:
        index = [operator.index(part) for part in (end if np.iterable(end) else [end])][order]
    except TypeError:
        raise TypeError(f"end must be an index of {source.array.ndim} integers, not {end!r}") from None
    size = source.array.shape[::-1]
    if len(index) != len(size) or not all(-length <= at < length for at, length in zip(index, size, strict=True)):
        raise ValueError(f"end must be an index within the image, of size {size[order]}, but is {end!r}")
    index = [at % length for at, length in zip(index, size, strict=True)]
    points, messages = execute(_core.geodesic_path, (source.array, index, call), (beside,), threads, progress)
    for message in messages:
        warn(message)
    return np.ascontiguousarray(np.array(points, np.float64)[:, order])
