"""What chainapp tells the user besides the answer. Code decides by a finding's fields, never by its words."""

from collections.abc import Iterable
from enum import StrEnum, auto
from typing import NamedTuple

ROLES = ("source", "target")


class Level(StrEnum):
    """In the order in which findings are listed."""

    DOUBT = auto()
    """The answer may be wrong, and the user should look."""
    CORRECTED = auto()
    """The answer was changed, on evidence."""
    NOTE = auto()


class Topic(StrEnum):
    """The kinds of finding. Reports and projects store these words, so none may be renamed."""

    # Reading a file.
    ENCODING = auto()
    TRUNCATED = auto()
    SKIPPED_TEXT = auto()
    TYPING_SLIP = auto()
    ARCHIVE = auto()
    SUPPLIED_DNA = auto()
    RECORDS = auto()
    EMPTY_RECORDS = auto()
    COLUMNS = auto()
    NO_STRANDS = auto()
    ASSUMED_TOPOLOGY = auto()
    RENAMED = auto()
    LEFT_OUT = auto()
    ORIGINS_AS_GENES = auto()
    UNCERTAIN_TRNA = auto()
    TRNA_BY_ELIMINATION = auto()
    MISSING_GENES = auto()
    WRONG_STRAND = auto()
    INVERTED_REPEAT = auto()
    SMALL_REGION = auto()
    SAVED_MESSAGE = auto()
    """From a project of format 1, which kept the words alone."""
    # What the DNA shows. WRONG_STRAND is among them too.
    WRONG_NAME = auto()
    WRONG_PLACE = auto()
    SAME_PROTEIN = auto()
    UNANNOTATED = auto()
    IN_A_GAP = auto()
    PSEUDOGENE = auto()
    PIECE = auto()
    NESTED = auto()
    STRAY_HIT = auto()
    OVERLAPPING_ENDS = auto()
    HYPOTHETICAL = auto()
    REPEAT_FRAGMENT = auto()
    REPEAT_SHIFT = auto()
    OTHER_COPY = auto()
    REPEAT_LOST = auto()
    UNCONFIRMED = auto()
    NOT_ALL_EXAMINED = auto()
    # What the user did.
    EDITED = auto()
    CHOSEN_TOPOLOGY = auto()
    CHOICE_NOT_APPLIED = auto()
    # The resolution.
    SET_ASIDE = auto()
    OTHER_RESOLUTION = auto()
    DRAFT = auto()
    UNPLACED = auto()
    RESTRICTED = auto()
    DIRECTED_MARKERS = auto()
    # Comparing.
    NAMES_UNCHECKED = auto()
    SERIAL_NAMES = auto()
    SYNONYMS = auto()
    OTHER_START = auto()
    UNKNOWN_IN_TABLE = auto()
    FEW_IN_COMMON = auto()
    NAMES_DIFFER_BY_CASE = auto()
    TRNAS_ON_ONE_SIDE = auto()
    LONE_INVERSION = auto()
    SAME_RECORD = auto()
    GATHERING = auto()
    ONE_MATCHING = auto()
    UNPROVED = auto()
    SATURATED = auto()
    DIRECTION = auto()
    OTHER_MODEL = auto()


class Change(StrEnum):
    """What a remedy does with its value."""

    SET_TOPOLOGY = auto()
    LEAVE_OUT_KIND = auto()
    USE_KIND = auto()
    USE_MODEL = auto()
    SET_MIN_BLOCK = auto()
    SET_DRAFT = auto()
    TAKE_BACK = auto()
    REINSTATE = auto()


class Remedy(NamedTuple):
    label: str
    change: Change
    value: str = ""


class Finding(NamedTuple):
    """`genes` are named as their own genome names them. `genome` is a role, or None for the pair."""

    kind: Topic
    level: Level
    message: str
    genes: tuple[str, ...] = ()
    remedy: Remedy | None = None
    genome: str | None = None

    @property
    def is_warning(self) -> bool:
        return self.level is not Level.NOTE

    @property
    def is_routine(self) -> bool:
        """Nearly every annotation has these, so they stay out of the user's way."""
        return self.kind is Topic.RENAMED

    def about(self, name: str, role: str | None = None) -> "Finding":
        """A genome's own finding, as it is told among those of others."""
        return self._replace(message=f"{name}: {self.message}", genome=role)


def doubt(kind: Topic, message: str, genes: Iterable[str] = (), remedy: Remedy | None = None) -> Finding:
    return Finding(kind, Level.DOUBT, message, tuple(genes), remedy)


def note(kind: Topic, message: str, genes: Iterable[str] = (), remedy: Remedy | None = None) -> Finding:
    return Finding(kind, Level.NOTE, message, tuple(genes), remedy)


def topology_remedy(*, circular: bool) -> Remedy:
    topology = "circular" if circular else "linear"
    return Remedy(f"Make {topology}", Change.SET_TOPOLOGY, topology)


def doubts_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    levels = list(Level)
    return tuple(sorted(findings, key=lambda finding: (levels.index(finding.level), finding.is_routine)))


def warnings_among(findings: Iterable[Finding]) -> tuple[str, ...]:
    return tuple(finding.message for finding in findings if finding.is_warning)
