"""Local thickness."""

from __future__ import annotations

import math
from typing import Any, Literal

from numpy.typing import DTypeLike

from . import _core, _dask
from ._arguments import Array, Axes, PerAxis, choice, number_dtype, options_of
from ._containers import container_of
from ._execution import Progress, transform
from ._maps import Edge, Side


def local_thickness(
    labels: Any,
    radius_to: Literal["centers", "faces"] = "centers",
    *,
    of: Side = "foreground",
    spacing: PerAxis | None = None,
    background: float = 0,
    max_distance: float | None = None,
    edge: Edge = "open",
    axes: Axes = None,
    dtype: DTypeLike | None = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Measure the diameter of the largest ball that covers each pixel and fits in its label, all labels in one run.

    Balls are centred on pixels, and open: a pixel at the radius is outside. The other parameters are those of
    `distance`.

    Parameters
    ----------
    labels : array or image
        A mask or a label map.
    radius_to : {"centers", "faces"}
        Where a radius ends: at the centre of the nearest pixel of another value, or at that pixel's face.
    of : {"foreground", "background"}
        "background" measures the gaps: separation, or pore size.
    max_distance : float, optional
        A cap on the radius, so no thickness is above twice this. Dask arrays need it, unless each chunk spans the
        measured axes.

    Returns
    -------
    array or image
        Of the input's kind and geometry. 0 on the side that is not measured; infinity where nothing bounds a ball.

    Examples
    --------
    >>> dt.local_thickness(np.array([0, 1, 1, 1, 0, 1, 0]))
    array([0., 4., 4., 4., 0., 2., 0.], dtype=float32)
    >>> dt.local_thickness(np.array([0, 1, 1, 1, 0, 1, 0]), radius_to="faces")
    array([0., 3., 3., 3., 0., 1., 0.], dtype=float32)
    """
    source = container_of(labels, "labels")
    options = options_of(source, spacing, axes, background, edge, max_distance)
    extra = (choice("radius_to", radius_to, _core.RADII), choice("of", of, _core.SIDES))
    result_type = number_dtype(dtype, out)
    if not source.lazy:
        return transform(_core.local_thickness, source, options, extra, result_type, out, threads, progress)
    lazy = _dask.Lazy(source.array, options, out, threads, progress)
    halo = _core.thickness_halo(lazy.size, options)
    is_cut = any(depth and blocks > 1 for depth, blocks in zip(halo[::-1], lazy.array.numblocks, strict=True))
    if is_cut and math.isinf(options.max_distance):
        raise ValueError(
            "local_thickness needs max_distance for a Dask array that is cut along a measured axis: "
            "give a bound on the radius, or pass its .compute()"
        )
    return lazy.overlapping("local_thickness", extra, result_type, halo)
