"""Distances to a level and to a mesh: against true shapes and VTK, and on each kind of image and mesh."""

import dask.array as da
import itk
import itk_distancetransform as dt
import nibabel
import numpy as np
import pytest
import SimpleITK as sitk
import vtk
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from scipy.spatial.transform import Rotation
from skimage.measure import marching_cubes
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy

CORNERS = np.indices((2, 2, 2)).reshape(3, -1).T * 2.0 - 1
SQUARES = np.array([(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)])
TRIANGLES = SQUARES[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)


def to_cube(places):
    beyond = np.abs(places) - 1
    return np.linalg.norm(beyond.clip(0), axis=-1) + beyond.max(-1).clip(None, 0)


def assert_bound(result, exact, pixel):
    errors = (np.abs(result) - np.abs(exact)) / pixel
    assert errors.min() > -1e-4
    assert errors[np.abs(exact) < 2 * pixel].max() < 1e-4
    assert errors.max() < 1 / 6
    assert_array_equal((np.asarray(result) < 0)[abs(exact) > 1e-4], (exact < 0)[abs(exact) > 1e-4])


def poly_data(points, polygons):
    mesh, cells = vtk.vtkPolyData(), vtk.vtkCellArray()
    mesh.SetPoints(vtk.vtkPoints())
    mesh.GetPoints().SetData(numpy_to_vtk(np.array(points, float), deep=True))
    for polygon in polygons:
        cells.InsertNextCell(len(polygon), list(map(int, polygon)))
    mesh.SetPolys(cells)
    return mesh


@pytest.mark.parametrize("spacing", [(1, 1, 1), (1.37, 0.68, 0.74)])
@pytest.mark.parametrize("ring", [0, 18], ids=["sphere", "torus"])
def test_true_shapes(ring, spacing):
    z, y, x = np.indices(np.int_(64 / np.array(spacing))) * np.reshape(spacing, (3, 1, 1, 1)) - 31.3
    true = np.hypot(np.hypot(x, y) - ring, z) - (8 if ring else 20)
    level = dt.level_distance(true, 0, inside="below", spacing=spacing)
    mesh = dt.mesh_distance(marching_cubes(true, 0, spacing=spacing)[:2], true, spacing=spacing)
    for result in (level, mesh):
        assert np.abs(result - true).mean() < 0.02 * max(spacing)


def test_a_bumpy_mesh_on_another_grid_equals_vtk():
    field = np.pad(ndimage.gaussian_filter(np.random.default_rng(0).standard_normal((24,) * 3), 2), 1)
    points, triangles = marching_cubes(field, 0.06)[:2]
    function, exact = vtk.vtkImplicitPolyDataDistance(), vtk.vtkDoubleArray()
    function.SetInput(poly_data(points, triangles))
    function.FunctionValue(numpy_to_vtk(np.argwhere(np.ones((30, 38, 36))) * (1.3, 0.9, 1) - 6.2, deep=True), exact)
    result = dt.mesh_distance((points, triangles), shape=(30, 38, 36), spacing=(1.3, 0.9, 1), origin=-6.2)
    assert_bound(np.abs(result).ravel(), np.abs(vtk_to_numpy(exact)), 1.3)


def test_smoothed_anatomy_keeps_the_bound(templates):
    mask = np.asarray(nibabel.load(templates / "aal.nii.gz").dataobj) == 37
    mask = np.pad(mask[ndimage.find_objects(np.uint8(mask))[0]], 8)
    smoother = vtk.vtkWindowedSincPolyDataFilter()
    smoother.SetInputData(poly_data(*marching_cubes(mask, 0.5)[:2]))
    smoother.Update()
    function, exact = vtk.vtkImplicitPolyDataDistance(), vtk.vtkDoubleArray()
    function.SetInput(smoother.GetOutput())
    function.FunctionValue(numpy_to_vtk(np.argwhere(mask | True) * 1.0, deep=True), exact)
    assert_bound(np.abs(dt.mesh_distance(smoother.GetOutput(), mask)).ravel(), np.abs(vtk_to_numpy(exact)), 1)


def test_a_level_set_gets_its_spacing_everywhere():
    rows = np.tile(np.arange(8) - 2.3, (3, 1))
    assert_allclose(dt.level_distance(rows, 0, inside="below", spacing=2), 2 * rows, atol=1e-6)


def test_a_stored_value_is_at_its_own_level():
    assert_allclose(dt.level_distance(np.float32([0, 0.7, 0.7, 0.7, 0]), 0.7), [1, 0, -1, 0, 1], atol=1e-6)


def test_sides_frames_and_chunks():
    series = ndimage.gaussian_filter(np.random.default_rng(1).standard_normal((2, 20, 24, 22)), 1)
    result = dt.level_distance(series, 0.1, axes=(1, 2, 3), max_distance=3)
    assert_array_equal(result, [dt.level_distance(frame, 0.1, max_distance=3) for frame in series])
    assert_array_equal(-result, dt.level_distance(series, 0.1, inside="below", axes=(1, 2, 3), max_distance=3))
    chunks = da.from_array(series, (1, 9, 8, 22))
    assert_allclose(dt.level_distance(chunks, 0.1, axes=(1, 2, 3), max_distance=3), result, atol=1e-6)
    with pytest.raises(ValueError, match="three axes"):
        dt.level_distance(series, 0.1)


def test_what_has_no_surface_is_infinite():
    with pytest.warns(UserWarning, match="Nothing crosses the level -1"):
        assert np.isneginf(dt.level_distance(np.zeros((3, 3)), -1)).all()
    assert_allclose(dt.level_distance(np.zeros(3), -1, edge="background"), [-0.5, -1.5, -0.5])
    for empty in (([], []), (CORNERS, np.empty((0, 3), int)), vtk.vtkPolyData()):
        with pytest.warns(UserWarning, match="empty"):
            assert np.isposinf(dt.mesh_distance(empty, shape=(2, 2, 2))).all()


def test_a_flipped_top_and_doubled_faces():
    flipped = np.concatenate([TRIANGLES[:10], TRIANGLES[10:, ::-1]])
    assert dt.mesh_distance((CORNERS, flipped), shape=(1, 1, 1), origin=(0.2, 0.1, 2)) == pytest.approx(1)
    doubled = np.tile(TRIANGLES, (2, 1))
    assert dt.mesh_distance((CORNERS, doubled), shape=(1, 1, 1), origin=(0.2, 0.1, 0.5)) == pytest.approx(-0.5)


def itk_mesh():
    mesh = itk.Mesh[itk.F, 3].New()
    mesh.SetPoints(itk.vector_container_from_array(np.float32(CORNERS).ravel()))
    mesh.SetCellsArray(itk.vector_container_from_array(np.uint64(SQUARES).ravel()), 3)
    return mesh


def strips():
    stripper = vtk.vtkStripper()
    stripper.SetInputData(poly_data(CORNERS, TRIANGLES))
    stripper.Update()
    return stripper.GetOutput()


@pytest.mark.parametrize(
    "make",
    [
        lambda: (CORNERS, TRIANGLES),
        lambda: (np.float32(CORNERS), np.uint8(SQUARES)),
        lambda: (CORNERS.tolist(), [*SQUARES[:3].tolist(), *TRIANGLES[6:].tolist()]),
        lambda: poly_data(CORNERS, SQUARES),
        strips,
        itk_mesh,
    ],
)
def test_each_kind_of_mesh(make):
    result = dt.mesh_distance(make(), shape=(17, 21, 30), spacing=(0.25, 0.2, 0.15), origin=(-2, -2.1, -1.5))
    places = np.moveaxis(np.indices(result.shape), 0, -1) * (0.25, 0.2, 0.15) - (2, 2.1, 1.5)
    assert result.flags.c_contiguous
    assert_bound(result, to_cube(places), 0.25)


def test_each_kind_of_image_has_its_own_space():
    spacing, origin, size = (0.25, 0.2, 0.15), (4.0, 5.0, 7.0), (17, 21, 30)
    turn = Rotation.from_rotvec((0.3, -0.5, 0.9)).as_matrix() * (1, -1, 1)
    places = np.moveaxis(np.indices(size), 0, -1) * spacing @ turn.T + origin
    mesh, exact = (CORNERS + places[9, 9, 12], TRIANGLES), to_cube(places - places[9, 9, 12])

    affine = nibabel.affines.from_matvec(turn * spacing, origin)
    assert_bound(dt.mesh_distance(mesh, nibabel.Nifti1Image(np.zeros(size), affine)).get_fdata(), exact, 0.25)
    simple, own, grid = sitk.Image(size, sitk.sitkUInt8), itk.image_from_array(np.zeros(size[::-1])), vtk.vtkImageData()
    for image in (simple, own, grid):
        image.SetSpacing(spacing)
        image.SetOrigin(origin)
    simple.SetDirection(turn.ravel())
    own.SetDirection(turn)
    grid.SetDirectionMatrix(turn.ravel())
    grid.SetDimensions(size)
    assert_bound(sitk.GetArrayFromImage(dt.mesh_distance(mesh, simple)).T, exact, 0.25)
    assert_bound(itk.array_from_image(dt.mesh_distance(mesh, like=own)).T, exact, 0.25)
    assert_bound(vtk_to_numpy(dt.mesh_distance(mesh, grid).GetPointData().GetScalars()), exact.T.ravel(), 0.25)


def test_doubtful_meshes_are_told():
    with pytest.warns(UserWarning, match="units.*RAS.*LPS.*negated"):
        dt.mesh_distance((CORNERS - (55, 55, -5), TRIANGLES), shape=(9, 9, 9), origin=(50, 50, 0))
    with pytest.warns(UserWarning, match="1 hole.*signed"):
        dt.mesh_distance((CORNERS, TRIANGLES[1:]), shape=(3, 3, 3))


@pytest.mark.parametrize(
    ("mesh", "options", "cause"),
    [
        ((CORNERS, TRIANGLES + 1), {"shape": (2, 2, 2)}, "out of range"),
        ((CORNERS * np.nan, TRIANGLES), {"shape": (2, 2, 2)}, "NaN"),
        ((CORNERS, TRIANGLES * 1.0), {"shape": (2, 2, 2)}, "integers"),
        ((CORNERS[:, :2], TRIANGLES), {"shape": (2, 2, 2)}, "shape"),
        ((CORNERS, TRIANGLES[:, :2]), {"shape": (2, 2, 2)}, "shape"),
        ("mesh.stl", {"shape": (2, 2, 2)}, "file"),
        ((CORNERS, TRIANGLES), {"shape": (2, 2)}, "three axes"),
        ((CORNERS, TRIANGLES), {"shape": (2, 0, 2)}, "positive"),
        ((CORNERS, TRIANGLES), {}, "needs a grid"),
    ],
)
def test_bad_meshes_and_grids_are_refused(mesh, options, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        dt.mesh_distance(mesh, **options)
