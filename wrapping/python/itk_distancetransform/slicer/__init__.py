"""The transforms for 3D Slicer's volume and segmentation nodes, in its Python console and in scripted modules.

Each function returns a new node in the input's scene, with its geometry and its parent transform. Distances are in
the node's own millimetres, before any transform. Keyword options are those of the array functions; per-axis values
are in the order I, J, K. Nothing here needs Qt.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import itk_distancetransform as dt

from .._containers import Vtk
from ._margins import margin
from ._meshes import mesh_distance
from ._model import world_of
from ._nodes import Segments, grid_of, is_segmentation, mask_of, new_volume, segment_ids, voxels_of, whole_volume
from ._scores import surface_distances

__all__ = [
    "distance",
    "level_distance",
    "local_thickness",
    "margin",
    "mesh_distance",
    "signed_distance",
    "surface_distances",
]


def _union(node: Any, keys: Sequence[str], grid: Any) -> Vtk:
    return Vtk(mask_of(node, keys, grid), "node", world_of(node, grid))


def _map(function: Callable[..., Any], node: Any, segments: Segments, options: dict[str, Any]) -> Any:
    image = (
        _union(node, segment_ids(node, segments), grid_of(node))
        if is_segmentation(node)
        else whole_volume(node, segments)
    )
    return new_volume(node, function(image, **options), "vtkMRMLScalarVolumeNode", "distance")


def distance(node: Any, *, segments: Segments = None, **options: Any) -> Any:
    """Return a volume node with the distance to a label map, or to segments given by name or ID (default: all)."""
    return _map(dt.distance, node, segments, options)


def signed_distance(node: Any, *, segments: Segments = None, **options: Any) -> Any:
    """Return a volume node with the signed distance to a label map, or to the union of segments."""
    return _map(dt.signed_distance, node, segments, options)


def level_distance(node: Any, level: float = 0.5, **options: Any) -> Any:
    """Return a volume node with the signed distance to where a volume's grey value crosses a level."""
    if is_segmentation(node):
        raise TypeError(
            "a segmentation has no grey values: see signed_distance, or mesh_distance for its closed surface"
        )
    return _map(dt.level_distance, node, None, {"level": level, **options})


def local_thickness(node: Any, *, segments: Segments = None, **options: Any) -> Any:
    """Return a volume node with the local thickness of each label or segment, or of the gaps between them.

    Where segments overlap, the larger thickness counts.
    """
    if not is_segmentation(node):
        image = dt.local_thickness(whole_volume(node, segments), **options)
    else:
        keys, grid = segment_ids(node, segments), grid_of(node)
        first, *others = [keys] if options.get("of") == "background" else [[key] for key in keys]
        image = dt.local_thickness(_union(node, first, grid), **options)
        for group in others:
            other = dt.local_thickness(_union(node, group, grid), **options)
            np.maximum(voxels_of(image), voxels_of(other), out=voxels_of(image))
    return new_volume(node, image, "vtkMRMLScalarVolumeNode", "thickness")
