import random

import pytest

from engine import compare
from engine.editing import Inputs, Run, Side, edits, pairs
from engine.matching.rules import GeneRef, Rules
from engine.pipeline import Pipeline
from tests.support.flat_files import bases, feature, flat_file
from tests.support.genomes import genome


@pytest.fixture
def side(read):
    def make(names):
        features = [
            feature("CDS", (100 * i, 100 * i + 90, 1), gene=name, locus_tag=f"T{i}")
            for i, name in enumerate(names.split())
        ]
        return Side.of(read(flat_file(features, bases(2000), name="CHR1"))[0])

    return make


def origins(side):
    """The place that each gene had in the file."""
    return [gene.locus and gene.locus.start // 100 for gene in side.parsed.genes()]


def typed(side, start, stop, letters=""):
    """Key by key: backspaces from `stop` to `start`, then the letters."""
    for place in range(stop - 1, start - 1, -1):
        side = side.retyped(side.text[:place] + side.text[place + 1 :], place)
    for place, letter in enumerate(letters, start):
        side = side.retyped(side.text[:place] + letter + side.text[place:], place + 1)
    return side


@pytest.mark.parametrize(
    ("names", "start", "stop", "letters", "expected"),
    [
        ("aaa tnp bbb tnp ccc", 4, 8, "", [0, 2, 3, 4]),
        ("aaa tnp bbb tnp ccc", 12, 16, "", [0, 1, 2, 4]),
        ("aaa tnp tnp bbb ccc", 4, 8, "", [0, 2, 3, 4]),
        ("aaa tnp tnp bbb ccc", 8, 12, "", [0, 1, 3, 4]),
        ("aaa tnp bbb tnp ccc", 0, 0, "tnp ", [None, 0, 1, 2, 3, 4]),
        ("aaa tnp bbb tnp ccc", 4, 4, "-", [0, 1, 2, 3, 4]),
        ("aaa tnp bbb tnp ccc", 7, 7, "A", [0, 1, 2, 3, 4]),
        ("aaa tnp bbb tnp ccc", 8, 11, "new", [0, 1, None, 3, 4]),
        ("aaa tnp bbb tnp ccc", 8, 11, "bbb", [0, 1, 2, 3, 4]),
    ],
)
def test_typing_leaves_each_gene_its_own_coordinates(side, names, start, stop, letters, expected):
    assert origins(typed(side(names), start, stop, letters)) == expected


def test_a_copy_that_is_cut_and_pasted_is_the_same_copy(side):
    cut = side("aaa tnp bbb tnp ccc").retyped("aaa bbb tnp ccc )", 4)
    assert origins(cut.retyped("aaa bbb tnp ccc tnp )", 20)) == [0, 2, 3, 4, 1]


def test_copies_in_pasted_text_are_known_by_their_neighbours(side):
    text = "ddd tnp eee aaa tnp bbb ccc )"
    assert origins(side("aaa tnp bbb ccc ddd tnp eee").retyped(text, len(text))) == [4, 5, 6, 0, 1, 2, 3]


def test_no_typing_gives_two_genes_one_identity(side):
    rng, present = random.Random(70), side("aaa tnp bbb tnp ccc tnp")
    for _ in range(400):
        start = rng.randrange(len(present.text))
        present = typed(
            present, start, min(start + rng.randrange(4), len(present.text)), rng.choice(["tnp ", " b", " "])
        )
        assert len(set(present.serials)) == len(present.serials)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (edits.deleted, [0, 2, 3]),
        (lambda chromosomes, run: edits.moved(chromosomes, run, 0, 4), [0, 2, 3, 1]),
        (lambda chromosomes, run: edits.renamed(chromosomes, run, "other"), [0, 1, 2, 3]),
        (lambda chromosomes, run: edits.inserted(chromosomes, run, "tnp"), [0, 1, None, 2, 3]),
    ],
)
def test_edits_on_the_map_keep_identities_and_the_chromosomes_name(side, change, expected):
    before = side("aaa tnp bbb tnp")
    after = before.holding(change(edits.editable(before.parsed.chromosomes), Run(0, 1, 1))[0])
    assert (origins(after), after.parsed.chromosomes[0].name) == (expected, "CHR1")


def test_a_pin_stays_with_its_gene_when_an_earlier_copy_is_deleted():
    inputs = Inputs((Side("A", "x a x b x |"), Side("B", "a b x |")))
    inputs = inputs.with_settings(rules=pairs.pinned(Rules(), GeneRef("x", 2), GeneRef("x", 2)))
    inputs = inputs.retyped(0, "a x b x |")
    scenario = Pipeline().scenario(*(side.parsed for side in inputs.sides), inputs.settings)
    assert (scenario.source.order, scenario.target.order) == ("a x~1 b x~2 |", "a b x~1 |")


def test_genes_on_the_way_know_their_file_and_their_chromosome(side):
    source = side("aaa bbb ccc ddd").parsed
    (chromosome,) = compare(source, genome("aaa -ccc -bbb ddd )")).genome_at(1).chromosomes
    assert (chromosome.name, chromosome.length) == ("CHR1", 2000)
    assert {gene.name: gene.locus.start for gene in chromosome.members} == {
        "aaa": 0,
        "bbb": 100,
        "ccc": 200,
        "ddd": 300,
    }


@pytest.mark.parametrize("by_backspace", [False, True])
def test_two_tags_that_are_typed_over_one_another_change_places(side, by_backspace):
    present = side("gp01 gp02 gp03 gp04")
    for start, name in ((5, "gp04"), (15, "gp02")):
        if by_backspace:
            present = typed(present, start + 3, start + 4, name[-1])
        else:
            present = present.retyped(present.text[:start] + name[0] + present.text[start + 4 :], start + 1)
            present = typed(present, start + 1, start + 1, name[1:])
    assert origins(present) == [0, 3, 2, 1]


def test_names_in_another_order_take_their_genes_along(side):
    before = side("aaa tnp tnp bbb")
    after = before.holding(
        edits.renamed(edits.editable(before.parsed.chromosomes), Run(0, 0, 3), "tnp tnp aaa")[0]
    )
    assert origins(after) == [1, 2, 0, 3]


def test_spaces_are_no_edit(side):
    before = side("aaa bbb")
    assert not before.retyped(f" {before.text}\n").edited
