"""Joins one record's GFF rows into features, and finds the transcript and the gene of each."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from engine.formats.qualifiers import without_key
from engine.formats.records import Span

GENES = frozenset(
    {"gene", "pseudogene", "protein_coding_gene"}
    | {f"{kind}_gene" for kind in ("ncRNA", "tRNA", "rRNA", "snRNA", "snoRNA", "miRNA", "lncRNA", "lincRNA")}
)
_DEEPEST = 5
_MOST_NESTED = 20
# Where a ribosome slips, two parts of one CDS share a base or two.
_MOST_SLIPPAGE = 10


@dataclass(slots=True, eq=False)
class Row:
    type: str
    parts: list[Span]
    attributes: dict[str, str]
    parent_ids: tuple[str, ...]
    phases: dict[Span, int]
    parent: "Row | None" = None

    def __post_init__(self) -> None:
        # GTF has only this to link a transcript and its parts.
        if (transcript := self.attributes.get("transcript_id")) and not self.parent_ids:
            if self.is_transcript:
                self.attributes.setdefault("id", transcript)
            elif self.type not in GENES:
                self.parent_ids = (transcript,)

    @property
    def id(self) -> str:
        return self.attributes.get("id", "")

    @property
    def is_transcript(self) -> bool:
        return self.type.endswith(("RNA", "transcript"))

    @property
    def extent(self) -> Span:
        if len(self.parts) == 1:
            return self.parts[0]
        return Span(min(self.parts).start, max(part.end for part in self.parts), self.parts[0].reverse)

    def lineage(self) -> list["Row"]:
        """Itself and its ancestors up to the gene. What holds several genes, as an operon does, is none."""
        rows = [self]
        while len(rows) < _DEEPEST and rows[-1].type not in GENES and (parent := rows[-1].parent):
            if parent.type == "operon":
                break
            rows.append(parent)
        return rows


def linked(rows: list[Row]) -> list[Row]:
    coding = [row for row in rows if row.type == "CDS"]
    others = _joined_by_id([row for row in rows if row.type != "CDS"])
    by_id = {row.id: row for row in reversed(others) if row.id}
    # Some files give a transcript its gene's ID.
    genes = {row.id: row for row in others if row.type in GENES and row.id}
    holders = by_id | {row.id: row for row in reversed(others) if row.is_transcript and row.id}
    for row in others:
        known = (genes.get(name) if row.is_transcript else holders.get(name) for name in row.parent_ids)
        row.parent = next(filter(None, known), None) or by_id.get("".join(row.parent_ids[:1]))
        if row.parent is row:
            row.parent = None
    coding = [copy for row in coding for copy in _for_each_parent(row, holders)]
    _adopt([*others, *coding])
    others += _give_out_exons(others)
    return [*others, *_coding_sequences(coding)]


def _joined(rows: list[Row]) -> Row:
    if len(rows) == 1:
        return rows[0]
    parts = list(dict.fromkeys(part for row in rows for part in row.parts))
    return replace(rows[0], parts=parts, phases={part: n for row in rows for part, n in row.phases.items()})


def _joined_by_id(rows: list[Row]) -> list[Row]:
    groups: dict[object, list[Row]] = {}
    for row in rows:
        groups.setdefault((row.type, row.id) if row.id else row, []).append(row)
    return [_joined(group) for group in groups.values()]


def _for_each_parent(row: Row, holders: dict[str, Row]) -> Iterator[Row]:
    """A coding part that isoforms share belongs to each. Some files name the protein as a parent too."""
    names = [
        n for n in row.parent_ids if n not in holders or holders[n].type not in ("protein", "polypeptide")
    ]
    for name in [n for n in names if n in holders] or names:
        yield replace(row, parent_ids=(name,), parent=holders.get(name))
    if not names:
        yield row


def _names(row: Row) -> set[str]:
    names = {row.attributes.get(key, "") for key in ("gene_id", "locus_tag", "gene", "gene_name")}
    return {*names, without_key(row.attributes.get("name", ""))} - {""}


def _adopt(rows: list[Row]) -> None:
    """A row with no parent in the file belongs to what holds it, unless their names disagree."""
    orphans = [row for row in rows if not row.parent and (row.type == "CDS" or row.is_transcript)]
    holders = [row for row in rows if row.type in GENES or row.type == "mRNA"] if orphans else []
    holders.sort(key=lambda row: row.extent.start)
    extents = [holder.extent for holder in holders]
    named: dict[str, list[Row]] = {}
    for holder in holders:
        if name := holder.attributes.get("gene_id") or holder.attributes.get("locus_tag"):
            named.setdefault(name, []).append(holder)
    for row in orphans:
        stop = bisect_right(extents, row.extent.start, key=lambda extent: extent.start)
        near = holders[max(stop - _MOST_NESTED, 0) : stop]
        near += named.get(row.attributes.get("gene_id") or row.attributes.get("locus_tag", ""), [])[
            :_MOST_NESTED
        ]
        fitting = [holder for holder in near if _may_hold(holder, row)]
        # Among several transcripts, nothing says which a part belongs to.
        if sum(holder.type == "mRNA" for holder in set(fitting)) > 1:
            fitting = [holder for holder in fitting if holder.type in GENES]
        row.parent = min(
            fitting, key=lambda h: (h.type in GENES, h.extent.end - h.extent.start), default=None
        )


def _may_hold(holder: Row, row: Row) -> bool:
    outer, inner = holder.extent, row.extent
    if outer.reverse != inner.reverse or not outer.start <= inner.start <= inner.end <= outer.end:
        return False
    if holder.type not in GENES and (row.type != "CDS" or row.parent_ids):
        return False
    for key in ("gene_id", "locus_tag"):
        if key in row.attributes and key in holder.attributes:
            return row.attributes[key] == holder.attributes[key]
    if names := _names(row):
        return not names.isdisjoint(_names(holder))
    return row.type in ("CDS", "mRNA", "transcript") and "product" not in row.attributes


def _give_out_exons(rows: list[Row]) -> list[Row]:
    """RNAs take their exons. The result is the transcripts that a GTF gives only by their exons."""
    exons: dict[Row, list[Span]] = {}
    implied: dict[tuple[str, ...], list[Row]] = {}
    for row in rows:
        if row.type == "exon" and row.parent:
            exons.setdefault(row.parent, []).extend(row.parts)
        elif row.type == "exon" and "gene_id" in row.attributes:
            implied.setdefault((row.attributes["gene_id"], *row.parent_ids), []).append(row)
    for parent, parts in exons.items():
        if parent.type in ("tRNA", "rRNA"):
            parent.parts = parts
    return [
        Row("transcript", [_joined(group).extent], dict(group[0].attributes), (), {})
        for group in implied.values()
    ]


def _coding_sequences(rows: list[Row]) -> Iterator[Row]:
    groups: dict[object, list[Row]] = {}
    for row in rows:
        own = row.id or row.attributes.get("locus_tag") or row.attributes.get("gene_id")
        # A gene that has adopted rows with IDs may hold several proteins.
        key = row.parent_ids or (row.parent if row.parent and not row.id else own) or row
        groups.setdefault(key, []).append(row)
    for group in groups.values():
        yield from map(_joined, _isoforms(group))


def _isoforms(rows: list[Row]) -> list[list[Row]]:
    """Parts may each have an ID of their own, so IDs tell isoforms apart only where the parts overlap."""
    parts = sorted({part for row in rows for part in row.parts})
    clash = any(one.end - following.start > _MOST_SLIPPAGE for one, following in pairwise(parts))
    distinct = clash or len(parts) < len(rows)
    groups: dict[object, list[Row]] = {}
    by_protein = all("protein_id" in row.attributes for row in rows)
    for row in rows:
        key = row.attributes["protein_id"] if by_protein else row.id if distinct else ""
        groups.setdefault(key, []).append(row)
    return list(groups.values())
