import random
from contextlib import suppress

import pytest

from engine import InputError
from engine.findings import Topic
from tests.support import tables

TEXTS = [tables.as_bed, tables.as_busco, tables.as_markers, tables.as_text_table]
NOISE = ["", *'\t\n -+,;0.("#²é', "9" * 30, "1-2", "c(", "Start", "complement()", "#NAME?", "\n\n", "1e99"]


@pytest.mark.parametrize("write", [*TEXTS, tables.as_workbook])
def test_a_random_genome_reads_back(read, write):
    rng = random.Random(write.__name__)
    for _ in range(25 if write in TEXTS else 6):
        genes, expected = tables.random_genes(rng), {}
        for name, on, _, _, turned in genes:
            expected.setdefault(on, []).append("-" + name if turned else name)
        (found,) = read(write(rng, rng.choice([genes, rng.sample(genes, len(genes))])))
        assert sorted(order.split() for order in found.order.split("|")[:-1]) == sorted(expected.values())
        assert not [f for f in found.findings if f.is_warning and f.kind is Topic.COLUMNS]


def damaged(rng, text):
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(text) + 1)
        text = text[:at] + rng.choice(NOISE) + text[at + rng.choice([0, 1, 1, 6, 50, 900]) :]
    return text


@pytest.mark.parametrize("write", TEXTS)
def test_a_damaged_table_gives_a_genome_or_an_input_error(read, write):
    rng = random.Random(write.__name__)
    for _ in range(40):
        columns = rng.choice([None, None, None, {"gene": "1", "start": "3"}, {"strand": "none"}])
        with suppress(InputError):
            found = read(damaged(rng, write(rng, tables.random_genes(rng))), columns=columns)
            assert all(genome.gene_count for genome in found)


def test_a_damaged_workbook_gives_a_genome_or_an_input_error(read):
    rng = random.Random(1)
    for _ in range(10):
        rows = tables.gene_rows(rng, tables.random_genes(rng))
        data = tables.workbook(
            genes=[[damaged(rng, str(c)) if rng.random() < 0.05 else c for c in r] for r in rows]
        )
        with suppress(InputError):
            assert read(data[: rng.choice([None, None, len(data) // 2])])[0].gene_count
