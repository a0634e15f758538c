"""DICOM, against pydicom."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pydicom
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pydicom import Dataset, uid
from reading import LABELS, cap_memory, see

SAMPLES = Path(pydicom.__file__).parent / "data/test_files"
ORIENTATION = [0.6, 0.8, 0, 0, 0, -1]
NORMAL = np.cross(ORIENTATION[:3], ORIENTATION[3:])
STEPS = np.array([np.multiply(ORIENTATION[:3], 0.5), np.multiply(ORIENTATION[3:], 0.75), NORMAL * 2.5])
POSITIONS = ([10, 20, 30] + np.arange(5)[:, None] * STEPS[2]).round(6)


def dataset(**tags):
    data = Dataset()
    data.update(tags)
    return data


def save(name, pixels, kind, **tags):
    data = dataset(SOPClassUID=kind, SOPInstanceUID=uid.generate_uid(), SeriesInstanceUID="1.2.3")
    data.set_pixel_data(pixels.astype(np.uint16), "MONOCHROME2", 16)
    data.update(tags)
    data.save_as(name, enforce_file_format=True)


def save_series(positions=POSITIONS, kind=uid.CTImageStorage, slopes=(1,) * 5):
    Path("series").mkdir(exist_ok=True)
    for z, position in enumerate(positions):
        place = {"ImagePositionPatient": list(position), "ImageOrientationPatient": ORIENTATION}
        scaling = {"RescaleSlope": slopes[z], "RescaleIntercept": 0}
        save(f"series/IM{z * 3 % 5}", LABELS[z], kind, PixelSpacing=[0.75, 0.5], **place, **scaling)


def save_enhanced(positions):
    shared = dataset(
        PixelMeasuresSequence=[dataset(PixelSpacing=[0.75, 0.5])],
        PlaneOrientationSequence=[dataset(ImageOrientationPatient=ORIENTATION)],
    )
    frames = [dataset(PlanePositionSequence=[dataset(ImagePositionPatient=list(place))]) for place in positions]
    save(
        "in.dcm",
        LABELS,
        uid.EnhancedCTImageStorage,
        SharedFunctionalGroupsSequence=[shared],
        PerFrameFunctionalGroupsSequence=frames,
    )


def expect_stack(seen, values=LABELS, steps=STEPS, origin=POSITIONS[0]):
    assert_array_equal(seen.values, values)
    assert_allclose(seen.steps, steps, atol=1e-6)
    assert_allclose(seen.origin, origin)


@pytest.mark.parametrize("kind", [uid.CTImageStorage, uid.SecondaryCaptureImageStorage])
def test_a_folder_with_an_index_and_a_plan(run, kind):
    save_series(kind=kind)
    shutil.copy(SAMPLES / "dicomdirtests/DICOMDIR", "series/DIRFILE")
    shutil.copy(SAMPLES / "rtplan.dcm", "series")
    seen = see(run, "series")
    expect_stack(seen)
    assert seen.warnings == ""
    assert "Distances are in mm." in seen.report


def test_each_slice_has_its_own_scaling(run):
    slopes = np.array([1, 2, 0.5, 1, 3])
    save_series(slopes=slopes)
    expect_stack(see(run, "series"), LABELS * slopes[:, None, None])


def test_a_gantry_tilt(run):
    slide = np.array([0, 0, 0.5])
    save_series(POSITIONS + np.arange(5)[:, None] * slide)
    seen = see(run, "series")
    expect_stack(seen, steps=STEPS + np.outer([0, 0, 1], slide))
    assert "sheared" in seen.warnings


def test_a_folder_that_is_no_stack(run):
    save_series()
    last = Path("series/IM2")
    data = last.read_bytes()
    last.unlink()
    for length in (len(data) - 10, 400, 200, 50):
        last.with_suffix(".dcm").write_bytes(data[:length])
        run("labels", "series", "out.nrrd", fails="truncated")
    last.with_suffix(".dcm").unlink()
    Path("series/IM3").unlink()
    run("labels", "series", "out.nrrd", fails="not evenly spaced")
    shutil.copy(SAMPLES / "CT_small.dcm", "series")
    run("labels", "series", "out.nrrd", fails="one series")


def test_enhanced_frames(run):
    save_enhanced(POSITIONS)
    expect_stack(see(run, "in.dcm"))
    save_enhanced(POSITIONS[::-1])
    expect_stack(see(run, "in.dcm"), steps=STEPS * [[1], [1], [-1]], origin=POSITIONS[-1])
    order = [2, 0, 4, 1, 3]
    save_enhanced(POSITIONS[order])
    expect_stack(see(run, "in.dcm"), LABELS[np.argsort(order)])
    save_enhanced(POSITIONS[[0, 1, 2, 0, 1]])
    run("labels", "in.dcm", "out.nrrd", fails="Enhanced CT Image Storage are no plain stack")


def test_a_dose_grid(run):
    data = pydicom.dcmread(SAMPLES / "rtdose.dcm")
    expect_stack(
        see(run, SAMPLES / "rtdose.dcm"),
        data.pixel_array * float(data.DoseGridScaling),
        np.diag([10, 10, 5]),
        data.ImagePositionPatient,
    )


def test_no_spacing_of_1_in_silence(run):
    save("in.dcm", LABELS, uid.MultiFrameGrayscaleWordSecondaryCaptureImageStorage)
    run("labels", "in.dcm", "out.nrrd", fails="Secondary Capture Image Storage are no plain stack")
    save("IM1", LABELS[0], uid.SecondaryCaptureImageStorage)
    assert "no PixelSpacing" in see(run, "IM1").warnings
    run("labels", SAMPLES / "liver_1frame.dcm", "out.nrrd", fails="DICOM-SEG")


def test_a_header_that_promises_too_much(run):
    save("in.dcm", LABELS, uid.EnhancedCTImageStorage, Rows=60000, Columns=60000, NumberOfFrames=2_000_000_000)
    run("labels", "in.dcm", "out.nrrd", fails="promises", preexec_fn=cap_memory)


def test_a_damaged_header_never_aborts(run, build):
    save_enhanced(POSITIONS)
    whole = Path("in.dcm").read_bytes()
    random = np.random.default_rng(0)
    for _ in range(40):
        data = np.frombuffer(whole, np.uint8).copy()
        data[random.integers(132, len(whole) - 2 * LABELS.size, 3)] = random.integers(0, 256, 3)
        data.tofile("in.dcm")
        command = [build / "bin/distancetransform", "distance", "in.dcm", "out.nrrd", "--threads", "1"]
        done = subprocess.run(command, capture_output=True, timeout=60, check=False, preexec_fn=cap_memory)
        assert done.returncode == 0 or (done.returncode, done.stderr.count(b"\n")) == (1, 1)


def test_directions_need_an_orientation(run):
    save("flat.dcm", LABELS[0], uid.SecondaryCaptureImageStorage, PixelSpacing=[1, 1])
    run("margin", "flat.dcm", "out.nrrd", "--grow", "P=5", fails="patient")
