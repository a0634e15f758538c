"""Segments as small arrays on a shared grid, so that memory follows the segments and not the scan."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import slicer
from vtkmodules.util.numpy_support import numpy_to_vtk

from .. import _core
from .._arguments import Array, options_of
from .._containers import Container
from .._execution import execute
from ._nodes import LABELMAP, mask_of, voxels_of


@dataclass(frozen=True)
class Extent:
    """The voxels from `first` up to `end`, by K, J and I."""

    first: Array
    end: Array

    @classmethod
    def of(cls, image: Any) -> Extent:
        """Returns that of a VTK image."""
        ends = np.reshape(image.GetExtent(), (3, 2))[::-1]
        return cls(ends[:, 0], ends[:, 1] + 1)

    @classmethod
    def around(cls, extents: Iterable[Extent]) -> Extent:
        """Returns the least that holds all."""
        firsts, ends = zip(*((extent.first, extent.end) for extent in extents), strict=True)
        return cls(np.min(firsts, axis=0), np.max(ends, axis=0))

    @property
    def shape(self) -> tuple[int, ...]:
        """That of an array of its voxels."""
        return tuple(np.maximum(self.end - self.first, 0).tolist())

    def __and__(self, other: Extent) -> Extent:
        return Extent(np.maximum(self.first, other.first), np.minimum(self.end, other.end))

    def slices(self, part: Extent) -> tuple[slice, ...]:
        """Returns where a part lies in an array of these voxels."""
        return tuple(
            slice(start, start + size) for start, size in zip(part.first - self.first, part.shape, strict=True)
        )


@dataclass(frozen=True)
class Patch:
    """Voxels with their place. All beyond them is 0."""

    voxels: Array
    extent: Extent

    @classmethod
    def of(cls, image: Any) -> Patch:
        """Returns a view of a VTK image."""
        extent = Extent.of(image)
        return cls(voxels_of(image) if all(extent.shape) else np.zeros(extent.shape, np.uint8), extent)

    def on(self, extent: Extent) -> Patch:
        """Returns a copy that is cut or padded to the extent."""
        voxels = np.zeros(extent.shape, self.voxels.dtype)
        shared = extent & self.extent
        voxels[extent.slices(shared)] = self.voxels[self.extent.slices(shared)]
        return Patch(voxels, extent)

    def extents(self) -> dict[float, Extent]:
        """Returns the extent of each label."""
        if not self.voxels.size:
            return {}
        options = options_of(Container(self.voxels), None, None, 0, "open")
        boxes = execute(_core.label_extents, (self.voxels, options), (), None, None)
        firsts = {label: (self.extent.first + start[::-1], size[::-1]) for label, (start, size) in boxes}
        return {label: Extent(first, first + size) for label, (first, size) in firsts.items()}

    def only(self, label: float, extent: Extent) -> Patch:
        """Returns the mask of one label, within its extent."""
        return Patch((self.voxels[self.extent.slices(extent)] == label).view(np.uint8), extent)

    def image(self, grid: Any) -> Any:
        """Returns a vtkOrientedImageData on the grid, which shares the voxels."""
        image = slicer.vtkOrientedImageData()
        image.CopyStructure(grid)
        image.CopyDirections(grid)
        image.SetExtent(np.stack([self.extent.first, self.extent.end - 1], axis=1)[::-1].ravel().tolist())
        image.GetPointData().SetScalars(numpy_to_vtk(self.voxels.reshape(-1)))
        return image


def patches_of(node: Any, keys: Sequence[str], grid: Any) -> Iterator[tuple[str, Patch | None]]:
    """Yields each segment's mask on the grid, cropped to it; None if it is empty."""
    layers: dict[Any, tuple[Patch, dict[float, Extent]]] = {}
    for key in keys:
        segment = node.GetSegmentation().GetSegment(key)
        image, label = segment.GetRepresentation(LABELMAP), segment.GetLabelValue()
        if image is None or image.GetPointData().GetScalars() is None:
            yield key, None
            continue
        if not slicer.vtkOrientedImageDataResample.DoGeometriesMatch(image, grid):
            layer, label = Patch.of(mask_of(node, [key], grid)), 1
            extents = layer.extents()
        else:
            # Slicer's objects cannot be hashed, but their addresses can.
            if image.__this__ not in layers:
                layers[image.__this__] = Patch.of(image), Patch.of(image).extents()
            layer, extents = layers[image.__this__]
        yield key, layer.only(label, extents[label]) if label in extents else None


class Layers:
    """Packs masks into as few label maps as their overlaps allow."""

    def __init__(self, extent: Extent) -> None:
        self.extent = extent
        self.layers: list[tuple[Array, list[str]]] = []

    def add(self, key: str, mask: Patch | None) -> None:
        """Takes a mask that lies within the extent."""
        place = self.extent.slices(mask.extent) if mask else (slice(0),) * 3
        chosen = mask.voxels != 0 if mask else np.zeros((0,) * 3, bool)
        for voxels, members in self.layers:
            if len(members) < np.iinfo(np.uint8).max and not voxels[place].any(where=chosen):
                break
        else:
            voxels, members = np.zeros(self.extent.shape, np.uint8), []
            self.layers.append((voxels, members))
        members.append(key)
        np.copyto(voxels[place], len(members), where=chosen)

    def take(self, grid: Any) -> dict[str, tuple[Any, int]]:
        """Returns each key's label map, cropped to what it holds, and its label there."""
        found = {}
        while self.layers:
            voxels, members = self.layers.pop()
            layer = Patch(voxels, self.extent)
            extents = layer.extents().values()
            cropped = layer.on(Extent.around(extents) if extents else Extent(self.extent.first, self.extent.first))
            del layer, voxels
            # Slicer resizes a layer as it is edited, so it must own the voxels.
            image = slicer.vtkOrientedImageData()
            image.DeepCopy(cropped.image(grid))
            found.update({key: (image, label) for label, key in enumerate(members, 1)})
        return found


def placed_on(grid: Any, image: Any, grid_name: str, name: str) -> Patch:
    """Returns an image that covers any part of the grid, with its axes turned to the grid's."""

    def placement_of(own: Any) -> Any:
        axes = np.empty((3, 3))
        own.GetDirections(axes)
        origin = own.GetOrigin() + axes @ np.multiply(own.GetExtent()[::2], own.GetSpacing())
        return own.GetDimensions(), own.GetSpacing(), origin.tolist(), axes.T.tolist()

    axes, senses, (start, size) = _core.align(placement_of(grid), placement_of(image), grid_name, name, True)
    turned = Patch.of(image).voxels.T.transpose(axes)[tuple(slice(None, None, sense) for sense in senses)].T
    first = Extent.of(grid).first + start[::-1]
    return Patch(turned, Extent(first, first + size[::-1]))
