"""The hidden module that adds the effect to the Segment Editor."""

from pathlib import Path
from typing import Any

import slicer
from slicer.ScriptedLoadableModule import ScriptedLoadableModule


class SegmentEditorExactMargin(ScriptedLoadableModule):
    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        parent.title = "Exact Margin effect"
        parent.categories = ["Segmentation"]
        parent.dependencies = ["Segmentations"]
        parent.contributors = ["The ITKDistanceTransform contributors"]
        parent.helpText = "Adds the effect Exact Margin to the Segment Editor. It needs Slicer 5.10 or later."
        parent.hidden = True
        slicer.app.connect("startupCompleted()", self.register_effect)

    def register_effect(self) -> None:
        import qSlicerSegmentationsEditorEffectsPythonQt as effects

        adaptor = effects.qSlicerSegmentEditorScriptedEffect(None)
        adaptor.setPythonSource((Path(__file__).parent / f"{type(self).__name__}Lib/SegmentEditorEffect.py").as_posix())
        adaptor.self().register()
