"""Boxes and arcs. One unit is the length of a gene."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Points = NDArray[np.complexfloating[Any, Any]]
"""x + iy, so that turning is multiplying."""


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.top + self.bottom) / 2

    def holds(self, place: complex) -> bool:
        return self.left <= place.real <= self.right and self.top <= place.imag <= self.bottom

    def towards(self, other: "Box", share: float) -> "Box":
        return Box(*(mine + (theirs - mine) * share for mine, theirs in zip(self, other, strict=True)))


class Arcs(NamedTuple):
    """Each arc by its middle, its direction there, its curvature (clockwise is positive) and its length."""

    middle: Points
    heading: Floats
    curvature: Floats
    length: Floats

    def pick(self, which: Ints | Flags) -> "Arcs":
        return Arcs(self.middle[which], self.heading[which], self.curvature[which], self.length[which])

    def followed_by(self, others: "Arcs") -> "Arcs":
        return Arcs._make(np.concatenate(both) for both in zip(self, others, strict=True))

    def part(self, offset: Floats, length: Floats) -> "Arcs":
        """The stretch of each arc whose middle lies `offset` from the arc's own."""
        turn = self.curvature * offset
        chord = offset * np.sinc(turn / (2 * np.pi))
        middle = self.middle + chord * np.exp(1j * (self.heading + turn / 2))
        return Arcs(middle, self.heading + turn, self.curvature, length)

    def turned(self, which: Flags) -> "Arcs":
        """The same arcs, some run through from their other end."""
        curvature = np.where(which, -self.curvature, self.curvature)
        return Arcs(self.middle, self.heading + np.pi * which, curvature, self.length)

    @property
    def outward(self) -> Points:
        """The unit normal that points out of a circle, or up from a line."""
        left = -1j * np.exp(1j * self.heading)
        side = np.where(np.abs(self.curvature) > 1e-9, np.sign(self.curvature), np.sign(-left.imag + 1e-9))
        normal: Points = left * side
        return normal


def wrapped(angle: Floats) -> Floats:
    """The same angle in (−π, π], with a half turn always going the same way."""
    shifted: Floats = np.pi - (np.pi - angle + 1e-6) % (2 * np.pi) + 1e-6
    return shifted
