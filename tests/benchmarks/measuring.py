"""What all parts of the benchmark share."""

import compileall
import io
import os
import subprocess
import sys
import tarfile
from functools import cache
from pathlib import Path
from statistics import median

from tests.benchmarks import shapes

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT.parent / "shared" / "data"
RELEASE = "525b70e"
PYTHON = (sys.executable, "-P")
CHAINAPP = (*PYTHON, "-m", "chainapp")
# A child's peak memory starts at its parent's, so a small process starts the command.
_STOPWATCH = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
"""


def written(folder, shape, size):
    path = Path(folder) / f"{shape}_{size}.txt"
    path.write_text(getattr(shapes, shape)(size))
    return path


@cache
def versions(folder):
    """The environments in which Python imports the released code, and the present."""
    released = Path(folder) / RELEASE
    archive = subprocess.check_output(["git", "archive", RELEASE, "engine", "chainapp", "assets"], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(released, filter="data")
    for tree in (released, ROOT / "engine", ROOT / "chainapp"):
        compileall.compile_dir(tree, quiet=2)
    common = os.environ | {"CHAINAPP_STATE": folder}
    if not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        common["QT_QPA_PLATFORM"] = "offscreen"
    return tuple(common | {"PYTHONPATH": f"{tree}{os.pathsep}{ROOT}"} for tree in (released, ROOT))


def whole_process(*command, environment=None):
    """Its seconds and megabytes."""
    measure = [sys.executable, "-S", "-c", _STOPWATCH, *command]
    return tuple(map(float, subprocess.check_output(measure, env=environment).split()))


def in_turn(folder, runs, *command):
    """The seconds as `compared` gives them, and the present code's megabytes."""
    turns = [[whole_process(*command, environment=each) for each in versions(folder)] for _ in range(runs)]
    return *compared([(then[0], now[0]) for then, now in turns]), max(now[1] for _, now in turns)


def compared(turns):
    """The medians of the release, of the present code, and of their ratio within a turn.

    The two runs of a turn follow one another, so they meet much the same machine.
    """
    then, now = map(median, zip(*turns, strict=True))
    return then, now, median(present / released for released, present in turns)


def heading(*titles):
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)
