"""Scoring a segmentation by the distances between surfaces, and by overlap."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np

from . import _core
from ._arguments import Array, Axes, Options, PerAxis, choice, flag, length, options_of, pixel_value
from ._containers import Container, Grid, container_of, warn
from ._execution import Progress, execute, refuse_lazy
from ._grids import further_image, on_grid_of


def _distances_of(label: float, from_reference: Any, from_prediction: Any) -> tuple[float, Array, Array]:
    return label, np.ascontiguousarray(from_reference, float), np.ascontiguousarray(from_prediction, float)


# Pickles that version 1.0 wrote make their distances by this name.
vars(_core)["SurfaceDistances"] = _distances_of


@dataclass(frozen=True)
class DirectedMeasures:
    """The distances from one surface to the other.

    Attributes
    ----------
    hausdorff, mean : float
        The largest, and the mean.
    """

    hausdorff: float
    mean: float
    _distances: tuple[Any, ...] = field(repr=False, compare=False)
    _from_reference: bool = field(repr=False, compare=False)

    def percentile(self, q: float) -> float:
        """Return the distance at the percentile `q`, from 0 to 100."""
        return _core.directed(self._distances, self._from_reference, length("q", q), 0)[0]

    def within(self, tolerance: float) -> float:
        """Return the share of this surface that lies within the tolerance of the other, inclusive."""
        return _core.directed(self._distances, self._from_reference, 100, length("tolerance", tolerance))[2]


@dataclass(frozen=True)
class SurfaceMeasures:
    """One label's measures, in the units of the spacing.

    If one image lacks the label, distances are infinite and both kinds of Dice 0. If both do, they are 0 and 1.

    Attributes
    ----------
    hausdorff, hausdorff95 : float
        The largest surface distance, and its 95th percentile.
    mean, rms : float
        The mean and the root mean square over both surfaces. Others call this mean ASSD.
    surface_dice : float
        The share of both surfaces that lies within the tolerance of the other.
    dice, reference_volume, prediction_volume : float
        Of the pixels.
    hausdorff_point : tuple of float or None
        The surface point with the largest distance, in the image's own coordinates. For an array, its index times the
        spacing.
    """

    hausdorff: float
    hausdorff95: float
    mean: float
    rms: float
    surface_dice: float
    _distances: tuple[Any, ...] = field(repr=False, compare=False)
    _pooled: bool = field(repr=False, compare=False)
    # The pickles of version 1.0 lack these, and get the defaults.
    dice: float = math.nan
    reference_volume: float = math.nan
    prediction_volume: float = math.nan
    hausdorff_point: tuple[float, ...] | None = field(default=None, compare=False)
    _columns: tuple[tuple[str, float | None], ...] = field(default=(), repr=False, compare=False)

    def _directed(self, from_reference: bool) -> DirectedMeasures:
        hausdorff, mean, _ = _core.directed(self._distances, from_reference, 100, 0)
        return DirectedMeasures(hausdorff, mean, self._distances, from_reference)

    @property
    def from_reference(self) -> DirectedMeasures:
        """From the reference's surface to the prediction's."""
        return self._directed(True)

    @property
    def from_prediction(self) -> DirectedMeasures:
        """From the prediction's surface to the reference's."""
        return self._directed(False)

    @property
    def masd(self) -> float:
        """The mean of the two directed means."""
        return _core.measures(self._distances, 0, False)[_core.MEASURES.index("masd")]

    def percentile(self, q: float) -> float:
        """Return the Hausdorff distance at the percentile `q`, from 0 to 100."""
        return _core.percentile(self._distances, length("q", q), self._pooled)

    def as_dict(self) -> dict[str, float | None]:
        """Return plain numbers under the names of the command line's columns. Infinity stays infinity."""
        return dict(self._columns) or {name: getattr(self, name) for name in _core.MEASURES[:6]}


def _regions_of(regions: Any) -> list[list[float]]:
    if not isinstance(regions, Mapping) or not regions:
        raise TypeError(f"regions must be a dict from names to lists of labels, not {regions!r}")
    lists = []
    for name, labels in regions.items():
        lists.append(
            [
                pixel_value(f"each label of the region {name!r}", label)
                for label in (labels if np.iterable(labels) else [labels])
            ]
        )
        if not lists[-1]:
            raise ValueError(f"the region {name!r} has no label")
    return lists


def tolerance_of(tolerance: Any, key: Any) -> float:
    if not isinstance(tolerance, Mapping):
        return length("tolerance", tolerance)
    if key not in tolerance:
        raise ValueError(f"tolerance has no value for {key!r}, but only for {list(tolerance)}")
    return length("tolerance", tolerance[key])


def _warn_if_flat(image: Container, options: Options) -> None:
    size = image.array.shape[::-1]
    measured = options.axes or range(len(size))
    thick = sorted(axis if image.x_first else len(size) - 1 - axis for axis in measured if size[axis] > 1)
    if 0 < len(thick) < len(measured):
        warn(
            "an axis has length 1, so every pixel of a label lies on its surface. To score the outlines in the slice, "
            f"pass axes={tuple(thick)}"
        )


class Scoring(NamedTuple):
    """As the core's."""

    surface: int
    regions: Sequence[Sequence[float]] = ()
    ignored_labels: Sequence[float] = ()
    ignored_mask: Array | None = None
    lesions: tuple[int, int, bool, float, float, float] | None = None


class Scored(NamedTuple):
    """What the core found for one label or region of an image."""

    score: Any
    tolerance: float
    pooled: bool
    grid: Grid


def score_pair(
    reference: Any,
    prediction: Any,
    scoring: Scoring,
    regions: Mapping[Any, Iterable[float] | float] | None,
    ignore: Any,
    tolerance: float | Mapping[Any, float],
    pooled: bool,
    shared: tuple[PerAxis | None, Axes, float],
    how: tuple[int | None, Progress],
) -> dict[Any, Scored]:
    """Checks the arguments that all scores share, and runs the core."""
    first, second = container_of(reference, "reference"), container_of(prediction, "prediction")
    for source in (first, second):
        refuse_lazy(source, "surface_distances" if scoring.lesions is None else "lesion_scores")
    turned = on_grid_of(first, second, "reference", "prediction")
    pooled = flag("pooled", pooled)
    if regions is not None:
        scoring = scoring._replace(regions=_regions_of(regions))
    if isinstance(ignore, numbers.Real | np.bool_):
        scoring = scoring._replace(ignored_labels=[pixel_value("ignore", ignore)])
    elif isinstance(ignore, list | tuple | set) and np.ndim(list(ignore)) == 1 < first.array.ndim:
        scoring = scoring._replace(ignored_labels=[pixel_value("each label to ignore", label) for label in ignore])
    else:
        scoring = scoring._replace(ignored_mask=further_image(first, ignore, "reference", "ignore"))
    names = list(regions or ())
    for key in names or (tolerance if isinstance(tolerance, Mapping) else [None]):
        tolerance_of(tolerance, key)
    options = options_of(first, *shared, "open")
    _warn_if_flat(first, options)
    extra = (scoring, [str(name) for name in names])
    scores, messages = execute(_core.score_surfaces, (first.array, turned, options), extra, *how)
    for message in dict.fromkeys([*messages, *(second.spacing_doubts if shared[0] is None else ())]):
        warn(message)
    grid = first.grid(options.spacing)
    keys = names or [score[0] for score in scores]
    return {
        key: Scored(score, tolerance_of(tolerance, key), pooled, grid) for key, score in zip(keys, scores, strict=True)
    }


def surface_distances(
    reference: Any,
    prediction: Any,
    *,
    surface: Literal["voxels", "area"] = "voxels",
    regions: Mapping[Any, Iterable[float] | float] | None = None,
    ignore: Any = None,
    tolerance: float | Mapping[Any, float] = 1.0,
    pooled: bool = False,
    spacing: PerAxis | None = None,
    background: float = 0,
    axes: Axes = None,
    threads: int | None = None,
    progress: Progress = None,
) -> dict[Any, SurfaceMeasures]:
    """Compare every label, or unions of labels, in two segmentations.

    The other parameters are those of `distance`.

    Parameters
    ----------
    reference, prediction : array or image
        Masks or label maps on the same grid. Flipped and permuted axes are undone.
    surface : {"voxels", "area"}
        The pixels with a face neighbour outside the label or the image, as in MedPy and MONAI; or the pixel corners
        between the label and the rest, weighted by area, as in surface-distance.
    regions : dict, optional
        Names, each with the labels that it unites. They are scored in place of the labels.
    ignore : number, array or image, optional
        A label of the reference, or a mask. Its pixels have no volume, and what touches them is no surface.
    tolerance : float or dict
        For the surface Dice, inclusive: one number, or one for each label or region.
    pooled : bool
        Take percentiles of both directions together, as MedPy does, not the larger of the two, as MONAI does.

    Returns
    -------
    dict
        `SurfaceMeasures` for each label in either image, in ascending order; or for each region.

    Examples
    --------
    >>> scores = dt.surface_distances(np.array([0, 1, 1, 1, 0, 0]), np.array([0, 1, 1, 1, 1, 1]), spacing=0.5)
    >>> scores[1].hausdorff, scores[1].mean, scores[1].dice
    (1.0, 0.5, 0.75)
    """
    scoring = Scoring(choice("surface", surface, _core.SURFACES))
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
    return {key: measures_of(*own) for key, own in scores.items()}


def measures_of(score: Any, tolerance: float, pooled: bool, grid: Grid) -> SurfaceMeasures:
    """Returns the measures of what the core found for one label."""
    label, arrays, rest, index = score[:4]
    parts = len(grid.origin)
    columns = (*_core.MEASURES, *(f"{_core.POINT_PREFIX}{part}" for part in range(parts)))
    distances = (label, *map(np.frombuffer, arrays), *rest)
    point = tuple(grid.points_of(index[: grid.ndim]).tolist()) if index else None
    row = dict(zip(columns, (*_core.measures(distances, tolerance, pooled), *(point or [None] * parts)), strict=True))
    own = {name: row[name] for name in SurfaceMeasures.__dataclass_fields__ if name in row}
    return SurfaceMeasures(
        **own, hausdorff_point=point, _distances=distances, _pooled=pooled, _columns=tuple(row.items())
    )
