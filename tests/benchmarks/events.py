"""The search over named events."""

import statistics
import sys
import time
from fractions import Fraction
from random import Random

from engine.solvers.events.moves import Kind, Prices
from engine.solvers.events.pair import Pair
from engine.solvers.events.solver import FULL, QUICK, dearer_way_back, solve, survey
from tests.benchmarks.measuring import DATA, heading, row
from tests.support.event_problems import known_pairs, shuffled

BUDGETS = {"QUICK": QUICK, "FULL": FULL}
SETTINGS = {
    "Default": Prices(),
    "TDRLs off": Prices(tdrl=None),
    "Inversions only": Prices(Fraction(1), None, None, None),
    "Inversion 2": Prices(inversion=Fraction(2)),
}


def timed(function, *arguments, **options):
    start = time.process_time()
    result = function(*arguments, **options)
    return time.process_time() - start, result


def proofs(pairs):
    heading("Prices", "Budget", f"Proved, of {len(pairs)}", "Slowest")
    for setting, prices in SETTINGS.items():
        for name, budget in BUDGETS.items():
            runs = [timed(solve, *pair, prices, budget=budget) for pair in pairs]
            proved = sum(solution.cost == solution.lower_bound for _, solution in runs)
            row(setting, name, str(proved), f"{max(seconds for seconds, _ in runs):.2f} s")


def sliders(pairs):
    """Each slider goes from 0.25 to 5 while the others keep their defaults."""
    near = [pair for pair in pairs if 4 <= len(Pair(*pair).blocks) <= 8]
    heading(f"Slider, {len(near)} pairs of 4 to 8 breakpoints", "Median", "Worst", "Over 30 ms", "Unproved")
    for kind in Kind:
        settings = [Prices(**{kind.name.lower(): Fraction(quarters, 4)}) for quarters in range(1, 21)]
        runs = [timed(solve, *pair, prices, budget=QUICK) for pair in near for prices in settings]
        times = [1000 * seconds for seconds, _ in runs]
        row(
            kind.value,
            f"{statistics.median(times):.0f} ms",
            f"{max(times):.0f} ms",
            f"{sum(milliseconds > 30 for milliseconds in times)} of {len(times)}",
            str(sum(solution.cost > solution.lower_bound for _, solution in runs)),
        )


def surveys(pairs):
    heading("Budget", "Surveys with an exact count", "Slowest", "Ways back proved dearer", "Slowest")
    for name, budget in BUDGETS.items():
        solved = [(*pair, Prices(), solve(*pair, Prices(), budget=budget)) for pair in pairs]
        counts = [timed(survey, *problem, most=10, budget=budget) for problem in solved]
        ways = [timed(dearer_way_back, *problem, budget=budget) for problem in solved]
        row(
            name,
            str(sum(found.exact for _, found in counts)),
            f"{max(seconds for seconds, _ in counts):.2f} s",
            str(sum(bound is not None for _, bound in ways)),
            f"{max(seconds for seconds, _ in ways):.2f} s",
        )


def shuffled_circles():
    heading("Genes, shuffled", "Prices", "QUICK: cost, bound, time", "FULL: cost, bound, time")
    for size in 37, 300, 3000:
        a, b = range(1, size + 1), shuffled(Random(size), size)
        for setting in "Default", "TDRLs off", "Inversions only":
            runs = [timed(solve, a, b, True, SETTINGS[setting], budget=budget) for budget in BUDGETS.values()]
            cells = (
                f"{float(cost):g}, {float(bound):g}, {seconds:.2f} s" for seconds, (_, cost, bound) in runs
            )
            row(f"{size:,}", setting, *cells)


def run(_folder):
    shuffled_circles()
    if not DATA.exists():
        print("\nThe real pairs need ../shared.", file=sys.stderr)
        return
    pairs = [case[:3] for case in known_pairs("events_real")]
    proofs(pairs)
    sliders(pairs)
    surveys(pairs)
