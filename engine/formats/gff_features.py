"""From linked GFF rows to features: names, biotypes, and which of them are one gene."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from engine.formats.gff_links import GENES, Row
from engine.formats.qualifiers import PRODUCT_KEYS
from engine.formats.records import Feature
from engine.locus import Kind

_SMALL_RNAS = (
    "RNase_P_RNA RNase_MRP_RNA SRP_RNA antisense_RNA lnc_RNA lncRNA lincRNA snRNA snoRNA scRNA scaRNA"
)
_GENBANK_KEYS = {
    **dict.fromkeys(GENES, "gene"),
    **dict.fromkeys(_SMALL_RNAS.split(), "ncRNA"),
    "origin_of_replication": "rep_origin",
    "D_loop": "D-loop",
    "pseudogenic_tRNA": "tRNA",
    "pseudogenic_rRNA": "rRNA",
}
_BIOTYPES = (
    (r".*pseudo.*", Kind.PSEUDOGENE),
    (r"protein[_ -]coding.*|mRNA|(IG|TR)_._gene|._(gene_)?(segment|region)", Kind.PROTEIN),
    (r"(Mt_)?tRNA", Kind.TRNA),
    (r"(Mt_)?rRNA", Kind.RRNA),
    (r".*RNA|ribozyme|antisense|sense_.*|processed_transcript|non_?coding", Kind.NCRNA),
)
_ID_KEYS = ("id", "gene_id", "transcript_id", "protein_id")


def features_of(rows: list[Row]) -> list[Feature]:
    features = {row: _feature(row) for row in rows}
    only_transcripts = not any(row.type in GENES or row.type == "CDS" for row in rows)
    for number, members in enumerate(_loci(rows), 1):
        identifiers = tuple(dict.fromkeys(name for row in members for name in _identifiers(row)))
        for row in members:
            features[row].locus, features[row].identifiers = number, identifiers
        carriers = [features[row] for row in members if features[row].type in ("gene", *PRODUCT_KEYS)]
        if not carriers:
            longest = max(members, key=lambda row: row.extent.end - row.extent.start)
            # A transcript that names no gene may be an operon's.
            if only_transcripts or (not longest.parent and _gene_id(longest)):
                features[longest].type = "gene"
        elif len(carriers) == 1 and not carriers[0].kind and not any(row.type == "mRNA" for row in members):
            carriers[0].kind = next(filter(None, (features[row].kind for row in members)), None)
    return list(features.values())


def _gene_id(top: Row) -> str:
    """Of the gene that a row without a parent in the file refers to."""
    return top.attributes.get("gene_id") or (
        top.parent_ids[0] if top.parent_ids and top.is_transcript else ""
    )


def _loci(rows: list[Row]) -> Iterator[list[Row]]:
    """The rows of each gene. One ID in two places, with other genes between them, is two copies."""
    carriers = [row for row in rows if row.type in GENES or row.type == "CDS" or row.is_transcript]
    starts = sorted(row.extent.start for row in carriers)
    families: dict[object, list[Row]] = {}
    for row in carriers:
        families.setdefault(_family(row), []).append(row)
    for key, members in families.items():
        if isinstance(key, Row):
            yield members
            continue
        members.sort(key=lambda row: (row.extent.reverse, row.extent.start, row.type not in GENES))
        locus, reach = [members[0]], members[0].extent.end
        for row in members[1:]:
            start, end, reverse = row.extent
            others_between = bisect_left(starts, reach) < bisect_left(starts, start)
            apart = start >= reach and (others_between or row.type in (*GENES, "tRNA", "rRNA"))
            if apart or reverse != locus[0].extent.reverse:
                yield locus
                locus, reach = [], 0
            locus.append(row)
            reach = max(reach, end)
        yield locus


def _family(row: Row) -> object:
    top = row.lineage()[-1]
    for key in ("gene", "locus_tag"):
        if key in row.attributes and row.attributes[key] != top.attributes.get(key, row.attributes[key]):
            return row
    if name := _gene_id(top):
        return name
    if top.type in GENES or top.parent_ids:
        return top
    return top.attributes.get("locus_tag") or (top.type == "mRNA" and top.attributes.get("gene")) or top


def _identifiers(row: Row) -> Iterator[str]:
    for name in (*(row.attributes.get(key, "") for key in _ID_KEYS), *row.parent_ids):
        if name:
            yield name
            # Ensembl and NCBI put the type before an ID, and their protein files do not.
            yield re.sub(r"^(gene|transcript|rna|cds|CDS)[-:](?=.)", "", name)
    if row.is_transcript and row.parent and "name" in row.attributes and row.type in ("mRNA", "transcript"):
        yield row.attributes["name"]


def _biotype(lineage: list[Row]) -> Kind | None:
    """The gene's own comes first, since a coding gene may have transcripts that are not."""
    keys = ("gene_biotype", "gene_type", "biotype", "transcript_biotype", "transcript_type")
    stated = [row.attributes[key] for key in keys for row in reversed(lineage) if key in row.attributes]
    for word in (*stated[:1], lineage[-1].type.removesuffix("_gene"), lineage[0].type):
        for pattern, kind in _BIOTYPES:
            if re.fullmatch(pattern, word, re.IGNORECASE):
                return kind
    return None


def _feature(row: Row) -> Feature:
    lineage = row.lineage()

    def inherited(key: str) -> str:
        return next((member.attributes[key] for member in lineage if key in member.attributes), "")

    own, top, tag = row.attributes, lineage[-1], inherited("locus_tag")
    # Beside a locus tag, Name repeats the tag, the product or the protein's accession.
    name = "" if tag else top.attributes.get("name") or inherited("name")
    if top.type not in GENES or not name:
        name = inherited("gene_name") or name
    gene = inherited("gene") or re.sub(r" (gene|CDS|[tr]RNA)$", "", name)
    gene_id = "" if gene or tag else inherited("gene_id")
    trans_spliced = "trans-splic" in inherited("exception") or "part" in own
    parts = row.parts
    if not trans_spliced and len({part.reverse for part in parts}) == 1:
        parts = sorted(parts, reverse=parts[0].reverse)
    code = own.get("transl_table", "")
    is_part = row.type not in GENES and row.type != "CDS" and not row.is_transcript
    kind = None if is_part else _biotype(lineage)
    return Feature(
        _GENBANK_KEYS.get(row.type, row.type),
        parts,
        gene=gene,
        product=inherited("product"),
        locus_tag=tag or ("" if gene else gene_id or _gene_id(top) or top.id or "".join(top.parent_ids[:1])),
        protein_id=own.get("protein_id", ""),
        label=gene_id,
        kind=None if kind is Kind.PSEUDOGENE else kind,
        remarks="; ".join(
            f"{key}: {own[key]}" for key in ("anticodon", "codon_recognized", "note", "name") if key in own
        ),
        pseudo=kind is Kind.PSEUDOGENE or any(map(_is_pseudo, lineage)),
        trans_spliced=trans_spliced,
        translation=own.get("translation", ""),
        genetic_code=int(code) if code.isdecimal() and len(code) < 3 else 11,
        frame=row.phases.get(parts[0], 0),
    )


def _is_pseudo(row: Row) -> bool:
    marked = row.attributes.get("pseudo", "").lower() == "true" or "pseudogene" in row.attributes
    return marked or row.type.startswith("pseudo")
