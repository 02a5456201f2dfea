"""What each operation costs, held exactly so that ties are ties."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from engine.errors import IllegalScenarioError, InputError
from engine.steps import NAMED, REARRANGEMENTS, SIX_OPERATIONS, Operation

Number = int | float | str | Decimal | Fraction

OFF = "off"
_SMALLEST, _LARGEST = Fraction(1, 10**9), 10**9
_HUGE_EXPONENT = re.compile(r"[eE][-+]?[\d_]{4}")


def exact_cost(value: Number, what: str) -> Fraction:
    """A float counts as the decimal it prints as, so 0.1 is one tenth."""
    text = str(value)
    out_of_range = InputError(f"the {what} cost must lie between 1e-9 and 1e9, not {text}")
    if _HUGE_EXPONENT.search(text):
        raise out_of_range
    try:
        cost = Fraction(text)
    except (ValueError, ZeroDivisionError):
        raise InputError(f"the {what} cost must be a number such as 1 or 0.5, not {text!r}") from None
    if cost <= 0:
        raise InputError(f"the {what} cost must be greater than 0, not {text}")
    if not _SMALLEST <= cost <= _LARGEST:
        raise out_of_range
    return cost


@dataclass(frozen=True, init=False)
class Costs:
    """A positive cost for each operation. Each model reads its own, and both read those of loss and gain.

    The paper's four rearrangements default to `dcj`. A named event that is "off" is None.
    """

    cut: Fraction
    single_merge: Fraction
    sesquialteral: Fraction
    double: Fraction
    deletion: Fraction
    insertion: Fraction
    inversion: Fraction
    transposition: Fraction | None
    inverted_transposition: Fraction | None
    tdrl: Fraction | None

    def __init__(
        self,
        *,
        dcj: Number = 1,
        deletion: Number = 1,
        insertion: Number = 1,
        cut: Number | None = None,
        single_merge: Number | None = None,
        sesquialteral: Number | None = None,
        double: Number | None = None,
        inversion: Number = 1,
        transposition: Number = 1,
        inverted_transposition: Number = 1,
        tdrl: Number = "1.5",
    ) -> None:
        default = exact_cost(dcj, "DCJ")
        given = (cut, single_merge, sesquialteral, double, deletion, insertion)
        for operation, value in zip(SIX_OPERATIONS, given, strict=True):
            cost = default if value is None else exact_cost(value, operation.replace("_", " "))
            object.__setattr__(self, operation.value, cost)

        if inversion == OFF:
            raise InputError(
                "inversions cannot be switched off, since nothing else can turn a gene in its place"
            )
        for operation, value in zip(
            NAMED, (inversion, transposition, inverted_transposition, tdrl), strict=True
        ):
            price = None if value == OFF else exact_cost(value, operation.replace("_", " "))
            object.__setattr__(self, operation.value, price)

    def of(self, operation: Operation) -> Fraction:
        cost: Fraction | None = getattr(self, operation)
        if cost is None:
            raise IllegalScenarioError(f"it has a {operation.replace('_', ' ')}, though those are off")
        return cost

    def is_on(self, operation: Operation) -> bool:
        return getattr(self, operation) is not None

    def changed(self, **costs: Number) -> "Costs":
        """`dcj` sets all of the paper's rearrangements that are not given too."""
        kept = (operation for operation in Operation if not ("dcj" in costs and operation in REARRANGEMENTS))
        return Costs(**{operation.value: getattr(self, operation) or OFF for operation in kept} | costs)

    @property
    def rearrangements(self) -> tuple[Fraction, ...]:
        return self.cut, self.single_merge, self.sesquialteral, self.double

    @property
    def dcj(self) -> Fraction | None:
        """The cost that the four rearrangements share, or None if they differ."""
        return self.double if len(set(self.rearrangements)) == 1 else None
