"""Scoring a segmentation by the distances between surfaces."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _core
from ._arguments import Array, Axes, PerAxis, flag, length, options_of
from ._containers import container_of, require_same_geometry
from ._execution import Progress, execute, refuse_lazy


def _distances_of(label: float, from_reference: Any, from_prediction: Any) -> tuple[float, Array, Array]:
    return label, np.ascontiguousarray(from_reference, float), np.ascontiguousarray(from_prediction, float)


# Pickles that version 1.0 wrote make their distances by this name.
vars(_core)["SurfaceDistances"] = _distances_of


@dataclass(frozen=True)
class SurfaceMeasures:
    """One label's measures, in the units of the spacing. If an image lacks the label: infinity, and a Dice of 0.

    Attributes
    ----------
    hausdorff, hausdorff95 : float
        The largest surface distance, and its 95th percentile.
    mean, rms : float
        The mean and the root mean square over both surfaces.
    surface_dice : float
        The share of both surfaces that lies within the tolerance of the other.
    """

    hausdorff: float
    hausdorff95: float
    mean: float
    rms: float
    surface_dice: float
    _distances: tuple[float, Array, Array] = field(repr=False, compare=False)
    _pooled: bool = field(repr=False, compare=False)

    def percentile(self, q: float) -> float:
        """Return the Hausdorff distance at the percentile `q`, from 0 to 100."""
        return _core.percentile(self._distances, length("q", q), self._pooled)


def surface_distances(
    reference: Any,
    prediction: Any,
    *,
    tolerance: float = 1.0,
    pooled: bool = False,
    spacing: PerAxis | None = None,
    background: float = 0,
    axes: Axes = None,
    threads: int | None = None,
    progress: Progress = None,
) -> dict[float, SurfaceMeasures]:
    """Compare the surfaces of every label in two segmentations.

    A label's surface is its pixels with a face neighbour outside the label or the image. The other parameters are
    those of `distance`.

    Parameters
    ----------
    reference, prediction : array or image
        Masks or label maps of the same geometry.
    tolerance : float
        For the surface Dice. Inclusive.
    pooled : bool
        Take percentiles of both directions together, as MedPy does, not the larger of the two, as MONAI does.

    Returns
    -------
    dict
        `SurfaceMeasures` by label, in ascending order, for each label in either image.

    Examples
    --------
    >>> scores = dt.surface_distances(np.array([0, 1, 1, 1, 0, 0]), np.array([0, 1, 1, 1, 1, 1]), spacing=0.5)
    >>> scores[1].hausdorff, scores[1].mean
    (1.0, 0.5)
    """
    first, second = container_of(reference, "reference"), container_of(prediction, "prediction")
    for source in (first, second):
        refuse_lazy(source, "surface_distances")
    require_same_geometry(first, second)
    tolerance, pooled = length("tolerance", tolerance), flag("pooled", pooled)
    options = options_of(first, spacing, axes, background, "open")
    scores = {}
    for label, *directions in execute(
        _core.compare_surfaces, (first.array, second.array, options), (), threads, progress
    ):
        distances = _distances_of(label, *map(np.frombuffer, directions))
        scores[label] = SurfaceMeasures(*_core.surface_measures(distances, tolerance, pooled), distances, pooled)
    return scores
