"""The stand-ins for ``scipy.ndimage``."""

from __future__ import annotations

import itertools
import math
from typing import Any

import numpy as np

from .._arguments import Array, PerAxis
from .._containers import Mask, is_dask
from .._maps import distance
from .._nearest import nearest_index


def _mask_of(image: Any, *buffers: Array | None) -> Array:
    if is_dask(image):
        raise TypeError("the SciPy stand-ins do not work on Dask arrays: use distance(image, to='background')")
    array = np.asarray(image)
    shared = any(buffer is not None and np.may_share_memory(array, buffer) for buffer in buffers)
    return array if array.dtype.kind in "biu" and not shared else array.astype(bool)


def _check_request(wanted: tuple[bool, bool], buffers: tuple[Any, Any]) -> list[Array | None]:
    """Returns the buffers that count. Like SciPy, it passes over one that is no array."""
    arrays = [buffer if isinstance(buffer, np.ndarray) else None for buffer in buffers]
    faults = [] if any(wanted) else ["at least one of return_distances/return_indices must be True"]
    for name, is_wanted, array in zip(("distances", "indices"), wanted, arrays, strict=True):
        if array is not None and not is_wanted:
            faults.append(f"return_{name} must be True if {name} is supplied")
    if faults:
        raise RuntimeError(", ".join(faults))
    return arrays


def _room(buffer: Array | None, name: str, shape: tuple[int, ...], dtype: type, error: type[Exception]) -> Array:
    if buffer is None:
        return np.empty(shape, dtype)
    if buffer.shape != shape:
        raise error(f"{name} array has wrong shape")
    if buffer.dtype.type != dtype:
        raise error(f"{name} array must be {np.dtype(dtype)}")
    return buffer


def _new_results(results: tuple[Array | None, Array | None], buffers: list[Array | None]) -> Any:
    new = tuple(
        result for result, buffer in zip(results, buffers, strict=True) if result is not None and buffer is None
    )
    return new[0] if len(new) == 1 else new or None


def distance_transform_edt(
    input: Any,
    sampling: PerAxis | None = None,
    return_distances: bool = True,
    return_indices: bool = False,
    distances: Array | None = None,
    indices: Array | None = None,
) -> Any:
    """Measure the exact Euclidean distance to the nearest zero, as ``scipy.ndimage.distance_transform_edt`` does.

    Parameters
    ----------
    input : array_like
        Anything that is true or false.
    sampling : float or sequence of float, optional
        The spacing.
    return_distances, return_indices : bool
        What to compute.
    distances, indices : ndarray, optional
        Buffers of float64 and int32, filled in place of being returned.

    Returns
    -------
    ndarray, tuple of ndarray or None
        The distances and the indices, as far as they were asked for and have no buffer.

    Examples
    --------
    >>> dt.compat.distance_transform_edt([0, 1, 1, 1], sampling=2)
    array([0., 2., 4., 6.])
    """
    buffers = _check_request((return_distances, return_indices), (distances, indices))
    mask = np.atleast_1d(_mask_of(input, *buffers))
    if np.iterable(sampling) and len(sampling) != mask.ndim:
        raise RuntimeError("sequence argument must have length equal to input rank")
    indices = _room(buffers[1], "indices", (mask.ndim, *mask.shape), np.int32, RuntimeError) if return_indices else None
    distances = _room(buffers[0], "distances", mask.shape, np.float64, RuntimeError) if return_distances else None
    if indices is not None and mask.size:
        nearest_index(Mask(mask), to="background", spacing=sampling, out=indices)
    if distances is not None and mask.size:
        distance(Mask(mask), to="background", spacing=sampling, out=distances)
    return _new_results((distances, indices), buffers)


def _is_chessboard(metric: Any, ndim: int) -> bool:
    if isinstance(metric, str):
        if metric not in ("taxicab", "cityblock", "manhattan", "chessboard"):
            raise ValueError("invalid metric provided")
        return metric == "chessboard"
    structure = np.asarray(metric) != 0
    if any(length != 3 for length in structure.shape):
        raise ValueError("metric sizes must be equal to 3")
    steps = np.abs(np.indices((3,) * ndim) - 1).sum(axis=0)
    for chessboard in (False, True):
        if structure.ndim == ndim and np.array_equal(structure | (steps == 0), steps <= (ndim if chessboard else 1)):
            return chessboard
    raise ValueError("metric must be a name, or the structure of the face neighbours or of all neighbours")


def _descend(distances: Array, chessboard: bool) -> Array:
    """Returns the flat index of the zero that each pixel reaches by stepping to neighbours that are one nearer."""
    own: Array = np.arange(distances.size).reshape(distances.shape)
    towards = own.copy()
    for step in itertools.product((-1, 0, 1), repeat=distances.ndim):
        if chessboard or np.count_nonzero(step) == 1:
            here = tuple(
                slice(max(-move, 0), length - max(move, 0)) for move, length in zip(step, own.shape, strict=True)
            )
            there = tuple(
                slice(max(move, 0), length - max(-move, 0)) for move, length in zip(step, own.shape, strict=True)
            )
            np.copyto(towards[here], own[there], where=distances[there] < distances[here])
    for _ in range(int(distances.max()).bit_length()):
        towards = towards.take(towards)
    return towards


def _coordinates(flat: Array) -> list[Array]:
    """Unravels flat indices into the array itself. NumPy 2.4's unravel_index errs where the last axis has length 1."""
    steps = [math.prod(flat.shape[axis + 1 :]) for axis in range(flat.ndim)]
    return [flat // step % length for step, length in zip(steps, flat.shape, strict=True)]


def distance_transform_cdt(
    input: Any,
    metric: Any = "chessboard",
    return_distances: bool = True,
    return_indices: bool = False,
    distances: Array | None = None,
    indices: Array | None = None,
) -> Any:
    """Count the steps to the nearest zero, as ``scipy.ndimage.distance_transform_cdt`` does.

    The other parameters are those of `distance_transform_edt`, but both buffers are int32.

    Parameters
    ----------
    metric : {"chessboard", "taxicab", "cityblock", "manhattan"} or array_like
        A structuring element must be one of these two neighbourhoods.

    Returns
    -------
    ndarray, tuple of ndarray or None
        The distances and the indices, as far as they were asked for and have no buffer.

    Examples
    --------
    >>> dt.compat.distance_transform_cdt([[0, 1], [1, 1]], metric="taxicab")
    array([[0, 1],
           [1, 2]], dtype=int32)
    """
    buffers = _check_request((return_distances, return_indices), (distances, indices))
    mask = _mask_of(input, *buffers)
    chessboard = _is_chessboard(metric, mask.ndim)
    steps = _room(buffers[0], "distances", mask.shape, np.int32, ValueError)
    indices = _room(buffers[1], "indices", (mask.ndim, *mask.shape), np.int32, ValueError) if return_indices else None
    if mask.size:
        distance(
            Mask(np.atleast_1d(mask)),
            to="background",
            metric="chessboard" if chessboard else "cityblock",
            out=np.atleast_1d(steps),
        )
        if steps.flat[0] == np.iinfo(np.int32).max:
            steps[...] = -1
        if indices is not None and mask.ndim:
            indices[...] = -1 if steps.flat[0] < 0 else _coordinates(_descend(steps, chessboard))
    return _new_results((steps if return_distances else None, indices), buffers)
