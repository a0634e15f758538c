"""Distances to a surface that runs between the pixels."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import DTypeLike

from . import _core
from ._arguments import Array, Axes, PerAxis, flag, number_dtype, options_of, per_axis, require_out
from ._calls import call_of
from ._containers import Container, Placement, VtkGrid, container_of, is_instance, warn
from ._execution import Progress, execute
from ._grids import in_frame
from ._maps import Edge
from ._meshes import polygons_of
from ._running import run


def level_distance(
    image: Any,
    level: float = 0.5,
    *,
    inside: Literal["above", "below"] = "above",
    inside_is_positive: bool = False,
    spacing: PerAxis | None = None,
    squared: bool = False,
    max_distance: float | None = None,
    edge: Edge = "open",
    axes: Axes = None,
    dtype: DTypeLike | None = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Measure the signed distance to where the grey value crosses a level.

    The surface is that of marching cubes. Within twice the largest spacing of it the values are exact. Beyond, they are
    never too small, and at most a sixth of that spacing too large.

    Parameters
    ----------
    image : array or image
        Grey values, such as probabilities. One to three axes are measured.
    level : float
        The value on the surface.
    inside : {"above", "below"}
        "above" includes the level itself. "below" suits a level-set function.
    inside_is_positive : bool
        By default the inside is negative.
    edge : {"open", "background"}
        "background" closes the surface at the image's faces, half a pixel beyond the last centres.
    spacing, squared, max_distance, axes, dtype, out, threads, progress
        As in `distance`. A Dask array with a `max_distance` goes chunk by chunk.

    Returns
    -------
    array or image
        Of the input's kind and geometry. Infinity if nothing crosses the level.

    Examples
    --------
    >>> dt.level_distance(np.array([0, 0.25, 0.75, 1]), 0.5)
    array([ 1.5,  0.5, -0.5, -1.5], dtype=float32)
    """
    source = container_of(image, "image")
    options = options_of(source, spacing, axes, 0, edge, max_distance, squared)
    call = call_of("level_distance", source, options, level=level, inside=inside, inside_is_positive=inside_is_positive)
    return run(source, call, dtype, out, threads, progress)


def _grid_of(like: Any, shape: Sequence[int] | None, out: Array | None) -> Container:
    if like is not None and shape is not None:
        raise TypeError("pass either like or shape, not both")
    if is_instance(like, "vtkmodules.vtkCommonDataModel", "vtkImageData"):
        return VtkGrid(like, "like")
    if like is not None:
        return container_of(like, "like")
    shape = getattr(out, "shape", None) if shape is None else shape
    if shape is None:
        raise TypeError("mesh_distance needs a grid: pass like, or shape")
    try:
        sizes = [operator.index(size) for size in shape]
    except TypeError:
        raise TypeError(f"shape must be three integers, not {shape!r}") from None
    if min(sizes, default=0) < 1:
        raise ValueError(f"shape must be three positive integers, not {shape!r}")
    return Container(np.broadcast_to(False, sizes))


def mesh_distance(
    mesh: Any,
    like: Any = None,
    *,
    shape: Sequence[int] | None = None,
    spacing: PerAxis | None = None,
    origin: PerAxis | None = None,
    signed: bool = True,
    inside_is_positive: bool = False,
    squared: bool = False,
    max_distance: float | None = None,
    dtype: DTypeLike | None = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Measure the signed distance from each pixel of a 3-D grid to a mesh.

    Within twice the largest spacing of the mesh the values are exact. Beyond, they are never too small, and about a
    sixth of that spacing too large at most. A pixel is inside if the mesh winds round its centre.

    Parameters
    ----------
    mesh : (points, triangles), vtkPolyData or itk.Mesh
        Points of shape (n, 3), and for each triangle or polygon the indices of its points. They lie in the image's own
        physical space: RAS for nibabel, LPS for ITK. For an array their coordinates are in the order of its axes.
    like : array or image, optional
        Gives the grid, and the result's kind. Its pixels are not read.
    shape : three integers, optional
        In place of `like`, for an array.
    spacing, origin : float or three floats, optional
        The size of a pixel, and the position of the first one. By default the image's own, or 1 and 0.
    signed : bool
        False serves an open sheet, which has no inside.
    inside_is_positive : bool
        By default the inside is negative.
    squared, max_distance, dtype, out, threads, progress
        As in `distance`.

    Returns
    -------
    array or image
        Of the kind and geometry of `like`. Infinity for an empty mesh.

    Examples
    --------
    >>> sheet = [(1.25, -9, -9), (1.25, 9, -9), (1.25, 0, 9)], [(0, 1, 2)]
    >>> dt.mesh_distance(sheet, shape=(4, 1, 1), signed=False).ravel().round(4)
    array([1.25, 0.25, 0.75, 1.75], dtype=float32)
    """
    grid = _grid_of(like, shape, out)
    if grid.array.ndim != 3:
        raise ValueError(
            f"a mesh is measured on a grid of three axes, not {grid.array.ndim}: pass a 3-D image as like, or shape"
        )
    if grid.lazy:
        raise TypeError("like cannot be a Dask array: pass its shape, or for each chunk its shape and its origin")
    options = options_of(grid, spacing, None, 0, "open", max_distance, squared)
    if grid.direction is None:
        placement = Placement(grid.array.shape[::-1], (), (0, 0, 0), np.eye(3)[::-1].tolist())
    else:
        placement = in_frame(grid.placement(), grid.frame)
    placement = placement._replace(spacing=options.spacing or (1, 1, 1))
    if origin is not None:
        placement = placement._replace(origin=per_axis("origin", origin, grid)[:: 1 if grid.x_first else -1])
    sign = flag("signed", signed), flag("inside_is_positive", inside_is_positive)
    polygons = polygons_of(mesh).for_core()
    result_type = number_dtype(dtype, out)
    if out is not None:
        require_out(out, polygons[0], grid.array.shape, result_type, False)
    result = grid.allocate(result_type) if out is None else out
    for message in execute(_core.mesh_distance, (polygons, result, options), (placement, sign), threads, progress):
        warn(message)
    return grid.wrap(result) if out is None else out
