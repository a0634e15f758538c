"""The command `geodesic`, and `margin --avoiding`. The array functions are tested against their definitions."""

from pathlib import Path

import itk_distancetransform as dt
import nrrd
import numpy as np
import pytest
import SimpleITK as sitk
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from scipy import ndimage
from segmentations import read_segmentation, write_segmentation

pytestmark = pytest.mark.filterwarnings("ignore:Some pixels were not reached")
SPACING = (1.5, 0.8, 0.7)
RAS = {"space": "left-posterior-superior", "space directions": np.diag([-1.0, -1, 1])}


def save(name, array):
    image = sitk.GetImageFromArray(array)
    image.SetSpacing(SPACING[::-1])
    sitk.WriteImage(image, name)


def load(name):
    return sitk.GetArrayFromImage(sitk.ReadImage(name))


@pytest.fixture
def images(run):
    rng, shape = np.random.default_rng(0), (240, 70, 80)
    seeds = rng.choice(3, shape, p=(0.9996, 0.0002, 0.0002)).astype(np.uint8)
    within = (ndimage.gaussian_filter(rng.standard_normal(shape), 2) > -0.03).astype(np.uint8)
    cost = rng.uniform(0.7, 2, shape).astype(np.float32)
    for name, array in (("seeds", seeds), ("within", within), ("walls", 1 - within), ("cost", cost)):
        save(f"{name}.mha", array)
    return seeds, within, cost


def test_a_map_its_labels_and_a_preview(run, images):
    seeds, within, _ = images
    run(
        "geodesic",
        "seeds.mha",
        "out.nrrd",
        "--within",
        "within.mha",
        "--label-output",
        "labels.mha",
        "--preview",
        "p.png",
    )
    assert_array_equal(load("out.nrrd"), dt.geodesic_distance(seeds, within=within, spacing=SPACING))
    assert_array_equal(load("labels.mha"), dt.geodesic_label(seeds, within=within, spacing=SPACING))
    assert len(Image.open("p.png").convert("RGB").getcolors(1 << 24)) > 20
    assert "from NIfTI as 0" in run("geodesic", "seeds.mha", "out.nii", "--within", "within.mha").stderr


def test_in_slabs(run, images):
    seeds, within, cost = images
    limits = ["--max-distance", 6, "--memory", "90MB", "--threads", 1]
    files = ["--within", "within.mha", "--cost", "cost.mha", "--label-output", "labels.mha"]
    run("geodesic", "seeds.mha", "out.nii", *files, *limits, fails="in pieces")
    run("geodesic", "seeds.mha", "out.mha", *files, *limits)
    options = {"within": within, "cost": cost, "spacing": SPACING, "max_distance": 6}
    assert_allclose(load("out.mha"), dt.geodesic_distance(seeds, **options), 2e-6)
    assert_array_equal(load("labels.mha"), dt.geodesic_label(seeds, **options))
    run("margin", "seeds.mha", "out.mha", "--grow", 5, "--avoiding", "walls.mha", *limits[2:])
    assert_array_equal(load("out.mha"), dt.grow(seeds, 5, avoiding=1 - within, spacing=SPACING))


@pytest.mark.parametrize("overlap", [[], ["--overlap", "allow"]])
def test_a_cropped_segmentation_takes_in_the_other_image(run, overlap):
    seeds, walls = np.zeros((2, 20, 21, 22), np.uint8)
    seeds[8:10, 9, 10], walls[12, 7:12] = 1, 1
    write_segmentation("in.seg.nrrd", [seeds[8:10, 9:10, 10:11]], {"A": (0, 1)}, (8, 9, 10))
    nrrd.write("walls.nrrd", walls, RAS)
    nrrd.write("free.nrrd", 1 - walls, RAS)
    run("geodesic", "in.seg.nrrd", "out.nrrd", "--within", "free.nrrd")
    assert_allclose(nrrd.read("out.nrrd")[0], dt.geodesic_distance(seeds, within=1 - walls), 1e-6)
    run("margin", "in.seg.nrrd", "out.seg.nrrd", "--grow", 7.1, "--avoiding", "walls.nrrd", *overlap)
    assert read_segmentation("out.seg.nrrd")["A"] == set(map(tuple, np.argwhere(dt.grow(seeds, 7.1, avoiding=walls))))


def test_bad_input(run):
    seeds = np.zeros((3, 4, 5), np.uint8)
    save("none.mha", seeds)
    save("other.mha", seeds[1:])
    save("negative.mha", seeds - np.float32(1))
    assert "no seed" in run("geodesic", "none.mha", "out.mha").stderr
    run("geodesic", "none.mha", "new.mha", "--within", "other.mha", fails="differ")
    run("geodesic", "none.mha", "new.mha", "--cost", "negative.mha", "--label-output", "labels.mha", fails="negative")
    run("geodesic", "none.mha", "new.mha", "--label-output", "new.mha", fails="new.mha")
    run("geodesic", "none.mha", "new.mha", "--label-output", "none.mha", fails="none.mha")
    run("margin", "none.mha", "new.mha", "--shrink", 1, "--avoiding", "none.mha", fails="Only growing")
    assert not Path("new.mha").exists()
    assert not Path("labels.mha").exists()


@pytest.mark.parametrize("options", [[], ["--overlap", "allow"], ["--pad"]])
def test_a_wall_across_the_whole_scan_has_no_end_to_go_round(run, options):
    walls = np.zeros((12, 4, 4), np.uint8)
    walls[6] = 1
    nrrd.write("walls.nrrd", walls, RAS)
    write_segmentation("in.seg.nrrd", [np.ones((1, 1, 1))], {"A": (0, 1)}, (4, 2, 2))
    run("margin", "in.seg.nrrd", "out.seg.nrrd", "--grow", 9, "--avoiding", "walls.nrrd", *options)
    assert max(x for x, _, _ in read_segmentation("out.seg.nrrd")["A"]) == 5
