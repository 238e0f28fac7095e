"""Plots of a result's numbers."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.colors import TwoSlopeNorm
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from femkit.findings import Findings
from femkit.modal.results import ModalResult
from femkit.report import bench_plots, sizing_plots
from femkit.report.figures import BLUE, COLOURS, GREY, RED, figure, plain
from femkit.squeal.results import Locus, Map, SquealResult
from femkit.statics.results import StaticResult
from femkit.thermal.results import ThermalResult


def plots(found: Findings) -> Iterator[tuple[str, Figure]]:
    yield from sizing_plots.plots(found)
    if found.thermal:
        yield "temperature", _history(found.thermal)
    if found.measured:
        yield "measured", bench_plots.comparison(found.measured)
    if found.static:
        yield "convergence", _convergence(found.static)
    if found.modal and found.modal.disc and found.modal.modes:
        yield "modes_diameters", _diameters(found.modal)
    if squeal := found.squeal:
        yield "roots", _roots(squeal)
        yield "roots_friction", _merging(squeal)
        if squeal.sweeps:
            yield "roots_sweeps", _sweeps(squeal.sweeps)
        for count, stability in enumerate(squeal.maps, 1):
            yield f"roots_map_{count}", _map(stability)


def _convergence(static: StaticResult) -> Figure:
    name = static.envelope.case
    case, dofs = static.cases[name], [mesh.dofs / 1000 for mesh in static.meshes]
    shown = dict(list(case.series.items())[:6])
    columns = min(len(shown), 3)
    made, axes = figure(
        "Mesh convergence" + f", case {name}" * (len(static.cases) > 1), columns, -(-len(shown) // 3), (4.4, 3.8)
    )
    for each, (quantity, series) in zip(axes, shown.items()):
        last = series.von_mises_mpa[-1]
        band = last * static.tolerance_percent / 100
        each.axhspan(last - band, last + band, color=BLUE, alpha=0.1, label=f"±{static.tolerance_percent:g} % asked")
        each.errorbar(
            dofs,
            series.von_mises_mpa,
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
        away = ", away from corners" * (quantity == "peak" and case.peak.status == "singular")
        each.set(title=plain(quantity) + away, xlabel="Unknowns, thousands", ylabel="von Mises stress, MPa")
        each.set_xlim(left=0)
        each.legend(fontsize=8)
    for each in axes[len(shown) :]:
        each.set_visible(False)
    return made


def _history(heat: ThermalResult) -> Figure:
    made, (axes,) = figure("Rotor temperature", size=(6.5, 4.2))
    axes.plot(
        heat.history.time_s,
        heat.history.surface_c,
        color=RED,
        linewidth=1.5 if heat.steps < 2000 else 0.6,
        label="hottest point of the rubbed face",
    )
    axes.plot(heat.history.time_s, heat.history.mean_c, color=BLUE, label="mean")
    if heat.settled:
        axes.axhline(heat.settled.surface_c, color=GREY, linestyle=":", label="settled peak")
    if heat.margin_c is not None:
        axes.axhline(heat.peak_surface_c + heat.margin_c, color="black", linestyle="--", label="the lining's limit")
    axes.set(xlabel="Time, s", ylabel="Temperature, °C")
    axes.legend(fontsize=8, loc="lower right")
    return made


def _diameters(modal: ModalResult) -> Figure:
    made, (axes,) = figure("Frequency against nodal diameters", size=(5.6, 5))
    for family, marker in (("out_of_plane", "o"), ("in_plane", "s")):
        for circles in range(4):
            points = [
                (mode.nodal_diameters, mode.frequency_hz / 1000)
                for mode in modal.modes
                if (mode.family, mode.nodal_circles, mode.flag) == (family, circles, None)
            ]
            if points:
                axes.plot(*zip(*points), marker, label=f"{family.replace('_', ' ')}, {circles} nodal circles")
    for modes, style, label in (
        ([mode for mode in modal.modes if mode.flag], {"marker": "x", "color": GREY}, "hat or mixed"),
        (
            modal.compared.modes if modal.compared else (),
            {"marker": "_", "color": RED, "s": 200},
            modal.compared and f"{modal.compared.model} model",
        ),
    ):
        if points := [
            (mode.nodal_diameters, mode.frequency_hz / 1000) for mode in modes if mode.nodal_diameters is not None
        ]:
            axes.scatter(*zip(*points), label=label, **style)
    axes.set(xlabel="Nodal diameters", ylabel="Frequency, kHz", ylim=(0, None))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.legend(fontsize=8, loc="lower right")
    return made


def _unstable_side(axes: Any, vertical: bool) -> None:
    low, high = axes.get_xlim() if vertical else axes.get_ylim()
    high = max(high, -0.15 * low, 1e-3)
    (axes.axvspan if vertical else axes.axhspan)(0, high, color=RED, alpha=0.07, label="unstable")
    (axes.set_xlim if vertical else axes.set_ylim)(low, high)


def _roots(squeal: SquealResult) -> Figure:
    made, (axes,) = figure(f"Root locus, friction 0 to {squeal.friction_locus.values[-1]:.2g}", size=(5.6, 5))
    locus = squeal.friction_locus
    axes.plot(locus.growth_rate_per_s, np.array(locus.frequency_hz) / 1000, color=GREY, linewidth=1)
    axes.plot(
        locus.growth_rate_per_s[0],
        np.array(locus.frequency_hz[0]) / 1000,
        "o",
        color=GREY,
        fillstyle="none",
        label="no friction",
    )
    for unstable, colour, label in ((False, BLUE, "decays"), (True, RED, "grows")):
        if roots := [
            (root.growth_rate_per_s, root.frequency_hz / 1000) for root in squeal.modes if root.unstable == unstable
        ]:
            axes.plot(
                *np.transpose(roots), "o", color=colour, markersize=4, label=f"friction {squeal.friction:g}: {label}"
            )
    _unstable_side(axes, vertical=True)
    axes.set(xlabel="Growth rate, 1/s", ylabel="Frequency, kHz")
    axes.legend(fontsize=8)
    return made


def _merging(squeal: SquealResult) -> Figure:
    """The root that grows first, or else the one that friction moves most, and its nearest neighbour."""
    locus = squeal.friction_locus
    frequency, growth = np.array(locus.frequency_hz), np.array(locus.growth_rate_per_s)
    step = locus.stable.index(False) if False in locus.stable else -1
    first = int((growth[step] - (growth[0] if all(locus.stable) else 0)).argmax())
    # Its partner is the near one that friction pushes the other way.
    apart = np.abs(frequency[step] - frequency[step, first])
    near = [
        k
        for k in np.argsort(apart)[:4]
        if k != first and apart[k] <= max(0.01 * frequency[step, first], np.sort(apart)[1])
    ]
    pair = [first, *sorted(near, key=lambda k: growth[-1, k] - growth[0, k])[:1]]
    made, axes = figure("The two roots nearest to squealing, against friction", 2)
    for each, table, label in zip(axes, (frequency, growth), ("Frequency, Hz", "Growth rate, 1/s")):
        each.plot(locus.values, table[:, pair])
        each.axvline(squeal.friction, color=GREY, linestyle="--", label="this brake")
        if squeal.critical_friction is not None:
            each.axvline(squeal.critical_friction, color=RED, linestyle=":", label="critical")
        each.set(xlabel="Friction coefficient", ylabel=label)
    _unstable_side(axes[1], vertical=False)
    axes[1].legend(fontsize=8)
    return made


def _sweeps(sweeps: tuple[Locus, ...]) -> Figure:
    made, axes = figure(
        "Each root's growth rate as one parameter changes", min(len(sweeps), 3), -(-len(sweeps) // 3), (4.2, 3)
    )
    for each, sweep in zip(axes, sweeps):
        middle = np.abs(np.log(sweep.values)).argmin()
        for growth, frequency in zip(np.transpose(sweep.growth_rate_per_s), sweep.frequency_hz[middle]):
            each.plot(sweep.values, growth, label=f"{frequency:.0f} Hz")
        each.set(xscale="log", xlabel=f"Factor on {sweep.parameter}", ylabel="Growth rate, 1/s")
        each.set_yscale("symlog", linthresh=10)
        each.axhline(0, color=RED, linewidth=1)
    made.legend(*axes[0].get_legend_handles_labels(), loc="outside right center", fontsize=8, title="At factor 1")
    for each in axes[len(sweeps) :]:
        each.set_visible(False)
    return made


def _map(stability: Map) -> Figure:
    made, (axes,) = figure("Stability map: red squeals", size=(5.2, 5))
    damping = 100 * np.array(stability.damping_ratio)
    scale = TwoSlopeNorm(0, damping.min() if damping.min() < 0 else -max(damping.max(), 1e-6), max(damping.max(), 1e-6))
    image = axes.pcolormesh(
        stability.x_factors, stability.y_factors, damping, cmap="RdBu", norm=scale, shading="gouraud"
    )
    if 0 < np.mean(stability.stable) < 1:
        axes.contour(stability.x_factors, stability.y_factors, damping, [0], colors="black")
    axes.plot(1, 1, "*", color="gold", markeredgecolor="black", markersize=14, label="this brake")
    axes.set(xscale="log", yscale="log", xlabel=f"Factor on {stability.x}", ylabel=f"Factor on {stability.y}")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:.4g}")
        axis.set_minor_formatter("{x:.4g}" if np.ptp(np.log10(axis.get_view_interval())) < 1 else "")
    made.colorbar(image, label="Damping ratio of the least damped root, %")
    axes.legend(fontsize=8)
    return made
