"""Checks that pip finds wheels of all dependencies for each system and Python that docs/installing.md names.

python3 packaging/launch.py wheels

pip downloads the wheels that it chooses, some gigabytes in all.
"""

import re
import subprocess
import sys
import tempfile
from typing import NamedTuple

from declared import dependencies


class System(NamedTuple):
    name: str
    tags: list[str]
    sys_platform: str
    machine: str
    pythons: tuple[str, ...]


def _pythons(newest: int) -> tuple[str, ...]:
    return tuple(f"3.{minor}" for minor in range(11, newest + 1))


def _linux(glibc: int) -> list[str]:
    """pip takes a macOS tag for all older ones too, but not a Linux tag."""
    return ["manylinux2014_x86_64", *(f"manylinux_2_{minor}_x86_64" for minor in range(17, glibc + 1))]


SYSTEMS = (
    System("Linux x86-64, glibc 2.34 or later", _linux(34), "linux", "x86_64", _pythons(15)),
    System("Linux x86-64, glibc 2.28 or later", _linux(28), "linux", "x86_64", _pythons(13)),
    System("Windows x86-64", ["win_amd64"], "win32", "AMD64", _pythons(15)),
    System("macOS 14 or later, Apple silicon", ["macosx_14_0_arm64"], "darwin", "arm64", _pythons(15)),
    System("macOS 13, Apple silicon", ["macosx_13_0_arm64"], "darwin", "arm64", _pythons(14)),
    System("macOS 13 or later, Intel", ["macosx_13_0_x86_64"], "darwin", "x86_64", _pythons(14)),
)


def main() -> int:
    failed = False
    with tempfile.TemporaryDirectory() as downloads:
        for system in SYSTEMS:
            for python in system.pythons:
                problem = obstacle(system, python, downloads)
                print(f"{system.name}, Python {python}: {problem or 'all wheels exist'}", flush=True)
                failed |= bool(problem)
    return int(failed)


def obstacle(system: System, python: str, downloads: str) -> str:
    # pip would judge the markers by the system that it runs on.
    there = {
        "python_version": python,
        "sys_platform": system.sys_platform,
        "platform_machine": system.machine,
    }
    wanted = [
        f"{each.name}{each.specifier}"
        for each in dependencies()
        if not each.marker or each.marker.evaluate(there)
    ]
    command = [sys.executable, "-m", "pip", "download", "--quiet", "--only-binary=:all:", "--dest", downloads]
    command += ["--python-version", python, *(f"--platform={tag}" for tag in system.tags), *wanted]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode == 0:
        return ""
    lacking = re.search(r"No matching distribution found for (.*)", done.stderr)
    return f"no wheel of {lacking[1]}" if lacking else done.stderr.strip()


if __name__ == "__main__":
    sys.exit(main())
