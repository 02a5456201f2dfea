"""Warns where a result probably reflects the annotation rather than the genomes."""

import math
import re
from collections.abc import Iterator

from engine.findings import Change, Finding, Remedy, Topic, doubt
from engine.genome import Genome
from engine.graph.numbering import NumberedPair
from engine.locus import Kind
from engine.names import abridged, is_transfer_rna, transfer_rnas_among

_FEW_IN_COMMON = 0.5
# Toy genomes share few genes by design.
_FEWEST_GENES = 10
_VERSIONED_ACCESSION = re.compile(r"[A-Z][A-Z_]*\d{5,}\.\d+")
_MANY_TRANSFER_RNAS = 5
FEWEST_FOR_SATURATION = 20


def _few_in_common(common: int, in_a: int, in_b: int) -> bool:
    return (min(in_a, in_b) >= _FEWEST_GENES or not common) and common < _FEW_IN_COMMON * max(in_a, in_b)


def cautions(pair: NumberedPair) -> Iterator[Finding]:
    common, first_b = pair.common_ends // 2, pair.first_b_end // 2
    in_a, in_b = first_b, len(pair.names) - first_b + common
    if _few_in_common(common, in_a, in_b):
        yield doubt(
            Topic.FEW_IN_COMMON,
            f"the genomes have few genes in common: {common:,}, of {in_a:,} and {in_b:,}. Losing and "
            "gaining whole runs is cheap, so a low cost does not mean that the genomes are close; "
            "check that the same genes have the same names",
        )
    only_a = {name.casefold(): name for name in pair.names[common:first_b]}
    gained = pair.names[first_b:]
    if twins := [(only_a[name.casefold()], name) for name in gained if name.casefold() in only_a]:
        yield doubt(
            Topic.NAMES_DIFFER_BY_CASE,
            f"{abridged(map('/'.join, twins))}: names that differ only by case count as different genes",
            (name for pair_of_names in twins for name in pair_of_names),
        )
    if not transfer_rnas_among(pair.names[:common]):
        yield from _transfer_rnas_on_one_side(pair.names[common:first_b], pair.names[first_b:])


def same_record(source: Genome, target: Genome) -> Iterator[Finding]:
    records = set(source.provenance.accessions)
    if (
        records
        and records == set(target.provenance.accessions)
        and all(map(_VERSIONED_ACCESSION.fullmatch, records))
    ):
        yield doubt(
            Topic.SAME_RECORD,
            f"both genomes are the sequence {abridged(sorted(records), 3)}, "
            "so every event comes from a difference in annotation, import choices or editing",
        )


def gathering(taken: int, at_equal_costs: int) -> Iterator[Finding]:
    if taken > at_equal_costs:
        yield doubt(
            Topic.GATHERING,
            f"at equal costs the genomes need {at_equal_costs:,} of these {taken:,} rearrangements; the rest "
            "only bring genes together to save on dear losses or gains, and are no evidence of rearrangement",
        )


def saturated(found: str, by_chance: str) -> Finding:
    return doubt(
        Topic.SATURATED,
        f"the rearrangements {found}, and shuffled genomes would give {by_chance}; "
        "the orders hold no usable history, so do not read the events as what happened",
    )


def saturation(pair: NumberedPair, fewest_dcjs: int) -> Iterator[Finding]:
    """Shuffled genes need one DCJ each, less the cycles and chains of their breakpoint graph."""
    genes = pair.common_ends // 2
    if genes < FEWEST_FOR_SATURATION or 2 * fewest_dcjs < genes:
        return
    # The number of cycles has about this mean, and this less π²/8 for its variance.
    mean = math.log(genes) / 2 + 1
    chains = math.sqrt(max(sum(not row.circular for row in rows) for rows in pair.rows))
    if genes - fewest_dcjs <= mean + chains + 2 * math.sqrt(mean - math.pi**2 / 8):
        yield saturated(f"number {fewest_dcjs:,}", f"about {round(genes - mean):,}")


def _transfer_rnas_on_one_side(lost: list[str], gained: list[str]) -> Iterator[Finding]:
    in_a, in_b = (len(transfer_rnas_among(names)) for names in (lost, gained))
    if not (in_a and in_b) and in_a + in_b >= _MANY_TRANSFER_RNAS:
        yield doubt(
            Topic.TRNAS_ON_ONE_SIDE,
            f"only {'A' if in_a else 'B'} has tRNAs, so all {in_a + in_b:,} count as "
            f"{'lost' if in_a else 'gained'}; if the other's are just not annotated, leave tRNAs out of both",
            filter(is_transfer_rna, (*lost, *gained)),
            Remedy("Leave tRNAs out", Change.LEAVE_OUT_KIND, Kind.TRNA),
        )
