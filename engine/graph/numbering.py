"""Two genomes with their gene ends as numbers.

Gene g has tail 2g and head 2g + 1, so `end ^ 1` is a gene's other end. Common genes come first, then those
of A alone, then those of B alone.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, count, repeat
from operator import not_
from typing import NamedTuple

from engine.genome import Genome

A, B = 0, 1
"""The two sides of a comparison: source and target."""

FREE = -1
"""The partner of a telomere."""


class Row(NamedTuple):
    """A chromosome as its gene ends in reading order, two for each gene."""

    ends: list[int]
    circular: bool


class NumberedPair:
    sort_keys: Sequence[int] | None = None
    """A distinct key for each gene that does not depend on how the genomes are written, where names do."""

    def __init__(self, source: Genome, target: Genome, *, names: Sequence[list[str]] = ()) -> None:
        """Each name must occur once at most in each genome. `names` are theirs, if those are at hand."""
        in_a, in_b = names or (list(source.gene_names()), list(target.gene_names()))
        # Looking names up is most of the time on large genomes, so each is looked up once.
        place_in_a = list(map(dict(zip(in_a, count(), strict=False)).get, in_b, repeat(len(in_a))))
        is_common = bytearray(len(in_a) + 1)
        for place in place_in_a:
            is_common[place] = True
        is_common.pop()
        self.names = list(compress(in_a, is_common))
        self.common_ends = 2 * len(self.names)
        self.names += compress(in_a, map(not_, is_common))
        self.first_b_end = 2 * len(self.names)
        self.names += compress(in_b, map(len(in_a).__eq__, place_in_a))
        self.end_count = 2 * len(self.names)

        lost, common, gained = count(self.common_ends, 2), count(0, 2), count(self.first_b_end, 2)
        tails_a = [next(common if shared else lost) for shared in is_common]
        size = len(in_a)
        tails_b = [tails_a[place] if place < size else next(gained) for place in place_in_a]
        self.rows = _rows(source, tails_a), _rows(target, tails_b)

    def repeats_a_name(self) -> bool:
        """Whether the condition above was broken, so that this numbering is of no use."""
        common = self.common_ends // 2
        genes_in_b = sum(len(row.ends) for row in self.rows[B]) // 2
        gained = len(self.names) - self.first_b_end // 2
        return genes_in_b != common + gained or len(set(self.names)) < len(self.names)

    @classmethod
    def of_entries(
        cls,
        sides: Iterable[Iterable[tuple[list[int], bool]]],
        common_ends: int,
        first_b_end: int,
        end_count: int,
    ) -> "NumberedPair":
        """A pair without names, from chromosomes given as the ends by which their genes are entered."""
        pair = cls.__new__(cls)
        pair.common_ends, pair.first_b_end, pair.end_count = common_ends, first_b_end, end_count
        in_a, in_b = ([row_of(entries, circular) for entries, circular in side if entries] for side in sides)
        pair.rows = in_a, in_b
        return pair

    def side_of(self, special_end: int) -> int:
        return A if special_end < self.first_b_end else B

    def partners(self, side: int) -> list[int]:
        return partners_of(self.rows[side], self.end_count)


def partners_of(rows: Iterable[Row], end_count: int) -> list[int]:
    """For each end, the end that it is joined to."""
    partner = [FREE] * end_count
    for ends, circular in rows:
        following = ends[2::2] + ends[:1] if circular else ends[2::2]
        for one, other in zip(ends[1::2], following, strict=False):
            partner[one] = other
            partner[other] = one
    return partner


def run_from(partner: Sequence[int], first: int, last: int = FREE) -> list[int]:
    """The ends from `first` through its gene and on, up to `last`, a telomere or a full turn."""
    ends = [first, first ^ 1]
    while ends[-1] != last and (following := partner[ends[-1]]) not in (FREE, first):
        ends += (following, following ^ 1)
    return ends


def rows_of(partner: Sequence[int], ends: Sequence[int]) -> Iterator[Row]:
    """The chromosomes that hold the given ends."""
    seen: set[int] = set()
    telomeres = [end for end in ends if partner[end] == FREE]
    for start in (*telomeres, *ends):
        if start not in seen:
            row = Row(run_from(partner, start), circular=partner[start] != FREE)
            seen.update(row.ends)
            yield row


def row_of(entries: list[int], circular: bool) -> Row:
    ends = entries * 2
    ends[::2] = entries
    ends[1::2] = [entry ^ 1 for entry in entries]
    return Row(ends, circular)


def _rows(genome: Genome, tails: Iterable[int]) -> list[Row]:
    tails = iter(tails)
    return [
        row_of([tail + (gene[0] == "-") for gene, tail in zip(c.genes, tails, strict=False)], c.circular)
        for c in genome.chromosomes
    ]
