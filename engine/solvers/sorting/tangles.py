"""Finds the joins that no sequence of useful inversions can reach (Hannenhalli and Pevzner's bad components).

Draw each unmade join as an arc over its chromosome. Arcs that cross form a tangle. An arc between ends that
face the same way is an inversion, and a tangle with one such arc can be undone by inversions alone.
"""

from engine.solvers.sorting.capping import CappedPair


def stuck_joins(pair: CappedPair) -> int:
    """How many unmade joins lie in tangles that have no inversion and reach no other chromosome."""
    here, goal, stuck = pair.here, pair.goal, 0
    for chromosome in pair.unfinished_chromosomes():
        opened: dict[int, int] = {}
        # For each tangle with an arc still open: its start, its open arcs, all its arcs, its inversions.
        tangles: list[list[int]] = []
        for index, end in enumerate(chromosome):
            if here[end] == goal[end]:
                continue
            start = opened.get(goal[end])
            if start is None:
                opened[end] = index
                tangles.append([index, 1, 1, 0])
                continue
            tangle = tangles[-1]
            while tangle[0] > start:
                _, still_open, arcs, inversions = tangles.pop()
                tangle = tangles[-1]
                tangle[1] += still_open
                tangle[2] += arcs
                tangle[3] += inversions
            tangle[1] -= 1
            if (index - start) % 2 == 0:
                tangle[3] += 1
            if not tangle[1]:
                tangles.pop()
                stuck += 0 if tangle[3] else tangle[2]
    return stuck
