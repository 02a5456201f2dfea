"""How often, and by how much, the paper's algorithm misses the optimum.

python -m tests.benchmarks.staged_against_exact
"""

import random

from engine import Costs, compare
from tests.support.genomes import random_pair

PAIRS = 1000
SETTINGS = [(1, 1), (1.5, 1.5), (1.5, 3), (3, 3), (0.5, 0.5), (0.5, 3)]


def main():
    rng = random.Random(0)
    pairs = [random_pair(rng, rng.randint(0, 20), rng.randint(0, 8), rng.randint(0, 8)) for _ in range(PAIRS)]
    print("| Loss, gain | `staged` is dearer | Mean excess then | Largest excess | Not proved |")
    print("|---|---|---|---|---|")
    for deletion, insertion in SETTINGS:
        costs = Costs(deletion=deletion, insertion=insertion)
        missed, unproved = [], 0
        for pair in pairs:
            staged = compare(*pair, costs, method="staged")
            if not staged.optimal:
                unproved += 1
            if gap := staged.total_cost - compare(*pair, costs).total_cost:
                missed.append(float(gap))
        mean = f"{sum(missed) / len(missed):.2f}" if missed else "–"
        print(
            f"| {deletion}, {insertion} | {len(missed) / PAIRS:.1%} | {mean} | {max(missed, default=0):g} "
            f"| {unproved / PAIRS:.1%} |"
        )


if __name__ == "__main__":
    main()
