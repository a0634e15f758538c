"""What is made from each pixel's nearest site."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np
from numpy.typing import DTypeLike

from . import _core
from ._arguments import Array, Axes, PerAxis, method_of, number_dtype, options_of, require_out
from ._calls import call_of
from ._containers import container_of, warn
from ._execution import Progress, execute, refuse_lazy
from ._maps import Edge, Side
from ._running import run


def nearest_label(
    labels: Any,
    *,
    spacing: PerAxis | None = None,
    background: float = 0,
    max_distance: float | None = None,
    edge: Edge = "open",
    axes: Axes = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Give each pixel the label of the nearest labelled pixel: the Voronoi map.

    Of equally near pixels the first in C order counts. The parameters are those of `distance`.

    Returns
    -------
    array or image
        Of the input's kind, geometry and dtype. Background where no label lies within `max_distance`, inclusive.

    Examples
    --------
    >>> dt.nearest_label(np.array([3, 0, 0, 0, 0, 7]))
    array([3, 3, 3, 7, 7, 7])
    """
    source = container_of(labels, "labels")
    options = options_of(source, spacing, axes, background, edge, max_distance)
    return run(source, call_of("nearest_label", source, options), None, out, threads, progress)


def nearest_index(
    image: Any,
    *,
    to: Side = "foreground",
    spacing: PerAxis | None = None,
    background: float = 0,
    max_distance: float | None = None,
    edge: Edge = "open",
    axes: Axes = None,
    dtype: DTypeLike | None = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
    algorithm: Literal["auto", "vector_propagation"] = "auto",
    fully_connected: bool = False,
) -> Array:
    """Find the index of each pixel's nearest site.

    Of equally near sites the first in C order counts. The other parameters are those of `distance`.

    Parameters
    ----------
    dtype : {"int32", "int64"}, optional
        By default that of `out`, or int32 if that holds every index.
    algorithm : {"auto", "vector_propagation"}
        "auto" is exact. "vector_propagation" gives the sites that method finds, with its errors and its own ties.

    Returns
    -------
    ndarray
        Of shape ``(ndim, *shape)`` and in array order, for images too. -1 where no site lies within `max_distance`.

    Examples
    --------
    >>> dt.nearest_index(np.array([0, 1, 0, 0, 1]))
    array([[1, 1, 1, 4, 4]], dtype=int32)
    """
    source = container_of(image, "image")
    refuse_lazy(source, "nearest_index")
    options = options_of(source, spacing, axes, background, edge, max_distance, to=to)
    shape = (source.array.ndim, *source.array.shape)
    index_type = number_dtype(("int32" if max(shape) < 2**31 else "int64") if dtype is out is None else dtype, out)
    if index_type not in (np.int32, np.int64):
        raise TypeError(f"dtype and out must be int32 or int64, not {index_type}")
    if out is None:
        out = np.empty(shape, index_type)
    require_out(out, source.array, shape, index_type, may_be_input=False)
    method = method_of("euclidean", algorithm, fully_connected=fully_connected)
    messages = execute(_core.nearest_index, (source.array, out, options), (method,), threads, progress)
    for message in messages if source.judged else ():
        warn(message)
    return out


def medial_axis(
    image: Any,
    *,
    pruning: float = 0.0,
    per_label: bool = False,
    to: Side = "background",
    spacing: PerAxis | None = None,
    background: float = 0,
    squared: bool = False,
    max_distance: float | None = None,
    edge: Edge = "open",
    axes: Axes = None,
    dtype: DTypeLike | None = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Find the integer medial axis of the foreground, with the radius of the inscribed ball on it.

    The other parameters are those of `distance`.

    Parameters
    ----------
    pruning : float
        Keep only the parts whose nearest boundary points lie more than this distance apart.
    per_label : bool
        Give each label its own skeleton, so that touching labels do not merge.
    to : {"background", "foreground"}
        The sites. With "foreground" the result is the skeleton of the space between the objects.

    Returns
    -------
    array or image
        Of the input's kind and geometry: the radius on the skeleton, and 0 elsewhere.

    Examples
    --------
    >>> dt.medial_axis(np.array([0, 1, 1, 1, 1, 1, 0]))
    array([0., 0., 0., 3., 0., 0., 0.], dtype=float32)
    >>> dt.medial_axis(np.array([0, 1, 1, 1, 2, 2, 2, 0]), per_label=True)
    array([0., 0., 2., 0., 0., 2., 0., 0.], dtype=float32)
    """
    source = container_of(image, "image")
    options = options_of(source, spacing, axes, background, edge, max_distance, squared, to)
    call = call_of("medial_axis", source, options, pruning=pruning, per_label=per_label)
    return run(source, call, dtype, out, threads, progress)
