"""A damaged file gives a result or one line of error. DISTANCETRANSFORM_FUZZ_RUNS sets the runs for each file."""

import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from reading import cap_memory
from samples import SAMPLES

RUNS = int(os.environ.get("DISTANCETRANSFORM_FUZZ_RUNS", "12"))
PIECES = [b"\0", b"\xff\xff\xff\xff", b"\x7f\xff", b"0", b"-1", b"9", b"%s", b"\n", b" ", b"1e99", b"nan", b"\x01"]


def damaged(data, random):
    data = bytearray(data)
    for _ in range(random.integers(1, 4)):
        # Headers lie at the start, and TIFF's at the end too.
        at = int(random.integers(min(len(data), random.choice([64, 400, 2000]))))
        at = len(data) - 1 - at if random.random() < 0.2 else at
        piece = PIECES[random.integers(len(PIECES))] if random.random() < 0.6 else random.bytes(1)
        data[at : at + (len(piece) if random.random() < 0.9 else 0)] = piece
    return data


@pytest.mark.parametrize("name", SAMPLES)
def test_damage_never_crashes_the_program(run, build, name):
    SAMPLES[name](name)
    run("margin", name, "out.nrrd", "--grow", 0)
    whole = Path(name).read_bytes()
    random = np.random.default_rng(list(name.encode()))
    for number in range(RUNS):
        Path(name).write_bytes(damaged(whole, random))
        output = "out" + (".nrrd", ".nii", ".tif", ".mha")[number % 4]
        command = [build / "bin/distancetransform", "margin", name, output, "--grow", "0", "--threads", "1"]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=60, preexec_fn=cap_memory)
        assert done.returncode == 0 or (done.returncode, done.stderr.count("\n")) == (1, 1), (number, done)
        assert "crashed" not in done.stderr or re.search(r"The library (GDCM|ITK) crashed", done.stderr)
        assert not list(Path().glob(".distancetransform-*"))
