"""Every shortest sequence of DCJs between two sets of joins (Braga and Stoye's solution space)."""

from collections.abc import Iterator
from itertools import combinations, product

from engine.graph.following import follow
from engine.graph.moves import Move, Pair, dcj
from engine.graph.numbering import FREE

_NO_SITE = (FREE, FREE)
"""Stands for an empty chromosome, with which a DCJ is a cut."""


def sortings(here: dict[int, int], goal: dict[int, int]) -> Iterator[list[Move]]:
    """Both give the partners of the same ends."""
    if here == goal:
        yield []
        return
    for move in _useful_moves(here, goal):
        after = dict(here)
        follow(after, [move])
        for rest in sortings(after, goal):
            yield [move, *rest]


def _useful_moves(here: dict[int, int], goal: dict[int, int]) -> Iterator[Move]:
    """A DCJ is useful if it splits a cycle or a chain, or crosses a chain to be merged with one to be cut."""
    to_merge: list[Pair] = []
    to_cut: list[Pair] = []
    for sites in _components(here, goal):
        if sites[0][0] == FREE == sites[-1][1]:
            to_merge += sites
        elif sites[0][0] != FREE and goal[sites[0][0]] == FREE and sites[-1][1] != FREE:
            to_cut += sites
            sites.append(_NO_SITE)
        for one, other in combinations(sites, 2):
            yield _exchange(one, other)
    for one, other in product(to_merge, to_cut):
        yield _exchange(one, other)
        yield _exchange(one, (other[1], other[0]))


def _exchange(one: Pair, other: Pair) -> Move:
    joins = (one[1], other[0]), (one[0], other[1])
    return dcj(
        tuple(cut for cut in (one, other) if FREE not in cut), tuple(j for j in joins if FREE not in j)
    )


def _components(here: dict[int, int], goal: dict[int, int]) -> Iterator[list[Pair]]:
    """Each chain or cycle as its present joins and telomeres, in the order and direction of a walk."""
    unfinished = [end for end in here if here[end] != goal[end]]
    starts = [(FREE, end) for end in unfinished if here[end] == FREE]
    starts += [(end, here[end]) for end in unfinished if goal[end] == FREE]
    starts += [(end, here[end]) for end in unfinished if here[end] != FREE]
    seen: set[int] = set()
    for start in starts:
        if max(start) in seen:
            continue
        sites = [start]
        while sites[-1][1] != FREE and (end := goal[sites[-1][1]]) not in (FREE, start[0]):
            sites.append((end, here[end]))
        seen.update(end for site in sites for end in site)
        yield sites
