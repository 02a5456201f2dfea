"""A plastid holds its small single-copy region both ways round, so turning it is no event."""

from dataclasses import replace

from engine.findings import Topic, note
from engine.genome import Genome
from engine.locus import PlastidRegion


def ways_to_face(genome: Genome) -> tuple[bool, ...]:
    """Whether to turn the region: no, and also yes if that is free."""
    free = genome.provenance.free_small_region and any(
        locus.region is PlastidRegion.SMALL for locus in genome.loci()
    )
    return (False, True) if free else (False,)


def with_region_turned(genome: Genome) -> Genome:
    from engine.annotation.assembly import with_small_region_turned

    finding = note(Topic.SMALL_REGION, "the small single-copy region was turned, as that is no event")
    turned = genome.holding(map(with_small_region_turned, genome.rows()))
    return replace(turned, findings=(*genome.findings, finding))
