"""From told steps back to moves, and from marks on moves to marks on events."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from engine.graph.crossings import Groups
from engine.graph.moves import Move, Pair
from engine.graph.numbering import NumberedPair, row_of
from engine.steps import Adjacency, Certainty, Step

_WEAKEST_FIRST = (Certainty.ONE_OF_SEVERAL, Certainty.UNKNOWN, Certainty.IN_EVERY)


def moves_of(pair: NumberedPair, steps: Sequence[Step]) -> list[Move]:
    tails = dict(zip(pair.names, range(0, pair.end_count, 2), strict=True))

    def numbered(joins: tuple[Adjacency, ...]) -> tuple[Pair, ...]:
        return tuple((tails[one.gene] + one.head, tails[other.gene] + other.head) for one, other in joins)

    def run(genes: tuple[str, ...]) -> tuple[int, ...]:
        entries = [tails[gene[1:]] + 1 if gene[0] == "-" else tails[gene] for gene in genes]
        return tuple(row_of(entries, circular=False).ends)

    return [
        Move(step.operation, numbered(step.cuts), numbered(step.joins), run(step.genes)) for step in steps
    ]


def with_marks(
    steps: Sequence[Step], certainties: Sequence[Certainty], tangles: Sequence[int]
) -> tuple[Step, ...]:
    """An event can be done without if any of its steps can, and is in every scenario only if all are."""
    starts = [place for place, step in enumerate(steps) if not step.continues]
    events = list(pairwise([*starts, len(steps)]))
    groups = Groups()
    for start, stop in events:
        groups.unite(tangles[start:stop])
    numbers: dict[int, int] = {}
    marked: list[Step] = []
    for start, stop in events:
        certainty = min(certainties[start:stop], key=_WEAKEST_FIRST.index)
        tangle = numbers.setdefault(groups.of(tangles[start]), len(numbers) + 1)
        marked += (replace(step, certainty=certainty, tangle=tangle) for step in steps[start:stop])
    return tuple(marked)
