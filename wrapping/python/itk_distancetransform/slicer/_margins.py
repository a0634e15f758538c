"""Margins of segments, each within its own box and never clipped by it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import astuple
from typing import Any

import numpy as np
import slicer
from vtkmodules.vtkCommonMath import vtkMatrix4x4

import itk_distancetransform as dt

from .. import _core
from .._arguments import choice, flag, options_of
from .._containers import RAS, Container, container_of
from .._distances import Directions, Distances, margin_of
from ._nodes import (
    LABELMAP,
    Segments,
    grid_of,
    has_reference,
    is_segmentation,
    mask_of,
    new_node,
    new_volume,
    segment_ids,
    whole_volume,
)
from ._patches import Extent, Layers, Patch, patches_of, placed_on

#: The farthest that a margin may reach where a segmentation has no edge, in voxels.
_MOST_STEPS = 2**15


def patient_axes(node: Any, image: Any) -> list[list[float]]:
    """Returns the directions of an image's axes in LPS, as the node's transform shows them."""
    axes = np.empty((3, 3))
    image.GetDirections(axes)
    to_world = vtkMatrix4x4()
    if not slicer.vtkMRMLTransformNode.GetMatrixTransformBetweenNodes(node.GetParentTransformNode(), None, to_world):
        raise ValueError(
            f"the patient's directions are not defined under the warp of {node.GetName()!r}: harden it first"
        )
    turned: list[list[float]] = ((np.reshape(to_world.GetData(), (4, 4))[:3, :3] @ axes).T * RAS).tolist()
    return turned


def along_axes(distance: Any, node: Any, image: Any) -> Any:
    """Returns the distance with any Directions turned into pairs for I, J and K."""
    if isinstance(distance, Mapping):
        return {key: along_axes(own, node, image) for key, own in distance.items()}
    if not isinstance(distance, Directions):
        return distance
    pairs = list(zip(*_core.distances_of(astuple(distance), patient_axes(node, image), 3), strict=True))
    return pairs[:2] if image.GetDimensions()[2] == 1 else pairs


class Margins:
    """Applies one operation to patches of a grid. If that is `bounded`, the grid's faces are those of the world."""

    def __init__(self, grid: Any, bounded: bool, operation: str, options: Mapping[str, Any]) -> None:
        self.function = getattr(dt, _core.OPERATIONS[choice("operation", operation, _core.OPERATIONS)])
        self.operation, self.options = operation, options
        self.world = Extent.of(grid)
        if not bounded:
            self.world = Extent(self.world.first - _MOST_STEPS, self.world.end + _MOST_STEPS)
        self.grid = Patch(np.zeros(0), self.world).image(grid)
        corner = self.world & Extent(self.world.first, self.world.first + 2)
        #: Has the grid's spacing, direction and dimension.
        self.sample: Container = container_of(Patch(np.zeros(corner.shape, np.uint8), corner).image(grid), "node")

    def room(self, extent: Extent, distance: Any) -> Extent:
        """Returns the extent with all around it that the margin reaches or depends on."""
        options = options_of(self.sample, self.options.get("spacing"), self.options.get("axes"), 0, "open")
        size = self.world.shape[::-1][: self.sample.array.ndim]
        halo = np.ones(3, int)
        if self.operation in ("grow", "close"):
            halo[: len(size)] = _core.margin_halo(size, options, margin_of("grow", distance, self.sample))
        if halo.max() >= _MOST_STEPS:
            raise ValueError(f"a margin of {distance!r} is too large for a segmentation that has no edge")
        halo = np.maximum(halo[::-1], 1)
        return Extent(extent.first - halo, extent.end + halo) & self.world

    def apply(self, patch: Patch, distance: Any, within: Patch | None = None) -> Patch:
        """Returns the patch with the margin, and with the room that it needs."""
        padded = patch.on(self.room(patch.extent, distance))
        mask = None if within is None else within.on(padded.extent).image(self.grid)
        return Patch.of(self.function(padded.image(self.grid), distance, within=mask, **self.options))


def _within_of(within: Any, node: Any, grid: Any) -> Patch | None:
    """Takes segments of the node itself, or another node on the same grid."""
    if within is None:
        return None
    other, segments = (within, None) if hasattr(within, "IsA") else (node, within)
    if other.GetTransformNodeID() != node.GetTransformNodeID():
        raise ValueError("within is under another transform: harden both first")
    if is_segmentation(other):
        image = mask_of(other, segment_ids(other, segments), grid_of(other))
    else:
        image = whole_volume(other, segments)
    return placed_on(grid, image, "image", "image to stay within")


def margin(
    node: Any,
    distance: Distances,
    *,
    operation: str = "grow",
    segments: Segments = None,
    within: Any = None,
    pad: bool = False,
    **options: Any,
) -> Any:
    """Return a node of the same kind with the margin applied: "grow", "shrink", "open", "close" or "hollow".

    Each segment is done by itself and keeps its name and colour, so grown segments may overlap. A dict of distances has
    segment names or IDs as its keys. `within` is a node, or segments of this one. A margin ends at the faces of the
    segmentation's reference volume, if it has one and `pad` is off.
    """
    if not is_segmentation(node):
        image = whole_volume(node, segments)
        function = Margins(image, True, operation, options).function
        mask = _within_of(within, node, image)
        inside = None if mask is None else mask.on(Extent.of(image)).image(image)
        result = function(image, along_axes(distance, node, image), within=inside, pad=pad, **options)
        return new_volume(node, result, node.GetClassName(), operation)

    keys, grid = segment_ids(node, segments), grid_of(node)
    pads = flag("pad", pad) and operation in ("grow", "close")
    margins = Margins(grid, has_reference(node) and not pads, operation, options)
    given = along_axes(distance, node, margins.grid)
    distances = dict.fromkeys(keys, given)
    if isinstance(given, Mapping):
        distances = {key: own for name, own in given.items() for key in segment_ids(node, [name])}
    mask = _within_of(within, node, grid)
    layers = Layers(
        Extent.around([Extent.of(grid), *(margins.room(Extent.of(grid), own) for own in distances.values())])
    )
    for key, patch in patches_of(node, keys, grid):
        layers.add(key, margins.apply(patch, distances[key], mask) if patch and key in distances else patch)

    result = new_node(node, "vtkMRMLSegmentationNode", operation)
    result.GetSegmentation().CopyConversionParameters(node.GetSegmentation())
    images = layers.take(grid)
    for key in keys:
        segment = slicer.vtkSegment()
        segment.DeepCopyMetadata(node.GetSegmentation().GetSegment(key))
        segment.AddRepresentation(LABELMAP, images[key][0])
        segment.SetLabelValue(images[key][1])
        result.GetSegmentation().AddSegment(segment, key)
    result.CreateDefaultDisplayNodes()
    return result
