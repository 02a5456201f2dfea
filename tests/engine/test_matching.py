import random
from collections import Counter
from fractions import Fraction
from itertools import permutations, product

import pytest

from engine import Chromosome, Costs, Genome, InputError, compare, cost_map, text_report
from engine.genome import other_strand
from engine.matching import copies
from engine.matching.rules import GeneRef, Rules
from engine.pipeline import Pipeline, Settings
from tests.engine.test_annotation import PLASTID, plastid
from tests.engine.test_real_files import real
from tests.engine.test_six_costs import six_costs
from tests.support.flat_files import bases, feature, flat_file
from tests.support.genomes import genome, random_costs, scattered
from tests.support.known_answers import cases


def with_copies(rng, names, size):
    return [scattered(rng, rng.choices(names, k=rng.randint(size - 2, size)), breaks=0.15) for _ in "ab"]


def numbered(original, numbers):
    remaining = {name: iter(order) for name, order in numbers.items()}
    rows = [
        ([f"{g}.{next(remaining[g.lstrip('-')])}" for g in c.genes], c.circular) for c in original.chromosomes
    ]
    return Genome("", [Chromosome(*row) for row in rows])


def by_trying_every_matching(source, target, costs):
    counts = [Counter(each.gene_names()) for each in (source, target)]
    names = sorted(counts[0] | counts[1])
    found = []
    for orders in product(*(permutations(range(max(c[name] for c in counts))) for name in names)):
        pair = [
            numbered(
                each,
                {
                    n: order if own[n] > other[n] or (own[n] == other[n] and side) else range(99)
                    for n, order in zip(names, orders, strict=True)
                },
            )
            for side, (each, own, other) in enumerate(
                zip((source, target), counts, counts[::-1], strict=True)
            )
        ]
        found.append(compare(*pair, costs).total_cost)
    return min(found)


def shared_genes(scenario):
    return len(set(scenario.source.gene_names()) & set(scenario.target.gene_names()))


def test_known_costs():
    for source, target, costs, least in cases("duplicates"):
        scenario = compare(source, target, costs)
        assert (scenario.total_cost, scenario.optimal) == (least, True)


@pytest.mark.parametrize(("make_costs", "size", "rounds"), [(random_costs, 6, 80), (six_costs, 4, 30)])
@pytest.mark.thorough
def test_small_cases_agree_with_trying_every_matching(make_costs, size, rounds):
    rng = random.Random(50)
    for _ in range(rounds):
        pair, costs = with_copies(rng, "abcde"[:size], size), make_costs(rng)
        scenario = compare(*pair, costs)
        assert (scenario.total_cost, scenario.optimal) == (by_trying_every_matching(*pair, costs), True)
        assert (
            shared_genes(scenario) == (Counter(pair[0].gene_names()) & Counter(pair[1].gene_names())).total()
        )


def test_a_search_cut_short_says_so_and_keeps_a_true_bound(monkeypatch):
    rng, unproved = random.Random(51), []
    for _ in range(40):
        pair, costs = with_copies(rng, "abcdefg", 11), random_costs(rng)
        least = compare(*pair, costs).total_cost
        with monkeypatch.context() as patch:
            patch.setattr(copies, "BUDGET", 150)
            scenario = compare(*pair, costs)
        assert scenario.lower_bound <= least <= scenario.total_cost
        unproved += [] if scenario.optimal else [scenario]
    assert unproved
    assert all("cheapest for this matching" in text_report(scenario) for scenario in unproved)


def test_even_a_heuristic_cost_does_not_depend_on_how_the_genomes_are_written(monkeypatch):
    monkeypatch.setattr(copies, "BUDGET", 4000)
    rng = random.Random(52)

    def rewritten(original):
        rows = [(c.genes, rng.randrange(len(c.genes)) * c.circular, c.circular) for c in original.chromosomes]
        rows = [
            Chromosome(rng.choice([tuple, other_strand])(g[at:] + g[:at]), circular)
            for g, at, circular in rows
        ]
        return Genome("", rng.sample(rows, len(rows)))

    for _ in range(40):
        (source, target), costs = with_copies(rng, "abcdefghijklmnop", 30), random_costs(rng)
        swapped = Costs(deletion=costs.insertion, insertion=costs.deletion)
        assert (
            compare(source, target, costs).total_cost
            == compare(rewritten(target), rewritten(source), swapped).total_cost
        )
        assert compare(source, rewritten(source)).steps == ()


def test_the_cost_map_follows_the_matching_as_it_changes_with_the_costs():
    rng = random.Random(53)
    for _ in range(25):
        pair, costs = with_copies(rng, "abcde", 6), random_costs(rng)
        mapped = min(
            r.dcj + r.deletions * costs.deletion + r.insertions * costs.insertion for r in cost_map(*pair)
        )
        assert mapped == compare(*pair, costs).total_cost


def test_copies_are_numbered_alike_in_both_genomes():
    scenario = compare(genome("a x b x c x~1 |"), genome("a b x c x~1 |"))
    assert (scenario.source.order, scenario.target.order) == ("a x~3 b x~2 c x~1 |", "a b x~2 c x~1 |")


def test_pins_and_breaks():
    def solved(**rules):
        return Pipeline().scenario(genome("a x b x c |"), genome("a b x c |"), Settings(rules=Rules(**rules)))

    assert solved().total_cost == 1
    assert solved(pins=((GeneRef("x", 1), GeneRef("x", 2)),)).source.order == "a x~1 b x~2 c |"
    assert solved(breaks=((GeneRef("c", 4), GeneRef("c", 3)),)).total_cost == 3
    assert "not applied" in solved(pins=((GeneRef("x", 9), GeneRef("x", 2)),)).warnings[0]


def test_a_leu_trna_of_unknown_identity_is_matched_with_the_one_that_fits(read):
    (table,) = read("gene,start,strand\ncox1,1,+\ntrnL1,9,+\ncox2,20,+\ntrnL2,30,+\nnad1,40,+\n")
    assert compare(table, genome("cox1 trnL2 cox2 trnL1 nad1 |")).steps == ()


def test_a_small_single_copy_region_faces_the_other_genomes_way(read):
    (found,) = read(flat_file(*plastid(), **PLASTID))
    assert compare(found, genome(found.order.replace("-ndhF ccsA", "-ccsA ndhF"))).steps == ()


def protein(seed, changes=0):
    rng = random.Random(seed)
    letters = rng.choices("ACDEFGHIKLMNPQRSTVWY", k=120)
    for place in rng.sample(range(120), changes):
        letters[place] = "A"
    return "".join(letters)


@pytest.fixture
def tagged(read):
    def make(prefix, seeds, changes=0):
        features = [
            feature(
                "CDS",
                (100 * i, 100 * i + 90, 1),
                locus_tag=f"{prefix}{i}",
                protein_id=f"{prefix}P{i}.1",
                translation=protein(seed, changes),
            )
            for i, seed in enumerate(seeds)
        ]
        return read(flat_file(features, bases(1000)))[0]

    return make


def test_proteins_are_used_where_names_fail_and_neighbours_settle_ties(tagged):
    pair = tagged("A", [1, 9, 2, 3, 9, 4, 5]), tagged("B", [1, 2, 3, 9, 4, 5, 6], changes=40)
    scenario = compare(*pair)
    assert (scenario.matching.basis, scenario.target.order) == ("proteins", "A0 A2 A3 A4 A5 A6 B6 )")
    assert shared_genes(compare(*pair, similarity=0.9)) == 0
    by_name = compare(*pair, match_by="names")
    assert (by_name.total_cost, "few genes in common: 0" in by_name.warnings[0]) == (2, True)


def test_a_sequence_is_translated_where_the_file_has_no_translation(read):
    rng = random.Random(54)
    sequence = "".join(rng.choices(["GCT", "TGG", "AAA", "GAT", "TTT", "CAT", "CCG", "TAT"], k=200))
    pair = [
        read(
            flat_file(
                [feature("CDS", (at, at + 300, 1), locus_tag=f"{tag}{at}") for at in (0, 300)], sequence
            )
        )[0]
        for tag in "AB"
    ]
    assert compare(*pair).steps == ()


def test_proteins_cannot_be_asked_of_bare_names():
    with pytest.raises(InputError, match="no translations"):
        compare(genome("a |"), genome("a |"), match_by="proteins")


@pytest.mark.parametrize(
    "table",
    [
        "in A,in B\nA0,B1\nA1,B0\nA2,B2\n",
        "B1 A0\nB0 A1\nB2 A2\n",
        "Orthogroup\tz\tb\ta\nOG1\tz1\tBP1.1\tAP0.1\nOG2\t\tBP0.1, BP2.1\tAP1.1, lcl|x_prot_AP2.1_3\n",
    ],
)
def test_a_table_supplies_the_matching(tagged, tmp_path, table):
    (tmp_path / "table").write_text(table)
    scenario = compare(tagged("A", [1, 2, 3]), tagged("B", [4, 5, 6]), matching=tmp_path / "table")
    assert (scenario.matching.basis, shared_genes(scenario)) == ("table", 3)
    assert scenario.target.chromosomes[0].genes[1] == "A0"
    assert not any("matching table" in warning for warning in scenario.warnings)


def test_a_misspelt_name_in_a_table_is_pointed_out(tmp_path):
    (tmp_path / "table").write_text("old,new\na,x\nb,why\n")
    scenario = compare(genome("a b |"), genome("x y |", "second"), matching=tmp_path / "table")
    (warning,) = scenario.warnings
    assert warning.startswith("second has no gene for 1 of the names in your matching table (why)")


def test_a_table_of_other_genomes_is_refused(tmp_path):
    (tmp_path / "table").write_text("a\tq\n")
    with pytest.raises(InputError, match=r"no column .* of second"):
        compare(genome("a |"), genome("b |", "second"), matching=tmp_path / "table")


@pytest.mark.parametrize("other", ["Mytilus*", "Sphenodon*"])
def test_real_mitochondria_with_copies(other):
    scenario = compare(real(other), real("Homo_*"))
    assert scenario.optimal
    assert "~2" in scenario.source.order


def test_real_plastids_with_both_repeats():
    scenario = compare(*(real(name, inverted_repeat="both") for name in ("*NC_001879.gb", "Phoenix*")))
    assert {step.event for step in scenario.steps} <= {"loss", "gain"}
    assert scenario.lower_bound > Fraction(0)


@pytest.mark.parametrize(
    ("one", "other", "least"), [("*070914*", "*070915*", 40), ("*23685*", "*800785*", 650)]
)
@pytest.mark.thorough
def test_real_genomes_without_usable_names(monkeypatch, one, other, least):
    monkeypatch.setattr(copies, "BUDGET", 10_000)
    assert shared_genes(compare(real(one), real(other))) >= least


@pytest.mark.parametrize("method", ["exact", "staged"])
def test_no_stricter_choice_of_the_small_region_is_cheaper(method):
    costs = Costs(deletion=2, insertion=2)
    free, filed = (
        compare(real("Medicago*", **options), real("*NC_001879.gb", **options), costs, method=method)
        for options in ({}, {"small_region": "filed"})
    )
    assert free.total_cost <= filed.total_cost


def test_a_cost_map_for_one_matching_says_so():
    with pytest.warns(UserWarning, match="one matching of the copies"):
        cost_map(genome("a b a c -b c a -c b d |"), genome("c a b -a c b -c a d b |"))
