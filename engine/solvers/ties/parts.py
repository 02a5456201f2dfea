"""Splits a scenario into tangles, and into parts whose scenarios can be chosen apart from one another."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from engine.graph.breakpoint import BreakpointGraph, Component
from engine.graph.crossings import Groups
from engine.graph.following import ends_of
from engine.graph.moves import Move
from engine.graph.numbering import FREE, A, NumberedPair, Row
from engine.solvers.ties.changes import Surroundings
from engine.solvers.ties.isolation import is_even_chain

_BEYOND = -2
"""Stands for all that lies beyond a chromosome's ends."""


class Part(NamedTuple):
    places: list[int]
    """Of its moves in the scenario."""
    components: list[Component]
    surroundings: Surroundings


class Layout:
    """The breakpoint graph, and where its components lie along A."""

    def __init__(self, pair: NumberedPair) -> None:
        self.graph = BreakpointGraph(pair)
        self.components = list(self.graph.components())
        self._ends = [self._linked_to(_an_end(component)) for component in self.components]
        self.component_at = {
            end: component
            for component, ends in zip(self.components, self._ends, strict=True)
            for end in ends
        }

    def tangles(self, moves: Sequence[Move]) -> list[int]:
        """For each move, numbered from 1. Moves are tangled if they share a component, or cross along A."""
        groups, _, _ = self._grouped(moves)
        numbers: dict[int, int] = {}
        return [numbers.setdefault(groups.of(min(ends_of(move))), len(numbers) + 1) for move in moves]

    def parts(self, moves: Sequence[Move]) -> list[Part]:
        """The tangles, with those in one that regroup the chromosomes or enclose such a change."""
        groups, ends, rows = self._grouped(moves)
        groups.unite([_BEYOND, *(_an_end(c) for c in self.components if is_even_chain(c))])
        homes: dict[int, int] = {}
        for number, row in enumerate(rows):
            for end in row.ends:
                if homes.setdefault(groups.of(end), number) != number:
                    groups.unite((_BEYOND, end))
        for row in rows:
            groups.unite_crossing([_BEYOND, *row.ends])

        parts: dict[int, Part] = {}
        for place, move in enumerate(moves):
            empty = Part([], [], Surroundings(self.graph.pair.common_ends, {}, {}, {}))
            parts.setdefault(groups.of(min(ends_of(move))), empty).places.append(place)
        for component in self.components:
            parts[groups.of(_an_end(component))].components.append(component)
        for end in ends:
            surroundings = parts[groups.of(end)].surroundings
            surroundings.partner[end] = self.graph.partner[A][end]
            if self.graph.is_conventional(end):
                surroundings.common_partner[end] = self.graph.across(A, end)
        entries = set(ends).intersection(
            chain.from_iterable(row.ends[::2] for row in self.graph.pair.rows[A])
        )
        for row in rows:
            own_ends: dict[int, list[int]] = {}
            for end in row.ends:
                own_ends.setdefault(groups.of(end), []).append(end)
            for group, own in own_ends.items():
                parts[group].surroundings.across.update(_across(own, entries, circular=row.circular))
        return list(parts.values())

    def _grouped(self, moves: Sequence[Move]) -> tuple[Groups, list[int], list[Row]]:
        """The tangles, all their ends, and A's chromosomes with only the common ones among those."""
        groups, ends = Groups(), set(self.component_at)
        for linked in self._ends:
            groups.unite(linked)
        for move in moves:
            groups.unite(touched := ends_of(move))
            for end in touched - ends:
                # A join that both genomes have, which a scenario at unequal costs may cut for a while.
                groups.unite(linked := self._linked_to(end))
                ends |= linked
        common = {end for end in ends if self.graph.is_conventional(end)}
        rows = [
            Row(list(filter(common.__contains__, row.ends)), row.circular) for row in self.graph.pair.rows[A]
        ]
        rows = [row for row in rows if row.ends]
        for row in rows:
            groups.unite_crossing(row.ends)
        return groups, sorted(ends), rows

    def _linked_to(self, start: int) -> set[int]:
        """All the ends of a component, with those inside its blocks."""
        found, pending = set[int](), [start]
        while pending:
            if (end := pending.pop()) != FREE and end not in found:
                found.add(end)
                pending += (partner[end] for partner in self.graph.partner)
                if not self.graph.is_conventional(end):
                    pending.append(end ^ 1)
        return found


def _an_end(component: Component) -> int:
    return component.blocks[0] if component.blocks else component.ends[0]


def _across(ends: list[int], entries: set[int], *, circular: bool) -> Iterator[tuple[int, int]]:
    """`ends` are in their order along a chromosome. Each gets the other end of its unbroken stretch."""
    if ends[0] not in entries:
        ends = ends[1:] + ends[:1] if circular else [FREE, *ends]
    for one, other in zip(ends[::2], [*ends[1::2], FREE], strict=False):
        yield from ((one, other), (other, one))
