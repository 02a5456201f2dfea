import random

import pytest

from engine import InputError, compare
from engine.graph import arrangement as arrangements
from engine.graph import moves
from engine.graph.arrangement import Arrangement
from engine.graph.numbering import FREE, A, NumberedPair, rows_of
from tests.support.genomes import genome, random_pair


@pytest.mark.parametrize("genes", [30, 300, 2000])
def test_it_agrees_with_a_plain_partner_list_through_random_operations(genes):
    rng = random.Random(5)
    pair = NumberedPair(*random_pair(rng, genes, 0, 0, breaks=3 / genes))
    partner, arrangement = pair.partners(A), Arrangement(pair.rows[A], pair.end_count)
    for _ in range(400):
        one, other = rng.sample(range(pair.end_count), 2)
        if partner[one] != FREE and (rng.random() < 0.03 or partner[one] == other):
            arrangement.apply(moves.cut(partner, one))
        else:
            arrangement.apply(moves.connect(partner, one, other))
        chromosome = arrangement.chromosome_of(one)
        is_entry, index = arrangement.is_entry(one), arrangement.index_of(one)
        ends = list(chromosome)
        assert (ends[index], is_entry) == (one, index % 2 == 0)
        assert (chromosome.first, chromosome.last, chromosome.end_count) == (ends[0], ends[-1], len(ends))
        assert next(rows_of(partner, ends)) == (ends, chromosome.circular)


def test_too_many_pieces_are_refused_rather_than_mixed_up(monkeypatch):
    monkeypatch.setattr(arrangements, "MOST_CHUNKS", 2)
    with pytest.raises(InputError, match="matrix gives the cost alone"):
        compare(genome("1 | 2 | 3 |"), genome("1 2 3 |"))
