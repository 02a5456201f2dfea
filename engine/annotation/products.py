"""Which name a CDS or an RNA goes by, before it is looked up: its gene's, its label, or none."""

import re
from dataclasses import replace

from engine.annotated import Compartment
from engine.annotation.naming import UNINFORMATIVE
from engine.annotation.placement import extent
from engine.annotation.vocabulary import amino_acid, look_up
from engine.formats.records import Feature, Record, Span


def with_known_label(feature: Feature, compartment: Compartment) -> Feature:
    """In an organelle, a label that spells a known gene is as good as a name."""
    label = feature.label
    if feature.gene or not label or compartment is Compartment.OTHER:
        return feature
    if not (look_up(label, compartment) or amino_acid(label, bare=feature.type == "tRNA")):
        return feature
    return replace(feature, gene=label, locus_tag="" if feature.locus_tag == label else feature.locus_tag)


def completed(
    products: list[Feature], genes: list[Feature], record: Record, compartment: Compartment
) -> list[Feature]:
    """Products take what they lack from their gene, and shed the name of a gene they only lie in."""

    def stretch(feature: Feature) -> Span:
        return extent(feature.parts, record.length, bool(record.circular))

    gene_at: dict[object, Feature] = {}
    for each in genes:
        gene_at[stretch(each)] = gene_at[each.locus_tag or None] = each
    gene_at.pop(None, None)
    described = {feature.gene for feature in products if not UNINFORMATIVE.match(feature.product)}
    hosts = {feature.gene for feature in products if feature.type in ("CDS", "rRNA")}
    host_tags = {feature.locus_tag for feature in products if feature.type in ("CDS", "rRNA")}
    found = []
    for feature in products:
        gene = gene_at.get(feature.locus_tag) or gene_at.get(stretch(feature))
        if gene and (not feature.locus_tag or gene.locus_tag in ("", feature.locus_tag)):
            feature = replace(
                feature,
                gene=feature.gene or gene.gene,
                label=feature.label or gene.label,
                pseudo=feature.pseudo or gene.pseudo,
            )
        if feature.type == "CDS" and compartment is not Compartment.OTHER:
            if (feature.gene in described and _is_unknown_frame(feature)) or amino_acid(feature.gene):
                feature = replace(feature, gene="")
        elif _is_misnamed_trna(feature) and (feature.gene in hosts or look_up(feature.gene, compartment)):
            tag = "" if feature.locus_tag in host_tags else feature.locus_tag
            feature = replace(feature, gene="", locus_tag=tag, locus=0, identifiers=())
        found.append(feature)
    return found


def _is_misnamed_trna(feature: Feature) -> bool:
    return bool(
        feature.type == "tRNA"
        and feature.gene
        and not amino_acid(feature.gene)
        and not re.fullmatch(r"[A-Z][12]?", feature.gene)
        and amino_acid(feature.product or feature.label)
    )


def _is_unknown_frame(feature: Feature) -> bool:
    return bool(
        UNINFORMATIVE.match(feature.product) and (feature.product or "note: orf" in feature.remarks.lower())
    )
