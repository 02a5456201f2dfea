"""The end of a contig is not the end of a chromosome."""

from itertools import permutations, product
from random import Random

import pytest

from engine import Chromosome, Genome, compare, read_genomes, text_report
from engine.genome import other_strand
from engine.reports.resolution import contig_rows
from tests.engine.test_evidence import events
from tests.engine.test_real_files import real
from tests.engine.test_resolution import kinds
from tests.support.assemblies import gene_table, in_contigs, inverted, numbered, rewritten
from tests.support.genomes import genome
from tests.support.known_answers import shared


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("draft", ["a", "b", "both"])
def test_inversions_cut_into_contigs_give_no_more_and_nothing_else(seed, draft):
    rng = Random(seed)
    times = rng.randrange(8)
    one, other = (
        in_contigs(order, rng.randrange(2, 25), rng)
        if draft in (side, "both")
        else Genome(side, [Chromosome(order, seed % 2)])
        for side, order in (("a", numbered(200)), ("b", inverted(numbered(200), times, rng)))
    )
    found = events(compare(one, other, draft=draft))
    assert (set(found) <= {"inversion"}, len(found) <= times) == (True, True)


@pytest.mark.parametrize("seed", range(30))
def test_no_order_of_the_contigs_is_cheaper(seed):
    rng = Random(seed)
    finished = Genome("a", [Chromosome(numbered(8), circular := bool(seed % 2))])
    draft = in_contigs(inverted(numbered(8), 5, rng), 3, rng)
    orders = (
        [
            gene
            for each, turn in zip(contigs, turns, strict=True)
            for gene in (other_strand(each.genes) if turn else each.genes)
        ]
        for contigs, turns in product(permutations(draft.chromosomes), product((0, 1), repeat=3))
    )
    least = min(compare(finished, Genome("b", [Chromosome(order, circular)])).total_cost for order in orders)
    costs = {compare(finished, each, draft="b").total_cost for each in (draft, rewritten(draft, rng))}
    assert len(costs) == 1
    assert costs.pop() <= least


def test_the_implied_order_is_given_and_the_count_is_a_floor(read):
    contigs = {"NODE_1": ["-g6", "-g5", "-g4"], "NODE_2": ["g8", "g9"], "NODE_3": ["g1", "-g2", "g3"]}
    pair = read(gene_table({"c": numbered(9)}))[0], read(gene_table(contigs))[0]
    scenario = compare(*pair)
    assert (events(scenario), kinds(scenario)["draft"]) == (["inversion"], "corrected")
    order = [row[4:6] for row in contig_rows(scenario)][1:]
    assert order == [("NODE_3", "plus"), ("NODE_1", "minus"), ("NODE_2", "plus")]
    assert "is a floor" in text_report(scenario)
    assert "neither lost nor gained: g7" in text_report(scenario)
    assert events(compare(*pair, draft="none")).count("fission") == 2
    assert events(compare(*pair, model="events")) == ["inversion"]


def test_a_plasmid_stays_apart_from_the_chromosome():
    scenario = compare(genome("1 2 3 4 5 6 ) p q r s )"), genome("r s | 4 5 6 | p q | 1 2 3 |"), draft="b")
    assert (events(scenario), len(scenario.target.chromosomes)) == ([], 2)


def test_a_few_unplaced_contigs_are_no_chromosomes(read):
    genes = numbered(60)
    b = {"chr1": genes[:10] + genes[12:30], "chr2": genes[30:], "scaffold_9": genes[10:12]}
    scenario = compare(read(gene_table({"1": genes[:30], "2": genes[30:]}))[0], read(gene_table(b))[0])
    assert (events(scenario), "unplaced" in kinds(scenario), "draft" in kinds(scenario)) == ([], True, False)


def test_the_small_draft_has_no_rearrangement():
    assert (
        events(compare(*(read_genomes(shared(f"faults/{name}.gb"))[0] for name in ("finished", "draft"))))
        == []
    )


def test_the_finished_chlamydia_against_its_draft():
    scenario = compare(real("Chlamydia_finished*"), real("Chlamydia_draft*"))
    assert not any("ribosomal RNA" in step.description for step in scenario.steps)
    assert (set(events(scenario)) & {"fission", "linearisation"}, kinds(scenario)["draft"]) == (
        set(),
        "corrected",
    )
