import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def build():
    """The folder in which the programs were built."""
    return Path(os.environ.get("DISTANCETRANSFORM_BUILD", Path(__file__).parents[1] / "build")).resolve()


@pytest.fixture(scope="session")
def templates():
    return Path(os.environ.get("MRICRON_TEMPLATES", "/usr/share/mricron/templates"))


@pytest.fixture
def run(build, tmp_path, monkeypatch):
    """Runs the command line in an empty folder. With `fails`, it must end in one line of error that holds this text.

    A crash, in a library or in a study's case too, passes only if that text asks for one.
    """
    monkeypatch.chdir(tmp_path)

    def call(*arguments, fails=None, **options):
        command = [build / "bin" / "distancetransform", *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, **options)
        assert not list(tmp_path.glob(".distancetransform-*"))
        assert "crashed" not in done.stderr or "crashed" in (fails or ""), done.stderr
        if fails is None:
            assert done.returncode == 0, done.stderr
        else:
            assert done.returncode == 1, done
            assert done.stderr.count("\n") == 1, done.stderr
            assert fails in done.stderr
        return done

    return call


@pytest.fixture
def manual():
    """Runs a page's block marked `py`, which needs Slicer or the wrapped filters, and returns the names it set."""

    def run_block(page, **names):
        text = (Path(__file__).parents[1] / "docs" / page).read_text("utf-8")
        exec(text.split("```py\n")[1].split("```")[0], names)
        return names

    return run_block
