"""Scores lesion by lesion."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from . import _core
from ._arguments import Array, Axes, PerAxis, choice, flag, length
from ._containers import Grid
from ._execution import Progress
from ._surfaces import Scored, Scoring, SurfaceMeasures, measures_of, score_pair

#: In the core's row for a lesion, the numbers before its centre and its worst point.
_HEAD = 6


@dataclass(frozen=True)
class _Table:
    """The core's arrays for all lesions and false pieces, and what is needed to read them."""

    heads: Array
    distances: Array
    areas: Array
    labels: tuple[float, ...] | None
    tolerance: float
    pooled: bool
    grid: Grid

    @functools.cached_property
    def starts(self) -> Array:
        return np.append(0, np.cumsum(self.heads[:, 4:_HEAD])).astype(np.int64)

    def pieces(self, rows: range) -> Iterable[tuple[float, tuple[float, ...], float | None]]:
        heads = self.heads[rows.start : rows.stop]
        centers = map(tuple, self.grid.points_of(heads[:, _HEAD : _HEAD + self.grid.ndim]).tolist())
        labels = [None] * len(rows) if self.labels is None else self.labels[rows.start : rows.stop]
        return zip(heads[:, 1].tolist(), centers, labels, strict=True)

    def scores(self, row: int) -> SurfaceMeasures:
        first, middle, end = self.starts[2 * row : 2 * row + 3]
        arrays = [
            own[part] for own in (self.distances, self.areas) for part in (slice(first, middle), slice(middle, end))
        ]
        worst = self.heads[row, _HEAD + self.grid.ndim :].tolist()
        score = (0, arrays, (False, *self.heads[row, 1:4].tolist()), () if math.isnan(worst[0]) else worst)
        return measures_of(score, self.tolerance, self.pooled, self.grid)


@dataclass(frozen=True)
class Piece:
    """A connected piece, or an instance.

    Attributes
    ----------
    volume : float
        In the units of the spacing.
    center : tuple of float
        The mean of its pixels' positions, in the image's own coordinates. For an array, indices times the spacing.
    label : number or None
        With `instances`, its value.
    """

    volume: float
    center: tuple[float, ...]
    label: float | None


@dataclass(frozen=True)
class Lesion(Piece):
    """A lesion of the reference. It is `found` if anything is predicted for it."""

    found: bool
    _table: _Table = field(repr=False, compare=False)
    _row: int = field(repr=False, compare=False)

    @functools.cached_property
    def scores(self) -> SurfaceMeasures:
        """Against what is predicted for it. If it was missed, distances are infinite and Dice is 0."""
        return self._table.scores(self._row)


@dataclass(frozen=True)
class LesionScores:
    """The lesions of one label or region. A ratio of nothing is 1 if both images are empty, and else 0.

    Attributes
    ----------
    found, missed : int
        Lesions of the reference.
    false, predicted : int
        The predicted pieces that count for no lesion, and all.
    precision, recall, f1 : float
        Precision is over pieces, and recall over lesions.
    panoptic_quality : float
        The sum of the found lesions' IoU, over ``found + (missed + false) / 2``.
    """

    found: int
    missed: int
    false: int
    predicted: int
    precision: float
    recall: float
    f1: float
    panoptic_quality: float
    _table: _Table = field(repr=False, compare=False)

    @functools.cached_property
    def lesions(self) -> tuple[Lesion, ...]:
        """Those of the reference, in the raster order of their first pixels."""
        table, found = self._table, (self._table.heads[:, 0] > 0).tolist()
        pieces = table.pieces(range(self.found + self.missed))
        return tuple(Lesion(*piece, found[row], table, row) for row, piece in enumerate(pieces))

    @functools.cached_property
    def false_lesions(self) -> tuple[Piece, ...]:
        """The predicted pieces that count for none, in that order too."""
        rows = range(self.found + self.missed, len(self._table.heads))
        return tuple(Piece(*piece) for piece in self._table.pieces(rows))

    def mean(self, measure: str, penalty: float | None = None) -> float:
        """Return the mean of a measure, such as "dice" or "hausdorff95", over the found, the missed and the false.

        The last two score the penalty: by default 0 for a kind of Dice, and infinity for a distance.
        """
        table = self._table
        miss = None if penalty is None else length("penalty", penalty)
        arrays = (table.heads, table.distances, table.areas)
        return _core.lesion_mean(*arrays, str(measure), miss, table.tolerance, table.pooled)


def _lesions_of(scored: Scored, instances: bool) -> LesionScores:
    figures, arrays, labels = scored.score[4]
    heads, distances, areas = map(np.frombuffer, arrays)
    heads = heads.reshape(-1, _HEAD + 2 * scored.grid.ndim)
    table = _Table(heads, distances, areas, labels if instances else None, *scored[1:])
    own: Any = (*figures, table)
    return LesionScores(*own)


def lesion_scores(
    reference: Any,
    prediction: Any,
    *,
    match: Literal["overlap", "iou", "voronoi"] = "overlap",
    regions: Mapping[Any, Iterable[float] | float] | None = None,
    connectivity: Literal["full", "faces"] = "full",
    instances: bool = False,
    join: float = 0,
    min_volume: float = 0,
    min_iou: float = 0.5,
    ignore: Any = None,
    surface: Literal["voxels", "area"] = "voxels",
    tolerance: float | Mapping[Any, float] = 1.0,
    pooled: bool = False,
    spacing: PerAxis | None = None,
    background: float = 0,
    axes: Axes = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Count the lesions that a prediction finds, misses and invents, and score each.

    A lesion is a connected piece of a label or region. The other parameters are those of `surface_distances`.

    Parameters
    ----------
    match : {"overlap", "iou", "voronoi"}
        What a lesion is scored against: all predicted pieces that overlap it; one piece, paired by falling
        intersection over union; or all that is predicted nearer to it than to another lesion.
    connectivity : {"full", "faces"}
        Whether pixels that share only an edge or a corner are connected.
    instances : bool
        Each label value is one lesion or piece, as for cells.
    join : float
        Pieces of the reference whose pixel centres come at most this near are one lesion.
    min_volume : float
        Smaller lesions are dropped, with the pieces that count only for them.
    min_iou : float
        For "iou": the least that makes a pair.

    Returns
    -------
    dict or LesionScores
        `LesionScores` for each label or region. With `instances`, one for all.

    Examples
    --------
    >>> scores = dt.lesion_scores(np.array([1, 1, 0, 1, 0, 0]), np.array([1, 0, 0, 0, 0, 1]))[1]
    >>> scores.found, scores.missed, scores.false, scores.mean("hausdorff", penalty=10)
    (1, 1, 1, 7.0)
    """
    instances = flag("instances", instances)
    if instances and (regions is not None or isinstance(tolerance, Mapping)):
        raise ValueError("with instances all labels are scored together, so there are no regions, and one tolerance")
    rule = (
        choice("match", match, _core.MATCHES),
        choice("connectivity", connectivity, _core.CONNECTIVITIES),
        instances,
        length("join", join),
        length("min_volume", min_volume),
        length("min_iou", min_iou),
    )
    scoring = Scoring(choice("surface", surface, _core.SURFACES), [[]] if instances else (), lesions=rule)
    scores = score_pair(
        reference,
        prediction,
        scoring,
        regions,
        ignore,
        tolerance,
        pooled,
        (spacing, axes, background),
        (threads, progress),
    )
    results = {key: _lesions_of(own, instances) for key, own in scores.items()}
    return results[0] if instances else results
