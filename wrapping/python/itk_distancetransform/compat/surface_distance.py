"""Stand-ins for the functions of DeepMind's ``surface-distance``, with its arguments and results.

As there, a tolerance has no slack, and a mean over no surface is NaN. Spacing must be positive and finite.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .. import _core
from .._arguments import Array, options_of
from .._containers import Container
from .._execution import execute
from .._surfaces import Scoring

__all__ = [
    "compute_average_surface_distance",
    "compute_dice_coefficient",
    "compute_robust_hausdorff",
    "compute_surface_dice_at_tolerance",
    "compute_surface_distances",
    "compute_surface_overlap_at_tolerance",
    "metrics",
]

#: The original has its functions under this name too.
metrics = sys.modules[__name__]

_KEYS = (("distances_gt_to_pred", "surfel_areas_gt"), ("distances_pred_to_gt", "surfel_areas_pred"))


def compute_surface_distances(mask_gt: Array, mask_pred: Array, spacing_mm: Sequence[float]) -> dict[str, Array]:
    """Return both surfaces' distances to each other in ascending order, and their areas, for two 2-D or 3-D masks."""
    for name, mask in (("mask_gt", mask_gt), ("mask_pred", mask_pred)):
        if not isinstance(mask, np.ndarray) or mask.dtype != bool:
            raise ValueError(f"{name} must be a NumPy array of bool, not {getattr(mask, 'dtype', type(mask))}")
    if mask_gt.shape != mask_pred.shape or mask_gt.ndim != len(spacing_mm) or mask_gt.ndim not in (2, 3):
        raise ValueError(
            f"the masks must be 2D or 3D, of one shape, with a spacing for each axis, but their shapes are "
            f"{mask_gt.shape} and {mask_pred.shape}, and spacing_mm has {len(spacing_mm)} values"
        )
    options = options_of(Container(mask_gt), spacing_mm, None, 0, "open")
    extra = (Scoring(_core.SURFACES.index("area"), [[1]]), ())
    arrays = (
        execute(_core.score_surfaces, (mask_gt, mask_pred, options), extra, None, None)[0][0][1]
        if mask_gt.size
        else [b""] * 4
    )
    result = {}
    for side, (distances_key, areas_key) in enumerate(_KEYS):
        distances, areas = np.frombuffer(arrays[side]), np.frombuffer(arrays[side + 2])
        order = np.lexsort((areas, distances))
        result[distances_key], result[areas_key] = distances[order], areas[order]
    return {key: result[key] for keys in zip(*_KEYS, strict=True) for key in keys}


def _sides(surface_distances: Mapping[str, Array]) -> list[tuple[Array, Array]]:
    return [(surface_distances[distances], surface_distances[areas]) for distances, areas in _KEYS]


def _share(part: Any, whole: Any) -> float:
    return np.float64(part / whole if whole else math.nan)


def compute_average_surface_distance(surface_distances: Mapping[str, Array]) -> tuple[float, float]:
    """Return the mean distance by area from the ground truth to the prediction, and back."""
    there, back = (_share((distances * areas).sum(), areas.sum()) for distances, areas in _sides(surface_distances))
    return there, back


def compute_robust_hausdorff(surface_distances: Mapping[str, Array], percent: float) -> float:
    """Return the larger of the two directions' distances at a percentile of the area, from 0 to 100."""
    reached = []
    for distances, areas in _sides(surface_distances):
        short = np.count_nonzero(areas.cumsum()[:-1] / areas.sum() < percent / 100)
        reached.append(distances[short] if len(distances) else math.inf)
    return np.float64(max(reached))


def _areas_within(surface_distances: Mapping[str, Array], tolerance: float) -> list[tuple[float, float]]:
    return [(areas[distances <= tolerance].sum(), areas.sum()) for distances, areas in _sides(surface_distances)]


def compute_surface_overlap_at_tolerance(
    surface_distances: Mapping[str, Array], tolerance_mm: float
) -> tuple[float, float]:
    """Return the share of the ground truth's area that lies within the tolerance of the prediction, and the reverse."""
    there, back = _areas_within(surface_distances, tolerance_mm)
    return _share(*there), _share(*back)


def compute_surface_dice_at_tolerance(surface_distances: Mapping[str, Array], tolerance_mm: float) -> float:
    """Return the share of both surfaces' area that lies within the tolerance of the other."""
    return _share(*np.sum(_areas_within(surface_distances, tolerance_mm), axis=0))


def compute_dice_coefficient(mask_gt: Array, mask_pred: Array) -> float:
    """Return the Dice coefficient of two masks; NaN if both are empty."""
    return _share(2 * np.sum(mask_gt & mask_pred), np.sum(mask_gt) + np.sum(mask_pred))
