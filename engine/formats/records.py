"""What every annotation format is read into, before any of it is interpreted."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from engine.errors import InputError, Progress
from engine.findings import Finding
from engine.formats import decoding
from engine.locus import Kind, TableLayout

_ROWS_A_GENE = 4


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
    label: str = ""
    """What an editor shows, or an ID that may be a name. It counts for less than `gene`."""
    kind: Kind | None = None
    """The biotype, where the file states one."""
    locus: int = 0
    """Shared by a record's features that the file gives as one gene, such as isoforms; otherwise 0."""
    identifiers: tuple[str, ...] = ()
    """Further IDs of the gene, its transcripts and its proteins."""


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


def numbered_lines(text: str, progress: Progress, first: int = 1) -> Iterator[tuple[int, str]]:
    lines = text.split("\n")
    for number, line in enumerate(lines, first):
        if number % 2048 == 0:
            progress("Reading", (number - first) / len(lines))
        yield number, line


def count_typed_genes(text: str) -> int:
    """For tables with the feature's type between tabs."""

    def count(*words: str) -> int:
        return sum(map(text.count, words))

    return count("gene\t") or count("\tmRNA", "\ttranscript") or count("\tCDS\t", "RNA\t")


def require_few_rows(text: str, end: int | None = None) -> None:
    """For those tables too. Counting is quick, and parsing so many rows is not."""
    rows, most = text.count("\n", 0, end), _ROWS_A_GENE * decoding.MOST_GENES
    if rows < decoding.MOST_GENES:
        return
    if rows > most:
        raise InputError(
            f"holds more than {most:,} rows, which is the limit for {decoding.MOST_GENES:,} genes"
        )
    decoding.require_few_enough(count_typed_genes(text) or rows)


def settle_origin(record: Record) -> None:
    """For formats that state no length: a gene that leaves the last base for the first shows a circle."""
    reach = max((part.end for feature in record.features for part in feature.parts), default=0)
    if record.length or record.circular is False:
        return
    for feature in record.features:
        for one, following in pairwise(feature.parts):
            last, first = (following, one) if one.reverse else (one, following)
            if one.reverse == following.reverse and last.end == reach and first.start == 0 < last.start:
                record.length, record.circular = reach, True
