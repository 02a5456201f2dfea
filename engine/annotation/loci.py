"""One locus for each gene, from whichever features carry it. Every other feature is listed with a reason."""

import re
from collections import Counter, defaultdict

from engine.annotated import Compartment
from engine.annotation.naming import PRODUCT_KINDS, gene_resembled, is_control_region, name_of
from engine.annotation.placement import extent, overlap, pieces
from engine.annotation.products import completed, with_known_label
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
        self._features: dict[int, Feature] = {}
        """Behind each locus that is counted."""
        self._by_locus: dict[int, int] = {}
        self.turned: list[str] = []
        """tRNAs that were filed on the wrong strand."""

    def find(self) -> list[Locus]:
        record = self._record
        placed = [
            with_known_label(feature, self._compartment) for feature in record.features if feature.parts
        ]
        genes = [feature for feature in placed if feature.type in ("gene", "pseudogene")]
        products = [feature for feature in placed if feature.type in PRODUCT_KINDS]
        products = sorted(completed(products, genes, record, self._compartment), key=_precedence)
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
        tagged = {index for index, each in self._features.items() if each.locus_tag or each.protein_id}
        return self._loci if record.from_table else _without_copy_counters(self._loci, tagged)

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
            # Two trans-spliced forms of a gene may share one piece and not the other.
            whole = len(groups) == 1 and not feature.trans_spliced
            same = self._isoform_of(locus, feature) if whole else None
            if (same := self._same_gene(locus, feature, keys) if same is None else same) is not None:
                self._count_as(same, locus, feature)
                continue
            self._features[len(self._loci)] = feature
            if whole and feature.locus:
                self._by_locus.setdefault(feature.locus, len(self._loci))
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

    def _count_as(self, index: int, locus: Locus, feature: Feature) -> None:
        known = self._loci[index]
        self._loci.append(
            locus._replace(
                kind=Kind.OTHER, reason=f"counted already, as {known.name}", identifiers=_tags(feature)
            )
        )
        if further := [name for name in locus.identifiers if name != known.name]:
            self._loci[index] = known._replace(
                identifiers=tuple(dict.fromkeys((*known.identifiers, *further)))
            )

    def _isoform_of(self, locus: Locus, feature: Feature) -> int | None:
        """The locus that the file gives as the same gene. In an organelle, introns may hold other genes."""
        index = self._by_locus.get(feature.locus)
        if index is None or self._is_guest(locus, feature, index):
            return None
        own_gene = self._compartment is not Compartment.OTHER and feature.type in PRODUCT_KINDS
        return None if own_gene and locus.name != self._loci[index].name else index

    def _is_guest(self, locus: Locus, feature: Feature, index: int) -> bool:
        """A tRNA or an rRNA is never a form of a gene of another kind, whatever name it is filed under."""
        known, types = self._loci[index], {feature.type, self._features[index].type}
        distinct = locus.name != known.name and locus.kind is not known.kind
        return distinct and types <= {"CDS", "tRNA", "rRNA"} and len(types) == 2

    def _same_gene(self, locus: Locus, feature: Feature, keys: tuple[object, ...]) -> int | None:
        """A locus found before that this feature only describes again."""
        own_product = feature.type in PRODUCT_KINDS or self._record.from_table
        for key in filter(None, keys[:3] if own_product or locus.kind is Kind.CONTROL else keys):
            for index in self._by_key.get(key, ())[-50:]:
                known, tags = self._loci[index], _tags(self._features[index])
                shared = overlap(locus, known, self._record.length)
                tags_differ = feature.locus_tag and tags and feature.locus_tag not in tags
                if shared <= 0 or (tags_differ and own_product and locus[2:5] != known[2:5]):
                    continue
                lengths = locus.end - locus.start, known.end - known.start
                enough = 2 * shared > (max(lengths) if isinstance(key, tuple) else min(lengths))
                if enough and not self._is_guest(locus, feature, index):
                    return index
        return None

    def _piece_name(self, name: str, parts: list[Span], rank: int, count: int) -> str:
        if name == "rps12" and self._compartment is Compartment.PLASTID:
            bases = sum(part.end - part.start for part in parts)
            whole = count == 1 and bases in _RPS12_WHOLE
            return name if whole else "rps12_5" if bases in _RPS12_FIRST_EXON else "rps12_3"
        return name if count == 1 else f"{name}_{(5, 3)[rank] if count == 2 else rank + 1}"

    def _leave_out(self, feature: Feature, reason: str) -> None:
        name = feature.gene or feature.label
        if feature.type == "misc_feature":
            name = gene_resembled(feature, self._compartment) or name
        self._loci.append(self._locus(feature, name, Kind.OTHER, self._extent(feature.parts), reason))

    def _locus(self, feature: Feature, name: str, kind: Kind, span: Span, reason: str) -> Locus:
        # A name that is among its gene's identifiers is taken for a mere tag.
        further = (each for each in feature.identifiers if each != name and kind is not Kind.OTHER)
        identifiers = tuple(dict.fromkeys((*_tags(feature), *further)))
        original = feature.gene or feature.locus_tag or feature.label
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


def _tags(feature: Feature) -> tuple[str, ...]:
    return tuple(filter(None, (feature.locus_tag, feature.protein_id)))


def _precedence(feature: Feature) -> tuple[bool, int]:
    """Of a gene's isoforms, the longest that codes stands for it."""
    lesser = bool(feature.locus) and (feature.pseudo or PRODUCT_KINDS[feature.type] is Kind.NCRNA)
    return lesser, sum(part.start - part.end for part in feature.parts)


def _without_copy_counters(loci: list[Locus], tagged: set[int]) -> list[Locus]:
    """Prokka numbers the copies of a gene (tnpA_1, tnpA_2), which means nothing in another genome."""
    numbered = {
        index: match[1]
        for index, locus in enumerate(loci)
        if locus.kind in GENE_KINDS and locus.name == locus.original and locus.name not in locus.identifiers
        if (match := re.fullmatch(r"([a-z]{3}\w{0,3})_[1-9]\d?", locus.name))
    }
    copies = Counter(numbered.values())
    for index, stem in numbered.items():
        if copies[stem] > 1 and index in tagged:
            loci[index] = loci[index]._replace(name=stem, reason="its name, without the copy's number")
    return loci
