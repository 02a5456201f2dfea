"""Runs the stages in their order, and remembers each, so that a change redoes only what follows from it."""

from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

from engine.cost_map import CostMap
from engine.errors import Checkpoint, IllegalScenarioError, InputError, Progress, never_stop, quietly
from engine.evidence.weighing import Scales, below_the_resolution, marked
from engine.findings import Finding, Topic, doubt, doubts_first
from engine.genome import Genome
from engine.graph.numbering import NumberedPair
from engine.matching.families import relate
from engine.matching.hits import ProteinMemory
from engine.matching.pairing import Pairing
from engine.matching.rules import Rules
from engine.matching.small_region import ways_to_face, with_region_turned
from engine.models.interface import Answer, Survey
from engine.pipeline.answers import Answers, Solved
from engine.pipeline.checking import Checker
from engine.pipeline.counting import about_the_counts
from engine.pipeline.free_choices import Candidate, FreeChoices
from engine.pipeline.resolving import Resolving, Rung
from engine.pipeline.settings import Settings
from engine.replay import check
from engine.resolution.scope import Scope
from engine.scenario import Matching, Scenario, Ties
from engine.story import cautions

if TYPE_CHECKING:
    from engine.evidence.stage import Evidence

MOST_ALTERNATIVES = 1000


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
    resolving: Resolving


class Pipeline:
    """One thread uses it at a time. Work that is stopped leaves what it remembers sound."""

    def __init__(self, progress: Progress = quietly, checkpoint: Checkpoint = never_stop) -> None:
        self.progress, self.checkpoint = progress, checkpoint
        self.proteins = ProteinMemory()
        self._evidence: Evidence | None = None
        self._matched: _Matched | None = None
        self._answers: Answers | None = None
        self._checker = Checker()
        self._weighed: tuple[NumberedPair, Scope, tuple[Finding, ...]] | None = None

    def scenario(
        self,
        source: Genome,
        target: Genome,
        settings: Settings,
        *,
        quick: bool = False,
        alternatives: int = 0,
    ) -> Scenario:
        """With `quick` a provisional result comes at once, without slow searches or a survey of ties."""
        if not 0 <= alternatives <= MOST_ALTERNATIVES:
            raise InputError(
                f"the number of alternatives must be from 0 to {MOST_ALTERNATIVES:,}, not {alternatives}"
            )
        costs, choices = settings.costs, self._free_choices(source, target, settings)
        self.progress("Finding the events", 0)
        solved = self._solved(choices, settings, quick=quick)
        chosen, answer = solved.chosen, solved.answer
        resolution = self._resolving(source, target, settings).resolution(chosen, settings.scope)
        source, target, _ = chosen.pairing.named(chosen.mates)
        findings = self._findings(chosen, settings, answer, quick=quick)
        survey = Survey(answer.steps) if quick else solved.survey(self.checkpoint, alternatives)
        steps, *others = (
            marked(self._checker.checked(each, chosen, self.checkpoint, keep=each is answer.steps), findings)
            for each in (survey.steps, *survey.alternatives)
        )
        families = chosen.pairing.families
        scenario = Scenario(
            source=source,
            target=target,
            costs=costs,
            method=settings.method,
            steps=steps,
            lower_bound=solved.lower_bound,
            findings=findings,
            matching=Matching(
                families.basis,
                families.explanation,
                chosen.pairing.has_copies,
                answer.lower_bound,
                families.hits,
            ),
            cost_map=choices.cost_map(chosen),
            resolution=resolution,
            ties=Ties(tuple(others), survey.others, survey.exact),
            provisional=quick,
        )
        totals = {each.total_cost for each in (scenario, *scenario.alternatives)}
        if totals != {answer.cost} or answer.cost < answer.lower_bound:
            raise IllegalScenarioError(f"it should cost {answer.cost}, and no less than {answer.lower_bound}")
        return scenario

    def least_cost(self, source: Genome, target: Genome, settings: Settings) -> LeastCost:
        """What `scenario` would say of the cost, without its steps where the model allows."""
        model, costs, choices = settings.model, settings.costs, self._free_choices(source, target, settings)
        if not model.follows_from_counts(costs):
            solved = self._solved(choices, settings, quick=False)
            chosen, answer = solved.chosen, solved.answer
            check(*chosen.pairing.named(chosen.mates)[:2], answer.steps, self.checkpoint)
            return LeastCost(
                answer.cost, answer.cost == solved.lower_bound, self._findings(chosen, settings, answer)
            )
        (chosen, *_), floor = choices.shortlist(model, costs, self.checkpoint)
        cost = model.floor(chosen.census, costs)
        return LeastCost(
            cost, floor is None or floor >= cost, self._findings(chosen, settings, Answer((), cost, cost))
        )

    def cost_map(self, source: Genome, target: Genome, settings: Settings) -> Mapped:
        equal = settings.before_the_model()
        choices = self._free_choices(source, target, equal)
        chosen = choices.shortlist(equal.model, equal.costs, self.checkpoint).candidates[0]
        cost = equal.model.floor(chosen.census, equal.costs)
        cost_map, findings = choices.cost_map(chosen), self._findings(chosen, equal, Answer((), cost, cost))
        if cost_map.one_matching:
            message = (
                "the map is for one matching of the copies, found at equal costs; "
                "others may be cheaper elsewhere"
            )
            findings = (doubt(Topic.ONE_MATCHING, message), *findings)
        return Mapped(cost_map, findings)

    def rungs(self, source: Genome, target: Genome, settings: Settings) -> tuple[Rung, ...]:
        """How the counts of events depend on the smallest block. Nothing, where each gene matters."""
        return self._resolving(source, target, settings).rungs(settings.scope, self.checkpoint)

    def _free_choices(self, source: Genome, target: Genome, settings: Settings) -> FreeChoices:
        """All the stages that do not depend on the costs."""
        choices = self._resolving(source, target, settings).choices(settings.scope, self.checkpoint)
        settings.model.require_fit(*choices.pairings[0].families.genomes)
        return choices

    def _resolving(self, source: Genome, target: Genome, settings: Settings) -> Resolving:
        last, wanted = self._matched, replace(settings.before_the_model(), scope=Scope())
        if not (last and last.source is source and last.target is target and last.settings == wanted):
            genomes = source, target
            evidence = self._examined(genomes, settings.rules)
            facings = _facings(source, target)
            pairings = [self._pairing(genomes, turned, evidence, settings) for turned in facings]
            resolving = Resolving(FreeChoices(pairings, list(map(sum, facings))))
            last = self._matched = _Matched(source, target, wanted, resolving)
        return last.resolving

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

    def _solved(self, choices: FreeChoices, settings: Settings, *, quick: bool) -> Solved:
        if not (self._answers and self._answers.serves(choices, settings)):
            self._answers = Answers(choices, settings, self._answers)
        return self._answers.cheapest(self.checkpoint, quick=quick)

    def _findings(
        self, chosen: Candidate, settings: Settings, answer: Answer, *, quick: bool = False
    ) -> tuple[Finding, ...]:
        source, target, pair = chosen.pairing.named(chosen.mates)
        assert self._matched
        resolving, scope = self._matched.resolving, settings.scope
        if not (self._weighed and self._weighed[:2] == (pair, scope)):
            resolution = resolving.resolution(chosen, scope)
            weighed = Scales((source, target), pair, chosen.pairing.vouched_for).findings()
            found = (
                *resolution.findings,
                *resolving.advice(chosen, scope),
                *(map(below_the_resolution, weighed) if resolution.min_block > 1 else weighed),
                *chosen.pairing.families.findings,
                *cautions.cautions(pair),
            )
            self._weighed = pair, scope, tuple(dict.fromkeys(found))
        findings = list(self._weighed[2])
        if answer.cost:
            findings += cautions.same_record(source, target)
            findings += about_the_counts(chosen, settings)
        if not quick:
            findings += settings.model.cautions(pair, settings.costs, answer, self.checkpoint)
        return doubts_first(findings)


def _facings(source: Genome, target: Genome) -> list[tuple[bool, ...]]:
    """The fewest turned regions first. Among those the content decides, whichever genome is A."""

    def rank(turned: tuple[bool, ...]) -> tuple[int, list[str]]:
        return sum(turned), [
            genome.order for genome, turn in zip((source, target), turned, strict=True) if turn
        ]

    return sorted(product(ways_to_face(source), ways_to_face(target)), key=rank)
