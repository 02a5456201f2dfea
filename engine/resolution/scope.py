"""What the user has said about how closely to look, and where."""

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from engine.choices import require_one_of
from engine.errors import InputError

AUTO = "auto"
DRAFTS = (AUTO, "none", "a", "b", "both")
MOST_MIN_BLOCK = 100_000

_POSITION = r"(\d{1,3}(?:,\d{3})+(?!\d)|\d{1,15}(?:\.\d{1,9})?) ?([kmg]b?)?"
_REGION = re.compile(rf"([^\s,;]+?)(?::{_POSITION}(?:-|–|\.\.){_POSITION})?(?:[\s,;]+|$)", re.IGNORECASE)
_UNITS = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9}


class Region(NamedTuple):
    """`bases` counts from 1 and includes both ends. None is the whole chromosome."""

    chromosome: str
    bases: tuple[int, int] | None


@dataclass(frozen=True, kw_only=True)
class Scope:
    min_block: int | None = 1
    """The fewest genes in a block, a loss or a gain that counts. None picks it from the data."""
    draft: str = AUTO
    only: tuple[str, str] = ("", "")
    """For A and for B, the chromosomes or regions to compare, as written. Empty is all."""

    def __post_init__(self) -> None:
        require_one_of("draft", self.draft, DRAFTS)
        if self.min_block is not None and not 1 <= self.min_block <= MOST_MIN_BLOCK:
            raise _bad_min_block(self.min_block)
        for text in self.only:
            regions_in(text)

    def is_draft(self, side: int) -> bool | None:
        """None leaves it to the records."""
        return None if self.draft == AUTO else self.draft in ("ab"[side], "both")

    def swapped(self) -> "Scope":
        return replace(self, draft={"a": "b", "b": "a"}.get(self.draft, self.draft), only=self.only[::-1])


def min_block_from(value: int | str) -> int | None:
    if value == AUTO:
        return None
    if not re.fullmatch(r"[0-9]{1,9}", str(value)):
        raise _bad_min_block(value)
    return int(value)


def regions_in(text: str) -> list[Region]:
    """Such as "chr1, chr2:1,000,000-2.5Mb"."""
    regions = []
    for match in _REGION.finditer(text):
        name, *numbers = match.groups("")
        bases = (_position(*numbers[:2]), _position(*numbers[2:])) if numbers[0] else None
        regions.append(Region(name, bases))
    return regions


def _position(number: str, unit: str) -> int:
    return round(float(number.replace(",", "")) * _UNITS[unit[:1].lower()])


def _bad_min_block(value: object) -> InputError:
    return InputError(f"the smallest block must be auto, or from 1 to {MOST_MIN_BLOCK:,} genes, not {value}")
