"""The window, as its user waits for it: the release and the present code in turn."""

import json
import statistics
import subprocess

from tests.benchmarks.measuring import DATA, PYTHON, RELEASE, compared, heading, in_turn, row, versions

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
    then, now, ratio, _ = in_turn(folder, 7, *PYTHON, "-c", _START)
    row("Start to a solved example", f"{then:.2f} s", f"{now:.2f} s", f"{ratio:.2f}")
    for trial in ("sliders", "frames", "stalls", *(["real_files"] if DATA.exists() else [])):
        command = [*PYTHON, "-m", "tests.benchmarks.window_trials", trial, folder]
        turns = [
            [json.loads(subprocess.check_output(command, env=each, timeout=600)) for each in versions(folder)]
            for _ in range(_TURNS)
        ]
        for title in turns[0][1]:
            if all(title in released for released, _ in turns):
                then, now, ratio = compared([[run[title] for run in turn] for turn in turns])
                row(title, f"{then:.0f}", f"{now:.0f}", f"{ratio:.2f}")
            else:
                row(title, "", f"{statistics.median(present[title] for _, present in turns):.0f}", "")
