"""The cost between every two of many genomes."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from engine.errors import Checkpoint, InputError, Progress, quietly
from engine.findings import ROLES, Finding, Topic, doubt, doubts_first
from engine.genome import Genome
from engine.pipeline.repeats import stand_ins
from engine.pipeline.settings import Settings
from engine.pipeline.stages import LeastCost, Pipeline

# Starting other processes takes about as long as comparing this many genes.
_GENES_WORTH_PROCESSES = 150_000
_HARDER_WITH_MATCHING = 100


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


_Pair = tuple[int, int]
_BothWays = tuple[_Pair, LeastCost, LeastCost]


class _Task(NamedTuple):
    genomes: Sequence[Genome]
    settings: Settings

    def both_ways(self, pair: _Pair, progress: Progress = quietly) -> _BothWays:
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


def cost_matrix(genomes: Sequence[Genome], settings: Settings, progress: Progress = quietly) -> Matrix:
    if len(genomes) < 2:
        raise InputError("a matrix needs two genomes at least")
    repeats = stand_ins(genomes, settings)
    pairs = [pair for pair in combinations(range(len(genomes)), 2) if pair not in repeats]
    cells = [[Cell(Fraction(0), True)] * len(genomes) for _ in genomes]
    found: dict[_Pair, tuple[Finding, ...]] = {}

    def report(*_: object) -> None:
        progress("Comparing pairs", len(found) / len(pairs))

    task = _Task(genomes, settings)
    parallel = len(pairs) > 1 and _cores() > 1 and _effort(task, pairs) > _GENES_WORTH_PROCESSES
    for (i, j), there, back in (
        _in_processes(task, pairs, report) if parallel else (task.both_ways(p, report) for p in pairs)
    ):
        cells[i][j], cells[j][i] = Cell(there.cost, there.optimal), Cell(back.cost, back.optimal)
        found[i, j] = there.findings
        report()
    for (i, j), (k, m) in repeats.items():
        cells[i][j], cells[j][i] = cells[k][m], cells[m][k]
        found[i, j] = tuple(finding for finding in found[k, m] if not finding.genome)
    findings = _each_once(genomes, found)
    if unproved := sum(not cell.optimal for row in cells for cell in row):
        message = (
            f"{unproved:,} of the costs are not proved to be the least; compare such a pair for its bound"
        )
        findings.append(doubt(Topic.UNPROVED, message))
    return Matrix(genomes, settings, cells, doubts_first(findings))


def _each_once(genomes: Sequence[Genome], found: dict[_Pair, tuple[Finding, ...]]) -> list[Finding]:
    """What is found of one genome is told as its first pair tells it, and what is found of pairs by kind."""
    own: dict[object, Finding] = {}
    of_pairs: defaultdict[Topic, list[tuple[_Pair, Finding]]] = defaultdict(list)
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


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _effort(task: _Task, pairs: list[_Pair]) -> int:
    slow = not task.settings.model.is_exact_on_a_census(task.settings.costs)

    def weight(genome: Genome) -> int:
        examined = genome.annotation is not None
        copies = genome.gene_count - len(set(genome.gene_names()))
        return _HARDER_WITH_MATCHING if examined or copies > 2 or slow else 1

    efforts = [genome.gene_count * weight(genome) for genome in task.genomes]
    return sum(efforts[i] + efforts[j] for i, j in pairs)


_task_of_this_process: list[_Task] = []


def _take_task(task: _Task) -> None:
    import signal

    # Ctrl+C is for the parent, which then ends this process.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _task_of_this_process.append(task)


def _work(pair: _Pair) -> _BothWays:
    return _task_of_this_process[0].both_ways(pair)


def _in_processes(task: _Task, pairs: list[_Pair], report: Checkpoint) -> Iterator[_BothWays]:
    import multiprocessing

    # Spawned, not forked: a fork of a program with threads can deadlock, and Windows has none.
    context = multiprocessing.get_context("spawn")
    before = set(multiprocessing.active_children())
    with context.Pool(min(_cores(), len(pairs)), _take_task, (task,)) as pool:
        workers = set(multiprocessing.active_children()) - before
        results = pool.imap_unordered(_work, pairs)
        for _ in pairs:
            while True:
                report()
                try:
                    yield results.next(timeout=0.05)
                    break
                except multiprocessing.TimeoutError:
                    if not all(worker.is_alive() for worker in workers):
                        raise InputError("a helper process was ended, perhaps for lack of memory") from None
