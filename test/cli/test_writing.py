"""Outputs are whole or absent, whatever their names, and text stays text."""

import csv
import io
import json
import os
import resource
import signal
import subprocess
import time
import zlib
from pathlib import Path

import nibabel
import nrrd
import numpy as np
import pytest
import SimpleITK as sitk
from numpy.testing import assert_array_equal
from reading import LABELS
from segmentations import write_segmentation


@pytest.fixture
def labels(run):
    nrrd.write("in.nrrd", LABELS.T)


def all_files():
    return sorted(str(path) for path in Path().rglob("*") if path.is_file())


@pytest.mark.parametrize("kind", ["noise", "zeros", "whole blocks"])
def test_a_compressed_nifti_is_one_gzip_member(run, kind):
    shape = (8, 512, 512) if kind == "whole blocks" else (41, 500, 507)
    array = np.random.default_rng(0).integers(0, 1 if kind == "zeros" else 256, shape, np.uint8)
    np.save("in.npy", array)
    for threads in (1, 3):
        run("margin", "in.npy", f"{threads}.nii.gz", "--grow", 0, "--threads", threads)
    data = Path("1.nii.gz").read_bytes()
    assert data == Path("3.nii.gz").read_bytes()
    first = zlib.decompressobj(31)
    assert_array_equal(nibabel.Nifti1Image.from_bytes(first.decompress(data)).dataobj, array.T)
    assert first.eof
    assert first.unused_data == b""


@pytest.mark.parametrize(
    "name",
    [
        *("a%s.mha", "a%s.nhdr", "50%.nhdr", "50%d.nrrd", "%n%s.nii.gz", "%s.tif", "%d.hdr"),
        *(f"{stem}.{end}" for stem in ("p%d/x", "p/1:2", "LIST", "LIST 2", " a", "~", "-") for end in ("mhd", "nhdr")),
    ],
)
def test_a_name_is_no_pattern(run, labels, name):
    path = Path(name).absolute()
    path.parent.mkdir(exist_ok=True)
    run("margin", "in.nrrd", path, "--grow", 0)
    written = set(all_files()) - {"in.nrrd"}
    assert {Path(file).name.split(".")[0] for file in written} == {path.name.split(".")[0]}
    assert {Path(file).absolute().parent for file in written} == {path.parent}
    run("margin", path, "back.nrrd", "--grow", 0)
    assert_array_equal(nrrd.read("back.nrrd")[0], LABELS.T)
    assert_array_equal(sitk.GetArrayFromImage(sitk.ReadImage(path)), LABELS)


@pytest.mark.parametrize("name", ["a%s.mhd", "50%.mhd", "50%d.nhdr", "a\nb.mhd"])
def test_a_name_that_other_programs_would_misread_is_refused(run, labels, name):
    run("distance", "in.nrrd", name, fails="Choose another name")
    assert all_files() == ["in.nrrd"]


@pytest.mark.parametrize("limit", [100, 1000])
@pytest.mark.parametrize("end", ["nii", "nii.gz", "hdr", "nrrd", "nhdr", "mha", "mhd", "tif", "png"])
def test_a_failed_write_has_the_systems_cause(run, end, limit):
    np.save("in.npy", np.random.default_rng(0).integers(0, 256, (50, 50), np.uint8))
    run(
        *("margin", "in.npy", f"out.{end}", "--grow", 0),
        fails=f'Cannot write "out.{end}": File too large.',
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
    )
    assert all_files() == ["in.npy"]


def test_no_output_appears_unless_all_do(run, labels):
    run(
        *("thickness", "in.nrrd", "out.nrrd", "--figures", "figures.csv", "--histogram", "bins.json"),
        *("--bin-width", 1e-9, "--preview", "nowhere/out.png"),
        fails="nowhere",
    )
    Path("out.raw").mkdir()
    run("thickness", "in.nrrd", "out.mhd", "--figures", "figures.csv", fails="not a file")
    assert all_files() == ["in.nrrd"]


@pytest.mark.parametrize(
    "arguments",
    ["compare in.nrrd in.nrrd", "compare in.nrrd in.nrrd out.csv", "distance in.nrrd out.nii", "--help", "--version"],
)
@pytest.mark.parametrize("cause", ["No space left on device", "Broken pipe", "Bad file descriptor"])
def test_a_failed_write_to_standard_output(labels, build, arguments, cause):
    def spoil():
        if cause == "Bad file descriptor":
            os.close(1)
        elif cause == "Broken pipe":
            reader, writer = os.pipe()
            os.close(reader)
            os.dup2(writer, 1)
        else:
            os.dup2(os.open("/dev/full", os.O_WRONLY), 1)

    command = [build / "bin/distancetransform", *arguments.split()]
    done = subprocess.run(command, stderr=subprocess.PIPE, text=True, preexec_fn=spoil, check=False)
    assert (done.returncode, done.stderr) == (
        1,
        f"distancetransform: error: Cannot write to standard output: {cause}.\n",
    )
    assert all_files() == ["in.nrrd"]


def test_a_crash_outside_a_library_is_no_refusal(run, build):
    """A file that is being read is not blamed. The signal stands for a fault of the program's own."""
    Path("in.nrrd").write_bytes(b"NRRD0004\ntype: uchar\ndimension: 1\nsizes: 9\nencoding: hex\ndata file: blanks\n")
    Path("blanks").write_bytes(b" " * (1 << 27))
    with subprocess.Popen([build / "bin/distancetransform", "distance", "in.nrrd", "out.nrrd"]) as process:
        while process.poll() is None and not is_silenced(process):
            time.sleep(0.001)
        process.send_signal(signal.SIGSEGV)
        assert process.wait(20) == -signal.SIGSEGV


def is_silenced(process):
    return Path(f"/proc/{process.pid}/fd/2").resolve() == Path(os.devnull)


def test_layers_are_a_list_as_slicer_writes_them(run):
    write_segmentation("in.seg.nrrd", np.ones((2, 2, 2, 2)), {"a": (0, 1), "b": (1, 1)})
    run("margin", "in.seg.nrrd", "out.seg.nrrd", "--grow", 1)
    assert nrrd.read_header("out.seg.nrrd")["kinds"] == ["list", "domain", "domain", "domain"]


def save_named(name):
    write_segmentation("in.seg.nrrd", np.pad(np.ones((1, 2, 2, 2)), [(0, 0)] + [(1, 1)] * 3), {"NAME": (0, 1)})
    Path("in.seg.nrrd").write_bytes(Path("in.seg.nrrd").read_bytes().replace(b"NAME", name))


@pytest.mark.parametrize(
    ("stored", "text"),
    [
        (b"\xed\xa0\x80", "\xed\xa0\x80"),
        (b"\xe0\x80\x80", "\xe0\x80\x80"),
        (b"\xf4\x90\x80\x80", "\xf4\x90\x80\x80"),
        (b"a\xc2\x9b2J", "a\x9b2J"),
        (b"\x1b[2J\x9b", "\x1b[2J\x9b"),
        (b"\\n=1+1", "\n=1+1"),
        (b"\x01 @x", "\x01 @x"),
        ("肝臓 🙂".encode(), "肝臓 🙂"),
    ],
)
def test_names_stay_text(run, stored, text):
    save_named(stored)
    shown = run("compare", "in.seg.nrrd", "in.seg.nrrd", "out.json").stdout
    shown += run("distance", "in.seg.nrrd", "out.nrrd", "--label", "other", fails="There are").stderr
    assert not [letter for letter in shown if letter != "\n" and (letter < " " or "\x7f" <= letter < "\xa0")]
    assert json.loads(Path("out.json").read_bytes().decode())[0]["name"] == text
    run("compare", "in.seg.nrrd", "in.seg.nrrd", "out.csv")
    (row,) = csv.DictReader(io.StringIO(Path("out.csv").read_bytes().decode()))
    assert row["name"] == ("'" if "=" in text or "@" in text else "") + text


def test_a_name_is_found_without_its_spaces(run):
    save_named(b" Liver ")
    run("distance", "in.seg.nrrd", "out.nrrd", "--label", "Liver")
    assert (nrrd.read("out.nrrd")[0] == 0).sum() == 8
    assert run("margin", "in.seg.nrrd", "out.nrrd", "--grow", "Liver:1").stderr == ""
    assert nrrd.read("out.nrrd")[0].sum() == 32
    done = run("compare", "in.seg.nrrd", "in.seg.nrrd", "out.json", "--label", "Liver", "--tolerance", "Liver=3")
    assert done.stderr == ""
    assert json.loads(Path("out.json").read_text())[0]["tolerance"] == 3
    write_segmentation("two.seg.nrrd", [[[[1, 2]]]], {"L_iver": (0, 1), "_Liver": (0, 2)})
    two = Path("two.seg.nrrd").read_bytes()
    Path("two.seg.nrrd").write_bytes(two.replace(b"L_iver", b"Liver ").replace(b"_Liver", b" Liver"))
    run("distance", "two.seg.nrrd", "out.nrrd", "--label", "Liver", fails="no such label")
