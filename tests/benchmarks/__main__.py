"""Measures speed and memory on Linux, and prints the tables of docs/performance.md.

python3 packaging/launch.py benchmark [commands] [window] [large] [growth] [linking] [evidence] [events]
"""

import os
import platform
import sys
import tempfile

from tests.benchmarks import commands, events, evidence, window

PARTS = {
    "commands": commands.run,
    "window": window.run,
    "large": commands.large,
    "growth": commands.growth,
    "linking": commands.linking,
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


if __name__ == "__main__":
    main()
