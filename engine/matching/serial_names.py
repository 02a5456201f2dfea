"""Serial numbers and default tags, such as gp12 or FUN_000001, mean nothing outside their own annotation."""

import re
from collections.abc import Iterator

from engine.errors import Progress
from engine.findings import Finding, Topic, doubt
from engine.genome import Genome
from engine.locus import BLOCK, Kind, Locus
from engine.names import abridged

_SERIAL = re.compile(
    r"(?i)(g|gp|jg|gene|cds|orf|peg|prot|protein|locus|mrna|rna)?[-_.:]?\d+([._-]t?\d+)*[a-z]?"
    r"|(fun|prokka|locus|locustag|gene|tmp|pgaptmp|extdb.pgaptmp|mstrg|xloc|contig\d*|scaffold_?\d*|node_\w+)[_.]g?\d+"
)
_VERSIONED_ACCESSION = re.compile(r"[A-Z][A-Z_]*\d{5,}\.\d+")

Namesakes = list[tuple[Locus, Locus]]


def namesakes_by_number(genomes: tuple[Genome, Genome]) -> Namesakes:
    """Protein genes that share a name which is only a number or a tag."""
    if any(genome.provenance.organelle for genome in genomes):
        return []
    one, other = (
        {
            gene.name: gene.locus
            for gene in genome.detailed_genes()
            if gene.locus and gene.locus.kind is Kind.PROTEIN and gene.name == gene.locus.name
            if gene.locus.feature == BLOCK
            or gene.name in gene.locus.identifiers
            or _SERIAL.fullmatch(gene.name)
        }
        for genome in genomes
    )
    return [(locus, other[name]) for name, locus in one.items() if name in other]


def proteins_disagree(namesakes: Namesakes, least: float, progress: Progress) -> bool:
    pairs = [(one.protein, other.protein) for one, other in namesakes if one.protein and other.protein]
    differing = [pair for pair in pairs if pair[0] != pair[1]]
    if not differing:
        return False
    from engine.matching.protein_scores import similarity

    for done, pair in enumerate(differing):
        progress("Checking names", done / len(differing))
        if similarity(*pair) < least:
            return True
    return False


def unchecked(genomes: tuple[Genome, Genome], namesakes: Namesakes) -> Iterator[Finding]:
    """For those that no protein vouches for. Registered locus tags are believed where the lengths agree."""
    if blocks := [one.name for one, other in namesakes if BLOCK in (one.feature, other.feature)]:
        if genomes[0].provenance.sha256 != genomes[1].provenance.sha256:
            message = (
                f"{len(blocks):,} blocks are matched by their numbers ({abridged(blocks, 3)}), "
                "which mean nothing outside their own file; align both genomes in one run"
            )
            yield doubt(Topic.SERIAL_NAMES, message)
        return
    bare = [(one, other) for one, other in namesakes if not (one.protein and other.protein)]
    accessions = [genome.provenance.accessions for genome in genomes]
    one_record = accessions[0] == accessions[1] and all(map(_VERSIONED_ACCESSION.fullmatch, accessions[0]))
    one_annotation = len(namesakes) == genomes[0].gene_count and all(
        one[2:5] == other[2:5] for one, other in bare
    )
    by_default = any(_SERIAL.fullmatch(one.name) for one, _ in bare) and not one_record
    if (
        bare
        and not one_annotation
        and (by_default or 10 * sum(a.size != b.size for a, b in bare) > len(bare))
    ):
        yield serial_names([one.name for one, _ in bare], "and there are no proteins to check them by")


def serial_names(names: list[str], why: str) -> Finding:
    message = (
        f"{len(names):,} genes are matched by serial numbers or tags ({abridged(names, 3)}), "
        f"which mean nothing outside their own annotation, {why}"
    )
    return doubt(Topic.SERIAL_NAMES, message)
