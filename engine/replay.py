"""Applies steps to a genome and refuses illegal ones. It shares no code with the solvers."""

from collections.abc import Iterable, Sequence

from engine.errors import Checkpoint, IllegalScenarioError, never_stop
from engine.genome import Chromosome, Genome, other_strand, unsigned
from engine.steps import DCJ_BY_SHAPE, NAMED, Adjacency, Operation, Step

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
        elif operation in NAMED:
            self._rearrange(step)
        else:
            _require_dcj(operation, cuts, joins, run)
            self._break(cuts)
            self._join(joins)

    def _rearrange(self, step: Step) -> None:
        """The stretch is taken out and its new form put in. The step's cuts and joins must say the same."""
        before, after = step.before, step.after
        present = all(unsigned(gene) in self._genes for gene in before) and len(
            set(map(unsigned, before))
        ) == len(before)
        if not (before and present) or any(
            self._neighbour.get(left) != right for left, right in _adjacencies(before)
        ):
            raise IllegalScenarioError("its stretch is not one run of the genome")
        left, right = self._neighbour.get(_entry(before[0])), self._neighbour.get(_exit(before[-1]))
        whole_circle = left == _exit(before[-1])
        if step.genes or not _is_of_its_kind(step, whole_circle=whole_circle):
            raise IllegalScenarioError(
                f"no {step.operation.replace('_', ' ')} turns its stretch into the one given"
            )

        def joins(genes: Sequence[str]) -> set[frozenset[_End]]:
            if whole_circle:
                return _as_set(_adjacencies([*genes, genes[0]]))
            outer = [
                (end, beyond)
                for end, beyond in ((_entry(genes[0]), left), (_exit(genes[-1]), right))
                if beyond
            ]
            return _as_set([*_adjacencies(genes), *outer])

        if (_as_set(step.cuts), _as_set(step.joins)) != (
            joins(before) - joins(after),
            joins(after) - joins(before),
        ):
            raise IllegalScenarioError("its cuts and joins are not those of its stretch")
        self._break(step.cuts)
        self._join(step.joins)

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


def _is_of_its_kind(step: Step, *, whole_circle: bool) -> bool:
    """By the definition of the named event."""
    before, after = step.before, step.after
    if step.operation is Operation.INVERSION:
        return after == other_strand(before)
    if step.operation is Operation.TDRL:
        kept = set(step.first_copy)
        copies = tuple(g for g in before if g in kept), tuple(g for g in before if g not in kept)
        return copies[0] == step.first_copy and after == copies[0] + copies[1]
    if len(after) != len(before) or unsigned(after[0]) not in map(unsigned, before):
        return False
    # The two parts meet beside the gene that now comes first, or the one that now comes last.
    names = list(map(unsigned, before))
    splits = {
        names.index(unsigned(gene)) + shift
        for gene in (after[0], after[-1])
        if unsigned(gene) in names
        for shift in (0, 1)
    }
    parts = [(before[:at], before[at:]) for at in splits if 0 < at < len(before)]
    if step.operation is Operation.TRANSPOSITION:
        return any(after == second + first for first, second in parts)
    forms = (form for one, other in parts for form in (other + other_strand(one), other_strand(other) + one))
    return not whole_circle and after in forms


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
    replay, rearranged, gained = Replay(source), False, False
    for number, step in enumerate(steps, 1):
        checkpoint()
        try:
            replay.apply(step)
            rearranged |= step.operation in NAMED
            gained |= step.operation is Operation.INSERTION
            if (rearranged and step.operation is Operation.DELETION) or (gained and step.operation in NAMED):
                raise IllegalScenarioError("among named events, losses come first and gains last")
            if step.genes and not allowed[step.operation].issuperset(map(unsigned, step.genes)):
                raise IllegalScenarioError("only genes of the source alone go, and of the target alone come")
        except IllegalScenarioError as error:
            raise IllegalScenarioError(f"step {number} ({step.operation}): {error}") from None
    if not replay.holds_same_as(Replay(target)):
        raise IllegalScenarioError("the last genome is not the target")
