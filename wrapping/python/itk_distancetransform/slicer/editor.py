"""The logic of the Segment Editor effect. It knows no Qt, so scripts can use it too."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import slicer

from .. import _core
from .._arguments import choice
from .._calls import call_of
from .._distances import Directions
from ._margins import along_axes, apply, idle_warnings, layer_of, pairs_for, patient_axes
from ._model import Layer, Model
from ._nodes import LABELMAP, grid_from, voxels_of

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
        self.operation = choice("operation", operation, _core.OPERATIONS)
        self.empty = Model(self.node, [], self.grid)
        self.pairs = pairs_for(self.empty, along_axes(distance, self.node, self.grid, self.empty.sample.array.ndim))

    def achieved(self) -> str:
        """Tell the distances that the voxels really give, or that the margin does nothing."""
        options, dimension = self.empty.options(), self.empty.sample.array.ndim
        for idle in self._idle():
            return idle
        axes = patient_axes(self.node, self.grid) if isinstance(self.distance, Directions) else []
        lower, higher = (side[:dimension] for side in self.pairs)
        flat = options._replace(spacing=options.spacing[:dimension])
        distances = _core.describe_achieved((2,) * dimension, flat, (lower, higher), axes)
        return f"{distances.replace(',', ', ')} mm{'' if axes else ' along I, J and K'}"

    def check(self, *, all_visible: bool = False, avoiding: str | None = None) -> None:
        """Raise a ValueError that says why, if `apply` has nothing to work on or the margin spans no voxel."""
        keys = self._keys(all_visible, avoiding)
        if not any(map(any, self.pairs)):
            raise ValueError("the margin is zero")
        for idle in self._idle():
            raise ValueError(idle)
        if all(map(self._is_empty, keys)):
            raise ValueError("the segments to change are empty" if all_visible else "the selected segment is empty")

    def apply(
        self,
        save_state: Callable[[], object],
        replace: Callable[[Any], object],
        *,
        all_visible: bool = False,
        avoiding: str | None = None,
    ) -> None:
        """Change the selected segment, or all visible ones.

        `save_state` makes the step for undo. `replace` sets the selected segment to a label map, by the editor's rules.
        Growing goes round the segment whose ID is `avoiding`, which itself stays as it is.
        """
        selected = self.editor.GetSelectedSegmentID()
        keys = self._keys(all_visible, avoiding)
        obstacles = layer_of(avoiding, self.node, self.grid, "segment to avoid")
        # All results are made first, as a segment that grows may overwrite the others.
        overlap = "allow" if self.editor.GetOverwriteMode() == self.editor.OverwriteNone else "share"
        layers, placed = apply(
            Model(self.node, keys, self.grid), self.operation, [self.pairs] * len(keys), overlap, avoiding=obstacles
        )
        changed = [(key, *place) for key, place in zip(keys, placed, strict=True) if place[2][0]]
        try:
            if changed:
                save_state()
            for key, layer, label, box in changed:
                # The editor's mask is made for the selected segment.
                self.editor.SetSelectedSegmentID(key)
                mask = Layer((layers[layer].over(box) == label).view(np.uint8), box[0])
                replace(self._confined(mask).image(self.grid))
        finally:
            self.editor.SetSelectedSegmentID(selected)

    def _idle(self) -> Sequence[str]:
        call = call_of("margin", self.empty.sample, self.empty.options())
        return idle_warnings(self.empty, call, self.operation, self.pairs)

    def _keys(self, all_visible: bool, avoiding: str | None) -> list[str]:
        selected = self.editor.GetSelectedSegmentID()
        # The editor keeps the ID of a segment that was removed.
        exists = selected in self.node.GetSegmentation().GetSegmentIDs()
        keys = self._visible() if all_visible else [selected] if exists else []
        if not keys:
            raise ValueError("no segment is visible" if all_visible else "no segment is selected")
        keys = [key for key in keys if key != avoiding]
        if not keys:
            raise ValueError("the segment to grow is the one to avoid")
        return keys

    def _is_empty(self, key: str) -> bool:
        segment = self.node.GetSegmentation().GetSegment(key)
        image = segment.GetRepresentation(LABELMAP)
        if image is None:
            # It may have a surface, of which `apply` makes a label map.
            return False
        if image.IsEmpty() or image.GetPointData().GetScalars() is None:
            return True
        # Segments share layers. Going by planes stops at the first voxel, and copies no volume.
        return not any(segment.GetLabelValue() in plane for plane in voxels_of(image))

    def _visible(self) -> Sequence[str]:
        display = self.node.GetDisplayNode()
        return [
            key for key in self.node.GetSegmentation().GetSegmentIDs() if display and display.GetSegmentVisibility(key)
        ]

    def _confined(self, result: Layer) -> Layer:
        """The editor's masks end with its grid. Beyond that nothing is inside a segment."""
        inside = (
            self.node.EditAllowedInsideAllSegments,
            self.node.EditAllowedInsideVisibleSegments,
            self.node.EditAllowedInsideSingleSegment,
        )
        return result.within(((0, 0, 0), self.grid.GetDimensions())) if self.editor.GetMaskMode() in inside else result
