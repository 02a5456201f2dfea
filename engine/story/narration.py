"""Names each move as a biological event, and says which genes it concerns.

A description says enough to carry the event out on the genome before it. Only a gain leaves its place unsaid.
"""

from collections.abc import Sequence
from itertools import product, starmap

from engine.errors import Checkpoint, never_stop
from engine.graph.arrangement import Arrangement
from engine.graph.moves import Move
from engine.graph.numbering import FREE, A, NumberedPair
from engine.steps import Event, GeneEnd, Operation, Step
from engine.story.phrases import Phrases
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
        steps.append(narrator.take(upcoming[0], event, description, continues=False))
        if event in TWO_STEP_EVENTS:
            steps.append(narrator.take(upcoming[1], event, description, continues=True))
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
        self._say = Phrases(pair.names)

    def take(self, move: Move, event: Event, description: str, *, continues: bool) -> Step:
        self._genome.apply(move)
        ends = self._ends
        return Step(
            operation=move.operation,
            cuts=tuple([(ends[one], ends[other]) for one, other in move.cuts]),
            joins=tuple([(ends[one], ends[other]) for one, other in move.joins]),
            genes=tuple(map(self._signed_name, move.run[::2])) if move.run else (),
            event=event,
            description=description,
            continues=continues,
            stretches=tuple([(ends[first], ends[last]) for _, first, last in self._say.take_named()]),
            stage=move.stage,
            interaction=move.interaction,
        )

    def tell(self, move: Move, following: Move | None = None) -> _Told:
        if move.run:
            return self._tell_loss_or_gain(move)
        if move.operation is Operation.SINGLE_MERGE:
            return self._tell_merging(*move.joins[0])
        sites = [site_at(self._genome, end, partner) for end, partner in sites_of(move)]
        if move.operation is Operation.CUT:
            return self._tell_cut(sites[0])
        one, other = sites
        if one.chromosome is not other.chromosome:
            return self._tell_between_chromosomes(move, one, other)
        inner = min(stretches_between(sites))
        if _crosses_strands(move, one, other):
            return Event.INVERSION, f"Invert {self._say.genes(inner)}"
        put_back = following and self._tell_move_by_circle(following, sites, inner)
        return put_back or (Event.EXCISION, f"Excise {self._say.genes(inner)} as a circle")

    def _tell_loss_or_gain(self, move: Move) -> _Told:
        run, lost = (
            Stretch(len(move.run) // 2, move.run[0], move.run[-1]),
            move.operation is Operation.DELETION,
        )
        via = None
        if run.size > 2 and move.cuts:
            chromosome = self._genome.chromosome_of(move.cuts[0][0])
            others = chromosome.gene_count - run.size if lost else chromosome.gene_count
            # The other way round this circle is just as long.
            if chromosome.circular and others == run.size - 2:
                via = move.run[2]
        genes = self._say.genes(run, via)
        return (Event.LOSS, f"Lose {genes}") if lost else (Event.GAIN, f"Gain {genes}")

    def _tell_merging(self, end: int, mate: int) -> _Told:
        one, other = self._genome.ending_at(end), self._genome.ending_at(mate)
        if one is other:
            return Event.CIRCULARISATION, f"Close {self._say.genes(whole(one))} into a circle"
        first, second = whole(one), whole(other)
        joining = self._say.joining(end, first.size > 1, mate, second.size > 1)
        return Event.FUSION, f"Fuse {self._say.genes(first)} with {self._say.genes(second)}, {joining}"

    def _tell_cut(self, site: Site) -> _Told:
        place = self._say.at(site)
        if not site.chromosome.circular:
            return Event.FISSION, f"Split a chromosome {place}"
        if site.chromosome.gene_count == 2:
            place += f", at {self._say.gene_end(site.left)}"
        return Event.LINEARISATION, f"Open the circle {place}"

    def _tell_between_chromosomes(self, move: Move, one: Site, other: Site) -> _Told:
        if not (one.chromosome.circular or other.chromosome.circular):
            return Event.TRANSLOCATION, self._describe_translocation(move, one, other)
        circle, host = one, other
        if other.chromosome.circular and (
            not one.chromosome.circular or other.chromosome.end_count < one.chromosome.end_count
        ):
            circle, host = other, one
        genes = self._say.genes(Stretch(circle.chromosome.gene_count, circle.right, circle.left))
        joining = self._joining(move, circle.is_plain, host)
        return Event.INTEGRATION, f"Integrate the circle {genes} {self._say.at(host)}, {joining}"

    def _describe_translocation(self, move: Move, one: Site, other: Site) -> str:
        """An arm keeps its tip, and is joined by its broken end."""
        left, right = arms(one)
        # Each arm of the one chromosome takes the place of the arm that its new neighbour loses.
        before, after = arms(other)
        if _crosses_strands(move, one, other):
            before, after = after, before
        if move.operation is Operation.SESQUIALTERAL:
            arm = self._say.genes(right if before.size else left)
            if other.is_plain:
                return f"Move the arm {arm} {self._say.to(other)}"
            return f"Move the arm {arm} to {self._say.gene_end(max(other.left, other.right))}"
        first, second = (
            (left, before) if left.size + before.size <= right.size + after.size else (right, after)
        )
        return f"Exchange the arms {self._say.genes(first)} and {self._say.genes(second)}"

    def _tell_move_by_circle(self, following: Move, sites: list[Site], circle: Stretch) -> _Told | None:
        """The single event that an excision makes with the next move, if they make one."""
        if following.run or not (following.cuts and following.joins):
            return None
        start = sites[0] if sites[0].right == circle.first else sites[1]
        inside, outside = sites_of(following)
        in_circle = self._lies_in(inside[0], start, circle)
        if in_circle == self._lies_in(outside[0], start, circle):
            return None
        if not in_circle:
            inside, outside = outside, inside
        landing = site_at(self._genome, *outside)
        seam_ends = {end for site in sites for end in (site.left, site.right)}
        # A circle that is opened away from its seam comes back with its genes in another order.
        keeps_order, lands_elsewhere = inside[0] in seam_ends, outside[0] not in seam_ends

        if landing.chromosome is not start.chromosome:
            if not keeps_order:
                return None
            move = f"Move {self._say.genes(circle)} {self._say.to(landing)}"
            joining = self._joining(following, circle.size > 1, landing)
            return Event.TRANSPOSITION, f"{move}, on another chromosome, {joining}"
        one, other = following.joins[0]
        if self._genome.is_entry(one) == self._genome.is_entry(other):
            if not (keeps_order and lands_elsewhere):
                return None
            move = f"Move {self._say.genes(circle)} {self._say.to(landing)}"
            return Event.INVERTED_TRANSPOSITION, f"{move}, inverted"
        fresh = [] if keeps_order else [site_at(self._genome, *inside)]
        if lands_elsewhere:
            fresh.append(landing)
        return self._tell_exchange(sites + fresh, circle) if fresh else None

    def _lies_in(self, end: int, start: Site, stretch: Stretch) -> bool:
        chromosome, index = self._genome.locate(end)
        offset = (index // 2 - start.position) % chromosome.gene_count
        return chromosome is start.chromosome and offset < stretch.size

    def _tell_exchange(self, sites: list[Site], circle: Stretch) -> _Told:
        """With three sites, either of two neighbours may be said to pass the other: name the smaller."""
        stretches = stretches_between(sites)
        if len(sites) == 4:
            first, second = min(
                zip(stretches, stretches[2:], strict=False), key=lambda p: p[0].size + p[1].size
            )
            return Event.BLOCK_INTERCHANGE, f"Swap {self._say.genes(first)} with {self._say.genes(second)}"
        moved = min(stretches, key=lambda stretch: (stretch.size, stretch != circle))
        landing = next(site for site in sites if site.right != moved.first and site.left != moved.last)
        return Event.TRANSPOSITION, f"Move {self._say.genes(moved)} {self._say.to(landing)}"

    def _joining(self, move: Move, guest_is_plain: bool, host: Site) -> str:
        """One of the joins that put a guest into the host, which settles which way round it lies."""
        anchor = host.right if host.left == FREE else host.left
        one, other = move.joins[0] if anchor in move.joins[0] else move.joins[1]
        return self._say.joining(other if one == anchor else one, guest_is_plain, anchor, host.is_plain)

    def _signed_name(self, entry: int) -> str:
        name = self._names[entry // 2]
        return f"-{name}" if entry % 2 else name


def _crosses_strands(move: Move, one: Site, other: Site) -> bool:
    """Whether the move joins left end to left end or right to right, which turns something round."""
    first, second = move.joins[0]
    return (first in (one.left, other.left)) == (second in (one.left, other.left))
