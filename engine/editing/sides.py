"""One genome as it stands in its editor: text, and behind each name the gene that it stands for."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby

from engine.annotated import Annotation
from engine.annotation.assembly import assemble
from engine.annotation.plain_orders import with_kinds, with_topology
from engine.choices import Choices
from engine.editing.identities import Spare, by_their_filed_names, carried_over, spares_among
from engine.editing.written import names_in
from engine.errors import InputError
from engine.findings import Topic, note
from engine.genome import Chromosome, Gene, Genome, named_as_in
from engine.importing import parse_genomes
from engine.locus import Kind, PlastidRegion

_LONGEST_LINE = 400
_GENES_PER_LINE = 50
# The parser says these again where they still hold.
_ABOUT_THE_TEXT = (Topic.TYPING_SLIP, Topic.ORIGINS_AS_GENES)


@dataclass(frozen=True)
class Side:
    name: str
    text: str = ""
    imported: Genome | None = field(default=None, compare=False)
    """The genome as it was read."""
    serials: tuple[int, ...] | None = field(default=None, repr=False)
    """One for each name in the text. Without them genes are as imported, or else numbered by their places."""
    spares: tuple[Spare, ...] = field(default=(), repr=False, compare=False)
    _reading: object = field(init=False, repr=False)
    """Two sides with the same text still differ if they were read differently."""

    def __post_init__(self) -> None:
        read = self.imported
        object.__setattr__(self, "_reading", read and (read.provenance, read.choices, read.annotation))

    @classmethod
    def of(cls, genome: Genome) -> "Side":
        return cls(genome.name, as_text(genome.chromosomes), genome)

    @property
    def annotation(self) -> Annotation | None:
        return self.imported.annotation if self.imported else None

    @property
    def choices(self) -> Choices:
        return self.imported.choices if self.imported else Choices()

    @cached_property
    def edited(self) -> bool:
        if self.imported is None:
            return False
        if self.text.split() != as_text(self.imported.chromosomes).split():
            return True
        return self.serials is not None and self.serials != _serials(self.imported.genes())

    @property
    def has_hand_work(self) -> bool:
        """Whether opening its file again would not bring it back."""
        if self.imported is None:
            return bool(self.text.strip())
        return self.edited or bool(self.choices.corrections)

    def retyped(self, text: str, cursor: int = 0, *, pinned: bool = False) -> "Side":
        """Genes are traced only where that matters: they have details, or the user has `pinned` some."""
        if self.serials is None and not (pinned or self.annotation):
            return replace(self, text=text)
        old, serials = self._names_and_serials()
        caret = len(names_in(text, cursor))
        carried = carried_over(old, serials, names_in(text), self.spares or self._lost(serials), caret)
        return replace(self, text=text, serials=carried.serials, spares=carried.spares)

    def serials_named(self, name: str) -> list[int]:
        return [serial for each, serial in zip(*self._names_and_serials(), strict=True) if each == name]

    def holding(self, chromosomes: Iterable[Chromosome]) -> "Side":
        genome = Genome("", tuple(chromosomes))
        return replace(self, text=as_text(genome.chromosomes), serials=_serials(genome.genes()), spares=())

    def with_choices(self, choices: Choices) -> "Side":
        assert self.annotation
        return replace(Side.of(assemble(self.annotation, choices)), name=self.name)

    def with_topology(self, circular: bool | None) -> "Side":
        """None leaves it to the file."""
        if self.annotation and not self.edited:
            return self.with_choices(replace(self.choices, circular=circular))
        if circular is None:
            raise self._cannot_be_read_again()
        if not isinstance(self.parsed, Genome):
            return self
        return replace(self, text=as_text(with_topology(self.parsed, circular).chromosomes))

    def with_kind(self, kind: Kind, *, used: bool) -> "Side":
        """Text has only its names to go by, and cannot bring back what it never held."""
        if self.annotation and not self.edited:
            kinds = self.choices.kinds | {kind} if used else self.choices.kinds - {kind}
            return self.with_choices(replace(self.choices, kinds=kinds))
        if used and self.annotation and kind not in self.choices.kinds:
            raise self._cannot_be_read_again()
        if used or not isinstance(self.parsed, Genome):
            return self
        kept = with_kinds(self.parsed, frozenset(Kind) - {kind})
        return self if kept is self.parsed else self.holding(kept.chromosomes)

    @cached_property
    def parsed(self) -> Genome | InputError:
        name = self.name.strip() or "unnamed"
        if self.imported and not self.edited:
            return replace(self.imported, name=name)
        if not self.text.strip():
            return InputError("type a gene order such as 1 -3 -2 4 | or open a file")
        try:
            typed, *others = parse_genomes(self.text, name)
        except InputError as error:
            return error
        if others:
            return InputError(f"there are {len(others) + 1} genomes here; each editor takes one")
        serials = self.serials
        if serials is not None and len(serials) != typed.gene_count:
            serials = None
        if serials is None and self.annotation:
            serials = self._serials_for(list(typed.gene_names()))
        return _as_edit_of(self.imported, _numbered(typed, serials) if serials else typed)

    def _cannot_be_read_again(self) -> InputError:
        return InputError(
            f"that would replace your edits to {self.name}; undo them first, or change it in Review…"
        )

    def _names_and_serials(self) -> tuple[list[str], tuple[int, ...]]:
        """Of text that may be faulty."""
        names = names_in(self.text)
        traced = self.serials is not None and len(self.serials) == len(names)
        return names, self.serials if traced and self.serials else self._serials_for(names)

    def _serials_for(self, names: list[str]) -> tuple[int, ...]:
        if self.imported is None or not self.annotation:
            return tuple(range(len(names)))
        read = self.imported.genes()
        return carried_over([gene.name for gene in read], _serials(read), names, ()).serials

    def _lost(self, serials: Iterable[int]) -> list[Spare]:
        """The imported genes that the text lacks."""
        read, present = self.imported.genes() if self.imported else [], set(serials)
        places = (place for place, gene in enumerate(read) if gene.serial not in present)
        return spares_among([gene.name for gene in read], _serials(read), places)


def as_text(chromosomes: Iterable[Chromosome]) -> str:
    lines = []
    for chromosome in chromosomes:
        # A text box lays out a whole line at once, so one of thousands of genes would stall it.
        genes = chromosome.genes
        width = len(genes) if len(genes) <= _LONGEST_LINE else _GENES_PER_LINE
        lines += [" ".join(genes[start : start + width]) for start in range(0, len(genes), width)]
        lines[-1] += " )" if chromosome.circular else " |"
    return "\n".join(lines)


def _serials(genes: Iterable[Gene]) -> tuple[int, ...]:
    return tuple(gene.serial for gene in genes)


def _numbered(typed: Genome, serials: Iterable[int]) -> Genome:
    numbers = iter(serials)
    return typed.holding([Gene(g.name, g.reverse, next(numbers)) for g in row] for row in typed.rows())


def _as_edit_of(imported: Genome | None, typed: Genome) -> Genome:
    """Text that has been mostly retyped is a new genome, and owes nothing to the file."""
    if imported is None:
        return typed
    known = set(imported.gene_names())
    loci = {gene.serial: gene.locus for gene in imported.detailed_genes() if gene.locus}
    if loci:
        typed = _numbered(typed, by_their_filed_names(typed.genes(), imported.genes()))
        from_the_file = sum(gene.serial in loci for gene in typed.detailed_genes())
    else:
        from_the_file = sum(name in known for name in typed.gene_names())
    if 2 * from_the_file < typed.gene_count:
        return typed
    chromosomes = typed.chromosomes
    if loci:
        rows = ([gene._replace(locus=loci.get(gene.serial)) for gene in row] for row in typed.rows())
        chromosomes = named_as_in(imported, typed.holding(rows).chromosomes)
    outdated = set(_ABOUT_THE_TEXT)
    if not loci or [c.circular for c in chromosomes] != [c.circular for c in imported.chromosomes]:
        outdated |= {Topic.ASSUMED_TOPOLOGY, Topic.CHOSEN_TOPOLOGY}
    free, remark = imported.provenance.free_small_region, "edited by hand after it was read"
    if free and not _small_region_is_whole(chromosomes):
        free, remark = (
            False,
            f"{remark}; its small single-copy region is broken up, so is not turned for free",
        )
        outdated.add(Topic.SMALL_REGION)
    still_true = (finding for finding in imported.findings if finding.kind not in outdated)
    # Origins that were asked for when the file was read are no slip.
    asked_for = Kind.CONTROL in imported.choices.kinds
    said = (f for f in typed.findings if not (asked_for and f.kind is Topic.ORIGINS_AS_GENES))
    return replace(
        imported,
        name=typed.name,
        chromosomes=chromosomes,
        findings=(*still_true, *said, note(Topic.EDITED, remark)),
        provenance=imported.provenance._replace(edited=True, free_small_region=free),
    )


def _small_region_is_whole(chromosomes: Iterable[Chromosome]) -> bool:
    runs = (
        is_small
        for chromosome in chromosomes
        for is_small, _ in groupby(
            g.locus.region is PlastidRegion.SMALL for g in chromosome.members if g.locus
        )
    )
    return sum(runs) == 1
