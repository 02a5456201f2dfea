"""Checks that each dependency has a wheel, in its declared range, for each system and Python in the manual.

python3 packaging/launch.py wheels
"""

import re
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path

from packaging.requirements import Requirement

ROOT = Path(__file__).resolve().parents[1]
PYTHONS = ("3.11", "3.12", "3.13", "3.14", "3.15")


def _linux(glibc: int, machine: str) -> list[str]:
    """pip takes a macOS tag for all older ones too, but not a Linux tag."""
    return [f"manylinux2014_{machine}", *(f"manylinux_2_{minor}_{machine}" for minor in range(17, glibc + 1))]


SYSTEMS = {
    "Linux x86-64, glibc 2.34 or later": (_linux(34, "x86_64"), PYTHONS),
    "Linux x86-64, glibc 2.28 (RHEL 8, Ubuntu 20.04)": (_linux(28, "x86_64"), PYTHONS),
    "Windows x86-64": (["win_amd64"], PYTHONS),
    "macOS 14 or later, Apple silicon": (["macosx_14_0_arm64"], PYTHONS),
    "macOS 13, Apple silicon": (["macosx_13_0_arm64"], PYTHONS),
    "macOS 13 or later, Intel": (["macosx_13_0_x86_64"], PYTHONS),
    "Windows ARM": (["win_arm64"], PYTHONS),
}
"""Each with its wheels' tags, and the Pythons that docs/installing.md names for it."""


def main() -> int:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    requirements, failed = list(map(Requirement, project["dependencies"])), False
    for system, (tags, pythons) in SYSTEMS.items():
        questions = list(product(pythons, requirements))
        with ThreadPoolExecutor(4) as pool:
            found = pool.map(has_wheel, *zip(*questions, strict=True), [tags] * len(questions))
        lacking = [
            f"{each.name} for Python {python}"
            for (python, each), has in zip(questions, found, strict=True)
            if not has
        ]
        print(
            f"{system}: {'no wheel of ' + ', '.join(lacking) if lacking else 'Python ' + ', '.join(pythons)}",
            flush=True,
        )
        failed |= bool(lacking)
    return int(failed)


def has_wheel(python: str, requirement: Requirement, tags: list[str]) -> bool:
    command = [sys.executable, "-m", "pip", "index", "versions", requirement.name, "--only-binary", ":all:"]
    command += ["--python-version", python, *(f"--platform={tag}" for tag in tags)]
    listed = re.search(
        r"Available versions: (.*)", subprocess.run(command, capture_output=True, text=True).stdout
    )
    return bool(listed and any(requirement.specifier.filter(listed[1].split(", "))))


if __name__ == "__main__":
    sys.exit(main())
