"""Chunked results against those in memory."""

import os
import signal
import subprocess
import sys

import dask
import dask.array as da
import itk_distancetransform as dt
import numpy as np
import pytest
from dask.callbacks import Callback
from distributed import Client, as_completed, futures_of
from numpy.testing import assert_allclose, assert_array_equal


def random_case(seed):
    rng = np.random.default_rng(seed)
    shape = tuple(rng.integers(1, (40, 24, 12)[seed % 3], seed % 3 + 1))
    share = rng.choice([0.01, 0.05, 0.5, 0.97])
    labels = rng.choice([0, 3, -2], shape, p=(1 - share, share * 0.8, share * 0.2)).astype(np.int16)
    chunks = tuple(tuple(map(int, np.diff([0, *np.sort(rng.integers(0, length, 2)), length]))) for length in shape)
    options = {
        "spacing": rng.choice([0.8, 0.9, 2.5] if seed % 2 else rng.uniform(0.4, 2, 3), len(shape)),
        "edge": str(rng.choice(["open", "background"])),
        "axes": None if seed % 4 else rng.integers(len(shape), size=2),
    }
    return rng, labels, da.from_array(labels, chunks), options


@pytest.fixture(autouse=True)
def on_this_thread():
    with dask.config.set(scheduler="synchronous"):
        yield


@pytest.mark.parametrize("seed", range(48))
def test_maps_equal_those_in_memory(seed):
    rng, labels, lazy, options = random_case(seed)
    options["max_distance"] = (None, None, 1.7, 6.0)[rng.integers(4)]
    assert_array_equal(dt.nearest_label(lazy, **options), dt.nearest_label(labels, **options))
    options.update(squared=seed % 5 == 0, dtype=rng.choice(["float32", "float64"]))
    for function, own in [
        (dt.distance, {"to": "foreground"}),
        (dt.distance, {"to": "background", "background": 3}),
        (dt.label_distance, {}),
        *(
            (dt.signed_distance, {"zero_at": zero, "inside_is_positive": seed % 2})
            for zero in ("contour", "centers", "faces")
        ),
    ]:
        result = function(lazy, **options, **own)
        assert result.compute().dtype == result.dtype == options["dtype"]
        assert_allclose(result, function(labels, **options, **own), rtol=4 * np.finfo(result.dtype).eps)


@pytest.mark.parametrize("seed", range(30))
def test_margins_equal_those_in_memory(seed):
    rng, labels, lazy, options = random_case(seed)
    distance = rng.choice([1.0, 2.5, 4.0], labels.ndim) if seed % 2 else 2.5
    for function in (dt.grow, dt.shrink, dt.open, dt.close, dt.hollow):
        assert_array_equal(function(lazy, distance, **options), function(labels, distance, **options))


@pytest.mark.parametrize("chunks", [(6, 7, 8), (1, 42, 48), (36, 5, 48), (36, 42, 48)])
def test_no_block_on_the_way_is_much_larger_than_a_chunk(chunks):
    mask = np.random.default_rng(0).random((36, 42, 48)) < 1e-3
    lazy = dt.distance(da.from_array(mask, chunks))
    sizes = []
    with Callback(posttask=lambda key, result, *_: sizes.append(np.size(result))):
        blocks = lazy.persist()
    assert 0 < max(sizes) <= 2 * np.prod(chunks)
    assert_array_equal(blocks, dt.distance(mask))


def test_a_chunk_without_a_site_and_integer_output():
    line = da.from_array(np.array([0, 1, 1, 1, 1, 1]), 3)
    assert_array_equal(dt.distance(line, to="background"), range(6))
    assert dt.distance(line).chunks == line.chunks
    assert_array_equal(dt.signed_distance(line, spacing=50.5, dtype="int8"), [51, 0, -51, -101, -128, -128])


def test_query_planning_gives_the_same_results(monkeypatch):
    # Dask reads the setting when it is imported.
    monkeypatch.setenv("DASK_ARRAY__QUERY_PLANNING", "True")
    code = """
import dask, dask.array as da, itk_distancetransform as dt, numpy as np

labels = np.random.default_rng(0).choice(3, (20, 24), p=(0.9, 0.05, 0.05))
lazy = da.from_array(labels, (10, 8))
assert hasattr(lazy, "expr")

def check(function, *arguments, **options):
    result = function(lazy, *arguments, **options).compute()
    np.testing.assert_allclose(result, function(labels, *arguments, **options), rtol=5e-7)

for function in (dt.distance, dt.signed_distance, dt.label_distance, dt.nearest_label):
    check(function)
    check(function, max_distance=1)
check(dt.local_thickness, max_distance=2)
check(dt.grow, 2, within=np.tri(20, 24))
# What Dask chooses for many pieces on a cluster.
with dask.config.set({"array.rechunk.method": "p2p"}):
    check(dt.distance)
"""
    subprocess.run([sys.executable, "-c", code], check=True, timeout=120)


def test_nothing_is_loaded_silently():
    unloadable = da.from_delayed(dask.delayed(lambda: 1 / 0)(), (9, 9), float)
    assert isinstance(dt.signed_distance(unloadable), da.Array)
    for function in (dt.nearest_index, dt.medial_axis, dt.sampled_distance, dt.compat.distance_transform_edt):
        with pytest.raises(TypeError, match="Dask"):
            function(unloadable)
    with pytest.raises(TypeError, match="Dask"):
        dt.surface_distances(np.zeros((9, 9)), unloadable)
    with pytest.raises(ValueError, match="Dask"):
        dt.distance(unloadable, algorithm="psn")
    with pytest.raises(ValueError, match="spacing"):
        dt.distance(unloadable, spacing=0)


def test_the_result_survives_a_worker_that_is_ended_mid_run():
    mask = np.random.default_rng(0).random((120, 130, 140)) < 1e-4
    result = dt.distance(da.from_array(mask, 30), spacing=(2.5, 0.9, 0.8))
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
        workers = client.run(os.getpid)
        persisted = client.persist(result)
        futures = futures_of(persisted)
        ended = client.who_has([next(iter(as_completed(futures)))]).popitem()[1][0]
        os.kill(workers[ended], signal.SIGKILL)
        assert not all(future.done() for future in futures)
        assert_allclose(client.compute(persisted).result(100), dt.distance(mask, spacing=(2.5, 0.9, 0.8)), rtol=5e-7)


@pytest.mark.parametrize("limit", [0.5, 7, 13.3, 100])
@pytest.mark.parametrize(
    ("function", "options"),
    [
        (dt.distance, {}),
        (dt.distance, {"squared": True, "dtype": "uint8", "to": "background", "edge": "background"}),
        (dt.signed_distance, {}),
        (dt.signed_distance, {"zero_at": "faces"}),
        (dt.label_distance, {}),
        (dt.nearest_label, {}),
    ],
)
def test_a_generous_maximum_makes_no_larger_blocks(function, options, limit, monkeypatch):
    labels = np.zeros((48, 48, 48), np.uint8)
    labels[2:30, 5:40, 3:25], labels[44, 3, 45] = 1, 2
    options = {**options, "spacing": (1.5, 0.742, 0.742)}
    expected = function(labels, max_distance=limit, **options)
    sizes, execute = [], dt._dask.execute
    monkeypatch.setattr(
        dt._dask, "execute", lambda call, first, *rest: sizes.append(first[0].size) or execute(call, first, *rest)
    )
    lazy = da.from_array(labels, 16)
    function(lazy, **options).compute(scheduler="synchronous")
    unbounded = max(*sizes, 18**3)
    sizes.clear()
    result = function(lazy, max_distance=limit, **options).compute(scheduler="synchronous")
    assert max(sizes) <= unbounded
    np.testing.assert_allclose(result, expected, rtol=1e-6)
    np.testing.assert_array_equal(abs(result) == np.float32(limit), abs(expected) == np.float32(limit))
