"""Work object by object: tables of distances, and splitting."""

from __future__ import annotations

import math
from typing import Any, Literal

import numpy as np
from numpy.typing import DTypeLike

from . import _core
from ._arguments import Array, Axes, PerAxis, choice, length, number, options_of
from ._calls import Beside, call_of
from ._containers import Grid, container_of, warn
from ._execution import Progress, execute, refuse_lazy
from ._grids import further_image
from ._maps import Edge
from ._running import run


class _Row:
    """One label's view of a table of all, so that thousands of labels cost little."""

    __slots__ = ("_row", "_table")

    def __init__(self, table: tuple[Array, Grid, Any], row: int) -> None:
        self._table, self._row = table, row

    def _number(self, column: int) -> float:
        return float(self._table[0][self._row, column])

    def _point(self, column: int) -> tuple[float, ...] | None:
        rows, grid, _ = self._table
        index = rows[self._row, column : column + grid.ndim]
        return None if math.isnan(index[0]) else tuple(grid.points_of(index).tolist())

    def __repr__(self) -> str:
        names = [name for name, own in vars(type(self)).items() if isinstance(own, property)]
        return f"{type(self).__name__}({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"


class Proximity(_Row):
    """The signed distances of one label's pixels."""

    __slots__ = ()

    @property
    def least(self) -> float:
        """The least. It is negative if the label reaches inside."""
        return self._number(0)

    @property
    def mean(self) -> float:
        """The mean."""
        return self._number(1)

    @property
    def greatest(self) -> float:
        """The greatest."""
        return self._number(2)

    @property
    def pixels(self) -> int:
        """How many the label has."""
        return int(self._number(4))

    @property
    def nearest_point(self) -> tuple[float, ...] | None:
        """The label's own pixel with the least, in the image's coordinates. None if there is nothing to be near."""
        return self._point(5)

    def _distances(self) -> Array:
        first = int(self._number(3))
        distances: Array = self._table[2][first : first + self.pixels]
        return distances

    def percentile(self, q: float) -> float:
        """Return the distance at the percentile `q`, from 0 to 100, interpolated linearly."""
        return _core.pixel_percentile(self._distances(), length("q", q))

    def within(self, distance: float) -> float:
        """Return the share of the label's pixels that lie at most this far away, or inside."""
        return _core.pixels_within(self._distances(), number("distance", distance))


class Gap(_Row):
    """The way from one label to the nearest other."""

    __slots__ = ()

    @property
    def neighbor(self) -> float | None:
        """That label. None if there is none, or none within `max_distance`."""
        return None if math.isnan(self._number(1)) else self._table[2][self._row]

    @property
    def distance(self) -> float:
        """Between pixel centres, so labels that touch are one pixel apart."""
        return self._number(0)

    @property
    def points(self) -> tuple[tuple[float, ...], tuple[float, ...]] | None:
        """A pixel of the label and one of the neighbour that lie so far apart, in the image's coordinates."""
        own, other = self._point(1), self._point(1 + self._table[1].ndim)
        return None if own is None or other is None else (own, other)


def proximity(
    labels: Any,
    to: Any,
    *,
    zero_at: Literal["contour", "centers", "faces"] = "centers",
    spacing: PerAxis | None = None,
    background: float = 0,
    max_distance: float | None = None,
    edge: Edge = "open",
    axes: Axes = None,
    threads: int | None = None,
    progress: Progress = None,
) -> dict[Any, Proximity]:
    """Sum up, for each label, the distances of its pixels to something else.

    They are the values of ``signed_distance(to, zero_at="centers")``, and the other parameters are those of that.

    Parameters
    ----------
    labels : array or image
        Such as cells. `background` is its background.
    to : array or image
        A mask on the same grid, such as vessels: all that is not 0.

    Returns
    -------
    dict
        A `Proximity` for each label, in ascending order.

    Examples
    --------
    >>> near = dt.proximity(np.array([0, 0, 7, 7, 7]), to=np.array([1, 0, 0, 0, 0]), spacing=0.5)
    >>> near[7].least, near[7].mean, near[7].nearest_point
    (1.0, 1.5, (1.0,))
    """
    source = container_of(labels, "labels")
    refuse_lazy(source, "proximity")
    target = further_image(source, container_of(to, "to"), "labels", "to")
    options = options_of(source, spacing, axes, background, edge, max_distance)
    extra = (choice("zero_at", zero_at, _core.ZEROS),)
    keys, rows, values, messages = execute(_core.proximity, (source.array, target, options), extra, threads, progress)
    for message in messages:
        warn(message)
    grid = source.grid(options.spacing)
    table = np.frombuffer(rows).reshape(-1, 5 + grid.ndim), grid, np.frombuffer(values, np.float32)
    return {key: Proximity(table, row) for row, key in enumerate(keys)}


def gaps(
    labels: Any,
    *,
    spacing: PerAxis | None = None,
    background: float = 0,
    max_distance: float | None = None,
    axes: Axes = None,
    threads: int | None = None,
    progress: Progress = None,
) -> dict[Any, Gap]:
    """Find each label's nearest other label, and the exact gap to it. The parameters are those of `distance`.

    Returns
    -------
    dict
        A `Gap` for each label, in ascending order. With no neighbour its distance is infinity, or `max_distance`.

    Examples
    --------
    >>> dt.gaps(np.array([1, 1, 0, 0, 2, 0, 3]))[1]
    Gap(neighbor=2, distance=3.0, points=((1.0,), (4.0,)))
    """
    source = container_of(labels, "labels")
    refuse_lazy(source, "gaps")
    options = options_of(source, spacing, axes, background, "open", max_distance)
    keys, neighbors, rows, messages = execute(_core.gaps, (source.array, options), (), threads, progress)
    for message in messages:
        warn(message)
    grid = source.grid(options.spacing)
    table = np.frombuffer(rows).reshape(-1, 1 + 2 * grid.ndim), grid, neighbors
    return {key: Gap(table, row) for row, key in enumerate(keys)}


def split(
    image: Any,
    prominence: float | None = None,
    *,
    markers: Any = None,
    connectivity: Literal["faces", "full"] = "faces",
    spacing: PerAxis | None = None,
    background: float = 0,
    edge: Edge = "open",
    axes: Axes = None,
    dtype: DTypeLike | None = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Split touching objects at their necks, by flooding the map of their depth from its peaks.

    Each part is connected, no pixel is lost, and different labels never merge. The other parameters are those of
    `distance`.

    Parameters
    ----------
    image : array or image
        A mask, or a label map.
    prominence : float, optional
        A peak that rises less than this above the pass to a higher one is no object of its own. It is in the unit of
        the spacing, and by default the largest spacing.
    markers : array or image, optional
        Labels to flood from, in place of the peaks. The parts keep them; a piece with no marker gets a new one.
    connectivity : {"faces", "full"}
        Whether pixels that share only an edge or a corner are connected.
    dtype : dtype, optional
        By default uint32, or that of `out`. One that cannot hold all numbers is an error.

    Returns
    -------
    array or image
        The parts, numbered from 1 in raster order, and 0 on the background.

    Examples
    --------
    >>> discs = dt.grow(np.pad([[1, 0, 0, 0, 0, 0, 0, 1]], 5), 4.2)
    >>> dt.split(discs, prominence=0.5)[5]
    array([0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 0], dtype=uint32)
    """
    source = container_of(image, "image")
    options = options_of(source, spacing, axes, background, edge)
    call = call_of("split", source, options, prominence=prominence, connectivity=connectivity)
    beside = Beside(markers=further_image(source, markers, "image", "markers"))
    return run(source, call, np.uint32 if dtype is None and out is None else dtype, out, threads, progress, beside)
