"""Compiles files of a build again with more flags: recompile.py BUILD_FOLDER PATTERN FLAG..."""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

commands = json.loads((Path(sys.argv[1]) / "compile_commands.json").read_text())
chosen = [entry for entry in commands if re.search(sys.argv[2], entry["file"])]
if not chosen:
    sys.exit(f"No file of the build matches {sys.argv[2]}")
for entry in chosen:
    subprocess.run(
        [*shlex.split(entry["command"]), *sys.argv[3:], "-o", "/dev/null"], cwd=entry["directory"], check=True
    )
