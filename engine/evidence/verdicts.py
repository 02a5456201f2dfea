"""What the evidence concludes: changes to single genes, each with its reason."""

from collections.abc import Iterable
from typing import NamedTuple

from engine.findings import Topic
from engine.genome import Gene

OTHER = "\0"
"""Stands in evidence for the other genome's name, which the user may change at any time."""


class Placement(NamedTuple):
    """`rank` counts along the chromosome as it was read, and falls between those of its genes."""

    gene: Gene
    row: int
    rank: float


class Amendment(NamedTuple):
    side: int
    serial: int
    turn: bool = False
    name: str = ""
    drop: bool = False
    put: Placement | None = None
    family: str = ""
    """Genes of one family are matched with one another, whatever their names."""

    @property
    def changes_the_order(self) -> bool:
        return bool(self.turn or self.name or self.drop or self.put)


class Verdict(NamedTuple):
    """Made or taken back as a whole. `side` is the genome whose annotation it concerns."""

    topic: Topic
    side: int
    genes: tuple[str, ...]
    evidence: str
    key: str
    amendments: tuple[Amendment, ...] = ()
    otherwise: tuple[Amendment, ...] = ()
    """What it takes to undo a correction that was made when the file was read."""


def key_of(topic: Topic, genes: Iterable[tuple[int, int]]) -> str:
    """From the sides and serials of its genes, such as "wrong_strand A12 B14"."""
    return " ".join([topic, *sorted({f"{'AB'[side]}{serial}" for side, serial in genes})])


def swapped_key(key: str) -> str:
    topic, *genes = key.translate(str.maketrans("AB", "BA")).split(" ")
    return " ".join([topic, *sorted(genes)])
