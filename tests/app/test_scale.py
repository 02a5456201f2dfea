"""The cut, base pairs, colours and labels."""

import random
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pytest

from chainapp.layouts.cutting import side_by_side
from chainapp.layouts.functions import FUNCTIONS, functions_of
from chainapp.layouts.label_space import spread
from chainapp.layouts.looks import COLOURS, LABELS, Looks
from chainapp.layouts.names import abbreviated, gene_called
from chainapp.layouts.synteny import Alignment
from chainapp.painters.export import as_image
from chainapp.painters.labels import Labeller
from chainapp.painters.rulers import NO_COORDINATES
from chainapp.painters.views import VIEWS, Subject
from engine import InputError, compare, read_genomes
from engine.blocks import Locus, Record, atlas_of, storyboard_of
from tests.support.flat_files import bases, feature, flat_file, rotated, turned
from tests.support.genomes import genome

GENES = [feature("CDS", (100 + 300 * n, 310 + 300 * n, 1), gene=f"gen{c}") for n, c in enumerate("ABCDEF")]
DNA = bases(2000)


def subject(source, target, **looks):
    scenario = compare(*(genome(each) if isinstance(each, str) else each for each in (source, target)))
    return Subject(scenario, storyboard_of(scenario), Looks(**looks))


def annotated(features=GENES, sequence=DNA, **options):
    with TemporaryDirectory() as folder:
        (path := Path(folder, "one.gb")).write_text(flat_file(features, sequence, **options))
        return read_genomes(path)[0]


def drawn(source, target, start=""):
    board = subject(source, target).board
    return tuple(
        " | ".join(" ".join(board.names[gene] for gene in line.genes) for line in lines)
        for lines in side_by_side(board, gene_called(board, start))
    )


def in_bases(scenario):
    board = storyboard_of(scenario)
    return board, *Alignment(board, None, (atlas_of(scenario, 0), atlas_of(scenario, 1))).at(0)


@pytest.fixture
def labels(qapp, monkeypatch):
    written, write = [], Labeller.write

    def recording(self, text, *rest):
        return write(self, text, *rest) and not written.append(text)

    def of(picture, width=870, height=600):
        written.clear()
        as_image(picture, width, height)
        return set(written)

    monkeypatch.setattr(Labeller, "write", recording)
    return of


def test_a_circle_is_not_cut_open_at_a_gene_that_has_moved():
    assert drawn("a b c d e f g h )", "a f g h b c d e )") == ("a b c d e f g h", "b c d e a f g h")


def test_a_circle_filed_from_the_other_strand_is_turned():
    assert drawn("a b c d e )", "-c -b -a -e -d )") == ("a b c d e", "a b c d e")


def test_the_cut_keeps_out_of_an_inversion():
    source, target = drawn("c d e f g h i j a b )", "-d -c -b -a e f g h i j )")
    assert "a b c d" in source
    assert target == source.replace("a b c d", "d c b a")


def test_no_other_cut_of_b_has_fewer_crossings():
    rng = random.Random(3)
    for _ in range(15):
        source, target = map(str.split, drawn("a b c d e f g )", " ".join(rng.sample("abcdefg", 7)) + " )"))
        ranks = [source.index(gene) for gene in target]
        crossings = [sum(x > y for x, y in combinations(ranks[n:] + ranks[:n], 2)) for n in range(7)]
        assert crossings[0] == min(crossings)


def test_a_chosen_gene_starts_both_circles():
    assert drawn("a b c d e )", "a c b d e )", "D") == ("d e a b c", "d e a c b")


def test_the_chromosomes_of_b_follow_those_of_a():
    assert drawn("a b c | d e | f g |", "f g | -c -b -a | d e |")[1] == "a b c | d e | f g"


@pytest.mark.parametrize("by", [0, 200, 950])
@pytest.mark.parametrize("turn", [False, True])
def test_genes_lie_at_their_coordinates_however_the_circle_was_filed(by, turn):
    refiled = rotated(GENES, DNA, by)
    scenario = compare(annotated(), annotated(*(turned(*refiled) if turn else refiled)))
    board, source, target = in_bases(scenario)
    genes = np.array([board.index_of[f"gen{c}"] for c in "ABCDEF"])
    assert source.middles(genes) * 2000 == pytest.approx(205 + 300 * np.arange(6))
    assert np.diff(target.middles(genes)) * 2000 == pytest.approx([300] * 5)
    for gene, place in zip(genes, target.middles(genes), strict=True):
        ruler, locus = next(r for r in target.rulers if r.left <= place <= r.right), board.loci[1][gene]
        assert np.interp(place, ruler[:2], ruler[2:4]) == pytest.approx((locus.start + locus.end) / 2 % 2000)


def test_a_gene_just_before_the_cut_stays_at_the_far_end():
    dense = annotated([*GENES, feature("CDS", (10, 70, 1), gene="genZ")], DNA * 60)
    scenario = compare(dense, dense)
    board, atlases = storyboard_of(scenario), (atlas_of(scenario, 0), atlas_of(scenario, 1))
    source, _ = Alignment(board, board.index_of["genA"], atlases).at(0)
    assert source.middles(board.genes(["genZ"])) > 0.99


def test_a_region_is_drawn_from_its_first_gene_to_its_last():
    _, source, _ = in_bases(compare(annotated(), annotated(), only_a="TEST1:350-1300"))
    assert [ruler[2:4] for ruler in source.rulers] == [pytest.approx((400, 1210))]


def test_a_gene_of_the_repeat_has_a_mirror_image():
    record = Record(1000, True, ((500, 700), (800, 1000)), [])
    assert record.in_other_repeat(Locus("x", "protein", 510, 540, False))[2:5] == (960, 990, True)
    assert record.in_other_repeat(across := Locus("x", "protein", 690, 720, False)) == across


@pytest.mark.parametrize("circular", [True, False])
def test_pictures_in_base_pairs_have_rulers_and_say_that_steps_have_none(labels, circular):
    other = [
        (kind, [(*parts[0][:2], -1 if n in (1, 4) else 1)], q) for n, (kind, parts, q) in enumerate(GENES)
    ]
    pair = subject(
        annotated(circular=circular), annotated(other, bases(2000, 1), circular=circular), scale="bp"
    )
    for view, dots in (("chromosomes", False), ("synteny", False), ("synteny", True)):
        picture = VIEWS[view](pair._replace(looks=replace(pair.looks, dots=dots)))
        for position in (0, 0.5, 1, 2):
            picture.go_to(position)
            texts = labels(picture)
            assert ("1 kb" in texts, NO_COORDINATES in texts) == (position in (0, 2), 0 < position < 2)
            labels(picture, 140, 110)


def test_every_colouring_and_labelling_can_be_drawn(labels):
    for colour, by in zip(COLOURS, [*LABELS, "names"], strict=True):
        assert "genA" in labels(VIEWS["target"](subject(annotated(), annotated(), colour=colour, labels=by)))


def test_an_export_says_why_it_cannot_have_the_looks_asked_for():
    with pytest.raises(InputError, match="without coordinates"):
        subject("a b )", "a -b )", scale="bp").check()
    with pytest.raises(InputError, match="cannot start at “z”"):
        subject("a b )", "a -b )", start="z").check()


def test_genes_are_classed_by_function():
    board = subject(*["psbA nad4l ndhF rps12_3 trnW rrnL cobA ycf1 |"] * 2).board
    classes = dict(zip(board.names, (FUNCTIONS[n] for n in functions_of(board)), strict=True))
    assert classes["nad4l"] == classes["ndhF"] == "NADH dehydrogenase"
    assert [classes[name] for name in ("psbA", "trnW", "cobA")] == ["photosystems", "tRNA", "other"]


def test_two_labels_never_shorten_to_one():
    names = [f"a_long_start_{n}_and_a_long_end" for n in range(40)] + ["short", "short"]
    briefs = abbreviated(names, 16)
    assert (len(set(briefs)), len(briefs[0]), briefs[-1]) == (41, 16, "short")


def test_crowded_labels_move_apart_and_the_earlier_ones_stay():
    kept, places = spread(np.array([100.0, 101, 99, 102, 98, 300]), 12, 15, 0, 400)
    assert kept.tolist() == [2, 0, 1, 5]
    assert (np.diff(places).min(), places[-1]) == (12, 300)


@pytest.mark.parametrize("view", ["chromosomes", "synteny"])
def test_genes_at_breakpoints_and_lost_genes_are_labelled_first(labels, view):
    names = [f"g{n}" for n in range(120)]
    target = names[:40] + [f"-{name}" for name in names[69:39:-1]] + names[70:90] + names[91:]
    texts = labels(VIEWS[view](subject(" ".join(names) + " )", " ".join(target) + " )")), 400, 400)
    assert {"g39", "g40", "g69", "g70", "g90"} <= texts
    assert not set(names) <= texts


def test_a_few_short_chromosomes_hide_no_label_of_a_circle(labels):
    names = [f"gene{n}" for n in range(37)]
    circle = " ".join(names) + " )"
    picture = VIEWS["chromosomes"](subject(f"{circle} myNewGene | g2 | g3 | g4 |", circle))
    assert {*names, "myNewGene", "g4"} <= labels(picture, 600, 560)
