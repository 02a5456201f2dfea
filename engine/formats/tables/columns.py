"""Chooses the columns that describe one gene. A heading proposes, and the cells below it must agree."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from engine.errors import InputError
from engine.findings import Finding, Topic, doubt, note
from engine.formats.cells import is_position, position
from engine.formats.tables.headings import Header, Row
from engine.formats.tables.values import BLANK, feature_type, is_codon, is_place, is_reverse
from engine.locus import COLUMN_ROLES, TableLayout
from engine.names import abridged

_SAMPLE = 500
_FURTHER = {"biotype": "as a further type", "tag": "for matching", "protein": "for matching"}


@dataclass
class Table:
    header: Header
    body: Sequence[Row]
    settled: dict[str, int | None]
    """What the user has said."""
    roles: dict[str, int] = field(default_factory=dict)
    """Besides COLUMN_ROLES there are the identifiers "tag" and "protein", and "biotype", a second type."""
    spare_names: list[int] = field(default_factory=list)
    """Columns that name a gene whose own cell is empty."""

    def free(self, role: str = "") -> list[int]:
        """The unused columns, or those of them whose heading suggests this role."""
        if role in self.settled:
            return []
        columns = self.header.candidates(role) if role else range(len(self.header.titles))
        return [column for column in columns if column not in self.roles.values()]

    def sample(self, column: int) -> list[str]:
        """Filled cells from all over the column."""
        rows = self.body[:: len(self.body) // _SAMPLE + 1]
        return [cells[column] for _, cells in rows if cells[column]]

    def mostly(self, column: int, test: Callable[[str], object], share: float = 0.5) -> bool:
        cells = self.sample(column)
        return bool(cells) and sum(bool(test(cell)) for cell in cells) >= share * len(cells)

    def layout(self) -> TableLayout:
        titles = self.header.titles
        return TableLayout(titles, tuple((r, titles[self.roles[r]]) for r in COLUMN_ROLES if r in self.roles))

    def told(self) -> Finding:
        shown = self.header.shown
        taken = ", ".join(f"{shown(self.roles[r])} as the {r}" for r in COLUMN_ROLES if r in self.roles)
        taken += "".join(f", {shown(self.roles[r])} {use}" for r, use in _FURTHER.items() if r in self.roles)
        message = f"the table was read with {taken}"
        if any(cells[self.roles["gene"]].lower() in BLANK for _, cells in self.body) and self.spare_names:
            message += f"; a gene without a name goes by {' or '.join(map(shown, self.spare_names))}"
        if unused := [c for c in self.free() if c not in self.spare_names and self.sample(c)]:
            message += f"; not used: {abridged(map(shown, unused), 12)}"
        return note(Topic.COLUMNS, message)


def describe_genes(table: Table) -> None:
    """Settles every role but the chromosome and the genome."""
    roles = table.roles
    roles.update({role: column for role, column in table.settled.items() if column is not None})

    def take(role: str, *choices: list[int]) -> None:
        if role not in table.settled and (column := next((c[0] for c in choices if c), None)) is not None:
            roles[role] = column

    # Where no column fits its heading the likeliest is taken still, so that the error names a cell.
    starts = table.free("start")
    take("start", [c for c in starts if table.mostly(c, is_place)], starts)
    ends = [c for c in table.free("end") if table.sample(c) and not table.mostly(c, is_codon)]
    if "start" in roles and table.mostly(roles["start"], is_position):
        # A heading such as Position may span two columns.
        spanned = [c for c in table.free() if c == roles["start"] + 1 and _ends_genes(table, c)]
        take("end", [c for c in ends if table.mostly(c, is_position)], ends, spanned)
    strands = table.free("strand")
    take("strand", [c for c in strands if table.mostly(c, _is_strand)], strands)
    names = table.free("gene")
    named = [c for c in names if table.sample(c) and not _holds_types(table, c)]
    take("gene", named, names)
    take("product", table.free("product"), [c for c in table.free("gene") if _describes(table, c)])
    typed = [c for c in table.free("type") if any(map(feature_type, table.sample(c)))]
    take("type", typed, [c for c in table.free() if _holds_types(table, c, 0.5)])
    if "type" not in table.settled:
        take("biotype", [c for c in table.free() if _holds_types(table, c) and not _of_transcripts(table, c)])
    take("topology", table.free("topology"))
    spare = [c for c in table.header.candidates("gene") if c not in roles.values()]
    for role in ("tag", "protein"):
        take(role, [c for c in table.free(role) if table.sample(c)])
    spare = [c for c in spare if table.sample(c) and not _holds_types(table, c)]
    table.spare_names = sorted(spare, key=lambda column: column != roles.get("tag"))


def lacking(table: Table) -> InputError | None:
    """Why the table cannot be read with these columns, if it cannot."""
    for role in ("gene", "start", "strand"):
        if role not in table.roles and not (role == "strand" and _needs_no_strand(table)):
            advice = f"--columns {role}=HEADING" + (", or strand=none" if role == "strand" else "")
            cause = f"the table has no “{role}” column among: {table.header.listed()}; name it with {advice}"
            return InputError(cause, line=table.header.line)
    return None


def marks_complements(table: Table) -> bool:
    """Whether the places give the strand, as complement(1..68) does."""
    column = table.roles["start"]
    return any(cells[column][:1] in ("c", "C") and is_place(cells[column]) for _, cells in table.body)


def doubts(table: Table) -> Iterator[Finding]:
    header, roles, shown = table.header, table.roles, table.header.shown
    start = roles["start"]
    twins = [c for c in table.free("start") if header.spellings[c][-1:] == header.spellings[start][-1:]]
    if twins := [column for column in twins if table.mostly(column, is_place)]:
        message = f"{shown(start)} was read as the start, but {shown(twins[0])} may be another genome's"
        yield doubt(Topic.COLUMNS, f"{message}; choose with --columns start=…,end=…,strand=…")
    if "type" in roles:
        types = dict.fromkeys(cells[roles["type"]] for _, cells in table.body)
        if unknown := [word for word in types if word.lower() not in BLANK and not feature_type(word)]:
            message = f"{shown(roles['type'])} has unknown types, whose rows were read as genes"
            yield doubt(Topic.COLUMNS, f"{message}: {abridged(unknown)}")
    for column in table.free() if "type" not in table.settled else ():
        if _overrules_the_type(table, column):
            message = f"{shown(column)} was not used, but may mark pseudogenes or rows that are no genes"
            yield doubt(Topic.COLUMNS, f"{message}; if so, use --columns type={column + 1}")


def _is_strand(cell: str) -> bool:
    return is_reverse(cell) is not None


def _of_transcripts(table: Table, column: int) -> bool:
    """A gene's transcripts have types of their own."""
    return "transcript" in "".join(table.header.spellings[column])


def _holds_types(table: Table, column: int, share: float = 0.8) -> bool:
    # Genes may be called orf1 and gene2.
    return table.mostly(column, lambda cell: not re.search(r"\d$|^\d+S", cell) and feature_type(cell), share)


def _describes(table: Table, column: int) -> bool:
    """NCBI gives the product as Name, beside Symbol."""
    gene = table.roles.get("gene")
    return gene is not None and (table.header.spellings[gene], table.header.spellings[column]) == (
        ("symbol",),
        ("name",),
    )


def _ends_genes(table: Table, column: int) -> bool:
    return (
        bool(table.header.rows) and not table.header.spellings[column] and table.mostly(column, is_position)
    )


def _overrules_the_type(table: Table, column: int) -> bool:
    heading = "".join(table.header.spellings[column])
    if _of_transcripts(table, column) or re.search("note|comment|product|descr|name", heading):
        return False
    values = {cells[column] for _, cells in table.body}
    if column in table.free("type"):
        return len(values) > 1
    marks = ("true", "yes", "y", "1") if "pseudo" in heading else ()
    return len(values) <= 50 and any(v.lower() in marks or feature_type(v) == "pseudogene" for v in values)


def _needs_no_strand(table: Table) -> bool:
    """Whether nothing suggests a strand that is there but would be missed."""
    if "strand" in table.settled or marks_complements(table):
        return True
    others = [column for column in table.free() if table.sample(column)]
    sequences = table.free("chromosome")
    # A paper's table may show the strand by bold or underlined names, which are lost here.
    if others and not sequences and "chromosome" not in table.settled:
        return False
    if any(table.mostly(column, _is_strand, 1) for column in others if column not in sequences):
        return False
    start, end = table.roles["start"], table.roles.get("end", table.roles["start"])
    spans = ((cells[start], cells[end]) for _, cells in table.body)
    return not any(is_position(a) and is_position(b) and position(a) > position(b) for a, b in spans)
