"""How many threads the command line takes, and what it does when it cannot have them."""

import os
import re
import resource

import nrrd
import numpy as np
import pytest
from numpy.testing import assert_array_equal

MEGABYTE = 1 << 20


@pytest.fixture
def threads_of(run):
    """Makes a map that is large enough for many threads, checks it, and returns the threads in the report."""
    mask = np.zeros((1200, 1200), np.uint8)
    mask[0] = 1
    nrrd.write("mask.nrrd", mask, {"encoding": "raw"})

    def call(*arguments, **options):
        done = run("distance", "mask.nrrd", "map.nrrd", *arguments, **options)
        assert_array_equal(nrrd.read("map.nrrd")[0], np.indices(mask.shape)[0])
        return int(re.search(r"(\d+) threads?,", done.stdout + done.stderr)[1])

    return call


def limited(**limits):
    def apply():
        for name, size in limits.items():
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (size, size))

    return apply


def test_the_default_obeys_the_affinity_and_itks_variable(threads_of, monkeypatch):
    assert threads_of(preexec_fn=lambda: os.sched_setaffinity(0, list(os.sched_getaffinity(0))[:1])) == 1
    monkeypatch.setenv("ITK_GLOBAL_DEFAULT_NUMBER_OF_THREADS", "1")
    assert threads_of() == 1
    assert threads_of("--threads", 3) == 3


@pytest.mark.parametrize("arguments", [(), ("--threads", 128)])
@pytest.mark.parametrize(("space", "stack"), [(300, 8), (600, 8), (1024, 600), (4096, 256)])
def test_a_small_address_space_means_fewer_threads(threads_of, arguments, space, stack):
    threads_of(*arguments, preexec_fn=limited(AS=space * MEGABYTE, STACK=stack * MEGABYTE))


@pytest.mark.parametrize("arguments", [(), ("--threads", 128)])
@pytest.mark.parametrize("stack", [100, 300])
def test_it_does_without_threads_that_cannot_be_started(threads_of, arguments, stack):
    # Stacks count as data, so one of them fits, or none. Unlike a limit on processes, this holds for root too.
    threads_of(*arguments, preexec_fn=limited(DATA=180 * MEGABYTE, STACK=stack * MEGABYTE))
