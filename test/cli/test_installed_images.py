"""Every image that mricron-data, nibabel, pydicom and scikit-image install: right, or refused for its true cause."""

import os
from pathlib import Path

import imagecodecs
import nibabel
import numpy as np
import pydicom
import pytest
import skimage
import tifffile
from numpy.testing import assert_allclose, assert_array_equal
from reading import see

REFUSED = {
    name: cause
    for cause, names in {
        "is missing": "analyze.hdr nifti1.hdr nifti2.hdr",
        "CIFTI": "row_major.dconn.nii",
        "truncated": "MR_truncated.dcm rtplan_truncated.dcm csa_slice_norm.dcm",
        "3 samples of 32 bits": "SC_rgb_rle_32bit.dcm SC_rgb_rle_32bit_2frame.dcm",
        "Deflated": "image_dfl.dcm",
        "damaged": "meta_missing_tsyntax.dcm no_meta.dcm JPEG2000-embedded-sequence-delimiter.dcm",
        "GDCM misreads": "rtdose_expb.dcm rtdose_expb_1frame.dcm",
    }.items()
    for name in names.split()
}


def installed(package, *patterns):
    return sorted(path for pattern in patterns for path in Path(package.__file__).parent.rglob(pattern))


def each(paths):
    assert paths
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.name)


def is_refused(run, path):
    if path.name in REFUSED:
        run("distance", path, "out.nrrd", fails=REFUSED[path.name])
    return path.name in REFUSED


TEMPLATES = Path(os.environ.get("MRICRON_TEMPLATES", "/usr/share/mricron/templates"))


@each(sorted(TEMPLATES.glob("*.nii.gz")) + installed(nibabel, "*.nii", "*.nii.gz", "*.hdr"))
def test_nifti(run, path):
    if not is_refused(run, path):
        image = nibabel.load(path)
        values = np.asarray(image.dataobj)
        seen = see(run, path, "--background", "nan" if np.isnan(values).any() else 0)
        assert np.array_equal(seen.values.T, values.astype(seen.values.dtype), equal_nan=values.dtype.kind == "f")
        assert_allclose(seen.affine, image.affine, atol=1e-4)


@each(installed(skimage, "*.png", "*.tif"))
def test_pictures(run, path):
    if not is_refused(run, path):
        # Pillow reads only the high byte of 16-bit colours.
        expected = tifffile.imread(path) if path.suffix == ".tif" else imagecodecs.png_decode(path.read_bytes())
        if path.suffix == ".png" and expected.ndim == 3 and expected.shape[2] == 4:
            expected = expected[..., :3] * (expected[..., 3:] > 0)
        if expected.shape[-1] == 3 and (expected == expected[..., :1]).all():
            expected = expected[..., 0]
        assert_array_equal(see(run, path).values, expected)


@each(installed(pydicom, "*.dcm") + installed(nibabel, "*.dcm"))
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_dicom(run, path):
    data = pydicom.dcmread(path, force=True)
    if is_refused(run, path):
        return
    if "PixelData" not in data or "Rows" not in data:
        run("distance", path, "out.nrrd", fails="holds no image")
        return
    seen = see(run, path)
    if path.name == "badVR.dcm":
        assert "'1A', which is no number" in seen.warnings
        del data.NumberOfFrames
        data.PixelData = data.PixelData[: data.Rows * data.Columns * 4]
    # pydicom cannot decode this one, but has a copy of it with its one bad byte mended.
    stored = (
        pydicom.pixels.pixel_array(path.with_name("JPGExtended.dcm"))
        if path.name == "JPEG-lossy.dcm"
        else data.pixel_array
    )
    expected = stored * float(data.get("RescaleSlope", data.get("DoseGridScaling", 1)))
    expected = expected * (255 if data.BitsAllocated == 1 else 1) + float(data.get("RescaleIntercept", 0))
    if data.SamplesPerPixel == 3 and seen.values.ndim == 3:
        expected = expected[..., 0]
    # Decoders of lossy JPEG may round differently.
    lossy = data.file_meta.TransferSyntaxUID in (pydicom.uid.JPEGBaseline8Bit, pydicom.uid.JPEGExtended12Bit)
    assert_allclose(seen.values.reshape(expected.shape), expected, atol=3 if lossy else 0)
    if "PixelSpacing" in data:
        assert_allclose(seen.spacing[:2], data.PixelSpacing[::-1])
    elif data.get("Modality") == "SEG":
        assert "DICOM-SEG" in seen.warnings
    else:
        assert "no PixelSpacing" in seen.warnings
    if "ImagePositionPatient" in data:
        assert_allclose(seen.origin, data.ImagePositionPatient)
        assert_allclose((seen.steps / seen.spacing[:, None])[:2].ravel(), data.ImageOrientationPatient, atol=1e-4)
