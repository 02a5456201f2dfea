"""The cost between every two of many genomes."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations, starmap
from typing import NamedTuple

from engine.errors import InputError, Progress, quietly
from engine.findings import ROLES, Finding, Topic, doubt, doubts_first
from engine.genome import Genome
from engine.pipeline.processes import cores, in_processes
from engine.pipeline.repeats import Pair, likely_stand_ins, ordered, probes, stand_ins
from engine.pipeline.settings import Settings
from engine.pipeline.stages import LeastCost, Pipeline

# Starting other processes takes about as long as comparing this many genes.
_GENES_WORTH_PROCESSES = 150_000
_HARDER_WITH_MATCHING = 100
_MOST_PAIRS_IN_FULL = 5000
"""Two minutes of checking DNA, on two cores."""
_COMPARING = "Comparing pairs"


class Cell(NamedTuple):
    cost: Fraction
    optimal: bool


class Matrix(NamedTuple):
    """`cells[i][j]` is from genome i to genome j. `findings` has those of all pairs, each told once."""

    genomes: Sequence[Genome]
    settings: Settings
    cells: list[list[Cell]]
    findings: tuple[Finding, ...]

    @property
    def symmetric(self) -> bool:
        return all(
            cell.cost == self.cells[j][i].cost
            for i, row in enumerate(self.cells)
            for j, cell in enumerate(row)
        )


_BothWays = tuple[Pair, LeastCost, LeastCost]
_Compare = Callable[[Sequence[Pair]], Iterator[_BothWays]]


class _Task(NamedTuple):
    genomes: Sequence[Genome]
    settings: Settings

    def both_ways(self, pair: Pair, progress: Progress = quietly) -> _BothWays:
        source, target = (self.genomes[index] for index in pair)
        settings, costs = self.settings, self.settings.costs
        pipeline = Pipeline(progress, lambda: progress("", 0))
        try:
            there = pipeline.least_cost(source, target, settings)
            if not settings.model.follows_from_counts(costs):
                return pair, there, pipeline.least_cost(target, source, settings)
        except InputError as error:
            raise InputError(f"{source.name} and {target.name}: {error}") from None
        if costs.deletion == costs.insertion:
            return pair, there, there
        # The way back is the way there with loss and gain changing places.
        back = costs.changed(deletion=costs.insertion, insertion=costs.deletion)
        return pair, there, pipeline.least_cost(source, target, replace(settings, costs=back))


class _Table:
    """The costs and findings of the pairs, as they come in."""

    def __init__(self, size: int, progress: Progress) -> None:
        self.cells = [[Cell(Fraction(0), True)] * size for _ in range(size)]
        self.answers: dict[Pair, LeastCost] = {}
        self._progress, self._task, self._share = progress, _COMPARING, 0.0

    def report(self, *_: object) -> None:
        self._progress(self._task, self._share)

    def fill(self, task: str, pairs: list[Pair], results_for: _Compare) -> None:
        self._task, self._share = task, 0
        for done, ((i, j), there, back) in enumerate(results_for(pairs), 1):
            self.cells[i][j] = Cell(there.cost, there.optimal)
            self.cells[j][i] = Cell(back.cost, back.optimal)
            self.answers[i, j], self._share = there, done / len(pairs)
            self.report()

    def completed(self, stand_ins: dict[Pair, Pair]) -> dict[Pair, tuple[Finding, ...]]:
        """Gives each pair's findings."""
        cells, found = self.cells, {pair: answer.findings for pair, answer in self.answers.items()}
        for (i, j), (k, m) in stand_ins.items():
            cells[i][j], cells[j][i] = cells[k][m], cells[m][k]
            found[i, j] = tuple(finding for finding in found[ordered(k, m)] if not finding.genome)
        return found


def cost_matrix(
    genomes: Sequence[Genome], settings: Settings, progress: Progress = quietly, *, every_pair: bool = False
) -> Matrix:
    """Without `every_pair`, one of many alike mitochondria may stand for the rest. A finding then says so."""
    if len(genomes) < 2:
        raise InputError("a matrix needs two genomes at least")
    repeats, likely = stand_ins(genomes, settings), {}
    pairs = [pair for pair in combinations(range(len(genomes)), 2) if pair not in repeats]
    table = _Table(len(genomes), progress)
    with _comparing(_Task(genomes, settings), pairs, table.report) as results_for:
        if not every_pair and len(pairs) > _MOST_PAIRS_IN_FULL and (probing := probes(genomes, settings)):
            table.fill("Checking each genome", sorted(set(starmap(ordered, probing.items()))), results_for)
            alike = likely_stand_ins(genomes, probing, table.answers)
            likely = {pair: alike[pair] for pair in pairs if pair in alike and pair not in table.answers}
        table.fill(_COMPARING, [p for p in pairs if p not in table.answers and p not in likely], results_for)
    cells, findings = table.cells, _each_once(genomes, table.completed(likely | repeats))
    if likely:
        message = (
            f"{len(likely):,} of the pairs were not checked against their own DNA. Each has the cost of a "
            "pair with the same gene orders and corrections, so a few may be off; matrix --every-pair checks "
            "them all"
        )
        findings.append(doubt(Topic.NOT_ALL_EXAMINED, message))
    if unproved := sum(not cell.optimal for row in cells for cell in row):
        message = (
            f"{unproved:,} of the costs are not proved to be the least; compare such a pair for its bound"
        )
        findings.append(doubt(Topic.UNPROVED, message))
    return Matrix(genomes, settings, cells, doubts_first(findings))


def _each_once(genomes: Sequence[Genome], found: dict[Pair, tuple[Finding, ...]]) -> list[Finding]:
    """What is found of one genome is told as its first pair tells it, and what is found of pairs by kind."""
    own: dict[object, Finding] = {}
    of_pairs: defaultdict[Topic, list[tuple[Pair, Finding]]] = defaultdict(list)
    for pair in sorted(found):
        for finding in found[pair]:
            if finding.genome:
                owner = pair[ROLES.index(finding.genome)]
                same = (owner, finding.kind, finding.level, finding.genes or finding.message)
                own.setdefault(same, finding._replace(genome=genomes[owner].name))
            else:
                of_pairs[finding.kind].append((pair, finding))
    findings = list(own.values())
    for ((i, j), first), *others in of_pairs.values():
        if len(genomes) > 2:
            more = f" (and likewise {len(others):,} more of the pairs)" if others else ""
            first = first.about(f"{genomes[i].name} and {genomes[j].name}{more}")
        findings.append(first)
    return findings


def _comparing(
    task: _Task, pairs: list[Pair], report: Callable[..., None]
) -> AbstractContextManager[_Compare]:
    if len(pairs) > 1 and cores() > 1 and _effort(task, pairs) > _GENES_WORTH_PROCESSES:
        return in_processes(task.both_ways, min(cores(), len(pairs)), report)
    return nullcontext(partial(map, partial(task.both_ways, progress=report)))


def _effort(task: _Task, pairs: list[Pair]) -> int:
    slow = not task.settings.model.is_exact_on_a_census(task.settings.costs)

    def weight(genome: Genome) -> int:
        examined = genome.annotation is not None
        copies = genome.gene_count - len(set(genome.gene_names()))
        return _HARDER_WITH_MATCHING if examined or copies > 2 or slow else 1

    efforts = [genome.gene_count * weight(genome) for genome in task.genomes]
    return sum(efforts[i] + efforts[j] for i, j in pairs)
