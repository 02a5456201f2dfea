"""Closes in on the least cost: cheaper scenarios from above, and refuted totals from below."""

from itertools import islice, pairwise, takewhile

from engine.solvers.events.fallback import join_by_join, radix_sort, waypoints
from engine.solvers.events.interleavings import Interleavings
from engine.solvers.events.levels import Levels, blocks_stay_whole, pieces_needed
from engine.solvers.events.moves import Kind, Tariff, total
from engine.solvers.events.orders import Order, Path, breakpoints, identity, relative, renamed, rising_runs
from engine.solvers.events.pair import Frame, Pair
from engine.solvers.events.work import Work

# Of the TDRLs that make the most joins, so many are compared by their cycles.
_TDRLS_COMPARED = 30


class Bracket:
    """`path` is the best scenario so far, in genes. It costs at most `upper`, and none is under `lower`."""

    def __init__(self, pair: Pair, tariff: Tariff, work: Work, upper: int) -> None:
        self._pair, self._tariff, self._work = pair, tariff, work
        self.whole = Levels(pair, tariff, work)
        self.exact = (
            self.whole if blocks_stay_whole(tariff) else Levels(pair, tariff, work, cut_anywhere=True)
        )
        self.lower, self.upper = self.whole.floor(), upper
        self.path: Path = []

    @property
    def closed(self) -> bool:
        return self.lower >= self.upper

    def offer(self, path: Path, cost: int | None = None) -> None:
        if cost is None:
            cost = total(self._pair.moves_along(path, self._tariff, self._work.checkpoint), self._tariff)
        if cost < self.upper:
            self.upper, self.path = cost, path

    def build(self) -> None:
        """Finds a first scenario, whatever the budget."""
        frames, least = self.whole.frames(), self.whole.without_tdrl.least
        nearest = min(frames, key=lambda frame: least(frame.target))
        ways = [(nearest, [identity(len(nearest.target)), nearest.target])]
        if Kind.TDRL in self._tariff or Kind.TRANSPOSITION in self._tariff:
            ways += [(frame, way) for frame in frames for way in waypoints(frame.target)]
        # With TDRLs the ways round are short, and spare a large genome the long direct one.
        for frame, way in reversed(ways) if Kind.TDRL in self._tariff else ways:
            self._follow(frame, way)

    def _follow(self, frame: Frame, way: Path) -> None:
        """Takes each leg by TDRLs alone or join by join, unless the way cannot be the cheapest."""
        legs = [relative(start, stop) for start, stop in pairwise(way)]
        floors = [self.whole.without_tdrl.least(leg) for leg in legs]
        by_tdrls = [self._price_by_tdrls(leg) for leg in legs]
        if sum(map(min, floors, by_tdrls)) >= self.upper:
            return
        cost, path = 0, way[:1]
        for leg, floor, price in zip(legs, floors, by_tdrls, strict=True):
            options = [(price, radix_sort(leg))] if price < self.upper else []
            if floor <= price:
                options.append(join_by_join(leg, self._tariff, self._work.checkpoint))
            if not options:
                return
            price, steps = min(options)
            cost, start = cost + price, path[-1]
            path += [renamed(order, start) for order in steps[1:]] if len(legs) > 1 else steps[1:]
        if cost < self.upper:
            self.offer(self._pair.in_genes(frame, path), cost)

    def _price_by_tdrls(self, target: Order) -> int:
        """Where TDRLs alone cannot do it, a price that is of no use."""
        if Kind.TDRL not in self._tariff or min(target) < 0:
            return self.upper
        return (rising_runs(target) - 1).bit_length() * self._tariff[Kind.TDRL]

    def dive(self, amount: int) -> None:
        """Looks for scenarios that end with none, one or more greedy TDRLs, and have no others."""
        frames = self.whole.frames()
        for frame in frames if not self.closed else ():
            with self._work.share(amount // len(frames)):
                endings = [[frame.target]]
                with self._work.share(self._work.left // 3):
                    while Kind.TDRL in self._tariff and (earlier := self._before_tdrl(endings[-1][0])):
                        endings.append([earlier, *endings[-1]])
                for ending in reversed(endings):
                    self._finish(frame, ending)

    def _before_tdrl(self, order: Order) -> Order | None:
        """The order before the TDRL that seems to save most, if it saves its price."""

        def is_breakpoint(left: int, right: int) -> bool:
            return right != left + 1

        def least(order: Order) -> int:
            self._work.spend(50 + 10 * len(order))
            return self.whole.without_tdrl.least(order)

        choices = Interleavings(order, breakpoints(order), self._work)
        best = islice(choices.within([(is_breakpoint, choices.fewest(is_breakpoint))]), _TDRLS_COMPARED)
        earlier = min(best, key=least, default=order)
        return earlier if least(earlier) + self._tariff[Kind.TDRL] < least(order) else None

    def _finish(self, frame: Frame, ending: Path) -> None:
        """With more allowed than the bound, the search soon gets through, though it proves nothing."""
        search = self.whole.without_tdrl
        spent = (len(ending) - 1) * self._tariff.get(Kind.TDRL, 0)
        allowance, step = search.least(ending[0]), min(self._tariff.values())
        while spent + allowance < self.upper and self._work.left:
            with self._work.share(self._work.left // 2 + 1):
                self._work.spend(1)
                if path := next(search.paths(ending[0], allowance), None):
                    self.offer(self._pair.in_genes(frame, path + ending[1:]))
            allowance, step = allowance + step, step + step // 2

    def climb(self, amount: int) -> None:
        """Refutes one total after another, until one has a scenario."""
        if self.closed:
            return
        with self._work.share(amount):
            if self.exact is not self.whole:
                self._climb_on_whole_blocks()
            for level in self.exact.totals(self.lower):
                self.lower = level
                if not self.closed and (path := self.exact.first(level, pieces_needed(self._tariff, level))):
                    self.offer(path)
                if self.closed:
                    return

    def _climb_on_whole_blocks(self) -> None:
        """Cuts inside blocks are slow to search, and two searches without them often settle the cost."""
        cheaper = self._tariff | {Kind.INVERSION: self._tariff[Kind.INVERTED_TRANSPOSITION]}
        relaxed = Bracket(self._pair, cheaper, self._work, self.upper)
        relaxed.climb(self._work.left // 3)
        self.lower = max(self.lower, relaxed.lower)
        if relaxed.path:
            self.offer(relaxed.path)
        with self._work.share(self._work.left // 3):
            for level in takewhile(lambda level: level < self.upper, self.whole.totals(self.lower)):
                if path := self.whole.first(level):
                    self.offer(path)

    def descend(self, amount: int) -> None:
        """Tries the totals under the best scenario's, where a "yes" comes more easily than at the bound."""
        with self._work.share(amount):
            totals = list(takewhile(lambda level: level < self.upper, self.whole.totals(self.lower)))
            for level in reversed(totals):
                with self._work.share(self._work.left // 2):
                    if level < self.upper and (path := self.whole.first(level)):
                        self.offer(path)
