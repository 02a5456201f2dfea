"""Runs the everyday tests on the lowest declared version of each dependency.

python3 packaging/launch.py lowest [ARGUMENT ...]    with these arguments for pytest
"""

import os
import subprocess
import sys
import tempfile
import venv
from importlib import metadata
from pathlib import Path

from declared import ROOT, dependencies

_TEST_TOOLS = ("pytest", "pytest-qt", "pytest-xdist", "jsonschema")


def main() -> int:
    lowest = [
        f"{each.name}=={bound.version}"
        for each in dependencies()
        if not each.marker or each.marker.evaluate()
        for bound in each.specifier
        if bound.operator == ">="
    ]
    print("The lowest versions:", *lowest, flush=True)
    tools = [f"{name}=={metadata.version(name)}" for name in _TEST_TOOLS]
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        python = Path(folder) / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
        install = ["install", "--quiet", "--disable-pip-version-check", *lowest, *tools, "-e", str(ROOT)]
        return subprocess.call([python, "-m", "pip", *install]) or subprocess.call(
            [python, "-m", "pytest", "-n", "auto", *sys.argv[1:]], cwd=ROOT
        )


if __name__ == "__main__":
    sys.exit(main())
