import random

import numpy as np
import pytest

from chainapp.layouts.label_space import LabelSpace
from chainapp.layouts.motion import Film
from engine import Chromosome, Costs, Genome, compare
from engine.blocks import Cursor, storyboard_of
from engine.genome import other_strand
from tests.support.genomes import genome, random_pair


def scenarios(count):
    rng = random.Random(6)
    for _ in range(count):
        costs = Costs(deletion=rng.choice([1, 3]), insertion=rng.choice([1, 3]))
        yield compare(*random_pair(rng, rng.randint(0, 9), rng.randint(0, 5), rng.randint(0, 5)), costs)


def genome_in(board, rows):
    def genes(entry):
        start = board.starts[entry // 2]
        run = [
            "-" * int(board.reverse[g]) + board.names[g]
            for g in range(start, start + board.sizes[entry // 2])
        ]
        return other_strand(run) if entry % 2 else run

    return Genome(
        "", [Chromosome([g for e in ends[::2] for g in genes(e)], circular) for ends, circular in rows]
    )


def test_the_blocks_drawn_are_the_genome_at_that_step():
    rng = random.Random(7)
    for scenario in scenarios(60):
        board = storyboard_of(scenario)
        cursor = Cursor(board)
        for done in rng.choices(range(len(scenario.steps) + 1), k=6):
            assert genome_in(board, cursor.rows_at(done)) == scenario.genome_at(done)


def test_a_movement_starts_and_ends_on_the_still_pictures():
    for scenario in scenarios(25):
        film = Film(storyboard_of(scenario))
        for done in range(len(scenario.steps)):
            for moving, resting in ((done + 1e-9, done), (done + 1 - 1e-9, done + 1)):
                scene, rest = film.scene_at(moving), film.scene_at(resting)
                shown = rest.opacity > 0
                assert scene.opacity == pytest.approx(rest.opacity)
                assert scene.arcs.middle[shown] == pytest.approx(rest.arcs.middle[shown], abs=1e-4)
                assert np.cos(scene.arcs.heading - rest.arcs.heading)[shown] == pytest.approx(1)


@pytest.mark.parametrize(
    ("source", "target"),
    [("1 -6 -5 -4 -3 -2 7 |", "1 2 3 4 5 6 7 |"), ("1 2 -4 -3 5 6 7 )", "1 2 3 4 5 6 7 )")],
)
def test_an_inversion_moves_no_gene_outside_it(source, target):
    board = storyboard_of(compare(genome(source), genome(target)))
    film = Film(board)
    before, after = film.scene_at(0).arcs, film.scene_at(1).arcs
    assert after.middle == pytest.approx(before.middle)
    assert np.cos(after.heading - before.heading) == pytest.approx([1, -1, 1])


def test_a_label_may_not_cross_or_touch_another():
    space = LabelSpace(12)
    assert space.claim(0, 100)
    assert not space.claim(50 - 30j, 50 + 30j)
    assert not space.claim(8j, 100 + 8j)
    assert space.claim(13j, 100 + 13j)
