"""What the writer and the reader of projects share."""

from typing import Any, NamedTuple, TypeVar

from engine.editing.inputs import Inputs
from engine.matching.hits import Aligned

FORMAT = 2
FEATURE_COLUMNS = (
    "name",
    "kind",
    "start",
    "end",
    "reverse",
    "feature",
    "original",
    "product",
    "reason",
    "identifiers",
    "protein",
    "uncertain",
    "region",
    "repeated",
    "folded_rank",
    "exons",
    "turned",
)

_Value = TypeVar("_Value")


class Project(NamedTuple):
    inputs: Inputs
    aligned: Aligned | None = None
    """Saves aligning the proteins again."""


def typed(value: object, kind: type[_Value]) -> _Value:
    if not isinstance(value, kind) or (kind is int and isinstance(value, bool)):
        raise TypeError(f"{str(value)[:40]} stands where a value of type {kind.__name__} belongs")
    return value


def optional(value: object, kind: type[_Value]) -> _Value | None:
    return None if value is None else typed(value, kind)


def real(value: object) -> float:
    return value if isinstance(value, float) else typed(value, int)


def texts(values: Any) -> tuple[str, ...]:
    return tuple(typed(value, str) for value in typed(values, list))
