"""The search over named events, against exhaustive search and known answers."""

import json
from fractions import Fraction
from functools import reduce
from itertools import combinations
from random import Random

import pytest

from engine.solvers.events.cycles import crossing_groups
from engine.solvers.events.moves import Kind, Move, Prices, applied
from engine.solvers.events.solver import FULL, QUICK, dearer_way_back, solve, survey
from engine.solvers.events.surveying import Certainty
from tests.support.event_oracle import Oracle, mirror, replay, with_change, writings
from tests.support.known_answers import shared

INVERSIONS_ONLY = Prices(Fraction(1), None, None, None)
WITHOUT_TDRL = Prices(tdrl=None)


def random_prices(rng):
    inversion, *others = (Fraction(rng.randint(2, 10), 2) for _ in Kind)
    return Prices(inversion, *(None if rng.random() < 0.25 else price for price in others))


def shuffled(rng, size):
    return tuple(gene * rng.choice((1, -1)) for gene in rng.sample(range(1, size + 1), size))


def in_order(size):
    return tuple(range(1, size + 1))


def renamed(order, names):
    return tuple(names[gene - 1] if gene > 0 else -names[-gene - 1] for gene in order)


def solved(a, b, circular, prices, **options):
    """A solution whose moves have been replayed and priced."""
    solution = solve(a, b, circular, prices, **options)
    replay(a, b, circular, solution.moves)
    assert (
        solution.lower_bound <= solution.cost == sum(prices.by_kind()[move.kind] for move in solution.moves)
    )
    return solution


def known_pairs(name):
    for line in shared(f"cases/{name}.jsonl").read_text().splitlines():
        row = json.loads(line)
        (*a, end), (*b, _) = row["a"].split(), row["b"].split()
        numbers = {gene.lstrip("-"): number for number, gene in enumerate(a, 1)}
        numbers |= {f"-{gene}": -number for gene, number in numbers.items()}
        yield [numbers[gene] for gene in a], [numbers[gene] for gene in b], end == ")", row


def tiny_problems(seed, shapes, tariffs, targets):
    rng = Random(seed)
    for size, circular in shapes:
        for prices in [Prices(), INVERSIONS_ONLY, *(random_prices(rng) for _ in range(tariffs))]:
            oracle = Oracle(size, circular, prices)
            for target in rng.sample(oracle.targets, min(targets, len(oracle.targets))):
                yield oracle, rng.choice(writings(target, circular)), prices


def check_solution(oracle, target, prices):
    solution = solved(oracle.source, target, oracle.circular, prices)
    assert solution.cost == solution.lower_bound == oracle.cost(target), (target, prices)
    assert sum(move.disturbed for move in solution.moves) == min(oracle.scenarios(target).values())


def check_survey(oracle, target, prices, budget):
    """Says whether the count was exact."""
    problem = oracle.source, target, oracle.circular
    found = survey(*problem, prices, solve(*problem, prices), most=4, budget=budget)
    truth, listed = oracle.scenarios(target), set()
    for account in found.main, *found.alternatives:
        changes = replay(*problem, account.moves)
        listed.add(reduce(with_change, changes, frozenset()))
        for change, certainty in zip(changes, account.certainties, strict=True):
            in_every = all((change, 0) in scenario for scenario in truth)
            assert certainty is not (Certainty.ONE_OF_SEVERAL if in_every else Certainty.IN_EVERY)
            assert certainty is not Certainty.UNKNOWN or not found.exact
    assert listed <= truth.keys()
    assert len(listed) == 1 + len(found.alternatives) == 1 + min(found.others, 4)
    assert found.others + 1 == len(truth) if found.exact else found.others < len(truth), (target, prices)
    return found.exact


SMALL = [
    (1, True),
    (2, True),
    (3, True),
    (4, True),
    (5, True),
    (1, False),
    (2, False),
    (3, False),
    (4, False),
]
LARGER = [(6, True), (5, False)]


def test_cost_and_genes_disturbed_are_those_of_exhaustive_search():
    for problem in tiny_problems(1, SMALL, tariffs=8, targets=6):
        check_solution(*problem)


@pytest.mark.thorough
def test_cost_and_genes_disturbed_are_those_of_exhaustive_search_on_more_genes():
    for problem in tiny_problems(2, LARGER, tariffs=8, targets=25):
        check_solution(*problem)


@pytest.mark.parametrize("budget", [3_000, QUICK])
def test_a_survey_claims_only_what_exhaustive_search_shows(budget):
    exact = [check_survey(*problem, budget) for problem in tiny_problems(3, SMALL, tariffs=4, targets=3)]
    assert all(exact) if budget == QUICK else not all(exact)


@pytest.mark.thorough
def test_a_survey_claims_only_what_exhaustive_search_shows_on_more_genes():
    exact = [check_survey(*problem, QUICK) for problem in tiny_problems(4, LARGER, tariffs=6, targets=20)]
    assert sum(exact) > 0.8 * len(exact)


@pytest.mark.thorough
def test_long_blocks_hide_no_scenario():
    """The search cuts a block into few pieces, and exhaustive search cuts it anywhere."""
    rng = Random(5)
    for prices in Prices(), INVERSIONS_ONLY, *(random_prices(rng) for _ in range(6)):
        oracle = Oracle(6, True, prices)
        for target in oracle.targets:
            if target[:4] == (-6, -5, -4, -3) or (target[:3] == (-6, -5, -4) and rng.random() < 0.3):
                check_solution(oracle, target, prices)
                check_survey(oracle, target, prices, QUICK)


def test_a_search_out_of_budget_never_claims_a_proof():
    unproved = 0
    for oracle, target, prices in tiny_problems(6, [(5, True), (4, False)], tariffs=4, targets=8):
        for budget in 0, 300, 3_000, 20_000:
            problem = oracle.source, target, oracle.circular, prices
            solution = solved(*problem, budget=budget)
            assert solution.lower_bound <= oracle.cost(target) <= solution.cost
            if solution.lower_bound < solution.cost:
                unproved += 1
                found = survey(*problem, solution, most=0, budget=5_000)
                assert not found.exact and Certainty.IN_EVERY not in found.main.certainties
    assert unproved > 50


def test_the_way_back_is_called_dearer_only_where_it_is():
    dearer = 0
    rng = Random(7)
    for prices in Prices(), Prices(Fraction(2), None, None, Fraction(1)):
        oracle = Oracle(4, False, prices)
        for target in [*rng.sample(oracle.targets, 60), (2, 4, 1, 3)]:
            solution = solve(target, oracle.source, False, prices)
            bound = dearer_way_back(target, oracle.source, False, prices, solution)
            if oracle.cost(target) > solution.cost:
                dearer += 1
                assert solution.cost < bound <= oracle.cost(target)
            else:
                assert bound is None
    assert dearer


@pytest.mark.parametrize("circular", [True, False])
def test_neither_writing_nor_numbering_changes_the_scenario(circular):
    rng = Random(8)
    for size in 8, 9, 12, 20:
        a, b, names, prices = (
            shuffled(rng, size),
            shuffled(rng, size),
            shuffled(rng, size),
            random_prices(rng),
        )
        first = solved(a, b, circular, prices, budget=60_000)
        for _ in range(3):
            other_a, other_b = (renamed(rng.choice(writings(order, circular)), names) for order in (a, b))
            second = solved(other_a, other_b, circular, prices, budget=60_000)
            assert second[1:] == first[1:]
            for ours, theirs in zip(first.moves, second.moves, strict=True):
                assert theirs in (ours.renamed(names), ours.renamed(names).mirrored())


def test_a_symmetric_pair_gets_one_scenario_from_every_writing():
    b = (1, 3, 2, 4, 6, 5, 7, 9, 8)
    scenarios = {
        tuple(replay(a, b, True, solve(a, b, True, Prices()).moves)) for a in writings(in_order(9), True)
    }
    assert len(scenarios) == 1


def test_a_tdrl_is_given_by_its_shortest_duplication_even_through_the_origin():
    (move,) = solved((3, 4, 5, 6, 7, 8, 9, 1, 2), (2, 4, 1, 3, 5, 6, 7, 8, 9), True, Prices()).moves
    assert move == Move(Kind.TDRL, (1, 2, 3, 4), (2, 4, 1, 3), first_copy=(2, 4))
    assert applied((3, 4, 5, 6, 7, 8, 9, 1, 2), move, True) == (1, 3, 5, 6, 7, 8, 9, 2, 4)


@pytest.mark.parametrize(
    ("price", "kind"), [(None, Kind.TDRL), (Fraction(2), Kind.TDRL), (Fraction(3, 2), Kind.TRANSPOSITION)]
)
def test_a_transposition_has_the_kind_that_it_is_priced_as(price, kind):
    (move,) = solved(in_order(6), (1, 3, 4, 2, 5, 6), False, Prices(transposition=price)).moves
    assert (move.kind, move.before) == (kind, (2, 3, 4))


def test_a_dear_inversion_is_avoided_by_cutting_inside_a_block():
    prices = Prices(inversion=Fraction(5))
    assert solved((1, 2), (1, -2), True, prices)[1:] == (5, 5)
    assert solved(in_order(2000), (-1, *range(2, 2001)), True, prices)[1:] == (2, 2)


def test_hurdles_are_counted_when_there_are_only_inversions():
    b = [gene + 3 * hurdle for hurdle in range(6) for gene in (1, 3, 2)]
    assert solved(in_order(18), b, True, INVERSIONS_ONLY, budget=QUICK)[1:] == (18, 18)


@pytest.mark.parametrize(
    "prices",
    [Prices(), INVERSIONS_ONLY, WITHOUT_TDRL, Prices(Fraction(1, 1000), None, Fraction(7), Fraction(90))],
)
@pytest.mark.parametrize("circular", [True, False])
def test_there_is_an_answer_for_shuffled_genomes(prices, circular):
    solution = solved(in_order(150), shuffled(Random(9), 150), circular, prices, budget=QUICK // 10)
    assert solution.lower_bound > 0
    assert prices != Prices() or solution.cost <= 13


def test_one_long_tdrl_among_thousands_of_genes_is_proved():
    b = [*range(2, 3001, 2), *range(1, 3001, 2)]
    assert solved(in_order(3000), b, False, Prices(), budget=QUICK)[1:] == (1.5, 1.5)


def test_the_answer_is_never_dearer_than_a_known_scenario():
    a, b = in_order(12), shuffled(Random(10), 12)
    good = solved(a, b, True, WITHOUT_TDRL, budget=QUICK)
    assert solved(a, b, True, WITHOUT_TDRL, budget=0).cost > good.cost
    assert solved(a, b, True, WITHOUT_TDRL, budget=0, known=[good.moves]).cost == good.cost
    with pytest.raises(ValueError, match="do not lead to the target"):
        solve(a, b, True, WITHOUT_TDRL, budget=0, known=[good.moves[:-1]])


def test_independent_changes_are_certain_and_have_their_own_tangles():
    a, b = in_order(20), (1, -2, 3, 4, 6, 7, 5, 8, 9, 10, 11, -13, 12, *range(14, 21))
    found = survey(a, b, True, Prices(), solve(a, b, True, Prices()), most=5)
    assert (found.others, found.exact, found.main.tangles) == (0, True, (1, 2, 3))
    assert set(found.main.certainties) == {Certainty.IN_EVERY}


def test_overlapping_inversions_are_one_tangle_and_nested_ones_two():
    for b, tangles in ((1, -4, 5, 2, -3, 6), (1, 1)), ((1, -4, 3, -2, 5, 6), (1, 2)):
        solution = solve(in_order(6), b, False, INVERSIONS_ONLY)
        found = survey(in_order(6), b, False, INVERSIONS_ONLY, solution, most=0)
        assert set(found.main.tangles) == set(tangles)


def test_sets_of_points_are_grouped_where_they_cross_or_meet():
    def linked(one, other):
        return bool(set(one) & set(other)) or any(
            len({low < point < high for point in other}) == 2 for low, high in combinations(sorted(one), 2)
        )

    rng = Random(11)
    for _ in range(500):
        sets = [rng.sample(range(20), rng.randint(1, 3)) for _ in range(5)]
        groups = list(range(5))
        for one, other in combinations(range(5), 2):
            if linked(sets[one], sets[other]):
                groups = [groups[one] if group == groups[other] else group for group in groups]
        found = crossing_groups(sets)
        assert [found.index(group) for group in found] == [groups.index(group) for group in groups], sets


def test_a_checkpoint_stops_the_search():
    calls = []

    def stop():
        calls.append(None)
        if len(calls) == 60:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(in_order(37), shuffled(Random(12), 37), True, Prices(), stop)


def test_unusable_orders_and_prices_are_refused():
    with pytest.raises(ValueError, match="genes 1 to n"):
        solve((1, 2), (1, 3), True, Prices())
    with pytest.raises(ValueError, match="more than nothing"):
        Prices(tdrl=Fraction(0))
    assert solve((1, 2, 3), mirror((2, 3, 1)), True, Prices()) == ((), 0, 0)


@pytest.mark.thorough
def test_every_tiny_pair_gets_its_cost_proved():
    for a, b, circular, row in known_pairs("events_tiny"):
        prices = Prices(**{kind: Fraction(price) for kind, price in row["costs"].items()})
        assert solved(a, b, circular, prices)[1:] == (row["cost"], row["cost"]), row


def test_every_textbook_pair_gets_its_events():
    for a, b, circular, row in known_pairs("events_textbook"):
        moves = solved(a, b, circular, Prices(), budget=QUICK).moves
        assert sorted(move.kind for move in moves) == sorted(row["events"]), row["name"]


@pytest.mark.thorough
def test_real_pairs_are_mostly_proved_and_seldom_dearer_than_crex():
    proved, dearer = [], 0
    for a, b, circular, row in known_pairs("events_real"):
        _, cost, bound = solved(a, b, circular, Prices(), budget=FULL)
        assert row["cost"] is None or bound <= row["cost"] <= cost
        assert bound <= row["crex"]
        proved.append(cost == bound)
        dearer += cost > row["crex"]
    assert sum(proved) >= 0.78 * len(proved)
    assert dearer <= 2


@pytest.mark.thorough
def test_real_pairs_get_their_cost_without_tdrls():
    for a, b, circular, row in known_pairs("events_real"):
        if row["without_tdrl"] is not None:
            assert solved(a, b, circular, WITHOUT_TDRL)[1:] == (row["without_tdrl"], row["without_tdrl"])
