"""Files as they are downloaded, and DNA that comes in a file of its own."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile
from random import Random

import pytest

from engine import InputError, compare, read_genomes
from engine.formats import packing
from engine.importing import with_their_dna
from tests.engine.test_evidence import corrections
from tests.support import tampering
from tests.support.flat_files import flat_file
from tests.support.organisms import ANIMAL, named, record_of

RECORD = record_of(ANIMAL)
GENBANK = flat_file(*RECORD, organelle="mitochondrion")


def as_bed(record):
    rows = (
        f"mt\t{parts[0][0]}\t{parts[0][1]}\t{qualifiers['gene']}\t0\t{'+' if parts[0][2] > 0 else '-'}\n"
        for _, parts, qualifiers in record[0]
    )
    return "".join(rows)


def as_fasta(bases, name="mt"):
    return f">{name} a title\r\n" + "\r\n".join(
        bases[at : at + 60].lower() for at in range(0, len(bases), 60)
    )


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def tarred(files):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w:gz") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content.encode()))
    return data.getvalue()


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_packed_files_open_and_damaged_or_huge_ones_are_refused(read, pack, monkeypatch):
    packed = pack(GENBANK.encode())
    assert read(packed) == read(GENBANK)
    with pytest.raises(InputError, match="damaged or truncated"):
        read(packed[:-30])
    with pytest.raises(InputError, match="packed twice"):
        read(gzip.compress(packed))
    monkeypatch.setattr(packing, "MOST_BYTES", 2 * len(GENBANK))
    assert read(packed) == read(GENBANK)
    with pytest.raises(InputError, match="the limit"):
        read(pack(GENBANK.encode() * 3))


@pytest.mark.parametrize("archived", [zipped, tarred])
def test_of_each_run_in_an_archive_the_fullest_file_is_read(read, archived):
    files = {
        "README.txt": "Thank you for your download",
        "data/data_summary.tsv": "a\tb",
        "data/one/genomic.gbff": GENBANK,
        "data/one/genomic.gff": "not looked at",
        "data/two/result.bed": as_bed(RECORD),
        "data/two/result.fas": as_fasta(RECORD[1][:90], "cox1"),
        "data/two/sequence.fas": as_fasta(RECORD[1]),
        "__MACOSX/data/._other.gb": "junk",
    }
    one, two = read(archived(files))
    assert (one, two.name, two.annotation.replicons[0].sequence) == (two, "two", RECORD[1])
    assert "it was read from data/one/genomic.gbff in the archive" in [f.message for f in one.findings]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (zipped({"a.fna": as_fasta(RECORD[1])}), "without an annotation; it holds a.fna"),
        (zipped({"word/document.xml": ""}), "is a document"),
        (zipped({"in/a.gb": GENBANK[:3000]}), r"sample.dat, in/a.gb, line \d+: .*truncated"),
        (zipped({"a.gb": GENBANK})[:-40], "damaged or truncated"),
        (b"\x89PNG\r\n\x1a\n\0\0\xff\xfe", "is not a text file but an image"),
        (b"\xf3\x01\0\x9a\xc3\xa9 and so on, for a good while", "is not a text file"),
    ],
    ids=range(6),
)
def test_what_is_no_genome_is_refused_by_name(read, content, words):
    with pytest.raises(InputError, match=words):
        read(content)


def test_a_damaged_archive_gives_a_genome_or_a_clear_error(read):
    rng, refused = Random(0), 0
    for whole in (
        zipped({"a.txt": ">a\n1 2 3 |" * 9}),
        gzip.decompress(tarred({"a.txt": "1 2 3 |"}))[:1100],
        lzma.compress(b"1 2 |"),
    ):
        for _ in range(120):
            data = bytearray(whole)
            data[rng.randrange(len(data))] = rng.randrange(256)
            try:
                assert read(bytes(data))
            except InputError:
                refused += 1
    assert refused > 100


@pytest.fixture
def written(tmp_path):
    def write(name, text, encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding=encoding)
        return tmp_path / name

    return write


def test_a_fasta_file_lets_the_evidence_work_on_a_bed_file(read, written):
    bed = written("b.bed", as_bed(tampering.on_the_other_strand(RECORD, *named(RECORD, "trnD"))))
    with_dna = read_genomes(bed, fasta=written("b.fa", as_fasta(RECORD[1], "another_name")))[0]
    assert corrections(compare(read(GENBANK)[0], with_dna)) == [("wrong_strand", "target", ("trnD",))]
    assert corrections(compare(read(GENBANK)[0], read_genomes(bed)[0])) == []


@pytest.mark.parametrize(("encoding", "ending"), [("utf-16", "\r\n"), ("utf-8-sig", "\n"), ("ascii", "\r")])
def test_a_fasta_file_is_known_however_it_was_saved(written, encoding, ending):
    bed = written("b.bed", as_bed(RECORD))
    fasta = written("b.fa", as_fasta(RECORD[1]).replace("\r\n", ending), encoding)
    assert with_their_dna([bed, fasta]) == [(bed, fasta)]
    assert read_genomes(bed, fasta=fasta)[0].annotation.replicons[0].sequence == RECORD[1]


@pytest.mark.parametrize(
    ("fasta", "words"),
    [
        (as_fasta(RECORD[1][:900]), "another sequence, or truncated"),
        (as_fasta("MKLPQE" * 20), "not proteins"),
        (as_fasta(RECORD[1], "x") + "\n" + as_fasta(RECORD[1], "y"), "none of its sequences: it has x, y"),
    ],
    ids=range(3),
)
def test_a_fasta_file_that_does_not_fit_is_refused(written, fasta, words):
    with pytest.raises(InputError, match=words):
        read_genomes(written("b.bed", as_bed(RECORD)), fasta=written("b.fa", fasta))


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("a.bed x.fa b.bed y.fa", ["x.fa", "y.fa"]),
        ("x.fa a.bed y.fa b.bed", ["x.fa", "y.fa"]),
        ("a.bed b.bed b.fa a.fa", ["a.fa", "b.fa"]),
        ("a.bed b.bed y.fa", [None, "y.fa"]),
        ("x.fa y.fa", [None, None]),
    ],
)
def test_each_fasta_file_goes_with_its_annotation(written, given, expected):
    paths = [
        written(name, as_fasta(RECORD[1]) if name.endswith("fa") else as_bed(RECORD))
        for name in given.split()
    ]
    assert [fasta and fasta.name for _, fasta in with_their_dna(paths)] == expected
