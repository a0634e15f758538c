set(module SegmentEditorExactMargin)
slicerMacroBuildScriptedModule(
  NAME ${module}
  SCRIPTS ${module}.py ${module}Lib/__init__.py ${module}Lib/SegmentEditorEffect.py
  RESOURCES ${module}Lib/SegmentEditorEffect.png
)
