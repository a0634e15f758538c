"""The logic of the Segment Editor effect. It knows no Qt, so scripts can use it too."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
import slicer

from .. import _core
from .._arguments import options_of
from .._distances import Directions, margin_of, pairs_of
from ._margins import Margins, along_axes, patient_axes
from ._nodes import grid_from, has_reference
from ._patches import Extent, Patch, patches_of

__all__ = ["MarginEditor"]


class MarginEditor:
    """A margin on the segmentation that an editor works on.

    `editor` is its vtkMRMLSegmentEditorNode. `distance` is one number, or `Directions`.
    """

    def __init__(self, editor: Any, operation: str, distance: float | Directions) -> None:
        self.editor, self.distance = editor, distance
        self.node = editor.GetSegmentationNode()
        if self.node is None:
            raise ValueError("no segmentation is selected")
        geometry_of = slicer.vtkSlicerSegmentEditorLogic.GetReferenceImageGeometryStringFromSegmentation
        self.grid = grid_from(geometry_of(self.node.GetSegmentation()), self.node)
        self.margins = Margins(self.grid, has_reference(self.node), operation, {})
        self.along_axes = along_axes(distance, self.node, self.margins.grid)

    def achieved(self) -> str:
        """Tell the distances that the voxels really give, or that the margin does nothing."""
        sample = self.margins.sample
        size, options = sample.array.shape[::-1], options_of(sample, None, None, 0, "open")
        if idle := _core.idle_margin(size, options, margin_of(self.margins.operation, self.along_axes, sample)):
            return idle
        axes = patient_axes(self.node, self.grid) if isinstance(self.distance, Directions) else []
        distances = _core.describe_achieved(size, options, pairs_of(self.along_axes, sample), axes)
        return f"{distances.replace(',', ', ')} mm{'' if axes else ' along I, J and K'}"

    def apply(
        self, save_state: Callable[[], object], replace: Callable[[Any], object], *, all_visible: bool = False
    ) -> None:
        """Change the selected segment, or all visible ones.

        `save_state` makes the step for undo. `replace` sets the selected segment to a label map, by the editor's rules.
        """
        selected = self.editor.GetSelectedSegmentID()
        keys = self._visible() if all_visible else [selected] if selected else []
        if not keys:
            raise ValueError("no segment is visible" if all_visible else "no segment is selected")
        # All masks are taken first, as a segment that grows may overwrite the others.
        patches = {key: patch for key, patch in patches_of(self.node, keys, self.grid) if patch}
        contested = (
            self.margins.operation in ("grow", "close") and self.editor.GetOverwriteMode() != self.editor.OverwriteNone
        )
        results = self._together(patches) if contested and len(patches) > 1 else self._each_alone(patches)
        try:
            for number, (key, result) in enumerate(results):
                if number == 0:
                    save_state()
                # The editor's mask is made for the selected segment.
                self.editor.SetSelectedSegmentID(key)
                replace(self._confined(result).image(self.grid))
        finally:
            self.editor.SetSelectedSegmentID(selected)

    def _visible(self) -> Sequence[str]:
        display = self.node.GetDisplayNode()
        return [
            key for key in self.node.GetSegmentation().GetSegmentIDs() if display and display.GetSegmentVisibility(key)
        ]

    def _each_alone(self, patches: dict[str, Patch]) -> Iterator[tuple[str, Patch]]:
        for key, patch in patches.items():
            yield key, self.margins.apply(patch, self.along_axes)

    def _together(self, patches: dict[str, Patch]) -> Iterator[tuple[str, Patch]]:
        """Segments that may not overlap share the gaps between them, and take no voxel from each other."""
        extent = Extent.around(patch.extent for patch in patches.values())
        labels = np.zeros(extent.shape, np.min_scalar_type(len(patches)))
        for label, patch in enumerate(patches.values(), 1):
            np.copyto(labels[extent.slices(patch.extent)], label, where=patch.voxels != 0)
        result = self.margins.apply(Patch(labels, extent), self.along_axes)
        for label, (key, patch) in enumerate(patches.items(), 1):
            yield key, result.only(label, self.margins.room(patch.extent, self.along_axes))

    def _confined(self, result: Patch) -> Patch:
        """The editor's masks end with its grid. Beyond that nothing is inside a segment."""
        inside = (
            self.node.EditAllowedInsideAllSegments,
            self.node.EditAllowedInsideVisibleSegments,
            self.node.EditAllowedInsideSingleSegment,
        )
        return result.on(result.extent & Extent.of(self.grid)) if self.editor.GetMaskMode() in inside else result
