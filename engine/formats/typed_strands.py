"""The ways of typing a strand, other than a minus directly before the name."""

import re

from engine.formats.typed import END, START, WORD, IsOrganelle, Passage
from engine.genome import signed
from engine.names import abridged

_PAIRS = (
    *(("h", "l"), ("j", "n"), ("f", "r"), ("+", "-"), ("1", "-1"), ("+1", "-1")),
    *(("plus", "minus"), ("forward", "reverse"), ("fwd", "rev"), ("heavy", "light")),
)
_REVERSE = frozenset(reverse for _, reverse in _PAIRS)
_NAME = r"\w(?:[^\s,|;$@()\[\]]|\([^\s|()]{2,}+\))*?"
_STRAND_WORD = "|".join(re.escape(word) for pair in _PAIRS for word in pair)
_OPENS_WITH_A_STRAND = re.compile(rf"(?i)[\s,]*+[^\s,]++(?:(?<=[-_/:][a-z])|[\s,]++(?:{_STRAND_WORD}){END})")
_LEFT, _RIGHT = "←⟵⇐◄◀<", "→⟶⇒►▶>"
# In tRNA-Leu(L) the letter is the amino acid.
_OWN_LETTER = re.compile(r"(?i)(leu|trnl)\S* l|(his|trnh)\S* h|(asn|trnn)\S* n|trna [hln]")


def read_arrows(passage: Passage) -> None:
    """Arrows that point both ways are strands, if each touches one name."""
    left = re.search(f"[{_LEFT[:-1]}]|{START}<|<-?{END}", passage.body)
    if not left:
        return
    arrows = _LEFT + _RIGHT
    pointing = rf"[{arrows}][^-+{arrows}][^{arrows}]*+|[^-+{arrows}][^{arrows}]*+[{arrows}]"
    if not all(re.fullmatch(pointing, word) for word in WORD.findall(passage.body)):
        cause = "it is not clear which gene this arrow turns; write -name for the reverse strand"
        raise passage.error(cause, left.start())
    passage.rewrite(WORD.pattern, lambda w: signed(w[0].strip(arrows), w[0].strip(_LEFT) != w[0]))
    passage.tell("arrows were read as strands, with ← as the reverse")


def read_brackets(passage: Passage, is_organelle: IsOrganelle) -> None:
    """nad6(-), (-)nad6, (-nad6) and nad6 (L)."""
    if "(" not in passage.body and "[" not in passage.body:
        return
    passage.rewrite(rf"{START}\(([-+]\w[^\s(),]*+)\){END}", lambda found: " " + found[1])
    if re.match(r"\s*+\([-+]\)", passage.body) or re.search(r"(?<!\S)\([-+]\)\w", passage.body):
        passage.rewrite(r"(?<![^\s,])\(([-+])\) ?(?=\w)", lambda found: found[1].rjust(len(found[0])))
    if passage.rewrite(_bracketed("[-+]"), _with_strand):
        passage.tell("the sign after a name was read as its strand")
    lettered = _bracketed("[HLJNFR]|(?i:plus|minus|forward|reverse|fwd|rev|heavy|light)")
    if not (marked := re.findall(lettered, passage.body)):
        return
    names = [word for word in WORD.findall(re.sub(lettered, r"\1", passage.body)) if word != "-"]
    telling = [name for name, letter in marked if not _OWN_LETTER.search(f"{name} {letter}")]
    letters = {letter.lower() for _, letter in marked}
    if not telling or not _are_strands(letters):
        return
    # Su(H) is a name, so outside organelles every gene must have its letter.
    everywhere = len(marked) == len(names) > 1
    if everywhere or (is_organelle(names) and len(telling) == len(marked)):
        passage.rewrite(lettered, _with_strand)
        _tell_of_letters(passage, letters, sure=everywhere or letters <= _REVERSE)
    elif len(telling) > 1 or letters & _REVERSE:
        message = "what stands in brackets is read as part of the name; for a strand, write -name"
        passage.tell(f"{abridged(telling, 3)}: {message}", sure=False)


def _bracketed(strand: str) -> str:
    return rf"{START}({_NAME}) ?[(\[]({strand})(?:[- ]strand)?[)\]]{END}"


def read_signs(passage: Passage) -> None:
    """Signs that stand alone, or after the name."""
    _read_lone_signs(passage)
    after = rf"{START}({_NAME})[:/_]?([-+]){END}"
    if not re.search(rf"[^-+\s,][-+]{END}", passage.body):
        return
    signs = [sign for _, sign in re.findall(after, passage.body)]
    words = WORD.findall(passage.body)
    if any(word[0] in "-+" for word in words) or ("-" not in signs and 2 * len(signs) < len(words)):
        return
    if set(signs) == {"-"} and len(signs) == len(words) - 1 > 1 and words[-1][-1] != "-":
        passage.rewrite(after, lambda found: found[1])
        passage.separated = True
    elif passage.rewrite(after, _with_strand):
        # A word processor breaks a line after the hyphen of a name.
        broken = "+" not in signs and any(re.fullmatch("[ACGTU]{3}|loop|rRNA", word) for word in words)
        passage.tell("the sign after a name was read as its strand", sure=not broken)


def _read_lone_signs(passage: Passage) -> None:
    lone = rf"{START}(?:--?|\+){END}"
    if not re.search(lone, passage.body):
        return
    words = WORD.findall(passage.body)
    shape = "".join(word[0] if word in ("-", "--", "+") else "n" for word in words)
    has_minus = any(word[0] == "-" and word.strip("-") for word in words)
    if re.fullmatch(r"(?:[-+]n)++", shape):
        passage.rewrite(rf"{START}([-+])([ \t,]++)(?=\w)", lambda found: " " * len(found[2]) + found[1])
    elif re.fullmatch(r"n(?:\+n)++", shape):
        passage.blank(lone)
    elif _dashes_part_genes(shape, words, has_minus=has_minus):
        passage.blank(lone)
        passage.separated = True
    elif re.fullmatch(r"(?:n[-+]){2,}+n?", shape) and not has_minus:
        passage.rewrite(rf"{START}({_NAME})[ \t,]++([-+]){END}", _with_strand)
        if shape[-1] == "n":
            message = f"each sign was read as the strand of the gene before it, though {words[-1]} has none"
            passage.tell(f"{message}; write -name to be sure", sure=False)
        else:
            passage.tell("the sign after a name was read as its strand")
    elif found := re.search(rf"(?<![^\s,])-[ \t]++(?!\d++{END})(\w[^\s,|;$@)]*+)", passage.body):
        # UniMoG's own examples have "- 11", so numbers pass.
        message = f"a minus that stands alone was read as the strand of the gene after it, such as {found[1]}"
        passage.tell(f"{message}; write -name to be sure", sure=False)


def _dashes_part_genes(shape: str, words: list[str], *, has_minus: bool) -> bool:
    """A name of two words, or a new line, may leave a gap without its dash."""
    if "+" in shape or "--" in shape or shape[0] == "-" or shape[-1] == "-" or shape.count("-") < 2:
        return False
    gaps = shape.count("n") - 1
    if any(word.isdecimal() for word in words[::2]) and not has_minus:
        return shape.count("-") == gaps
    return 4 * shape.count("-") >= 3 * gaps if has_minus else 2 * shape.count("-") > gaps


def read_letters(passage: Passage) -> None:
    """A strand after every name, as a word of its own or as an ending: cox1 H nad6 L, or cox1_H nad6_L."""
    if not _OPENS_WITH_A_STRAND.match(passage.body) or len(words := passage.words()) < 3:
        return
    names, letters = words[::2], {word.lower() for word in words[1::2]}
    if len(words) > 3 and _are_strands(letters) and not letters & {"+", "-"} and _are_names(names):
        if len(words) == 4 and len(letters) == 2 and len(words[1]) == 1 and "\n" not in passage.body.strip():
            return
        pair = rf"(?i){START}({_NAME})[ \t,]++({'|'.join(map(re.escape, _convention(letters)))}){END}"
        if WORD.search(re.sub(pair, "", passage.body)):
            passage.tell("every other word seems to be a strand, but is read as a gene", sure=False)
            return
    else:
        endings = {word[-1].lower() if re.fullmatch(r"\w.*[-_/:][A-Z]", word) else "" for word in words[:50]}
        if not (_are_strands(letters := endings) and _are_names([word[:-2] for word in words])):
            return
        pair = rf"(?i){START}({_NAME})[-_/:]({'|'.join(_convention(letters))}){END}"
        if WORD.search(re.sub(pair, "", passage.body)):
            return
    passage.rewrite(pair, _with_strand)
    _tell_of_letters(passage, letters, sure=True)


def _are_names(words: list[str]) -> bool:
    """As opposed to numbers, one family's members or single letters, among which H is one more gene."""
    wordy = sum(len(word) > 1 and not word.lstrip("-+").isdecimal() for word in words)
    return 3 * wordy > len(words) and 2 * len(set(words)) > len(words) and all(w[:1] != "-" for w in words)


def _are_strands(letters: set[str]) -> bool:
    return bool(_convention(letters))


def _convention(letters: set[str]) -> set[str]:
    """Both words of the convention to which these belong."""
    return next((set(pair) for pair in _PAIRS if letters <= set(pair)), set())


def _with_strand(found: re.Match[str]) -> str:
    return signed(found[1], found[2].lower() in _REVERSE)


def _tell_of_letters(passage: Passage, letters: set[str], *, sure: bool) -> None:
    forward, reverse = next(pair for pair in _PAIRS if letters <= set(pair))
    message = f"{reverse.upper()} after a name was read as the reverse strand"
    passage.tell(f"{message}, and {forward.upper()} or nothing as the forward", sure=sure)
