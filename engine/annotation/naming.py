"""The kind and the name of one feature, and why."""

import re
from typing import NamedTuple

from engine.annotated import Compartment
from engine.annotation import transfer_rna
from engine.annotation.vocabulary import amino_acid, canonical_name, look_up
from engine.formats.records import Feature, Record
from engine.genome import usable_name
from engine.locus import Kind

PRODUCT_KINDS = {
    "CDS": Kind.PROTEIN,
    "tRNA": Kind.TRNA,
    "rRNA": Kind.RRNA,
    "ncRNA": Kind.NCRNA,
    "tmRNA": Kind.NCRNA,
    "misc_RNA": Kind.NCRNA,
}
_CONTROL_TYPES = {"D-loop": "CR", "rep_origin": "origin", "oriT": "oriT", "oriC": "origin"}
_CONTROL_WORDS = re.compile(r"control region|d-loop|a\+?t[- ](rich|region)", re.IGNORECASE)
_STOCK_LABEL = re.compile(r"(new |misc.)?feature.?\d*|untitled.*|translation \d.*", re.IGNORECASE)
UNINFORMATIVE = re.compile(
    r"(conserved |putative )?(hypothetical|unknown|unnamed|uncharacteri[sz]ed)\b|orf|$", re.IGNORECASE
)


class Naming(NamedTuple):
    name: str
    kind: Kind
    reason: str
    uncertain: bool = False
    wrong_strand: bool = False


def is_control_region(feature: Feature) -> bool:
    described = feature.type == "misc_feature" and _CONTROL_WORDS.search(
        f"{feature.product} {feature.remarks}"
    )
    return feature.type in _CONTROL_TYPES or bool(described)


def gene_resembled(feature: Feature, compartment: Compartment) -> str:
    """GenBank files a gene that it cannot verify as a misc_feature, "similar to" that gene."""
    said = re.search(r"(?i)\bsimilar to ([^;]+)", f"{feature.product}; {feature.remarks}")
    return canonical_name(said[1].strip(), compartment) if said else ""


def name_of(feature: Feature, record: Record, compartment: Compartment) -> Naming:
    if is_control_region(feature):
        name = usable_name(feature.gene) or _CONTROL_TYPES.get(feature.type, "CR")
        return Naming(name, Kind.CONTROL, "a control region or origin")
    kind = PRODUCT_KINDS.get(feature.type)
    if kind in (None, Kind.NCRNA) and feature.kind in (Kind.TRNA, Kind.RRNA):
        kind = feature.kind
    naming = None if compartment is Compartment.OTHER else _canonical(feature, kind, record, compartment)
    naming = naming or _as_given(feature, kind, record)
    return naming._replace(kind=Kind.PSEUDOGENE) if feature.pseudo else naming


def _canonical(
    feature: Feature, kind: Kind | None, record: Record, compartment: Compartment
) -> Naming | None:
    notes = [note.partition(": ")[2] or note for note in feature.remarks.split("; ") if "synonym" not in note]
    labels = [("its name", feature.gene), ("its product", feature.product)]
    labels += [
        ("a note", note) for note in notes if not feature.gene and UNINFORMATIVE.match(feature.product)
    ]
    if kind in (Kind.TRNA, None):
        tagged = [("its tag", feature.locus_tag)] if kind is Kind.TRNA else []
        letters = (
            amino_acid(label, bare=kind is Kind.TRNA or record.from_table) for _, label in labels + tagged
        )
        letter = next(filter(None, letters), None)
        identity = None
        if compartment is Compartment.PLASTID and (letter or kind):
            identity = transfer_rna.in_plastid(letter, feature, record)
        elif letter:
            identity = transfer_rna.in_mitochondrion(letter, feature, record)
        if identity:
            return Naming(identity.name, Kind.TRNA, *identity[1:])
    for source, label in labels:
        entry = look_up(label, compartment)
        if entry and (kind in (entry.kind, None, Kind.NCRNA) or entry.kind is Kind.NCRNA):
            return Naming(entry.name, entry.kind, f"{source}, “{label}”, is a known spelling")
    return None


def _as_given(feature: Feature, kind: Kind | None, record: Record) -> Naming:
    letter = amino_acid(feature.product or feature.gene or feature.label)
    kind = kind or (
        Kind.TRNA if letter and feature.kind is not Kind.PROTEIN else feature.kind or Kind.PROTEIN
    )
    size = (
        re.search(r"\b(5|5\.8|16|18|23|28)S\b", feature.product or feature.label)
        if kind is Kind.RRNA
        else None
    )
    frame = re.search(
        r"(?:^|note: )(orf[-_ ]?\d+[a-z]?)\b", f"{feature.product}; {feature.remarks}", re.IGNORECASE
    )
    # Some editors keep the name in a note. A capital or a digit inside tells a symbol from a word.
    noted = re.search(r"(?:^|; )note: ([A-Za-z][a-z-]{0,8}[A-Z\d][\w-]{0,8})(?:;|$)", feature.remarks)
    bases = sum(part.end - part.start for part in feature.parts)
    choices = (
        (feature.gene, "its name, as given"),
        (f"trn{letter}" if letter and kind is Kind.TRNA else "", "its amino acid"),
        (f"rrn{size[1]}" if size else "", "its product"),
        (
            re.sub(r"[-_ ]", "", frame[1]).lower() if frame and record.organelle else "",
            "the name of its reading frame",
        ),
        (_label(feature), "its label"),
        (feature.locus_tag, "its locus tag, as it has no name"),
        (feature.protein_id, "its protein's accession, as it has no name"),
        ("" if UNINFORMATIVE.match(feature.product) else feature.product, "its product, as it has no name"),
        (noted[1] if noted else "", "its note, as it has no name"),
        (f"unnamed_{record.id}_{bases}bp", "its record and length, as it has no name"),
    )
    name, reason = next((usable_name(label), reason) for label, reason in choices if usable_name(label))
    return Naming(
        re.sub(r"(?i)^orf(?=\d+[a-z]?$).*", lambda orf: orf[0].lower(), name) if record.organelle else name,
        kind,
        reason,
    )


def _label(feature: Feature) -> str:
    """Editors fill an empty label with the product or a stock phrase, and neither is a name."""
    label, tagged = feature.label, feature.locus_tag or feature.protein_id
    if label in (feature.product, feature.locus_tag) or (tagged and " " in label):
        return ""
    return (
        ""
        if _STOCK_LABEL.fullmatch(label) or (UNINFORMATIVE.match(label) and not re.match(r"(?i)orf\S", label))
        else label
    )
