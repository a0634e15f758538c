"""Targets for training a network."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import DTypeLike

from . import _core
from ._arguments import Array, Axes, PerAxis, number_dtype, options_of, pixel_value, require_out
from ._calls import call_of
from ._containers import Mask, container_of, warn
from ._execution import Progress, in_parts
from ._maps import Edge
from ._running import run
from ._tensors import array_of, beside_tensor, is_tensor


def class_distances(
    labels: Any,
    classes: Iterable[float] | None = None,
    *,
    zero_at: Literal["contour", "centers", "faces"] = "contour",
    inside_is_positive: bool = False,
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
    """Make a signed map for each class, as a boundary loss needs. The other parameters are those of `signed_distance`.

    Parameters
    ----------
    labels : array, tensor or image
        A label map, not one-hot. For a batch, name the axes of space in `axes`.
    classes : sequence of numbers, optional
        The values to make maps of. By default all that occur, but the background.

    Returns
    -------
    array or tensor
        The maps along a new first axis. A tensor gives a tensor on its device, a Dask array a Dask array, and an image
        a NumPy array. A class that is absent gets infinity, or `max_distance`.

    Examples
    --------
    >>> dt.class_distances(np.array([0, 1, 1, 0]), classes=[1, 2], zero_at="faces", max_distance=9)
    array([[ 0.5, -0.5, -0.5,  0.5],
           [ 9. ,  9. ,  9. ,  9. ]], dtype=float32)
    """
    source = container_of(labels, "labels")
    array = source.array
    options = options_of(source, spacing, axes, background, edge, max_distance, squared)
    if classes is None and source.lazy:
        raise TypeError("for a Dask array, name the classes")
    if classes is not None and not np.iterable(classes):
        raise TypeError(f"classes must be a sequence of labels, not {classes!r}")
    if not source.lazy:
        if array.dtype.kind == "f" and np.isnan(array.min()):
            raise ValueError("labels holds NaN")
        for message in _core.warnings_of_labels(array, options):
            warn(message)
    if classes is None:
        values = [value for value in np.unique(array).tolist() if value != options.background]
    else:
        given: Any = array_of(classes) if is_tensor(classes) else classes
        values = [pixel_value("each of the classes", value) for value in given]
    call = call_of(
        "signed_distance",
        source,
        options._replace(background=0),
        zero_at=zero_at,
        inside_is_positive=inside_is_positive,
    )
    if source.lazy:
        maps = [run(container_of(array == value, "labels"), call, dtype, out, threads, progress) for value in values]
        return sys.modules["dask.array"].stack(maps)
    result_type = number_dtype(dtype, out)
    if out is not None:
        require_out(out, array, (len(values), *array.shape), result_type, False)
    result = np.empty((len(values), *array.shape), result_type) if out is None else out
    for place, part in in_parts(progress, len(values)):
        run(Mask(array == values[place]), call, None, result[place], threads, part)
    return beside_tensor(result, labels) if out is None else out
