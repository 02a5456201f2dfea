"""The findings of the resolution stage."""

from collections.abc import Collection, Iterator, Sequence

from engine.findings import ROLES, Change, Finding, Level, Remedy, Topic, doubt, note
from engine.genome import Genome
from engine.names import abridged
from engine.resolution.outcome import Resolution, Scaffold
from engine.resolution.shared_genes import Genomes, label_of

_GENE_BY_GENE = Remedy("Gene by gene", Change.SET_MIN_BLOCK, "1")
_NO_DRAFT = Remedy("Not a draft", Change.SET_DRAFT, "none")

DIRECTED_MARKERS = note(
    Topic.DIRECTED_MARKERS,
    "each marker without a strand takes the direction of its neighbours, so one that "
    "has turned alone is not seen",
)


def set_aside(resolution: Resolution, kept: Genomes) -> Iterator[Finding]:
    size, share = resolution.min_block, resolution.share_kept
    if size == 1:
        return
    (all_a, all_b), (kept_a, kept_b) = (
        [set(g.gene_names()) for g in pair] for pair in (resolution.whole, kept)
    )
    gone_a, gone_b = all_a - kept_a, all_b - kept_b
    chosen = ", as fits these genomes" if resolution.automatic else ""
    message = (
        f"only blocks, losses and gains of at least {size:,} genes count{chosen}. That keeps "
        f"{int(100 * share)}% of the "
        f"shared genes, and sets aside {len(gone_a & gone_b):,} of them, "
        f"{len(gone_a - gone_b):,} of A alone and {len(gone_b - gone_a):,} of B alone"
    )
    if share < 0.5:
        yield doubt(
            Topic.SET_ASIDE, f"{message}; so the answer is about a small part of them", remedy=_GENE_BY_GENE
        )
    else:
        yield note(Topic.SET_ASIDE, message, remedy=_GENE_BY_GENE)


def coarser_would_fit(size: int) -> Finding:
    message = (
        "gene by gene, every stray match is an event, and these genomes have many; "
        f"try --min-block {size}, which counts only blocks of at least {size} genes"
    )
    return note(Topic.OTHER_RESOLUTION, message, remedy=Remedy("Use blocks", Change.SET_MIN_BLOCK, "auto"))


def restricted(genomes: Genomes, only: tuple[str, str]) -> Finding:
    parts = " and ".join(f"{text} of {letter}" for letter, text in zip("AB", only, strict=True) if text)
    return note(
        Topic.RESTRICTED,
        f"the comparison is of {parts} only: {genomes[0].gene_count:,} genes of A and "
        f"{genomes[1].gene_count:,} of B. "
        "Genes whose mates lie elsewhere are left out",
    )


def unplaced(genome: Genome, side: int, numbers: Collection[int]) -> Finding:
    genes = sum(len(genome.chromosomes[number].genes) for number in numbers)
    names = abridged((label_of(genome, number) for number in sorted(numbers)), 3)
    message = (
        f"its unplaced contigs ({names}) are no chromosomes, so their genes, {genes:,} in all, "
        "are left out of both genomes"
    )
    return note(Topic.UNPLACED, message, remedy=_NO_DRAFT._replace(label="Count them")).about(
        genome.name, ROLES[side]
    )


def drafts(
    genomes: Genomes, scaffolds: Sequence[Sequence[Scaffold]], in_gaps: list[list[str]], *, asked: bool
) -> Iterator[Finding]:
    for genome, role, found, unseen in zip(genomes, ROLES, scaffolds, in_gaps, strict=True):
        if not found:
            continue
        contigs = sum(not each.circular for each in genome.chromosomes)
        message = (
            f"{'it was taken as' if asked else 'its records show that it is'} a draft, "
            f"with genes on {contigs:,} "
            f"contig{'s' if contigs > 1 else ''}. Their ends were joined at no cost, so the number of "
            "rearrangements is a floor"
        )
        level = Level.NOTE if asked else Level.CORRECTED
        yield Finding(Topic.DRAFT, level, message, remedy=_NO_DRAFT).about(genome.name, role)
        if unseen:
            message = (
                f"genes that may lie between its contigs count as neither lost nor gained: {abridged(unseen)}"
            )
            yield note(Topic.IN_A_GAP, message, unseen).about(genome.name, role)
