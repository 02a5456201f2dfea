"""A genome laid out along one axis, from 0 to 1."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from chainapp.layouts.cutting import Line
from chainapp.layouts.geometry import Flags, Floats, Ints
from engine.blocks import Storyboard

_GAPS = 0.08
"""The share of the axis that lies between chromosomes, at most."""


class Stretch(NamedTuple):
    left: float
    right: float
    name: str = ""
    track: int = 0


class Ruler(NamedTuple):
    """The coordinates at its two ends. They fall if the record is drawn turned round."""

    left: float
    right: float
    first: float
    last: float
    track: int


class Spare(NamedTuple):
    """Genes that are drawn but not compared, each from its tail to its head."""

    start: Floats = np.zeros(0)
    stop: Floats = np.zeros(0)
    track: Ints = np.zeros(0, np.int64)


@dataclass(frozen=True, kw_only=True)
class Axis:
    """The arrays are indexed by gene. From `start` to `stop` is the way that the gene's block runs."""

    start: Floats
    stop: Floats
    opacity: Floats
    track: Ints
    """Which row a gene is on, where chromosomes are stacked."""
    joined: Flags
    """Whether a gene carries straight on from the gene numbered before it."""
    chromosomes: list[Stretch]
    strays: Floats
    """Where each match that is set aside lies; NaN if it is not shown."""
    bases: float = 0
    """How many the axis stands for; 0 if all genes are drawn alike."""
    rulers: list[Ruler] = field(default_factory=list)
    repeats: list[Stretch] = field(default_factory=list)
    spare: Spare = field(default=Spare())
    as_compared: bool = True
    """False if a plastid's small region faces the other way in the order that was compared."""

    def middles(self, genes: Ints) -> Floats:
        """NaN for a gene that is not there."""
        return np.where(self.opacity[genes], (self.start[genes] + self.stop[genes]) / 2, np.nan)

    def towards(self, other: "Axis", share: float) -> "Axis":
        if other is self:
            return self
        start, stop = (
            np.where(self.opacity, mine, theirs) * (1 - share) + np.where(other.opacity, theirs, mine) * share
            for mine, theirs in ((self.start, other.start), (self.stop, other.stop))
        )
        return Axis(
            start=start,
            stop=stop,
            opacity=self.opacity + (other.opacity - self.opacity) * share,
            track=self.track,
            joined=(self.joined | (self.opacity == 0)) & (other.joined | (other.opacity == 0)),
            chromosomes=(self if share < 0.5 else other).chromosomes,
            strays=np.zeros(0),
        )

    def with_strays_at(self, hosts: Ints) -> "Axis":
        return replace(self, strays=self.middles(hosts))


def gap_between(count: int) -> float:
    return min(_GAPS / max(count - 1, 1), 0.02)


def in_genes(board: Storyboard, lines: list[Line]) -> Axis:
    """Every gene is as long as any other."""
    gap = gap_between(len(lines))
    pitch = (1 - gap * (len(lines) - 1)) / max(sum(len(line.genes) for line in lines), 1)
    start, stop, opacity = np.zeros((3, len(board.names)))
    chromosomes, left = [], 0.0
    for line in lines:
        edges = left + pitch * np.arange(len(line.genes))
        start[line.genes], stop[line.genes] = edges + pitch * line.backwards, edges + pitch * ~line.backwards
        opacity[line.genes] = 1
        chromosomes.append(Stretch(left, left + pitch * len(line.genes), line.name))
        left = chromosomes[-1].right + gap
    return Axis(
        start=start,
        stop=stop,
        opacity=opacity,
        track=np.zeros(len(start), np.int64),
        joined=abs(start - np.roll(stop, 1)) < 1e-3 * min(pitch, gap),
        chromosomes=chromosomes,
        strays=np.zeros(0),
    )


def runs(board: Storyboard, one: Axis, other: Axis) -> tuple[Ints, Ints]:
    """The first and last genes of the stretches that lie unbroken on both axes."""
    opens = ~(one.joined & other.joined)
    opens[board.starts] = True
    first = np.flatnonzero(opens)
    last = np.append(first, len(opens))[1:] - 1
    shared = one.opacity[first] * other.opacity[first] > 0
    return first[shared], last[shared]
