"""Files that people bring, and that hold no genome: what each is, and what to open instead."""

import re

_INSTEAD = "open the two genomes' annotations, as GenBank or GFF3"
_CELL, _NUMBER, _GAP = r"[^\s,;]++", r"[-\d.eE+]++", r"[ \t,;]++"
_FIRST_ROW = r"\A(?:[ \t]*+(?:#.*+)?\n)*+[ \t]*+"


def _row(*cells: str) -> str:
    return _FIRST_ROW + _GAP.join(cells)


_KINDS = (
    (
        _row(_CELL, *[r"\d++"] * 3, "[-+*]", _CELL, *[r"\d++"] * 6),
        f"a PAF file of alignments, which names no genes; {_INSTEAD}, or blocks from ntSynt or SibeliaZ",
    ),
    (
        _row(_CELL, *[r"(?:\d++|-)"] * 2, *[_CELL] * 3, *[r"(?:\d++|-)"] * 2, _CELL, _CELL)
        + rf"{_GAP}(?:(?:SYN|INV|TRANS|INVTR|DUP|INVDP)(?:AL)?|NOTAL|SNP|INS|DEL|CP[GL]|HDR|TDM)\b",
        f"SyRI's list of differences between two genomes, which names no genes; {_INSTEAD}",
    ),
    (
        rf"^[^\s/]++/\d++/\w++/\d++{_GAP}[-+]{_GAP}\d++{_GAP}\d++",
        "Chloë's .sff file; open the GFF3 or GenBank file of the same run",
    ),
    (
        r"^\W*+Seq_id\W++(?:Length\(bp\)\W++Circularity|Start\W++End\W++Length\(bp\)\W++Direction)",
        "MitoZ's summary; open the .gbf file of the same run",
    ),
    (
        r"\A\s*+[A-Z][\w-]++ ::= ",
        "NCBI's ASN.1 (.asn or .sqn); open the record's GenBank form, which table2asn writes as .gbf",
    ),
    (
        r"\A\s*+(?:# )?(?:T?BLAST[NPX]|PSIBLAST|DIAMOND) v?\d|\A\W*+qseqid\W++sseqid|"
        + _row(_CELL, _CELL, r"\d{1,3}+(?:\.\d++)?", *[r"\d++"] * 7, r"(?:\d[\d.]*+[eE]-\d++|\d++\.\d++|0)")
        + rf"{_GAP}{_NUMBER}(?!\S)(?<!\d{{7}})",
        f"BLAST's or DIAMOND's list of hits, not a genome; {_INSTEAD}, which can be matched by protein",
    ),
    (
        r'\A\s*+"?##fileformat=VCF|^#CHROM\W++POS\W++ID\W++REF',
        f"a VCF file of variants, which names no genes; {_INSTEAD}",
    ),
    (
        r"\A\s*+@(?:HD\s++VN|SQ\s++SN|RG\s++ID|PG\s++ID):|"
        + _row(_CELL, r"\d++", _CELL, r"\d++", r"\d++", r"(?:\*|(?:\d++[MIDNSHP=X])++)", _CELL, r"\d++"),
        "a SAM file of aligned reads; assemble and annotate them first, and open the GenBank or GFF3 file",
    ),
    (
        r"^(?:NUCMER|PROMER)\s*?$|\[S1\]\s++\[E1\]",
        f"MUMmer's list of alignments, which names no genes; {_INSTEAD}",
    ),
    (
        r"\A\s*+(?:##maf|#FormatVersion Mauve|# STOCKHOLM|psLayout)|^a score=|^chain \d++ \S++ \d++ [-+] ",
        f"an alignment, which names no genes; {_INSTEAD}, or Mauve's .backbone",
    ),
    (
        r"\A\s*+H\tVN:Z:|\AS\t\S++\t(?:[ACGTN]{20}|\*\t)",
        "an assembly graph (GFA); annotate the contigs first, and open the GenBank or GFF3 file",
    ),
    (
        r"\A\s*+##agp-version|" + _row(_CELL, *[r"\d++"] * 3, "W", _CELL, r"\d++", r"\d++", "[-+?]"),
        "an AGP file, which places contigs and names no genes; open the assembly's GFF3 file",
    ),
)
_HEAD = 10_000


def described(head: str) -> str:
    """What the text seems to be and what to open instead, or ""."""
    head = head[:_HEAD].replace('"', "")
    return next((words for pattern, words in _KINDS if re.search(pattern, head, re.MULTILINE)), "")
