"""Which counts of rearrangements, losses and gains are cheapest at which costs."""

from collections.abc import Callable, Iterable

from engine.errors import Checkpoint, never_stop
from engine.solvers.exact.census import Census, Counts, Prices
from engine.solvers.exact.cost_map import all_optimal_counts
from engine.solvers.exact.linking import cheapest_counts


class CostMap:
    """It is worked out when it is first asked for, since many results are never drawn or put in words."""

    def __init__(self, censuses: Callable[[], Iterable[Census]], *, one_matching: bool) -> None:
        """`censuses` gives one for each free choice: a matching of the copies, a way to face a region."""
        self._censuses = censuses
        self._counts: list[Counts] | None = None
        self.one_matching = one_matching
        """Whether the copies have too many matchings for any but the chosen one to be mapped."""

    def optimal_counts(self, checkpoint: Checkpoint = never_stop) -> list[Counts]:
        """The counts that are cheapest at some costs."""
        if self._counts is None:
            censuses = set(self._censuses())

            def cheapest(prices: Prices) -> Counts:
                found = sorted(cheapest_counts(census, prices) for census in censuses)
                return min(found, key=lambda counts: counts.at(prices))

            self._counts = all_optimal_counts(cheapest, checkpoint)
        return self._counts
