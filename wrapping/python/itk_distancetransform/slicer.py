"""The transforms for 3D Slicer's volume and segmentation nodes, in its Python console and in scripted modules.

Each function returns a new node in the input's scene, with its geometry and its parent transform. Distances are in
the node's own millimetres, before any transform. Keyword options are those of the array functions; per-axis values
are in the order I, J, K. Nothing here needs Qt.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
import slicer
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkCommonMath import vtkMatrix4x4

import itk_distancetransform as dt

from ._arguments import PerAxis, choice
from ._core import OPERATIONS

__all__ = ["distance", "local_thickness", "margin", "signed_distance", "surface_distances"]

Segments = str | Sequence[str] | None


def _is_segmentation(node: Any) -> bool:
    if not (hasattr(node, "IsA") and (node.IsA("vtkMRMLSegmentationNode") or node.IsA("vtkMRMLScalarVolumeNode"))):
        raise TypeError(f"node must be a scalar volume, label map or segmentation node, not {type(node).__name__}")
    return bool(node.IsA("vtkMRMLSegmentationNode"))


def _volume_image(node: Any) -> Any:
    """Returns the voxels with their geometry, which a volume keeps on its node."""
    if node.GetImageData() is None:
        raise ValueError(f"the volume {node.GetName()!r} holds no image")
    image = slicer.vtkOrientedImageData()
    image.ShallowCopy(node.GetImageData())
    matrix = vtkMatrix4x4()
    node.GetIJKToRASMatrix(matrix)
    image.SetGeometryFromImageToWorldMatrix(matrix)
    return image


def _segment_ids(node: Any, segments: Segments) -> list[str]:
    segmentation = node.GetSegmentation()
    names = {key: segmentation.GetSegment(key).GetName() for key in segmentation.GetSegmentIDs()}
    wanted = list(names) if segments is None else [segments] if isinstance(segments, str) else list(segments)
    if not wanted:
        raise ValueError(f"there is no segment to work on in {node.GetName()!r}")
    for name in wanted:
        if name not in names and name not in names.values():
            raise ValueError(f"segments names {name!r}, but {node.GetName()!r} has only {list(names.values())}")
    return [key for key, name in names.items() if key in wanted or name in wanted]


def _require_same_geometry(*images: Any) -> None:
    if not slicer.vtkOrientedImageDataResample.DoGeometriesMatch(*images):
        first, second = map(slicer.vtkSegmentationConverter.SerializeImageGeometry, images)
        raise ValueError(f"the geometries differ: {first} and {second}")


def _grid(*nodes: Any) -> Any:
    """Returns an image without voxels that covers the segmentations' reference volume and all their segments."""
    grid = slicer.vtkOrientedImageData()
    for node in nodes:
        segmentation = node.GetSegmentation()
        segmentation.CreateRepresentation("Binary labelmap")
        geometry = segmentation.DetermineCommonLabelmapGeometry(
            segmentation.EXTENT_UNION_OF_EFFECTIVE_SEGMENTS_AND_REFERENCE_GEOMETRY, None
        )
        own = slicer.vtkOrientedImageData()
        if not geometry or not slicer.vtkSegmentationConverter.DeserializeImageGeometry(geometry, own, False):
            raise ValueError(f"the segmentation {node.GetName()!r} is empty, and has no reference geometry")
        if node is not nodes[0]:
            _require_same_geometry(grid, own)
            ends = np.reshape([grid.GetExtent(), own.GetExtent()], (2, 3, 2))
            own.SetExtent(np.stack([ends[..., 0].min(axis=0), ends[..., 1].max(axis=0)], axis=1).ravel().tolist())
        grid = own
    return grid


def _mask(node: Any, keys: Sequence[str], grid: Any) -> Any:
    """Returns the union of some segments on the grid."""
    mask = slicer.vtkOrientedImageData()
    chosen = vtkStringArray()
    for key in keys:
        chosen.InsertNextValue(key)
    if not node.GenerateMergedLabelmapForAllSegments(
        mask, node.GetSegmentation().EXTENT_REFERENCE_GEOMETRY, grid, chosen
    ):
        raise ValueError(f"the segmentation {node.GetName()!r} cannot be turned into a label map")
    _voxels(mask)[...] = _voxels(mask) != 0
    return mask


def _voxels(image: Any) -> Any:
    return vtk_to_numpy(image.GetPointData().GetScalars())


def _apply(function: Callable[..., Any], image: Any, *arguments: Any, **options: Any) -> Any:
    result = function(image, *arguments, **options)
    result.CopyDirections(image)
    return result


def _new_node(source: Any, class_name: str, suffix: str) -> Any:
    node = source.GetScene().AddNewNodeByClass(class_name, f"{source.GetName()} {suffix}")
    node.SetAndObserveTransformNodeID(source.GetTransformNodeID())
    return node


def _new_volume(source: Any, image: Any, class_name: str, suffix: str) -> Any:
    # A volume node's voxels start at index 0, with no geometry of their own.
    matrix = vtkMatrix4x4()
    image.GetImageToWorldMatrix(matrix)
    corner = matrix.MultiplyDoublePoint((*image.GetExtent()[::2], 1))
    for row in range(3):
        matrix.SetElement(row, 3, corner[row])
    voxels = vtkImageData()
    voxels.SetDimensions(image.GetDimensions())
    voxels.GetPointData().SetScalars(image.GetPointData().GetScalars())
    node = _new_node(source, class_name, suffix)
    node.SetIJKToRASMatrix(matrix)
    node.SetAndObserveImageData(voxels)
    return node


def _map(function: Callable[..., Any], node: Any, segments: Segments, options: dict[str, Any]) -> Any:
    image = (
        _mask(node, _segment_ids(node, segments), _grid(node))
        if _is_segmentation(node)
        else _whole_volume(node, segments)
    )
    return _new_volume(node, _apply(function, image, **options), "vtkMRMLScalarVolumeNode", "distance")


def _whole_volume(node: Any, segments: Segments) -> Any:
    if segments is not None:
        raise ValueError("segments applies only to a segmentation node")
    return _volume_image(node)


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
    if not _is_segmentation(node):
        image = _apply(dt.local_thickness, _whole_volume(node, segments), **options)
    else:
        keys, grid = _segment_ids(node, segments), _grid(node)
        first, *others = [keys] if options.get("of") == "background" else [[key] for key in keys]
        image = _apply(dt.local_thickness, _mask(node, first, grid), **options)
        for group in others:
            other = dt.local_thickness(_mask(node, group, grid), **options)
            np.maximum(_voxels(image), _voxels(other), out=_voxels(image))
    return _new_volume(node, image, "vtkMRMLScalarVolumeNode", "thickness")


def margin(node: Any, distance: PerAxis, *, operation: str = "grow", segments: Segments = None, **options: Any) -> Any:
    """Return a node of the same kind with the margin applied: "grow", "shrink", "open", "close" or "hollow".

    Each segment is done by itself and keeps its name and colour, so grown segments may overlap.
    """
    function = getattr(dt, OPERATIONS[choice("operation", operation, OPERATIONS)])
    if not _is_segmentation(node):
        return _new_volume(
            node, _apply(function, _whole_volume(node, segments), distance, **options), node.GetClassName(), operation
        )
    grid = _grid(node)
    masks = {
        key: _apply(function, _mask(node, [key], grid), distance, **options) for key in _segment_ids(node, segments)
    }
    result = _new_node(node, "vtkMRMLSegmentationNode", operation)
    result.GetSegmentation().CopyConversionParameters(node.GetSegmentation())
    for key, mask in masks.items():
        segment = slicer.vtkSegment()
        segment.DeepCopyMetadata(node.GetSegmentation().GetSegment(key))
        segment.SetLabelValue(1)
        segment.AddRepresentation("Binary labelmap", mask)
        result.GetSegmentation().AddSegment(segment, key)
    return result


def _names(*nodes: Any) -> Iterator[str]:
    for node in nodes:
        yield from (node.GetSegmentation().GetSegment(key).GetName() for key in _segment_ids(node, None))


def surface_distances(reference: Any, prediction: Any, **options: Any) -> dict[Any, dt.SurfaceMeasures]:
    """Score two label maps by label, or two segmentations by segment name."""
    if _is_segmentation(reference) != _is_segmentation(prediction):
        raise TypeError("reference and prediction must both be label maps, or both be segmentations")
    if reference.GetTransformNodeID() != prediction.GetTransformNodeID():
        raise ValueError("reference and prediction are under different transforms: harden those first")
    if not _is_segmentation(reference):
        images = [_volume_image(node) for node in (reference, prediction)]
        _require_same_geometry(*images)
        return dt.surface_distances(*images, **options)
    grid = _grid(reference, prediction)
    scores = {}
    for name in dict.fromkeys(_names(reference, prediction)):
        masks = []
        for node in (reference, prediction):
            present = name in _names(node)
            masks.append(_mask(node, _segment_ids(node, name if present else None), grid))
            _voxels(masks[-1])[...] *= present
        if found := dt.surface_distances(*masks, **options):
            scores[name] = found[1]
    return scores
