"""Applies steps to a genome and refuses illegal ones. It shares no code with the solvers."""

from collections.abc import Iterable, Sequence

from engine.errors import Checkpoint, IllegalScenarioError, never_stop
from engine.genome import Chromosome, Genome, unsigned
from engine.steps import DCJ_BY_SHAPE, Adjacency, Operation, Step

# Equal to a GeneEnd, and quicker to make.
_End = tuple[str, bool]
_Pair = tuple[_End, _End]


def _entry(gene: str) -> _End:
    return (gene[1:], True) if gene[0] == "-" else (gene, False)


def _exit(gene: str) -> _End:
    return (gene[1:], False) if gene[0] == "-" else (gene, True)


def _adjacencies(genes: Sequence[str]) -> list[_Pair]:
    return list(zip(map(_exit, genes[:-1]), map(_entry, genes[1:]), strict=True))


def _as_set(pairs: Iterable[_Pair]) -> set[frozenset[_End]]:
    return set(map(frozenset, pairs))


class Replay:
    """A genome that is being changed, one step at a time."""

    def __init__(self, genome: Genome) -> None:
        self._name = genome.name
        self._genes = dict.fromkeys(genome.gene_names())
        self._neighbour: dict[_End, _End] = {}
        for chromosome in genome.chromosomes:
            genes = chromosome.genes
            self._link(_adjacencies(genes + genes[:1] if chromosome.circular else genes))

    def holds_same_as(self, other: "Replay") -> bool:
        return self._genes.keys() == other._genes.keys() and self._neighbour == other._neighbour

    def genome(self) -> Genome:
        """Each chromosome is read along its oldest gene, and a circle starts there."""
        chromosomes = []
        seen: set[str] = set()
        for name in self._genes:
            if name not in seen:
                chromosomes.append(self._chromosome_of(name))
                seen.update(map(unsigned, chromosomes[-1].genes))
        return Genome(self._name, tuple(chromosomes))

    def _chromosome_of(self, start: str) -> Chromosome:
        after = []
        end = self._neighbour.get((start, True))
        while end is not None and end[0] != start:
            after.append("-" + end[0] if end[1] else end[0])
            end = self._neighbour.get((end[0], not end[1]))
        if end is not None:
            return Chromosome((start, *after), circular=True)
        before = []
        end = self._neighbour.get((start, False))
        while end is not None:
            before.append(end[0] if end[1] else "-" + end[0])
            end = self._neighbour.get((end[0], not end[1]))
        return Chromosome((*reversed(before), start, *after))

    def apply(self, step: Step) -> None:
        operation, cuts, joins, run = step.operation, step.cuts, step.joins, step.genes
        if operation is Operation.DELETION:
            self._require_run(run, outer=cuts, closing=joins)
            self._break(cuts)
            for name in map(unsigned, run):
                del self._genes[name]
                self._neighbour.pop((name, False), None)
                self._neighbour.pop((name, True), None)
            self._join(joins)
        elif operation is Operation.INSERTION:
            self._break(cuts)
            for name in map(unsigned, run):
                if name in self._genes:
                    raise IllegalScenarioError(f"{name} is there already")
                self._genes[name] = None
            self._link(_adjacencies(run))
            self._join(joins)
            self._require_run(run, outer=joins, closing=cuts)
        else:
            _require_dcj(operation, cuts, joins, run)
            self._break(cuts)
            self._join(joins)

    def _require_run(
        self, run: Sequence[str], outer: Sequence[Adjacency], closing: Sequence[Adjacency]
    ) -> None:
        """The run lies in one piece, held by `outer`; without it, `closing` joins its neighbours."""
        names = set(map(unsigned, run))
        if not run or len(names) < len(run) or not all(name in self._genes for name in names):
            raise IllegalScenarioError("its genes are not all there, once each")
        if any(self._neighbour.get(left) != right for left, right in _adjacencies(run)):
            raise IllegalScenarioError("its genes are not one run")
        first, last = _entry(run[0]), _exit(run[-1])
        held = [(end, self._neighbour[end]) for end in (first, last) if end in self._neighbour]
        flanked = len(held) == 2 and held[0][1] != last
        expected_closing = [(held[0][1], held[1][1])] if flanked else []
        if _as_set(outer) != _as_set(held) or _as_set(closing) != _as_set(expected_closing):
            raise IllegalScenarioError("its cuts and joins are not those at the ends of its run")

    def _break(self, cuts: Iterable[Adjacency]) -> None:
        for one, other in cuts:
            if self._neighbour.get(one) != other:
                raise IllegalScenarioError(f"{one} is not joined to {other}")
            del self._neighbour[one], self._neighbour[other]

    def _join(self, joins: Iterable[Adjacency]) -> None:
        for one, other in joins:
            for end, mate in ((one, other), (other, one)):
                if end.gene not in self._genes or end in self._neighbour:
                    raise IllegalScenarioError(f"{end} is not a free end")
                self._neighbour[end] = mate

    def _link(self, pairs: Iterable[_Pair]) -> None:
        for one, other in pairs:
            self._neighbour[one] = other
            self._neighbour[other] = one


def _require_dcj(
    operation: Operation, cuts: Sequence[Adjacency], joins: Sequence[Adjacency], run: Sequence[str]
) -> None:
    if run or DCJ_BY_SHAPE.get((len(cuts), len(joins))) is not operation:
        raise IllegalScenarioError(f"its cuts and joins are not those of a {operation} operation")
    if not (cuts and joins):
        return
    freed, joined = {*cuts[0], *cuts[-1]}, {*joins[0], *joins[-1]}
    undone = joins[0] in cuts or joins[0][::-1] in cuts
    if len(freed & joined) != (4 if len(cuts) == 2 else 1) or undone:
        raise IllegalScenarioError("it does not join the ends that it cut in a new way")


def check(source: Genome, target: Genome, steps: Iterable[Step], checkpoint: Checkpoint = never_stop) -> None:
    """Raise IllegalScenarioError unless every step is legal and the last genome is the target."""
    in_source, in_target = set(source.gene_names()), set(target.gene_names())
    allowed = {Operation.DELETION: in_source - in_target, Operation.INSERTION: in_target - in_source}
    replay = Replay(source)
    for number, step in enumerate(steps, 1):
        checkpoint()
        try:
            replay.apply(step)
            if step.genes and not allowed[step.operation].issuperset(map(unsigned, step.genes)):
                raise IllegalScenarioError("only genes of the source alone go, and of the target alone come")
        except IllegalScenarioError as error:
            raise IllegalScenarioError(f"step {number} ({step.operation}): {error}") from None
    if not replay.holds_same_as(Replay(target)):
        raise IllegalScenarioError("the last genome is not the target")
