"""Every cheapest DCJ scenario of two tiny genomes, from the definitions. It uses nothing of the solvers."""

import heapq
from collections import defaultdict
from functools import cache
from itertools import count

from engine.replay import Replay
from tests.support.oracle import genome_of, neighbours, state_of


class AllScenarios:
    """`scenarios` holds each as the set of its events, seen on the common genes."""

    def __init__(self, source, target, costs):
        self._source, self._start, self._goal = source, state_of(source), state_of(target)
        self._common = self._start[0] & self._goal[0]
        self._joins_of = cache(self._common_joins)
        before = self._search({name: int(value * 1000) for name, value in vars(costs).items() if value})

        @cache
        def histories(state):
            if state == self._start:
                return {()}
            return {(*rest, self._change(last, state)) for last in before[state] for rest in histories(last)}

        self.scenarios = {frozenset(self._events(history)) - {None} for history in histories(self._goal)}

    def events_of(self, steps):
        """One for each step. A step that leaves the common genes as they were has None."""
        replay, states = Replay(self._source), [self._start]
        for step in steps:
            replay.apply(step)
            states.append(state_of(replay.genome()))
        return self._events([self._change(*states[i : i + 2]) for i in range(len(steps))])

    def _search(self, price):
        start, goal = self._start, self._goal
        best, before, order, queue = {start: 0}, defaultdict(set), count(), [(0, 0, start)]
        while True:
            cost, _, state = heapq.heappop(queue)
            if state == goal:
                return before
            if cost > best[state]:
                continue
            for operation, following in neighbours(state, start[0] - goal[0], goal[0] - start[0]):
                total = cost + price[operation]
                if total < best.get(following, float("inf")):
                    best[following], before[following] = total, set()
                    heapq.heappush(queue, (total, next(order), following))
                if total == best[following]:
                    before[following].add(state)

    def _common_joins(self, state):
        mate = {end: other for one, two in state[1] for end, other in ((one, two), (two, one))}
        joins = set()
        for end, other in mate.items():
            if end[0] in self._common:
                while other and other[0] not in self._common:
                    other = mate.get((other[0], 1 - other[1]))
                if other:
                    joins.add(frozenset((end, other)))
        return frozenset(joins)

    def _change(self, before, after):
        if before[0] != after[0]:
            return before[0] ^ after[0]
        old, new = self._joins_of(before), self._joins_of(after)
        return (old - new, new - old) if old != new else None

    def _events(self, history):
        """An excision takes with it the first later step that could put the circle back by a new join."""
        events, joins = list(history), self._joins_of(self._start)
        pending = [place for place, change in enumerate(history) if isinstance(change, tuple)]
        while pending:
            cuts, made = history[place := pending.pop(0)]
            old, joins = self._chromosomes(joins), joins - cuts | made
            new = self._chromosomes(joins)
            if not (made and len(new) > len(old)):
                continue
            circles = [genes for genes, circular in new - old if circular]
            for later in pending:
                more_cuts, more = history[later]
                ends, after = set().union(*more_cuts, *more), joins - more_cuts | more
                possible = more_cuts <= joins and len(set().union(*after)) == 2 * len(after)
                genes = {gene for gene, _ in ends}
                chained = more_cuts and more and ends & set().union(*cuts, *made)
                if possible and chained and any(genes & circle and genes - circle for circle in circles):
                    pending.remove(later)
                    events[place] = events[later] = (cuts | (more_cuts - made), (made - more_cuts) | more)
                    joins = after
                    break
        return events

    def _chromosomes(self, joins):
        chromosomes = genome_of((self._common, joins)).chromosomes
        return {(frozenset(gene.lstrip("-") for gene in c.genes), c.circular) for c in chromosomes}
