"""One small file in each format and encoding, by its name."""

import gzip
from pathlib import Path

import nibabel
import nrrd
import numpy as np
import pydicom
import SimpleITK as sitk
import tifffile
from PIL import Image
from reading import LABELS
from segmentations import write_segmentation

WORDS = LABELS.astype(np.uint16) * 300


def by_itk(array, compress=False):
    return lambda name: sitk.WriteImage(sitk.GetImageFromArray(array), name, compress)


def by_pynrrd(**fields):
    return lambda name: nrrd.write(name, WORDS, {"spacings": [1, 2, 3], **fields})


def by_tifffile(array, **options):
    return lambda name: tifffile.imwrite(name, array, **options)


def by_pillow(mode, **options):
    return lambda name: Image.fromarray(LABELS[0] * 100).convert(mode).save(name, **options)


def of_pydicom(sample):
    return lambda name: Path(name).write_bytes(
        (Path(pydicom.__file__).parent / "data/test_files" / sample).read_bytes()
    )


def by_hand(header, body):
    return lambda name: Path(name).write_bytes(header.encode() + body)


def sparse_tiles(name):
    tiles = (None if number % 2 else LABELS[0, :16, :16] for number in range(4))
    tifffile.imwrite(name, tiles, shape=(30, 30), dtype=np.uint8, tile=(16, 16))


NRRD = "NRRD0005\ntype: ushort\ndimension: 3\nsizes: 21 18 5\nendian: little\n"
VTK = "# vtk DataFile Version 3.0\nx\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 2 2 1\nPOINT_DATA 4\n"
SAMPLES = {
    "raw.nrrd": by_pynrrd(encoding="raw"),
    "gzip.nrrd": by_pynrrd(encoding="gzip"),
    "ascii.nrrd": by_pynrrd(encoding="ascii"),
    "film.nrrd": by_pynrrd(encoding="raw", kinds=["space", "time", "space"]),
    "detached.nhdr": by_pynrrd(),
    "hex.nrrd": by_hand(NRRD + "encoding: hex\n\n", WORDS.tobytes().hex().encode()),
    "skip.nrrd": by_hand(NRRD + "encoding: gzip\nbyte skip: -1\n\n", gzip.compress(b"..." + WORDS.tobytes(), mtime=0)),
    "layers.seg.nrrd": lambda name: write_segmentation(name, [LABELS, LABELS], {"a": (0, 1), "b": (1, 2)}),
    "plain.nii": by_itk(WORDS),
    "packed.nii.gz": by_itk(WORDS),
    "two.nii": lambda name: nibabel.save(nibabel.Nifti2Image(LABELS / 3, np.eye(4), dtype=np.int16), name),
    "pair.hdr": by_itk(WORDS),
    "plain.mha": by_itk(WORDS),
    "packed.mha": by_itk(WORDS, True),
    "detached.mhd": by_itk(WORDS),
    "c.npy": lambda name: np.save(name, LABELS > 0),
    "fortran.npy": lambda name: np.save(name, np.asfortranarray(LABELS, ">f2")),
    "binary.vtk": by_itk(WORDS),
    "ascii.vtk": by_hand(VTK + "COLOR_SCALARS s 1\n", b"0 1 0.2 0\n"),
    "plain.gipl": by_itk(WORDS),
    "packed.gipl.gz": by_itk(WORDS),
    "plain.mrc": by_itk(WORDS),
    "palette.bmp": by_pillow("P"),
    "alpha.bmp": by_pillow("RGBA"),
    "plain.jpg": by_pillow("RGB"),
    "bits.png": by_pillow("1"),
    "palette.png": by_pillow("P"),
    "alpha.png": by_pillow("RGBA"),
    "bits.tif": by_pillow("1", compression="group4"),
    "jpeg.tif": by_pillow("YCbCr", compression="jpeg"),
    "imagej.tif": by_tifffile(WORDS, imagej=True, truncate=True),
    "plain.ome.tif": by_tifffile(WORDS, compression="lzw", predictor=True),
    "packed.tif": by_tifffile(WORDS, bitspersample=12),
    "tiles.tif": by_tifffile(LABELS.astype(np.float16), tile=(16, 16), compression="zlib"),
    "planar.tif": by_tifffile(LABELS[:3], photometric="rgb", planarconfig="separate"),
    "sparse.tif": sparse_tiles,
    "plain.dcm": of_pydicom("MR_small.dcm"),
    "dose.dcm": of_pydicom("rtdose.dcm"),
    "rle.dcm": of_pydicom("SC_rgb_rle_16bit.dcm"),
    "bits.dcm": of_pydicom("liver_1frame.dcm"),
    "jpeg2000.dcm": of_pydicom("MR_small_jp2klossless.dcm"),
    "jpegls.dcm": of_pydicom("MR_small_jpeg_ls_lossless.dcm"),
    "jpeg.dcm": of_pydicom("SC_rgb_jpeg_dcmtk.dcm"),
}
