"""Checks the name of each event against what its steps do. It shares no reasoning with the narrator."""

from collections.abc import Iterable, Sequence

from engine.errors import IllegalScenarioError
from engine.genome import Genome, unsigned
from engine.graph.arrangement import Arrangement
from engine.graph.moves import Move
from engine.graph.numbering import A, NumberedPair
from engine.steps import Adjacency, Event, Operation, Step


def check_event_names(source: Genome, target: Genome, steps: Sequence[Step], *, strict: bool) -> int:
    """Raise IllegalScenarioError at the first wrong name. The steps must be legal.

    Unless `strict`, a circle that is opened away from its seam may pass for a transposition, as in reports
    that have no event numbers. The result counts the events that passed only for that reason.
    """
    genome, loosely_named, first = _Follower(source, target), 0, 1
    for event in _events(steps):
        name = event[0].event
        place = f"step {first}" if len(event) == 1 else f"steps {first} to {first + len(event) - 1}"
        if any(step.event is not name for step in event):
            raise IllegalScenarioError(f"{place}: one event has several names")
        true_name = loose_name = None
        if len(event) == 1:
            true_name = genome.take(event[0])
        elif len(event) == 2:
            true_name, loose_name = genome.take_two(*event)
        if name is not true_name:
            if strict or name is not loose_name:
                truth = f"should be “{true_name}”" if true_name else "they do not make one event"
                raise IllegalScenarioError(f"{place}: the event is named “{name}”, but {truth}")
            loosely_named += 1
        first += len(event)
    return loosely_named


def _events(steps: Iterable[Step]) -> list[list[Step]]:
    events: list[list[Step]] = []
    for step in steps:
        if step.continues:
            events[-1].append(step)
        else:
            events.append([step])
    return events


class _Follower:
    """The genome as the steps change it."""

    def __init__(self, source: Genome, target: Genome) -> None:
        pair = NumberedPair(source, target)
        self._tail = {name: 2 * gene for gene, name in enumerate(pair.names)}
        self._genome = Arrangement(pair.rows[A], pair.end_count)

    def take(self, step: Step) -> Event:
        move = self._move(step)
        name = self._name(move)
        self._genome.apply(move)
        return name

    def take_two(self, first: Step, second: Step) -> tuple[Event | None, Event | None]:
        """The true and the loose name of two steps that take a circle out and put it back."""
        genome, out, back = self._genome, self._move(first), self._move(second)
        if self._name(out) is not Event.EXCISION or back.run or not (back.cuts and back.joins):
            return None, None
        one, other = back.joins[0]
        inverted = genome.is_entry(one) == genome.is_entry(other)
        genome.apply(out)
        if self._name(back) is not Event.INTEGRATION:
            return None, None

        # The excision leaves two pieces. Of the two ends that are then joined, which lie on them, and where?
        seam_ends = {end for pair in out.cuts + out.joins for end in pair}
        pieces = {genome.chromosome_of(end) for end in seam_ends}
        on_pieces = [end for end in (one, other) if genome.chromosome_of(end) in pieces]
        on_circles = [end for end in on_pieces if genome.chromosome_of(end).circular]
        at_seams = seam_ends.intersection(on_pieces)
        genome.apply(back)

        if not on_circles:
            return None, None
        moves_one_run = len(at_seams) == 1 and at_seams.issubset(on_circles)
        if len(on_pieces) == 1:
            return Event.TRANSPOSITION if moves_one_run else None, Event.TRANSPOSITION
        if inverted:
            return Event.INVERTED_TRANSPOSITION if moves_one_run else None, Event.INVERTED_TRANSPOSITION
        if not at_seams:
            return Event.BLOCK_INTERCHANGE, Event.BLOCK_INTERCHANGE
        return Event.TRANSPOSITION if len(at_seams) == 1 else None, Event.TRANSPOSITION

    def _name(self, move: Move) -> Event:
        if move.run:
            return Event.LOSS if move.operation is Operation.DELETION else Event.GAIN
        if move.operation is Operation.CUT:
            return (
                Event.LINEARISATION if self._genome.chromosome_of(move.cuts[0][0]).circular else Event.FISSION
            )
        (one, enters), (other, also_enters) = map(self._genome.facing, move.joins[0])
        if move.operation is Operation.SINGLE_MERGE:
            return Event.CIRCULARISATION if one is other else Event.FUSION
        if one is other:
            return Event.INVERSION if enters == also_enters else Event.EXCISION
        return Event.INTEGRATION if one.circular or other.circular else Event.TRANSLOCATION

    def _move(self, step: Step) -> Move:
        run: list[int] = []
        for gene in step.genes:
            tail = self._tail[unsigned(gene)]
            run += (tail + 1, tail) if gene.startswith("-") else (tail, tail + 1)
        return Move(step.operation, self._numbered(step.cuts), self._numbered(step.joins), tuple(run))

    def _numbered(self, pairs: Iterable[Adjacency]) -> tuple[tuple[int, int], ...]:
        tail = self._tail
        return tuple((tail[one.gene] + one.head, tail[other.gene] + other.head) for one, other in pairs)
