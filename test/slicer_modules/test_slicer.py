"""The Slicer modules and the node helper, with Slicer's own nodes and no window."""

import itk_distancetransform as dt
import numpy as np
import pytest
import slicer
from itk_distancetransform import slicer as nodes
from numpy.testing import assert_allclose, assert_array_equal
from scenes import MASKS, SPACING, expect_grown_segments, expect_volume, label_map, load, segmentation, store
from vtk.util.numpy_support import vtk_to_numpy


def test_distance_module_on_an_oblique_volume_with_thick_slices(scene, module):
    store(label_map(scene, MASKS[0]), "in.nrrd", "WriteData")
    module("ExactDistanceMap", "in.nrrd", "out.nrrd", zeroAt="faces", insideIsPositive=True)
    expected = dt.signed_distance(MASKS[0], spacing=SPACING, zero_at="faces", inside_is_positive=True)
    expect_volume(load(scene, "vtkMRMLScalarVolumeNode", "out.nrrd"), expected)
    module("ExactDistanceMap", "in.nrrd", "out.nrrd", measure="outside", maximumDistance=4)
    expect_volume(
        load(scene, "vtkMRMLScalarVolumeNode", "out.nrrd"), dt.distance(MASKS[0], spacing=SPACING, max_distance=4)
    )


def test_margin_module_on_overlapping_segments(scene, module):
    original = store(segmentation(scene, MASKS), "in.seg.nrrd", "WriteData")
    module("ExactMargin", "in.seg.nrrd", "out.seg.nrrd", distance=3.1)
    expect_grown_segments(load(scene, "vtkMRMLSegmentationNode", "out.seg.nrrd"), original)


def test_thickness_module_returns_the_map_and_its_figures(scene, module):
    store(label_map(scene, MASKS[0]), "in.nrrd", "WriteData")
    tables = {"figures": "figures.csv", "histogram": "histogram.csv"}
    returned = module("ExactLocalThickness", "in.nrrd", "out.nrrd", radiusTo="faces", binWidth=1, **tables)
    expected = dt.local_thickness(MASKS[0], "faces", spacing=SPACING)
    expect_volume(load(scene, "vtkMRMLScalarVolumeNode", "out.nrrd"), expected)
    sizes = expected[MASKS[0] == 1]
    found = [float(returned[name]) for name in ("mean", "sd", "maximum")]
    assert_allclose(found, [sizes.mean(), sizes.std(), sizes.max()], atol=1e-5)
    assert load(scene, "vtkMRMLTableNode", "figures.csv").GetNumberOfRows() == 1
    assert load(scene, "vtkMRMLTableNode", "histogram.csv").GetNumberOfRows() == len(np.unique(sizes // 1))


def test_thickness_module_on_overlapping_segments(scene, module):
    store(segmentation(scene, MASKS), "in.seg.nrrd", "WriteData")
    module("ExactLocalThickness", "in.seg.nrrd", "out.nrrd", labels="Tumor", figures="figures.csv")
    expect_volume(load(scene, "vtkMRMLScalarVolumeNode", "out.nrrd"), dt.local_thickness(MASKS[1], spacing=SPACING))
    assert load(scene, "vtkMRMLTableNode", "figures.csv").GetCellText(0, 1) == "Tumor"
    module("ExactLocalThickness", "in.seg.nrrd", "out.nrrd", of="background", maximumRadius=4)
    gaps = dt.local_thickness(MASKS.any(axis=0), of="background", spacing=SPACING, max_distance=4)
    expect_volume(load(scene, "vtkMRMLScalarVolumeNode", "out.nrrd"), gaps)
    with pytest.raises(AssertionError, match="overlap"):
        module("ExactLocalThickness", "in.seg.nrrd", "out.nrrd")


def test_comparison_module_returns_the_scores(scene, module):
    for name, mask in zip("ab", MASKS, strict=True):
        store(label_map(scene, mask), f"{name}.nrrd", "WriteData")
    returned = module("SurfaceComparison", "a.nrrd", "b.nrrd", scores="scores.csv", tolerance=2)
    expected = dt.surface_distances(*MASKS, spacing=SPACING, tolerance=2)[1]
    for name, value in returned.items():
        assert float(value) == pytest.approx(getattr(expected, name), abs=1e-5)
    assert load(scene, "vtkMRMLTableNode", "scores.csv").GetNumberOfRows() == 1


def test_helper_takes_and_returns_nodes(scene):
    volume, segments = label_map(scene, MASKS[1]), segmentation(scene, MASKS)
    expect_volume(nodes.distance(volume), dt.distance(MASKS[1], spacing=SPACING))
    expect_volume(nodes.margin(volume, 2, operation="shrink"), dt.shrink(MASKS[1], 2, spacing=SPACING))
    expect_volume(nodes.signed_distance(segments, segments="Tumor"), dt.signed_distance(MASKS[1], spacing=SPACING))
    expect_grown_segments(nodes.margin(segments, 3.1), segments)
    expected = dt.surface_distances(*MASKS, spacing=SPACING)[1].mean
    assert nodes.surface_distances(segments, segmentation(scene, MASKS[::-1]))["Liver"].mean == pytest.approx(expected)
    assert nodes.surface_distances(label_map(scene, MASKS[0]), volume)[1].mean == pytest.approx(expected)
    with pytest.raises(ValueError, match="Spleen"):
        nodes.distance(segments, segments="Spleen")


def test_helper_measures_each_segments_thickness_or_the_gaps(scene):
    alone = [dt.local_thickness(mask, "faces", spacing=SPACING) for mask in MASKS]
    expect_volume(nodes.local_thickness(label_map(scene, MASKS[1]), radius_to="faces"), alone[1])
    expect_volume(nodes.local_thickness(segmentation(scene, MASKS), radius_to="faces"), np.maximum(*alone))
    gaps = dt.local_thickness(MASKS.any(axis=0), of="background", spacing=SPACING)
    expect_volume(nodes.local_thickness(segmentation(scene, MASKS), of="background"), gaps)


def test_the_manuals_example(scene, manual, monkeypatch):
    # Slicer's window sets this.
    monkeypatch.setattr(slicer, "mrmlScene", scene, raising=False)
    segmentation(scene, MASKS).SetName("Segmentation")
    names = manual("slicer-and-vtk.md", slicer=slicer)
    expect_volume(names["distances"], dt.signed_distance(MASKS[0], spacing=SPACING))
    assert 4 < names["scores"]["Tumor"].hausdorff < 7


def test_grow_equals_slicers_margin(scene):
    image = label_map(scene, MASKS[0]).GetImageData()
    image.SetSpacing(SPACING[::-1])
    theirs = slicer.vtkITKImageMargin()
    theirs.SetInputData(image)
    theirs.CalculateMarginInMMOn()
    theirs.SetOuterMarginMM(5.05)
    theirs.Update()
    voxels = [
        vtk_to_numpy(result.GetPointData().GetScalars()) != 0 for result in (dt.grow(image, 5.05), theirs.GetOutput())
    ]
    assert voxels[0].sum() > MASKS[0].sum()
    assert_array_equal(*voxels)
