"""Where the genes stand in an editor's text, however they were spelt, and even if the text is faulty."""

from functools import lru_cache

from engine.annotation.vocabulary import looks_like_an_organelle
from engine.formats.decoding import tidied
from engine.formats.gene_orders import TOKEN, plainly_spelt


def names_in(text: str, before: int | None = None) -> list[str]:
    """The names as the parser has them; with `before`, those that start before that place."""
    plain = _plain(text)
    end = len(plain) if before is None else len(tidied(text[:before]))
    return [name for *_, name, _ in TOKEN.findall(plain, 0, end) if name]


def in_place(text: str) -> str:
    """The plain spelling, with each gene where it was typed. A sign moved to the front shifts it by one."""
    plain = _plain(text)
    return plain if len(plain) == len(text) else text


@lru_cache(maxsize=4)
def _plain(text: str) -> str:
    return plainly_spelt(tidied(text), looks_like_an_organelle)
