"""What the effect's panel needs of Slicer's window: PythonQt's `qt` module, and the effect's C++ side."""

from types import SimpleNamespace

import slicer
from PySide6 import QtCore, QtGui, QtWidgets


class PythonQtWidget:
    """PythonQt reads properties as attributes, and names signals by their signatures."""

    def __init__(self, widget):
        self.widget = widget

    def __getattr__(self, name):
        is_property = self.widget.metaObject().indexOfProperty(name) >= 0
        return self.widget.property(name) if is_property else getattr(self.widget, name)

    def signal(self, signature):
        assert self.widget.metaObject().indexOfSignal(signature) >= 0, signature
        return getattr(self.widget, signature.split("(")[0])

    def connect(self, signature, slot):
        self.signal(signature).connect(slot)

    def disconnect(self, signature, slot):
        assert self.signal(signature).disconnect(slot)


def qt_module(choose_file):
    def adapted(name):
        return lambda *arguments: PythonQtWidget(getattr(QtWidgets, name)(*arguments))

    return SimpleNamespace(
        Qt=QtCore.Qt,
        QIcon=QtGui.QIcon,
        # PythonQt returns the file alone, without the chosen filter.
        QFileDialog=SimpleNamespace(getOpenFileName=choose_file),
        **{name: adapted(name) for name in ("QCheckBox", "QComboBox", "QDoubleSpinBox", "QLabel", "QPushButton")},
    )


class AbstractEffect:
    def __init__(self, scriptedEffect):
        self.scriptedEffect = scriptedEffect


class ScriptedEffect:
    """Keeps the parameters in a real editor node, and edits by Slicer's own logic."""

    def __init__(self, node):
        scene = node.GetScene()
        # This registers the representations, without which no state can be saved.
        slicer.vtkSlicerSegmentationsModuleLogic().SetMRMLScene(scene)
        self.settings = scene.AddNode(slicer.vtkMRMLSegmentEditorNode())
        self.logic, history = slicer.vtkSlicerSegmentEditorLogic(), slicer.vtkSegmentationHistory()
        self.logic.SetMRMLScene(scene)
        self.logic.SetSegmentEditorNode(self.settings)
        history.SetSegmentation(node.GetSegmentation())
        self.logic.SetSegmentationHistory(history)
        self.logic.SetSegmentationNode(node)
        self.frame = QtWidgets.QFrame()
        self.form = QtWidgets.QFormLayout(self.frame)

    def addOptionsWidget(self, control, *label):
        # Slicer overrides the policy of each control.
        policy = QtWidgets.QSizePolicy.Policy
        control.widget.setSizePolicy(QtWidgets.QSizePolicy(policy.Preferred, policy.MinimumExpanding))
        self.form.addRow(*label, control.widget)

    def addLabeledOptionsWidget(self, text, control):
        label = QtWidgets.QLabel(text)
        self.addOptionsWidget(control, label)
        return PythonQtWidget(label)

    def parameterSetNode(self):
        return self.settings

    def parameter(self, name):
        return (self.settings and self.settings.GetAttribute(f"Effect.{name}")) or ""

    def integerParameter(self, name):
        return int(self.parameter(name) or 0)

    def doubleParameter(self, name):
        return float(self.parameter(name) or 0)

    def setParameter(self, name, value):
        self.settings.SetAttribute(f"Effect.{name}", str(value))

    def setParameterDefault(self, name, value):
        if not self.parameter(name):
            self.setParameter(name, value)

    def confirmCurrentSegmentVisible(self):
        return True

    def saveStateForUndo(self):
        self.logic.SaveStateForUndo()

    def modifySelectedSegmentByLabelmap(self, labelmap, mode):
        node, key = self.settings.GetSegmentationNode(), self.settings.GetSelectedSegmentID()
        self.logic.ModifySegmentByLabelmap(node, key, labelmap, mode, True, False)
