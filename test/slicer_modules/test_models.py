"""Distances to models and to closed surfaces."""

import numpy as np
import pytest
import slicer
import vtk
from itk_distancetransform import slicer as nodes
from scenes import IJK_TO_RAS, MASKS, label_map

MIDDLE = (IJK_TO_RAS @ (17, 15, 6, 1))[:3]


def ball_at(middle):
    ball = vtk.vtkSphereSource(radius=6, center=middle, theta_resolution=90, phi_resolution=90)
    ball.Update()
    return ball.GetOutput()


def expect_ball(node):
    matrix = vtk.vtkMatrix4x4()
    node.GetIJKToRASMatrix(matrix)
    distances = slicer.util.arrayFromVolume(node)
    affine = slicer.util.arrayFromVTKMatrix(matrix)
    places = np.indices(distances.shape)[::-1].transpose(1, 2, 3, 0) @ affine[:3, :3].T + affine[:3, 3]
    errors = np.abs(distances) - np.abs(np.linalg.norm(places - MIDDLE, axis=-1) - 6)
    assert distances.min() < -5
    assert -0.01 < errors.min() < errors.max() < 0.5


def test_a_model_is_moved_by_its_transform(scene):
    model = scene.AddNewNodeByClass("vtkMRMLModelNode")
    model.SetAndObservePolyData(ball_at((0, 0, 0)))
    shift, matrix = scene.AddNewNodeByClass("vtkMRMLLinearTransformNode"), np.eye(4)
    matrix[:3, 3] = MIDDLE
    shift.SetMatrixTransformToParent(slicer.util.vtkMatrixFromArray(matrix))
    model.SetAndObserveTransformNodeID(shift.GetID())
    expect_ball(nodes.mesh_distance(model, label_map(scene, MASKS[0])))
    with pytest.raises(TypeError, match="like"):
        nodes.mesh_distance(model)


def test_a_segments_closed_surface(scene):
    # This registers the rules of conversion, as Slicer does when it starts.
    logic = slicer.vtkSlicerSegmentationsModuleLogic()
    logic.SetMRMLScene(scene)
    node = scene.AddNewNodeByClass("vtkMRMLSegmentationNode")
    node.SetReferenceImageGeometryParameterFromVolumeNode(label_map(scene, MASKS[0]))
    node.SetSourceRepresentationToClosedSurface()
    node.AddSegmentFromClosedSurfaceRepresentation(ball_at(MIDDLE), "Ball")
    node.AddSegmentFromClosedSurfaceRepresentation(ball_at(MIDDLE + 3), "Other")
    expect_ball(nodes.mesh_distance(node, segments="Ball"))
