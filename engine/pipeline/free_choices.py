"""The choices that cost nothing: which copy is which, and which way a plastid's small region faces.

Each of them is part of the minimum. One that is not tried counts in the lower bound.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from engine.cost_map import CostMap
from engine.costs import Costs
from engine.errors import Checkpoint
from engine.matching.copies import Resolved
from engine.matching.pairing import Pairing
from engine.models.interface import Model
from engine.solvers.exact.census import Census, Prices
from engine.solvers.exact.linking import cheapest_counts


class Candidate(NamedTuple):
    pairing: Pairing
    mates: list[int]

    @property
    def census(self) -> Census:
        return self.pairing.census(self.mates)


class Shortlist(NamedTuple):
    candidates: list[Candidate]
    """The most promising first."""
    floor: Fraction | None
    """A bound on all other choices, unless none of them can be cheaper."""


class FreeChoices:
    def __init__(self, pairings: Sequence[Pairing], turns: Sequence[int]) -> None:
        """One for each way to face the small regions, with the number of regions that it turns.

        Ties go to fewer rearrangements, and then to the first.
        """
        self.pairings, self._turns = pairings, dict(zip(pairings, turns, strict=True))
        self._last: dict[Pairing, Resolved] = {}
        self._mapped: tuple[list[Candidate], CostMap] | None = None

    def with_pairings(self, pairings: Sequence[Pairing]) -> "FreeChoices":
        """One in the place of each of these."""
        return FreeChoices(pairings, list(self._turns.values()))

    @property
    def needs_a_search(self) -> bool:
        return any(pairing.needs_a_search for pairing in self.pairings)

    def shortlist(
        self, model: Model, costs: Costs, checkpoint: Checkpoint, *, quick: bool = False
    ) -> Shortlist:
        """`quick` keeps the last matching, or guesses one, where the best is slow to find."""
        prices, exact = (
            Prices.of(min(costs.rearrangements), costs.deletion, costs.insertion),
            model.is_exact_on_a_census(costs),
        )
        candidates: list[Candidate] = []
        floors = []
        for pairing in self._by_promise(model, costs):
            # Turning a region seldom helps, and a search among the copies is slow.
            if candidates and exact and _is_beaten(pairing, candidates, model, costs):
                continue
            if not (exact or quick) and pairing.is_within(*model.every_matching_up_to):
                candidates += (Candidate(pairing, mates) for mates in pairing.every_matching())
                continue
            mates, proved = self._matching(pairing, prices, checkpoint, quick=quick)
            candidates.append(Candidate(pairing, mates))
            if pairing.has_copies and not (proved and exact):
                bounding = pairing.census(mates) if proved and model.floor_is_the_dcj_cost else pairing.floor
                floors.append(model.floor(bounding, costs))
        if len(candidates) > 1:
            candidates.sort(key=partial(self._rank, prices=prices))
        return Shortlist(candidates, min(floors, default=None))

    def may_tie(self, chosen: Candidate, cost: Fraction, bound: Callable[[Candidate], Fraction]) -> bool:
        """Whether another choice may cost as little. Turning both regions changes no event."""
        parity = self._turns[chosen.pairing] % 2
        for pairing in self.pairings:
            if pairing is not chosen.pairing and self._turns[pairing] % 2 == parity:
                continue
            if pairing.needs_a_search:
                return True
            others = (Candidate(pairing, mates) for mates in pairing.every_matching())
            if any(other != chosen and bound(other) <= cost for other in others):
                return True
        return False

    def cost_map(self, chosen: Candidate) -> CostMap:
        only = [chosen] if self.needs_a_search else []
        if self._mapped is None or self._mapped[0] != only:
            self._mapped = only, CostMap(partial(self._censuses, only), one_matching=bool(only))
        return self._mapped[1]

    def _by_promise(self, model: Model, costs: Costs) -> Sequence[Pairing]:
        if len(self.pairings) == 1:
            return self.pairings
        return sorted(self.pairings, key=lambda pairing: model.floor(pairing.floor, costs))

    def _matching(self, pairing: Pairing, prices: Prices, checkpoint: Checkpoint, *, quick: bool) -> Resolved:
        last = self._last.get(pairing)
        if last and not pairing.has_copies:
            return last
        if quick and pairing.needs_a_search:
            found = last._replace(proved=False) if last else pairing.first_guess(prices)
        else:
            found = pairing.cheapest_matching(prices, checkpoint)
        self._last[pairing] = found
        return found

    def _rank(self, candidate: Candidate, prices: Prices) -> tuple[int, int, int]:
        census = candidate.census
        counts = cheapest_counts(census, prices.leaning_to_removals(census.blocks))
        return counts.at(prices), counts.dcj, self.pairings.index(candidate.pairing)

    def _censuses(self, only: list[Candidate]) -> Iterator[Census]:
        if only:
            yield only[0].census
            return
        for pairing in self.pairings:
            yield from map(pairing.census, pairing.every_matching())


def _is_beaten(pairing: Pairing, candidates: list[Candidate], model: Model, costs: Costs) -> bool:
    best = min(model.floor(candidate.census, costs) for candidate in candidates)
    return model.floor(pairing.floor, costs) > best
