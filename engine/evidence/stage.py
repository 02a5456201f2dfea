"""The evidence stage of the pipeline.

The genomes are examined as they were read, once. Edits, pins and corrections that are taken back only change
which verdicts are carried out.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.annotation.assembly import assemble
from engine.errors import Progress
from engine.evidence.amending import Amender
from engine.evidence.checks import examined
from engine.evidence.repeat_shifts import repeat_shifts
from engine.evidence.telling import Fate, findings_from
from engine.evidence.verdicts import Amendment, Verdict
from engine.findings import Topic
from engine.genome import Genome
from engine.matching.families import Links, relate
from engine.matching.hits import ProteinMemory
from engine.matching.rules import Rules


class Amended(NamedTuple):
    genomes: tuple[Genome, Genome]
    links: Links
    vouched_for: frozenset[tuple[int, int]]
    """The sides and serials of the genes that the DNA bears out, or that the user has put where they are."""


class Evidence:
    def __init__(
        self, genomes: tuple[Genome, Genome], rules: Rules, memory: ProteinMemory, progress: Progress
    ) -> None:
        self._given, self._rules = genomes, replace(rules, pins=(), breaks=())
        self._as_read = _as_read(genomes[0]), _as_read(genomes[1])
        families = relate(*self._as_read, self._rules, memory, progress)
        # A user who says how genes are to be matched is not overruled.
        self._examination = examined(
            families, progress, may_relabel=rules.basis != "names" and not rules.table
        )
        self._shifts: dict[tuple[bool, ...], list[Verdict]] = {}

    def serves(self, genomes: tuple[Genome, Genome], rules: Rules) -> bool:
        same = map(_is_the_same_reading, genomes, self._given)
        return all(same) and replace(rules, pins=(), breaks=()) == self._rules

    def amended(
        self,
        genomes: tuple[Genome, Genome],
        turned: tuple[bool, ...],
        rules: Rules,
        *,
        as_filed: bool,
        taken_back: Collection[str],
    ) -> Amended:
        """`turned` says whose small single-copy region is about to be turned."""
        if turned not in self._shifts:
            self._shifts[turned] = list(repeat_shifts(self._examination, turned))
        amenders = [
            Amender(
                genome,
                read if genome.provenance.edited and genome.annotation else genome,
                (pair[side].serial for pair in rules.pins + rules.breaks),
            )
            for side, (genome, read) in enumerate(zip(genomes, self._as_read, strict=True))
        ]
        told: list[tuple[Verdict, Fate]] = []
        amendments: list[Amendment] = []
        for verdict in (*self._examination.verdicts, *self._shifts[turned]):
            changes = verdict.amendments + verdict.otherwise
            if not all(
                amenders[each.side].allows(each)
                for each in changes
                if each.changes_the_order or verdict.amendments
            ):
                continue
            fate = Fate.AS_FILED if as_filed else Fate.TAKEN_BACK if verdict.key in taken_back else Fate.MADE
            told.append((verdict, fate))
            amendments += _carried_out(verdict, fate)
        source, target = (
            _with_findings(
                amenders[side].amended([a for a in amendments if a.side == side]),
                side,
                told,
                genomes[1 - side].name,
            )
            for side in (0, 1)
        )
        links = {(each.side, each.serial): each.family for each in amendments if each.family}
        by_hand = ((side, serial) for side, amender in enumerate(amenders) for serial in amender.by_hand)
        return Amended((source, target), links, frozenset((*self._examination.confirmed, *by_hand)))


def _carried_out(verdict: Verdict, fate: Fate) -> Sequence[Amendment]:
    if fate is Fate.MADE:
        return verdict.amendments
    return [each for each in verdict.otherwise if fate is Fate.TAKEN_BACK or each.changes_the_order]


def _with_findings(genome: Genome, side: int, told: list[tuple[Verdict, Fate]], other_name: str) -> Genome:
    """The verdicts say again what was turned when the file was read, with a way to take it back."""
    earlier = (finding for finding in genome.findings if finding.kind is not Topic.WRONG_STRAND)
    own = [(verdict, fate) for verdict, fate in told if verdict.side == side]
    return replace(genome, findings=(*findings_from(own, other_name), *earlier))


def _as_read(genome: Genome) -> Genome:
    return (
        assemble(genome.annotation, genome.choices)
        if genome.annotation and genome.provenance.edited
        else genome
    )


def _is_the_same_reading(one: Genome, other: Genome) -> bool:
    if one.chromosomes is other.chromosomes:
        return True
    edits = one.provenance.edited or other.provenance.edited or one.order == other.order
    return (
        edits
        and one.annotation is not None
        and one.annotation is other.annotation
        and one.choices == other.choices
    )
