"""The command `margin` with uneven distances, and on Slicer's cropped segmentations."""

import itk_distancetransform as dt
import nibabel
import numpy as np
import pytest
import SimpleITK as sitk
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from segmentations import read_segmentation, write_segmentation

AFFINE = nibabel.affines.from_matvec(np.diag([1, 0.5, 2]), [10, -20, 30])
LABELS = np.zeros((20, 30, 12), np.uint8)
LABELS[1:8, 9:20, 3:8], LABELS[10:15, 12:28, 5:11], LABELS[17, 3, 3] = 1, 2, 3
IMAGE = nibabel.Nifti1Image(LABELS, AFFINE)
BODY = np.indices(LABELS.shape).sum(axis=0) % 5 > 0
DIRECTIONS = dt.Directions(left=3, right=1, anterior=2.7, posterior=0, superior=4, inferior=5)
BY_PATIENT = "L=3,R=1,A=2.7,P=0,S=4,I=5"
CORONAL = [[0, -1], [2, 1], [1, -1]]


@pytest.fixture(autouse=True)
def files(run):
    IMAGE.to_filename("in.nii")
    nibabel.Nifti1Image(BODY.astype(np.uint8), AFFINE).as_reoriented(CORONAL).to_filename("body.nii")


def expect(name, expected):
    found = nibabel.as_closest_canonical(nibabel.load(name))
    assert_array_equal(found.dataobj, expected.dataobj)
    assert_allclose(found.affine, expected.affine)


@pytest.mark.parametrize(
    ("arguments", "function", "distance", "options"),
    [
        ("--grow 2/1,3,0/5", dt.grow, [(2, 1), 3, (0, 5)], {}),
        ("--grow 2 --grow 1 --grow 4", dt.grow, (2, 1, 4), {}),
        ("--shrink 2,P=0.5", dt.shrink, dt.Directions(2, 2, 2, 0.5, 2, 2), {}),
        ("--grow 1:1 --grow 2:3,3,5", dt.grow, {1: 1, 2: (3, 3, 5)}, {}),
        (f"--grow 2 --grow 3:{BY_PATIENT}", dt.grow, {1: 2, 2: 2, 3: DIRECTIONS}, {}),
        ("--hollow 2 --label 2 --keep-others", dt.hollow, {2: 2}, {}),
        ("--grow 4 --within body.nii", dt.grow, 4, {"within": BODY}),
        ("--grow 4 --pad", dt.grow, 4, {"pad": True}),
        ("--close 4 --pad", dt.close, 4, {"pad": True}),
    ],
)
def test_options_equal_python(run, arguments, function, distance, options):
    assert run("margin", "in.nii", "out.nii", *arguments.split()).stderr == ""
    expect("out.nii", function(IMAGE, distance, **options))


@pytest.mark.parametrize("orientation", [[[0, 1], [1, 1], [2, 1]], [[0, -1], [1, -1], [2, 1]], CORONAL])
@pytest.mark.parametrize("name", ["turned.nii.gz", "turned.nrrd", "turned.mha"])
def test_each_orientation_grows_towards_the_same_anatomy(run, orientation, name):
    IMAGE.as_reoriented(orientation).to_filename("turned.nii")
    sitk.WriteImage(sitk.ReadImage("turned.nii"), name)
    report = run("margin", name, "out.nii", "--grow", BY_PATIENT, "--pad").stdout
    assert "achieves L=3,R=1,A=2.5,P=0,S=4,I=4." in report
    expected = dt.grow(IMAGE, DIRECTIONS, pad=True)
    found = nibabel.as_closest_canonical(nibabel.load("out.nii"))
    # Ties between labels follow the order of the axes.
    assert_array_equal(np.asarray(found.dataobj) != 0, np.asarray(expected.dataobj) != 0)
    assert_allclose(found.affine, expected.affine, atol=1e-6)


def test_slabs_give_the_same(run):
    labels = np.random.default_rng(0).choice(3, (200, 200, 90), p=(0.998, 0.001, 0.001)).astype(np.uint8)
    nibabel.Nifti1Image(labels, AFFINE).to_filename("large.nii")
    nibabel.Nifti1Image((np.indices(labels.shape).sum(axis=0) % 7).astype(np.uint8), AFFINE).to_filename("mask.nii")
    arguments = ("--grow", f"1:{BY_PATIENT}", "--grow", "2:2", "--within", "mask.nii", "--threads", 1)
    run("margin", "large.nii", "whole.mha", *arguments)
    run("margin", "large.nii", "slabs.mha", *arguments, "--memory", "90MB")
    assert_array_equal(*(sitk.GetArrayFromImage(sitk.ReadImage(name)) for name in ("whole.mha", "slabs.mha")))
    run("margin", "large.nii", "slabs.mha", *arguments, "--memory", "90MB", "--pad", fails="--pad must see all")


def test_it_tells_what_it_did(run):
    done = run("margin", "in.nii", "out.nii", "--grow", 0.4, "--label", 1)
    assert "0.4 is below the spacing on every axis" in done.stderr
    assert "achieves 0,0,0 by axis. All other labels were erased" in done.stdout
    assert (
        "superior, inferior, so 0 was taken" in run("margin", "in.nii", "out.nii", "--grow", "L=1,R=1,A=1,P=1").stderr
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("in.nii out.nii --grow L=1,X=2", "needs a distance"),
        ("in.nii out.nii --grow L=1,L=2", "needs a distance"),
        ("in.nii out.nii --grow five", "needs a distance"),
        ("in.nii out.nii --grow 5,P=-1", "posterior distance"),
        ("in.nii out.nii --grow 7:1", "There are: 1, 2, 3"),
        ("in.nii out.nii --grow 1 --keep-others", "--label"),
        ("in.nii out.nii --grow 1:2 --label 2", "would erase"),
        ("in.nii body.nii --grow 1 --within body.nii", "overwrite"),
        ("in.nii out.nii --grow 1 --within flat.png", "geometries differ"),
        ("in.nii out.nii --grow 1e5 --pad", "memory"),
        ("flat.png out.png --grow 1,P=2", "which way the patient lies"),
    ],
)
def test_bad_input(run, arguments, cause):
    Image.fromarray(LABELS[..., 5]).save("flat.png")
    run("margin", *arguments.split(), fails=cause)


@pytest.mark.parametrize(
    ("size", "start", "reference", "arguments", "count"),
    [
        ((2, 2, 2), (5, 5, 5), None, "--grow 1", 32),
        ((2, 2, 1), (5, 5, 5), None, "--grow 1", 20),
        ((10, 10, 10), (5, 5, 5), None, "--grow 3", 3336),
        ((10, 10, 10), (5, 5, 5), None, "--shrink 2", 216),
        ((10, 10, 10), (5, 5, 5), None, "--close 2", 1000),
        ((10, 10, 10), (5, 5, 0), (30, 30, 30), "--shrink 2", 6 * 6 * 8),
        ((2, 2, 2), (5, 5, 0), (30, 30, 30), "--grow 1", 28),
        ((2, 2, 2), (5, 5, 0), (30, 30, 30), "--grow 1 --pad", 32),
    ],
)
def test_a_segmentation_ends_with_its_scan_not_with_its_file(run, size, start, reference, arguments, count):
    write_segmentation("in.seg.nrrd", np.ones((1, *size)), {"Tumor": (0, 1)}, start, reference)
    run("margin", "in.seg.nrrd", "out.seg.nrrd", *arguments.split())
    before, after = (read_segmentation(name)["Tumor"] for name in ("in.seg.nrrd", "out.seg.nrrd"))
    assert len(after) == count
    assert before <= after or after <= before


def test_segments_by_name_within_another_segmentation(run):
    write_segmentation("in.seg.nrrd", np.ones((2, 2, 2, 2)), {"Tumor": (0, 1), "Liver": (1, 1)}, (5, 5, 5))
    write_segmentation("body.seg.nrrd", np.ones((1, 9, 9, 9)), {"Body": (0, 1)}, (0, 0, 5))
    run("margin", "in.seg.nrrd", "out.seg.nrrd", "--grow", "Liver:1", "--within", "body.seg.nrrd")
    assert {name: len(voxels) for name, voxels in read_segmentation("out.seg.nrrd").items()} == {
        "Tumor": 8,
        "Liver": 28,
    }
