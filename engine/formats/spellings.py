"""Brings an order as it stands in a paper, a spreadsheet or a script to the plain spelling."""

import re

from engine.formats import typed_strands
from engine.formats.typed import END, SAMPLE, START, WORD, IsOrganelle, Passage, is_organelle_gene
from engine.names import abridged

_PLAIN = str.maketrans(dict.fromkeys("".join(filter(str.isalnum, map(chr, range(128)))) + "_-+.~ \t\n,|)$;@"))
_LOOSE_ENDS = {mark: re.compile(re.escape(mark) + "(?![0-9A-Za-z])") for mark in "-+."}
_ARROW = r"[-=]{0,3}>{1,2}|[→⇒⟶⟹➔➜➝➞➡⇨►▶»\uf0e0\uf0ae]\ufe0f?"
_QUOTES = "\"'“”‘„"
# Hyphens and plus signs that belong to a name.
_PIECE = re.compile(
    r"(?i)(?:(?:mt|hla)-)?(?:[ad]\+t(?:-rich)?(?:-region)?|at-rich(?:-region)?|d-loop|control-region"
    r"|(?:[\d.]+s|[ls]|[ls]su)-r[rd]na|(?:nd|nad)4-l(?![^-+/])|cyt-b|o[hl]-(?-i:[a-z])(?![^-+/])"
    r"|(?:trna-f?[a-z]{3}\d?|trna-[a-z]\d?|trnf?[a-z]\d?)(?:-[acgtun]{3})?(?![^-+/(])|(?=[^-+/]))"
    r"(?:\([^()]*\)|[^-+/])*"
)
_JOINT = re.compile(r"[-+/](?<=[\w)].)[-+/]*+[\w(]")
_LONGEST_CHAIN = 500_000


def respell(passage: Passage, is_organelle: IsOrganelle) -> None:
    """Reads what can mean one thing only, and says so. Anything else gets a doubt or an error."""
    _drop_count(passage, is_organelle)
    plain = _is_plain(passage.body)
    if not plain:
        _drop_wrapping(passage)
        typed_strands.read_arrows(passage)
        words = WORD.findall(passage.body[:SAMPLE])
        # In a few names among many, as in m.8344A>G, it is part of the name.
        in_names = r"(?!(?<=\S)>)" if 2 * sum(">" in word for word in words) < len(words) else ""
        if passage.blank(rf"(?<![-=]){in_names}(?:{_ARROW})|[•·]|(?<!\S)/(?!\S)"):
            passage.tell("arrows or dots were read as standing between the genes")
    _split_chains(passage, is_organelle)
    if not plain:
        typed_strands.read_brackets(passage, is_organelle)
        typed_strands.read_signs(passage)
    typed_strands.read_letters(passage)
    if passage.separated and re.search(rf"{START}-", passage.body.lstrip()[1:]):
        passage.tell("the marks that join the names were read as standing between genes")
    elif passage.separated:
        message = "the marks that join the names were read as standing between genes, so all are forward"
        passage.tell(f"{message}; write -name for the reverse strand", sure=False)


def _is_plain(body: str) -> bool:
    """Several simple searches are much quicker than one pattern."""
    loose = (mark in body and pattern.search(body) for mark, pattern in _LOOSE_ENDS.items())
    return body.isascii() and not body.translate(_PLAIN) and not any(loose)


def _drop_count(passage: Passage, is_organelle: IsOrganelle) -> None:
    """qMGR starts an order with the number of species that have it, and a list numbers its items."""
    first = re.match(r"\s*+(\d++[.:)]?)(?=[\s,])", passage.body)
    if not first or len(passage.body) > SAMPLE:
        return
    rest = WORD.findall(passage.body, first.end())
    if len(rest) < 3 or any(word.strip("-+.").isdecimal() for word in rest):
        return
    if first[1][-1] in ".:" or is_organelle(rest):
        passage.body = passage.body.replace(first[1], " " * len(first[1]), 1)
        passage.tell(f"the number {first[1]} at the start was taken as a count or a label, not as a gene")
    elif passage.body[first.end()] in ",\t":
        passage.tell(f"{first[1]} is read as a gene; delete it if it is a count or a label", sure=False)


def _drop_wrapping(passage: Passage) -> None:
    """What surrounds names, or the whole order, and means nothing."""
    passage.rewrite("[、。]", lambda found: "," if found[0] == "、" else ".")
    listed = passage.body.strip()
    if listed[:1] + listed[-1:] in ("[]", "{}") and listed.count(listed[0]) == 1:
        passage.blank(f"[{re.escape(listed[0] + listed[-1])}]")
    # A quoted cell with a space may be one name, so is left to be refused, unless it is a whole order.
    quoted = rf"{START}(=?[{_QUOTES}])([^\s{_QUOTES}]++|(?:[^\s{_QUOTES}]++ ++){{3,}}+[^\s{_QUOTES}]++)"
    passage.rewrite(rf"{quoted}[{_QUOTES}](?![^\s,|;$@).])", lambda found: " " * len(found[1]) + found[2])
    passage.blank(rf"{START}(?:['‘`](?=[-+\w])|=(?=[-+]\w))")
    if re.match(r"\s*+5' ?-", passage.body) and passage.blank(r"- ?3'(?=[\s.|)]*+\Z)"):
        passage.blank(r"(?<!\S)5' ?->?")
    if "," in passage.body[:SAMPLE]:
        passage.blank(r"(?<=\s)(?:and|&)(?= [^\s,]++\s*+\Z)")
    if len(re.findall(rf"\.{END}", passage.body)) == 1:
        passage.blank(r"(?<!\.)\.(?=[\s|)]*+\Z)")


def _split_chains(passage: Passage, is_organelle: IsOrganelle) -> None:
    """cox1-cox2-nad6 is three genes, and trnL-UAA one."""
    if len(passage.body) > _LONGEST_CHAIN or not _JOINT.search(passage.body, 0, SAMPLE):
        return
    words = WORD.findall(passage.body)
    # A line may break after any dash of a chain.
    alone = all(word.endswith("-") for word in words[:-1]) and len(words) <= passage.body.count("\n") + 1
    if len(words) > 1000 and not alone:
        return
    pieces = {word: _PIECE.findall(word) for word in words}
    chains = {word for word in words if _is_a_chain(pieces[word], is_organelle, alone=alone)}
    if not any(len(pieces[word]) > 2 for word in chains):
        if chains:
            joined = abridged((word for word in words if word in chains), 3)
            passage.tell(f"{joined} is read as one gene; put a space between two", sure=False)
        return
    if alone:
        chains = set(words)
    outline = " ".join(_PIECE.sub("x", word) for word in words if word in chains)
    if "x+x" in outline and "x-x" in outline:
        cause = "+ and - join these names, and may be the strand of either neighbour; write a -b c"
        raise passage.error(cause, passage.body.index(next(word for word in words if word in chains)))
    passage.rewrite(WORD.pattern, lambda word: _unchained(word[0]) if word[0] in chains else word[0])
    passage.separated = True


def _is_a_chain(pieces: list[str], is_organelle: IsOrganelle, *, alone: bool) -> bool:
    if len(pieces) < 2:
        return False
    if alone and len(pieces) > 2:
        return True
    known = [piece for piece in pieces[:50] if is_organelle_gene(piece, is_organelle)]
    # A lone letter or number may mark a copy, as in cox1-A.
    telling = sum(len(piece) > 1 and not piece.isdecimal() for piece in known)
    return 3 * len(known) > 2 * len(pieces[:50]) and (telling > 1 or len(pieces) > 3)


def _unchained(word: str) -> str:
    """Of two marks in a row, the second is the next gene's sign."""
    plain = ""
    for piece in _PIECE.finditer(word):
        between = word[len(plain) : piece.start()]
        sign = "-" if between.endswith("-") and (len(between) > 1 or not plain) else ""
        plain += sign.rjust(len(between)) + piece[0]
    return plain
