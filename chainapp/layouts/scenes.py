"""What a picture of chromosomes shows at one instant."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from chainapp.layouts.geometry import Arcs, Box, Flags, Floats, Ints
from chainapp.layouts.tracks import Frame
from engine.blocks import Pair


@dataclass(frozen=True)
class Scene:
    """One instant. `arcs` and `opacity` are indexed by block; a mark is an arc of no length."""

    arcs: Arcs
    opacity: Floats
    box: Box
    cuts: Arcs
    joins: Arcs
    moving: bool = False
    copies: "Scene | None" = None
    """During a TDRL, the copies that will be lost."""

    def with_cut_at(self, end: int) -> "Scene":
        return replace(self, cuts=marks(self.arcs, ((end, end),)), moving=True)


class Items(NamedTuple):
    """What is on screen, in pixels: single genes, or whole blocks from gene `first` to gene `last`."""

    arcs: Arcs
    first: Ints
    last: Ints
    opacity: Floats

    def pick(self, which: Flags) -> "Items":
        return Items(self.arcs.pick(which), self.first[which], self.last[which], self.opacity[which])


def still(frame: Frame, next_cuts: tuple[Pair, ...] = ()) -> Scene:
    opacity = (frame.track >= 0).astype(float)
    return Scene(frame.arcs, opacity, frame.box, marks(frame.arcs, next_cuts), marks(frame.arcs, ()))


def marks(arcs: Arcs, adjacencies: tuple[Pair, ...]) -> Arcs:
    ends = np.array([end for end, _ in adjacencies], dtype=np.int64)
    blocks = arcs.pick(ends // 2)
    return blocks.part((ends % 2 - 0.5) * blocks.length, np.zeros(len(ends)))
