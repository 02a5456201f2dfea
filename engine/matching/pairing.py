"""Two gene orders with their genes in families, and the ways in which the copies can be matched."""

from collections.abc import Iterator
from functools import cached_property

from engine.errors import Checkpoint
from engine.genome import Genome
from engine.graph.breakpoint import BreakpointGraph
from engine.graph.numbering import NumberedPair
from engine.matching import copies
from engine.matching.copies import Resolved
from engine.matching.families import Families
from engine.matching.instance import Instance
from engine.matching.renaming import with_unique_names
from engine.solvers.exact.census import Census, Prices

# Up to this many matchings, and this many genes looked at, every one is tried without further ado.
_FEW_MATCHINGS, _FEW_GENES = 150, 30_000

Named = tuple[Genome, Genome, NumberedPair]
"""The genomes under one matching, with each name once, and their numbering."""


class Pairing:
    def __init__(self, families: Families, vouched_for: frozenset[tuple[int, int]] = frozenset()) -> None:
        """`vouched_for` has the sides and serials of the genes whose places need no doubt."""
        self.families, self.vouched_for = families, vouched_for
        pair = NumberedPair(*families.genomes, names=families.keys) if families.as_named else None
        self._last_named: tuple[list[int], Named] | None = None
        self._last_searched: tuple[Prices, Resolved] | None = None
        self._instance = None
        if pair and not pair.repeats_a_name():
            self._last_named = [], (*families.genomes, pair)
        else:
            self._instance = Instance(families)

    @property
    def has_copies(self) -> bool:
        return bool(self._instance and self._instance.choices)

    @property
    def needs_a_search(self) -> bool:
        """Whether there are too many matchings of the copies to try them all at once."""
        if self._instance is None:
            return False
        most = min(_FEW_MATCHINGS, _FEW_GENES // (self._instance.size + 1))
        return not self._instance.matchings_up_to(max(most, 1))

    def is_within(self, genes: int, matchings: int) -> bool:
        instance = self._instance
        return instance is None or (instance.size <= genes and instance.matchings_up_to(matchings))

    @cached_property
    def floor(self) -> Census:
        """Without the copies. No matching of them costs less."""
        if self._instance:
            return self._instance.census(self._instance.settled)
        return Census.of(BreakpointGraph(self.named([])[2]).components())

    def first_guess(self, prices: Prices) -> Resolved:
        return copies.first_guess(self._instance, prices) if self._instance else Resolved([], proved=True)

    def cheapest_matching(self, prices: Prices, checkpoint: Checkpoint) -> Resolved:
        if self._instance and self.has_copies:
            if self._last_searched is None or self._last_searched[0] != prices:
                self._last_searched = prices, copies.cheapest_matching(self._instance, prices, checkpoint)
            return self._last_searched[1]
        return self.first_guess(prices)

    def every_matching(self) -> Iterator[list[int]]:
        return copies.every_matching(self._instance) if self._instance else iter([[]])

    def census(self, mates: list[int]) -> Census:
        return self._instance.census(mates) if self._instance and self.has_copies else self.floor

    def named(self, mates: list[int]) -> Named:
        if self._last_named is None or self._last_named[0] != mates:
            source, target = with_unique_names(*self.families.genomes, mates)
            pair = NumberedPair(source, target)
            if self._instance:
                names = [*source.gene_names(), *target.gene_names()]
                in_order = dict.fromkeys(names[gene] for gene in self._instance.reading_order)
                rank = {name: place for place, name in enumerate(in_order)}
                pair.sort_keys = [rank[name] for name in pair.names]
            self._last_named = mates, (source, target, pair)
        return self._last_named[1]
