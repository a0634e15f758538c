"""Slicer's nodes, made from arrays and read back."""

import itk_distancetransform as dt
import numpy as np
import slicer
import vtk
from numpy.testing import assert_allclose, assert_array_equal
from vtk.util.numpy_support import vtk_to_numpy

SPACING = (3.0, 0.9, 0.7)
MASKS = np.zeros((2, 12, 30, 34), np.uint8)
MASKS[0, 3:7, 8:20, 9:17] = MASKS[1, 5:9, 14:22, 12:25] = 1
IJK_TO_RAS = np.array([[0.6, -0.8, 0, 5], [0.8, 0.6, 0, -7], [0, 0, 1, 11], [0, 0, 0, 1]]) * (*SPACING[::-1], 1)


def label_map(scene, array):
    node = scene.AddNewNodeByClass("vtkMRMLLabelMapVolumeNode")
    slicer.util.updateVolumeFromArray(node, array)
    node.SetIJKToRASMatrix(slicer.util.vtkMatrixFromArray(IJK_TO_RAS))
    return node


def segmentation(scene, masks):
    node = scene.AddNewNodeByClass("vtkMRMLSegmentationNode")
    for name, mask in zip(("Liver", "Tumor"), masks, strict=True):
        image = slicer.vtkOrientedImageData()
        image.DeepCopy(label_map(scene, mask).GetImageData())
        image.SetGeometryFromImageToWorldMatrix(slicer.util.vtkMatrixFromArray(IJK_TO_RAS))
        segment = slicer.vtkSegment()
        segment.SetName(name)
        segment.SetColor(0.25, len(name) / 10, ord(name[0]) / 100)
        segment.AddRepresentation("Binary labelmap", image)
        node.GetSegmentation().AddSegment(segment, name + "ID")
    node.GetSegmentation().SetConversionParameter(
        "Reference image geometry", slicer.vtkSegmentationConverter.SerializeImageGeometry(image)
    )
    return node


def store(node, name, action):
    storage = node.GetScene().AddNode(node.CreateDefaultStorageNode())
    storage.SetFileName(name)
    assert getattr(storage, action)(node)
    return node


def load(scene, class_name, name):
    return store(scene.AddNewNodeByClass(class_name), name, "ReadData")


def expect_volume(node, expected):
    matrix = vtk.vtkMatrix4x4()
    node.GetIJKToRASMatrix(matrix)
    assert_allclose(slicer.util.arrayFromVTKMatrix(matrix), IJK_TO_RAS, atol=1e-9)
    assert_allclose(slicer.util.arrayFromVolume(node), expected, rtol=1e-6)


def expect_grown_segments(node, original):
    for key, mask in zip(("LiverID", "TumorID"), MASKS, strict=True):
        own, given = node.GetSegmentation().GetSegment(key), original.GetSegmentation().GetSegment(key)
        assert own.GetName() == given.GetName()
        assert_allclose(own.GetColor(), given.GetColor())
        image = own.GetRepresentation("Binary labelmap")
        voxels = vtk_to_numpy(image.GetPointData().GetScalars()).reshape(image.GetDimensions()[::-1])
        found = np.argwhere(voxels == own.GetLabelValue()) + image.GetExtent()[::2][::-1]
        assert_array_equal(found, np.argwhere(dt.grow(mask, 3.1, spacing=SPACING)))
        matrix = vtk.vtkMatrix4x4()
        image.GetImageToWorldMatrix(matrix)
        assert_allclose(slicer.util.arrayFromVTKMatrix(matrix), IJK_TO_RAS, atol=1e-9)


def voxels_of(node, name):
    """The set of a segment's indices, as K, J and I."""
    segmentation = node.GetSegmentation()
    segment = segmentation.GetSegment(segmentation.GetSegmentIdBySegmentName(name))
    image = segment.GetRepresentation("Binary labelmap")
    if 0 in image.GetDimensions():
        return set()
    voxels = vtk_to_numpy(image.GetPointData().GetScalars()).reshape(image.GetDimensions()[::-1])
    return set(map(tuple, (np.argwhere(voxels == segment.GetLabelValue()) + image.GetExtent()[::2][::-1]).tolist()))


def indices_of(mask):
    return set(map(tuple, np.argwhere(mask).tolist()))


def imported(scene, labels, ijk_to_ras=None):
    """A segmentation as Slicer makes it of a label map: cropped, and with no reference geometry. Names are values."""
    volume = label_map(scene, labels)
    volume.SetIJKToRASMatrix(slicer.util.vtkMatrixFromArray(np.eye(4) if ijk_to_ras is None else ijk_to_ras))
    volume.CreateDefaultDisplayNodes()
    node = scene.AddNewNodeByClass("vtkMRMLSegmentationNode")
    assert slicer.vtkSlicerSegmentationsModuleLogic.ImportLabelmapToSegmentationNode(volume, node)
    for key in node.GetSegmentation().GetSegmentIDs():
        segment = node.GetSegmentation().GetSegment(key)
        segment.SetName(str(segment.GetLabelValue()))
    return node, volume
