"""The genes under examination, with their DNA."""

import re
from dataclasses import dataclass
from functools import cached_property

from engine.annotated import Compartment, Replicon
from engine.evidence.verdicts import Amendment
from engine.formats.records import reverse_complement
from engine.genome import Gene, Genome
from engine.locus import Kind, Locus

_PIECE = re.compile(r"(?!orf)[a-z]{3}\w+_\d")


@dataclass(eq=False)
class Entry:
    """One gene as it stands now."""

    side: int
    row: int
    rank: float
    gene: Gene
    family: str
    replicon: Replicon | None
    reverse: bool
    turned: bool = False
    settled: bool = False
    """Whether its name and strand are beyond further question."""
    as_read: bool = True
    """False for a gene that a verdict put there."""

    @property
    def locus(self) -> Locus:
        return self.gene.locus or Locus(self.gene.name, Kind.OTHER, 0, 0, self.gene.reverse)

    @property
    def compartment(self) -> Compartment:
        return self.replicon.compartment if self.replicon else Compartment.OTHER

    @property
    def is_from_a_file(self) -> bool:
        return self.as_read and self.gene.locus is not None and self.replicon is not None

    @property
    def protein(self) -> str:
        """Empty for a piece of a trans-spliced gene, which carries the protein of the whole."""
        is_a_piece = self.compartment is not Compartment.OTHER and _PIECE.fullmatch(self.locus.name)
        return "" if is_a_piece else self.locus.protein

    @cached_property
    def _filed_exons(self) -> list[str]:
        sequence = self.replicon.sequence if self.replicon and self.is_from_a_file else ""
        exons = [stretch(sequence, start, end) for start, end in self.locus.parts]
        return list(map(reverse_complement, exons)) if self.locus.reverse else exons

    @property
    def exons(self) -> list[str]:
        exons = self._filed_exons
        return list(map(reverse_complement, exons[::-1])) if self.turned else exons

    @property
    def bases(self) -> str:
        return "".join(self.exons)

    def amended(
        self, *, turn: bool = False, name: str = "", drop: bool = False, family: str = ""
    ) -> Amendment:
        return Amendment(self.side, self.gene.serial, turn=turn, name=name, drop=drop, family=family)


def stretch(sequence: str, start: int, end: int) -> str:
    """It may run through the origin, either way."""
    if not sequence:
        return ""
    shift = start % len(sequence) - start
    start, end = start + shift, end + shift
    return sequence[start:end] + sequence[: max(end - len(sequence), 0)]


def replicon_of(genome: Genome, locus: Locus | None) -> Replicon | None:
    replicons = genome.annotation.replicons if genome.annotation and locus else ()
    return next((replicon for replicon in replicons if locus and replicon.id == locus.record), None)


def entries_of(side: int, genome: Genome, families: list[str]) -> list[list[Entry]]:
    replicons = (
        {replicon.id: replicon for replicon in genome.annotation.replicons} if genome.annotation else {}
    )
    keys = iter(families)
    return [
        [
            Entry(
                side,
                number,
                rank,
                gene,
                next(keys),
                replicons.get(gene.locus.record) if gene.locus else None,
                gene.reverse,
            )
            for rank, gene in enumerate(row)
        ]
        for number, row in enumerate(genome.rows())
    ]
