"""The wiring of the effect's panel, on real widgets and real nodes."""

import contextlib
import importlib.util
import json
import sys
from pathlib import Path
from types import SimpleNamespace

import itk_distancetransform as dt
import numpy as np
import pytest
import slicer
from panels import AbstractEffect, ScriptedEffect, qt_module
from PySide6 import QtCore, QtGui, QtWidgets
from scenes import imported, indices_of, voxels_of

EXTENSION = Path(__file__).parents[2] / "wrapping/slicer/extension"
WHEEL = "itk_distancetransform-1.1.0-cp311-abi3-linux_x86_64.whl"
LABELS = np.zeros((24, 24, 30), np.uint8)
LABELS[10:14, 10:14, 9:13], LABELS[9:15, 9:15, 14:15] = 1, 2


@pytest.fixture(scope="session")
def application():
    application = QtWidgets.QApplication(["panel", "-platform", "offscreen"])
    assert QtGui.QFontDatabase.families(), "without a font no text can be measured"
    application.setFont(QtGui.QFont("DejaVu Sans", 9))
    return application


@pytest.fixture
def user(monkeypatch):
    """The user's answers to the dialogs, and what they were shown."""
    user = SimpleNamespace(file="", agrees=True, dialogs=0, errors=[], pip=[])

    def choose_file(parent, title, folder, pattern):
        user.dialogs += 1
        return user.file

    @contextlib.contextmanager
    def displaying(message, waitCursor=False):
        try:
            yield
        except Exception as error:
            user.errors.append(str(error))
            raise

    monkeypatch.delenv("DISTANCETRANSFORM_WHEEL", raising=False)
    monkeypatch.setitem(sys.modules, "qt", qt_module(choose_file))
    monkeypatch.setattr(slicer.util, "mainWindow", lambda: None)
    monkeypatch.setattr(slicer.util, "confirmOkCancelDisplay", lambda question: user.agrees)
    monkeypatch.setattr(slicer.util, "tryWithErrorDisplay", displaying)
    monkeypatch.setattr(slicer.util, "pip_install", user.pip.append)
    return user


@pytest.fixture
def source(user, monkeypatch):
    effects = SimpleNamespace(AbstractScriptedSegmentEditorEffect=AbstractEffect)
    monkeypatch.setitem(sys.modules, "SegmentEditorEffects", effects)
    monkeypatch.setattr(slicer, "qSlicerSegmentEditorAbstractEffect", slicer.vtkSlicerSegmentEditorLogic, raising=False)
    path = EXTENSION / "SegmentEditorExactMarginLib/SegmentEditorEffect.py"
    spec = importlib.util.spec_from_file_location(path.stem, path)
    source = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(source)
    return source


@pytest.fixture
def node(scene):
    node, volume = imported(scene, LABELS)
    node.SetReferenceImageGeometryParameterFromVolumeNode(volume)
    node.CreateDefaultDisplayNodes()
    return node


@pytest.fixture
def panel(application, source, node, monkeypatch):
    # Qt and VTK only print what a slot or an observer raises.
    raised = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, traceback: raised.append(error))
    effect = ScriptedEffect(node)
    effect.settings.SetSelectedSegmentID(key_of(node, "1"))
    panel = source.SegmentEditorEffect(effect)
    panel.setupOptionsFrame()
    panel.setMRMLDefaults()
    panel.activate()
    effect.frame.show()
    yield panel
    panel.cleanup()
    effect.frame.close()
    assert raised == []


@pytest.fixture
def uninstalled(panel, source, user, monkeypatch):
    monkeypatch.setattr(source, "is_installed", lambda: bool(user.pip))
    panel.updateGUIFromMRML()


@pytest.fixture
def wheel(tmp_path):
    path = tmp_path / "my wheels" / WHEEL
    path.parent.mkdir()
    path.touch()
    return path


def key_of(node, name):
    return node.GetSegmentation().GetSegmentIdBySegmentName(name)


def expect_state(panel, enabled, words):
    assert words in " ".join(panel.achieved.text.split())
    assert panel.applyButton.enabled == enabled


def expect_first(node, mask):
    assert voxels_of(node, "1") == indices_of(mask)


@pytest.mark.parametrize("operation", ["Grow", "Shrink", "Open", "Hollow"])
def test_apply_edits_in_one_step(panel, node, user, operation):
    panel.operation.setCurrentText(operation)
    panel.distances["Distance"].setValue(1.2)
    expect_state(panel, True, "Achieved: 1, 1, 1 mm")
    panel.applyButton.click()
    expect_first(node, getattr(dt, operation.lower())(LABELS == 1, 1.2))
    panel.scriptedEffect.logic.Undo()
    expect_first(node, LABELS == 1)
    assert (user.dialogs, user.pip) == (0, [])


def test_grow_round_goes_round_the_chosen_segment(panel, node):
    panel.distances["Distance"].setValue(5.1)
    panel.avoiding.setCurrentText("2")
    panel.applyButton.click()
    expected = dt.grow(LABELS == 1, 5.1, avoiding=LABELS == 2)
    assert np.any(expected != dt.grow(LABELS == 1, 5.1) & (LABELS != 2))
    expect_first(node, expected)
    assert voxels_of(node, "2") == indices_of(LABELS == 2)


def test_grow_round_follows_the_segments(panel, node):
    panel.avoiding.setCurrentText("2")
    key = key_of(node, "2")
    node.GetSegmentation().GetSegment(key).SetName("Bone")
    node.GetSegmentation().AddEmptySegment("new", "Air")
    assert [panel.avoiding.itemText(row) for row in range(panel.avoiding.count)] == ["Nothing", "1", "Bone", "Air"]
    assert panel.avoiding.currentText == "Bone"
    node.GetSegmentation().RemoveSegment(key)
    assert panel.avoiding.currentText == "Nothing"
    panel.applyButton.click()
    expect_first(node, dt.grow(LABELS == 1, 3))


def test_grow_round_counts_only_for_growing_by_one_distance(panel, node):
    panel.avoiding.setCurrentText("2")
    assert panel.avoiding.enabled
    panel.operation.setCurrentText("Shrink")
    assert not panel.avoiding.enabled
    panel.operation.setCurrentText("Grow")
    panel.switches["ByDirection"].click()
    assert not panel.avoiding.enabled
    assert [name for name, box in panel.distances.items() if not box.visible] == ["Distance"]
    panel.applyButton.click()
    expect_first(node, dt.grow(LABELS == 1, 3))


@pytest.mark.parametrize("operation", ["Grow", "Shrink", "Open", "Close", "Hollow"])
def test_apply_needs_a_margin_that_spans_a_voxel(panel, operation):
    panel.operation.setCurrentText(operation)
    for distance, enabled, words in ((0, False, "is zero"), (0.9, False, "below the spacing"), (1, True, "Achieved")):
        panel.distances["Distance"].setValue(distance)
        expect_state(panel, enabled, words)
    panel.switches["ByDirection"].click()
    for box in panel.distances.values():
        box.setValue(0)
    expect_state(panel, False, "is zero")
    panel.distances["Left"].setValue(1)
    expect_state(panel, True, "Achieved")


def test_apply_needs_a_selected_segment_with_voxels(panel, node):
    settings = panel.scriptedEffect.settings
    panel.avoiding.setCurrentText("1")
    expect_state(panel, False, "the one to avoid")
    settings.SetSelectedSegmentID(key_of(node, "2"))
    expect_state(panel, True, "Achieved")
    panel.operation.setCurrentText("Shrink")
    panel.applyButton.click()
    expect_state(panel, False, "is empty")
    panel.scriptedEffect.logic.Undo()
    expect_state(panel, True, "Achieved")
    settings.SetSelectedSegmentID(node.GetSegmentation().AddEmptySegment("new"))
    expect_state(panel, False, "is empty")
    node.GetSegmentation().RemoveSegment("new")
    expect_state(panel, False, "No segment is selected")
    settings.SetAndObserveSegmentationNode(None)
    expect_state(panel, False, "No segmentation is selected")
    panel.scriptedEffect.settings = None
    panel.updateGUIFromMRML()
    expect_state(panel, False, "No segmentation is selected")


def test_apply_to_visible_segments_needs_one(panel, node):
    panel.switches["AllVisible"].click()
    node.GetDisplayNode().SetAllSegmentsVisibility(False)
    expect_state(panel, False, "No segment is visible")
    node.GetDisplayNode().SetSegmentVisibility(key_of(node, "2"), True)
    expect_state(panel, True, "Achieved")


def test_an_inactive_panel_follows_nothing(panel, node):
    panel.deactivate()
    panel.updateGUIFromMRML()
    node.GetSegmentation().RemoveSegment(key_of(node, "1"))
    expect_state(panel, True, "Achieved")
    panel.activate()
    expect_state(panel, False, "No segment is selected")


def test_an_older_slicer_is_told_so(panel, monkeypatch):
    monkeypatch.delattr(slicer, "vtkSlicerSegmentEditorLogic")
    panel.updateGUIFromMRML()
    expect_state(panel, False, "Slicer 5.10 or later")
    assert "Slicer 5.10 or later" in panel.helpText()


def test_each_control_has_its_own_tooltip(panel):
    form = panel.scriptedEffect.form
    tips = [form.itemAt(row, form.ItemRole.FieldRole).widget().toolTip() for row in range(form.rowCount())]
    assert all(tips)
    assert len(set(tips)) == len(tips) == 13


@pytest.mark.parametrize(("by_direction", "distance"), [(False, 3), (False, 0.5), (True, 123), (True, 0.5)])
def test_no_text_is_clipped_in_the_smallest_frame(application, panel, by_direction, distance):
    panel.switches["ByDirection"].setChecked(by_direction)
    for box in panel.distances.values():
        box.setValue(distance)
    frame, label = panel.scriptedEffect.frame, panel.achieved.widget
    application.processEvents()
    frame.setFixedSize(frame.minimumSizeHint())
    application.processEvents()
    flags = QtCore.Qt.TextFlag.TextWordWrap if label.wordWrap() else 0
    needed = label.fontMetrics().boundingRect(label.contentsRect(), flags, label.text())
    assert label.contentsRect().contains(needed)
    assert frame.rect().contains(label.geometry())
    assert frame.width() <= 400


@pytest.mark.usefixtures("uninstalled")
@pytest.mark.parametrize("by_variable", [True, False])
def test_the_named_wheel_is_installed_without_an_index(panel, node, user, wheel, monkeypatch, by_variable):
    if by_variable:
        monkeypatch.setenv("DISTANCETRANSFORM_WHEEL", f"my wheels/{WHEEL}")
    else:
        user.file = str(wheel)
    expect_state(panel, True, "installs")
    panel.applyButton.click()
    assert user.pip == [["--no-index", "--no-deps", str(wheel)]]
    assert user.dialogs == (not by_variable)
    expect_first(node, dt.grow(LABELS == 1, 3))
    expect_state(panel, True, "Achieved")


@pytest.mark.usefixtures("uninstalled")
def test_the_first_apply_does_not_hollow_a_segment_away(panel, node, user, wheel):
    user.file = str(wheel)
    panel.operation.setCurrentText("Hollow")
    panel.distances["Distance"].setValue(0.5)
    panel.applyButton.click()
    expect_first(node, LABELS == 1)
    expect_state(panel, False, "leaves nothing")


@pytest.mark.usefixtures("uninstalled")
def test_nothing_is_installed_if_the_user_cancels(panel, node, user, wheel):
    panel.applyButton.click()
    user.file, user.agrees = str(wheel), False
    panel.applyButton.click()
    assert (user.dialogs, user.pip, user.errors) == (2, [], [])
    expect_first(node, LABELS == 1)


@pytest.mark.usefixtures("uninstalled")
@pytest.mark.parametrize("named", ["itk-distancetransform", "itk_distancetransform==1.1.0", WHEEL, "other-1.whl", "."])
def test_only_an_existing_wheel_of_the_package_is_taken(panel, user, monkeypatch, named):
    Path("other-1.whl").touch()
    monkeypatch.setenv("DISTANCETRANSFORM_WHEEL", named)
    with pytest.raises(ValueError, match="not an existing file"):
        panel.onApply()
    assert (user.pip, len(user.errors)) == ([], 1)


def test_the_catalog_entry_names_its_schema():
    entry = json.loads((EXTENSION / "DistanceTransform.json").read_text())
    assert entry["$schema"].endswith("/Schemas/slicer-extension-catalog-entry-schema-v1.0.2.json#")
