"""Locations as GenBank, EMBL and DDBJ write them, such as complement(join(1..20,40..>90))."""

import re

from engine.errors import InputError
from engine.formats.records import Span

_POSITION = r"[<>]?(?:\d{1,15}|\(\d{1,15}\.\d{1,15}\)|one-of\([\d,]{1,60}\))[<>]?"
_STRETCH = re.compile(rf"(?P<other>[A-Za-z][\w.|]*:)?(?P<first>{_POSITION})(?:(\.\.|\^|\.)({_POSITION}))?")
_OPERATOR = re.compile(r"(complement|join|order|bond)\(")
_DEEPEST = 8


def parts_of(location: str, circumference: int = 0) -> list[Span]:
    """From 5′ to 3′, without parts in other records. On a circle, 90..10 runs across the origin."""
    text = "".join(location.split())
    try:
        parts, end = _parts(text, 0, circumference, _DEEPEST)
    except InputError as error:
        raise InputError(f"the location “{text[:60]}” {error.cause}") from None
    if end < len(text):
        raise InputError(f"the location “{text[:60]}” cannot be read")
    return parts


def _parts(text: str, at: int, circumference: int, depth: int) -> tuple[list[Span], int]:
    if stretch := _STRETCH.match(text, at):
        return [] if stretch["other"] else _spans(stretch, circumference), stretch.end()
    operator = _OPERATOR.match(text, at)
    if not operator or not depth:
        raise InputError("cannot be read")
    parts, at = _parts(text, operator.end(), circumference, depth - 1)
    while text.startswith(",", at) and not text.startswith(",)", at):
        more, at = _parts(text, at + 1, circumference, depth - 1)
        parts += more
    if not text.startswith((")", ",)"), at):
        raise InputError("cannot be read")
    if operator[1] == "complement":
        parts = [Span(start, end, not reverse) for start, end, reverse in reversed(parts)]
    return parts, text.index(")", at) + 1


def _spans(stretch: re.Match[str], circumference: int) -> list[Span]:
    first = min(map(int, re.findall(r"\d+", stretch["first"])), default=0)
    last = max(map(int, re.findall(r"\d+", stretch[4] or stretch["first"])), default=0)
    if not last:
        raise InputError("cannot be read")
    if stretch[3] == "^":
        return [Span(first, first, False)]
    if first <= last:
        return [Span(max(first - 1, 0), last, False)]
    if first > circumference:
        raise InputError(
            "ends before it starts" + ("" if circumference else ", on a record that is no circle")
        )
    return [Span(first - 1, circumference, False), Span(0, last, False)]
