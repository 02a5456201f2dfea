"""From two genomes to a checked scenario."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from os import PathLike
from pathlib import Path

from engine.costs import Costs, Number, exact_cost
from engine.errors import Checkpoint, IllegalScenarioError, InputError, Progress, never_stop, quietly
from engine.genome import Genome, warnings_of
from engine.graph.breakpoint import BreakpointGraph
from engine.graph.moves import price
from engine.graph.numbering import NumberedPair
from engine.matching import copies
from engine.matching.copies import Resolved
from engine.matching.families import Hits, relate
from engine.matching.instance import Instance
from engine.matching.renaming import with_unique_names
from engine.matching.rules import DEFAULT_SIMILARITY, Rules, read_table
from engine.matching.small_region import best_facing
from engine.replay import check
from engine.scenario import Matching, Scenario
from engine.solvers.exact.census import Census, Counts, Prices
from engine.solvers.exact.cost_map import CostRegion, all_optimal_counts, regions
from engine.solvers.exact.linking import cheapest_counts, least_cost
from engine.solvers.methods import DEFAULT_METHOD, METHODS
from engine.story.cautions import cautions, gathering, same_record
from engine.story.narration import narrate

# Up to this many matchings, and this many genes looked at, every one is tried without further ado.
_FEW_MATCHINGS, _FEW_GENES = 150, 30_000
_TINY = 24


def compare(
    source: Genome,
    target: Genome,
    costs: Costs | None = None,
    *,
    method: str = DEFAULT_METHOD,
    match_by: str = "auto",
    similarity: float = DEFAULT_SIMILARITY,
    matching: str | PathLike[str] | None = None,
    checkpoint: Checkpoint = never_stop,
) -> Scenario:
    """A scenario from `source` to `target`, replayed and found legal before it is returned.

    `checkpoint` is called often while the work goes on; whatever it raises stops the work.
    """
    rules = rules_from(match_by, similarity, matching)
    comparison = Comparison(source, target, rules, lambda _task, _share: checkpoint())
    return comparison.scenario(costs or Costs(), method, checkpoint)


def cost_map(source: Genome, target: Genome, *, limit: Number = 10) -> tuple[CostRegion, ...]:
    """Which counts are cheapest for deletion and insertion costs up to `limit`, at DCJ cost 1."""
    return Comparison(source, target, Rules()).regions(limit)


def rules_from(match_by: str, similarity: float, matching: str | PathLike[str] | None) -> Rules:
    return Rules(basis=match_by, similarity=similarity, table=read_table(Path(matching)) if matching else ())


class Comparison:
    """Two genomes with their genes in families: all the work that does not depend on the costs."""

    def __init__(
        self,
        source: Genome,
        target: Genome,
        rules: Rules,
        progress: Progress = quietly,
        hits: Hits | None = None,
    ) -> None:
        self.families = relate(*best_facing(source, target), rules, progress, hits)
        families = self.families
        pair = NumberedPair(*families.genomes, names=families.keys) if families.as_named else None
        self._plain_pair = None if pair is None or pair.repeats_a_name() else pair
        self._instance = None if self._plain_pair else Instance(families)
        self._plain_census: Census | None = None

    @property
    def has_copies(self) -> bool:
        return bool(self._instance and self._instance.choices)

    @property
    def needs_a_search(self) -> bool:
        """Whether there are too many matchings of the copies to try them all at once."""
        instance = self._instance
        return bool(
            instance
            and not instance.matchings_up_to(max(min(_FEW_MATCHINGS, _FEW_GENES // (instance.size + 1)), 1))
        )

    def first_guess(self, costs: Costs) -> Resolved:
        return copies.first_guess(self._instance, _prices(costs)) if self._instance else Resolved([], True)

    def resolve(self, costs: Costs, checkpoint: Checkpoint = never_stop) -> Resolved:
        if not (self._instance and self.has_copies):
            return self.first_guess(costs)
        return copies.cheapest_matching(self._instance, _prices(costs), checkpoint)

    def scenario(
        self, costs: Costs, method: str, checkpoint: Checkpoint = never_stop, resolved: Resolved | None = None
    ) -> Scenario:
        if method not in METHODS:
            raise InputError(f"there is no method {method!r}; choose {' or '.join(METHODS)}")
        resolved = resolved or self.resolve(costs, checkpoint)
        candidates, floor = self._candidates(resolved, costs)
        solved = []
        for mates in candidates:
            genomes, pair = self._named(mates)
            solved.append((METHODS[method](pair, costs, checkpoint), genomes, pair))
        (moves, own_bound), (source, target), pair = min(
            solved, key=lambda entry: price(entry[0].moves, costs)
        )
        bound = min(solution.lower_bound for solution, *_ in solved)
        steps = narrate(pair, moves, checkpoint)
        check(source, target, steps, checkpoint)
        warnings = [*self.warnings(), *cautions(pair), *(same_record(source, target) if steps else ())]
        if method == "exact" and costs.dcj and max(costs.deletion, costs.insertion) > costs.dcj:
            taken = sum(not move.run for move in moves)
            warnings += gathering(taken, self._rearrangements_at_equal_costs(resolved.mates))
        scenario = Scenario(
            source=source,
            target=target,
            costs=costs,
            method=method,
            steps=steps,
            lower_bound=bound if floor is None else min(bound, floor),
            warnings=tuple(warnings),
            matching=Matching(self.families.basis, self.families.explanation, self.has_copies, own_bound),
        )
        if scenario.total_cost < own_bound:
            raise IllegalScenarioError(f"it costs {scenario.total_cost}, less than its bound of {own_bound}")
        return scenario

    def least_cost(
        self, costs: Costs, method: str, checkpoint: Checkpoint = never_stop
    ) -> tuple[Fraction, bool]:
        """The scenario's total cost and whether it is optimal, without the scenario where possible."""
        if costs.dcj is None or method != "exact":
            scenario = self.scenario(costs, method, checkpoint)
            return scenario.total_cost, scenario.optimal
        mates, proved = self.resolve(costs, checkpoint)
        return least_cost(self._census(mates), costs.dcj, costs.deletion, costs.insertion), proved

    def shared_genes(self) -> int:
        if self._plain_pair:
            return self._plain_pair.common_ends // 2
        return (Counter(self.families.keys[0]) & Counter(self.families.keys[1])).total()

    def warnings(self) -> list[str]:
        return [*warnings_of(self.families.genomes), *self.families.warnings]

    def optimal_counts(self, resolved: Resolved, checkpoint: Checkpoint = never_stop) -> list[Counts]:
        """The counts that are cheapest at some costs: over all matchings if few, else for this one."""
        censuses = set(map(self._census, [resolved.mates] if self.needs_a_search else self._every_matching()))

        def cheapest(prices: Prices) -> Counts:
            return min(
                sorted(cheapest_counts(census, prices) for census in censuses), key=lambda c: c.at(prices)
            )

        return all_optimal_counts(cheapest, checkpoint)

    def regions(self, limit: Number) -> tuple[CostRegion, ...]:
        return regions(self.optimal_counts(self.resolve(Costs())), exact_cost(limit, "highest"))

    def _candidates(self, resolved: Resolved, costs: Costs) -> tuple[list[list[int]], Fraction | None]:
        """The matchings to solve, and a bound on all others unless none of them can be cheaper."""
        instance = self._instance
        if instance is None or not instance.choices or (resolved.proved and costs.dcj):
            return [resolved.mates], None
        if costs.dcj is None and instance.size <= _TINY and instance.matchings_up_to(_TINY):
            return list(self._every_matching()), None
        census = instance.census(resolved.mates if resolved.proved else instance.settled)
        return [resolved.mates], least_cost(
            census, min(costs.rearrangements), costs.deletion, costs.insertion
        )

    def _rearrangements_at_equal_costs(self, mates: list[int]) -> int:
        census = self._census(mates)
        return cheapest_counts(census, Prices(1, (1, 1)).leaning_to_removals(census.blocks)).dcj

    def _every_matching(self) -> Iterator[list[int]]:
        return copies.every_matching(self._instance) if self._instance else iter([[]])

    def _named(self, mates: list[int]) -> tuple[tuple[Genome, Genome], NumberedPair]:
        if self._plain_pair:
            return self.families.genomes, self._plain_pair
        genomes = with_unique_names(self.families, mates)
        return genomes, NumberedPair(*genomes)

    def _census(self, mates: list[int]) -> Census:
        if self._instance:
            return self._instance.census(mates)
        if self._plain_census is None:
            self._plain_census = Census.of(BreakpointGraph(self._named(mates)[1]).components())
        return self._plain_census


def _prices(costs: Costs) -> Prices:
    """With unequal DCJ costs, copies are matched as if each cost the least of them."""
    return Prices.of(min(costs.rearrangements), costs.deletion, costs.insertion)
