"""Gets at the pixels of each kind of image, and wraps results in the same kind.

A kind is recognised only if its package is loaded already, so other kinds cost no import.
"""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._tensors import array_of, is_tensor

#: The first index and the size, in the core's order.
Box: TypeAlias = tuple[Sequence[int], Sequence[int]]
#: Turns RAS into LPS, and back.
RAS = np.array([-1.0, -1.0, 1.0])
_NO_ORIENTATION = "the image has no orientation (no sform or qform), so left and right are a guess"


class Placement(NamedTuple):
    """Where an image's pixels lie, with its axes in the core's order."""

    size: Sequence[int]
    spacing: Sequence[float]
    origin: Sequence[float]
    direction: Sequence[Sequence[float]]
    unit: str = ""


class Grid(NamedTuple):
    """Turns indices in the core's order into an image's own coordinates. Results keep it in place of the image."""

    origin: NDArray[np.float64]
    #: A row for each axis.
    steps: NDArray[np.float64]

    @property
    def ndim(self) -> int:
        return len(self.steps)

    def points_of(self, indices: ArrayLike) -> NDArray[np.float64]:
        points: NDArray[np.float64] = self.origin + np.asarray(indices, float) @ self.steps
        return points


class Container:
    """A NumPy array, and the base of the kinds that have a geometry."""

    #: Whether per-axis arguments come in the order x, y, z, the reverse of the array's.
    x_first = False
    lazy = False
    #: In the core's order, as are the axes that are measured by default; none stands for all.
    spacing: tuple[float, ...] | None = None
    axes: tuple[int, ...] = ()
    #: The position of the first pixel.
    origin: tuple[float, ...] = ()
    direction: NDArray[np.float64] | None = None
    #: The kind's own coordinates: "LPS", "RAS", or None if it does not say. The origin and direction here are in LPS.
    frame: str | None = None
    #: Of the spacing, as the core names it. Empty if the kind does not say.
    unit = ""
    #: A warning for when the patient's directions are used, if the image does not tell them.
    orientation_guess = ""
    #: Whether the axes beyond space come first in the array.
    time_first = False
    #: If it was cropped: the part of its grid that exists.
    world: Box | None = None
    #: None if the core is not to warn of what its pixels look like.
    judged: bool | None = True
    #: Warnings for when its own spacing is used.
    spacing_doubts: Sequence[str] = ()

    def __init__(self, array: Any) -> None:
        self.array = array

    def own_spacing(self) -> tuple[float, ...]:
        """Returns the spacing for a call that gives none. Empty means 1."""
        return self.spacing or ()

    def doubts(self, axes: Sequence[int], *, has_spacing: bool, has_axes: bool) -> Sequence[str]:
        """Returns the warnings for a call that measures along these axes."""
        return () if self.direction is None else _core.warnings_of_shear(self.placement(), axes)

    def placement(self) -> Placement:
        """For the kinds that have a geometry. Axes beyond space get directions of their own."""
        assert self.direction is not None
        ndim, (parts, spatial) = self.array.ndim, self.direction.shape
        spatial = min(spatial, ndim)
        others = ndim - spatial
        direction = np.zeros((ndim, parts + others))
        direction[others:, :parts] = self.direction.T[:spatial]
        direction[:others, parts:] = np.eye(others)[::-1]
        if self.time_first:
            direction = np.roll(direction, -others, axis=0)
        return Placement(self.array.shape[::-1], self.own_spacing(), (*self.origin, *[0] * others), direction.tolist())

    def grid(self, spacing: Sequence[float] = ()) -> Grid:
        """Returns where the pixels lie. An image's own geometry counts; an array has only this spacing."""
        ndim = self.array.ndim
        if self.direction is None:
            return Grid(np.zeros(ndim), np.diag(np.broadcast_to(spacing or 1.0, ndim))[:, ::-1])
        _, own, origin, direction, _ = self.placement()
        parts, signs = len(self.origin), RAS if self.frame == "RAS" else 1
        return Grid(np.array(origin[:parts]) * signs, (np.array(direction) * np.array(own)[:, None])[:, :parts] * signs)

    def allocate(self, dtype: np.dtype[Any], shape: tuple[int, ...] | None = None) -> NDArray[Any]:
        """Returns room for a result, in the input's memory order."""
        if self.array.flags.c_contiguous or not any(self.array.strides):
            return np.empty(shape or self.array.shape, dtype)
        return np.empty_like(self.array, dtype, "K", False, shape)

    def wrap(self, result: NDArray[Any]) -> Any:
        """Returns what `allocate` gave as the input's kind."""
        return result

    def move(self, wrapped: Any, start: Sequence[int]) -> None:
        """Moves what `wrap` gave, so that its first pixel lies on this index of the input."""


class Mask(Container):
    """An array of which all but zeros is meant as foreground, whatever it looks like."""

    judged = None


class _Tensor(Container):
    """Taken as its bare array, though it belongs to an image with a spacing."""

    def doubts(self, axes: Sequence[int], *, has_spacing: bool, has_axes: bool) -> Sequence[str]:
        return () if has_spacing else ["a tensor's own spacing is ignored, and distances are in pixels: pass spacing"]


class _Dask(Container):
    lazy = True

    def __init__(self, array: Any, name: str) -> None:
        unmasked(array._meta, name)
        self.array = array


class _Xarray(Container):
    """Taken as its bare array, with a warning for whatever that loses."""

    def __init__(self, image: Any, name: str) -> None:
        if image.chunks is not None:
            warn(f"{name} is a lazy xarray, and is loaded whole: pass {name}.data to keep it lazy")
        self.array = np.asarray(image)
        self.image = image
        self.name = name

    def own_spacing(self) -> tuple[float, ...]:
        coordinates = {
            dim: self.image[dim].values for dim in self.image.dims if dim in getattr(self.image, "coords", ())
        }
        scaled = [
            str(dim)
            for dim, own in coordinates.items()
            if own.dtype.kind in "iuf" and any(abs(np.diff(own.astype(float))) != 1)
        ]
        if scaled:
            warn(
                f"the coordinates of {self.name} along {', '.join(scaled)} are ignored, and distances are in pixels: "
                "pass spacing"
            )
        return ()


def _ends_with_other_axis(minc: Any) -> bool:
    names = getattr(getattr(minc.dataobj, "minc_file", None), "_dim_names", ["xspace"])
    return not names[-1].endswith("space")


class _Nibabel(Container):
    """Its array's axes are i, j and k, and then time and others, which are not measured by default."""

    frame = "RAS"

    def __init__(self, image: Any) -> None:
        self.image = image
        self.array = np.asarray(image.dataobj)
        ndim = self.array.ndim
        affine = image.header.get_best_affine() if image.affine is None else image.affine
        world = np.asarray(affine[:3], float) * RAS[:, None]
        steps = world[:, : min(ndim, 3)]
        lengths = np.linalg.norm(steps, axis=0)
        zooms = [float(zoom) or 1.0 for zoom in image.header.get_zooms()]
        nibabel = sys.modules["nibabel"]
        # MINC stores time before space, and nibabel keeps that order.
        self.time_first = isinstance(image, nibabel.Minc1Image) and ndim == 4 and not _ends_with_other_axis(image)
        self.spacing = ((zooms[0], *lengths.tolist()) if self.time_first else (*lengths.tolist(), *zooms[3:ndim]))[::-1]
        self.axes = (0, 1, 2) if self.time_first else tuple(range(ndim))[-3:]
        is_nifti = isinstance(image, nibabel.Nifti1Pair)
        if is_nifti:
            self.unit = {1: "m", 2: "mm", 3: "um"}.get(int(image.header["xyzt_units"]) % 8, "")
            thick = [axis for axis in range(len(lengths)) if self.array.shape[axis] > 1]
            self.spacing_doubts = _core.warnings_of_spacings(lengths[thick].tolist(), [zooms[axis] for axis in thick])
        if isinstance(image, nibabel.AnalyzeImage) and not (
            is_nifti and (image.header["sform_code"] or image.header["qform_code"])
        ):
            self.orientation_guess = _NO_ORIENTATION
        self.origin = tuple(world[:, 3].tolist())
        self.direction = (steps / np.where(lengths > 0, lengths, 1))[:, ::-1]

    def doubts(self, axes: Sequence[int], *, has_spacing: bool, has_axes: bool) -> Sequence[str]:
        return (
            *super().doubts(axes, has_spacing=has_spacing, has_axes=has_axes),
            *(() if has_spacing else self.spacing_doubts),
        )

    def wrap(self, result: NDArray[Any]) -> Any:
        nibabel = sys.modules["nibabel"]
        if self.time_first:
            # A NIfTI image would take time for its first axis of space.
            return type(self.image)(result, self.image.affine.copy())
        writeable = isinstance(self.image, nibabel.AnalyzeImage) or (
            isinstance(self.image, nibabel.MGHImage) and result.dtype.name in ("uint8", "int16", "int32", "float32")
        )
        if not writeable:
            return nibabel.Nifti1Image(result, self.image.affine, dtype=result.dtype)
        wrapped = type(self.image)(result, self.image.affine, self.image.header)
        if result.dtype.kind != "b":
            wrapped.set_data_dtype(result.dtype)
        if result.dtype != self.array.dtype and isinstance(wrapped, nibabel.Nifti1Pair):
            # A viewer would show a map as labels, or through the window of a mask.
            wrapped.header.set_intent("none")
            wrapped.header["cal_min"] = wrapped.header["cal_max"] = 0
        return wrapped

    def move(self, wrapped: Any, start: Sequence[int]) -> None:
        shift = np.eye(4)
        shift[: min(len(start), 3), 3] = start[::-1][int(self.time_first) :][:3]
        moved = (wrapped.header.get_best_affine() if wrapped.affine is None else wrapped.affine) @ shift
        if isinstance(wrapped, sys.modules["nibabel"].Nifti1Pair):
            qform, qcode = wrapped.get_qform(coded=True)
            wrapped.set_qform(None if qform is None else qform @ shift, int(qcode))
            if wrapped.header["sform_code"] or not qcode:
                wrapped.set_sform(moved, int(wrapped.header["sform_code"]) or "aligned")
        else:
            wrapped.affine[...] = moved
            wrapped.update_header()


class _Image(Container):
    x_first = True
    frame: str | None = "LPS"

    def doubts(self, axes: Sequence[int], *, has_spacing: bool, has_axes: bool) -> Sequence[str]:
        of_time = () if has_axes else _core.warnings_of_fourth_axis(self.array.shape[::-1])
        return (*super().doubts(axes, has_spacing=has_spacing, has_axes=has_axes), *of_time)

    def move(self, wrapped: Any, start: Sequence[int]) -> None:
        wrapped.SetOrigin(np.add(wrapped.GetOrigin(), np.array(start) @ self.grid().steps).tolist())

    def __init__(self, image: Any, name: str, components: int) -> None:
        if components != 1:
            raise TypeError(f"{name} must have scalar pixels, not {components} components (RGB or vector): pick one")
        self.image = image


class _Itk(_Image):
    def __init__(self, image: Any, name: str) -> None:
        itk = sys.modules["itk"]
        super().__init__(image, name, image.GetNumberOfComponentsPerPixel())
        self.array = np.asarray(itk.array_view_from_image(image))
        if image.GetBufferedRegion() != image.GetLargestPossibleRegion():
            raise ValueError(f"{name} holds only part of its largest possible region: update all of it first")
        self.spacing = tuple(image.GetSpacing())
        self.origin = tuple(image.TransformIndexToPhysicalPoint(image.GetBufferedRegion().GetIndex()))
        self.direction = itk.array_from_matrix(image.GetDirection())

    def allocate(self, dtype: np.dtype[Any], shape: tuple[int, ...] | None = None) -> NDArray[Any]:
        # The image owns the pixels, so that it can outlive Python's handle within a pipeline.
        itk = sys.modules["itk"]
        type_of = itk.support.types.itkCType.GetCTypeForDType
        try:
            # ITK 5.2 knows a pixel type only by its scalar class.
            self.result = itk.Image[type_of(dtype) or type_of(dtype.type), self.array.ndim].New()
        except (KeyError, TypeError):
            raise TypeError(f"dtype {dtype} has no itk.Image type in this ITK: use float32") from None
        self.result.CopyInformation(self.image)
        region = itk.ImageRegion[self.array.ndim](self.image.GetBufferedRegion())
        region.SetSize((shape or self.array.shape)[::-1])
        self.result.SetRegions(region)
        self.result.Allocate()
        return np.asarray(itk.array_view_from_image(self.result))

    def wrap(self, result: NDArray[Any]) -> Any:
        return self.result


class _SimpleItk(_Image):
    def __init__(self, image: Any, name: str) -> None:
        super().__init__(image, name, image.GetNumberOfComponentsPerPixel())
        self.array = sys.modules["SimpleITK"].GetArrayViewFromImage(image)
        self.spacing = image.GetSpacing()
        self.origin = image.GetOrigin()
        self.direction = np.reshape(image.GetDirection(), (self.array.ndim, -1))
        if all(image.HasMetaDataKey(code) and image.GetMetaData(code) == "0" for code in ("qform_code", "sform_code")):
            self.orientation_guess = _NO_ORIENTATION

    def wrap(self, result: NDArray[Any]) -> Any:
        wrapped = sys.modules["SimpleITK"].GetImageFromArray(result, isVector=False)
        wrapped.SetSpacing(self.spacing)
        wrapped.SetOrigin(self.origin)
        wrapped.SetDirection(self.image.GetDirection())
        return wrapped


class Vtk(_Image):
    def __init__(self, image: Any, name: str, world: Box | None = None) -> None:
        from vtkmodules.util.numpy_support import vtk_to_numpy

        scalars = image.GetPointData().GetScalars()
        if scalars is None:
            raise ValueError(f"{name} must have point scalars, but this vtkImageData has none")
        super().__init__(image, name, scalars.GetNumberOfComponents())
        # A flat vtkImageData is a 2-D image: it has no edge above and below.
        dimension = 2 if (world[1] if world else image.GetDimensions())[2] == 1 else 3
        self.world = (world[0][:dimension], world[1][:dimension]) if world else None
        self.array = vtk_to_numpy(scalars).reshape(image.GetDimensions()[:dimension][::-1])
        self._place(image)

    def _place(self, image: Any) -> None:
        self.spacing = tuple(abs(step) for step in image.GetSpacing()[: self.array.ndim])
        # Slicer's kind keeps its directions apart from VTK's.
        self.frame = "RAS" if image.IsA("vtkOrientedImageData") else None
        axes = np.reshape(image.GetDirectionMatrix().GetData(), (3, 3)).astype(float)
        if self.frame:
            image.GetDirections(axes)
        else:
            self.orientation_guess = (
                "a vtkImageData does not say which way the patient lies: its coordinates are taken as LPS, as in DICOM"
            )
        origin = image.GetOrigin() + axes @ np.multiply(image.GetExtent()[::2], image.GetSpacing())
        to_lps = RAS if self.frame else np.ones(3)
        self.origin = tuple((to_lps * origin).tolist())
        self.direction = to_lps[:, None] * axes * np.copysign(1, image.GetSpacing())

    def wrap(self, result: NDArray[Any]) -> Any:
        from vtkmodules.util.numpy_support import numpy_to_vtk

        wrapped = self.image.NewInstance()
        wrapped.CopyStructure(self.image)
        if self.frame:
            wrapped.CopyDirections(self.image)
        first, size = self.image.GetExtent()[::2], (*result.shape[::-1], 1)
        wrapped.SetExtent([end for axis in range(3) for end in (first[axis], first[axis] + size[axis] - 1)])
        scalars = numpy_to_vtk(result.reshape(-1))
        own = self.image.GetPointData().GetScalars()
        scalars.SetName((own and own.GetName()) or "Scalars")
        wrapped.GetPointData().SetScalars(scalars)
        return wrapped


class VtkGrid(Vtk):
    """A vtkImageData whose pixels are not read. It needs none, and has three axes even if it is flat."""

    def __init__(self, image: Any, name: str) -> None:
        if min(image.GetDimensions()) < 1:
            raise ValueError(f"{name} is empty: its dimensions are {image.GetDimensions()}")
        self.image = image
        self.array = np.broadcast_to(False, image.GetDimensions()[::-1])
        self._place(image)


def is_instance(value: object, module: str, name: str) -> bool:
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def warn(message: str) -> None:
    """Warns at the line that called this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and (frame.f_globals.get("__package__") or "").partition(".")[0] == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)


def unmasked(array: Any, name: str) -> NDArray[Any]:
    """Returns a plain array, and refuses one with a mask."""
    if is_instance(array, "numpy.ma", "MaskedArray"):
        raise TypeError(
            f"{name} is a masked array, whose mask would be ignored: pass {name}.filled(background), or for Dask "
            f"dask.array.ma.filled({name}, background)"
        )
    return np.asarray(array)


def is_dask(value: object) -> bool:
    """Tells whether the value is a Dask array."""
    return is_instance(value, "dask.array", "Array")


def _loses_spacing(image: Any) -> bool:
    """MONAI's tensors and TorchIO's images have an affine. The tensor in a TorchIO image has only its four axes."""
    affine = getattr(image, "affine", None)
    if affine is None:
        return "torchio" in sys.modules and is_instance(image, "torch", "Tensor") and image.ndim == 4
    try:
        return not np.allclose(np.linalg.norm(np.asarray(affine, float)[..., :-1, :-1], axis=-2), 1)
    except (TypeError, ValueError, IndexError):
        return True


def _recognise(image: Any, name: str) -> Container:
    if isinstance(image, Container):
        return image
    if is_dask(image):
        return _Dask(image, name)
    if is_instance(image, "SimpleITK", "Image"):
        return _SimpleItk(image, name)
    if is_instance(image, "vtkmodules.vtkCommonDataModel", "vtkImageData"):
        return Vtk(image, name)
    # ITK's classes load lazily, so asking the package for one would be slow.
    if any(base.__name__.startswith("itkImageBase") for base in type(image).__mro__):
        return _Itk(image, name)
    if is_instance(image, "nibabel.spatialimages", "SpatialImage"):
        return _Nibabel(image)
    if is_instance(image, "xarray", "DataArray") or is_instance(image, "xarray", "Variable"):
        return _Xarray(image, name)
    return (_Tensor if _loses_spacing(image) else Container)(
        array_of(image) if is_tensor(image) else unmasked(image, name)
    )


def container_of(image: Any, name: str) -> Container:
    """Returns the checked pixels and geometry of the argument called `name`."""
    container = Container(image) if type(image) is np.ndarray else _recognise(image, name)
    array = container.array
    if array.dtype.kind not in "biuf":
        if isinstance(image, str | os.PathLike):
            raise TypeError(f"{name} must be an image or array, not a file's name: read the file first")
        raise TypeError(f"{name} must be an image or array of bool, integer or real dtype, not {array.dtype}")
    if array.ndim == 0:
        raise ValueError(f"{name} must have at least one axis")
    if 0 in array.shape:
        raise ValueError(f"{name} is empty: axis {array.shape.index(0)} has length zero (shape {array.shape})")
    return container
