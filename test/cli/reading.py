"""Shows what the program reads from a file, for the tests of each format."""

import gzip
import resource
from pathlib import Path
from typing import NamedTuple

import nibabel
import nrrd
import numpy as np

LABELS = np.random.default_rng(2).choice(3, (5, 18, 21), p=(0.8, 0.1, 0.1)).astype(np.uint8)
RAS_TO_LPS = np.diag([-1.0, -1, 1, 1])


class Seen(NamedTuple):
    values: np.ndarray
    """In NumPy's order."""
    steps: np.ndarray
    """A row for each axis, x first, in LPS."""
    origin: np.ndarray
    report: str
    warnings: str

    @property
    def spacing(self):
        return np.linalg.norm(self.steps, axis=1)

    @property
    def affine(self):
        """As nibabel has it."""
        return RAS_TO_LPS @ np.vstack([np.column_stack([self.steps[:3, :3].T, self.origin[:3]]), [0, 0, 0, 1]])


def see(run, name, *options):
    """A margin of 0 changes nothing, so its result is the input, which pynrrd then reads."""
    done = run("margin", name, "seen.nrrd", "--grow", 0, *options)
    values, header = nrrd.read("seen.nrrd", index_order="C")
    steps = header["space directions"]
    return Seen(values, steps[~np.isnan(steps[:, 0])], header["space origin"], done.stdout, done.stderr)


def save_nifti(name, array, **fields):
    """With header fields that nibabel would correct."""
    data = bytearray(nibabel.Nifti1Image(array.T, np.eye(4), dtype=array.dtype).to_bytes())
    header = nibabel.Nifti1Header(bytes(data[:348]))
    for field, value in fields.items():
        header[field] = value
    data[:348] = header.binaryblock
    Path(name).write_bytes(gzip.compress(data) if name.lower().endswith(".gz") else data)


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
