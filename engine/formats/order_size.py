"""Counts gene order text a part at a time, so that too much is refused before it fills the memory."""

import re
from collections.abc import Iterator
from itertools import accumulate

from engine.errors import InputError, Progress
from engine.formats import decoding
from engine.formats.typed import MARKS

_AS_SPACES = str.maketrans(dict.fromkeys(MARKS + ",+>\t\n", " "))
_GAP = re.compile(r"[\s,|;$@)>→]")
_PART = 1 << 20


def require_few_enough_names(text: str, progress: Progress) -> None:
    for start in range(0, len(text) - _PART, _PART):
        if not _GAP.search(text, start, start + _PART):
            cause = "a million characters follow one another without a space; put spaces between genes"
            raise InputError(cause, line=text.count("\n", 0, start) + 1)
    if len(text) < 2 * decoding.MOST_GENES:
        return
    # Gaps are quicker to count than names, and there are never fewer.
    gaps = accumulate(part.translate(_AS_SPACES).count(" ") for part in _parts(text, progress))
    if all(count < decoding.MOST_GENES for count in gaps):
        return
    names = 0
    for part in _parts(text, progress):
        decoding.require_few_enough(names := names + count_names(part))


def count_names(part: str) -> int:
    words = re.sub(r"(?:#|//|\n>).*", "", part).translate(_AS_SPACES).split()
    # One name may have been cut in two.
    return len(words) - words.count("-") - 1


def _parts(text: str, progress: Progress) -> Iterator[str]:
    for start in range(0, len(text), _PART):
        progress("Reading", 0)
        # ASCII is translated many times faster.
        yield text[start : start + _PART].replace("→", " ")
