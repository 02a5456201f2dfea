"""Runs the stages in their order, and remembers each, so that a change redoes only what follows from it."""

from fractions import Fraction
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

from engine.cost_map import CostMap
from engine.costs import Costs
from engine.errors import Checkpoint, IllegalScenarioError, Progress, never_stop, quietly
from engine.evidence.weighing import Scales, marked
from engine.findings import Finding, Topic, doubt, doubts_first
from engine.genome import Genome
from engine.graph.numbering import NumberedPair
from engine.matching.families import relate
from engine.matching.hits import ProteinMemory
from engine.matching.pairing import Pairing
from engine.matching.rules import Rules
from engine.matching.small_region import ways_to_face, with_region_turned
from engine.models.interface import Answer, Model
from engine.pipeline.free_choices import Candidate, FreeChoices, Shortlist, least_dcj_cost
from engine.pipeline.settings import Settings
from engine.replay import check
from engine.scenario import Matching, Scenario
from engine.solvers.exact.census import Prices
from engine.solvers.exact.linking import cheapest_counts
from engine.story import cautions

if TYPE_CHECKING:
    from engine.evidence.stage import Evidence


class LeastCost(NamedTuple):
    cost: Fraction
    optimal: bool
    findings: tuple[Finding, ...]


class Mapped(NamedTuple):
    cost_map: CostMap
    findings: tuple[Finding, ...]


class _Matched(NamedTuple):
    source: Genome
    target: Genome
    settings: Settings
    choices: FreeChoices


class Pipeline:
    """One thread uses it at a time. Work that is stopped leaves what it remembers sound."""

    def __init__(self, progress: Progress = quietly, checkpoint: Checkpoint = never_stop) -> None:
        self.progress, self.checkpoint = progress, checkpoint
        self.proteins = ProteinMemory()
        self._evidence: Evidence | None = None
        self._matched: _Matched | None = None
        self._weighed: tuple[NumberedPair, tuple[Finding, ...]] | None = None

    def scenario(
        self, source: Genome, target: Genome, settings: Settings, *, quick: bool = False
    ) -> Scenario:
        """With `quick`, a result that a slow search might improve comes at once, marked as provisional."""
        costs, choices = settings.costs, self._free_choices(source, target, settings)
        shortlist = choices.shortlist(costs, self.checkpoint, quick=quick)
        chosen, answer, lower_bound = self._solve(shortlist, settings.model, costs)
        source, target, _ = chosen.pairing.named(chosen.mates)
        check(source, target, answer.steps, self.checkpoint)
        families, findings = (
            chosen.pairing.families,
            self._findings(chosen, settings, differ=bool(answer.steps)),
        )
        scenario = Scenario(
            source=source,
            target=target,
            costs=costs,
            method=settings.method,
            steps=marked(answer.steps, findings),
            lower_bound=lower_bound,
            findings=findings,
            matching=Matching(
                families.basis,
                families.explanation,
                chosen.pairing.has_copies,
                answer.lower_bound,
                families.hits,
            ),
            cost_map=choices.cost_map(chosen),
            provisional=quick and choices.needs_a_search,
        )
        if scenario.total_cost < answer.lower_bound:
            raise IllegalScenarioError(
                f"it costs {scenario.total_cost}, less than its bound of {answer.lower_bound}"
            )
        return scenario

    def least_cost(self, source: Genome, target: Genome, settings: Settings) -> LeastCost:
        """What `scenario` would say of the cost, without its steps where the model allows."""
        costs = settings.costs
        if not settings.model.follows_from_counts(costs):
            scenario = self.scenario(source, target, settings)
            return LeastCost(scenario.total_cost, scenario.optimal, scenario.findings)
        (chosen, *_), floor = self._free_choices(source, target, settings).shortlist(costs, self.checkpoint)
        cost = least_dcj_cost(chosen.census, costs)
        return LeastCost(
            cost, floor is None or floor >= cost, self._findings(chosen, settings, differ=cost > 0)
        )

    def cost_map(self, source: Genome, target: Genome, settings: Settings) -> Mapped:
        at_equal_costs = settings.before_the_model()
        choices = self._free_choices(source, target, settings)
        chosen = choices.shortlist(at_equal_costs.costs, self.checkpoint).candidates[0]
        differ = least_dcj_cost(chosen.census, at_equal_costs.costs) > 0
        cost_map, findings = choices.cost_map(chosen), self._findings(chosen, at_equal_costs, differ=differ)
        if cost_map.one_matching:
            message = (
                "the map is for one matching of the copies, found at equal costs; "
                "others may be cheaper elsewhere"
            )
            findings = (doubt(Topic.ONE_MATCHING, message), *findings)
        return Mapped(cost_map, findings)

    def _free_choices(self, source: Genome, target: Genome, settings: Settings) -> FreeChoices:
        """All the stages that do not depend on the costs."""
        last, wanted = self._matched, settings.before_the_model()
        if not (last and last.source is source and last.target is target and last.settings == wanted):
            genomes = source, target
            evidence = self._examined(genomes, settings.rules)
            pairings = [
                self._pairing(genomes, turned, evidence, settings) for turned in _facings(source, target)
            ]
            last = self._matched = _Matched(source, target, wanted, FreeChoices(pairings))
        return last.choices

    def _examined(self, genomes: tuple[Genome, Genome], rules: Rules) -> "Evidence | None":
        if not any(genome.annotation for genome in genomes):
            self._evidence = None
        elif not (self._evidence and self._evidence.serves(genomes, rules)):
            # Typed orders have nothing to examine, and need not wait for the aligner's import.
            from engine.evidence.stage import Evidence

            self._evidence = Evidence(genomes, rules, self.proteins, self.progress)
        return self._evidence

    def _pairing(
        self,
        genomes: tuple[Genome, Genome],
        turned: tuple[bool, ...],
        evidence: "Evidence | None",
        settings: Settings,
    ) -> Pairing:
        links, vouched_for = None, frozenset[tuple[int, int]]()
        if evidence:
            genomes, links, vouched_for = evidence.amended(
                genomes, turned, settings.rules, as_filed=settings.as_filed, taken_back=settings.taken_back
            )
        source, target = (
            with_region_turned(g) if turn else g for g, turn in zip(genomes, turned, strict=True)
        )
        return Pairing(
            relate(source, target, settings.rules, self.proteins, self.progress, links), vouched_for
        )

    def _findings(self, chosen: Candidate, settings: Settings, *, differ: bool) -> tuple[Finding, ...]:
        source, target, pair = chosen.pairing.named(chosen.mates)
        if not (self._weighed and self._weighed[0] is pair):
            scales = Scales((source, target), pair, chosen.pairing.vouched_for)
            self._weighed = (
                pair,
                (*scales.findings(), *chosen.pairing.families.findings, *cautions.cautions(pair)),
            )
        findings = list(self._weighed[1])
        if differ:
            findings += cautions.same_record(source, target)
        costs = settings.costs
        if settings.model.follows_from_counts(costs) and max(costs.deletion, costs.insertion) > costs.double:
            census = chosen.census
            taken, at_equal_costs = (
                cheapest_counts(census, prices.leaning_to_removals(census.blocks)).dcj
                for prices in (Prices.of(costs.double, costs.deletion, costs.insertion), Prices(1, (1, 1)))
            )
            findings += cautions.gathering(taken, at_equal_costs)
        return doubts_first(findings)

    def _solve(self, shortlist: Shortlist, model: Model, costs: Costs) -> tuple[Candidate, Answer, Fraction]:
        """The cheapest candidate with its answer, and a bound that holds for every free choice."""
        solved: list[tuple[Candidate, Answer]] = []
        for candidate in shortlist.candidates:
            if solved and least_dcj_cost(candidate.census, costs) >= min(a.cost for _, a in solved):
                break
            *_, pair = candidate.pairing.named(candidate.mates)
            solved.append((candidate, model.solve(pair, costs, self.checkpoint)))
        bounds = [answer.lower_bound for _, answer in solved]
        if shortlist.floor is not None:
            bounds.append(shortlist.floor)
        return *min(solved, key=lambda entry: entry[1].cost), min(bounds)


def _facings(source: Genome, target: Genome) -> list[tuple[bool, ...]]:
    """The fewest turned regions first. Among those the content decides, whichever genome is A."""

    def rank(turned: tuple[bool, ...]) -> tuple[int, list[str]]:
        return sum(turned), [
            genome.order for genome, turn in zip((source, target), turned, strict=True) if turn
        ]

    return sorted(product(ways_to_face(source), ways_to_face(target)), key=rank)
