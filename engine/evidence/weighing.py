"""Weighs doubts against this very answer: one that could not change it is only a note."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from engine.annotation.vocabulary import is_control_region
from engine.findings import ROLES, Finding, Level, Topic, doubt, topology_remedy
from engine.genome import Gene, Genome
from engine.graph.numbering import FREE, A, B, NumberedPair, Row, partners_of
from engine.locus import BLOCK
from engine.names import abridged, is_transfer_rna
from engine.steps import Event, Step

_MOST_GENES_SUSPECTED = 500
_MOST_CIRCLES = 3
"""More chromosomes than this, filed without a topology, are lines."""
_NOT_ABOUT_EVENTS = (Topic.TYPING_SLIP, Topic.CHOICE_NOT_APPLIED)


class Scales:
    """For two genomes as they are compared: corrected, matched, and with each name once."""

    def __init__(
        self, genomes: tuple[Genome, Genome], pair: NumberedPair, confirmed: Collection[tuple[int, int]]
    ) -> None:
        self._genomes, self._pair, self._confirmed = genomes, pair, confirmed
        common, first_b = pair.common_ends // 2, pair.first_b_end // 2
        self._own = pair.names[common:first_b], pair.names[first_b:]

    def findings(self) -> Iterator[Finding]:
        for side, genome in enumerate(self._genomes):
            weighed = filter(None, (self._weighed(finding, side) for finding in genome.findings))
            yield from (finding.about(genome.name, ROLES[side]) for finding in weighed)
        if self._pair.end_count <= 2 * _MOST_GENES_SUSPECTED and not any(map(_is_of_blocks, self._genomes)):
            yield from self._unconfirmed()
        if any(genome.annotation for genome in self._genomes):
            yield from self._other_start()

    @cached_property
    def _rows(self) -> list[list[Row]]:
        """Of the shared genes."""
        limit = self._pair.common_ends
        rows = (
            [Row([end for end in ends if end < limit], circular) for ends, circular in side]
            for side in self._pair.rows
        )
        return [[row for row in side if row.ends] for side in rows]

    @cached_property
    def _partners(self) -> list[list[int]]:
        return [partners_of(rows, self._pair.common_ends) for rows in self._rows]

    @cached_property
    def _genes(self) -> list[dict[str, Gene]]:
        return [{gene.name: gene for gene in genome.genes()} for genome in self._genomes]

    def _weighed(self, finding: Finding, side: int) -> Finding | None:
        if finding.kind is Topic.ASSUMED_TOPOLOGY:
            return finding._replace(level=Level.DOUBT if self._topology_matters(side) else Level.NOTE)
        if finding.kind is Topic.UNCERTAIN_TRNA:
            lone = any(name.startswith(finding.genes) for names in self._own for name in names)
            return finding._replace(level=Level.DOUBT if lone else Level.NOTE)
        if finding.kind is Topic.MISSING_GENES:
            if finding.genes:
                return self._still_missing(finding, side)
            return finding._replace(level=Level.DOUBT if self._own[1 - side] else Level.NOTE)
        return finding

    def _topology_matters(self, side: int) -> bool:
        """An assumed circle is in doubt beside a line; an assumed line, where an event is at its ends."""
        own, other = self._partners[side], self._partners[1 - side]
        if max(len(genome.chromosomes) for genome in self._genomes) > _MOST_CIRCLES:
            return False
        if all(chromosome.circular for chromosome in self._genomes[side].chromosomes):
            return not any(chromosome.circular for chromosome in self._genomes[1 - side].chromosomes)
        return any(mine == FREE != theirs for mine, theirs in zip(own, other, strict=True))

    def _still_missing(self, finding: Finding, side: int) -> Finding | None:
        from engine.annotated import Compartment
        from engine.annotation.missing_genes import not_annotated
        from engine.annotation.vocabulary import canonical_name

        def canonical(names: Collection[str]) -> set[str]:
            return {canonical_name(name.partition("~")[0], Compartment.MITOCHONDRION) for name in names}

        present, counted = canonical(self._genes[side]), canonical(self._own[1 - side])
        if lost := [name for name in finding.genes if name not in present and {name, name[:4]} & counted]:
            return not_annotated(lost)
        absent = [name for name in finding.genes if name not in present]
        return not_annotated(absent)._replace(level=Level.NOTE) if absent else None

    def _unconfirmed(self) -> Iterator[Finding]:
        """Changes that a slip in an annotation gives far more often than evolution does."""
        annotated = any(genome.annotation and not genome.provenance.edited for genome in self._genomes)
        shared = [gene for gene in range(self._pair.common_ends // 2) if not self._is_confirmed(gene)]
        names = self._pair.names
        in_place = self._turned_in_place()
        turned = [names[g] for g in shared if g in in_place and (annotated or is_transfer_rna(names[g]))]
        if turned:
            cause = "a gene inverted on its own is often one filed on the wrong strand"
            yield doubt(Topic.LONE_INVERSION, f"{abridged(turned)}: {cause}{self._why_unchecked()}", turned)
        if not annotated:
            return
        misplaced = [
            g for g in shared if self._partners[A][2 * g : 2 * g + 2] != self._partners[B][2 * g : 2 * g + 2]
        ]
        if exchanged := [names[gene] for gene in misplaced if self._has_changed_places(gene, misplaced)]:
            cause = "genes that have changed places often have only changed labels"
            yield doubt(
                Topic.UNCONFIRMED, f"{abridged(exchanged)}: {cause}{self._why_unchecked()}", exchanged
            )
        yield from self._unchecked_losses()

    def _unchecked_losses(self) -> Iterator[Finding]:
        for side, genome in enumerate(self._genomes):
            told = {
                name
                for finding in genome.findings
                for name in finding.genes
                if finding.kind in (Topic.MISSING_GENES, Topic.PSEUDOGENE)
            }
            lacking = [
                name for name in self._own[1 - side] if name not in told and not is_control_region(name)
            ]
            if (
                lacking
                and genome.annotation
                and not genome.provenance.edited
                and not all(map(_has_dna, self._genomes))
            ):
                cause = f"counted as absent from {genome.name}, but may only be unannotated"
                yield doubt(
                    Topic.UNCONFIRMED, f"{abridged(lacking)}: {cause}{self._why_unchecked()}", lacking
                )

    def _why_unchecked(self) -> str:
        if not any(genome.annotation for genome in self._genomes):
            return ""
        lacking = [genome.name for genome in self._genomes if not _has_dna(genome)]
        return f", and {lacking[0]} has no DNA to tell" if lacking else ", and the DNA is too unlike to tell"

    def _is_confirmed(self, gene: int) -> bool:
        name = self._pair.names[gene]
        return any((side, self._genes[side][name].serial) in self._confirmed for side in (A, B))

    def _turned_in_place(self) -> set[int]:
        """Between the same two neighbours, which stay as they were or are turned in their places too."""
        in_a, in_b = self._partners
        genes = range(self._pair.common_ends // 2)
        found = {
            g
            for g in genes
            if all(in_a[end] // 2 == in_b[end ^ 1] // 2 != in_b[end] // 2 for end in (2 * g, 2 * g + 1))
        }
        # With all of them turned, the order is only read backwards.
        if len(found) == len(genes):
            return set()
        return {
            g
            for g in found
            if all(in_a[end] == in_b[end ^ 1] or in_a[end] // 2 in found for end in (2 * g, 2 * g + 1))
        }

    def _has_changed_places(self, gene: int, among: Sequence[int]) -> bool:
        def sits_in_place_of(one: int, other: int) -> bool:
            mine, theirs = (
                self._partners[B][2 * one : 2 * one + 2],
                self._partners[A][2 * other : 2 * other + 2],
            )
            return set(mine) == set(theirs) != {FREE}

        return any(
            other != gene and sits_in_place_of(gene, other) and sits_in_place_of(other, gene)
            for other in among
        )

    def _other_start(self) -> Iterator[Finding]:
        """Two lines, each of which is cut where the other is whole."""
        if any(len(rows) != 1 or rows[0].circular for rows in self._rows) or self._pair.common_ends < 6:
            return
        outer = [(rows[0].ends[0], rows[0].ends[-1]) for rows in self._rows]
        if all(self._partners[1 - side][first] == last for side, (first, last) in enumerate(outer)):
            message = (
                "the two lines are one circle cut at different genes, so some events only move the start; "
                "if the genomes are circular or circularly permuted, use --topology circular"
            )
            genes = [self._pair.names[first // 2] for first, _ in outer]
            yield doubt(Topic.OTHER_START, message, genes, topology_remedy(circular=True))


def below_the_resolution(finding: Finding) -> Finding:
    """Where only blocks count, a single gene that is corrected or missing is no cause for a warning."""
    is_small = finding.level is Level.CORRECTED or finding.kind is Topic.MISSING_GENES
    return finding._replace(level=Level.NOTE) if is_small else finding


def marked(steps: tuple[Step, ...], findings: Sequence[Finding]) -> tuple[Step, ...]:
    """Says of each event whether it is doubtful, and of a loss or gain whether a pseudogene remains."""
    about_genes = [f for f in findings if f.level is Level.DOUBT and f.kind not in _NOT_ABOUT_EVENTS]
    doubted = {name for finding in about_genes for name in finding.genes}
    remains = {name for f in findings if f.kind is Topic.PSEUDOGENE for name in f.genes}
    if not (doubted or remains):
        return steps
    all_doubtful = any(finding.kind is Topic.OTHER_START for finding in about_genes)
    result: list[Step] = []
    for step in steps:
        if step.continues:
            result.append(replace(step, doubtful=result[-1].doubtful))
            continue
        names = [gene.removeprefix("-") for gene in step.genes]
        stretches = [[end.gene for end in ends] for ends in step.stretches] if not names else []
        doubtful = (
            all_doubtful
            or any(_is_among(name, doubted) for name in names)
            or any(all(_is_among(name, doubted) for name in ends) for ends in stretches)
        )
        description = step.description
        if pseudogenes := [name for name in names if name in remains]:
            which = "" if len(names) == 1 else f"{abridged(pseudogenes, 3)}: "
            description += f" ({which}a pseudogene in {'B' if step.event is Event.LOSS else 'A'})"
        result.append(replace(step, doubtful=doubtful, description=description))
    return tuple(result)


def _is_among(name: str, doubted: set[str]) -> bool:
    return name in doubted or name.partition("~")[0] in doubted


def _has_dna(genome: Genome) -> bool:
    return genome.annotation is not None and any(
        replicon.sequence for replicon in genome.annotation.replicons
    )


def _is_of_blocks(genome: Genome) -> bool:
    """An aligner's blocks are no annotator's slips."""
    return any(locus.feature == BLOCK for locus in genome.loci())
