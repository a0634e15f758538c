"""Runs on a package that was built with its vector kernels left out."""

import warnings

import itk_distancetransform as dt


def test_it_works_and_warns_once():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        results = [dt.distance([1, 0, 0]).tolist() for _ in range(2)]
    assert results == [[0, 1, 2]] * 2
    assert dt.instruction_set() == "scalar"
    assert ["no vector kernels" in str(warning.message) for warning in caught] == [True]
