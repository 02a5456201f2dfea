"""Genomes: linear and circular chromosomes of signed, named genes."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from itertools import chain, count, repeat
from typing import Any, NamedTuple

from engine.annotated import Annotation
from engine.choices import Choices
from engine.errors import InputError
from engine.findings import Finding, warnings_among
from engine.locus import Locus, Provenance
from engine.names import abridged

# Brackets may occur in pairs, as in trnL(uaa); a lone ")" ends a circular chromosome.
NAME_PATTERN = r"(?![-+>#]|//)[^\s\0-\x1f|(),;$@](?:[^\s\0-\x1f|(),;$@]++|\([^\s|()]*+\))*+"
# The first form is a part of the second. It fits most names, and matches three times as fast.
_SIGNED_NAMES = re.compile(f"(?:-?[0-9A-Za-z][-0-9A-Za-z_.]*+ |-?{NAME_PATTERN} )++")


def unsigned(gene: str) -> str:
    return gene.removeprefix("-")


def signed(name: str, reverse: bool) -> str:
    return "-" + name if reverse else name


def flipped(gene: str) -> str:
    return gene[1:] if gene[0] == "-" else "-" + gene


def usable_name(text: str) -> str:
    """The nearest thing to `text` that gene order text can hold, or "" if there is none."""
    return re.sub(r"[\s\0-\x1f|(),;$@]+", "_", text).lstrip("-+>#/_").rstrip("_")


def other_strand(genes: Iterable[str]) -> tuple[str, ...]:
    return tuple(map(flipped, genes))[::-1]


def _are_names(genes: tuple[str, ...]) -> bool:
    text = " ".join(genes) + " "
    return text.count(" ") == len(genes) and _SIGNED_NAMES.fullmatch(text) is not None


def least_rotation(items: Sequence[Any]) -> int:
    """Where a circle must start to sort first. Linear even where one name fills it."""
    size, twice = len(items), [*items, *items]
    best, rival, matched = 0, 1, 0
    while rival < size and matched < size:
        if twice[best + matched] == twice[rival + matched]:
            matched += 1
            continue
        if twice[best + matched] > twice[rival + matched]:
            best, rival = (start := max(best + matched + 1, rival)), start + 1
        else:
            rival += matched + 1
        matched = 0
    return best


class Gene(NamedTuple):
    """One gene of one genome. It keeps its `serial` and its `locus` through edits, matching and replay."""

    name: str
    reverse: bool
    serial: int
    """Tells it from every other gene of its genome, copies included."""
    locus: Locus | None = None
    """What its file said of it."""
    own_name: str = ""
    """What its own genome calls it, where matching has given it the name of its mate."""

    @property
    def label(self) -> str:
        return self.own_name or self.name

    def turned(self) -> "Gene":
        return self._replace(reverse=not self.reverse)


def _signed_names(genes: Iterable[Gene]) -> tuple[str, ...]:
    return tuple([signed(gene.name, gene.reverse) for gene in genes])


def turned_round(genes: Sequence[Gene]) -> list[Gene]:
    return [gene.turned() for gene in reversed(genes)]


@dataclass(frozen=True, eq=False, slots=True)
class Chromosome:
    """Gene names in order, with "-" before those on the reverse strand.

    It equals itself read from the other strand and, if circular, from any starting point.
    """

    genes: tuple[str, ...]
    circular: bool = False
    _: KW_ONLY
    name: str = ""
    length: int = 0
    """In bases, where a file gave it."""
    members: tuple[Gene, ...] = field(default=(), repr=False)
    """Empty for genes that are no more than their names and places, which keeps a million of them light."""

    @classmethod
    def of(cls, genes: Iterable[Gene], circular: bool, name: str = "", length: int = 0) -> "Chromosome":
        members = tuple(genes)
        return cls(_signed_names(members), circular, name=name, length=length, members=members)

    def __post_init__(self) -> None:
        if isinstance(self.genes, str):
            raise InputError("a chromosome takes a sequence of gene names, not one string")
        object.__setattr__(self, "genes", tuple(self.genes))
        if not self.genes:
            raise InputError("a chromosome needs at least one gene")
        if self.members and self.genes != _signed_names(self.members):
            # A caller has replaced the names, so the details are no longer theirs.
            object.__setattr__(self, "members", ())
        if not _are_names(self.genes):
            bad = next(gene for gene in self.genes if not _are_names((gene,)))
            raise InputError(f"{bad!r} cannot be a gene name: it holds a space or a reserved sign")

    def holding(self, genes: Iterable[Gene]) -> "Chromosome":
        return Chromosome.of(genes, self.circular, self.name, self.length)

    @property
    def order(self) -> str:
        return " ".join(self.genes) + (" )" if self.circular else " |")

    def _canonical(self) -> tuple[bool, tuple[str, ...]]:
        strands = (self.genes, other_strand(self.genes))
        if not self.circular:
            return False, min(strands)
        starts = map(least_rotation, strands)
        return True, min(genes[at:] + genes[:at] for genes, at in zip(strands, starts, strict=True))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Chromosome) and self._canonical() == other._canonical()

    def __hash__(self) -> int:
        return hash(self._canonical())


@dataclass(frozen=True, eq=False, slots=True)
class Genome:
    """Named chromosomes. Genomes are equal when they hold equal chromosomes, whatever their names.

    `findings` says what its reader assumed, renamed or left out. A genome from an annotated file also has
    that `annotation`, and the `choices` with which it was read.
    """

    name: str
    chromosomes: tuple[Chromosome, ...]
    _: KW_ONLY
    findings: tuple[Finding, ...] = field(default=(), repr=False)
    provenance: Provenance = field(default=Provenance(), repr=False)
    annotation: Annotation | None = field(default=None, repr=False)
    choices: Choices = field(default=Choices(), repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "chromosomes", tuple(self.chromosomes))

    @property
    def order(self) -> str:
        """The gene order on one line, such as ``1 -3 -2 | 4 5 )``."""
        return " ".join(chromosome.order for chromosome in self.chromosomes)

    @property
    def gene_count(self) -> int:
        return sum(len(chromosome.genes) for chromosome in self.chromosomes)

    @property
    def warnings(self) -> tuple[str, ...]:
        return warnings_among(self.findings)

    def rows(self) -> list[list[Gene]]:
        """The genes of each chromosome."""
        places = count()
        return [
            list(chromosome.members)
            or [Gene(unsigned(gene), gene[0] == "-", next(places)) for gene in chromosome.genes]
            for chromosome in self.chromosomes
        ]

    def genes(self) -> list[Gene]:
        return list(chain.from_iterable(self.rows()))

    def detailed_genes(self) -> Iterator[Gene]:
        """Those that are more than a name and a place."""
        return chain.from_iterable(chromosome.members for chromosome in self.chromosomes)

    def loci(self) -> list[Locus]:
        return [gene.locus for gene in self.detailed_genes() if gene.locus]

    def holding(self, rows: Iterable[Sequence[Gene]]) -> "Genome":
        """With these genes on its chromosomes. One that is left with none goes."""
        pairs = zip(self.chromosomes, rows, strict=True)
        return replace(self, chromosomes=tuple(old.holding(row) for old, row in pairs if row))

    def gene_names(self) -> Iterator[str]:
        """Every gene's name without its sign, in order."""
        genes = chain.from_iterable(chromosome.genes for chromosome in self.chromosomes)
        return map(str.removeprefix, genes, repeat("-"))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Genome) and Counter(self.chromosomes) == Counter(other.chromosomes)

    def __hash__(self) -> int:
        return hash(frozenset(self.chromosomes))


def named_as_in(earlier: Genome, chromosomes: Iterable[Chromosome]) -> tuple[Chromosome, ...]:
    """After a change, a chromosome bears the name of the one that gave it the most genes.

    It has that one's length only while it has just that one's genes.
    """
    home = {gene.locus: old for old in earlier.chromosomes for gene in old.members if gene.locus}
    named = []
    for chromosome in chromosomes:
        origins = [home[gene.locus] for gene in chromosome.members if gene.locus in home]
        if origins:
            ((name, size),) = Counter(origin.name for origin in origins).most_common(1)
            old = next(origin for origin in origins if origin.name == name)
            whole = size == len(old.genes) == len(chromosome.genes)
            chromosome = replace(chromosome, name=name, length=old.length if whole else 0)
        named.append(chromosome)
    return tuple(named)


def findings_of(genomes: Iterable[Genome]) -> list[Finding]:
    """Each finding once, after the names of the genomes that it concerns."""
    concerned: dict[Finding, list[str]] = {}
    for genome in genomes:
        for finding in genome.findings:
            concerned.setdefault(finding, []).append(genome.name)
    return [finding.about(abridged(names, 3)) for finding, names in concerned.items()]
