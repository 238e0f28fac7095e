"""Drawings of the linkage, and plots of its forces, its bearings and its compliance."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from femkit.base.arrays import Array, norm
from femkit.corner.bearings.results import WheelBearingsResult
from femkit.corner.compliance.results import ComplianceResult
from femkit.corner.suspension.linkage import axis_of_the_wheel, wheel_axes
from femkit.corner.suspension.results import MEMBERS, SuspensionResult
from femkit.model.bearings import ROWS
from femkit.report.figures import BLUE, COLOURS, GREY, RED, figure, plain
from femkit.report.place_pictures import number
from femkit.report.places import Place
from femkit.report.tables import words

# Each view's title, its two axes, and whether the first runs to the left.
_VIEWS = (("From the front", 1, 2, False), ("From the left", 0, 2, True), ("From above", 1, 0, False))


def lines_of(found: SuspensionResult) -> dict[str, list[Array]]:
    """What is drawn of each part, as lines through some points."""
    points = {name: np.array(point) for name, point in found.points_mm.items()}
    on_the_upright = ["lower_outer", "upper_outer", "tie_outer", *(["rod_outer"] if found.rod_on == "upright" else [])]
    routes = {f"{arm} wishbone": [[f"{arm}_front", f"{arm}_outer", f"{arm}_rear"]] for arm in ("lower", "upper")}
    routes |= {"tie rod": [list(MEMBERS["tie_rod"])], "rod": [list(MEMBERS["rod"])]}
    routes["upright"] = [["wheel_centre", name] for name in on_the_upright]
    if found.rod_on != "upright":
        routes[f"{found.rod_on} wishbone"].append([f"{found.rod_on}_outer", "rod_outer"])
    if "rocker_pivot" in points:
        routes["rocker"] = [["rod_inner", "rocker_pivot", "damper_rocker", "rod_inner"]]
        routes["damper"] = [["damper_rocker", "damper_chassis"]]
    lines = {part: [np.array([points[name] for name in route]) for route in own] for part, own in routes.items()}
    forward, _, up = wheel_axes(axis_of_the_wheel(*np.radians([found.camber_deg, found.toe_deg])))
    angles, radius = np.linspace(0, 2 * np.pi, 73)[:, None], norm(points["contact_patch"] - points["wheel_centre"])
    return lines | {"tyre": [points["wheel_centre"] + radius * (np.cos(angles) * forward + np.sin(angles) * up)]}


def linkage(found: SuspensionResult, places: Sequence[Place] = ()) -> Figure:
    made, axes = figure("The linkage at rest", 3, size=(3.7, 3.9))
    for view, (title, first, second, is_reversed) in zip(axes, _VIEWS):
        for colour, (part, lines) in zip(COLOURS, lines_of(found).items()):
            style: dict[str, Any] = (
                {"color": GREY, "linewidth": 1}
                if part == "tyre"
                else {"color": colour, "marker": "o", "markersize": 3.5}
            )
            for count, line in enumerate(lines):
                view.plot(
                    line[:, first], line[:, second], label=part if view is axes[0] and not count else None, **style
                )
        if pads := found.pad_centre_mm:
            view.plot(pads[first], pads[second], "s", color=RED, label="pads" if view is axes[0] else None)
        view.set(title=title, xlabel=f"{'xyz'[first]}, mm", ylabel=f"{'xyz'[second]}, mm")
        view.set_aspect("equal", "datalim")
        view.xaxis.set_inverted(is_reversed)
        if view is axes[-1]:  # from above, no leg hides another
            view.apply_aspect()
            number(view, places, np.reshape([place.at for place in places], (-1, 3))[:, [first, second]])
    made.legend(fontsize=8, loc="outside lower center", ncols=9, frameon=False)
    return made


def link_forces(found: SuspensionResult) -> Figure:
    made, (axes,) = figure("Each link's force in every case, and the worst", size=(7, 3.4))
    for row, (member, link) in enumerate(found.links.items()):
        for worst, sign, colour in ((link.tension_n, 1, BLUE), (link.compression_n, -1, RED)):
            if worst:
                bar = axes.barh(row, sign * worst.value / 1000, 0.55, color=colour, alpha=0.35)
                axes.bar_label(bar, [plain(worst.case)], padding=5, fontsize=8)
        forces = [getattr(case, f"{member}_n") / 1000 for case in found.cases.values()]
        axes.plot(forces, [row] * len(forces), "|", color="black", markersize=9)
    axes.set_yticks(range(len(found.links)), map(words, found.links))
    axes.invert_yaxis()
    axes.use_sticky_edges = False
    axes.margins(x=0.2)
    axes.set_xlabel("Compression  ←  force, kN  →  tension")
    return made


def element_loads(found: WheelBearingsResult) -> Figure:
    case = found.cases[str(found.static_case)]
    made, (axes,) = figure(f"The load on each rolling element, case {found.static_case}", size=(5.2, 3))
    for row in ROWS:
        loads = np.array(getattr(case, row).elements_n)
        angles = (np.arange(len(loads)) * 360 / len(loads) + 180) % 360 - 180
        axes.plot(np.sort(angles), loads[np.argsort(angles)], "o-", markersize=4, linewidth=0.8, label=f"{row} bearing")
    axes.set(
        xlabel="Angle from that bearing's most loaded element, degrees",
        ylabel="Load, N",
        ylim=(0, None),
        xticks=range(-180, 181, 60),
    )
    axes.legend(fontsize=8)
    return made


def shares(found: ComplianceResult) -> Figure:
    made, axes = figure("Where the corner gives", 2, size=(5, 1.6 + 0.9 * len(found.cases)))
    for each, angle, way in zip(axes, ("camber", "toe"), ("the top leans outboard", "the front turns inboard")):
        for row, case in enumerate(found.cases.values()):
            gives, height = case.shares | {"whole": case.whole}, 0.8 / (len(case.shares) + 1)
            for count, (name, give) in enumerate(gives.items()):
                value, error = getattr(give, f"{angle}_deg_per_g"), getattr(give, f"{angle}_error_deg_per_g")
                label, colour = (
                    name if each is axes[0] and not row else None,
                    GREY if name == "whole" else COLOURS[count],
                )
                each.barh(
                    row - 0.4 + (count + 0.5) * height, value, 0.9 * height, xerr=error, color=colour, label=label
                )
        each.set_yticks(
            range(len(found.cases)), map(plain, found.cases) if each is axes[0] else [""] * len(found.cases)
        )
        each.invert_yaxis()
        each.set_xlabel(f"{angle.capitalize()}, degrees per g. Positive: {way}", fontsize=9)
    made.legend(fontsize=8, loc="outside lower center", ncols=5, frameon=False)
    return made
