"""The kinds of mesh, as the core's arrays. A kind is recognised only if its package is loaded already."""

from __future__ import annotations

import os
from typing import Any, NamedTuple

import numpy as np

from ._arguments import Array
from ._containers import is_instance, unmasked

#: ITK's CellGeometryEnum: triangles, quadrilaterals and polygons.
_ITK_POLYGONS = (2, 3, 4)


class Polygons(NamedTuple):
    """Points of three coordinates; their numbers round each polygon; and how many each has, unless all have three."""

    points: Any
    corners: Any
    sizes: Any = ()

    def for_core(self) -> tuple[Array, Array, Array]:
        points, corners, sizes = (
            np.require(own, dtype, ["C", "A"]).reshape(-1)
            for own, dtype in zip(self, (float, np.int64, np.int64), strict=True)
        )
        return points, corners, sizes


def _of_vtk(mesh: Any) -> Polygons:
    from vtkmodules.util.numpy_support import vtk_to_numpy

    points = vtk_to_numpy(mesh.GetPoints().GetData()) if mesh.GetNumberOfPoints() else np.empty((0, 3))
    polygons, strips = (
        (vtk_to_numpy(cells.GetConnectivityArray()), vtk_to_numpy(cells.GetOffsetsArray()))
        for cells in (mesh.GetPolys(), mesh.GetStrips())
    )
    # Every other triangle of a strip runs backwards.
    places = np.arange(len(strips[0])) - np.repeat(strips[1][:-1], np.diff(strips[1]))
    ends = np.flatnonzero(places >= 2)
    odd = places[ends] % 2
    triangles = strips[0][np.column_stack([ends - 2 + odd, ends - 1 - odd, ends])]
    if not len(triangles):
        return Polygons(points, polygons[0], () if (np.diff(polygons[1]) == 3).all() else np.diff(polygons[1]))
    return Polygons(points, np.append(polygons[0], triangles), np.append(np.diff(polygons[1]), [3] * len(triangles)))


def _of_itk(mesh: Any) -> Polygons:
    import itk

    if not mesh.GetNumberOfPoints() or not mesh.GetNumberOfCells():
        return Polygons((), ())
    points = itk.array_from_vector_container(mesh.GetPoints())
    # Each cell is its kind, its size and its points.
    cells = itk.array_from_vector_container(mesh.GetCellsArray()).astype(np.int64)
    if len(cells) % 5 == 0 and (cells.reshape(-1, 5)[:, :2] == (_ITK_POLYGONS[0], 3)).all():
        return _of_arrays(points, cells.reshape(-1, 5)[:, 2:])
    numbers, at, polygons = cells.tolist(), 0, []
    while at < len(numbers):
        end = at + 2 + numbers[at + 1]
        if numbers[at] in _ITK_POLYGONS:
            polygons.append(numbers[at + 2 : end])
        at = end
    return _of_arrays(points, polygons)


def _of_arrays(points: Any, polygons: Any) -> Polygons:
    points = unmasked(points, "points")
    if points.size and (points.dtype.kind not in "iuf" or points.shape[1:] != (3,)):
        raise ValueError(
            f"the mesh's points must be numbers of shape (n, 3), not {points.dtype} of shape {points.shape}"
        )
    if isinstance(polygons, list | tuple) and polygons and all(np.ndim(own) == 1 for own in polygons):
        corners, sizes = np.concatenate(polygons), [len(own) for own in polygons]
    else:
        corners = unmasked(polygons, "triangles")
        if corners.size and (corners.ndim != 2 or corners.shape[1] < 3):
            raise ValueError(f"the mesh's triangles must have shape (n, 3), or more for polygons, not {corners.shape}")
        sizes = [] if not corners.size or corners.shape[1] == 3 else [corners.shape[1]] * len(corners)
    if corners.size and corners.dtype.kind not in "iu":
        raise TypeError(f"the mesh's triangles must be integers, the indices of points, not {corners.dtype}")
    if min(sizes, default=3) < 3:
        raise ValueError(f"the mesh's polygons need three points or more, but one has {min(sizes)}")
    return Polygons(points, corners, sizes)


def polygons_of(mesh: Any) -> Polygons:
    """Returns the surface of any kind of mesh. Its vertices, lines and solids are left out."""
    if isinstance(mesh, Polygons):
        return mesh
    if is_instance(mesh, "vtkmodules.vtkCommonDataModel", "vtkPolyData"):
        return _of_vtk(mesh)
    if any(base.__name__.startswith("itkMesh") for base in type(mesh).__mro__) and hasattr(mesh, "GetCellsArray"):
        return _of_itk(mesh)
    if isinstance(mesh, str | os.PathLike):
        raise TypeError("mesh must be a mesh, not a file's name: read the file first, as with VTK or ITK")
    if isinstance(mesh, tuple | list) and len(mesh) != 2:
        raise TypeError(f"mesh must be the pair (points, triangles), but has {len(mesh)} items")
    if not isinstance(mesh, tuple | list):
        raise TypeError(f"mesh must be (points, triangles), a vtkPolyData or an itk.Mesh, not {type(mesh).__name__}")
    return _of_arrays(*mesh)
