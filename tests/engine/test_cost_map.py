import random
from fractions import Fraction

from engine import Costs, compare, cost_map
from engine.solvers.exact.census import Counts
from engine.solvers.exact.cost_map import holding_range, turning_points
from tests.support.genomes import genome, random_mix


def sides(polygon):
    return zip(polygon, polygon[1:] + polygon[:1], strict=True)


def holds(polygon, x, y):
    return all((bx - ax) * (y - ay) >= (by - ay) * (x - ax) for (ax, ay), (bx, by) in sides(polygon))


def test_the_regions_tile_the_square_and_agree_with_the_solver():
    rng = random.Random(40)
    for _ in range(40):
        pair = random_mix(rng, most=12)
        regions = cost_map(*pair, limit=6)
        areas = [sum(ax * by - bx * ay for (ax, ay), (bx, by) in sides(r.polygon)) / 2 for r in regions]
        assert min(areas) > 0
        assert sum(areas) == 36
        for _ in range(8):
            x, y = (Fraction(rng.randint(1, rng.choice([20, 50, 120])), 20) for _ in range(2))
            costs = {r.dcj + r.deletions * x + r.insertions * y for r in regions if holds(r.polygon, x, y)}
            assert costs == {compare(*pair, Costs(deletion=x, insertion=y)).total_cost}


def test_equal_gene_content_is_one_region():
    (region,) = cost_map(genome("1 -2 3"), genome("1 2 3"))
    assert (region.dcj, region.deletions, region.insertions) == (1, 0, 0)


def test_where_the_answer_changes_along_one_cost():
    optimal_counts = compare(genome("1 x 2 y 3 | z )"), genome("1 2 3 |")).cost_map.optimal_counts()
    costs = [Fraction(1), Fraction(3, 2), Fraction(1)]
    assert turning_points(optimal_counts, costs, 1) == [1, 2]
    assert turning_points(optimal_counts, costs, 0) == [Fraction(3, 4), Fraction(3, 2)]
    assert holding_range(Counts(1, 2, 0), optimal_counts, costs, 1) == (1, 2)
    assert holding_range(Counts(1, 2, 0), optimal_counts, costs, 2) == (0, None)
    assert holding_range(Counts(9, 2, 0), optimal_counts, costs, 1) is None
