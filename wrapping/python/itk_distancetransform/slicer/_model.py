"""Translates between Slicer's segmentations and the core's."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import slicer
from vtkmodules.util.numpy_support import numpy_to_vtk

from .. import _core
from .._arguments import Array, Axes, Options, PerAxis, options_of
from .._containers import Box, Container, Placement, Vtk
from ._nodes import LABELMAP, mask_of, reference_of, voxels_of


class Layer(NamedTuple):
    """Voxels by K, J and I, and the I, J and K of the first, counted from the grid's first. All beyond them is 0."""

    voxels: Array
    start: Sequence[int]

    def over(self, box: Box) -> Array:
        """Returns a copy that is cut or padded to the box."""
        voxels, part = np.zeros(box[1][::-1], self.voxels.dtype), self.within(box)
        if part.voxels.size:
            Layer(voxels, box[0]).within((part.start, part.voxels.shape[::-1])).voxels[...] = part.voxels
        return voxels

    def within(self, box: Box) -> Layer:
        """Returns a view of the part that lies in the box."""
        first = np.subtract(box[0], self.start)
        low, high = np.maximum(first, 0), np.maximum(first + box[1], 0)
        return Layer(self.voxels[tuple(map(slice, low[::-1], high[::-1]))], (self.start + low).tolist())

    def image(self, grid: Any) -> Any:
        """Returns a vtkOrientedImageData on the grid, which shares the voxels."""
        image = slicer.vtkOrientedImageData()
        image.CopyStructure(grid)
        image.CopyDirections(grid)
        first = np.add(grid.GetExtent()[::2], self.start)
        image.SetExtent(np.stack([first, first + self.voxels.shape[::-1] - 1], axis=1).ravel().tolist())
        image.GetPointData().SetScalars(numpy_to_vtk(self.voxels.reshape(-1)))
        return image


def placement_of(image: Any) -> Placement:
    axes = np.empty((3, 3))
    image.GetDirections(axes)
    origin = image.GetOrigin() + axes @ np.multiply(image.GetExtent()[::2], image.GetSpacing())
    return Placement(image.GetDimensions(), image.GetSpacing(), origin.tolist(), axes.T.tolist())


def placed_on(grid: Any, image: Any, grid_name: str, name: str) -> Layer:
    """Returns an image that covers any part of the grid, with its axes turned to the grid's."""
    axes, senses, (start, _) = _core.align(placement_of(grid), placement_of(image), grid_name, name, True)
    return Layer(voxels_of(image).T.transpose(axes)[tuple(slice(None, None, sense) for sense in senses)].T, start)


def world_of(node: Any, grid: Any) -> Box:
    """Returns the part of the grid that exists, by the core's rule."""
    reference = reference_of(node)
    return _core.world_around(placement_of(grid), None if reference is None else placement_of(reference))


class Model:
    """Some segments of a node, on a grid. It shares their voxels."""

    def __init__(self, node: Any, keys: Sequence[str], grid: Any) -> None:
        self.grid, self.world = grid, world_of(node, grid)
        whole = ((0, 0, 0), grid.GetDimensions())
        nothing = Layer(np.zeros((1, 1, 1), np.uint8), whole[0])
        layers: dict[Any, Layer] = {}
        self.segments = []
        for key in keys:
            segment = node.GetSegmentation().GetSegment(key)
            image, label = segment.GetRepresentation(LABELMAP), segment.GetLabelValue()
            if image is None or image.GetPointData().GetScalars() is None or image.IsEmpty():
                identity, layer = key, nothing
            elif slicer.vtkOrientedImageDataResample.DoGeometriesMatch(image, grid):
                # Slicer's objects cannot be hashed, but their addresses can.
                start = np.subtract(image.GetExtent()[::2], grid.GetExtent()[::2]).tolist()
                identity, layer = image.__this__, Layer(voxels_of(image), start).within(whole)
            else:
                identity, layer, label = key, Layer(voxels_of(mask_of(node, [key], grid)), whole[0]), 1
            layers.setdefault(identity, layer if layer.voxels.size else nothing)
            self.segments.append((segment.GetName(), list(layers).index(identity), label))
        self.for_core = (placement_of(grid), list(layers.values()), self.segments, self.world)
        #: Has the grid's spacing, origin, direction and dimension.
        self.sample: Container = Vtk(nothing.image(grid), "node", self.world)

    def options(self, spacing: PerAxis | None = None, axes: Axes = None, edge: str = "open") -> Options:
        """Returns options for the three axes of the layers, of which a flat world measures two."""
        options = options_of(self.sample, spacing, axes, 0, edge)
        if self.sample.array.ndim == 3:
            return options
        return options._replace(spacing=(*options.spacing, 1), axes=options.axes or (0, 1))
