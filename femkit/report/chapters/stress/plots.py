"""Plots of a static analysis."""

import math

from matplotlib.figure import Figure

from femkit.report.figures import BLUE, COLOURS, GREY, figure, plain
from femkit.report.tables import measure
from femkit.statics.results import StaticResult


def convergence(static: StaticResult) -> Figure:
    name = static.envelope.case
    case, dofs = static.cases[name], [mesh.dofs / 1000 for mesh in static.meshes]
    shown = dict(list(case.series.items())[:6])
    columns = min(len(shown), 3)
    title = f"Mesh convergence, case {name}" if len(static.cases) > 1 else "Mesh convergence"
    made, axes = figure(title, columns, math.ceil(len(shown) / 3), (4.4, 3.8))
    for each, (quantity, series) in zip(axes, shown.items()):
        last = series.judged_mpa[-1]
        band = last * static.tolerance_percent / 100
        each.axhspan(last - band, last + band, color=BLUE, alpha=0.1, label=f"±{static.tolerance_percent:g} % asked")
        each.errorbar(
            dofs,
            series.judged_mpa,
            [error or 0 for error in series.error_mpa],
            marker="o",
            capsize=4,
            label="computed, with error bar",
        )
        if series.limit_mpa:
            each.axhline(series.limit_mpa, color=GREY, linestyle=":", label="Richardson limit")
        for check in static.hand_checks:
            if (check.case, check.beside) == (name, quantity):
                each.axhline(check.von_mises_mpa, color=COLOURS[1], linestyle="--", label=f"by hand: {check.formula}")
        away = ", away from corners" if quantity == "peak" and case.peak.status == "singular" else ""
        each.set(title=plain(quantity) + away, xlabel="Unknowns, thousands", ylabel=f"{measure(series)} stress, MPa")
        each.set_xlim(left=0)
        each.legend(fontsize=8)
    for each in axes[len(shown) :]:
        each.set_visible(False)
    return made
