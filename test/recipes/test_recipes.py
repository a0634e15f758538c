"""The recipes of docs/radiotherapy.md, as they stand there, with Plastimatch and dcmqi."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import SimpleITK
from scipy import ndimage

PAGE = Path(__file__).parents[2] / "docs/radiotherapy.md"
RECIPES = re.findall(r"^```bash\n(.*?)^```", PAGE.read_text("utf-8"), re.MULTILINE | re.DOTALL)
SPACING = (2.5, 1.0, 1.0)
RADII = np.linalg.norm((np.indices((20, 48, 52)).T - (9, 22, 27)) * SPACING, axis=-1).T
TUMOUR = RADII <= 9
GROWN = ndimage.distance_transform_edt(~TUMOUR, SPACING) <= 5


@pytest.fixture
def shell(tmp_path, monkeypatch, build):
    """Runs commands in a folder with a scan, and the tumour's mask."""
    monkeypatch.chdir(tmp_path)
    path = os.pathsep.join(map(str, (build / "bin", Path(sys.executable).parent, os.environ["PATH"])))

    def run(commands):
        subprocess.run(["bash", "-ec", commands], check=True, env=os.environ | {"PATH": path})

    Path("drawn").mkdir()
    for name, array in (("ct.nrrd", np.int16(RADII * 10)), ("drawn/GTV.nrrd", np.uint8(TUMOUR))):
        image = SimpleITK.GetImageFromArray(array)
        image.SetSpacing(SPACING[::-1])
        image.SetOrigin((-20, 7, 100))
        SimpleITK.WriteImage(image, name)
    run("plastimatch convert --input ct.nrrd --output-dicom CT")
    return run


def on_the_scan(name):
    scan, mask = map(SimpleITK.ReadImage, ("ct.nrrd", name))
    return SimpleITK.GetArrayFromImage(SimpleITK.Resample(mask, scan, interpolator=SimpleITK.sitkNearestNeighbor)) > 0


def test_rtstruct(shell):
    shell("plastimatch convert --input-prefix drawn --referenced-ct CT --output-dicom first; mv first/rtss* RS.dcm")
    shell(RECIPES[0])
    shell("plastimatch convert --input out/rtss* --referenced-ct CT --output-prefix back --prefix-format nrrd")
    np.testing.assert_array_equal(on_the_scan("back/CTV.nrrd"), GROWN)


def test_dicom_seg(shell):
    code = {"CodeValue": "85756007", "CodingSchemeDesignator": "SCT", "CodeMeaning": "Tissue"}
    segment = {
        "labelID": 1,
        "SegmentedPropertyCategoryCodeSequence": code,
        "SegmentedPropertyTypeCodeSequence": code,
        "SegmentAlgorithmType": "MANUAL",
    }
    Path("first.json").write_text(json.dumps({"SeriesNumber": "3", "segmentAttributes": [[segment]]}))
    shell(
        "itkimage2segimage --inputImageList drawn/GTV.nrrd --inputDICOMDirectory CT --inputMetadata first.json"
        " --outputDICOM SEG.dcm"
    )
    shell(RECIPES[1])
    shell("mkdir back; segimage2itkimage --inputDICOM grown.dcm --outputDirectory back")
    np.testing.assert_array_equal(on_the_scan("back/1.nrrd"), GROWN)
