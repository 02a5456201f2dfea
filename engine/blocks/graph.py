"""The breakpoint graph of the present genome and the target, with each block as one gene."""

from typing import NamedTuple

import numpy as np

from engine.blocks.storyboard import Ints, Storyboard
from engine.costs import Costs
from engine.graph.breakpoint import BreakpointGraph, Component, Shape
from engine.graph.numbering import FREE, A, B, NumberedPair, Row
from engine.solvers.staged.counts import paper_counts


class Path(NamedTuple):
    """`stops` has three numbers for each vertex: its ways in and out, and the side of the edge after it."""

    stops: list[int]
    closed: bool
    type: str


class BlockGraph:
    def __init__(self, board: Storyboard, rows: list[Row]) -> None:
        here, there = ({end for row in side for end in row.ends} for side in (rows, board.target_rows))
        ends = [*sorted(here & there), *sorted(here - there), *sorted(there - here)]
        self.board_ends: Ints = np.array(ends, dtype=np.int64)
        """The storyboard's end for each of the graph's."""
        self.common_ends = len(here & there)
        number = {end: place for place, end in enumerate(ends)}
        sides = (
            [([number[end] for end in row.ends[::2]], row.circular) for row in side]
            for side in (rows, board.target_rows)
        )
        self._graph = BreakpointGraph(NumberedPair.of_entries(sides, self.common_ends, len(here), len(ends)))
        self._components = list(self._graph.components())

    def unfinished(self) -> list[Path]:
        return [_path(self._graph, component) for component in self._components]

    def finished(self) -> list[Path]:
        return _finished(self._graph)

    def counts(self, costs: Costs) -> list[str]:
        """The paper's counts and bound, as lines of text."""
        return paper_counts(self._components, costs).lines()


def _path(graph: BreakpointGraph, component: Component) -> Path:
    start = end = component.blocks[0] if component.shape is Shape.LOOP else component.ends[0]
    side = component.telomeres[0] if graph.is_conventional(end) else graph.pair.side_of(end)
    common_ends, partner = graph.pair.common_ends, graph.partner
    stops: list[int] = []
    while end != FREE and not (stops and end == start):
        way_out, side = (end, 1 - side) if end < common_ends else (graph.far[end], side)
        stops += (end, way_out, side)
        end = partner[side][way_out]
    is_2c = component.shape is Shape.CYCLE and component.mixed and len(stops) == 4 * 3
    kind = "2c" if is_2c else component.type if component.blocks else f"0-{component.shape.name.lower()}"
    return Path(stops, end != FREE, kind)


def _finished(graph: BreakpointGraph) -> list[Path]:
    in_a, in_b = graph.partner
    return [
        Path([end, end, A], False, "") if mate == FREE else Path([end, end, A, mate, mate, B], True, "")
        for end, mate in enumerate(in_a[: graph.pair.common_ends])
        if mate == in_b[end] and not 0 <= mate < end
    ]
