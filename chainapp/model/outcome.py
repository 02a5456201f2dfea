"""What the worker makes of the inputs."""

from dataclasses import dataclass

from chainapp.layouts.storyboard import Storyboard, storyboard_of
from chainapp.model.gene_names import GeneNames
from chainapp.model.inputs import Inputs
from chainapp.model.worker import Watch
from engine import Genome, InputError, Scenario
from engine.comparison import Comparison
from engine.matching.copies import Resolved
from engine.matching.rules import Rules
from engine.reports import wording
from engine.solvers.exact.census import Counts


@dataclass(frozen=True, kw_only=True)
class Result:
    genomes: tuple[Genome, Genome]
    rules: Rules
    comparison: Comparison
    resolved: Resolved
    provisional: bool
    """Whether a cheaper matching of the copies is still to be looked for."""
    scenario: Scenario
    storyboard: Storyboard
    names: GeneNames
    gene_content: str
    optimal_counts: list[Counts]
    """The counts that are cheapest at some costs."""


@dataclass(frozen=True)
class Outcome:
    """What each editor holds and, if both hold a genome, the result or what stands in its way."""

    genomes: tuple[Genome | InputError, Genome | InputError]
    result: Result | None = None
    obstacle: str = "Each editor needs a gene order without errors."


def work_out(inputs: Inputs, previous: Result | None, watch: Watch, *, at_once: bool = True) -> Outcome:
    """`at_once` keeps the matching of the copies, or guesses it, where the best is slow to find."""
    source, target = inputs.sides[0].parsed, inputs.sides[1].parsed
    if isinstance(source, InputError) or isinstance(target, InputError):
        return Outcome((source, target))
    if previous and not (previous.genomes[0] is source and previous.genomes[1] is target):
        hits, previous = (
            previous.comparison.families.hits if _same_proteins(previous, source, target) else None,
            None,
        )
    else:
        hits = previous.comparison.families.hits if previous else None
    previous = previous if previous and previous.rules == inputs.rules else None
    try:
        comparison = (
            previous.comparison
            if previous
            else Comparison(source, target, inputs.rules, watch.progress, hits)
        )
    except InputError as error:
        return Outcome((source, target), obstacle=str(error))
    provisional = at_once and comparison.needs_a_search
    if provisional:
        resolved = (
            previous.resolved._replace(proved=False) if previous else comparison.first_guess(inputs.costs)
        )
    else:
        resolved = comparison.resolve(inputs.costs, watch)
    scenario = comparison.scenario(inputs.costs, inputs.method, watch, resolved)
    same_matching = previous if previous and previous.resolved.mates == resolved.mates else None
    same_steps = same_matching if same_matching and same_matching.scenario.steps == scenario.steps else None
    result = Result(
        genomes=(source, target),
        rules=inputs.rules,
        comparison=comparison,
        resolved=resolved,
        provisional=provisional,
        scenario=scenario,
        storyboard=same_steps.storyboard if same_steps else storyboard_of(scenario),
        names=same_matching.names
        if same_matching
        else GeneNames((source, target), comparison.families.genomes, scenario),
        gene_content=previous.gene_content if previous else wording.gene_content(scenario),
        optimal_counts=same_matching.optimal_counts
        if same_matching
        else comparison.optimal_counts(resolved, watch),
    )
    return Outcome((source, target), result)


def _same_proteins(previous: Result, *genomes: Genome) -> bool:
    """Moving genes about does not call for aligning them again."""
    proteins = [{locus.protein for locus in genome.loci if locus} for genome in (*previous.genomes, *genomes)]
    return proteins[:2] == proteins[2:]
