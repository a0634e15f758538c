"""What any installed wheel must do, with no peer but SciPy."""

import warnings
from pathlib import Path

import itk_distancetransform as dt
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage


def test_it_has_vector_kernels_and_its_types():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        dt.distance([1, 0])
    assert dt.instruction_set() != "scalar"
    assert (Path(dt.__file__).parent / "py.typed").exists()


@pytest.mark.parametrize("shape", [(1100, 1000), (50, 60, 70)])
def test_it_equals_scipy(shape):
    sites = np.random.default_rng(0).random(shape) < 1e-3
    spacing = (2.5, 0.9, 0.8)[: len(shape)]
    expected = ndimage.distance_transform_edt(~sites, spacing)
    assert_allclose(dt.distance(sites, spacing=spacing), expected, rtol=5e-7)
    assert_allclose(dt.distance(sites, spacing=spacing, dtype=float), expected, rtol=1e-14)
    assert_array_equal(dt.grow(sites, 4.01, spacing=spacing), expected <= 4.01)


def test_errors_cross_the_extension():
    with pytest.raises(ValueError, match="spacing must be positive"):
        dt.distance([1, 0], spacing=0)
    with pytest.raises(ZeroDivisionError):
        dt.distance(np.eye(600), progress=lambda fraction: 1 / 0)
