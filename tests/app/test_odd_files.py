"""Names, pipes and companions of files."""

import os
import sys
import threading
from pathlib import Path

import pytest
from PySide6.QtWidgets import QDialogButtonBox

from chainapp.model.reproducing import command_for
from tests.engine.test_archives import GENBANK, RECORD, as_bed, as_fasta

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="other systems have no such files")
PAIR = "1 2 3 |", "1 -2 3 |"


@on_linux
@pytest.mark.parametrize("extension", ["txt", "json", "html", "xlsx", "pdf", "svg", "unimog"])
def test_a_file_name_that_is_not_utf8(qapp, run, tmp_path, extension):
    files = [tmp_path / os.fsdecode(name) for name in (b"g\xe9nome.txt", b"autre\xff.txt")]
    for file, order in zip(files, PAIR, strict=True):
        file.write_text(order, encoding="utf-8")
    output = tmp_path / os.fsdecode(b"r\xe9sultat." + extension.encode())
    assert (run("compare", *files, "-o", output)[0], output.stat().st_size > 0) == (0, True)


@on_linux
@pytest.mark.parametrize(("form", "start"), [("json", b"{"), ("png", b"\x89PNG"), ("xlsx", b"PK")])
def test_a_pipe_is_written_into_and_stays(qapp, run, tmp_path, form, start):
    pipe, received = tmp_path / "pipe", []
    os.mkfifo(pipe)
    (tmp_path / "pair").write_text(">a\n{}\n>b\n{}".format(*PAIR), encoding="utf-8")
    reader = threading.Thread(target=lambda: received.append(pipe.read_bytes()), daemon=True)
    reader.start()
    assert run("compare", tmp_path / "pair", "--format", form, "-o", pipe)[0] == 0
    reader.join(10)
    assert (pipe.is_fifo(), received[0][: len(start)]) == (True, start)


@pytest.fixture
def files(tmp_path):
    for name, text in (("a.gb", GENBANK), ("b.bed", as_bed(RECORD)), ("dna.fa", as_fasta(RECORD[1]))):
        (tmp_path / name).write_text(text, encoding="utf-8")
    return [tmp_path / name for name in ("a.gb", "b.bed", "dna.fa")]


def test_a_fasta_file_opened_later_supplies_the_dna_and_joins_the_command(app, run, files):
    for some in (files[:2], files[2:]):
        app.window.opener.open(some)
        app.settle()
    assert app.scenario.target.annotation.replicons[0].sequence == RECORD[1]
    command = command_for(app.document.inputs, None).split()
    assert [Path(word) for word in command[2:5]] == files
    assert "its DNA is from dna.fa" in run("compare", *files)[2]


def test_the_columns_of_a_table_are_changed_in_the_window_and_on_the_command_line(app, run, tmp_path):
    table = tmp_path / "genes.csv"
    table.write_text("gene,alias,start,strand\na,x,1,+\nb,y,900,-\n", encoding="utf-8")
    assert run("convert", table, "--columns", "gene=alias")[1] == ">genes\nx -y |\n"
    assert run("convert", table, "--columns", "alias")[0] == 2
    app.window.opener.open([table], 0)
    app.settle()
    app.window.review(0)
    app.click(app.dialog().columns)
    dialog = app.dialog()
    assert dialog.menus["gene"].currentText() == "1. gene"
    dialog.menus["gene"].setCurrentIndex(2)
    app.click(dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok))
    app.settle()
    assert app.document.inputs.sides[0].parsed.order == "x -y |"
