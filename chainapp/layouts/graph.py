"""The breakpoint graph of the present genome and the target, with each conserved block as one gene."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from chainapp.layouts.geometry import Arcs, Box, Flags, Floats, Ints, Points
from engine.blocks import A, BlockGraph, Pair, Path, Storyboard

CONVENTIONAL = -1
_GAP = 2.2
_LONGEST_STRAIGHT_CHAIN = 12


class Vertices(NamedTuple):
    place: Points
    outward: Points
    side: Ints
    """The genome of a singular vertex, or CONVENTIONAL."""
    way_in: Ints
    way_out: Ints
    """The storyboard's ends by which a walk enters and leaves it."""


class Edges(NamedTuple):
    arcs: Arcs
    side: Ints
    cut_next: Flags


@dataclass(frozen=True)
class GraphLayout:
    board: Storyboard
    vertices: Vertices
    edges: Edges
    types: list[str]
    type_places: Points
    box: Box

    @property
    def genes(self) -> Ints:
        """The gene at each vertex."""
        return self._genes_at(self.vertices.way_in)

    def label(self, vertex: int) -> str:
        ends = np.array([self.vertices.way_in[vertex], self.vertices.way_out[vertex]])
        first, last = self._genes_at(ends)
        name = self.board.names[int(first)]
        if self.vertices.side[vertex] == CONVENTIONAL:
            return name + ("₂" if ends[0] % 2 != self.board.reverse[first] else "₁")
        return name if first == last else f"{name}–{self.board.names[last]}"

    def _genes_at(self, ends: Ints) -> Ints:
        return self.board.starts[ends // 2] + ends % 2 * (self.board.sizes[ends // 2] - 1)


def graph_layout(
    board: Storyboard, graph: BlockGraph, next_cuts: tuple[Pair, ...], *, show_finished: bool
) -> GraphLayout:
    original = graph.board_ends
    paths = sorted(graph.unfinished(), key=lambda path: -len(path.stops) if _is_round(path) else 0)
    if show_finished:
        paths += graph.finished()
    counts = np.array([len(path.stops) // 3 for path in paths], dtype=np.int64)
    closed = np.array([path.closed for path in paths], dtype=bool)
    is_round = np.array(list(map(_is_round, paths)), dtype=bool)
    slots = counts + ~closed
    radius = np.maximum(slots / (2 * np.pi), 0.4) * is_round
    centre, box = _shelve(np.where(is_round, 2 * radius, counts - 1), 2 * radius)

    # Each path is a track that starts at the top of its circle, or lies level about its centre.
    curvature = np.divide(1, radius, out=np.zeros(len(paths)), where=is_round)
    pitch = np.where(is_round, 2 * np.pi * radius / slots, 1)
    # A lone singular vertex goes to the top, clear of the type's label below.
    first = np.select([~is_round, ~closed, counts == 1, counts == 3], [(1 - counts) / 2, 1, 0, -1], 0.5)
    owner = np.repeat(np.arange(len(paths)), counts)
    rank = np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
    tracks = Arcs(centre - 1j * radius, np.zeros(len(paths)), curvature, pitch).pick(owner)
    offset = (rank + first[owner]) * tracks.length
    points, arcs = (tracks.part(offset + ahead * tracks.length, tracks.length) for ahead in (0, 0.5))

    way_in, way_out, side = np.array([n for path in paths for n in path.stops], np.int64).reshape(-1, 3).T
    own_side = np.where(way_in < graph.common_ends, CONVENTIONAL, side)
    cut_next = (side == A) & np.isin(original[way_out], next_cuts)
    has_edge = closed[owner] | (rank + 1 < counts[owner])
    types = [path.type for path in paths if path.type]
    return GraphLayout(
        board,
        Vertices(points.middle, points.outward, own_side, original[way_in], original[way_out]),
        Edges(arcs.pick(has_edge), side[has_edge], cut_next[has_edge]),
        types,
        (centre + 1j * (radius + 0.45) * (radius <= 0.9))[: len(types)],
        box,
    )


def _is_round(path: Path) -> bool:
    return path.closed or len(path.stops) > 3 * _LONGEST_STRAIGHT_CHAIN


def _shelve(widths: Floats, heights: Floats) -> tuple[Points, Box]:
    """The centre of each item, in rows that fill a box half as wide again as it is high."""
    limit = math.sqrt(1.5 * ((widths + _GAP) * (heights + _GAP)).sum())
    x, y, tallest, right = 0.0, 0.0, 0.0, 1.0
    centres = []
    for width, height in zip(widths.tolist(), heights.tolist(), strict=True):
        if x and x + width > limit:
            x, y, tallest = 0, y + tallest + _GAP, 0
        tallest = max(tallest, height)
        centres.append(complex(x + width / 2, y + tallest / 2))
        right = max(right, x + width)
        x += width + _GAP
    return np.array(centres, dtype=np.complex128), Box(0, 0, right, y + tallest + 0.6)
