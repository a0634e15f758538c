"""Runs on a package that was built from the source archive, with Highway left out."""

import warnings
from pathlib import Path

import itk_distancetransform as dt


def test_it_works_and_names_the_remedy_once():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        results = [dt.distance([1, 0, 0]).tolist() for _ in range(2)]
    assert results == [[0, 1, 2]] * 2
    assert dt.instruction_set() == "scalar"
    assert ["libhwy-dev" in str(warning.message) for warning in caught] == [True]
    assert (Path(dt.__file__).parent / "py.typed").exists()
