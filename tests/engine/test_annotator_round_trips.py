import gzip
import random

import pytest

from engine import InputError, importing
from engine.formats import decoding, packing
from tests.support.annotator_files import WRITERS, random_genes


def written(rng, form):
    genes, dna = random_genes(rng)
    return genes, dna, "\n".join(WRITERS[form](rng, genes, dna)) + "\n"


@pytest.mark.parametrize("form", WRITERS)
def test_random_genomes_read_back_with_their_kinds_and_proteins(read, form):
    rng = random.Random(form)
    for _ in range(20):
        genes, dna, text = written(rng, form)
        (found,) = read(text.replace("\n", rng.choice(["\n", "\r\n", "\n\n", " \n"])))
        assert found.order.split()[:-1] == [("-" if g.reverse else "") + g.name for g in genes], text
        for planted, gene in zip(genes, found.detailed_genes(), strict=True):
            assert gene.locus.kind == ("protein" if planted.key == "CDS" else "trna"), text
            assert (gene.locus.start + 1, gene.locus.end) == planted.ends, text
            if planted.key == "CDS" and form in ("genbank", "embl", "gff3", "mfannot"):
                assert gene.locus.protein == planted.protein(dna), text


@pytest.mark.parametrize("form", WRITERS)
def test_damage_gives_a_genome_or_an_input_error(read, form):
    rng, refused = random.Random(form), 0
    for _ in range(40):
        text = written(rng, form)[2]
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(text) + 1)
            noise = rng.choice(
                ["", *'\t\n -+><=),;0.("/#²é', "9" * 20, "9" * 5000, rng.choice(text.split("\n"))]
            )
            text = text[:at] + noise + text[at + rng.choice([0, 0, 1, 1, 8, 60, 9999]) :]
        try:
            assert all(found.gene_count for found in read(text))
        except InputError as error:
            refused += bool(error.cause)
    assert refused


@pytest.mark.parametrize("form", WRITERS)
def test_too_many_genes_are_refused(read, form, monkeypatch):
    text = written(random.Random(1), form)[2]
    monkeypatch.setattr(decoding, "MOST_GENES", 1)
    with pytest.raises(InputError, match="which is the limit"):
        read(text)


@pytest.mark.parametrize("form", WRITERS)
@pytest.mark.parametrize("packed", [bytes, gzip.compress])
def test_a_large_file_is_counted_before_it_is_held_in_memory(read, form, packed, monkeypatch):
    text = written(random.Random(1), form)[2]
    expected, data = read(text), packed(text.encode() + b"\n" * 9)
    monkeypatch.setattr(packing, "_CHUNK", len(text.encode()) + 1)
    monkeypatch.setattr(packing, "_MOST_BYTES_UNSEEN", packing._CHUNK)
    assert read(data) == expected
    monkeypatch.setattr(decoding, "MOST_GENES", 1)
    monkeypatch.setattr(importing, "is_plainly_an_order", lambda _: pytest.fail("it was read"))
    with pytest.raises(InputError, match="which is the limit"):
        read(data)
