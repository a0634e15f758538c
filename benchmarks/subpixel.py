"""Distances to a grey level and to a mesh, against their peers."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import igl
import itk
import itk_distancetransform as dt
import numpy as np
import pysdf
import skfmm
import vtk
from images import template
from scipy import ndimage
from skimage.measure import marching_cubes
from timing import geometric_mean, header, one_core, race, row
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy

SPACING = (1.37, 0.6836, 0.7422)
#: The peers for meshes answer point by point, and would take minutes. They get every so many rows of the grid.
PEERS_ROWS = 197


def _smoothed(mask: Any) -> Any:
    return ndimage.gaussian_filter(mask.astype(np.float32), 1.5)


def _slope(side: int) -> Any:
    z, y, x = np.indices((side,) * 3, np.float32, sparse=True)
    return 0.5 + (x + np.float32(0.7) * y + np.float32(0.45) * z - side) / side


def _cone(side: int) -> Any:
    return 1 - np.linalg.norm(np.indices((side,) * 3, np.float32) - side / 2, axis=0) / (0.8 * side)


LEVELS: dict[str, Callable[[], Any]] = {
    "smoothed brain": lambda: _smoothed(template("ch2bet") > 0),
    "white matter": lambda: template("ch2bet") / np.float32(201),
    "oblique plane": lambda: _slope(180),
    "plane of 2000x2000": lambda: ndimage.zoom(template("ch2bet")[:181, 18:199, 90] / np.float32(201), 2000 / 181),
}


def _race_level(name: str, image: Any, spacing: tuple[float, ...]) -> float:
    own = itk.image_from_array(image)
    own.SetSpacing(spacing[::-1])
    calls = {
        "ours": partial(dt.level_distance, image, 0.5, spacing=spacing, threads=1),
        "scikit-fmm": partial(skfmm.distance, 0.5 - image.astype(float), dx=spacing),
        "ITK": partial(itk.approximate_signed_distance_map_image_filter, own, inside_value=1, outside_value=0),
    }
    try:
        calls["ITK"]()
    except RuntimeError:
        del calls["ITK"]
    results: dict[str, Any] = {}
    times = race(calls, image.size, results.__setitem__)
    apart = np.abs(results["ours"] - results["scikit-fmm"]).mean()
    assert apart < max(spacing) / 2
    ratios = [times[peer] / times["ours"] if peer in times else "throws" for peer in ("scikit-fmm", "ITK")]
    row(name, "1" if max(spacing) == 1 else "real", times["ours"], times["scikit-fmm"], times.get("ITK", ""), *ratios)
    return times["scikit-fmm"] / times["ours"]


def _by_vtk(points: Any, triangles: Any, places: Any) -> Any:
    mesh, cells = vtk.vtkPolyData(), vtk.vtkCellArray()
    mesh.SetPoints(vtk.vtkPoints())
    mesh.GetPoints().SetData(numpy_to_vtk(points))
    cells.SetData(3, numpy_to_vtkIdTypeArray(triangles.ravel(), deep=True))
    mesh.SetPolys(cells)
    function, values = vtk.vtkImplicitPolyDataDistance(), vtk.vtkDoubleArray()
    function.SetInput(mesh)
    function.FunctionValue(numpy_to_vtk(places), values)
    return vtk_to_numpy(values)


MESH_PEERS: dict[str, Callable[[Any, Any, Any], Any]] = {
    "pysdf": lambda points, triangles, places: pysdf.SDF(points, triangles)(places, n_threads=1),
    "libigl": lambda points, triangles, places: igl.signed_distance(places, points, triangles)[0],
    "VTK": _by_vtk,
}


def _race_mesh(name: str, points: Any, triangles: Any, shape: tuple[int, ...], spacing: tuple[float, ...]) -> None:
    points, triangles = np.ascontiguousarray(points, float), np.ascontiguousarray(triangles, np.int64)
    ours = partial(dt.mesh_distance, (points, triangles), shape=shape, spacing=spacing, threads=1)
    rows = np.arange(np.prod(shape)).reshape(-1, shape[-1])[::PEERS_ROWS].ravel()
    places = np.column_stack(np.unravel_index(rows, shape)) * np.array(spacing, float)
    own = race({"ours": ours}, int(np.prod(shape)))["ours"]
    peers = []
    for peer, call in MESH_PEERS.items():
        # Building its tree is spread over the whole grid.
        calls = {"tree": partial(call, points, triangles, places[:2]), peer: partial(call, points, triangles, places)}
        times = race(calls, 200_000)
        peers.append(200_000 * ((times[peer] - times["tree"]) / len(places) + times["tree"] / np.prod(shape)))
    exact = np.sqrt(igl.point_mesh_squared_distance(places, points, triangles)[0])
    errors = (np.abs(ours().ravel()[rows]) - exact) / max(spacing)
    assert errors.min() > -1e-4
    row(name, len(triangles), own, *peers, min(peers) / own, errors.max())


def subpixel() -> None:
    images = {name: make() for name, make in LEVELS.items()}
    brain = images["smoothed brain"]
    points, triangles = marching_cubes(brain, 0.5)[:2]
    with one_core():
        header("Level", "Spacing", "Ours", "scikit-fmm", "ITK", "Times scikit-fmm", "Times ITK")
        ratios = [
            _race_level(name, image, spacing[-image.ndim :])
            for name, image in images.items()
            for spacing in ((1.0,) * 3, SPACING)
        ]
        row("geometric mean", *[""] * 4, geometric_mean(ratios), "")

        header("Mesh", "Triangles", "Ours", *MESH_PEERS, "Times the fastest", "Largest error, in pixels")
        _race_mesh("brain, on its own grid", points, triangles, brain.shape, (1, 1, 1))
        _race_mesh("brain, on another grid", points, triangles, (132, 317, 244), SPACING)
        _race_mesh("brain, cut by the grid", points - (60, 0, 0), triangles, (90, 217, 181), (1, 1, 1))
        corners = np.array([(20.3, 25, 30), (160, 40.7, 20), (80, 200, 40.2), (95, 90, 165.5)])
        _race_mesh("tetrahedron", corners, [(0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3)], brain.shape, (1, 1, 1))

    def timed(image: Any, threads: int) -> Any:
        points, triangles = marching_cubes(image, 0.5)[:2]
        calls = {
            "level": partial(dt.level_distance, image, threads=threads),
            "mesh": partial(dt.mesh_distance, (points + 0.37, triangles), image, threads=threads),
        }
        return np.array(list(race(calls, image.size).values()))

    header("Scaling", "Level", "Mesh")
    row("Two threads on the brain, times as fast", *timed(brain, 1) / timed(brain, 2))
    row("Ten times the voxels, cost of each", *timed(_cone(323), 1) / timed(_cone(150), 1))
