"""Lays the chromosomes of one genome out as lines and circles."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from chainapp.layouts.geometry import Arcs, Box, Flags, Floats, Ints
from engine.blocks import Row, Storyboard

_OWN_ROW_UP_TO = 40
_ASPECT = 1.5


class Spacing(NamedTuple):
    """Fixed for a whole scenario, so that the picture does not jump from step to step."""

    width: float
    row_gap: float
    circle_gap: float
    least_radius: float
    packed: bool
    has_circles: bool

    @classmethod
    def of(cls, board: Storyboard) -> "Spacing":
        genomes = (board.source_rows, board.target_rows)
        lengths = [[(_gene_count(board, row), row.circular) for row in rows] for rows in genomes]
        spans = [[n / math.pi if circular else n for n, circular in genome] for genome in lengths]
        widest = max((span for genome in spans for span in genome), default=1)
        lines = max(sum(not row.circular for row in rows) for rows in genomes)
        packed = max(map(len, genomes)) > _OWN_ROW_UP_TO
        row_gap = max(1.6, widest * (0.03 if packed else min(0.16, 1 / max(lines, 1))))
        circle_gap = max(1.5, widest * (0.03 if packed else 0.3 if not lines else 0.12))
        area = max(
            sum(
                (n / math.pi + circle_gap) ** 2 if circular else (n + row_gap) * row_gap
                for n, circular in genome
            )
            for genome in lengths
        )
        width = max(widest * (1 if lines else 2.4), math.sqrt(area * _ASPECT), 4)
        return cls(
            width,
            row_gap,
            circle_gap,
            max(0.55, widest / 70),
            packed,
            any(circular for genome in lengths for _, circular in genome),
        )


@dataclass(frozen=True)
class Frame:
    """One genome laid out. The arrays are indexed by block, and `track` is −1 for a block that is absent."""

    rows: list[Row]
    track: Ints
    rank: Ints
    backwards: Flags
    arcs: Arcs
    """Each block, heading from its end 2k to its end 2k + 1."""
    box: Box


def lay_out(board: Storyboard, spacing: Spacing, rows: list[Row], like: Frame | None = None) -> Frame:
    """With `like`, each chromosome takes the place, direction and turn that most of its genes had there."""
    if like is not None:
        rows = _aligned(board, rows, like)
    entries = np.array([end for row in rows for end in row.ends[::2]], dtype=np.int64)
    blocks, counts = entries // 2, np.array([len(row.ends) // 2 for row in rows], dtype=np.int64)
    owner = np.repeat(np.arange(len(rows)), counts)
    sizes = board.sizes[blocks].astype(float)
    gene_counts = np.bincount(owner, sizes, len(rows)).astype(float)
    tracks, box = _place(gene_counts, [row.circular for row in rows], spacing)

    pitch = (tracks.length / gene_counts)[owner]
    offset = (np.cumsum(sizes) - sizes / 2 - (np.cumsum(gene_counts) - gene_counts / 2)[owner]) * pitch
    if like is not None:
        offset += _turn_to_match(tracks.pick(owner).part(offset, sizes), entries, owner, like)
    placed = tracks.pick(owner).part(offset, sizes * pitch).turned(entries % 2 == 1)

    index = np.full(len(board.sizes), -1)
    index[blocks] = np.arange(len(blocks))
    rank = np.arange(len(blocks)) - (np.cumsum(counts) - counts)[owner]
    # The extra entry at the end is what an absent block picks.
    arcs = Arcs(*(np.append(values, 0)[index] for values in placed))
    track, rank, backwards = (np.append(values, -1)[index] for values in (owner, rank, entries % 2))
    return Frame(rows, track, rank, backwards == 1, arcs, box)


def _gene_count(board: Storyboard, row: Row) -> int:
    return int(board.sizes[np.array(row.ends[::2]) // 2].sum())


def _aligned(board: Storyboard, rows: list[Row], like: Frame) -> list[Row]:
    sizes, tracks, backwards = board.sizes.tolist(), like.track.tolist(), like.backwards.tolist()
    telomere_side = {
        row.ends[side]: -1 if side else 1 for row in like.rows if not row.circular for side in (0, -1)
    }
    keyed = []
    for ends, circular in rows:
        genes_from: dict[int, int] = {}
        agreement = 0
        for entry in ends[::2]:
            block = entry // 2
            if tracks[block] >= 0:
                genes_from[tracks[block]] = genes_from.get(tracks[block], 0) + sizes[block]
                agreement += sizes[block] if backwards[block] == entry % 2 else -sizes[block]
        if not circular:
            # Steady telomeres count for more, or a long inversion would look like one of its flanks.
            agreement = telomere_side.get(ends[0], 0) - telomere_side.get(ends[-1], 0) or agreement
        origin = max(genes_from, key=genes_from.__getitem__, default=len(like.rows))
        keyed.append(
            (origin, -genes_from.get(origin, 0), Row(ends if agreement >= 0 else ends[::-1], circular))
        )
    return [row for *_, row in sorted(keyed)]


def _turn_to_match(placed: Arcs, entries: Ints, owner: Ints, like: Frame) -> Floats:
    """How far to slide along its circle each block must, for the unturned genes to face as they did."""
    blocks = entries // 2
    before = like.arcs.pick(blocks).turned(like.backwards[blocks])
    steady = (like.track[blocks] >= 0) & (like.backwards[blocks] == entries % 2) & (before.curvature != 0)
    pull = steady * placed.length * np.exp(1j * (before.heading - placed.heading))
    turn = np.arctan2(np.bincount(owner, pull.imag), np.bincount(owner, pull.real))[owner]
    slide: Floats = np.divide(turn, placed.curvature, out=np.zeros(len(turn)), where=placed.curvature != 0)
    return slide


def _place(gene_counts: Floats, circular: list[bool], spacing: Spacing) -> tuple[Arcs, Box]:
    """Lines run down from the origin, circles sit above it. A circle starts at its top."""
    is_circle = np.array(circular, dtype=bool)
    radius = np.maximum(gene_counts / (2 * np.pi), spacing.least_radius) * is_circle
    span = np.where(is_circle, 2 * radius, gene_counts)
    centre = np.zeros(len(span), dtype=np.complex128)
    line_width = spacing.width if spacing.packed else 0
    for number, shelf in enumerate(_shelves(np.flatnonzero(~is_circle), span, spacing.row_gap, line_width)):
        for index, x in shelf:
            centre[index] = complex(x, number * spacing.row_gap)
    shelves = _shelves(np.flatnonzero(is_circle), span, spacing.circle_gap, spacing.width)
    floor = -max(spacing.circle_gap, spacing.row_gap)
    for shelf in reversed(shelves):
        tallest = max(radius[index] for index, _ in shelf)
        for index, x in shelf:
            centre[index] = complex(x, floor - tallest)
        floor -= 2 * tallest + spacing.circle_gap
    curvature = np.divide(1, radius, out=np.zeros(len(span)), where=is_circle)
    length = np.where(is_circle, 2 * np.pi * radius, gene_counts)
    tracks = Arcs(centre + 1j * radius, np.pi * is_circle, curvature, length)
    if not len(span):
        return tracks, Box(0, 0, 1, 0)
    right, top, bottom = centre.real + span / 2, centre.imag - radius, centre.imag + radius
    return tracks, Box(0, float(top.min()), float(right.max()), float(bottom.max()))


def _shelves(indices: Ints, span: Floats, gap: float, width: float) -> list[list[tuple[int, float]]]:
    """Rows no wider than `width`, unless one item is: each item with the x of its middle."""
    shelves: list[list[tuple[int, float]]] = []
    x = math.inf
    for index, size in zip(indices.tolist(), span[indices].tolist(), strict=True):
        if x + size > width:
            shelves.append([])
            x = 0
        shelves[-1].append((index, x + size / 2))
        x += size + gap
    return shelves
