"""A matrix of costs as TSV, CSV, PHYLIP and JSON. Each writer gives the text, and what it had to change."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial

from engine.findings import warnings_among
from engine.pipeline.matrix import Matrix
from engine.reports import wording
from engine.reports.json_form import FORMAT, json_costs, json_finding, json_number, json_with_rows
from engine.reports.tables import Cells, delimited
from engine.version import __version__

_Written = tuple[str, list[str]]
_PHYLIP_NAME = 10


def _table(matrix: Matrix, delimiter: str) -> _Written:
    names = [genome.name for genome in matrix.genomes]
    rows: list[Cells] = [["from\\to", *names]]
    rows += [
        [name, *(json_number(cell.cost) for cell in row)]
        for name, row in zip(names, matrix.cells, strict=True)
    ]
    return delimited(rows, delimiter), []


def _phylip(matrix: Matrix) -> _Written:
    names, cells = [genome.name for genome in matrix.genomes], matrix.cells
    short = _short_names(names)
    lines = [f"{len(names):5}"]
    for i, name in enumerate(short):
        means = (wording.number((cell.cost + cells[j][i].cost) / 2) for j, cell in enumerate(cells[i]))
        lines.append(f"{name:<{_PHYLIP_NAME}} {' '.join(means)}")
    notes = (
        []
        if matrix.symmetric
        else ["PHYLIP needs a symmetric matrix, so each cost is the mean of the two directions"]
    )
    if changed := [f"{new} = {old}" for old, new in zip(names, short, strict=True) if new != old]:
        notes.append(f"PHYLIP names have ten plain characters at most: {'; '.join(changed)}")
    return "\n".join(lines) + "\n", notes


def _short_names(names: Sequence[str]) -> list[str]:
    """Names that would be the same once cut are numbered."""
    plain = (unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode() for name in names)
    cut = [re.sub(r"[^\w.-]+", "_", name).strip("_")[:_PHYLIP_NAME] or "genome" for name in plain]
    uses, short = Counter(cut), []
    taken = set(cut)
    for stem in cut:
        name, number = stem, 0
        while uses[stem] > 1 and name in taken:
            number += 1
            name = f"{stem[: _PHYLIP_NAME - 1 - len(str(number))]}_{number}"
        taken.add(name)
        short.append(name)
    return short


def _json(matrix: Matrix) -> _Written:
    head: dict[str, object] = {
        "format": FORMAT,
        "version": __version__,
        "model": matrix.settings.model.name,
        "method": matrix.settings.method,
        "costs": json_costs(matrix.settings.costs, matrix.settings.model),
        "names": [genome.name for genome in matrix.genomes],
        "optimal": [[cell.optimal for cell in row] for row in matrix.cells],
        "warnings": warnings_among(matrix.findings),
        "findings": list(map(json_finding, matrix.findings)),
    }
    return json_with_rows(
        head, "matrix", ([json_number(cell.cost) for cell in row] for row in matrix.cells)
    ), []


MATRIX_WRITERS: dict[str, Callable[[Matrix], _Written]] = {
    "tsv": partial(_table, delimiter="\t"),
    "csv": partial(_table, delimiter=","),
    "phylip": _phylip,
    "json": _json,
}
MATRIX_EXTENSIONS = {
    ".tsv": "tsv",
    ".txt": "tsv",
    ".csv": "csv",
    ".phy": "phylip",
    ".phylip": "phylip",
    ".dist": "phylip",
    ".json": "json",
}
