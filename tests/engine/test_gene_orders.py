import random

import pytest

from engine import InputError, format_genomes, parse_genomes
from tests.support.genomes import random_pair


@pytest.mark.parametrize(
    ("text", "order"),
    [
        (">g\na -b | c )", "a -b | c )"),
        (">g\na\n-b\n|\n\nc", "a -b | c |"),
        (">g\n+a - b|c)", "a -b | c )"),
        (">g\n// note\na -b // why\nc |", "a -b c |"),
        (">g\ntrnL(uaa) -trnL-UAG rrn4.5)", "trnL(uaa) -trnL-UAG rrn4.5 )"),
        ("a b", "a b |"),
    ],
)
def test_unimog_text(text, order):
    assert parse_genomes(text)[0].order == order


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (">g\na | | b", "line 2, column 5: “|” ends a chromosome that has no genes"),
        (">g\na --b", "line 2, column 3: “-” is not part of a gene name"),
        (">g\na b -", "line 2, column 5: “-” is not part of a gene name"),
        (">g\n(a b)", "line 2, column 1: “(” is not part of a gene name"),
        (">\na b", "line 1, column 1: a genome's name must follow"),
        (">g\n>h\na", "line 1, column 1: g has no genes"),
        (">g\na;b;c )", "line 2, column 4: “;” ends a chromosome, but here it seems to part genes"),
    ],
)
def test_an_error_names_line_column_and_cause(text, message):
    with pytest.raises(InputError) as caught:
        parse_genomes(text)
    assert str(caught.value).startswith(message)


def test_text_before_the_first_genome_is_skipped_with_a_warning():
    (genome,) = parse_genomes("my genomes\n>g\na |")
    assert genome.order == "a |"
    assert "line 1" in genome.warnings[0]


def test_what_is_written_reads_back():
    genomes = random_pair(random.Random(8), 30, 5, 5)
    assert [g.order for g in parse_genomes(format_genomes(genomes))] == [g.order for g in genomes]


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("-a b+ c- )", "write -name"),
        ("cox1 12S rRNA cox2 )", "12S_rRNA"),
        (">g\nhuman: a b |\nmouse: a -b |", "as >name"),
    ],
)
def test_a_likely_slip_in_typing_is_pointed_out(text, advice):
    (warning,) = parse_genomes(text)[0].warnings
    assert advice in warning
