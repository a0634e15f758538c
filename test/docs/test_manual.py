"""The examples, and the code in the README and the manual.

Blocks marked `py` need Slicer or the wrapped filters, and run in the tests of those.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import itk_distancetransform as dt
import numpy as np
import pytest
import zarr
from scipy import ndimage

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def python(*arguments):
    return subprocess.check_output([sys.executable, *arguments], text=True, timeout=300)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, templates):
    monkeypatch.chdir(tmp_path)
    for name in ("mask.nii.gz", "truth.nii.gz", "prediction.nii.gz"):
        shutil.copy(templates / "JHU-WhiteMatter-labels-2mm.nii.gz", name)
    shutil.copy(templates / "aal.nii.gz", ".")
    for name in ("labels", "predictions"):
        Path(name).mkdir()
        shutil.copy("truth.nii.gz", f"{name}/first.nii.gz")


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_python_blocks_run(page):
    python("-c", "\n".join(blocks(page, "python")))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_run_and_links_resolve(page, build):
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith("distancetransform "):
            subprocess.run(line, shell=True, check=True, env={**os.environ, "PATH": str(build / "bin")})
    for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
        assert (page.parent / link).exists(), link


def test_cxx_blocks_are_lines_of_code_that_is_compiled():
    compiled = {line.strip() for file in ROOT.glob("examples/*.cxx") for line in file.read_text("utf-8").splitlines()}
    shown = {line.strip() for page in PAGES for block in blocks(page, "cpp") for line in block.splitlines()}
    assert shown
    assert shown <= compiled


def test_examples(templates):
    assert python(ROOT / "examples/separate_cells.py", "cells.png", "cells.csv") == "12 cells\n"
    assert len(Path("cells.csv").read_text().splitlines()) == 13
    assert python(ROOT / "examples/bone_thickness.py", "bone.png").startswith("Thickness: 0.")
    cut_off, avoiding = re.findall(r": ([\d.]+) ml", python(ROOT / "examples/margin_round_bone.py", "bone.png"))
    assert float(cut_off) > float(avoiding) > 20
    tortuosities = [float(line.split()[-1]) for line in python(ROOT / "examples/tortuosity.py").splitlines()]
    assert 1 < tortuosities[0] < tortuosities[1] < tortuosities[2] < 2
    skeletons = re.findall(r": (\d+) pixels", python(ROOT / "examples/skeletons.py", "skeletons.png"))
    assert len(set(skeletons)) == 4
    assert all(200 < int(pixels) < 2000 for pixels in skeletons)
    even, uneven = re.findall(r": (\d+) mm", python(ROOT / "examples/prostate_margin.py", "prostate.png"))
    assert int(even) > 100 > int(uneven)
    scores = python(ROOT / "examples/grow_and_score.py", templates / "aal.nii.gz", "margin.png")
    assert 5 <= float(scores.split()[1]) < 9
    triangles = int(python(ROOT / "examples/offset_surface.py", templates / "aal.nii.gz", "mesh.stl").split()[0])
    assert Path("mesh.stl").stat().st_size == 84 + 50 * triangles > 100_000
    volume, depth = map(
        float, re.findall(r"([\d.]+) m", python(ROOT / "examples/stl_distance.py", "mesh.stl", "map.nrrd"))
    )
    # The hippocampus has 7.5 ml.
    assert 15 < volume < 25
    assert 6 < depth < 10


def test_zarr_example_takes_its_spacing_from_the_metadata():
    mask = np.random.default_rng(0).random((2, 30, 40, 50)) < 0.001
    group = zarr.open_group("in.zarr", mode="w")
    group.create_array("s0", data=mask.astype(np.uint8), chunks=(1, 16, 16, 16))
    axes = [{"name": "t", "type": "time"}] + [{"name": name, "type": "space", "unit": "micrometer"} for name in "zyx"]
    dataset = {"path": "s0", "coordinateTransformations": [{"type": "scale", "scale": [9, 2, 0.5, 0.4]}]}
    group.attrs["ome"] = {"version": "0.5", "multiscales": [{"axes": axes, "datasets": [dataset]}]}
    python(ROOT / "examples/zarr_to_zarr.py", "in.zarr", "out.zarr")
    expected = [ndimage.distance_transform_edt(~volume, (2, 0.5, 0.4)) for volume in mask]
    np.testing.assert_allclose(zarr.open_group("out.zarr")["0"], expected, rtol=5e-7)


def test_each_commands_help_has_its_own_examples(build):
    def examples(*command):
        text = subprocess.check_output([build / "bin/distancetransform", *command, "--help"], text=True)
        return re.findall(r"^ +distancetransform (\w+) ", text, re.MULTILINE)

    shown = re.findall(r"^distancetransform (\w+) ", (ROOT / "docs/command-line.md").read_text("utf-8"), re.MULTILINE)
    assert set(examples()) == set(shown)
    for command in set(shown):
        assert set(examples(command)) == {command}


@pytest.mark.parametrize(
    ("thickness", "figures"), [(1, (2.9, 4.8, 3.5, 4.3, 5.1)), (3, (2.5, 4.6, 2.8, 3.8, 5.1))], ids=["fine", "coarse"]
)
def test_the_figures_of_margins_on_a_grid(thickness, figures):
    spacing = (thickness, 1, 1)
    radii = np.linalg.norm(np.meshgrid(*(np.arange(-30.37, 30, step) for step in spacing), indexing="ij"), axis=0)
    volumes = [dt.grow(radii <= 20, margin, spacing=spacing).sum() * thickness for margin in (3, 5)]
    gains = [np.cbrt(volume * 3 / 4 / np.pi) - 20 for volume in volumes]
    zeros = ("contour", "faces", "centers")
    margins = [-dt.proximity(radii <= 10, radii <= 15, zero_at=zero, spacing=spacing)[1].greatest for zero in zeros]
    np.testing.assert_allclose(gains + margins, figures, atol=0.1)
