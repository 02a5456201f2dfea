"""chainapp verify"""

import argparse
import sys
from pathlib import Path

from engine.reports import IllegalScenarioError, verify


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("report", type=Path, metavar="REPORT.json")


def run(options: argparse.Namespace) -> int:
    try:
        print(verify(options.report))
    except IllegalScenarioError as error:
        print(f"chainapp: {options.report}: {error}", file=sys.stderr)
        return 1
    return 0
