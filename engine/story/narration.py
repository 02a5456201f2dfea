"""Names each move as a biological event, and says which genes it concerns."""

from collections.abc import Sequence
from itertools import product, starmap

from engine.errors import Checkpoint, never_stop
from engine.graph.arrangement import Arrangement
from engine.graph.moves import Move
from engine.graph.numbering import FREE, A, NumberedPair
from engine.steps import Event, GeneEnd, Operation, Step
from engine.story.sites import Site, Stretch, arms, site_at, sites_of, stretches_between, whole

_Told = tuple[Event, str]

TWO_STEP_EVENTS = frozenset({Event.TRANSPOSITION, Event.INVERTED_TRANSPOSITION, Event.BLOCK_INTERCHANGE})
"""With DCJs alone, these take a circle out and put it back."""


def narrate(
    pair: NumberedPair, moves: Sequence[Move], checkpoint: Checkpoint = never_stop
) -> tuple[Step, ...]:
    narrator = _Narrator(pair)
    moves = _with_runs_as_written(pair, moves)
    steps: list[Step] = []
    while len(steps) < len(moves):
        checkpoint()
        upcoming = moves[len(steps) : len(steps) + 2]
        event, description = narrator.tell(*upcoming)
        for rank, move in enumerate(upcoming[: 2 if event in TWO_STEP_EVENTS else 1]):
            steps.append(narrator.take(move, event, description, continues=rank > 0))
    return tuple(steps)


def _with_runs_as_written(pair: NumberedPair, moves: Sequence[Move]) -> list[Move]:
    """A lost run is read as most of its genes lie in the source, and a gained one as in the target."""
    written = {e for rows in pair.rows for row in rows for e in row.ends[::2] if e >= pair.common_ends}
    return [
        move._replace(run=move.run[::-1])
        if move.run and 4 * len(written.intersection(move.run[::2])) < len(move.run)
        else move
        for move in moves
    ]


class _Narrator:
    def __init__(self, pair: NumberedPair) -> None:
        self._names = pair.names
        self._ends = list(starmap(GeneEnd, product(pair.names, (False, True))))
        self._genome = Arrangement(pair.rows[A], pair.end_count)
        self._named: list[Stretch] = []

    def take(self, move: Move, event: Event, description: str, *, continues: bool) -> Step:
        self._genome.apply(move)
        ends, named, self._named = self._ends, self._named, []
        return Step(
            operation=move.operation,
            cuts=tuple([(ends[one], ends[other]) for one, other in move.cuts]),
            joins=tuple([(ends[one], ends[other]) for one, other in move.joins]),
            genes=tuple(map(self._signed_name, move.run[::2])) if move.run else (),
            event=event,
            description=description,
            continues=continues,
            stretches=tuple([(ends[first], ends[last]) for _, first, last in named]),
            stage=move.stage,
            interaction=move.interaction,
        )

    def tell(self, move: Move, following: Move | None = None) -> _Told:
        if move.run:
            genes = self._genes(Stretch(len(move.run) // 2, move.run[0], move.run[-1]))
            lost = move.operation is Operation.DELETION
            return (Event.LOSS, f"Lose {genes}") if lost else (Event.GAIN, f"Gain {genes}")
        sites = [site_at(self._genome, *place) for place in sites_of(move)]
        if move.operation is Operation.CUT:
            return self._tell_cut(sites[0])
        one, other = sites
        if one.chromosome is not other.chromosome:
            return self._tell_between_chromosomes(move, one, other)
        if move.operation is Operation.SINGLE_MERGE:
            return Event.CIRCULARISATION, f"Close {self._genes(whole(one.chromosome))} into a circle"
        inner = min(stretches_between(sites))
        if _crosses_strands(move, one, other):
            return Event.INVERSION, f"Invert {self._genes(inner)}"
        put_back = following and self._tell_move_by_circle(following, sites, inner)
        return put_back or (Event.EXCISION, f"Excise {self._genes(inner)} as a circle")

    def _tell_cut(self, site: Site) -> _Told:
        if site.chromosome.circular:
            return Event.LINEARISATION, f"Open the circle {self._place(site)}"
        return Event.FISSION, f"Split a chromosome {self._place(site)}"

    def _tell_between_chromosomes(self, move: Move, one: Site, other: Site) -> _Told:
        if move.operation is Operation.SINGLE_MERGE:
            first, second = (self._genes(whole(site.chromosome)) for site in (one, other))
            return Event.FUSION, f"Fuse {first} with {second}"
        if one.chromosome.circular or other.chromosome.circular:
            circle, host = sorted(
                (one, other), key=lambda s: (not s.chromosome.circular, s.chromosome.end_count)
            )
            genes = self._genes(stretches_between([circle])[0])
            return Event.INTEGRATION, f"Integrate the circle {genes} {self._place(host)}"
        left, right = arms(one)
        # Each arm of the one chromosome takes the place of the arm that its new neighbour loses.
        before, after = arms(other)[:: -1 if _crosses_strands(move, one, other) else 1]
        swapped = (left, before) if left.size + before.size <= right.size + after.size else (right, after)
        if not swapped[1].size:
            return Event.TRANSLOCATION, f"Move the arm {self._genes(swapped[0])} {self._place(other, 'to')}"
        return (
            Event.TRANSLOCATION,
            f"Exchange the arms {self._genes(swapped[0])} and {self._genes(swapped[1])}",
        )

    def _tell_move_by_circle(self, following: Move, sites: list[Site], circle: Stretch) -> _Told | None:
        """The single event that an excision makes with the next move, if that puts the circle back."""
        if following.run or not (following.cuts and following.joins):
            return None
        start = next(site for site in sites if site.right == circle.first)
        gene_count = start.chromosome.end_count // 2

        def in_circle(end: int) -> bool:
            offset = (self._genome.index_of(end) // 2 - start.position) % gene_count
            return self._genome.chromosome_of(end) is start.chromosome and offset < circle.size

        opening, landing = sorted(sites_of(following), key=lambda place: not in_circle(place[0]))
        if not in_circle(opening[0]) or in_circle(landing[0]):
            return None
        host = site_at(self._genome, *landing)
        destination = self._place(host, "to")
        if host.chromosome is not start.chromosome:
            return Event.TRANSPOSITION, f"Move {self._genes(circle)} {destination}, on another chromosome"
        one, other = following.joins[0]
        if self._genome.is_entry(one) == self._genome.is_entry(other):
            return Event.INVERTED_TRANSPOSITION, f"Move {self._genes(circle)} {destination}, inverted"
        touched = {end for site in sites for end in (site.left, site.right)}
        fresh = [site_at(self._genome, *place) for place in (opening, landing) if place[0] not in touched]
        return self._tell_exchange(sites + fresh, circle)

    def _tell_exchange(self, sites: list[Site], circle: Stretch) -> _Told:
        """With three sites, either of two neighbours may be said to pass the other: name the smaller."""
        stretches = stretches_between(sites)
        if len(sites) == 4:
            first, second = min(
                zip(stretches, stretches[2:], strict=False), key=lambda p: p[0].size + p[1].size
            )
            return Event.BLOCK_INTERCHANGE, f"Swap {self._genes(first)} with {self._genes(second)}"
        moved = min(stretches, key=lambda stretch: (stretch.size, stretch != circle))
        landing = next(site for site in sites if site.right != moved.first and site.left != moved.last)
        return Event.TRANSPOSITION, f"Move {self._genes(moved)} {self._place(landing, 'to')}"

    def _name(self, end: int) -> str:
        return self._names[end // 2]

    def _signed_name(self, entry: int) -> str:
        return "-" * (entry % 2) + self._name(entry)

    def _genes(self, stretch: Stretch) -> str:
        self._named.append(stretch)
        size, first, last = stretch
        names = self._names
        return names[first // 2] if size == 1 else f"{names[first // 2]}–{names[last // 2]} ({size} genes)"

    def _place(self, site: Site, preposition: str = "") -> str:
        if FREE in (site.left, site.right):
            return f"{preposition or 'at'} the end beside {self._name(max(site.left, site.right))}"
        return f"{preposition} between {self._name(site.left)} and {self._name(site.right)}".lstrip()


def _crosses_strands(move: Move, one: Site, other: Site) -> bool:
    """Whether the move joins left end to left end or right to right, which turns something round."""
    first, second = move.joins[0]
    return (first in (one.left, other.left)) == (second in (one.left, other.left))
