"""The panel of the effect Exact Margin. Its logic is `itk_distancetransform.slicer.editor`."""

import importlib
import importlib.util
import os
import textwrap
from pathlib import Path
from typing import Any

import qt
import slicer
from SegmentEditorEffects import AbstractScriptedSegmentEditorEffect

WHEELS = "itk_distancetransform-*.whl"
NEEDS = "This effect needs Slicer 5.10 or later."
# The panel is drawn before the package is installed, so it cannot take these from there.
OPERATIONS = ("Grow", "Shrink", "Open", "Close", "Hollow")
DIRECTIONS = ("Left", "Right", "Anterior", "Posterior", "Superior", "Inferior")
DISTANCES = ("Distance", *DIRECTIONS)
SWITCHES = {"ByDirection": "By direction:", "AllVisible": "Apply to visible segments:"}
TIPS = {
    "Operation": "Grow or shrink by the distance. Open removes thinner parts, Close fills narrower gaps, "
    "and Hollow keeps a shell inside the surface.",
    "ByDirection": "Give a distance for each of the patient's six directions, in place of one for all.",
    "AllVisible": "Change all visible segments in one step, in place of the selected one.",
    "Distance": "The margin in every direction, between the centres of voxels.",
    **{name: f"The margin on the patient's {name.lower()} side." for name in DIRECTIONS},
    "Avoiding": "A segment, such as bone, that the margin goes round and leaves as it is. "
    "Only for Grow with one distance.",
    "Achieved": "The distances that whole voxels give, or why the margin cannot be applied.",
    "Apply": "Change the segments, by the editor's rules for masking and overlap. This is one step to undo.",
}
#: In characters. It fits a narrow module panel.
LINE_LENGTH = 44


def is_installed() -> bool:
    importlib.invalidate_caches()
    return importlib.util.find_spec("itk_distancetransform") is not None


def install() -> bool:
    """Installs the package from the user's wheel, if it is missing and the user agrees. Tells whether it is there."""
    if is_installed():
        return True
    named = os.environ.get("DISTANCETRANSFORM_WHEEL") or qt.QFileDialog.getOpenFileName(
        slicer.util.mainWindow(), "Choose the wheel of itk-distancetransform", "", f"Wheels ({WHEELS})"
    )
    if not named:
        return False
    wheel = Path(named).expanduser().absolute()
    if not (wheel.match(WHEELS) and wheel.is_file()):
        raise ValueError(f"{named} is not an existing file with a name like {WHEELS}")
    if slicer.util.confirmOkCancelDisplay(f"This effect needs a Python package. Install {wheel} now?"):
        # Anyone could publish under the package's name, so no index is asked. Slicer has NumPy, the only dependency.
        slicer.util.pip_install(["--no-index", "--no-deps", str(wheel)])
    return is_installed()


class SegmentEditorEffect(AbstractScriptedSegmentEditorEffect):
    def __init__(self, scriptedEffect: Any) -> None:
        scriptedEffect.name = scriptedEffect.title = "Exact Margin"
        super().__init__(scriptedEffect)
        self.observers: list[tuple[Any, int]] = []
        self.following = False

    def clone(self) -> Any:
        import qSlicerSegmentationsEditorEffectsPythonQt as effects

        adaptor = effects.qSlicerSegmentEditorScriptedEffect(None)
        adaptor.setPythonSource(Path(__file__).as_posix())
        return adaptor

    def icon(self) -> Any:
        return qt.QIcon(str(Path(__file__).with_suffix(".png")))

    def helpText(self) -> str:
        does = "Grow, shrink, open, close or hollow by one distance, or by one for each of the patient's directions."
        return f"{does} {NEEDS}"

    def createCursor(self, widget: Any) -> Any:
        return slicer.util.mainWindow().cursor

    def setupOptionsFrame(self) -> None:
        effect = self.scriptedEffect
        self.operation = qt.QComboBox()
        self.operation.addItems(list(OPERATIONS))
        self.operation.connect("currentIndexChanged(int)", self.updateMRMLFromGUI)
        effect.addLabeledOptionsWidget("Operation:", self.operation)

        self.switches = {name: qt.QCheckBox() for name in SWITCHES}
        for name, switch in self.switches.items():
            switch.connect("toggled(bool)", self.updateMRMLFromGUI)
            effect.addLabeledOptionsWidget(SWITCHES[name], switch)

        self.distances = {name: qt.QDoubleSpinBox() for name in DISTANCES}
        self.labels = {}
        for name, box in self.distances.items():
            box.setDecimals(3)
            box.setRange(0, 1000)
            box.setSuffix(" mm")
            box.connect("valueChanged(double)", self.updateMRMLFromGUI)
            self.labels[name] = effect.addLabeledOptionsWidget(f"{name}:", box)

        self.avoiding = qt.QComboBox()
        self.avoiding.connect("currentIndexChanged(int)", self.updateMRMLFromGUI)
        effect.addLabeledOptionsWidget("Grow round:", self.avoiding)

        self.achieved = qt.QLabel()
        self.achieved.setTextFormat(qt.Qt.PlainText)
        effect.addOptionsWidget(self.achieved)
        self.applyButton = qt.QPushButton("Apply")
        self.applyButton.connect("clicked()", self.onApply)
        effect.addOptionsWidget(self.applyButton)

        others = {
            "Operation": self.operation,
            "Avoiding": self.avoiding,
            "Achieved": self.achieved,
            "Apply": self.applyButton,
        }
        for name, widget in {**self.switches, **self.distances, **others}.items():
            widget.setToolTip(TIPS[name])

    def activate(self) -> None:
        self.following = True
        self.updateGUIFromMRML()

    def deactivate(self) -> None:
        self.following = False
        self.observe()

    def observe(self) -> None:
        """Follows the selection and the segments while the effect is active, as Apply's state depends on them."""
        for node, tag in self.observers:
            node.RemoveObserver(tag)
        self.observers = []
        settings = self.scriptedEffect.parameterSetNode() if self.following else None
        if settings is None:
            return
        watched = [(settings, "ModifiedEvent")]
        if node := settings.GetSegmentationNode():
            own = slicer.vtkSegmentation
            events = (own.SegmentAdded, own.SegmentRemoved, own.SegmentModified, own.SourceRepresentationModified)
            watched += [(node, event) for event in (*events, node.DisplayModifiedEvent, node.TransformModifiedEvent)]
        self.observers = [(node, node.AddObserver(event, self.onNodeModified)) for node, event in watched]

    def onNodeModified(self, *_: Any) -> None:
        self.updateGUIFromMRML()

    def cleanup(self) -> None:
        self.deactivate()
        for choice in (self.operation, self.avoiding):
            choice.disconnect("currentIndexChanged(int)", self.updateMRMLFromGUI)
        for switch in self.switches.values():
            switch.disconnect("toggled(bool)", self.updateMRMLFromGUI)
        for box in self.distances.values():
            box.disconnect("valueChanged(double)", self.updateMRMLFromGUI)
        self.applyButton.disconnect("clicked()", self.onApply)

    def setMRMLDefaults(self) -> None:
        self.scriptedEffect.setParameterDefault("Operation", OPERATIONS[0])
        self.scriptedEffect.setParameterDefault("Avoiding", "")
        for name in SWITCHES:
            self.scriptedEffect.setParameterDefault(name, 0)
        for name in DISTANCES:
            self.scriptedEffect.setParameterDefault(name, 3.0)

    def updateGUIFromMRML(self) -> None:
        effect = self.scriptedEffect
        widgets = [self.operation, self.avoiding, *self.switches.values(), *self.distances.values()]
        blocked = [(widget, widget.blockSignals(True)) for widget in widgets]
        self.operation.setCurrentIndex(self.operation.findText(effect.parameter("Operation")))
        self.listSegments()
        for name, switch in self.switches.items():
            switch.setChecked(effect.integerParameter(name) != 0)
        for name, box in self.distances.items():
            # Setting the same value again would rewrite the text that is being typed.
            if box.value != effect.doubleParameter(name):
                box.setValue(effect.doubleParameter(name))
            for widget in (box, self.labels[name]):
                widget.setVisible((name in DIRECTIONS) == self.switches["ByDirection"].checked)
        for widget, before in blocked:
            widget.blockSignals(before)
        ready, text = self.status()
        self.applyButton.setEnabled(ready)
        # A label that wraps by itself is clipped where a layout gives it only its least height.
        self.achieved.setText(textwrap.fill(text, LINE_LENGTH))
        settings = effect.parameterSetNode()
        if {node for node, _ in self.observers} != {settings, settings and settings.GetSegmentationNode()} - {None}:
            self.observe()

    def status(self) -> tuple[bool, str]:
        """Tells whether Apply has anything to do, and what it achieves or why not."""
        if not hasattr(slicer, "vtkSlicerSegmentEditorLogic"):
            return False, NEEDS
        if not is_installed():
            return True, "Apply first installs the Python package from its wheel file."
        try:
            editor = self.editor()
            editor.check(**self.targets())
        except ValueError as error:
            reason = str(error).rstrip(".")
            return False, f"{reason[:1].upper()}{reason[1:]}."
        return True, f"Achieved: {editor.achieved()}"

    def listSegments(self) -> None:
        """Offers the segments as obstacles, by their IDs."""
        effect = self.scriptedEffect
        node: Any = effect.parameterSetNode().GetSegmentationNode() if effect.parameterSetNode() else None
        self.avoiding.clear()
        self.avoiding.addItem("Nothing", "")
        for key in node.GetSegmentation().GetSegmentIDs() if node else ():
            self.avoiding.addItem(node.GetSegmentation().GetSegment(key).GetName(), key)
        self.avoiding.setCurrentIndex(max(0, self.avoiding.findData(effect.parameter("Avoiding"))))
        self.avoiding.setEnabled(self.canAvoid())

    def canAvoid(self) -> bool:
        effect = self.scriptedEffect
        return bool(effect.parameter("Operation") == "Grow" and not effect.integerParameter("ByDirection"))

    def updateMRMLFromGUI(self, *_: Any) -> None:
        # Each change of a parameter may reset the widgets, so all are read first.
        values = {
            "Operation": self.operation.currentText,
            "Avoiding": self.avoiding.itemData(self.avoiding.currentIndex),
            **{name: int(switch.checked) for name, switch in self.switches.items()},
            **{name: box.value for name, box in self.distances.items()},
        }
        for name, value in values.items():
            self.scriptedEffect.setParameter(name, value)
        self.updateGUIFromMRML()

    def targets(self) -> dict[str, Any]:
        return {
            "all_visible": self.scriptedEffect.integerParameter("AllVisible") != 0,
            "avoiding": (self.avoiding.itemData(self.avoiding.currentIndex) or None) if self.canAvoid() else None,
        }

    def editor(self) -> Any:
        from itk_distancetransform import Directions
        from itk_distancetransform.slicer.editor import MarginEditor

        effect = self.scriptedEffect
        if effect.parameterSetNode() is None:
            raise ValueError("no segmentation is selected")
        distance, *sides = map(effect.doubleParameter, DISTANCES)
        chosen = Directions(*sides) if effect.integerParameter("ByDirection") else distance
        return MarginEditor(effect.parameterSetNode(), effect.parameter("Operation").lower(), chosen)

    def onApply(self) -> None:
        effect = self.scriptedEffect
        with slicer.util.tryWithErrorDisplay("The package could not be installed."):
            installed = install()
        # Before the package was installed, Apply was enabled whatever the settings.
        if installed and self.status()[0] and effect.confirmCurrentSegmentVisible():
            self.applyMargin()
        self.updateGUIFromMRML()

    def applyMargin(self) -> None:
        effect = self.scriptedEffect
        mode = slicer.qSlicerSegmentEditorAbstractEffect.ModificationModeSet
        with slicer.util.tryWithErrorDisplay("The margin could not be applied.", waitCursor=True):
            self.editor().apply(
                effect.saveStateForUndo,
                lambda labelmap: effect.modifySelectedSegmentByLabelmap(labelmap, mode),
                **self.targets(),
            )
