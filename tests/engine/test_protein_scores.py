import random
import sys

import pytest

from engine.matching import protein_scores, proteins
from engine.matching.protein_scores import LETTERS


def related_proteins(count):
    """Pairs with substitutions, a gap and an unknown letter."""
    rng = random.Random(count)
    for _ in range(count):
        protein = "".join(rng.choices(LETTERS, k=rng.randint(80, 400)))
        changed = "".join(rng.choice(LETTERS + "X") if rng.random() < 0.2 else each for each in protein)
        at = rng.randrange(len(changed))
        yield protein, changed[:at] + changed[at + rng.randint(1, 9) :]


@pytest.fixture
def without_opal(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyopal", None)
    protein_scores._fastest.cache_clear()
    yield
    protein_scores._fastest.cache_clear()


def test_both_aligners_give_the_same_scores():
    pytest.importorskip("pyopal")
    opal, biopython = protein_scores.by_opal(), protein_scores.by_biopython()
    for one, other in related_proteins(40):
        asked = one.encode(), [other.encode(), other[::-1].encode()]
        assert opal(*asked) == biopython(*asked)


@pytest.mark.parametrize("count", [5, 200])
def test_each_protein_finds_its_relative_where_opal_is_missing(count, without_opal):
    pairs = set(related_proteins(count))
    assert proteins.best_hits(*zip(*pairs, strict=True), lambda *_: None).keys() == pairs


@pytest.mark.parametrize("stage", ["Comparing proteins", "Aligning proteins"])
def test_the_search_stops_when_its_progress_raises(stage):
    def progress(task, share):
        if task == stage and share:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        proteins.best_hits(*zip(*related_proteins(200), strict=True), progress)
