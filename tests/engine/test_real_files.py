import json
from functools import cache

import pytest

from engine import InputError, compare, read_genomes
from tests.support.flat_files import flat_file, from_genbank, rotated, turned
from tests.support.genomes import genome
from tests.support.known_answers import shared


@cache
def real(pattern, **options):
    (path,) = shared("data").glob(f"*/{pattern}")
    return read_genomes(path, **options)[0]


def test_mitochondria_have_their_annotated_orders():
    for file, expected in json.loads(shared("data/expected_orders.json").read_text()).items():
        assert read_genomes(shared(f"data/{file}")) == (genome(expected["order"]),), file


@pytest.mark.parametrize(("other", "cost"), [("Mus_*", 0), ("Gallus_*", 2), ("Strongylo*", 24)])
def test_human_against_other_animals(other, cost):
    assert compare(real("Homo_*"), real(other)).total_cost == cost


@pytest.mark.parametrize(("other", "inversions"), [("*NC_000932.gb", 0), ("*Z00044.gb", 0), ("Lactuca*", 2)])
def test_tobacco_against_other_plastids(other, inversions):
    events = [step.event for step in compare(real("*NC_001879.gb"), real(other)).steps]
    assert [event for event in events if event not in ("loss", "gain")] == ["inversion"] * inversions


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("prokka_plasmid3.gbk.gz", "prokka_plasmid3.gff.gz"),
        ("prokka_plasmid4.gbk.gz", "prokka_plasmid4.gff.gz"),
        ("bakta*.gbff", "bakta*.gff3"),
        ("bakta*.gbff", "bakta*.embl"),
        ("mitos2_result.bed", "mitos2_result.gff"),
    ],
)
def test_two_forms_of_one_annotation_agree(one, other):
    assert real(one) == real(other)


@pytest.mark.parametrize("pattern", ["Homo_*", "Lactuca*", "*NC_000932.gb", "Zea_*", "Medicago*"])
def test_rotating_or_turning_a_real_record_changes_nothing(read, pattern):
    (path,) = shared("data").glob(f"*/{pattern}")
    record = from_genbank(path)
    organelle = "mitochondrion" if pattern == "Homo_*" else "plastid"
    forms = (record, rotated(*record, len(record[1]) * 2 // 3), turned(*rotated(*record, 3000)))
    assert len({read(flat_file(*form, organelle=organelle))[0] for form in forms}) == 1


@pytest.mark.thorough
def test_every_annotation_in_a_supported_format_opens():
    endings = (".gb", ".gbk", ".gbf", ".gbff", ".embl", ".gff", ".gff3", ".unimog")
    paths = [
        path for path in sorted(shared("data").glob("*/*")) if path.name.removesuffix(".gz").endswith(endings)
    ]
    assert len(paths) > 100
    for path in paths:
        assert "Escherichia" in path.name or all(each.gene_count for each in read_genomes(path))


@pytest.mark.thorough
def test_every_public_file_is_read_or_refused_by_name():
    refusals = {}
    for path in shared("data").glob("*/*"):
        try:
            assert path.name == "expected.tsv" or all(each.gene_count for each in read_genomes(path))
        except InputError as error:
            refusals[path.suffix] = error.cause
    named = {
        ".sff": "Chloë",
        ".txt": "MitoZ",
        ".paf": "PAF",
        ".anchors": "jcvi",
        ".gz": "orthologues",
        ".csv": "Roary",
    }
    assert {suffix: named[suffix] in cause for suffix, cause in refusals.items()} == dict.fromkeys(
        named, True
    )


@pytest.mark.parametrize("pattern", ["mitos_Lacerta*", "mitoz.*", "mitos2_result.*"])
def test_one_run_of_an_annotator_gives_one_genome_in_each_format(pattern):
    first, *others = (read_genomes(path)[0] for path in shared("data/annotator_output").glob(pattern))
    assert others
    assert all(other == first for other in others)
