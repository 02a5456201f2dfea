"""Measures speed and memory on Linux, and prints the tables of docs/performance.md.

python3 packaging/launch.py benchmark [commands] [growth] [linking] [window] [evidence] [events]
"""

import os
import platform
import sys
import tempfile
import timeit

from tests.benchmarks import commands, events, evidence


def window(folder):
    from tests.benchmarks.window import run

    if not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    os.environ["CHAINAPP_STATE"] = folder
    run(folder)


PARTS = {
    "commands": commands.run,
    "growth": commands.growth,
    "linking": commands.linking,
    "window": window,
    "evidence": evidence.run,
    "events": events.run,
}


def main():
    if unknown := set(sys.argv[1:]) - PARTS.keys():
        sys.exit(f"There is no part {unknown.pop()}; there are: {', '.join(PARTS)}")
    print(f"Python {platform.python_version()} on {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or PARTS:
            PARTS[name](folder)
            loop = min(timeit.repeat("sum(i * i for i in range(100_000))", number=20, repeat=5)) * 50
            print(f"\nYardstick: {loop:.1f} ms")


if __name__ == "__main__":
    main()
