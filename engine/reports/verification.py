"""Replays a JSON report and checks what it claims."""

import json
import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from engine.costs import OFF, Costs
from engine.errors import IllegalScenarioError, InputError, quietly
from engine.formats import decoding
from engine.genome import Chromosome, Genome
from engine.graph.breakpoint import BreakpointGraph
from engine.graph.numbering import NumberedPair
from engine.models import MODELS
from engine.models.interface import Model
from engine.replay import Replay, check
from engine.reports.event_names import check_event_names
from engine.solvers.exact.census import Census
from engine.solvers.exact.linking import least_cost
from engine.steps import NAMED, Adjacency, Event, GeneEnd, Operation, Step
from engine.story.narration import TWO_STEP_EVENTS


def verify(path: Path) -> str:
    """A line on what holds, and one on what was not checked.

    IllegalScenarioError names the first thing that does not hold.
    """
    try:
        report = json.loads(decoding.unpacked(path, quietly))
        newest = max(model.report_format for model in MODELS.values())
        if report["format"] > newest:
            raise InputError(
                f"has report format {report['format']}, from a newer chainapp; this one reads up to {newest}"
            )
        return _checked(report)
    except InputError as error:
        raise error.within(str(path)) from None
    except json.JSONDecodeError as error:
        raise InputError(
            f"is not JSON: {error.msg}", source=str(path), line=error.lineno, column=error.colno
        ) from None
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError, RecursionError) as error:
        raise InputError(f"is not a report of chainapp compare: {_cause(error)}", source=str(path)) from None


def _checked(report: dict[str, Any]) -> str:
    source, target = (_genome(report[key]["name"], report[key]["order"]) for key in ("source", "target"))
    model = next((each for each in MODELS.values() if each.report_format == report["format"]), None)
    if model is None:
        raise InputError(f"has an unknown report format, {report['format']}")
    costs = Costs(
        **{
            name: OFF if cost is None else Fraction(cost).limit_denominator(10**9)
            for name, cost in report["costs"].items()
        }
    )
    steps, loosely_named = _checked_steps(report["steps"], source, target, costs, model)
    total = _checked_total(report)
    for number, alternative in enumerate(report.get("alternatives", ()), 1):
        try:
            _checked_steps(alternative["steps"], source, target, costs, model)
            _checked_total(report | alternative)
        except IllegalScenarioError as error:
            raise IllegalScenarioError(f"alternative {number}: {error}") from None

    sentences = [
        f"All {len(steps):,} steps are legal, turn {source.name} into {target.name}, and cost {total:.12g}."
    ]
    if loosely_named:
        sentences.append(
            f"Every event has its right name, but for {loosely_named:,} that an earlier chainapp called "
            "transpositions though the genes come back in another order or to the same place."
        )
    else:
        sentences.append("Every event has its right name.")
    if report.get("alternatives"):
        sentences.append("Its alternatives are legal too, and cost the same.")
    if model.is_exact_on_a_census(costs):
        least = _checked_least_cost(report, NumberedPair(source, target), costs.double, costs)
        sentences.append(f"For the genes as they are matched there, the least cost is {least:.12g}.")
    return f"{' '.join(sentences)}\nNot checked: {'; '.join(_unchecked(report, costs, model))}."


def _checked_steps(
    stored: list[dict[str, Any]], source: Genome, target: Genome, costs: Costs, model: Model
) -> tuple[list[Step], int]:
    """The steps, and the number of events that have only the looser names of earlier reports."""
    numbered = any("event_number" in step for step in stored)
    steps = _steps(stored, numbered=numbered)
    for number, step in enumerate(steps, 1):
        misnamed = step.operation in NAMED and (
            step.event.replace(" ", "_") != step.operation or step.continues
        )
        if step.operation not in model.operations or misnamed:
            raise IllegalScenarioError(f"step {number} is no {step.event} of the model “{model.name}”")
    check(source, target, steps)
    _check_costs_and_genomes(stored, steps, source, costs)
    if model.floor_is_the_dcj_cost:
        return steps, check_event_names(source, target, steps, strict=numbered)
    for number, step in enumerate(steps, 1):
        if step.genes and step.event is not (
            Event.LOSS if step.operation is Operation.DELETION else Event.GAIN
        ):
            raise IllegalScenarioError(f"step {number} is no {step.event}")
    return steps, 0


def _unchecked(report: dict[str, Any], costs: Costs, model: Model) -> Iterator[str]:
    if not model.floor_is_the_dcj_cost:
        yield "the lower bound and any claim to be cheapest, which only the search itself can show"
    elif costs.dcj is None:
        yield "the lower bound and any claim to be cheapest, since the rearrangements differ in cost"
    if report.get("matching", {}).get("copies", True):
        yield "whether another matching of the copies is cheaper"
    yield "that the gene orders are those of the input files"
    yield "the descriptions of the events"
    if any("stage" in stored for stored in report["steps"]):
        yield "the paper's stages and counts"
    if "other_scenarios" in report:
        yield "how sure each event is, and the number of other scenarios"
    yield "the findings, warnings and other remarks"


def _cause(error: Exception) -> str:
    return f"it lacks {error}" if isinstance(error, KeyError) else str(error)


def _genome(name: str, order: str) -> Genome:
    """The inverse of Genome.order. The reader of typed text would take some legal names for slips."""
    chromosomes: list[Chromosome] = []
    genes: list[str] = []
    for word in order.split():
        if word in ("|", ")"):
            chromosomes.append(Chromosome(tuple(genes), circular=word == ")"))
            genes = []
        else:
            genes.append(word)
    if genes:
        raise InputError(f"the order of {name} does not end with | or )")
    genome = Genome(name, tuple(chromosomes))
    if len(set(genome.gene_names())) < genome.gene_count:
        raise InputError(f"{name} repeats a name, which a genome as compared never does")
    return genome


def _steps(stored_steps: list[dict[str, Any]], *, numbered: bool) -> list[Step]:
    """Without event numbers, an event has two steps if its name says so."""
    steps: list[Step] = []
    events = 0
    for number, stored in enumerate(stored_steps, 1):
        if numbered:
            given = stored.get("event_number")
            continues = events > 0 and given == events
            if not continues and given != events + 1:
                raise IllegalScenarioError(
                    f"step {number} has an event number that is missing or out of turn"
                )
        else:
            continues = bool(steps) and steps[-1].event in TWO_STEP_EVENTS and not steps[-1].continues
        if not continues:
            events += 1
        steps.append(_step(number, stored, continues=continues))
    return steps


def _step(number: int, stored: dict[str, Any], *, continues: bool) -> Step:
    try:
        return Step(
            operation=Operation(stored["operation"]),
            event=Event(stored["event"]),
            cuts=_adjacencies(stored["cuts"]),
            joins=_adjacencies(stored["joins"]),
            genes=_genes(stored.get("genes", ())),
            continues=continues,
            before=_genes(stored.get("before", ())),
            after=_genes(stored.get("after", ())),
            first_copy=_genes(stored.get("first_copy", ())),
        )
    except (KeyError, TypeError, ValueError, AttributeError, IndexError) as error:
        raise IllegalScenarioError(f"step {number} cannot be read: {_cause(error)}") from None


def _genes(stored: list[str]) -> tuple[str, ...]:
    """Slicing refuses all but strings, and the index an empty one."""
    return tuple(gene[0] + gene[1:] for gene in stored)


def _adjacencies(stored: list[list[str]]) -> tuple[Adjacency, ...]:
    def end(text: str) -> GeneEnd:
        gene, _, side = text.rpartition(":")
        return GeneEnd(gene, {"head": True, "tail": False}[side])

    return tuple((end(one), end(other)) for one, other in stored)


def _check_costs_and_genomes(
    stored_steps: list[dict[str, Any]], steps: Sequence[Step], source: Genome, costs: Costs
) -> None:
    replay = Replay(source)
    for number, (stored, step) in enumerate(zip(stored_steps, steps, strict=True), 1):
        replay.apply(step)
        if not math.isclose(stored["cost"], costs.of(step.operation)):
            raise IllegalScenarioError(
                f"step {number} ({step.operation}) is given a cost that is not its operation's"
            )
        if "genome" in stored and not replay.holds_same_as(
            Replay(_genome(f"the genome after step {number}", stored["genome"]))
        ):
            raise IllegalScenarioError(
                f"step {number} ({step.operation}) does not leave the genome given for it"
            )


def _checked_total(report: dict[str, Any]) -> float:
    total, bound = math.fsum(step["cost"] for step in report["steps"]), report["lower_bound"]
    if not math.isclose(total, report["total_cost"]):
        raise IllegalScenarioError(f"the steps cost {total:.12g}, not {report['total_cost']}")
    reached = math.isclose(bound, total)
    if (bound > total and not reached) or (report["optimal"] and not reached):
        raise IllegalScenarioError(
            f"a lower bound of {bound} and a cost of {total:.12g} do not fit the claim on “optimal”"
        )
    return total


def _checked_least_cost(report: dict[str, Any], pair: NumberedPair, dcj: Fraction, costs: Costs) -> float:
    census = Census.of(BreakpointGraph(pair).components())
    least = float(least_cost(census, dcj, costs.deletion, costs.insertion))
    for bound in (report["lower_bound"], report.get("matching", {}).get("lower_bound", 0)):
        if bound > least and not math.isclose(bound, least):
            raise IllegalScenarioError(
                f"the lower bound is given as {bound}, but a scenario of cost {least:.12g} exists"
            )
    return least
