"""DICOM, against pydicom."""

import re
import shutil
import subprocess
from pathlib import Path

import imagecodecs
import nrrd
import numpy as np
import pydicom
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pydicom import Dataset, uid
from reading import LABELS, cap_memory, see
from scipy import ndimage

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
    for length, cause in (
        (len(data) - 10, "truncated"),
        (400, "GDCM crashed"),
        (200, "GDCM crashed"),
        (50, "truncated"),
    ):
        last.with_suffix(".dcm").write_bytes(data[:length])
        run("labels", "series", "out.nrrd", fails=cause)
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
    seen = see(run, "in.dcm")
    assert_array_equal(seen.values, LABELS)
    assert "Enhanced CT Image Storage are no plain stack" in seen.warnings
    assert "one by one" in seen.report


def test_a_dose_grid(run):
    data = pydicom.dcmread(SAMPLES / "rtdose.dcm")
    expect_stack(
        see(run, SAMPLES / "rtdose.dcm"),
        data.pixel_array * float(data.DoseGridScaling),
        np.diag([10, 10, 5]),
        data.ImagePositionPatient,
    )


def test_no_spacing_of_1_in_silence(run):
    save("IM1", LABELS[0], uid.SecondaryCaptureImageStorage)
    assert "no PixelSpacing" in see(run, "IM1").warnings


def test_a_header_that_promises_too_much(run):
    save("in.dcm", LABELS, uid.EnhancedCTImageStorage, Rows=60000, Columns=60000, NumberOfFrames=2_000_000_000)
    run("labels", "in.dcm", "out.nrrd", fails="promises", preexec_fn=cap_memory)


def test_a_damaged_header_never_aborts(run, build):
    save_enhanced(POSITIONS)
    whole = Path("in.dcm").read_bytes()
    random = np.random.default_rng(0)
    crashes = 0
    for _ in range(40):
        data = np.frombuffer(whole, np.uint8).copy()
        data[random.integers(132, len(whole) - 2 * LABELS.size, 3)] = random.integers(0, 256, 3)
        data.tofile("in.dcm")
        command = [build / "bin/distancetransform", "distance", "in.dcm", "out.nrrd", "--threads", "1"]
        done = subprocess.run(command, capture_output=True, timeout=60, check=False, preexec_fn=cap_memory)
        assert done.returncode == 0 or (done.returncode, done.stderr.count(b"\n")) == (1, 1)
        crashes += b"The library GDCM crashed" in done.stderr
    assert crashes > 0


def test_directions_need_an_orientation(run):
    save("flat.dcm", LABELS[0], uid.SecondaryCaptureImageStorage, PixelSpacing=[1, 1])
    run("margin", "flat.dcm", "out.nrrd", "--grow", "P=5", fails="patient")


CAPTURE = uid.MultiFrameGrayscaleWordSecondaryCaptureImageStorage


def test_frames_with_no_positions_are_slices(run):
    save("in.dcm", LABELS, CAPTURE, PixelSpacing=[0.75, 0.5])
    seen = see(run, "in.dcm")
    expect_stack(seen, steps=np.diag([0.5, 0.75, 1]), origin=0)
    assert "no positions in space" in seen.warnings
    seen = see(run, "in.dcm", "--spacing", "1,1,3")
    assert_allclose(seen.spacing, (1, 1, 3))
    assert seen.warnings == ""
    places = {"FrameIncrementPointer": 0x00182005, "SliceLocationVector": [4, 6.5, 9, 11.5, 14]}
    save("in.dcm", LABELS, CAPTURE, PixelSpacing=[0.75, 0.5], **places)
    seen = see(run, "in.dcm")
    expect_stack(seen, steps=np.diag([0.5, 0.75, 2.5]), origin=0)
    assert seen.warnings == ""
    save("in.dcm", LABELS, CAPTURE, PixelSpacing=[0.75, 0.5], SliceLocationVector=[0, 1, 2, 3, 8])
    assert "not evenly spaced" in see(run, "in.dcm").warnings


@pytest.mark.parametrize(
    "tags",
    [
        {"FrameIncrementPointer": 0x00181065, "FrameTimeVector": [0, 40, 40, 40, 40]},
        {"FrameIncrementPointer": 0x00181063, "FrameTime": 40},
        {"Modality": "NM", "ImageType": ["ORIGINAL", "PRIMARY", "DYNAMIC"]},
    ],
)
def test_a_film_goes_frame_by_frame(run, tags):
    save("in.dcm", LABELS, CAPTURE, PixelSpacing=[1, 1], SpacingBetweenSlices=0.5, **tags)
    assert "one by one" in run("distance", "in.dcm", "out.nrrd").stdout
    expected = ndimage.distance_transform_edt(LABELS == 0, (100, 1, 1))
    assert_allclose(nrrd.read("out.nrrd", index_order="C")[0], expected, rtol=1e-6)


def test_a_mosaic_is_a_picture(run):
    save("in.dcm", LABELS[0], uid.MRImageStorage, ImageType=["ORIGINAL", "PRIMARY", "M", "MOSAIC"])
    seen = see(run, "in.dcm")
    assert_array_equal(seen.values, LABELS[:1])
    assert "mosaic" in seen.warnings


@pytest.mark.parametrize("syntax", [uid.ExplicitVRLittleEndian, uid.ImplicitVRLittleEndian])
@pytest.mark.parametrize(("first", "table"), [(0, [5, 0, 7]), (1, [40000, 3])])
def test_a_table_of_values(run, first, table, syntax):
    save("in.dcm", LABELS[0], uid.DigitalXRayImageStorageForPresentation)
    data = pydicom.dcmread("in.dcm")
    item = Dataset()
    item.add_new("LUTDescriptor", "US", [len(table), first, 16])
    item.add_new("LUTData", "US", table)
    data.ModalityLUTSequence = [item]
    data.file_meta.TransferSyntaxUID = syntax
    data.save_as("in.dcm", implicit_vr=syntax.is_implicit_VR, little_endian=True)
    assert_array_equal(see(run, "in.dcm").values[0], pydicom.pixels.apply_modality_lut(LABELS[0].astype(int), data))


@pytest.mark.parametrize("declared", [{}, {"SliceThickness": 0.625}, {"SliceThickness": 1.25}])
@pytest.mark.parametrize("slices", [5, 8, 30])
def test_positions_that_were_rounded(run, slices, declared):
    def save_at(depths):
        shutil.rmtree("series", ignore_errors=True)
        Path("series").mkdir()
        for number, z in enumerate(depths):
            place = {"ImagePositionPatient": [-99.5, 3, f"{z:.1f}"], "ImageOrientationPatient": [1, 0, 0, 0, 1, 0]}
            save(f"series/{number}.dcm", LABELS[0], uid.CTImageStorage, PixelSpacing=[1, 1], **place, **declared)

    depths = -10.03 + 0.625 * np.arange(slices)
    save_at(depths)
    seen = see(run, "series")
    known = declared.get("SliceThickness") == 0.625
    assert_allclose(seen.steps, np.diag([1, 1, 0.625]), atol=0.03 if slices == 5 and not known else 0)
    assert (seen.warnings == "") == known
    save_at(np.delete(depths, 2))
    run("labels", "series", "out.nrrd", fails="One may be missing")


def test_structures_beside_a_scan_are_told(run):
    save_series()
    for name, tool in (("rtstruct.dcm", "plastimatch"), ("liver_1frame.dcm", "dcmqi")):
        shutil.copy(SAMPLES / name, "series")
        seen = see(run, "series")
        expect_stack(seen)
        assert re.search(f"{name}.*not read.*{tool}", seen.warnings)
    run("labels", SAMPLES / "rtstruct.dcm", "out.nrrd", fails="plastimatch")


@pytest.mark.parametrize("kind", ["1.3.12.2.1107.5.9.1", "1.3.46.670589.11.0.0.12.2", uid.RawDataStorage])
@pytest.mark.parametrize("tags", [{}, {"Rows": 8, "Columns": 8, "BitsAllocated": 16}])
def test_a_vendors_own_object_is_passed_over(run, kind, tags):
    save_series()
    data = dataset(SOPClassUID=kind, SOPInstanceUID=uid.generate_uid(), SeriesInstanceUID="1.2.3", **tags)
    data.save_as("series/XX1", implicit_vr=True, enforce_file_format=True)
    expect_stack(see(run, "series"))


@pytest.mark.parametrize("allocated", [1, 8, 16])
def test_one_bit_stored(run, allocated):
    mask = (LABELS > 0).astype(np.uint8)
    stored = pydicom.pixels.pack_bits(mask) if allocated == 1 else mask.astype(f"u{allocated // 8}").tobytes()
    bits = {"BitsAllocated": allocated, "BitsStored": 1, "HighBit": 0, "PixelData": stored}
    save("in.dcm", mask, uid.MultiFrameSingleBitSecondaryCaptureImageStorage, **bits)
    assert_array_equal(see(run, "in.dcm").values, pydicom.pixels.pixel_array("in.dcm") * (255 if allocated == 1 else 1))


def test_htj2k_and_an_index_are_refused_by_name(run):
    save("in.dcm", LABELS[0], uid.CTImageStorage)
    data = pydicom.dcmread("in.dcm")
    data.PixelData = pydicom.encaps.encapsulate([imagecodecs.htj2k_encode(LABELS[0].astype(np.uint16))])
    data.file_meta.TransferSyntaxUID = uid.HTJ2KLossless
    data.save_as("in.dcm")
    run("labels", "in.dcm", "out.nrrd", fails="HTJ2K")
    Path("disc/PATIENT").mkdir(parents=True)
    shutil.copy(SAMPLES / "dicomdirtests/DICOMDIR", "disc")
    for name in ("disc", "disc/DICOMDIR"):
        run("labels", name, "out.nrrd", fails="Name the folder of one series")


def test_nuclear_medicine_frames_that_are_slices(run):
    slices = {"FrameIncrementPointer": 0x00540080, "SliceVector": [1, 2, 3, 4, 5], "SpacingBetweenSlices": 2.5}
    save("in.dcm", LABELS, uid.NuclearMedicineImageStorage, Modality="NM", PixelSpacing=[0.75, 0.5], **slices)
    assert_allclose(see(run, "in.dcm").spacing, (0.5, 0.75, 2.5))


def test_the_spacing_of_a_portal_image(run):
    save("in.dcm", LABELS[0], uid.RTImageStorage, ImagePlanePixelSpacing=[0.75, 0.5])
    assert_allclose(see(run, "in.dcm").spacing[:2], (0.5, 0.75))


def test_the_gap_in_a_series_is_named(run):
    save_series(POSITIONS + np.outer([0, 0, 0, 1, 1], STEPS[2]))
    run("distance", "series", "out.nrrd", fails="after slice 3")


def test_an_index_beside_the_slices_is_not_read(run):
    save_series()
    Path("series/DICOMDIR").write_bytes(bytes(128) + b"DICM" + bytes(range(64)))
    assert_array_equal(see(run, "series").values, LABELS)
