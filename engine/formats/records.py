"""What every annotation format is read into, before any of it is interpreted."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.errors import Progress
from engine.findings import Finding
from engine.locus import TableLayout


class Span(NamedTuple):
    """Counts from 0 and excludes `end`."""

    start: int
    end: int
    reverse: bool


@dataclass(slots=True)
class Feature:
    """`type` is GenBank's feature key. `parts` run from 5′ to 3′ where the file says so."""

    type: str
    parts: list[Span]
    gene: str = ""
    product: str = ""
    locus_tag: str = ""
    protein_id: str = ""
    remarks: str = ""
    """Notes, anticodon and codon, each after its qualifier's name."""
    pseudo: bool = False
    trans_spliced: bool = False
    translation: str = ""
    genetic_code: int = 11
    frame: int = 0


@dataclass(slots=True)
class Record:
    """One sequence. `circular` is None where the file does not say."""

    id: str
    features: list[Feature] = field(default_factory=list)
    length: int = 0
    circular: bool | None = None
    sequence: str = ""
    description: str = ""
    organism: str = ""
    lineage: str = ""
    organelle: str = ""
    annotator: str = ""
    of_one_genome: bool = False
    """From a file that holds one genome, however many genes its records share."""
    from_table: bool = False
    """From a table of genes, whose every row is a gene under the name its author meant."""
    usually_linear: bool = False
    """From a format that cannot mark a circle, and is mostly used for linear chromosomes or contigs."""
    layout: TableLayout | None = None
    findings: list[Finding] = field(default_factory=list)
    file_findings: list[Finding] = field(default_factory=list)
    """Those that concern every genome in the file, whichever record carries them."""

    def bases(self, parts: list[Span]) -> str:
        return "".join(self._bases(part) for part in parts)

    def _bases(self, part: Span) -> str:
        bases = self.sequence[part.start : part.end] + self.sequence[: max(part.end - self.length, 0)]
        return reverse_complement(bases) if part.reverse else bases


_COMPLEMENT = str.maketrans("ACGT", "TGCA")


def reverse_complement(bases: str) -> str:
    return bases.translate(_COMPLEMENT)[::-1]


def numbered_lines(text: str, progress: Progress) -> Iterator[tuple[int, str]]:
    lines = text.split("\n")
    for number, line in enumerate(lines, 1):
        if number % 2048 == 0:
            progress("Reading", number / len(lines))
        yield number, line
