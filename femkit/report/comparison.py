"""Two results side by side: what was changed, and what that did to the mass and to each margin."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from femkit.base.requirement import Margin
from femkit.report.contents import Report, in_part
from femkit.report.margins import amount, ranked, reserve, standing, verdict
from femkit.report.page import images
from femkit.report.summary import text
from femkit.report.tables import Block, Table, as_typed, number
from femkit.report.web import rendered

_ABSENT = "–"
_ON_THE_BARS = (
    "A margin's range runs from what was found to what it is at worst, with its error bar counted against it. "
    "A change that is smaller than the two bars together may be the meshes' alone."
)


@dataclass(frozen=True, eq=False)
class Comparison:
    names: tuple[str, str]
    reports: tuple[Report, Report]
    masses: tuple[dict[str, float], dict[str, float]]  # in kg, by the parts' names
    shows_inputs: bool = True

    def summary(self) -> str:
        verdicts = [f"{name}: {verdict(report)[1]}" for name, report in zip(self.names, self.reports)]
        return "\n".join([*verdicts, *text([each for blocks in self._sections().values() for each in blocks])])

    def page(self, folder: Path) -> str:
        """The pictures are taken from `folder`."""
        sides = [(name, report.title, *verdict(report)) for name, report in zip(self.names, self.reports)]
        return rendered("compare.html", sides=sides, sections=self._sections(), drawn=images(folder, ("compared",)))

    def _sections(self) -> dict[str, list[Block]]:
        changed, masses, margins = self._changed_inputs(), self._masses(), self._margins()
        sections: dict[str, list[Block]] = {}
        sections |= {"Changed inputs": [changed if changed.rows else "No input differs."]} if self.shows_inputs else {}
        sections |= {"Mass": [masses]} if masses.rows else {}
        return sections | ({"Margins": [margins, _ON_THE_BARS]} if margins.rows else {})

    def _changed_inputs(self) -> Table:
        one, other = (dict(_inputs(report)) for report in self.reports)
        rows = [[key, one.get(key, _ABSENT), other.get(key, _ABSENT)] for key in one | other]
        return Table(["Input", *self.names], [row for row in rows if row[1] != row[2]], brief=20)

    def _masses(self) -> Table:
        one, other = self.masses
        pairs = {name or "The part": (one.get(name), other.get(name)) for name in one | other}
        if len(pairs) > 1:
            pairs["All parts"] = sum(one.values()), sum(other.values())
        rows = [[name, number(a), number(b), _change(a, b)] for name, (a, b) in pairs.items()]
        return Table(["Mass, kg", *self.names, "Change"], rows)

    def _margins(self) -> Table:
        """The worst of either come first."""
        one, other = ({in_part(part, each.name): each for part, each in own.all_margins()} for own in self.reports)
        both = ranked([pair for report in self.reports for pair in report.all_margins()])
        rows = [
            [name, _found(one.get(name)), _found(other.get(name)), _difference(one.get(name), other.get(name))]
            for name in dict.fromkeys(in_part(part, margin.name) for part, margin in both)
        ]
        return Table(["Margin", *self.names, "Change"], rows)


def _inputs(report: Report) -> Iterator[tuple[str, str]]:
    """With the content of each file that is no study, since a new export keeps its name."""
    for part, each in report.everything().items():
        yield from ((in_part(part, key), value) for key, value in _dotted(each.inputs) if key != "title")
        files = {name: digest for name, digest in each.input_sha256.items() if ".toml" not in name.lower()}
        yield from ((f"The content of {name}", f"SHA-256 {digest[:12]}…") for name, digest in files.items())


def _dotted(keys: Any, place: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(keys, list) and keys and isinstance(keys[0], dict):
        keys = dict(enumerate(keys))
    if not (isinstance(keys, dict) and keys):
        yield place, "given" if keys == {} else as_typed(keys, digits=12)
        return
    for key, value in keys.items():
        yield from _dotted(value, f"{place}.{key}".lstrip("."))


def _found(margin: Margin | None) -> str:
    if margin is None:
        return _ABSENT
    found, at_worst = amount(margin.value, margin.reserve, ""), amount(margin.bound, margin.reserve_low, margin.unit)
    return f"{found}, at worst {at_worst}; reserve {reserve(margin)}, {standing(margin)[1]}"


def _change(one: float | None, other: float | None) -> str:
    return f"{100 * (other / one - 1):+z.1f} %" if one and other is not None else _ABSENT


def _difference(one: Margin | None, other: Margin | None) -> str:
    if one is None or other is None or one.value is None or other.value is None:
        return _ABSENT
    if one.bound is None or other.bound is None:
        return f"{_change(one.value, other.value)}, with no bar"
    is_within = 0 < abs(other.value - one.value) <= abs(one.bound - one.value) + abs(other.bound - other.value)
    return _change(one.value, other.value) + ", within the bars" * is_within
