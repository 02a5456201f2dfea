"""A table gives the strand of every gene, or of none."""

from engine.errors import InputError
from engine.locus import MARKER

UNKNOWN = (".", "?")


class Strands:
    def __init__(self) -> None:
        self._first: tuple[int, str, bool] | None = None

    def feature_type(self, line: int, name: str, *, known: bool) -> str:
        """The type for this row's feature. The error for a mixture points at a row without a strand."""
        self._first = self._first or (line, name, known)
        first_line, first_name, first_known = self._first
        if known != first_known:
            lacking, at, other = (first_name, first_line, line) if known else (name, line, first_line)
            raise InputError(
                f"the strand of {lacking} must be + or -, since line {other} gives one; "
                "give every strand, or none",
                line=at,
            )
        return "gene" if known else MARKER
