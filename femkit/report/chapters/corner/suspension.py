"""What there is to say about the suspension."""

from functools import partial
from typing import Any

from femkit.base.requirement import Criterion
from femkit.corner.suspension.results import MEMBERS, SuspensionResult, Worst
from femkit.report.chapters.corner import overview
from femkit.report.contents import Chapter, Figures, Pictures, Report, Text, plain_values
from femkit.report.places import places_of
from femkit.report.tables import Block, Rows, Table, number, vector, words


class SuspensionChapter(Chapter[SuspensionResult]):
    criteria = (Criterion.LINKS, Criterion.LINK_FATIGUE)
    assumption = (
        "Suspension: rigid bodies on frictionless joints, with no mass of their own. A drive shaft passes on a pure "
        "torque. A link is a straight tube that is pinned at its ends, and a wishbone's two legs meet at its ball "
        "joint. These are closed forms, and so have no error bars: they are as good as the cases and the points."
    )
    headlines = {"brake_torque_nm": 12}

    def text(self) -> Text:
        found = self.result
        blocks: list[Block] = [found.source] if found.source else []
        host = "upright" if found.rod_on == "upright" else f"{found.rod_on} wishbone"
        blocks.append(
            f"It is a left {found.axle} corner with x forward, y to the left and z up, and the rod is on the {host}. "
            f"At rest it has {_angle(found.camber_deg)}° of camber and {_angle(found.toe_deg)}° of toe."
        )
        if found.cases:
            blocks += [
                _cases(found),
                "The force in each link, in N. Tension is positive.",
                _forces(found),
                _links(found),
            ]
        if found.blocks or found.rolling_km:
            blocks.append(_duty(found))
        points = [[words(name), *(f"{each:z.2f}" for each in point)] for name, point in found.points_mm.items()]
        return Text(
            "Suspension", _verdict(found), [*blocks, Table(["Hard point", "x, mm", "y, mm", "z, mm"], points, 0)]
        )

    def tables(self) -> dict[str, Rows]:
        cases = self.result.cases
        forces = [
            {"case": name, "point": point, "acts_on": body} | dict(zip(("x_n", "y_n", "z_n"), force))
            for name, case in cases.items()
            for point, body, force in (
                ("lower_outer", "upright", case.lower_joint_n),
                ("upper_outer", "upright", case.upper_joint_n),
                *((point, "chassis", force) for point, force in case.chassis_n.items()),
            )
        ]
        return {"links": [{"case": name} | plain_values(case) for name, case in cases.items()], "joints": forces}

    def numbers(self) -> dict[str, Any]:
        worst = {
            f"links.{name}.{key}.value": each.value
            for name, link in self.result.links.items()
            for key, each in vars(link).items()
            if isinstance(each, Worst)
        }
        return super().numbers() | worst

    def plots(self) -> Figures:
        from femkit.report.chapters.corner import plots

        yield (
            "suspension_1",
            plots.linkage(self.result, [each for each in places_of(self.margins) if not each.is_on_the_part]),
        )
        if self.result.cases:
            yield "suspension_2", plots.link_forces(self.result)

    def opening(self, report: Report) -> Text | None:
        return overview.text(report, self.result) if overview.placed_parts(report) else None

    def opening_pictures(self, report: Report) -> Pictures:
        from femkit.report.chapters.corner.pictures import assembled

        if parts := overview.placed_parts(report):
            grids = {chapter.result.part: chapter.grids["placed"] for _, chapter in parts}
            yield "opening.png", partial(assembled, self.result, grids, self.inputs["suspension"].get("links", {}))


def _verdict(found: SuspensionResult) -> str:
    sentences = []
    for kind in ("tension", "compression"):
        forces = {name: worst for name, link in found.links.items() if (worst := getattr(link, f"{kind}_n"))}
        if forces:
            name = max(forces, key=lambda name: forces[name].value)
            sentences.append(
                f"Most {kind}: {forces[name].value:.0f} N in the {_named(name)}, case {forces[name].case}."
            )
    return " ".join(sentences) or "No case loads it."


def _named(member: str) -> str:
    return words(member) + ("" if member.endswith("rod") else " leg")


def _whole(value: float | None) -> str:
    return "–" if value is None else f"{round(value):d}"


def _angle(degrees: float) -> str:
    return f"{degrees:z.2f}"


def _cases(found: SuspensionResult) -> Table:
    cases = found.cases.values()
    columns = {
        "Case": list(found.cases),
        "On the tyre, N": [vector(case.force_n, 0) for case in cases],
        "Travel, mm": [f"{case.travel_mm:g}" for case in cases],
        "Rack, mm": [f"{case.rack_mm:g}" for case in cases],
        "Camber, °": [_angle(case.camber_deg) for case in cases],
        "Toe, °": [_angle(case.toe_deg) for case in cases],
        "Brake, N·m": [_whole(case.brake_torque_nm) for case in cases],
        "Shaft, N·m": [_whole(case.shaft_torque_nm) for case in cases],
        "Motion ratio": [f"{case.motion_ratio:.2f}" for case in cases],
    }
    shown = {head: cells for head, cells in columns.items() if set(cells) != {"0"}}
    return Table(list(shown), list(zip(*shown.values())))


def _forces(found: SuspensionResult) -> Table:
    members = [*MEMBERS, *(["damper"] if "rocker_pivot" in found.points_mm else [])]
    rows = [[name, *(_whole(getattr(case, f"{each}_n")) for each in members)] for name, case in found.cases.items()]
    return Table(["Case", *(words(each).capitalize() for each in members)], rows)


def _worst(found: Worst | None, places: int) -> str:
    return "–" if found is None else f"{found.value:.{places}f} ({found.case})"


def _factor(found: Worst | None) -> str:
    return number(found.value if found else None, 3)


def _links(found: SuspensionResult) -> Table:
    links = found.links.values()
    columns = {
        "Link": [words(name) for name in found.links],
        "Length, mm": [_whole(link.length_mm) for link in links],
        "Tension, N": [_worst(link.tension_n, 0) for link in links],
        "Compression, N": [_worst(link.compression_n, 0) for link in links],
        "Bending, N·m": [
            _worst(link.bending_nm, 1) if link.bending_nm and link.bending_nm.value >= 0.05 else "–" for link in links
        ],
        "Yield": [_factor(link.yield_factor) for link in links],
        "Buckling": [_factor(link.buckling_factor) for link in links],
        "Rod ends": [_factor(link.rod_end_factor) for link in links],
        "Life, repeats": [number(1 / link.damage, 2) if link.damage else "–" for link in links],
        "kN/mm": [number(link.stiffness_n_per_mm and link.stiffness_n_per_mm / 1000, 3) for link in links],
    }
    shown = {head: cells for head, cells in columns.items() if set(cells) != {"–"}}
    return Table(list(shown), list(zip(*shown.values())))


def _duty(found: SuspensionResult) -> str:
    cycles = [
        f"{block.cycles:,.0f} cycles {'between' if block.between[1:] else 'of'} {' and '.join(block.between)}"
        for block in found.blocks
    ]
    rolling = [f"{distance:,.6g} km under {case}" for case, distance in found.rolling_km.items()]
    return f"One repeat of the duty is {'; '.join([*cycles, *rolling])}."
