"""The labels of a storyboard's genes, made to fit the room that a picture has."""

import numpy as np

from chainapp.layouts.geometry import Floats, Ints
from chainapp.layouts.names import ORDINARY, abbreviated, labels_of, urgency
from chainapp.painters.labels import text_width
from engine.blocks import Storyboard

_FEWEST_LETTERS = 8


class Captions:
    def __init__(self, board: Storyboard, by: str = "names") -> None:
        self.italic = by == "names"
        self.urgency = urgency(board)
        self._most = 32 if by == "products" else 18
        # A's and B's in one list, so that a label means one thing throughout a picture.
        self._whole = labels_of(board, by) + labels_of(board, by, as_target=True)
        self._longest = sorted(self._whole, key=len, reverse=True)[:80]
        self._widths: dict[int, float] = {}
        self._texts: dict[int, tuple[list[str], list[str]]] = {}

    def width(self, room: float) -> float:
        """Of the longest label, when they are shortened for this room."""
        return self._width_of(self._letters(room))

    def texts(self, room: float, *, as_target: bool = False) -> list[str]:
        if (letters := self._letters(room)) not in self._texts:
            fits = not self._longest or len(self._longest[0]) <= letters
            both = self._whole if fits else abbreviated(self._whole, letters)
            self._texts[letters] = both[: len(both) // 2], both[len(both) // 2 :]
        return self._texts[letters][as_target]

    def is_urgent(self, gene: int) -> bool:
        return bool(self.urgency[gene] < ORDINARY)

    def in_turn(self, genes: Ints, lit: Ints, lengths: Floats) -> Ints:
        """The order in which they claim room: the lit, those that an event concerns, then the long."""
        return np.lexsort((-lengths.round(3), self.urgency[genes], ~np.isin(genes, lit)))

    def _letters(self, room: float) -> int:
        counts = range(self._most, _FEWEST_LETTERS, -1)
        return next((count for count in counts if self._width_of(count) <= room), _FEWEST_LETTERS)

    def _width_of(self, letters: int) -> float:
        if letters not in self._widths:
            self._widths[letters] = max(map(text_width, abbreviated(self._longest, letters)), default=0)
        return self._widths[letters]
