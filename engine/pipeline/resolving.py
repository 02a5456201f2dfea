"""Between the matching and the model: the free choices as they are at a resolution."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from engine.errors import Checkpoint
from engine.findings import Finding
from engine.graph.breakpoint import BreakpointGraph
from engine.graph.numbering import NumberedPair
from engine.matching.pairing import Pairing
from engine.pipeline.free_choices import Candidate, FreeChoices
from engine.resolution import telling
from engine.resolution.choosing import is_read_gene_by_gene
from engine.resolution.outcome import Resolution
from engine.resolution.scope import Scope
from engine.resolution.stage import Resolver, changes_nothing
from engine.solvers.exact.census import Census, Counts, Prices
from engine.solvers.exact.linking import cheapest_counts

_EQUAL = Prices(1, (1, 1))
_SIZES_PLOTTED = (1, 2, 3, 4, 5, 7, 10, 15, 20, 30)
# Beyond this, a typed order is hardly a real genome, and looking for a better resolution would slow it down.
_MOST_TYPED_GENES_ADVISED = 6000


class Rung(NamedTuple):
    """The result at one block size, under DCJ at equal costs."""

    min_block: int
    counts: Counts
    share_kept: float


class Resolving:
    """The copies are matched once, at equal costs, so that a new block size repeats no search."""

    def __init__(self, matched: FreeChoices) -> None:
        self._matched = matched
        self._mates: dict[Pairing, list[int]] = {}
        self._resolvers: dict[tuple[Pairing, Scope], Resolver] = {}
        self._last: tuple[Scope, FreeChoices] | None = None
        self._resolutions: dict[Pairing, Resolution] = {}
        self._plain: Resolution | None = None
        self._rungs: tuple[Resolver, tuple[Rung, ...]] | None = None

    def choices(self, scope: Scope, checkpoint: Checkpoint) -> FreeChoices:
        if self._last is None or self._last[0] != scope:
            self._last = scope, self._resolved(scope, checkpoint)
        return self._last[1]

    def resolution(self, chosen: Candidate, scope: Scope) -> Resolution:
        if chosen.pairing in self._resolutions:
            return self._resolutions[chosen.pairing]
        source, target, _ = chosen.pairing.named(chosen.mates)
        plain, automatic = self._plain, scope.min_block is None
        if not (
            plain and plain.whole[0] is source and plain.whole[1] is target and plain.automatic == automatic
        ):
            plain = self._plain = Resolution(whole=(source, target), automatic=automatic)
        return plain

    def advice(self, chosen: Candidate, scope: Scope) -> Iterator[Finding]:
        """Where the genomes are compared gene by gene, though blocks would fit them."""
        genomes = self.resolution(chosen, scope).whole
        typed_and_huge = any(not g.annotation and g.gene_count > _MOST_TYPED_GENES_ADVISED for g in genomes)
        if scope.min_block == 1 and not (typed_and_huge or any(map(is_read_gene_by_gene, genomes))):
            size = Resolver(genomes, replace(scope, only=("", ""))).fitting
            if size > 1:
                yield telling.coarser_would_fit(size)

    def rungs(self, scope: Scope, checkpoint: Checkpoint) -> tuple[Rung, ...]:
        if scope.min_block in (1, None) and any(
            map(is_read_gene_by_gene, self._matched.pairings[0].families.genomes)
        ):
            return ()
        resolver = self._resolver(self._matched.pairings[0], scope, checkpoint)
        if self._rungs is None or self._rungs[0] is not resolver:
            found = []
            for size in (size for size in _SIZES_PLOTTED if size <= resolver.ladder.longest):
                checkpoint()
                genomes, resolution = resolver.at(size)
                census = Census.of(BreakpointGraph(NumberedPair(*genomes)).components())
                counts = cheapest_counts(census, _EQUAL.leaning_to_removals(census.blocks))
                found.append(Rung(size, counts, resolution.share_kept))
            self._rungs = resolver, tuple(found)
        return self._rungs[1]

    def _resolved(self, scope: Scope, checkpoint: Checkpoint) -> FreeChoices:
        matched = self._matched
        if changes_nothing(matched.pairings[0].families.genomes, scope):
            return matched
        resolutions = {}
        for pairing in matched.pairings:
            genomes, resolution = self._resolver(pairing, scope, checkpoint).at(scope.min_block)
            if not resolution.findings:
                return matched
            keys = list(genomes[0].gene_names()), list(genomes[1].gene_names())
            families = replace(pairing.families, genomes=genomes, keys=keys, as_named=True)
            resolutions[Pairing(families, pairing.vouched_for)] = replace(
                resolution, copies_fixed=pairing.has_copies
            )
        self._resolutions = resolutions
        return matched.with_pairings(list(resolutions))

    def _resolver(self, pairing: Pairing, scope: Scope, checkpoint: Checkpoint) -> Resolver:
        key = pairing, replace(scope, min_block=1)
        if key not in self._resolvers:
            if pairing not in self._mates:
                self._mates[pairing] = pairing.cheapest_matching(_EQUAL, checkpoint).mates
            self._resolvers = {other: each for other, each in self._resolvers.items() if other[1] == key[1]}
            self._resolvers[key] = Resolver(pairing.named(self._mates[pairing])[:2], scope)
        return self._resolvers[key]
