"""One locus for each gene, from whichever features carry it. Every other feature is listed with a reason."""

import re
from collections import Counter, defaultdict
from dataclasses import replace

from engine.annotated import Compartment
from engine.annotation.naming import PRODUCT_KINDS, UNINFORMATIVE, gene_resembled, is_control_region, name_of
from engine.annotation.placement import extent, overlap, pieces
from engine.annotation.vocabulary import amino_acid
from engine.errors import Progress
from engine.formats.records import Feature, Record, Span
from engine.genome import usable_name
from engine.locus import BLOCK, GENE_KINDS, MARKER, Kind, Locus

# The first exon of plastid rps12 has 114 bases and the rest about 260. Files annotate them together or apart.
_RPS12_FIRST_EXON, _RPS12_WHOLE = range(60, 160), range(340, 500)


class LocusFinder:
    def __init__(self, record: Record, compartment: Compartment, progress: Progress) -> None:
        self._record, self._compartment, self._progress = record, compartment, progress
        self._loci: list[Locus] = []
        self._by_key: defaultdict[object, list[int]] = defaultdict(list)
        self.turned: list[str] = []
        """tRNAs that were filed on the wrong strand."""

    def find(self) -> list[Locus]:
        record = self._record
        placed = [feature for feature in record.features if feature.parts]
        genes = [feature for feature in placed if feature.type in ("gene", "pseudogene")]
        products = self._completed([feature for feature in placed if feature.type in PRODUCT_KINDS], genes)
        # Of a gene's isoforms, the longest stands for it.
        products.sort(key=lambda feature: sum(part.start - part.end for part in feature.parts))
        for done, feature in enumerate([*products, *genes]):
            if done % 512 == 0:
                self._progress("Naming genes", done / (len(products) + len(genes)))
            self._add(feature)
        for feature in placed:
            if feature.type in (MARKER, BLOCK):
                self._add_as_given(feature)
            elif is_control_region(feature) or self._is_lone_exon(feature):
                self._add(feature)
            elif feature.type not in PRODUCT_KINDS and feature.type not in ("gene", "pseudogene"):
                self._leave_out(
                    feature, "a fragment of a gene" if feature.type == "fragment" else "not a gene"
                )
        return self._loci if record.from_table else _without_copy_counters(self._loci)

    def _completed(self, products: list[Feature], genes: list[Feature]) -> list[Feature]:
        """Products take what they lack from their gene, and shed the name of a gene they only lie in."""
        gene_at: dict[object, Feature] = {}
        for each in genes:
            gene_at[self._extent(each.parts)] = gene_at[each.locus_tag or None] = each
        gene_at.pop(None, None)
        described = {feature.gene for feature in products if not UNINFORMATIVE.match(feature.product)}
        completed = []
        for feature in products:
            gene = gene_at.get(feature.locus_tag) or gene_at.get(self._extent(feature.parts))
            if gene and (not feature.locus_tag or gene.locus_tag in ("", feature.locus_tag)):
                feature = replace(
                    feature, gene=feature.gene or gene.gene, pseudo=feature.pseudo or gene.pseudo
                )
            borrowed = feature.gene in described and _is_unknown_frame(feature)
            if (
                self._compartment is not Compartment.OTHER
                and feature.type == "CDS"
                and (borrowed or amino_acid(feature.gene))
            ):
                feature = replace(feature, gene="")
            completed.append(feature)
        return completed

    def _is_lone_exon(self, feature: Feature) -> bool:
        return (
            self._compartment is Compartment.PLASTID
            and feature.type == "exon"
            and feature.gene.startswith("rps12")
        )

    def _add_as_given(self, feature: Feature) -> None:
        name = usable_name(feature.gene) or "unnamed"
        kind = Kind.PSEUDOGENE if feature.pseudo else Kind.PROTEIN
        reason = "the block's number" if feature.type == BLOCK else "its name, as given"
        self._loci.append(self._locus(feature, name, kind, feature.parts[0], reason))

    def _add(self, feature: Feature) -> None:
        record = self._record
        name, kind, reason, uncertain, wrong_strand = name_of(feature, record, self._compartment)
        splits = feature.trans_spliced or self._compartment is not Compartment.OTHER
        groups = pieces(
            feature.parts, record.length, record.circular is not False, may_be_trans_spliced=splits
        )
        for rank, parts in enumerate(groups):
            start, end, reverse = self._extent(parts)
            piece = self._piece_name(name, parts, rank, len(groups))
            locus = self._locus(feature, piece, kind, Span(start, end, reverse != wrong_strand), reason)
            keys = (feature.locus_tag or None, feature.gene or None, name, (reverse, start), (reverse, end))
            if same := self._same_gene(locus, feature, keys):
                self._loci.append(locus._replace(kind=Kind.OTHER, reason=f"counted already, as {same.name}"))
                continue
            for key in keys:
                self._by_key[key].append(len(self._loci))
            if piece != name:
                locus = locus._replace(reason=f"{reason}; one piece of a trans-spliced gene")
            if wrong_strand:
                self.turned.append(name)
                locus = locus._replace(reason=f"{reason}, but on the other strand", turned=True)
            if len(parts) > 1:
                exons = [part[:2] for part in parts]
                locus = locus._replace(exons=tuple(exons[::-1] if wrong_strand else exons))
            self._loci.append(locus._replace(protein=self._protein(feature), uncertain=uncertain))

    def _same_gene(self, locus: Locus, feature: Feature, keys: tuple[object, ...]) -> Locus | None:
        """A locus found before that this feature only describes again."""
        own_product = feature.type in PRODUCT_KINDS or self._record.from_table
        for key in filter(None, keys[:3] if own_product or locus.kind is Kind.CONTROL else keys):
            for known in map(self._loci.__getitem__, self._by_key.get(key, ())[-50:]):
                shared = overlap(locus, known, self._record.length)
                tags_differ = (
                    feature.locus_tag and known.identifiers and feature.locus_tag not in known.identifiers
                )
                if shared <= 0 or (tags_differ and own_product and locus[2:5] != known[2:5]):
                    continue
                lengths = locus.end - locus.start, known.end - known.start
                if 2 * shared > (max(lengths) if isinstance(key, tuple) else min(lengths)):
                    return known
        return None

    def _piece_name(self, name: str, parts: list[Span], rank: int, count: int) -> str:
        if name == "rps12" and self._compartment is Compartment.PLASTID:
            bases = sum(part.end - part.start for part in parts)
            whole = count == 1 and bases in _RPS12_WHOLE
            return name if whole else "rps12_5" if bases in _RPS12_FIRST_EXON else "rps12_3"
        return name if count == 1 else f"{name}_{(5, 3)[rank] if count == 2 else rank + 1}"

    def _leave_out(self, feature: Feature, reason: str) -> None:
        name = feature.gene
        if feature.type == "misc_feature":
            name = gene_resembled(feature, self._compartment) or name
        self._loci.append(self._locus(feature, name, Kind.OTHER, self._extent(feature.parts), reason))

    def _locus(self, feature: Feature, name: str, kind: Kind, span: Span, reason: str) -> Locus:
        identifiers = tuple(filter(None, (feature.locus_tag, feature.protein_id)))
        original = feature.gene or feature.locus_tag
        given = self._record.id, feature.type, original, feature.product
        return Locus(name, kind, *span, *given, reason, identifiers, record_length=self._record.length)

    def _extent(self, parts: list[Span]) -> Span:
        return extent(parts, self._record.length, bool(self._record.circular))

    def _protein(self, feature: Feature) -> str:
        if feature.translation or feature.type != "CDS" or not self._record.sequence:
            return feature.translation.rstrip("*")
        from Bio.Data.CodonTable import unambiguous_dna_by_id as codes

        bases = self._record.bases(feature.parts)[feature.frame :]
        table = codes.get(feature.genetic_code, codes[11]).forward_table
        return "".join([table.get(bases[at : at + 3], "X") for at in range(0, len(bases) - 2, 3)]).rstrip("X")


def _is_unknown_frame(feature: Feature) -> bool:
    return bool(
        UNINFORMATIVE.match(feature.product) and (feature.product or "note: orf" in feature.remarks.lower())
    )


def _without_copy_counters(loci: list[Locus]) -> list[Locus]:
    """Prokka numbers the copies of a gene (tnpA_1, tnpA_2), which means nothing in another genome."""
    numbered = {
        index: match[1]
        for index, locus in enumerate(loci)
        if locus.kind in GENE_KINDS and locus.name == locus.original and locus.name not in locus.identifiers
        if (match := re.fullmatch(r"([a-z]{3}\w{0,3})_[1-9]\d?", locus.name))
    }
    copies = Counter(numbered.values())
    for index, stem in numbered.items():
        if copies[stem] > 1 and loci[index].identifiers:
            loci[index] = loci[index]._replace(name=stem, reason="its name, without the copy's number")
    return loci
