"""No reader uses, or hands on, a byte that it has not set. This is slow, so only the stage `valgrind` names it."""

import subprocess

import pytest
from samples import SAMPLES


@pytest.mark.parametrize("name", SAMPLES)
def test_every_byte_is_set(run, build, name):
    SAMPLES[name](name)
    # A margin of 0 copies the pixels to the output, and Valgrind checks all that is written.
    command = [build / "bin/distancetransform", "margin", name, "out.nrrd", "--grow", "0", "--threads", "1"]
    done = subprocess.run(
        ["valgrind", "-q", "--error-exitcode=9", "--log-fd=1", *command], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
