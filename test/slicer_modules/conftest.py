import logging
import subprocess

import ctk_cli
import numpy as np
import pytest
import slicer


@pytest.fixture
def scene(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return slicer.vtkMRMLScene()


@pytest.fixture
def module(build, scene, caplog):
    """Runs a module as Slicer would: with every flag that its XML declares. Returns its returned parameters.

    The last run's warnings are in `module.warnings`.
    """

    def call(name, *files, **chosen):
        path = build / "slicer" / name
        described = subprocess.run([path, "--xml"], capture_output=True, text=True, timeout=5, check=True)
        assert described.stderr == ""
        assert described.stdout.strip() == path.with_suffix(".xml").read_text().strip()
        with caplog.at_level(logging.WARNING):
            _, options, returned = ctk_cli.CLIModule(str(path)).classifyParameters()
        # Slicer takes a parameter as returned only if it has no flag, which ctk-cli warns of. Nothing else may.
        assert [message.split(" (")[0] for message in caplog.messages] == [
            f"Parameter {parameter.name} cannot be passed" for parameter in returned
        ]
        caplog.clear()
        command = [path, "--returnparameterfile", "returned.params"]
        for option in options:
            value = chosen.get(option.name, option.default)
            if option.typ == "boolean":
                command += [option.longflag] * bool(value)
            elif value is not None or option.typ == "string":
                command += [option.longflag, ",".join(map(str, np.atleast_1d("" if value is None else value)))]
        done = subprocess.run([*command, *files], capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stderr
        assert "<filter-progress>" in done.stdout
        call.warnings = done.stderr.splitlines()
        with open("returned.params") as file:
            values = dict(line.strip().split(" = ") for line in file)
        assert set(values) == {parameter.name for parameter in returned}
        return values

    return call
