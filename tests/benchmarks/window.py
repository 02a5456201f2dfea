"""The window, as its user waits for it: the release and the present code in turn."""

import json
import statistics
import subprocess

from tests.benchmarks.measuring import DATA, PYTHON, RELEASE, heading, in_turn, row, versions

_TURNS = 3
_START = """
import os
from chainapp.window.application import make_application, open_window
application, window = make_application(), open_window()
window.document.outcome_changed.connect(lambda: window.document.result and (window.repaint(), os._exit(0)))
window.show()
application.exec()
"""


def run(folder):
    heading("Window", RELEASE, "Now", "Ratio")
    (then, _), (now, _) = in_turn(folder, 3, *PYTHON, "-c", _START)
    row("Start to a solved example", f"{then:.2f} s", f"{now:.2f} s", f"{now / then:.2f}")
    for trial in ("sliders", "frames", "stalls", *(["real_files"] if DATA.exists() else [])):
        command = [*PYTHON, "-m", "tests.benchmarks.window_trials", trial, folder]
        turns = [
            [json.loads(subprocess.check_output(command, env=each, timeout=600)) for each in versions(folder)]
            for _ in range(_TURNS)
        ]
        released, present = map(_medians, zip(*turns, strict=True))
        for title, now in present.items():
            if then := released.get(title):
                row(title, f"{then:.0f}", f"{now:.0f}", f"{now / then:.2f}")
            else:
                row(title, "", f"{now:.0f}", "")


def _medians(runs):
    return {title: statistics.median(run[title] for run in runs) for title in runs[0]}
