"""What a report is made of. The rest of this package lays it out, and knows no analysis."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, TypeVar

from femkit.base.errors import Cost
from femkit.base.requirement import Criterion, Margin, Requirement
from femkit.mesh.grid import Grid
from femkit.model.regions import RegionSummary
from femkit.report.layers import Layer
from femkit.report.outlook import Outlook
from femkit.report.tables import Block, Rows

Found = TypeVar("Found")
Figures = Iterable[tuple[str, Any]]  # Matplotlib's, each with the name of its file
Pictures = Iterable[tuple[str, Callable[[], Any]]]  # each file's name, and what makes the figure to be saved in it


@dataclass(frozen=True)
class Text:
    heading: str
    verdict: str  # the one line that matters most
    blocks: list[Block]


@dataclass(frozen=True, eq=False)
class Chapter(Generic[Found]):
    """How one analysis is shown. A chapter gives its `text`, and whichever of the rest it has."""

    key: str
    results: dict[str, Any]  # of all the study's analyses
    grids: dict[str, Grid]
    inputs: dict[str, Any]
    margins: tuple[Margin, ...] = ()  # of all the study's analyses

    criteria: ClassVar[tuple[Criterion, ...]] = ()  # of the margins that it explains
    assumption: ClassVar[str] = ""  # what it takes for granted, for whoever signs the report
    images: ClassVar[tuple[str, ...]] = ()  # how the names of its figures start, if not with its key
    # Keys of `numbers`, each with a rank. A sweep shows the one of lowest rank against what was varied.
    headlines: ClassVar[dict[str, int]] = {}
    bars: ClassVar[dict[str, str]] = {}  # a headline's key, and that of its error. A lower bound is KEY_low
    weighed: ClassVar[dict[str, str]] = {}  # a safety factor's key, and that of the mass that a sweep plots it against
    risks: ClassVar[dict[str, str]] = {}  # a key that is true if all is well, and the name of what happens if not

    @property
    def result(self) -> Found:
        return self.results[self.key]

    @property
    def outlook(self) -> Outlook:
        return Outlook.of(self.inputs, self.results.get("placement"))

    @property
    def has_converged(self) -> bool:
        return getattr(self.result, "converged", None) is not False

    def text(self) -> Text:
        raise NotImplementedError

    def own_margins(self) -> list[Margin]:
        """Those of a hand calculation all have a requirement, whose key starts with its own."""
        return [
            each
            for each in self.margins
            if each.criterion in self.criteria or (each.key or "").startswith(f"{self.key}.")
        ]

    def picture_of(self, margin: Margin) -> str:
        """How the name starts of the figure that shows a margin which has no one place."""
        return (self.images or (self.key,))[0]

    def tables(self) -> dict[str, Rows]:
        """By the names of their CSV files."""
        return {}

    def numbers(self) -> dict[str, Any]:
        """For a sweep's row, by dotted key."""
        return plain_values(self.result)

    def layers(self) -> list[Layer]:
        """For the views that can be turned."""
        return []

    def portrait(self) -> Layer | None:
        """What stands for the part at the head of the report, if no earlier chapter gives one."""
        return next(iter(self.layers()), None)

    def plots(self) -> Figures:
        return ()

    def pictures(self) -> Pictures:
        """Those that need PyVista. This runs in a child process."""
        return ()

    def opening(self, report: "Report") -> Text | None:
        """What it has to say of the whole study with its parts, at the head of the report."""
        return None

    def opening_pictures(self, report: "Report") -> Pictures:
        return ()


def plain_values(result: Any, place: str = "") -> dict[str, Any]:
    """A result's own numbers and words, with `place` before their keys."""
    values = {key: value.item() if hasattr(value, "item") else value for key, value in vars(result).items()}
    return {place + key: value for key, value in values.items() if isinstance(value, int | float | str)}


@dataclass(frozen=True, eq=False)
class Report:
    title: str
    chapters: list[Chapter]
    warnings: dict[str, Cost]
    requirements: tuple[Requirement, ...]
    margins: tuple[Margin, ...]
    inputs: dict[str, Any]
    input_sha256: dict[str, str]
    versions: dict[str, str]
    parts: dict[str, "Report"]
    regions: dict[str, RegionSummary] = field(default_factory=dict)

    @property
    def outlook(self) -> Outlook:
        return self.chapters[0].outlook if self.chapters else Outlook()

    def everything(self) -> dict[str, "Report"]:
        return with_its_parts(self)

    def all_warnings(self) -> list[str]:
        return [in_part(name, warning) for name, each in self.everything().items() for warning in each.warnings]

    def all_margins(self) -> list[tuple[str, Margin]]:
        return [(name, margin) for name, each in self.everything().items() for margin in each.margins]

    def opening(self) -> Text | None:
        return next(filter(None, (chapter.opening(self) for chapter in self.chapters)), None)

    def portrait(self) -> Layer | None:
        return next(filter(None, (chapter.portrait() for chapter in self.chapters)), None)

    def layers(self) -> list[Layer]:
        return [layer for chapter in self.chapters for layer in chapter.layers()]


def with_its_parts(whole: Any) -> dict[str, Any]:
    """A report or a result under the name "", and its parts under the names of their folders."""
    found = {"": whole}
    for name, part in whole.parts.items():
        found |= {f"{name}/{inner}".rstrip("/"): each for inner, each in with_its_parts(part).items()}
    return found


def in_part(name: str, line: str) -> str:
    return f"{name}: {line}" if name else line
