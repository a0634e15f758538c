"""The table of cases through the array functions, on each kind of image, and through the command line."""

import csv
import inspect
import warnings

import dask.array as da
import itk
import itk_distancetransform as dt
import nibabel
import nrrd
import numpy as np
import pytest
import SimpleITK as sitk
from cases import MAPS, Picture, cases_for, check, rows_of
from itk_distancetransform._calls import OPERATIONS
from segmentations import read_segmentation, write_segmentation


def check_function(case, image_of, pixels_of, **options):
    images = [image_of(own) for own in case.inputs]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        result = getattr(dt, case.operation)(*images, **case.options, **options)
        result = rows_of(result) if isinstance(result, dict) else pixels_of(result)
    check(case, result, [str(own.message) for own in caught if own.category is UserWarning])


def simple_image(picture):
    image = sitk.GetImageFromArray(picture.pixels)
    image.SetSpacing(picture.spacing[::-1])
    image.SetDirection(picture.direction.ravel())
    return image


def itk_image(picture):
    image = itk.image_from_array(picture.pixels)
    image.SetSpacing([float(step) for step in picture.spacing[::-1]])
    image.SetDirection(picture.direction)
    return image


def nifti(picture):
    image = nibabel.Nifti1Image(picture.pixels.T, picture.affine)
    image.header.set_xyzt_units({"um": "micron"}.get(picture.unit, "mm"))
    return image


@cases_for(*MAPS, "surface_distances")
def test_arrays(case):
    check_function(case, lambda own: own.pixels, np.asarray, spacing=case.inputs[0].spacing)


@cases_for(*MAPS)
def test_dask(case):
    check_function(case, lambda own: da.from_array(own.pixels, (3, 5, 6)), np.asarray, spacing=case.inputs[0].spacing)


@cases_for(*MAPS, "surface_distances", "lean")
def test_simple_itk(case):
    check_function(case, simple_image, sitk.GetArrayFromImage)


@cases_for(*MAPS, "surface_distances", "lean")
def test_itk_images(case):
    check_function(case, itk_image, itk.array_from_image)


@cases_for(*MAPS, "surface_distances", "lean", "unit")
def test_nibabel(case):
    check_function(case, nifti, lambda image: np.asarray(image.dataobj).T)


def save(name, own):
    if isinstance(own, Picture):
        nibabel.save(nifti(own), f"{name}.nii")
        return f"{name}.nii"
    segments = {key: (0 if own.in_one_layer else number, number + 1) for number, key in enumerate(own.masks)}
    layers = [layer[own.box].T for layer in own.layers]
    write_segmentation(f"{name}.seg.nrrd", layers, segments, [side.start for side in own.box[::-1]])
    return f"{name}.seg.nrrd"


def flags_of(case):
    for name, value in case.options.items():
        if name == "regions":
            for region, labels in value.items():
                yield f"--region={region}={','.join(map(str, labels))}"
        elif name == "binary":
            yield "--binary"
        else:
            yield f"--{case.operation if name == 'distance' else name.replace('_', '-')}={value}"


COMMANDS = {
    "distance": "distance",
    "signed_distance": "signed",
    "label_distance": "labels",
    "nearest_label": "voronoi",
    "local_thickness": "thickness",
    "grow": "margin",
    "geodesic_distance": "geodesic",
    "level_distance": "level",
    "surface_distances": "compare",
}


@cases_for(*COMMANDS, "lean", "unit", "segments", "binary")
def test_the_command_line(run, case):
    scores, segments = case.operation == "surface_distances", isinstance(case.expected, dict)
    output = "out.csv" if scores else "out.seg.nrrd" if segments else "out.nrrd"
    inputs = [save(f"in{number}", own) for number, own in enumerate(case.inputs)]
    done = run(COMMANDS[case.operation], *inputs, output, *flags_of(case))
    if scores:
        with open(output) as table:
            result = [(float(row["dice"]), float(row["hausdorff"])) for row in csv.DictReader(table)]
    elif segments:
        result = {name: len(voxels) for name, voxels in read_segmentation(output).items()}
    else:
        result = nrrd.read(output, index_order="C")[0]
    check(case, result, done.stderr.splitlines())


@pytest.mark.parametrize("operation", [own for own in OPERATIONS if own.name != "margin"], ids=lambda own: own.name)
def test_a_functions_defaults_are_the_catalogs(operation):
    signature = inspect.signature(getattr(dt, operation.name)).parameters
    assert ("max_distance" in signature) == operation.takes_max_distance
    for name, _, choices, initial in operation.parameters:
        assert signature[name].default == (choices[0] if choices else None if np.isnan(initial) else initial)
