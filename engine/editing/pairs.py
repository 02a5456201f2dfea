"""The matching as rows for the user, and the changes that they can make to it."""

from dataclasses import replace
from typing import NamedTuple

from engine.genome import Gene, Genome, signed
from engine.matching.rules import GeneRef, Rules
from engine.scenario import Scenario


class Member(NamedTuple):
    gene: GeneRef
    product: str
    neighbours: str


class PairRow(NamedTuple):
    name: str
    members: tuple[Member | None, Member | None]
    why: str
    by_hand: bool


def pair_rows(scenario: Scenario, rules: Rules) -> list[PairRow]:
    """Those that the user may want to change come first: their own, then copies, then unmatched genes."""
    sides = _members(scenario.source), _members(scenario.target)
    chosen = {
        (side, gene.serial): why
        for why, pairs in (("pinned by you", rules.pins), ("broken by you", rules.breaks))
        for pair in pairs
        for side, gene in enumerate(pair)
    }
    rows = []
    for name in sides[0] | sides[1]:
        (one, in_a), (other, in_b) = (side.get(name, (None, None)) for side in sides)
        own = chosen.get((0, one.serial)) if one else chosen.get((1, sides[1][name][0].serial))
        rows.append(PairRow(name, (in_a, in_b), own or _why(scenario, one, other), by_hand=bool(own)))
    return sorted(rows, key=_rank)


def _members(genome: Genome) -> dict[str, tuple[Gene, Member]]:
    members = {}
    for chromosome, row in zip(genome.chromosomes, genome.rows(), strict=True):
        labels = [signed(gene.label, gene.reverse) for gene in row]
        padded = [labels[-1], *labels, labels[0]] if chromosome.circular else ["|", *labels, "|"]
        for gene, left, right in zip(row, padded, padded[2:], strict=False):
            reference = GeneRef(gene.label.partition("~")[0], gene.serial)
            product = gene.locus.product if gene.locus else ""
            members[gene.name] = gene, Member(reference, product, f"{left} ▸ {right}")
    return members


def _why(scenario: Scenario, one: Gene | None, other: Gene | None) -> str:
    if not (one and other):
        return "only in A: lost" if one else "only in B: gained"
    hits = scenario.matching.hits
    if hits and one.locus and other.locus:
        similarity = hits.get((one.locus.protein, other.locus.protein))
        return f"similarity {similarity:.2f}" if similarity else "by its product or name"
    return f"by {scenario.matching.basis}"


def _rank(row: PairRow) -> tuple[bool, bool, bool, str]:
    is_a_copy = "~" in row.name
    return not row.by_hand, not is_a_copy, all(row.members), row.name if is_a_copy else ""


def released(rules: Rules, one: GeneRef | None, other: GeneRef | None) -> Rules:
    """Without any choice that concerns either gene."""

    def concerns_neither(pair: tuple[GeneRef, GeneRef]) -> bool:
        return not (one and pair[0].serial == one.serial) and not (other and pair[1].serial == other.serial)

    pins, breaks = (tuple(filter(concerns_neither, pairs)) for pairs in (rules.pins, rules.breaks))
    return replace(rules, pins=pins, breaks=breaks)


def pinned(rules: Rules, one: GeneRef, other: GeneRef) -> Rules:
    rules = released(rules, one, other)
    return replace(rules, pins=(*rules.pins, (one, other)))


def broken(rules: Rules, one: GeneRef, other: GeneRef) -> Rules:
    rules = released(rules, one, other)
    return replace(rules, breaks=(*rules.breaks, (one, other)))
