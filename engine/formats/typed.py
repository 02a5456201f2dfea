"""One genome's stretch of gene order text, while it is being brought to the plain spelling."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from engine.errors import InputError
from engine.findings import Finding, Topic, doubt, note

IsOrganelle = Callable[[Sequence[str]], bool]
"""Whether these are an organelle's genes. The vocabulary lives in a later layer."""

MARKS = "|)$;@"
START, END = r"(?<![^\s,|;$@)])", r"(?![^\s,|;$@)])"
"""The two ends of a word."""
WORD = re.compile(r"(?:[^\s,|;$@()]++|\([^\s|()]*+\))++")
SAMPLE = 20_000
"""The characters by which a habit of writing is judged."""


@dataclass
class Passage:
    """Changes to `body` keep its length, so that errors and the editor can point into the text as typed."""

    name: str
    text: str
    """All that was typed, other genomes included."""
    start: int
    body: str
    named: bool = False
    separated: bool = False
    """Dashes that might have been signs were read as separators."""
    findings: list[Finding] = field(default_factory=list)

    def words(self) -> list[str]:
        """The first ones."""
        return WORD.findall(self.body, 0, SAMPLE)[: -1 if len(self.body) > SAMPLE else None]

    def rewrite(self, pattern: str, plain: Callable[[re.Match[str]], str]) -> bool:
        """Says whether anything changed."""
        old = self.body
        self.body = re.sub(pattern, lambda found: plain(found).ljust(len(found[0])), old)
        return self.body != old

    def blank(self, pattern: str) -> bool:
        return self.rewrite(pattern, lambda _: "")

    def tell(self, message: str, *, sure: bool = True) -> None:
        self.findings.append((note if sure else doubt)(Topic.TYPING_SLIP, message))

    def error(self, cause: str, offset: int) -> InputError:
        return error_at(self.text, self.start + offset, cause)


def error_at(text: str, place: int, cause: str) -> InputError:
    return InputError(cause, line=text.count("\n", 0, place) + 1, column=place - text.rfind("\n", 0, place))


def is_organelle_gene(name: str, is_organelle: IsOrganelle) -> bool:
    """One name is too few to ask about, so it gets the casting vote beside two that are certain."""
    return is_organelle(("cox1", "cox2", name, name))


def of_raw_words(is_organelle: IsOrganelle) -> IsOrganelle:
    """The same question, of words among which signs may still stand alone."""
    return lambda words: is_organelle([word for word in words if word.strip("-+")])
