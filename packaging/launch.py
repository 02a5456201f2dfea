"""Sets chainapp up in .venv, from pinned versions, and runs it.

python3 packaging/launch.py [ARGUMENT ...]         chainapp, with these arguments
python3 packaging/launch.py test [ARGUMENT ...]    the tests, with these arguments for pytest
python3 packaging/launch.py benchmark [PART ...]   the benchmark
python3 packaging/launch.py build [FOLDER]         a folder that runs without Python
python3 packaging/launch.py lowest [ARGUMENT ...]  the tests, on the lowest declared versions
python3 packaging/launch.py wheels                 whether each system of the manual has all wheels
"""

import hashlib
import os
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
PIP_INSTALL = (str(PYTHON), "-m", "pip", "--disable-pip-version-check", "install", "--quiet")
# Python's arguments for each task, and the folder to run it in.
TASKS = {
    "test": (["-m", "pytest", "-n", "auto"], ROOT),
    "benchmark": (["-m", "tests.benchmarks"], ROOT),
    "build": ([str(ROOT / "packaging" / "folder" / "build.py")], None),
    "lowest": ([str(ROOT / "packaging" / "lowest.py")], ROOT),
    "wheels": ([str(ROOT / "packaging" / "wheels.py")], ROOT),
}


def main() -> int:
    if sys.hexversion < 0x030B0000:
        sys.exit(f"chainapp needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    arguments = sys.argv[1:]
    task = TASKS.get(arguments[0]) if arguments else None
    has_display = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))
    if sys.platform == "linux" and (task or has_display):
        install_system_libraries()
    try:
        prepare_environment(for_development=bool(task))
    except subprocess.CalledProcessError:
        sys.exit("Setting up .venv failed; the lines above say why. Run this again once that is mended.")
    try:
        if task:
            return subprocess.call([PYTHON, *task[0], *arguments[1:]], cwd=task[1])
        return subprocess.call([PYTHON, "-P", "-m", "chainapp", *arguments])
    except KeyboardInterrupt:
        return 130


def prepare_environment(*, for_development: bool) -> None:
    requirements = "requirements-dev.txt" if for_development else "requirements.txt"
    inputs = [ROOT / "pyproject.toml", *sorted((ROOT / "packaging").glob("requirements*.txt"))]
    fingerprint = hashlib.sha256(b"".join(map(Path.read_bytes, inputs)) + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"{requirements}.installed"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == fingerprint:
        return
    say("Setting up a private environment in .venv. This takes a minute or two, once.")
    subprocess.run([sys.executable, "-m", "venv", ENVIRONMENT], check=True, stdout=sys.stderr)
    if lacking := install_pins(ROOT / "packaging" / requirements):
        say(
            f"No wheel of the pinned {lacking} was found for this system and Python. Installing the newest "
            "versions that pyproject.toml allows instead; that combination has not been tested."
        )
        install("--prefer-binary", "-e", f"{ROOT}[dev]" if for_development else str(ROOT))
    else:
        install("--no-deps", "--no-build-isolation", "-e", str(ROOT))
    # Compiled now, the first start is as quick as the later ones.
    succeeds([str(PYTHON), "-m", "compileall", "-qq", str(ROOT / "engine"), str(ROOT / "chainapp")])
    stamp.write_text(fingerprint)


def install_pins(requirements: Path) -> str:
    """Installs all of them, or none and returns the one that has no wheel."""
    command = [*PIP_INSTALL, "--only-binary=:all:", "-r", str(requirements)]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    if lacking := re.search(r"No matching distribution found for ([^\s;]+)", done.stderr):
        return lacking[1]
    if done.returncode:
        say(done.stderr)
    done.check_returncode()
    return ""


def install(*arguments: str) -> None:
    subprocess.run([*PIP_INSTALL, *arguments], check=True, stdout=sys.stderr)


def install_system_libraries() -> None:
    libraries = runpy.run_path(str(ROOT / "chainapp" / "system_libraries.py"))
    missing = libraries["missing_packages"](fonts=True)
    if not missing:
        return
    command = libraries["install_command"](missing)
    prefix = [] if os.geteuid() == 0 else ["sudo", "--non-interactive"]
    if shutil.which(command[0]) and shutil.which([*prefix, "env"][0]) and succeeds([*prefix, "true"]):
        say(f"Installing system packages: {' '.join(missing)}")
        if command[0] == "apt-get":
            succeeds([*prefix, "apt-get", "update", "-qq"])
        if succeeds([*prefix, "env", "DEBIAN_FRONTEND=noninteractive", *command]):
            return
    say("chainapp: " + libraries["install_hint"](missing))


def succeeds(command: list[str]) -> bool:
    return subprocess.call(command, stdout=sys.stderr) == 0


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


if __name__ == "__main__":
    sys.exit(main())
