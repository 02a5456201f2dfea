"""Whether text looks like a gene order at all. Almost any text would parse as one."""

import re
from collections import Counter
from collections.abc import Sequence

from engine.formats.passages import rows_alike
from engine.formats.typed import SAMPLE, WORD, IsOrganelle, Passage

_AS_AN_ORDER = "If it is a gene order, end each chromosome with | or )"
_TABLE = (
    "this looks like a table, not a gene order. Give a table of genes a first row with the headings "
    f"gene, chromosome, start and strand, or open the GenBank or GFF3 file. {_AS_AN_ORDER}"
)
_PROSE = f"this looks like prose or other text, not a gene order; keep only the genes' names. {_AS_AN_ORDER}"
_SEQUENCE = "this looks like sequence, not a gene order; annotate it first, or open its GenBank form"
_COLUMNS = "this seems to have a genome in each column; put each under a line >name"
_SMALL_WORDS = "the of and is are was were in to this that with for from it we you by on as be has have not"
_NUMBER = re.compile(r"[-+<>]?\d[\d.,]*+(?:[eE][-+]?\d++)?%?|\d++(?:-|\.\.)\d++")
_SPAN_AND_KIND = re.compile(r"<?\d++\t>?\d++\t[A-Za-z]\S++\s*+")
_ROWS_LOOKED_AT = 60
_WIDEST_PLAIN_TABLE = 9


def require_no_table(passage: Passage, is_organelle: IsOrganelle) -> None:
    """Judges the rows before anything is made of them."""
    if _is_closed(passage):
        return
    lines = [line for line in passage.body[:SAMPLE].split("\n") if line.strip(' \t,;"')][:_ROWS_LOOKED_AT]
    if len(lines) < 2:
        return
    lines = lines[:-1] if len(passage.body) > SAMPLE and len(lines) > 2 else lines
    delimiter = next(
        (mark for mark in "\t,;|" if 2 * sum(mark in x.strip() for x in lines) > len(lines)), None
    )
    rows = [[cell.strip(' "') for cell in line.strip().strip(",;").split(delimiter)] for line in lines]
    width, count = Counter(map(len, rows)).most_common(1)[0]
    spans = sum(bool(_SPAN_AND_KIND.fullmatch(line)) for line in lines)
    cause = _TABLE if spans > 1 or _is_mostly_figures(rows) else ""
    if width > 1 and count > 1 and 2 * count > len(rows) and not _are_genomes(lines, is_organelle):
        grid = [row for row in rows if len(row) == width]
        cause = cause or _table_among(grid, is_organelle, named=passage.named, delimited=bool(delimiter))
    if cause:
        raise passage.error(cause, passage.body.index(lines[0]))


def require_names(passage: Passage, is_organelle: IsOrganelle) -> None:
    """Judges the words, once they are in the plain spelling."""
    if _is_closed(passage) or not (words := passage.words()):
        return
    place = passage.body.index(words[0])
    if all(re.fullmatch(r"[A-Z*-]{20,}|[acgtun-]{20,}|[ACGTUNacgtun]{10}", w) for w in words[:-1] or words):
        raise passage.error(_SEQUENCE, place)
    small = [word for word in words if word.lower() in _SMALL_WORDS.split()]
    if len(set(small)) > 1 and 10 * len(small) > len(words):
        raise passage.error(_PROSE, place)
    if passage.named or is_organelle(words):
        return
    punctuated = sum(bool(re.search(r'[={}<>\\"]|[.:?!]$|:/|^/|^\W+$|^\[', word)) for word in words)
    wordy = sum(bool(re.fullmatch(r"[^\W\d_]{5,}\W?", word)) and word[1:].islower() for word in words)
    signed = any(re.match(r"-\w", word) for word in words)
    ends_a_sentence = passage.text[passage.start : passage.start + len(passage.body)].rstrip()[-1] in ".?!"
    if 4 * punctuated > len(words) > 3:
        raise passage.error(_PROSE, place)
    if 3 * wordy > len(words) > 1 and not signed:
        if punctuated or ends_a_sentence:
            raise passage.error(_PROSE, place)
        passage.tell(f"these look like words, but are read as genes. {_AS_AN_ORDER}", sure=False)


def _is_closed(passage: Passage) -> bool:
    """By a mark that no table or sentence ends in. A table drawn with bars starts its rows with one too."""
    last = passage.body.rstrip()[-200:].rpartition("\n")[2]
    closed = last.endswith(("|", "$", "@")) or last.endswith(" )") or last.count(")") > last.count("(")
    return closed and not passage.body[:SAMPLE].lstrip().startswith("|")


def _is_mostly_figures(rows: list[list[str]]) -> bool:
    """Measurements, or pairs of positions beside words, on most rows of whatever width."""

    def has_figures(cells: list[str]) -> bool:
        words = " ".join(cells).split()
        large = [word for word in words if re.fullmatch(r"\d{3,}|\d++\.\.\d++", word)]
        measured = [word for word in words if re.fullmatch(r"-?\d++\.\d++(e[-+]?\d+)?|\d++e-\d++", word)]
        worded = any(word[0].isalpha() for word in words)
        return worded and 1 < len(large) + len(measured) < len(words) - 1

    return len(rows) > 2 and 2 * sum(map(has_figures, rows)) > len(rows)


def _are_genomes(lines: list[str], is_organelle: IsOrganelle) -> bool:
    """A table's rows may be alike too, but keep each value in its column."""
    lines = lines if rows_alike(lines) else lines[1:]
    if not rows_alike(lines):
        return False
    rows = [WORD.findall(line) for line in lines]
    if any(re.fullmatch(r"[-+.]|\d++\.\d++", word) for row in rows for word in row[1:]):
        return is_organelle([word for word in rows[0] if word not in "-+"])
    moved = any(
        word in rows[0] and rows[0][place : place + 1] != [word] for r in rows for place, word in enumerate(r)
    )
    turned = any(re.match(r"-[^\W\d]", word) for row in rows for word in row)
    numbers = [{word.lstrip("-+") for word in row[1:]} for row in rows]
    if any(name.isdecimal() for name in numbers[0]):
        return all(len(names) == len(row) - 1 for names, row in zip(numbers, rows, strict=True)) and (
            moved or all(names == numbers[0] for names in numbers)
        )
    return moved or turned or len(rows) == 2 or is_organelle(rows[0])


def _table_among(grid: list[list[str]], is_organelle: IsOrganelle, *, named: bool, delimited: bool) -> str:
    """Why rows of one width are no order that was merely wrapped, or "" if they may be."""
    body = grid[1:] if len(grid) > 2 else grid
    columns = [list(column) for column in zip(*body, strict=True)]
    if len(columns) == 2 and any(map(_holds_strands, columns)) and len(set(columns[0] + columns[1])) > 3:
        return "" if _holds_strands(grid[0]) or _holds_strands(grid[0][1:]) or grid[0][0] in "+-" else _TABLE
    if len(grid) > 3 and rows_alike([" ".join(column) for column in columns]):
        return _COLUMNS
    numeric = [all(_NUMBER.fullmatch(cell) for cell in column) for column in columns]
    cells = [cell for row in grid for cell in row]
    if any(numeric) and not all(numeric) and (len(grid) > 2 or sum(numeric) > 1):
        return _TABLE
    if all(numeric) and any("." in cell for cell in cells):
        return _TABLE
    headed = all(map(str.isalpha, grid[0])) and any(map(_NUMBER.fullmatch, grid[1]))
    if delimited and headed and not named:
        return _TABLE
    if len(grid) < 3 or (is_organelle(cells) and 2 * len(set(cells)) > len(cells)):
        return ""
    if _repeats_in_one_column(columns):
        return _TABLE
    if named or (len(columns) > _WIDEST_PLAIN_TABLE and len(set(cells)) == len(cells)):
        return ""
    signed = any(re.match(r"-\w", cell) for cell in cells)
    counted = all(numeric) and len({cell.lstrip("-+") for cell in cells}) == len(cells)
    if all(numeric) and not signed:
        return "" if counted and max(map(len, cells)) <= len(str(len(cells))) + 1 else _TABLE
    return _TABLE if (delimited or len(columns) == 2) and not signed else ""


def _holds_strands(column: Sequence[str]) -> bool:
    words = "+ - h l j n f r 1 -1 +1 plus minus forward reverse fwd rev heavy light (+) (-) (h) (l)"
    return {cell.lower() for cell in column} <= set(words.split())


def _repeats_in_one_column(columns: list[list[str]]) -> bool:
    """Separators and strands in an order recur too, but are not words."""
    shares = [len(set(column)) / len(column) for column in columns if not _holds_strands(column)]
    worded = [
        len(set(column)) / len(column) for column in columns if any(c.isalnum() for c in "".join(column))
    ]
    return len(columns[0]) > 2 and min(worded, default=1) <= 0.5 < max(shares, default=0)
