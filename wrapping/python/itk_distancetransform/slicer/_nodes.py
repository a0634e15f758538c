"""Gets images out of Slicer's nodes, and makes new nodes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeAlias

import slicer
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkCommonMath import vtkMatrix4x4

Segments: TypeAlias = str | Sequence[str] | None
LABELMAP = "Binary labelmap"


def is_segmentation(node: Any) -> bool:
    if not (hasattr(node, "IsA") and (node.IsA("vtkMRMLSegmentationNode") or node.IsA("vtkMRMLScalarVolumeNode"))):
        raise TypeError(f"node must be a scalar volume, label map or segmentation node, not {type(node).__name__}")
    return bool(node.IsA("vtkMRMLSegmentationNode"))


def volume_image(node: Any) -> Any:
    """Returns the voxels with their geometry, which a volume keeps on its node."""
    if node.GetImageData() is None:
        raise ValueError(f"the volume {node.GetName()!r} holds no image")
    image = slicer.vtkOrientedImageData()
    image.ShallowCopy(node.GetImageData())
    matrix = vtkMatrix4x4()
    node.GetIJKToRASMatrix(matrix)
    image.SetGeometryFromImageToWorldMatrix(matrix)
    return image


def segment_ids(node: Any, segments: Segments) -> list[str]:
    segmentation = node.GetSegmentation()
    names = {key: segmentation.GetSegment(key).GetName() for key in segmentation.GetSegmentIDs()}
    wanted = list(names) if segments is None else [segments] if isinstance(segments, str) else list(segments)
    if not wanted:
        raise ValueError(f"there is no segment to work on in {node.GetName()!r}")
    for name in wanted:
        if name not in names and name not in names.values():
            raise ValueError(
                f"the call names the segment {name!r}, but {node.GetName()!r} has only {list(names.values())}"
            )
    return [key for key, name in names.items() if key in wanted or name in wanted]


def reference_of(node: Any) -> Any:
    """Returns the grid of the volume that a segmentation belongs to, or None."""
    name = slicer.vtkSegmentationConverter.GetReferenceImageGeometryParameterName()
    parameters = (
        parameter.split("|") for parameter in node.GetSegmentation().SerializeAllConversionParameters().split("&")
    )
    return next((grid_from(parts[1], node) for parts in parameters if parts[0] == name and parts[1]), None)


def require_labelmaps(node: Any) -> None:
    """Has Slicer convert segments that have only another form, such as a closed surface."""
    segmentation = node.GetSegmentation()
    if not segmentation.CreateRepresentation(LABELMAP) and segmentation.GetNumberOfSegments():
        raise ValueError(
            f"the segments of {node.GetName()!r} have no binary label map, and Slicer could not make one. Call "
            "the node's SetReferenceImageGeometryParameterFromVolumeNode and CreateBinaryLabelmapRepresentation"
        )


def grid_from(geometry: str, node: Any) -> Any:
    """Returns an image without voxels, from Slicer's text for a geometry."""
    grid = slicer.vtkOrientedImageData()
    if not geometry or not slicer.vtkSegmentationConverter.DeserializeImageGeometry(geometry, grid, False):
        raise ValueError(f"the segmentation {node.GetName()!r} is empty, and has no reference geometry")
    return grid


def grid_of(node: Any) -> Any:
    """Returns an image without voxels that covers a segmentation's reference volume and all its segments."""
    segmentation = node.GetSegmentation()
    require_labelmaps(node)
    extent = segmentation.EXTENT_UNION_OF_EFFECTIVE_SEGMENTS_AND_REFERENCE_GEOMETRY
    return grid_from(segmentation.DetermineCommonLabelmapGeometry(extent, None), node)


def mask_of(node: Any, keys: Sequence[str], grid: Any) -> Any:
    """Returns the union of some segments on the grid."""
    mask = slicer.vtkOrientedImageData()
    chosen = vtkStringArray()
    for key in keys:
        chosen.InsertNextValue(key)
    if not node.GenerateMergedLabelmapForAllSegments(
        mask, node.GetSegmentation().EXTENT_REFERENCE_GEOMETRY, grid, chosen
    ):
        raise ValueError(f"the segmentation {node.GetName()!r} cannot be turned into a label map")
    voxels_of(mask)[...] = voxels_of(mask) != 0
    return mask


def voxels_of(image: Any) -> Any:
    """Returns a view of the voxels, by K, J and I."""
    return vtk_to_numpy(image.GetPointData().GetScalars()).reshape(image.GetDimensions()[::-1])


def new_node(source: Any, class_name: str, suffix: str) -> Any:
    node = source.GetScene().AddNewNodeByClass(class_name, f"{source.GetName()} {suffix}")
    node.SetAndObserveTransformNodeID(source.GetTransformNodeID())
    return node


def new_volume(source: Any, image: Any, class_name: str, suffix: str) -> Any:
    # A volume node's voxels start at index 0, with no geometry of their own.
    matrix = vtkMatrix4x4()
    image.GetImageToWorldMatrix(matrix)
    corner = matrix.MultiplyDoublePoint((*image.GetExtent()[::2], 1))
    for row in range(3):
        matrix.SetElement(row, 3, corner[row])
    voxels = vtkImageData()
    voxels.SetDimensions(image.GetDimensions())
    voxels.GetPointData().SetScalars(image.GetPointData().GetScalars())
    node = new_node(source, class_name, suffix)
    node.SetIJKToRASMatrix(matrix)
    node.SetAndObserveImageData(voxels)
    node.CreateDefaultDisplayNodes()
    display = source.GetDisplayNode()
    if class_name == source.GetClassName() == "vtkMRMLLabelMapVolumeNode" and display:
        node.GetDisplayNode().SetAndObserveColorNodeID(display.GetColorNodeID())
    return node


def whole_volume(node: Any, segments: Segments) -> Any:
    if segments is not None:
        raise ValueError("segments applies only to a segmentation node")
    return volume_image(node)
