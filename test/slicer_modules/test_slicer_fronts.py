"""The table of cases through Slicer's node helper and its modules."""

import csv
import warnings

import numpy as np
import pytest
import slicer
import vtk
from cases import Picture, Segments, cases_for, check, rows_of
from itk_distancetransform import slicer as nodes
from scenes import imported, load, store, voxels_of

TAKEN = (
    "distance",
    "signed_distance",
    "level_distance",
    "local_thickness",
    "grow",
    "surface_distances",
    "segments",
    "lean",
)


def node_of(scene, own):
    if isinstance(own, Picture):
        kind = "vtkMRMLScalarVolumeNode" if own.pixels.dtype.kind == "f" else "vtkMRMLLabelMapVolumeNode"
        node = scene.AddNewNodeByClass(kind)
        slicer.util.updateVolumeFromArray(node, own.pixels)
        node.SetIJKToRASMatrix(slicer.util.vtkMatrixFromArray(own.affine))
        return node
    node, *others = (imported(scene, layer)[0] for layer in own.layers)
    segmentation = node.GetSegmentation()
    for other in others:
        segmentation.AddSegment(other.GetSegmentation().GetNthSegment(0))
    for number, name in enumerate(own.masks):
        segmentation.GetNthSegment(number).SetName(name)
    assert segmentation.GetNumberOfLayers() == len(own.layers)
    return node


def result_of(case, node):
    if isinstance(case.expected, dict):
        return {name: len(voxels_of(node, name)) for name in case.expected}
    return np.array(slicer.util.arrayFromVolume(node))


@cases_for(*TAKEN)
def test_nodes(scene, case):
    inputs = [node_of(scene, own) for own in case.inputs]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        result = getattr(nodes, {"grow": "margin"}.get(case.operation, case.operation))(*inputs, **case.options)
    result = rows_of(result) if isinstance(result, dict) else result_of(case, result)
    check(case, result, [str(own.message) for own in caught if own.category is UserWarning])


def parameters_of(case):
    """Returns the module, and the case's options as its XML names them."""
    options = dict(case.options)
    most = options.pop("max_distance", 0)
    if case.operation == "surface_distances":
        regions = options.get("regions", {})
        entries = [f"{name}={','.join(map(str, labels))}" for name, labels in regions.items()]
        chosen = {"regions": ";".join(entries), "binary": "binary" in options, "ignore": options.get("ignore", "")}
        return "SurfaceComparison", {"scores": "out.csv", "pairBy": options.get("pair_by", "auto"), **chosen}
    if case.operation == "grow":
        return "ExactMargin", options
    if case.operation == "local_thickness":
        return "ExactLocalThickness", {"maximumRadius": most}
    if case.operation == "level_distance":
        return "ExactDistanceMap", {"measure": "level", "maximumDistance": most, **options}
    measure = "signed" if case.operation == "signed_distance" else "inside" if "to" in options else "outside"
    return "ExactDistanceMap", {
        "measure": measure,
        "zeroAt": options.get("zero_at", "contour"),
        "maximumDistance": most,
    }


@cases_for(*TAKEN, "binary")
def test_modules(scene, module, case):
    files = [f"in{number}{'' if isinstance(own, Picture) else '.seg'}.nrrd" for number, own in enumerate(case.inputs)]
    for name, own in zip(files, case.inputs, strict=True):
        store(node_of(scene, own), name, "WriteData")
    name, parameters = parameters_of(case)
    if case.operation == "surface_distances":
        module(name, *files, **parameters)
        with open("out.csv") as table:
            result = [(float(row["dice"]), float(row["hausdorff"])) for row in csv.DictReader(table)]
    else:
        segments = isinstance(case.expected, dict)
        output = "out.seg.nrrd" if segments else "out.nrrd"
        module(name, *files, output, **parameters)
        result = result_of(case, load(scene, f"vtkMRML{'Segmentation' if segments else 'ScalarVolume'}Node", output))
    check(case, result, module.warnings)


def test_a_segment_with_only_a_closed_surface_is_converted(scene):
    # This registers the rules of conversion, as Slicer does when it starts.
    logic = slicer.vtkSlicerSegmentationsModuleLogic()
    logic.SetMRMLScene(scene)
    ball = vtk.vtkSphereSource(radius=6, theta_resolution=60, phi_resolution=60)
    ball.Update()
    node = scene.AddNewNodeByClass("vtkMRMLSegmentationNode")
    node.SetSourceRepresentationToClosedSurface()
    node.AddSegmentFromClosedSurfaceRepresentation(ball.GetOutput(), "Ball")
    assert slicer.util.arrayFromVolume(nodes.distance(node, to="background")).max() == pytest.approx(6, rel=0.05)
    assert nodes.surface_distances(node, node)["Ball"].dice == 1


def test_lesions_and_an_ignored_segment(scene, module):
    line = np.zeros((3, 3, 12), bool)
    masks = [
        {name: line | np.isin(np.arange(12), own) for name, own in side.items()}
        for side in ({"A": [0, 4, 9], "B": [8, 9, 10]}, {"A": [0, 6, 10]})
    ]
    pair = [node_of(scene, Segments(own, False)) for own in masks]
    assert {name: own.dice for name, own in nodes.surface_distances(*pair, ignore="B").items()} == {"A": 0.5}
    for number, node in enumerate(pair):
        store(node, f"{number}.seg.nrrd", "WriteData")
    module("SurfaceComparison", "0.seg.nrrd", "1.seg.nrrd", lesions="overlap", ignore="B", lesionTable="out.csv")
    with open("out.csv") as table:
        assert [row["status"] for row in csv.DictReader(table)] == ["found", "missed", "false"]
