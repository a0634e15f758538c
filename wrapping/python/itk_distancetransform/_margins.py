"""Growing and shrinking labels by a physical distance."""

from __future__ import annotations

from typing import Any, Protocol

import numpy as np

from . import _core, _dask
from ._arguments import Array, Axes, PerAxis, length, options_of, per_axis
from ._containers import container_of
from ._execution import Progress, transform
from ._maps import Edge

_DOCSTRING = """{summary}

    No label ever turns into another. The other parameters are those of `distance`.

    Parameters
    ----------
    labels : array or image
        A mask or a label map.
    distance : float or sequence of float
        Inclusive, between pixel centres, in the units of the spacing. One per axis gives an ellipsoid.

    Returns
    -------
    array or image
        Of the input's kind, geometry and dtype.

    Examples
    --------
    >>> dt.{name}(np.array([0, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 2]), 1)
    array({result})
    """


class _Margin(Protocol):
    def __call__(
        self,
        labels: Any,
        distance: PerAxis,
        *,
        spacing: PerAxis | None = None,
        background: float = 0,
        edge: Edge = "open",
        axes: Axes = None,
        out: Array | None = None,
        threads: int | None = None,
        progress: Progress = None,
    ) -> Any: ...


def _margin(name: str, summary: str, result: list[int]) -> _Margin:
    def margin(
        labels: Any,
        distance: PerAxis,
        *,
        spacing: PerAxis | None = None,
        background: float = 0,
        edge: Edge = "open",
        axes: Axes = None,
        out: Array | None = None,
        threads: int | None = None,
        progress: Progress = None,
    ) -> Any:
        source = container_of(labels, "labels")
        options = options_of(source, spacing, axes, background, edge)
        distances = [length("distance", value) for value in per_axis("distance", distance, source)]
        extra = (_core.OPERATIONS.index(name), distances if np.iterable(distance) else distances[:1])
        if source.lazy:
            lazy = _dask.Lazy(source.array, options, out, threads, progress)
            return lazy.overlapping("margin", extra, source.array.dtype, _core.margin_halo(lazy.size, options, *extra))
        return transform(_core.margin, source, options, extra, source.array.dtype, out, threads, progress)

    margin.__name__ = margin.__qualname__ = name
    margin.__doc__ = _DOCSTRING.format(summary=summary, name=name, result=result)
    return margin


grow = _margin("grow", "Give background within the distance its nearest label.", [0, 1, 1, 1, 1, 1, 1, 1, 0, 0, 2, 2])
shrink = _margin(
    "shrink", "Clear the pixels within the distance of another value.", [0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0]
)
open = _margin("open", "Shrink each label by itself, then grow it.", [0, 0, 0, 0, 1, 1, 1, 0, 0, 0, 0, 0])
close = _margin(
    "close",
    "Grow each label by itself, then shrink it. A contested pixel goes to the nearer label.",
    [0, 0, 1, 1, 1, 1, 1, 0, 0, 0, 0, 2],
)
hollow = _margin(
    "hollow", "Keep only the pixels within the distance of another value.", [0, 0, 1, 0, 1, 0, 1, 0, 0, 0, 0, 2]
)
