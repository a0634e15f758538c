"""Margins of label maps and segments."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import astuple
from typing import Any, Literal

import numpy as np
import slicer
from vtkmodules.vtkCommonMath import vtkMatrix4x4

import itk_distancetransform as dt

from .. import _core
from .._arguments import Axes, PerAxis, choice, flag
from .._calls import Call, call_of
from .._containers import RAS, Box, container_of, warn
from .._distances import Directions, Distances, Margin, Pairs, pairs_of
from .._execution import Progress, execute
from ._model import Layer, Model, placed_on
from ._nodes import (
    LABELMAP,
    Segments,
    grid_of,
    is_segmentation,
    mask_of,
    new_node,
    new_volume,
    reference_of,
    segment_ids,
    whole_volume,
)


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


def along_axes(distance: Any, node: Any, image: Any, dimension: int) -> Any:
    """Returns the distance with any Directions turned into pairs for I, J and K."""
    if isinstance(distance, Mapping):
        return {key: along_axes(own, node, image, dimension) for key, own in distance.items()}
    if not isinstance(distance, Directions):
        return distance
    return list(zip(*_core.distances_of(astuple(distance), patient_axes(node, image), 3), strict=True))[:dimension]


def pairs_for(model: Model, distance: Any) -> Pairs:
    """Returns one segment's distances for the three axes of the layers."""
    lower, higher = ([*side, 0] if len(side) == 2 else side for side in pairs_of(distance, model.sample))
    return lower, higher


def idle_warnings(model: Model, call: Call, operation: int, pairs: Pairs) -> Sequence[str]:
    size = np.minimum(model.world[1], 2).tolist()
    return _core.describe(call._replace(margin=Margin(operation, pairs, (), False), world=None), size)[2]


def apply(
    model: Model,
    operation: int,
    distances: Sequence[Pairs | None],
    overlap: str,
    within: Layer | None = None,
    pad: bool = False,
    avoiding: Layer | None = None,
    *,
    spacing: PerAxis | None = None,
    background: float = 0,
    edge: str = "open",
    axes: Axes = None,
    threads: int | None = None,
    progress: Progress = None,
) -> tuple[list[Layer], Sequence[tuple[int, int, Box]]]:
    """Returns the layers of the result, and each segment's layer, its label, and a box around what it was and is."""
    if background != 0:
        warn("background is ignored: that of a segmentation is all that lies in no segment")
    options = model.options(spacing, axes, edge)
    call = call_of("margin", model.sample, options)
    for message in {text for pairs in distances if pairs for text in idle_warnings(model, call, operation, pairs)}:
        warn(message)
    margins = (operation, distances, within, flag("pad", pad), choice("overlap", overlap, _core.OVERLAPS), avoiding)
    layers, segments = execute(_core.segment_margins, (model.for_core, options), (margins,), threads, progress)
    return [Layer(np.frombuffer(data, np.uint8).reshape(size[::-1]), start) for data, (start, size) in layers], segments


def layer_of(given: Any, node: Any, grid: Any, name: str) -> Layer | None:
    """Takes segments of the node itself, or another node on the same grid."""
    if given is None:
        return None
    other, segments = (given, None) if hasattr(given, "IsA") else (node, given)
    if other.GetTransformNodeID() != node.GetTransformNodeID():
        raise ValueError(f"the {name} is under another transform: harden both first")
    if is_segmentation(other):
        image = mask_of(other, segment_ids(other, segments), grid_of(other))
    else:
        image = whole_volume(other, segments)
    layer = placed_on(grid, image, "image", name)
    if is_segmentation(other) and reference_of(other) is None:
        # It is cropped, so its faces are not those of a scan, and must not go on beyond it.
        return Layer(np.pad(layer.voxels, 1), np.subtract(layer.start, 1).tolist())
    return layer


def margin(
    node: Any,
    distance: Distances,
    *,
    operation: str = "grow",
    segments: Segments = None,
    within: Any = None,
    avoiding: Any = None,
    pad: bool = False,
    overlap: Literal["allow", "share"] | None = None,
    **options: Any,
) -> Any:
    """Return a node of the same kind with the margin applied: "grow", "shrink", "open", "close" or "hollow".

    Each segment keeps its name and colour. Grown segments may overlap, or with ``overlap="share"`` get the voxels that
    are nearest to them. A dict of distances has segment names or IDs as its keys. `within` and `avoiding` are each a
    node, or segments of this one. Segments that are avoided do not grow, unless `segments` names them. A margin ends at
    the faces of the segmentation's reference volume, if it has one and `pad` is off.
    """
    number = choice("operation", operation, _core.OPERATIONS)

    def masks(grid: Any) -> tuple[Layer | None, Layer | None]:
        return layer_of(within, node, grid, "image to stay within"), layer_of(avoiding, node, grid, "image to avoid")

    if not is_segmentation(node):
        if overlap is not None and _core.OVERLAPS[choice("overlap", overlap, _core.OVERLAPS)] == "allow":
            raise ValueError("overlap='allow' needs a segmentation: a label map has one label in each voxel")
        image = whole_volume(node, segments)
        whole = ((0, 0, 0), image.GetDimensions())
        inside, walls = (None if own is None else Layer(own.over(whole), whole[0]).image(image) for own in masks(image))
        given = along_axes(distance, node, image, container_of(image, "node").array.ndim)
        result = getattr(dt, operation)(image, given, within=inside, avoiding=walls, pad=pad, **options)
        return new_volume(node, result, node.GetClassName(), operation)

    keys, grid = segment_ids(node, segments), grid_of(node)
    model = Model(node, keys, grid)
    given = along_axes(distance, node, grid, model.sample.array.ndim)
    avoided = (
        segment_ids(node, avoiding) if segments is None and not (avoiding is None or hasattr(avoiding, "IsA")) else []
    )
    by_key = {key: given for key in keys if key not in avoided}
    if isinstance(given, Mapping):
        by_key = {key: own for name, own in given.items() for key in segment_ids(node, [name])}
    distances = [pairs_for(model, by_key[key]) if key in by_key else None for key in keys]
    mask, obstacles = masks(grid)
    layers, placed = apply(
        model, number, distances, "allow" if overlap is None else overlap, mask, pad, obstacles, **options
    )

    images = []
    while layers:
        # Slicer resizes a layer as it is edited, so it must own the voxels.
        images.append(slicer.vtkOrientedImageData())
        images[-1].DeepCopy(layers.pop(0).image(grid))
    result = new_node(node, "vtkMRMLSegmentationNode", operation)
    result.GetSegmentation().CopyConversionParameters(node.GetSegmentation())
    for key, (layer, label, _) in zip(keys, placed, strict=True):
        segment = slicer.vtkSegment()
        segment.DeepCopyMetadata(node.GetSegmentation().GetSegment(key))
        segment.AddRepresentation(LABELMAP, images[layer])
        segment.SetLabelValue(label)
        result.GetSegmentation().AddSegment(segment, key)
    result.CreateDefaultDisplayNodes()
    return result
