"""Margins of segmentations: in the node helper, the module and the Segment Editor's effect."""

import ast
import sys
from pathlib import Path

import itk_distancetransform as dt
import numpy as np
import pytest
import slicer
from itk_distancetransform import slicer as nodes
from itk_distancetransform.slicer.editor import MarginEditor
from scenes import MASKS, SPACING, expect_volume, imported, indices_of, label_map, load, segmentation, store, voxels_of

CUBE = np.pad(np.ones((10, 10, 10), np.uint8), 8)
TWO = np.zeros((20, 24, 40), np.uint8)
TWO[6:14, 8:16, 8:16], TWO[6:14, 8:16, 18:26] = 1, 2
DIRECTIONS = dt.Directions(left=1, right=2, anterior=3, posterior=0, superior=4, inferior=5)
# I runs to the left, J to the feet and K to the back.
CORONAL = np.array([[-1.0, 0, 0, 0], [0, 0, -1, 0], [0, -1, 0, 0], [0, 0, 0, 1]])
CORONAL_PAIRS = [(3, 0), (4, 5), (2, 1)]


@pytest.mark.parametrize(
    ("operation", "distance", "count"), [("grow", 3, 3336), ("shrink", 2, 216), ("close", 2, 1000)]
)
def test_an_imported_cube_has_background_around_it(scene, module, operation, distance, count):
    node, _ = imported(scene, CUBE)
    expected = indices_of(getattr(dt, operation)(CUBE, distance))
    assert len(expected) == count
    assert voxels_of(nodes.margin(node, distance, operation=operation), "1") == expected
    name = "A_vtkMRMLSegmentationNodeB.nrrd"
    store(node, name, "WriteData")
    returned = module("ExactMargin", name, name, operation=operation, distance=distance)
    assert voxels_of(load(scene, "vtkMRMLSegmentationNode", name), "1") == expected
    assert f"{distance},{distance},{distance}" in returned["achieved"]


def test_a_margin_ends_with_the_reference_volume_unless_padded(scene):
    node, volume = imported(scene, CUBE)
    node.SetReferenceImageGeometryParameterFromVolumeNode(volume)
    assert voxels_of(nodes.margin(node, 9), "1") == indices_of(dt.grow(CUBE, 9))
    padded = dt.grow(CUBE, 9, pad=True).sum()
    assert len(voxels_of(nodes.margin(node, 9, pad=True), "1")) == padded
    result = nodes.margin(volume, 9, pad=True)
    assert (slicer.util.arrayFromVolume(result).sum(), result.GetOrigin()) == (padded, (-1, -1, -1))


def test_each_front_grows_towards_the_same_anatomy(scene, module):
    node, volume = imported(scene, CUBE, CORONAL)
    expected = dt.grow(CUBE, CORONAL_PAIRS)
    assert voxels_of(nodes.margin(node, DIRECTIONS), "1") == indices_of(expected)
    np.testing.assert_array_equal(slicer.util.arrayFromVolume(nodes.margin(volume, DIRECTIONS)), expected)
    store(volume, "in.nrrd", "WriteData")
    module("ExactMargin", "in.nrrd", "out.nrrd", distances="L=1,R=2,A=3,P=0,S=4,I=5")
    np.testing.assert_array_equal(
        slicer.util.arrayFromVolume(load(scene, "vtkMRMLLabelMapVolumeNode", "out.nrrd")), expected
    )
    editor = Editor(node)
    assert editor.apply("grow", DIRECTIONS) == "L=1, R=2, A=3, P=0, S=4, I=5 mm"
    assert voxels_of(node, "1") == indices_of(expected)

    turned, transform = imported(scene, CUBE)[0], scene.AddNewNodeByClass("vtkMRMLLinearTransformNode")
    transform.SetMatrixTransformToParent(slicer.util.vtkMatrixFromArray(CORONAL))
    turned.SetAndObserveTransformNodeID(transform.GetID())
    assert voxels_of(nodes.margin(turned, DIRECTIONS), "1") == indices_of(expected)


def test_the_helpers_result_is_shown_cropped_and_in_shared_layers(scene):
    node, volume = imported(scene, TWO)
    node.SetReferenceImageGeometryParameterFromVolumeNode(volume)
    for distance, layers in ((1, 1), (2, 2)):
        result = nodes.margin(node, distance)
        assert result.GetDisplayNode()
        assert result.GetSegmentation().GetNumberOfLayers() == layers
        assert result.GetSegmentation().GetLayerDataObject(0).GetDimensions()[1:] == (8 + 2 * distance,) * 2
        assert voxels_of(result, "2") == indices_of(dt.grow(TWO == 2, distance))
    assert nodes.distance(volume).GetDisplayNode()
    result = nodes.margin(node, {"1": 4}, within="2")
    assert voxels_of(result, "1") == indices_of(dt.grow(TWO == 1, 4, within=TWO == 2))
    assert voxels_of(result, "2") == indices_of(TWO == 2)
    assert voxels_of(nodes.margin(node, 9, operation="shrink"), "1") == set()


def test_a_sheared_node_draws_the_warning(scene):
    sheared = np.eye(4)
    sheared[0, 2] = 0.3
    for node in imported(scene, CUBE, sheared):
        with pytest.warns(UserWarning, match="sheared"):
            nodes.margin(node, 2)


def test_the_module_keeps_other_labels_and_one_label_map(scene, module):
    labels = MASKS[0] + 2 * (MASKS[1] > MASKS[0]).astype(np.uint8)
    store(label_map(scene, labels), "in.nrrd", "WriteData")
    assert "erased" in module("ExactMargin", "in.nrrd", "out.nrrd", labels="1")["achieved"]
    module("ExactMargin", "in.nrrd", "out.nrrd", labels="1", keepOthers=True)
    expect_volume(load(scene, "vtkMRMLLabelMapVolumeNode", "out.nrrd"), dt.grow(labels, {1: 3}, spacing=SPACING))
    module("ExactMargin", "in.nrrd", "out.nrrd", distances="1:1; 2:2,2,3", within="in.nrrd", operation="shrink")
    expect_volume(
        load(scene, "vtkMRMLLabelMapVolumeNode", "out.nrrd"), dt.shrink(labels, {1: 1, 2: (3, 2, 2)}, spacing=SPACING)
    )
    store(segmentation(scene, MASKS), "in.seg.nrrd", "WriteData")
    with pytest.raises(AssertionError, match="overlap"):
        module("ExactMargin", "in.seg.nrrd", "A_vtkMRMLLabelMapVolumeNodeB.nrrd")


def test_cropped_segmentations_are_scored_by_name_and_region(scene):
    moved = np.roll(TWO, 3, 1)
    pair = [imported(scene, labels)[0] for labels in (TWO, moved)]
    expected = dt.surface_distances(TWO, moved, regions={"1": 1, "2": 2, "both": [1, 2]}, surface="area")
    scores = nodes.surface_distances(*pair, surface="area") | nodes.surface_distances(
        *pair, regions={"both": ["1", "2"]}, surface="area"
    )
    assert list(scores) == list(expected)
    for name, score in scores.items():
        assert (score.masd, score.dice) == pytest.approx((expected[name].masd, expected[name].dice))
        assert score.hausdorff_point == expected[name].hausdorff_point[::-1]


class Editor:
    """Slicer's own editing logic, as its window would drive it."""

    def __init__(self, node):
        self.node, self.logic = node, slicer.vtkSlicerSegmentEditorLogic()
        # This registers the representations, without which no state can be saved.
        slicer.vtkSlicerSegmentationsModuleLogic().SetMRMLScene(node.GetScene())
        self.settings = node.GetScene().AddNode(slicer.vtkMRMLSegmentEditorNode())
        self.logic.SetMRMLScene(node.GetScene())
        self.logic.SetSegmentEditorNode(self.settings)
        history = slicer.vtkSegmentationHistory()
        history.SetSegmentation(node.GetSegmentation())
        self.logic.SetSegmentationHistory(history)
        self.logic.SetSegmentationNode(node)
        self.keys = node.GetSegmentation().GetSegmentIDs()
        self.settings.SetSelectedSegmentID(self.keys[0])

    def replace(self, labelmap):
        self.logic.ModifySegmentByLabelmap(
            self.node, self.settings.GetSelectedSegmentID(), labelmap, self.logic.ModificationModeSet, True, False
        )

    def apply(self, operation, distance, **options):
        editor = MarginEditor(self.settings, operation, distance)
        editor.apply(self.logic.SaveStateForUndo, self.replace, **options)
        return editor.achieved()

    def expect(self, *masks):
        assert [voxels_of(self.node, name) for name in "12"] == list(map(indices_of, masks))


@pytest.fixture(params=["cropped", "with a reference"])
def editor(scene, request):
    node, volume = imported(scene, TWO)
    if request.param != "cropped":
        node.SetReferenceImageGeometryParameterFromVolumeNode(volume)
    return Editor(node)


@pytest.mark.parametrize("operation", ["grow", "shrink", "open", "close", "hollow"])
def test_the_effect_edits_and_undoes(editor, operation):
    assert editor.apply(operation, 2.5) == "2, 2, 2 mm along I, J and K"
    editor.expect(getattr(dt, operation)(TWO == 1, 2.5), TWO == 2)
    editor.logic.Undo()
    editor.expect(TWO == 1, TWO == 2)


def test_the_effect_follows_the_rules_for_overlap_and_masking(editor):
    grown = dt.grow(TWO == 1, 4)
    editor.apply("grow", 4)
    editor.expect(grown, (TWO == 2) & ~grown)
    editor.logic.Undo()
    editor.settings.SetOverwriteMode(editor.settings.OverwriteNone)
    editor.apply("grow", 4)
    editor.expect(grown, TWO == 2)
    editor.logic.Undo()
    editor.settings.SetMaskMode(editor.node.EditAllowedOutsideAllSegments)
    editor.apply("grow", 4)
    editor.expect(grown & (TWO != 2), TWO == 2)
    editor.logic.Undo()
    editor.settings.SetMaskMode(editor.node.EditAllowedInsideAllSegments)
    editor.apply("grow", 4)
    editor.expect(grown & (TWO != 0), TWO == 2)


def test_the_effect_on_all_visible_segments_is_one_step(editor):
    editor.apply("grow", 4, all_visible=True)
    shared = dt.grow(TWO, 4)
    editor.expect(shared == 1, shared == 2)
    editor.logic.Undo()
    editor.expect(TWO == 1, TWO == 2)
    editor.settings.SetOverwriteMode(editor.settings.OverwriteNone)
    editor.apply("grow", 4, all_visible=True)
    overlapping = [dt.grow(label == TWO, 4) for label in (1, 2)]
    editor.expect(*overlapping)
    editor.node.GetDisplayNode().SetSegmentVisibility(editor.keys[0], False)
    editor.apply("shrink", 1, all_visible=True)
    editor.expect(overlapping[0], dt.shrink(overlapping[1], 1))
    assert editor.settings.GetSelectedSegmentID() == editor.keys[0]
    assert "does nothing" in MarginEditor(editor.settings, "grow", 0.5).achieved()


def test_the_panel_offers_the_packages_names_and_the_logic_needs_no_qt():
    panel = Path(__file__).parents[2] / "wrapping/slicer/extension/SegmentEditorExactMarginLib/SegmentEditorEffect.py"
    names = {
        line.split(" = ")[0]: line.split(" = ")[1].lower() for line in panel.read_text().splitlines() if " = (" in line
    }
    assert ast.literal_eval(names["OPERATIONS"]) == dt._core.OPERATIONS
    assert ast.literal_eval(names["DIRECTIONS"]) == tuple(vars(DIRECTIONS))
    assert panel.with_suffix(".png").exists()
    assert "qt" not in sys.modules


def test_the_effect_grows_round_a_segment(editor):
    editor.apply("grow", 9.1, avoiding=editor.keys[1])
    expected = dt.grow(np.pad(TWO == 1, 10), 9.1, avoiding=np.pad(TWO == 2, 10))
    assert np.any(expected != dt.grow(np.pad(TWO == 1, 10), 9.1) & np.pad(TWO != 2, 10))
    inside = {index for index in voxels_of(editor.node, "1") if min(index) >= 0 and np.all(np.less(index, TWO.shape))}
    assert inside == indices_of(expected[10:-10, 10:-10, 10:-10])
    assert voxels_of(editor.node, "2") == indices_of(TWO == 2)


def test_nodes_and_the_module_grow_round_obstacles(scene, module):
    walls = np.zeros_like(MASKS[0])
    walls[:, 10:14, 18] = 1
    expected = dt.grow(MASKS[0], 5.1, avoiding=walls, spacing=SPACING)
    assert np.any(expected != dt.grow(MASKS[0], 5.1, spacing=SPACING) * (1 - walls))
    target, bone = label_map(scene, MASKS[0]), label_map(scene, walls)
    expect_volume(nodes.margin(target, 5.1, avoiding=bone), expected)
    for avoiding, options in ((bone, {"segments": "Liver"}), ("Tumor", {})):
        grown = nodes.margin(segmentation(scene, [MASKS[0], walls]), 5.1, avoiding=avoiding, **options)
        assert voxels_of(grown, "Liver") == indices_of(expected)
    assert voxels_of(grown, "Tumor") == indices_of(walls)
    store(target, "in.nrrd", "WriteData")
    store(bone, "bone.nrrd", "WriteData")
    module("ExactMargin", "in.nrrd", "out.nrrd", distance=5.1, avoiding="bone.nrrd")
    expect_volume(load(scene, "vtkMRMLLabelMapVolumeNode", "out.nrrd"), expected)


def test_a_wall_across_the_whole_scan_has_no_end_to_go_round(scene):
    labels = np.zeros((4, 4, 12), np.uint8)
    labels[2, 2, 4] = 1
    node, wall = imported(scene, labels)
    slicer.util.updateVolumeFromArray(wall, np.uint8(np.indices(labels.shape)[2] == 6))
    assert max(i for _, _, i in voxels_of(nodes.margin(node, 9, avoiding=wall), "1")) == 5
