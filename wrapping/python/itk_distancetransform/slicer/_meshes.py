"""Distances to models and to closed surfaces."""

from __future__ import annotations

from typing import Any

import slicer
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkCommonTransforms import vtkGeneralTransform
from vtkmodules.vtkFiltersCore import vtkAppendPolyData
from vtkmodules.vtkFiltersGeneral import vtkTransformPolyDataFilter

import itk_distancetransform as dt

from .._containers import VtkGrid
from ._nodes import Segments, grid_of, is_segmentation, new_volume, segment_ids, volume_image


def _surfaces_of(node: Any, segments: Segments) -> list[Any]:
    if hasattr(node, "IsA") and node.IsA("vtkMRMLModelNode"):
        if segments is not None:
            raise ValueError("segments applies only to a segmentation node")
        if node.GetPolyData() is None and node.GetMesh() is not None:
            raise TypeError(f"the model {node.GetName()!r} is a mesh of solids: extract its surface first")
        return [node.GetPolyData() or vtkPolyData()]
    if not (hasattr(node, "IsA") and node.IsA("vtkMRMLSegmentationNode")):
        raise TypeError(f"node must be a model or segmentation node, not {type(node).__name__}")
    keys = segment_ids(node, segments)
    if not node.CreateClosedSurfaceRepresentation():
        raise ValueError(f"the segments of {node.GetName()!r} have no closed surface, and Slicer could not make one")
    return [node.GetClosedSurfaceInternalRepresentation(key) for key in keys]


def _grid_of(like: Any) -> VtkGrid:
    grid = grid_of(like) if is_segmentation(like) else volume_image(like)
    return VtkGrid(grid, "like")


def mesh_distance(node: Any, like: Any = None, *, segments: Segments = None, **options: Any) -> Any:
    """Return a volume node with the signed distance to a model, or to the closed surfaces of segments (default: all).

    It has the grid and the parent transform of `like`, a volume or a segmentation. By default that is the segmentation
    itself. The transforms of both nodes are taken into account.
    """
    joined = vtkAppendPolyData()
    for surface in _surfaces_of(node, segments):
        joined.AddInputData(surface)
    if like is None and node.IsA("vtkMRMLModelNode"):
        raise TypeError("a model has no grid: pass a volume as like")
    like = node if like is None else like
    grid = _grid_of(like)
    between = vtkGeneralTransform()
    slicer.vtkMRMLTransformNode.GetTransformBetweenNodes(
        node.GetParentTransformNode(), like.GetParentTransformNode(), between
    )
    moved = vtkTransformPolyDataFilter()
    moved.SetTransform(between)
    moved.SetInputConnection(joined.GetOutputPort())
    moved.Update()
    return new_volume(like, dt.mesh_distance(moved.GetOutput(), grid, **options), "vtkMRMLScalarVolumeNode", "distance")
