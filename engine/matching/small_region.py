"""A plastid holds its small single-copy region both ways round, so turning it is no event."""

from dataclasses import replace

from engine.findings import Topic, note
from engine.genome import Genome


def both_ways(genome: Genome) -> list[Genome]:
    """The genome as it is and, if that is free, with its small region turned."""
    if not genome.provenance.free_small_region:
        return [genome]
    from engine.annotation.assembly import with_small_region_turned

    rows = genome.rows()
    turned = list(map(with_small_region_turned, rows))
    if turned == rows:
        return [genome]
    finding = note(Topic.SMALL_REGION, "the small single-copy region was turned, since that costs less")
    return [genome, replace(genome.holding(turned), findings=(*genome.findings, finding))]
