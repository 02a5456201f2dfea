"""Carries verdicts out on a genome, sparing whatever the user has done to it."""

from bisect import bisect
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

from engine.evidence.verdicts import Amendment, Placement
from engine.genome import Gene, Genome, turned_round


class Amender:
    def __init__(self, genome: Genome, as_read: Genome, pinned: Iterable[int]) -> None:
        """`genome` is `as_read`, or an edit of it."""
        self._genome, self._as_read = genome, as_read
        self._read = {gene.serial: gene for gene in as_read.genes()}
        self._present = {gene.serial: gene for gene in genome.genes()}
        self._renamed = {
            s for s, gene in self._present.items() if s not in self._read or gene.name != self._read[s].name
        }
        self.by_hand = {*pinned, *self._renamed, *_moved(genome, as_read), *_reviewed(as_read)}

    def allows(self, amendment: Amendment) -> bool:
        if not amendment.changes_the_order:
            return amendment.serial not in self._renamed
        if amendment.put and amendment.serial not in self._read:
            return all(self._present[serial].name != amendment.put.gene.name for serial in self._renamed)
        return amendment.serial in self._present and amendment.serial not in self.by_hand

    def amended(self, amendments: Sequence[Amendment]) -> Genome:
        if not any(amendment.changes_the_order for amendment in amendments):
            return self._genome
        rows = self._genome.rows()
        start = rows[0][0].serial
        # A later placement of a gene, in the repeat's second copy, takes the place of an earlier one.
        placements = {amendment.serial: amendment.put for amendment in amendments if amendment.put}
        rows = self._with_placed(rows, placements)
        turns = Counter(amendment.serial for amendment in amendments if amendment.turn)
        names = {amendment.serial: amendment.name for amendment in amendments if amendment.name}
        dropped = {amendment.serial for amendment in amendments if amendment.drop}

        def changed(gene: Gene) -> Gene:
            if turns[gene.serial] % 2 and gene.serial not in placements:
                gene = gene.turned()
            if gene.serial in names and gene.locus:
                gene = gene._replace(name=names[gene.serial], locus=gene.locus._replace(uncertain=False))
            return gene

        if any(placement.rank < -1 for placement in placements.values()):
            at = next((place for place, gene in enumerate(rows[0]) if gene.serial == start), 0)
            rows[0] = rows[0][at:] + rows[0][:at]
        return self._genome.holding([changed(g) for g in row if g.serial not in dropped] for row in rows)

    def _with_placed(self, rows: list[list[Gene]], placements: dict[int, Placement]) -> list[list[Gene]]:
        """Each goes beside the nearest gene that is still there, and follows it if the user has turned it."""
        beside: dict[tuple[int, bool], list[Placement]] = {}
        read_rows = self._as_read.rows() if placements else []
        hosts: dict[int, list[tuple[int, Gene]]] = {}
        for placement in sorted(placements.values(), key=lambda each: each.rank):
            if placement.row not in hosts:
                ranked = list(enumerate(read_rows[placement.row]))
                there = [
                    (r, g) for r, g in ranked if g.serial in self._present and g.serial not in placements
                ]
                hosts[placement.row] = [(r, g) for r, g in there if g.serial not in self.by_hand] or there
            row = hosts[placement.row]
            at = bisect(row, placement.rank, key=lambda each: each[0])
            if near := row[max(at - 1, 0) : at + 1]:
                rank, host = min(near, key=lambda each: abs(each[0] - placement.rank))
                beside.setdefault((host.serial, placement.rank > rank), []).append(placement)

        def with_neighbours(gene: Gene) -> list[Gene]:
            before, after = (
                [each.gene for each in beside.get((gene.serial, side), ())] for side in (False, True)
            )
            if (before or after) and gene.reverse != self._read[gene.serial].reverse:
                before, after = turned_round(after), turned_round(before)
            return [*before, gene, *after]

        return [
            [each for gene in row if gene.serial not in placements for each in with_neighbours(gene)]
            for row in rows
        ]


def _moved(genome: Genome, as_read: Genome) -> set[int]:
    """The genes that an edit has left with neither of their neighbours, deleted ones aside."""
    if genome is as_read:
        return set()
    common = {gene.serial for gene in genome.genes()} & {gene.serial for gene in as_read.genes()}
    kept = _joins(genome, common) & _joins(as_read, common)
    return common - {serial for join in kept for serial, _ in join}


def _joins(genome: Genome, among: set[int]) -> set[frozenset[tuple[int, bool]]]:
    rows = ([gene for gene in row if gene.serial in among] for row in genome.rows())
    return {
        frozenset(((one.serial, one.reverse), (other.serial, not other.reverse)))
        for row in rows
        for one, other in pairwise([*row, *row[:1]])
    }


def _reviewed(genome: Genome) -> set[int]:
    """The genes that the user has corrected in the review table."""
    replicons = genome.annotation.replicons if genome.annotation else ()
    return {
        sum(len(replicon.loci) for replicon in replicons[: correction.replicon]) + correction.locus
        for correction in genome.choices.corrections
    }
