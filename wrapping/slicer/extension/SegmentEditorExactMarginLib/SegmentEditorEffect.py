"""The panel of the effect Exact Margin. Its logic is `itk_distancetransform.slicer.editor`."""

import importlib
import importlib.util
import os
from pathlib import Path
from typing import Any

import qt
import slicer
from SegmentEditorEffects import AbstractScriptedSegmentEditorEffect

#: The variable may name a wheel's file, for a machine with no network.
REQUIREMENT = os.environ.get("DISTANCETRANSFORM_WHEEL", "itk-distancetransform")
# The panel is drawn before the package is installed, so it cannot take these from there.
OPERATIONS = ("Grow", "Shrink", "Open", "Close", "Hollow")
DIRECTIONS = ("Left", "Right", "Anterior", "Posterior", "Superior", "Inferior")
DISTANCES = ("Distance", *DIRECTIONS)
SWITCHES = {"ByDirection": "By direction:", "AllVisible": "Apply to visible segments:"}


def is_installed() -> bool:
    importlib.invalidate_caches()
    return importlib.util.find_spec("itk_distancetransform") is not None


def install() -> bool:
    """Installs the package if it is missing and the user agrees. Tells whether it is there."""
    question = f"This effect needs the Python package {REQUIREMENT}. Install it now?"
    if not is_installed() and slicer.util.confirmOkCancelDisplay(question):
        slicer.util.pip_install(["--only-binary", ":all:", REQUIREMENT])
    return is_installed()


class SegmentEditorEffect(AbstractScriptedSegmentEditorEffect):
    def __init__(self, scriptedEffect: Any) -> None:
        scriptedEffect.name = scriptedEffect.title = "Exact Margin"
        super().__init__(scriptedEffect)

    def clone(self) -> Any:
        import qSlicerSegmentationsEditorEffectsPythonQt as effects

        adaptor = effects.qSlicerSegmentEditorScriptedEffect(None)
        adaptor.setPythonSource(Path(__file__).as_posix())
        return adaptor

    def icon(self) -> Any:
        return qt.QIcon(str(Path(__file__).with_suffix(".png")))

    def helpText(self) -> str:
        return "Grow, shrink, open, close or hollow by one distance, or by one for each of the patient's directions."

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
        self.achieved.setWordWrap(True)
        effect.addLabeledOptionsWidget("Achieved:", self.achieved)
        self.applyButton = qt.QPushButton("Apply")
        self.applyButton.connect("clicked()", self.onApply)
        effect.addOptionsWidget(self.applyButton)

    def cleanup(self) -> None:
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
        blocked = [widget.blockSignals(True) for widget in widgets]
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
        for widget, before in zip(widgets, blocked, strict=True):
            widget.blockSignals(before)
        try:
            self.achieved.setText(
                self.editor().achieved() if is_installed() else "Known once Apply has installed the package."
            )
        except ValueError as error:
            self.achieved.setText(str(error))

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

    def editor(self) -> Any:
        from itk_distancetransform import Directions
        from itk_distancetransform.slicer.editor import MarginEditor

        effect = self.scriptedEffect
        distance, *sides = map(effect.doubleParameter, DISTANCES)
        chosen = Directions(*sides) if effect.integerParameter("ByDirection") else distance
        return MarginEditor(effect.parameterSetNode(), effect.parameter("Operation").lower(), chosen)

    def onApply(self) -> None:
        effect = self.scriptedEffect
        if not effect.confirmCurrentSegmentVisible():
            return
        mode = slicer.qSlicerSegmentEditorAbstractEffect.ModificationModeSet
        with slicer.util.tryWithErrorDisplay("The margin could not be applied.", waitCursor=True):
            if install():
                self.editor().apply(
                    effect.saveStateForUndo,
                    lambda labelmap: effect.modifySelectedSegmentByLabelmap(labelmap, mode),
                    all_visible=effect.integerParameter("AllVisible") != 0,
                    avoiding=(self.avoiding.itemData(self.avoiding.currentIndex) or None) if self.canAvoid() else None,
                )
        self.updateGUIFromMRML()
