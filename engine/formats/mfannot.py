"""MFannot's masterfile: the DNA, with a line wherever a gene or one of its parts starts or ends."""

import re
from typing import NamedTuple

from engine.errors import InputError, Progress
from engine.findings import Topic, doubt
from engine.formats.decoding import require_few_enough
from engine.formats.records import Feature, Record, Span, numbered_lines
from engine.names import abridged

_ANY_MARK = re.compile(r"^(;[ \t]*+G-\S++[ \t]++(==>|<==)|;; Masterfile )", re.MULTILINE)
_MARK = re.compile(r";\s*+G-(\S+)\s+(==>|<==)\s+(start|end|point)\b(.*)")
_PROPOSAL = re.compile(r";;\s*+(?:G-)?([a-z]{3}\w*)\s+(?:==>|<==)")
_DNA = re.compile(r"(\d{1,15})?\s*+([A-Za-z!\s*-]*+)")
_EXON = re.compile(r"(.+)-E\d+")
# Introns, and the signals, motifs and variants that curators add.
_NO_GENE = re.compile(r".+-[EIP]\d+|(.+-)?(Sig|Mot|Var|Mob)(-.*)?")
_KEYS = (("trn", "tRNA"), ("rn[sl]|rrn", "rRNA"), ("rnpB|ssrA|ffs|RNA", "ncRNA"))


class _Mark(NamedTuple):
    line: int
    position: int
    reverse: bool
    qualifiers: str


def recognises(head: str) -> bool:
    return bool(_ANY_MARK.search(head))


def count_genes(text: str) -> int:
    starts = text.count("==> start") + text.count("<== start")
    return starts - (text.count("-E") + text.count("-I")) // 2


def read(text: str, progress: Progress) -> list[Record]:
    require_few_enough(count_genes(text))
    contigs: list[_Contig] = []
    for number, line in numbered_lines(text, progress):
        line = line.strip()
        try:
            if line.startswith(">"):
                contigs.append(_Contig(line[1:]))
            elif line and contigs:
                contigs[-1].take(number, line)
            elif line and (line[0] != ";" or _MARK.match(line)):
                raise InputError("the masterfile has no “>name” line before this one")
        except InputError as error:
            raise InputError(error.cause, line=number) from None
    return [contig.record() for contig in contigs]


class _Contig:
    def __init__(self, header: str) -> None:
        self._record = Record((header.split() or ["unnamed"])[0], description=header, annotator="MFannot")
        code = re.search(r"\bgc=(\d\d?)\b", header)
        self._code = int(code[1]) if code else 1
        self._bases: list[str] = []
        self._open: dict[str, _Mark] = {}
        self._unopened: dict[str, _Mark] = {}
        self._closed: list[tuple[str, Span, str]] = []
        self._proposed: list[str] = []
        self._misnumbered = 0

    def take(self, number: int, line: str) -> None:
        if mark := _MARK.match(line):
            self._take_mark(number, *mark.groups())
        elif proposal := _PROPOSAL.match(line):
            self._proposed.append(proposal[1])
        elif re.match(r";\s*G-", line):
            raise InputError("a gene's line needs ==> or <==, and then “start” or “end”")
        elif line[0] != ";":
            dna = _DNA.fullmatch(line)
            if not dna:
                raise InputError(f"“{line[:40]}” is neither DNA nor an annotation, which starts with “;”")
            if dna[1] and int(dna[1]) != self._record.length + 1:
                self._misnumbered = self._misnumbered or number
            # Exclamation marks set off an anticodon.
            self._bases.append("".join(dna[2].replace("!", "").split()))
            self._record.length += len(self._bases[-1])

    def _take_mark(self, number: int, name: str, arrow: str, which: str, rest: str) -> None:
        if which == "point":
            return
        mark = _Mark(number, self._record.length, arrow == "<==", rest.partition(";;")[0])
        if (which == "start") != mark.reverse:
            if name in self._open:
                raise InputError(f"{name} is still open from line {self._open[name].line}")
            self._open[name] = mark
            return
        first = self._open.pop(name, None)
        if first is None:
            # It may run across the origin, and then its other line comes near the end.
            if self._unopened.setdefault(name, mark) is not mark:
                raise _alone(name, mark)
        elif first.reverse != mark.reverse:
            raise InputError(f"the arrows of {name} here and on line {first.line} point different ways")
        else:
            span = Span(first.position, mark.position, mark.reverse)
            self._closed.append((name, span, first.qualifiers + mark.qualifiers))

    def record(self) -> Record:
        record = self._record
        record.sequence = "".join(self._bases).upper().replace("U", "T")
        self._close_across_the_origin()
        exons: dict[str, list[Span]] = {}
        for name, span, _ in self._closed:
            if exon := _EXON.fullmatch(name):
                exons.setdefault(exon[1], []).append(span)
        for name, span, qualifiers in self._closed:
            record.features.append(self._feature(name, span, exons.get(name, []), qualifiers))
        if names := sorted(set(self._proposed) - {feature.gene for feature in record.features}):
            cause = "only in a comment, without exact ends, so it was left out and may look lost"
            record.findings.append(doubt(Topic.LEFT_OUT, f"MFannot gives {abridged(names)} {cause}", names))
        if self._misnumbered:
            cause = f"the number on line {self._misnumbered} does not follow from the DNA before it"
            record.findings.append(doubt(Topic.TRUNCATED, f"{cause}; lines may be missing"))
        return record

    def _close_across_the_origin(self) -> None:
        for name, first in self._open.items():
            last = self._unopened.pop(name, None)
            if not last or last.reverse != first.reverse:
                raise _alone(name, first)
            span = Span(first.position, self._record.length + last.position, first.reverse)
            self._closed.append((name, span, first.qualifiers + last.qualifiers))
            self._record.circular = True
        if self._unopened:
            raise _alone(*next(iter(self._unopened.items())))

    def _feature(self, name: str, span: Span, exons: list[Span], qualifiers: str) -> Feature:
        if _NO_GENE.fullmatch(name):
            return Feature("exon" if _EXON.fullmatch(name) else "misc_feature", [span], gene=name)
        # A gene in an intron is named after it, as in cox1-I2-orf300, and copies are numbered.
        gene = re.sub(r"^.+-I\d+-|_\d+$", "", name)
        length = self._record.length
        unrolled = (
            e if e.start >= span.start else Span(e.start + length, e.end + length, e.reverse) for e in exons
        )
        parts = sorted((exon for exon in unrolled if exon.end <= span.end), reverse=span.reverse)
        return Feature(
            next((key for start, key in _KEYS if re.match(start, gene)), "CDS"),
            parts or [span],
            gene=gene,
            pseudo="/pseudo" in qualifiers,
            genetic_code=self._code,
        )


def _alone(name: str, mark: _Mark) -> InputError:
    cause = f"{name} has only one of its two lines, “start” and “end”; the file may be truncated"
    return InputError(cause, line=mark.line)
