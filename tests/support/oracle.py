"""Exhaustive search straight from the definitions of the six operations. It uses nothing of the solvers."""

import heapq
from fractions import Fraction
from itertools import combinations, count, pairwise, permutations, product

from tests.support.genomes import from_joins


def state_of(genome):
    joins = set()
    for chromosome in genome.chromosomes:
        entries = [(gene.lstrip("-"), int(gene[0] == "-")) for gene in chromosome.genes]
        joins |= _inner_joins(entries + entries[: chromosome.circular])
    return frozenset(genome.gene_names()), frozenset(joins)


def genome_of(state):
    return from_joins(sorted(state[0]), state[1])


def cheapest(source, target, costs):
    start, goal = state_of(source), state_of(target)
    price = {name: int(value * 1000) for name, value in vars(costs).items() if value}
    best, order, queue = {start: 0}, count(), [(0, 0, start)]
    while True:
        cost, _, state = heapq.heappop(queue)
        if state == goal:
            return Fraction(cost, 1000)
        if cost > best[state]:
            continue
        for operation, following in neighbours(state, start[0] - goal[0], goal[0] - start[0]):
            if cost + price[operation] < best.get(following, float("inf")):
                best[following] = cost + price[operation]
                heapq.heappush(queue, (best[following], next(order), following))


def neighbours(state, losable, gainable):
    genes, joins = state
    mate = {end: other for join in joins for end, other in permutations(join)}
    free = [end for end in product(sorted(genes), (0, 1)) if end not in mate]
    for operation, cut, made in _rearrangements(sorted(map(sorted, joins)), free):
        yield operation, (genes, joins - _sets(cut) | _sets(made))
    for start in product(sorted(genes & losable), (0, 1)):
        run, end = set(), start
        while end and end[0] in losable and end[0] not in run:
            run.add(end[0])
            end = mate.get(_other(end))
            flanks = [flank for flank in (mate.get(start), end) if flank and flank[0] not in run]
            kept = {join for join in joins if all(gene not in run for gene, _ in join)}
            yield "deletion", (genes - run, frozenset(kept | _sets([flanks] if len(flanks) == 2 else [])))
    missing = sorted(gainable - genes)
    for size in range(1, len(missing) + 1):
        for names, sides in product(permutations(missing, size), product((0, 1), repeat=size)):
            run = list(zip(names, sides, strict=True))
            first, last = run[0], _other(run[-1])
            places = [([], []), ([], [(first, last)]), *(([], [(end, first)]) for end in free)]
            places += [([join], list(zip(sorted(join), (first, last), strict=True))) for join in joins]
            for cut, made in places:
                yield "insertion", (genes | set(names), joins - _sets(cut) | _sets(made) | _inner_joins(run))


def _rearrangements(joins, free):
    for join in joins:
        yield "cut", [join], []
        for end, telomere in product(join, free):
            yield "sesquialteral", [join], [(end, telomere)]
    for pair in combinations(free, 2):
        yield "single_merge", [], [pair]
    for (p, q), (r, s) in combinations(joins, 2):
        yield "double", [(p, q), (r, s)], [(p, r), (q, s)]
        yield "double", [(p, q), (r, s)], [(p, s), (q, r)]


def _other(end):
    return end[0], 1 - end[1]


def _sets(pairs):
    return set(map(frozenset, pairs))


def _inner_joins(entries):
    return _sets((_other(left), right) for left, right in pairwise(entries))
