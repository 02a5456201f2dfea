"""The model's answers for the free choices, the cheapest of them, and how sure it is."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from engine.errors import Checkpoint
from engine.models.interface import Answer, Steps, Survey
from engine.pipeline.free_choices import Candidate, FreeChoices
from engine.pipeline.settings import Settings
from engine.steps import Certainty


class Answers:
    """At one method and one set of costs. A thorough pass starts from what a quick one has found."""

    def __init__(self, choices: FreeChoices, settings: Settings, earlier: "Answers | None") -> None:
        """Steps that were found at `earlier` costs are used again where the new costs lead to the same."""
        self.choices, self.model, self.costs = choices, settings.model, settings.costs
        self._found: list[tuple[Candidate, Answer]] = []
        alike = earlier and earlier.choices is choices and earlier.model is self.model
        self._planned: list[tuple[Candidate, object, Steps]] = (
            earlier._planned[-4:] if earlier and alike else []
        )

    def serves(self, choices: FreeChoices, settings: Settings) -> bool:
        return choices is self.choices and settings.model is self.model and settings.costs == self.costs

    def cheapest(self, checkpoint: Checkpoint, *, quick: bool) -> "Solved":
        model, costs = self.model, self.costs
        shortlist = self.choices.shortlist(model, costs, checkpoint, quick=quick)
        solved: list[tuple[Candidate, Answer]] = []
        for candidate in shortlist.candidates:
            if not solved or model.floor(candidate.census, costs) < min(answer.cost for _, answer in solved):
                solved.append((candidate, self._answer(candidate, checkpoint)))
        chosen, answer = min(solved, key=lambda entry: entry[1].cost)
        if not quick and model.can_improve(answer):
            answer = model.improve(chosen.pairing.named(chosen.mates)[2], costs, answer, checkpoint)
        bounds = [
            answer.lower_bound,
            *(other.lower_bound for candidate, other in solved if candidate is not chosen),
        ]
        return Solved(
            self, chosen, answer, min(bounds if shortlist.floor is None else [*bounds, shortlist.floor])
        )

    def bound(self, candidate: Candidate) -> Fraction:
        known = (answer.lower_bound for each, answer in self._found if each == candidate)
        return max([self.model.floor(candidate.census, self.costs), *known])

    def _answer(self, candidate: Candidate, checkpoint: Checkpoint) -> Answer:
        answer = next((answer for each, answer in self._found if each == candidate), None)
        if answer is None:
            answer = self._solved(candidate, checkpoint)
            self._found.append((candidate, answer))
        return answer

    def _solved(self, candidate: Candidate, checkpoint: Checkpoint) -> Answer:
        model, costs, census = self.model, self.costs, candidate.census
        plan = model.plan(census, costs)
        for *same, steps in self._planned:
            if same == [candidate, plan]:
                return Answer(steps, least := model.floor(census, costs), least)
        answer = model.solve(candidate.pairing.named(candidate.mates)[2], costs, checkpoint)
        if plan is not None:
            self._planned.append((candidate, plan, answer.steps))
        return answer


class Solved(NamedTuple):
    answers: Answers
    chosen: Candidate
    answer: Answer
    lower_bound: Fraction
    """It holds for every free choice."""

    def survey(self, checkpoint: Checkpoint, most: int) -> Survey:
        """The model surveys one matching. If another may tie, no event is known to be in every scenario."""
        answers, (*_, pair) = self.answers, self.chosen.pairing.named(self.chosen.mates)
        if not self.answer.steps:
            return Survey((), exact=True)
        survey = answers.model.survey(pair, answers.costs, self.answer, checkpoint, most)
        claims = survey.exact or any(step.certainty is Certainty.IN_EVERY for step in survey.steps)
        if claims and answers.choices.may_tie(self.chosen, self.answer.cost, answers.bound):
            alternatives = tuple(map(_without_claims, survey.alternatives))
            return Survey(_without_claims(survey.steps), alternatives, survey.others, exact=False)
        return survey


def _without_claims(steps: Steps) -> Steps:
    return tuple(
        replace(step, certainty=Certainty.UNKNOWN) if step.certainty is Certainty.IN_EVERY else step
        for step in steps
    )
