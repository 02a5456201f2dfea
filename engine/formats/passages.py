"""Divides gene order text among its genomes: at “>” lines, or else one genome a row."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from engine.findings import Topic, doubt
from engine.formats.typed import MARKS, SAMPLE, START, IsOrganelle, Passage, error_at, is_organelle_gene

_COMMENT = re.compile(r"#.*|//.*")
# In several of Excel's languages.
_LOST_CELL = re.compile(
    r"#(?:N/[ADV]|DIV/0!|¿?(?:N[A-Z]{2,5}|ИМЯ|AD)\?|¡?(?:REF|VAL[A-Z]+|NUM|NULL|SPILL|BEZUG|WERT)!)"
    r'(?![^\s,;"])'
)
_ROW = re.compile(r'^[ \t,;"]*+[^\s,;"].*+', re.MULTILINE)
_NAME = re.compile(r"\w[\w.']*+")
_STATED_LABEL = re.compile(r'[ \t]*+"?(\w[^\t,:=|;"]{0,80}?)"? ?[:=]"?(?=[ \t,]++\S)')
_LONE_LABEL = re.compile(r" *+\w[\w.]*+(?: [\w.]++)?:?[ \t,]*+")
_FIRST_CELL = re.compile(r' *+"?(\w[^\t,;"]{0,80}+)"?[\t,;]')
_FIRST_WORDS = re.compile(r"\s*+([A-Z](?:[a-z]++|\.) [a-z]{4,}+|\w\S*+) ")
_HEADINGS = re.compile(r'(?i)\W*+(species|tax(on|a)|genomes?|organism|name|sample|strain)"?[\t,;]')
_MOST_ROWS = 20_000


def passages(text: str, default_name: str) -> Iterator[Passage]:
    """Comments are blanked in them."""
    headers = _headers(text)
    if (header := next(headers, None)) is None:
        yield _passage(default_name, text, 0, len(text))
        return
    findings = []
    if skipped := re.search(r"(?m)^[^\S\n]*+(?!#|//)\S", text[: header[0]]):
        line = text.count("\n", 0, skipped.start()) + 1
        findings = [
            doubt(Topic.SKIPPED_TEXT, f"line {line} comes before the first “>” line and was not read")
        ]
    while header:
        (start, end), header = header, next(headers, None)
        # A spreadsheet pads the line with separators.
        if not (name := text[start:end].strip(' \t",;')[1:].strip()):
            raise error_at(text, text.index(">", start), "a genome's name must follow “>”")
        passage = _passage(name, text, end, header[0] if header else len(text))
        passage.named, passage.findings = True, findings.copy()
        yield passage


def rows_alike(rows: Sequence[str]) -> bool:
    """Whether each holds mostly the names of the one before, as genomes do and the parts of one do not."""
    names = (set(_NAME.findall(row.lower())) for row in rows)
    return len(rows) > 1 and all(
        len(one & other) > max(2, max(len(one), len(other)) / 2) for one, other in pairwise(names)
    )


def _headers(text: str) -> Iterator[tuple[int, int]]:
    for found in re.finditer(">.*", text):
        start = text.rfind("\n", 0, found.start()) + 1
        if not text[start : found.start()].strip(' \t"'):
            yield start, found.end()


def _passage(name: str, text: str, start: int, end: int) -> Passage:
    passage = Passage(name, text, start, text[start:end])
    if "#" in passage.body or "//" in passage.body:
        for comment in _COMMENT.finditer(passage.body):
            if lost := _LOST_CELL.match(comment[0]):
                cause = (
                    f"{lost[0]} is a spreadsheet's error: "
                    "Excel took a name such as -nad6 for a formula. Format the cells as text, and retype it"
                )
                raise passage.error(cause, comment.start())
        passage.blank(f"{START}(?:{_COMMENT.pattern})")
    return passage


def genomes_in_rows(whole: Passage, is_organelle: IsOrganelle) -> list[Passage]:
    """The genomes of text without “>” lines, or none if it is one genome without a label."""
    if whole.named:
        return []
    rows = list(islice(_ROW.finditer(whole.body), 3))
    stated = bool(rows and _STATED_LABEL.match(rows[0][0]))
    headed = len(rows) > 1 and bool(_HEADINGS.match(rows[0][0]))
    if rows and _LONE_LABEL.fullmatch(rows[0][0]) and (found := _under_labels(whole, is_organelle)):
        return found
    if not (stated or headed or _may_be_genomes(rows)):
        return []
    rows = list(islice(_ROW.finditer(whole.body), _MOST_ROWS + 1))
    if len(rows) > _MOST_ROWS:
        return []
    if headed and rows_alike([row[0] for row in rows[1:]]):
        rows, stated = rows[1:], False
        whole.tell("the first row was taken as headings")
    lines = [row[0] for row in rows]
    if stated:
        return _labelled(whole, rows)
    if not rows_alike(lines):
        return []
    labels = _guessed_labels(lines, is_organelle)
    if not labels and any(line.rstrip()[-1] in MARKS for line in lines):
        message = "the rows hold much the same genes, and are read as one genome"
        whole.tell(f"{message}; if each is a genome, put a line >name above each", sure=False)
        return []
    found = []
    for number, row in enumerate(rows):
        name, end = (labels[number][1].strip(), labels[number].end()) if labels else (f"row {number + 1}", 0)
        found.append(Passage(name, whole.text, row.start() + end, row[0][end:], findings=whole.findings[:]))
        sure = bool(labels) and (headed or is_organelle(found[-1].words()))
        naming = ", named by its first words" if labels else ""
        found[-1].tell(f"each row was read as a genome{naming}; “>name” lines would settle it", sure=sure)
    return found


def _under_labels(whole: Passage, is_organelle: IsOrganelle) -> list[Passage]:
    """Names on lines of their own, that lack only the “>”."""
    rows = list(islice(_ROW.finditer(whole.body), _MOST_ROWS + 1))
    labels, orders = rows[::2], rows[1::2]
    if len(labels) != len(orders) or not all(_LONE_LABEL.fullmatch(row[0]) for row in labels):
        return []
    stated = all(row[0].rstrip().endswith(":") for row in labels)
    if not (rows_alike([row[0] for row in orders]) or (stated and len(orders) == 1)):
        return []
    found = [
        Passage(label[0].strip(" \t,:"), whole.text, order.start(), order[0])
        for label, order in zip(labels, orders, strict=True)
    ]
    for passage in found:
        sure = stated or is_organelle(passage.words())
        passage.tell(f"“{passage.name}” was read as the genome's name", sure=sure)
    return found


def _may_be_genomes(rows: list[re.Match[str]]) -> bool:
    """A look at the first rows, which spares most large files a look at all of them."""
    if len(rows) < 2:
        return False
    start = set(_NAME.findall(rows[1][0][:SAMPLE].lower()))
    return len(start.intersection(_NAME.findall(rows[0][0][:SAMPLE].lower()))) > 2


def _labelled(whole: Passage, rows: list[re.Match[str]]) -> list[Passage]:
    """A row without a label goes on from the one above."""
    labels = [(row, label) for row in rows if (label := _STATED_LABEL.match(row[0]))]
    ends = [*(row.start() for row, _ in labels[1:]), len(whole.body)]
    found = [
        Passage(label[1], whole.text, start := row.start() + label.end(), whole.body[start:end])
        for (row, label), end in zip(labels, ends, strict=True)
    ]
    for one, other in pairwise(found):
        names = [set(_NAME.findall(passage.body.lower())) for passage in (one, other)]
        if 2 * len(names[0] & names[1]) < min(map(len, names)) or min(map(len, names)) < 2:
            cause = (
                f"“{one.name}” and “{other.name}” share few names, so may not be genomes; "
                "put a line >name above each genome, and | after each chromosome"
            )
            raise other.error(cause, 0)
    for passage in found:
        passage.tell(f"“{passage.name}” was read as the genome's name")
    return found


def _guessed_labels(lines: list[str], is_organelle: IsOrganelle) -> list[re.Match[str]]:
    """The start of a row is a label if it is nowhere among the genes."""
    for pattern in (_FIRST_CELL, _FIRST_WORDS):
        labels = [label for line in lines if (label := pattern.match(line))]
        names = {label[1].strip() for label in labels}
        genes = {name for label in labels for name in _NAME.findall(label.string, label.end())}
        counts = all(name.isdecimal() for name in names) and not any(map(str.isdecimal, genes))
        if len(labels) < len(lines) or names & genes or (len(names) == 1 and not counts):
            continue
        if not any(len(name) > 3 and is_organelle_gene(name, is_organelle) for name in names):
            return labels
    return []
