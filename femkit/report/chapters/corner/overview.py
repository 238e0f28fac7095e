"""The head of a whole corner's report: each part's mass, and what was not checked."""

from collections.abc import Iterator
from typing import Any

from femkit.corner.suspension.results import SuspensionResult, link_of
from femkit.report.contents import Chapter, Report, Text
from femkit.report.tables import Table, number

_NAMES = {"lower": "lower wishbone", "upper": "upper wishbone", "tie_rod": "tie rod"}
_ANALYSES = {"stiffness": "stiffness", "fatigue": "fatigue", "thermal": "heat", "modal": "modes", "squeal": "squeal"}
_NEVER = (
    "the bolts and spacers of the joints, the chassis's brackets, the wheel, and its studs and nuts",
    "the parts' own inertia, impacts beyond the cases, wear and corrosion",
)


def placed_parts(report: Report) -> list[tuple[Report, Chapter]]:
    """Each with the chapter of its placement."""
    return [(part, each) for part in report.everything().values() for each in part.chapters if each.key == "placement"]


def text(report: Report, suspension: SuspensionResult) -> Text:
    parts = {chapter.result.part: chapter for _, chapter in placed_parts(report)}
    masses = {
        _NAMES.get(kind, kind): (each.results.get("static") and each.results["static"].mass_kg)
        for kind, each in parts.items()
    }
    checks = [", ".join(_checks(each.results)) or "nothing" for each in parts.values()]
    tubes = [link.mass_kg for name, link in suspension.links.items() if link.mass_kg and link_of(name) not in parts]
    if tubes:
        masses["links' tubes"] = sum(tubes)
        checks.append("yield, buckling" + (", fatigue" if suspension.blocks else ""))
    rows = [[name.capitalize(), number(mass, 3), own] for (name, mass), own in zip(masses.items(), checks)]
    known = sum(filter(None, masses.values()))
    unchecked = [*_unchecked(report, suspension, parts), *_NEVER]
    blocks = [
        Table(["Part", "Mass, kg", "Checked for"], rows),
        Table(["Not checked"], [[each[0].upper() + each[1:]] for each in unchecked]),
    ]
    return Text("The corner", f"The parts that are listed weigh {known:.2f} kg.", list(blocks))


def _checks(results: dict[str, Any]) -> Iterator[str]:
    cases = results["placement"].cases.values()
    if "static" in results:
        yield f"stress in {len(cases) + len(results['placement'].screened)} cases"
        yield from ["press fit"] if any(case.fit_pressure_mpa for case in cases) else []
        yield from ["bolts"] if any(case.bolts for case in results["static"].cases.values()) else []
    yield from (name for key, name in _ANALYSES.items() if key in results)


def _unchecked(report: Report, suspension: SuspensionResult, parts: dict[str, Chapter]) -> Iterator[str]:
    solved = {kind: each.results for kind, each in parts.items() if "static" in each.results}
    with_tubes = {link_of(name) for name, link in suspension.links.items() if link.stiffness_n_per_mm}
    kinds = ["upright", "hub", "rotor", "caliper", "lower", "upper", "tie_rod", "rod"]
    kinds += ["rocker"] if "rocker_pivot" in suspension.points_mm else []
    if absent := [_NAMES.get(kind, kind) for kind in kinds if kind not in (*solved, *with_tubes)]:
        yield f"the {', the '.join(absent)}"
    if unfatigued := [_NAMES.get(kind, kind) for kind, results in solved.items() if "fatigue" not in results]:
        yield f"the fatigue of the {', the '.join(unfatigued)}"
    if with_tubes:
        has_ends = all(link.rod_end_factor for link in suspension.links.values() if link.stiffness_n_per_mm)
        ends = "the thrust across their rod ends" if has_ends else "rod ends that are not given"
        yield f"the links' inserts and brackets, and {ends}"
    if any(chapter.key == "wheel_bearings" for each in report.everything().values() for chapter in each.chapters):
        yield "the bearings' grease and seals, and how their fits and heat change their preload"
    if "hub" in solved and "inner_shoulder" not in parts["hub"].result.regions:
        yield "the hub's nut and its thread"
    if "caliper" in solved and "reverse_abutment" not in parts["caliper"].result.regions:
        yield "the caliper in reverse"
    yield from ["the rotor's buttons themselves"] if "rotor" in solved else []
