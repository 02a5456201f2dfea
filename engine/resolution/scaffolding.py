"""Joins the ends of contigs so that the fewest rearrangements are left.

Each path of the breakpoint graph between two contig ends of one genome is closed, for the most cycles.
That may close circles which the other genome gives no reason for. Each is put back, at the loss of one cycle.

Source: É. Gaul and M. Blanchette, "Ordering Partially Assembled Genomes Using Gene Arrangements" (2006).
"""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import combinations

from engine.graph.numbering import FREE, A, B, NumberedPair, Row, partners_of, rows_of
from engine.resolution.shared_genes import shared_rows

Chain = tuple[list[tuple[int, bool]], bool]
"""Chromosomes by number, each with whether it is turned round; and whether they make a circle."""


class Scaffolder:
    def __init__(
        self, pair: NumberedPair, contigs: Sequence[Collection[int]], *, one_chromosome: bool
    ) -> None:
        """With `one_chromosome`, scaffolds that trade genes are taken for neighbours."""
        self._rows = [shared_rows(pair, side) for side in (A, B)]
        self._genes = range(0, pair.common_ends, 2)
        self._partners = [partners_of(rows, pair.common_ends) for rows in self._rows]
        self._outer = [
            [e for ends, circular in rows if ends and not circular for e in (ends[0], ends[-1])]
            for rows in self._rows
        ]
        self.contig_ends = [
            {rows[number].ends[at] for number in numbers if rows[number].ends for at in (0, -1)}
            for rows, numbers in zip(self._rows, contigs, strict=True)
        ]
        for side in (A, B):
            self._close_paths(side)
        for side in (B, A):
            while contigs[side] and (circle := self._needless_circle(side)):
                self._put_back(side, circle)
        while one_chromosome and all(contigs) and self._join_traders():
            pass

    def chains(self, side: int) -> list[Chain]:
        """The lines that have shared genes, as they are joined, read the way the other genome runs."""
        entered = {
            ends[at]: (number, at == -1)
            for number, (ends, circular) in enumerate(self._rows[side])
            if ends and not circular
            for at in (0, -1)
        }
        forwards, chains = {end for row in self._rows[1 - side] for end in row.ends[::2]}, []
        for ends, circular in rows_of(self._partners[side], self._outer[side]):
            entries = ends[::2] if 4 * len(forwards.intersection(ends[::2])) >= len(ends) else ends[::-2]
            chains.append(([entered[end] for end in entries if end in entered], circular))
        return chains

    def _far_end(self, side: int, end: int) -> tuple[int, int]:
        """Of the path from an end that is free on this side: the side on which it is free, and the end."""
        side = 1 - side
        while (following := self._partners[side][end]) != FREE:
            side, end = 1 - side, following
        return side, end

    def _join(self, side: int, one: int, other: int) -> None:
        for end, mate in ((one, other), (other, one)):
            if end != FREE:
                self._partners[side][end] = mate

    def _close_paths(self, side: int) -> None:
        for end in sorted(self.contig_ends[side]):
            if self._partners[side][end] == FREE and (found := self._far_end(side, end))[0] == side:
                self._join(side, end, found[1])

    def _scaffolds(self, side: int) -> tuple[list[Row], dict[int, int]]:
        """With the number of each gene's."""
        rows = list(rows_of(self._partners[side], [*self._outer[side], *self._genes]))
        return rows, {end // 2: number for number, row in enumerate(rows) for end in row.ends[::2]}

    def _needless_circle(self, side: int) -> Row | None:
        """One is needed if it and a circle of the other genome share more genes than with any other."""
        (own, own_of), (others, other_of) = self._scaffolds(side), self._scaffolds(1 - side)
        shared = Counter((number, other_of[gene]) for gene, number in own_of.items()).most_common()[::-1]
        chief, chief_of_other = dict(pair for pair, _ in shared), {other: mine for (mine, other), _ in shared}
        needless = (
            row
            for number, row in enumerate(own)
            if row.circular
            and not self.contig_ends[side].isdisjoint(row.ends)
            and not (others[chief[number]].circular and chief_of_other[chief[number]] == number)
        )
        return min(needless, key=lambda row: len(row.ends), default=None)

    def _put_back(self, side: int, circle: Row) -> None:
        """At the nearest contig end on the other genome's chromosome, facing so as to leave inversions."""
        partner, inside = self._partners[side], set(circle.ends)
        places = {
            end: (number, place)
            for number, row in enumerate(self._scaffolds(1 - side)[0])
            for place, end in enumerate(row.ends)
        }
        seams = sorted(self.contig_ends[side] & inside)
        landings = [
            (abs(places[seam][1] - places[end][1]), seam, end)
            for seam in seams
            for end in self.contig_ends[side] - inside
            if places[seam][0] == places[end][0]
        ]
        if not landings:
            self._join(side, partner[seams[0]], FREE)
            self._join(side, seams[0], FREE)
            return
        distance, seam, end = min(landings)
        ends = (end, partner[end]) if distance % 2 == 0 else (partner[end], end)
        for one, other in zip((seam, partner[seam]), ends, strict=True):
            self._join(side, one, other)

    def _join_traders(self) -> bool:
        """Joins two paths that each run from an end of A to one of B, in both genomes. That saves no step."""
        (_, in_a), (_, in_b) = self._scaffolds(A), self._scaffolds(B)
        trade = {(number, in_b[gene]) for gene, number in in_a.items()}
        free = sorted(end for end in self.contig_ends[A] if self._partners[A][end] == FREE)
        paths = [
            (end, far)
            for end in free
            if (found := self._far_end(A, end))[0] == B and (far := found[1]) in self.contig_ends[B]
        ]
        for (a_one, b_one), (a_other, b_other) in combinations(paths, 2):
            of_a, of_b = (in_a[a_one // 2], in_a[a_other // 2]), (in_b[b_one // 2], in_b[b_other // 2])
            links = sum((one, other) in trade for one in of_a for other in of_b)
            if of_a[0] != of_a[1] and of_b[0] != of_b[1] and links > 2:
                self._join(A, a_one, a_other)
                self._join(B, b_one, b_other)
                return True
        return False
