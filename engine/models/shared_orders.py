"""Two genomes of one chromosome each as the event search takes them, and its moves as steps."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from engine.costs import Costs
from engine.errors import Checkpoint
from engine.genome import signed
from engine.graph.moves import rewire
from engine.graph.numbering import A, B, NumberedPair, rows_of
from engine.models.interface import Steps
from engine.solvers.events.moves import Kind, Move, Prices, applied
from engine.solvers.exact import solver as exact
from engine.steps import Event, Operation
from engine.story import named_events
from engine.story.narration import narrate

_AS_IN_DCJ = (Event.INVERSION, Event.TRANSPOSITION, Event.INVERTED_TRANSPOSITION, Event.LOSS, Event.GAIN)


def prices_of(costs: Costs) -> Prices:
    return Prices(costs.inversion, costs.transposition, costs.inverted_transposition, costs.tdrl)


class SharedOrders:
    """`a` and `b` hold the shared genes, numbered from 1 and signed."""

    def __init__(self, pair: NumberedPair) -> None:
        self._pair = pair
        (in_a, self.circular), (in_b, _) = pair.rows[A][0], pair.rows[B][0]
        self.a, self.b = self._shared(in_a), self._shared(in_b)
        shared = set(pair.names[: pair.common_ends // 2])
        source, target = (self._named(_numbers(ends)) for ends in (in_a, in_b))
        self.losses = tuple(named_events.losses(source, self.circular, shared))
        self.gains = tuple(named_events.gains(target, self.circular, shared))

    def cost_of_losses_and_gains(self, costs: Costs) -> Fraction:
        return len(self.losses) * costs.deletion + len(self.gains) * costs.insertion

    def steps(self, moves: Sequence[Move]) -> Steps:
        order, steps = self.a, []
        for move in moves:
            following = applied(order, move, self.circular)
            whole_before, whole_after, before, after, moved, first_copy = map(
                self._named, (order, following, move.before, move.after, move.moved, move.first_copy)
            )
            steps.append(
                named_events.rearrangement(
                    Event(move.kind.value),
                    (whole_before, whole_after),
                    self.circular,
                    (before, after),
                    moved,
                    first_copy,
                )
            )
            order = following
        return (*self.losses, *steps, *self.gains)

    def moves(self, steps: Steps) -> tuple[Move, ...]:
        """The inverse of `steps`, as far as the search reads it."""
        numbers = {self._named([n])[0]: n for gene in self.a for n in (gene, -gene)}
        return tuple(
            Move(
                Kind(step.event.value),
                *(tuple(numbers[g] for g in genes) for genes in (step.before, step.after)),
            )
            for step in steps
            if step.before
        )

    def by_dcj(self, costs: Costs, checkpoint: Checkpoint) -> Iterator[list[Move]]:
        """The cheapest DCJ scenario, if every event of it is one of this model's and is switched on."""
        dcj_costs = Costs(
            deletion=min(costs.deletion, Fraction(1)), insertion=min(costs.insertion, Fraction(1))
        )
        dcj_moves = exact.solve(self._pair, dcj_costs, checkpoint).moves
        steps = narrate(self._pair, dcj_moves, checkpoint)
        partner, moves, order = self._pair.partners(A), [], self.a
        for number, (step, move) in enumerate(zip(steps, dcj_moves, strict=True)):
            if step.event not in _AS_IN_DCJ or not (step.genes or _is_on(step.event, costs)):
                return
            for one, other in zip(move.run[1::2], move.run[2::2], strict=False):
                partner[one], partner[other] = other, one
            rewire(partner, move)
            if not (step.genes or (number + 1 < len(steps) and steps[number + 1].continues)):
                row = next(row for row in rows_of(partner, range(len(partner))) if 0 in row.ends)
                following = self._shared(row.ends)
                if len(following) < len(order) or row.circular != self.circular:
                    return
                moves.append(Move(Kind(step.event.value), order, following))
                order = following
        yield moves

    def _shared(self, ends: list[int]) -> tuple[int, ...]:
        return tuple(_numbers([end for end in ends if end < self._pair.common_ends]))

    def _named(self, genes: Sequence[int]) -> tuple[str, ...]:
        return tuple(signed(self._pair.names[abs(gene) - 1], gene < 0) for gene in genes)


def _numbers(ends: list[int]) -> list[int]:
    return [-(entry // 2 + 1) if entry % 2 else entry // 2 + 1 for entry in ends[::2]]


def _is_on(event: Event, costs: Costs) -> bool:
    is_also_a_tdrl = event is Event.TRANSPOSITION and costs.tdrl is not None
    return is_also_a_tdrl or costs.is_on(Operation(event.replace(" ", "_")))
