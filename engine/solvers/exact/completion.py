"""Gives both genomes the same genes, so that only DCJs are left to choose."""

from typing import NamedTuple

from engine.graph import moves
from engine.graph.breakpoint import BreakpointGraph
from engine.graph.moves import Move, undone
from engine.graph.numbering import FREE, A, B
from engine.solvers.exact.grouping import Group


class Completion(NamedTuple):
    """`opening` leads from A to `start`, and `closing` from `goal` to B. Both have the gene ends `ends`."""

    opening: list[Move]
    start: list[int]
    goal: list[int]
    closing: list[Move]
    ends: list[int]


def complete(graph: BreakpointGraph, groups: tuple[list[Group], list[Group]]) -> Completion:
    """A block that goes alone is lost first, or gained last. A group is put into the genome that lacks it."""
    partner = [list(graph.partner[side]) for side in (A, B)]
    alone = [
        [
            moves.delete(partner[side], graph.block_run(group[0]))
            for group in sorted(groups[side], reverse=side == B)
            if len(group) == 1
        ]
        for side in (A, B)
    ]
    runs = [
        [_place(graph, group, partner[side], partner[1 - side]) for group in groups[side] if len(group) > 1]
        for side in (A, B)
    ]
    gathered = []
    for side in (A, B):
        scratch = list(partner[1 - side])
        gathered.append([moves.delete(scratch, run) for run in runs[side]])
    ends = [*range(graph.pair.common_ends), *sorted(end for side in runs for run in side for end in run)]
    opening, closing = alone[A] + undone(gathered[B]), gathered[A] + undone(alone[B])
    return Completion(opening, partner[A], partner[B], closing, ends)


def _place(graph: BreakpointGraph, group: Group, own: list[int], other: list[int]) -> list[int]:
    """Put the group next to the gene that one of its blocks lies beside already, which never costs a DCJ."""
    runs = [graph.block_run(block) for block in group]
    anchored = [i for i, run in enumerate(runs) if own[run[0]] not in (FREE, run[-1])]
    if not anchored:
        runs = [run[::-1] for run in reversed(runs)]
        anchored = [i for i, run in enumerate(runs) if own[run[0]] not in (FREE, run[-1])]
    first = anchored[0] if anchored else 0
    ends = [end for run in runs[first:] + runs[:first] for end in run]
    joins = list(zip(ends[1::2], ends[2::2], strict=False))
    if anchored:
        anchor = own[ends[0]]
        joins.append((anchor, ends[0]))
        if other[anchor] != FREE:
            joins.append((ends[-1], other[anchor]))
    elif all(own[run[0]] != FREE for run in runs):
        joins.append((ends[-1], ends[0]))
    for one, another in joins:
        other[one], other[another] = another, one
    return ends
