"""The transforms for 3D Slicer's volume and segmentation nodes, in its Python console and in scripted modules.

Each function returns a new node in the input's scene, with its geometry and its parent transform. Distances are in
the node's own millimetres, before any transform. Keyword options are those of the array functions; per-axis values
are in the order I, J, K. Nothing here needs Qt.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

import itk_distancetransform as dt

from ._margins import margin
from ._nodes import (
    LABELMAP,
    Segments,
    grid_of,
    has_reference,
    is_segmentation,
    mask_of,
    new_volume,
    segment_ids,
    volume_image,
    voxels_of,
    whole_volume,
)
from ._patches import Extent, Patch, patches_of, placed_on

__all__ = ["distance", "local_thickness", "margin", "signed_distance", "surface_distances"]


def _map(function: Callable[..., Any], node: Any, segments: Segments, options: dict[str, Any]) -> Any:
    image = (
        mask_of(node, segment_ids(node, segments), grid_of(node))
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


def local_thickness(node: Any, *, segments: Segments = None, **options: Any) -> Any:
    """Return a volume node with the local thickness of each label or segment, or of the gaps between them.

    Where segments overlap, the larger thickness counts.
    """
    if not is_segmentation(node):
        image = dt.local_thickness(whole_volume(node, segments), **options)
    else:
        keys, grid = segment_ids(node, segments), grid_of(node)
        first, *others = [keys] if options.get("of") == "background" else [[key] for key in keys]
        image = dt.local_thickness(mask_of(node, first, grid), **options)
        for group in others:
            other = dt.local_thickness(mask_of(node, group, grid), **options)
            np.maximum(voxels_of(image), voxels_of(other), out=voxels_of(image))
    return new_volume(node, image, "vtkMRMLScalarVolumeNode", "thickness")


def _masks_by_name(node: Any, grid: Any) -> dict[str, list[Patch]]:
    """Returns the cropped masks of the segments of each name, on the grid."""
    segmentation = node.GetSegmentation()
    masks: dict[str, list[Patch]] = {segmentation.GetSegment(key).GetName(): [] for key in segmentation.GetSegmentIDs()}
    if not _is_empty(node):
        own = grid_of(node)
        for key, patch in patches_of(node, segment_ids(node, None), own):
            if patch:
                masks[segmentation.GetSegment(key).GetName()].append(
                    placed_on(grid, patch.image(own), "reference", "prediction")
                )
    return masks


def _is_empty(node: Any) -> bool:
    segmentation = node.GetSegmentation()
    segmentation.CreateRepresentation(LABELMAP)
    images = (segmentation.GetSegment(key).GetRepresentation(LABELMAP) for key in segmentation.GetSegmentIDs())
    return not any(image and image.GetPointData().GetScalars() and Patch.of(image).voxels.any() for image in images)


def surface_distances(
    reference: Any, prediction: Any, *, regions: Mapping[Any, Any] | None = None, **options: Any
) -> dict[Any, dt.SurfaceMeasures]:
    """Score two label maps by label, or two segmentations by segment name. There, regions are lists of names."""
    if is_segmentation(reference) != is_segmentation(prediction):
        raise TypeError("reference and prediction must both be label maps, or both be segmentations")
    if reference.GetTransformNodeID() != prediction.GetTransformNodeID():
        raise ValueError("reference and prediction are under different transforms: harden those first")
    if not is_segmentation(reference):
        return dt.surface_distances(volume_image(reference), volume_image(prediction), regions=regions, **options)
    source = prediction if _is_empty(reference) and not _is_empty(prediction) else reference
    grid = grid_of(source)
    sides = [_masks_by_name(node, grid) for node in (reference, prediction)]
    names = {name: [name] for side in sides for name in side if any(other.get(name) for other in sides)}
    # A box of one slice would pass for a 2-D image.
    depth = [0 if has_reference(source) and grid.GetDimensions()[2] == 1 else 1, 1, 1]
    scores = {}
    for region, given in (names if regions is None else regions).items():
        members = [given] if isinstance(given, str) else list(given)
        if unknown := [name for name in members if not any(name in side for side in sides)]:
            raise ValueError(f"regions names {unknown[0]!r}, but the segments are {list({**sides[0], **sides[1]})}")
        parts = [[patch for name in members for patch in side.get(name, ())] for side in sides]
        box = Extent.around(
            [patch.extent for patch in parts[0] + parts[1]] or [Extent(np.zeros(3, int), np.ones(3, int))]
        )
        box = Extent(box.first, box.end + depth)
        masks = np.zeros((2, *box.shape), np.uint8)
        for mask, patches in zip(masks, parts, strict=True):
            for patch in patches:
                mask[box.slices(patch.extent)] |= patch.voxels
        scores.update(
            dt.surface_distances(*(Patch(mask, box).image(grid) for mask in masks), regions={region: 1}, **options)
        )
    return scores
