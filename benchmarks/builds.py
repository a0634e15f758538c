"""The same transform from each build of the kernels, all loaded into this one process."""

from __future__ import annotations

import importlib.util
import os
import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any
from unittest import mock

import images
import itk_distancetransform as dt
from euclidean import peers_of
from timing import BUILD, Call, geometric_mean, header, race, row, same_as


def load(package: Path, instruction_set: str) -> Any:
    """Imports a copy of the package, whose extension then has an instruction set of its own."""
    with tempfile.TemporaryDirectory() as folder:
        name = Path(folder).name
        shutil.copytree(package, folder, dirs_exist_ok=True)
        spec = importlib.util.spec_from_file_location(name, Path(folder) / "__init__.py")
        assert spec is not None
        assert spec.loader is not None
        module = sys.modules[name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
    with mock.patch.dict(os.environ, DISTANCETRANSFORM_INSTRUCTION_SET=instruction_set):
        assert module.instruction_set() == instruction_set
    return module


def builds() -> None:
    """Takes the installed package, and each that lies in a folder of build/packages."""
    own = Path(dt.__file__).parent
    packages = {"default": own} | {path.parent.name: path for path in sorted(BUILD.glob(f"packages/*/{own.name}"))}
    sets = [dt.instruction_set(), *(["AVX2"] if dt.instruction_set() == "AVX512" else [])]
    modules = {f"{name}, {chosen}": load(path, chosen) for chosen in sets for name, path in packages.items()}
    modules["scalar"] = load(own, "scalar")

    header("Times as fast as the fastest peer", *modules)
    table = []
    for case, make in images.BENCHMARK_SET.items():
        mask = make()
        calls: dict[str, Call] = {
            name: partial(module.distance, mask, to="background", threads=1) for name, module in modules.items()
        }
        peers = peers_of(mask)
        check = same_as(calls["scalar"](), 1e-2 if max(mask.shape) > 2000 else 1e-4)
        times = race({**calls, **peers}, mask.size, check)
        table.append([min(times[peer] for peer in peers) / times[name] for name in modules])
        row(case, *table[-1])
    row("Geometric mean", *map(geometric_mean, zip(*table, strict=True)))
