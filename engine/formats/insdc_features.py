"""The lines of a GenBank or EMBL feature table, however an editor has wrapped and indented them."""

import re
from collections.abc import Iterable

from engine.errors import InputError
from engine.formats.qualifiers import GENE_KEYS, Entry

# Keys stand in column 6 and qualifiers in column 22.
_DEEPEST_KEY = 10
_PLAIN_FEATURE = re.compile(r"[\w'-]+ {2,}(?:complement\(|join\(|order\()*+[<>]?\d+\.\.[<>\d.,()a-z]*")
_KEY_OF_WORDS = re.compile(r"(\S+(?: [A-Za-z]\S*){1,3}) +((?:complement\(|join\(|order\(|[<>]?\d).*)")
_QUALIFIER = re.compile(r'/\w+="')
_NAMES = ("gene", "locus_tag")


def entries_in(lines: Iterable[tuple[int, str]]) -> list[Entry]:
    table = _Table()
    for number, line in lines:
        if text := line.strip():
            spaced = line.expandtabs()
            table.take(number, text, len(spaced) - len(spaced.lstrip()))
    table.end_feature()
    return table.entries


class _Table:
    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self._name = ""
        self._value: list[str] = []
        """The lines of the qualifier that is being read, or of the location before any qualifier."""
        self._open_since = 0
        """The line of a quotation mark that is not closed yet."""

    def take(self, number: int, text: str, indent: int) -> None:
        at_a_key = 0 < indent <= _DEEPEST_KEY
        plainly = (at_a_key or not self._open_since) and _PLAIN_FEATURE.fullmatch(text.expandtabs())
        if self._open_since and not plainly and not _QUALIFIER.match(text) and not _is_gene(text, indent):
            self._continue(text)
        elif text[0] == "/" and self.entries:
            self._end_qualifier()
            name, _, value = text[1:].partition("=")
            self._name, value = name.strip().lower() or "note", value.strip()
            self._value = [value]
            self._open_since = number if value[:1] == '"' and not value[1:].endswith('"') else 0
        elif re.match(r"\d+ +[A-Za-z]{10}", text) and indent <= _DEEPEST_KEY:
            raise InputError(
                "DNA begins here, but the line “ORIGIN” or “SQ” before it is missing", line=number
            )
        elif plainly or at_a_key or _is_gene(text, indent):
            self._start_feature(number, text)
        elif not self.entries:
            raise InputError(f"“{text[:40]}” belongs to no feature", line=number)
        elif not indent or (self._name in _NAMES and self._value[-1].endswith('"')):
            self._fault(f"“{text[:40]}” is neither a feature nor a qualifier", number)
        else:
            self._continue(text)

    def end_feature(self) -> None:
        if self._open_since:
            self._fault(f"the quotation mark of /{self._name} is never closed", self._open_since)
        self._end_qualifier()

    def _start_feature(self, number: int, text: str) -> None:
        self.end_feature()
        key, *location = text.split(None, 1)
        if key not in GENE_KEYS and (words := _KEY_OF_WORDS.fullmatch(text)):
            key, *location = words.groups()
        self.entries.append(Entry(number, key))
        self._name, self._value, self._open_since = "", location, 0

    def _continue(self, text: str) -> None:
        self._value.append(text)
        if text.endswith('"'):
            self._open_since = 0

    def _end_qualifier(self) -> None:
        value = " ".join(self._value)
        if self._name:
            unquoted = value[1:].removesuffix('"').replace('""', '"') if value[:1] == '"' else value
            self.entries[-1].add(self._name, unquoted)
        elif self.entries:
            self.entries[-1].location = value

    def _fault(self, cause: str, line: int) -> None:
        self.entries[-1].fault = self.entries[-1].fault or InputError(cause, line=line)


def _is_gene(text: str, indent: int) -> bool:
    """Even with a damaged location, a gene must not pass for more of the feature before it."""
    return indent <= _DEEPEST_KEY and text.partition("   ")[0] in GENE_KEYS and "   " in text
