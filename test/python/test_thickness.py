"""Local thickness against painting every ball, and the skeleton of each label."""

from pathlib import Path

import dask.array as da
import itk_distancetransform as dt
import numpy as np
import pytest
import SimpleITK as sitk
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage


def painted(labels, radius_to, of, spacing, edge, axes, max_distance):
    """The definition, from the offsets between all pairs of pixels."""
    measured = np.isin(range(labels.ndim), range(labels.ndim) if axes is None else axes)
    inset = 0.5 if radius_to == "faces" else 0
    points = np.indices(labels.shape).reshape(labels.ndim, -1).T
    values = labels.ravel()
    steps = np.abs(points[:, None] - points)
    apart = np.where(steps[..., ~measured].any(axis=-1), np.inf, 0)
    to_other = np.linalg.norm(np.maximum(steps - inset, 0) * spacing, axis=-1) + apart
    radii = np.where(values[:, None] != values, to_other, np.inf).min(axis=1)
    if edge == "background" and of == "foreground":
        to_edge = (np.minimum(points + 1, labels.shape - points) - inset) * spacing
        radii = np.minimum(radii, to_edge[:, measured].min(axis=1))
    radii = np.where((values != 0) == (of == "foreground"), np.minimum(radii, max_distance or np.inf), 0)
    covers = np.linalg.norm(steps * spacing, axis=-1) + apart < radii * (1 - 1e-6)
    return np.where(covers, 2 * radii, 0).max(axis=1).reshape(labels.shape)


def random_case(seed):
    rng = np.random.default_rng(seed)
    ndim = seed % 4 + 1
    shape = rng.integers((60, 14, 6, 3)[ndim - 1], (120, 26, 11, 7)[ndim - 1], ndim)
    field = ndimage.gaussian_filter(rng.standard_normal(shape), 2)
    labels = np.array([0, 3, -2], np.int16)[np.digitize(field, np.quantile(field, [0.3, 0.85]))]
    options = {
        "radius_to": str(rng.choice(["centers", "faces"])),
        "of": str(rng.choice(["foreground", "foreground", "background"])),
        "spacing": rng.choice([0.8, 0.9, 2.5] if seed % 3 else rng.uniform(0.4, 2, 3), ndim),
        "edge": str(rng.choice(["open", "background"])),
        "axes": None if rng.random() < 0.7 else rng.integers(ndim, size=2),
        "max_distance": (None, None, 1.7, 3.0)[rng.integers(4)],
    }
    return rng, labels, options


@pytest.mark.parametrize("seed", range(48))
def test_thickness_equals_painting_every_ball(seed):
    _, labels, options = random_case(seed)
    expected = painted(labels, **options)
    assert_allclose(dt.local_thickness(labels, **options), expected, rtol=5e-7)
    assert_allclose(dt.local_thickness(np.asfortranarray(labels), dtype="f8", **options), expected, rtol=2e-15)
    out = np.empty((*labels.shape, 2), ">f8")[..., 0]
    assert dt.local_thickness(labels, out=out, **options) is out
    assert_allclose(out, expected, rtol=2e-15)


@pytest.mark.parametrize("seed", range(24))
def test_dask_equals_painting_every_ball(seed):
    rng, labels, options = random_case(seed)
    options["max_distance"] = rng.choice([0.9, 1.7, 3.0])
    lazy = da.from_array(labels, tuple(int(rng.integers(2, length + 1)) for length in labels.shape))
    result = dt.local_thickness(lazy, dtype="f8", **options)
    assert result.chunks == lazy.chunks
    assert_allclose(result.compute(scheduler="synchronous"), painted(labels, **options), rtol=2e-15)


def test_dask_needs_a_cap_only_across_chunks():
    _, labels, _ = random_case(2)
    lazy = da.from_array(labels, (2, -1, -1))
    assert_array_equal(dt.local_thickness(lazy, axes=(1, 2)), dt.local_thickness(labels, axes=(1, 2)))
    with pytest.raises(ValueError, match="needs max_distance"):
        dt.local_thickness(lazy)


@pytest.mark.parametrize("radius_to", ["centers", "faces"])
def test_slanted_plates_are_as_the_manual_says(radius_to):
    manual = (Path(__file__).parents[2] / "docs/thickness.md").read_text()
    cells = next(line for line in manual.splitlines() if f'Slanted, `"{radius_to}"`' in line).split("|")[2:8]
    places = np.indices((36, 36, 36)).T - (18.2, 18.1, 17.7)
    normals = np.random.default_rng(0).standard_normal((20, 3))
    heights = [np.abs(places @ normal / np.linalg.norm(normal)) for normal in normals]
    for width, cell in enumerate(cells, 1):
        middles = [dt.local_thickness(height < width / 2, radius_to)[6:-6, 6:-6, 6:-6] for height in heights]
        assert np.mean([middle[middle > 0].mean() for middle in middles]) == pytest.approx(float(cell), abs=0.1)


def test_an_image_brings_its_spacing():
    _, labels, _ = random_case(2)
    image = sitk.GetImageFromArray(labels)
    image.SetSpacing((0.5, 0.7, 1.3))
    result = dt.local_thickness(image, "faces")
    assert result.GetSpacing() == image.GetSpacing()
    expected = painted(labels, "faces", "foreground", (1.3, 0.7, 0.5), "open", None, None)
    assert_allclose(sitk.GetArrayFromImage(result), expected, rtol=5e-7)


@pytest.mark.parametrize(
    ("options", "cause"),
    [({"radius_to": "contour"}, "radius_to"), ({"of": 1}, "of must be"), ({"max_distance": -1}, "max_distance")],
)
def test_bad_options_are_named(options, cause):
    with pytest.raises(ValueError, match=cause):
        dt.local_thickness(np.ones(3), **options)


def test_each_label_gets_the_skeleton_it_would_have_alone():
    _, labels, _ = random_case(5)
    options = {"spacing": (0.8, 1.3), "pruning": 1.5, "edge": "background"}
    alone = sum(dt.medial_axis(labels == label, **options) for label in (3, -2))
    assert_array_equal(dt.medial_axis(labels, per_label=True, **options), alone)
    assert not np.array_equal(dt.medial_axis(labels, **options), alone)
    with pytest.raises(ValueError, match="to the background"):
        dt.medial_axis(labels, per_label=True, to="foreground")
    with pytest.raises(TypeError, match="per_label"):
        dt.medial_axis(labels, per_label="yes")
