"""Plots of the roots."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import TwoSlopeNorm
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from femkit.base.arrays import Array, Vector, unit
from femkit.mesh.grid import Grid
from femkit.mesh.ordering import QUARTERS
from femkit.report.chapters.squeal import service_plots
from femkit.report.figures import BLUE, GREY, RED, figure
from femkit.squeal.results import SLOWEST, Locus, Map, PadPressure, SquealResult

_PRESSURES = colormaps["YlOrRd"].with_extremes(under="0.75")


def plots(squeal: SquealResult, pressure: Grid | None) -> Iterator[tuple[str, Figure]]:
    if squeal.scatter and squeal.scatter.bands:
        yield "roots_chance", service_plots.chances(squeal.scatter)
    if squeal.cures:
        yield "roots_cures", service_plots.cures(squeal.cures)
    if pressure and squeal.rotor:
        yield (
            "roots_pad_pressure",
            _pressure(squeal.pads, pressure, np.array(squeal.rotor.centre_mm), squeal.rotor.axis),
        )
    yield "roots", _roots(squeal)
    yield "roots_friction", _merging(squeal)
    if squeal.sweeps:
        yield "roots_sweeps", _sweeps(squeal.sweeps)
    for count, stability in enumerate(squeal.maps, 1):
        yield f"roots_map_{count}", _map(stability)


def _pressure(pads: tuple[PadPressure, ...], grid: Grid, centre: Array, axis: Vector) -> Figure:
    """Both pads are seen from the disc's top, with the rim upward. The grid has the top one's cells first."""
    made, axes = figure("The pads' pressure while they slide", 2, size=(5, 3.3))
    outward = unit(np.cross(np.cross(axis, np.subtract(pads[0].centre_mm, centre)), axis))
    x, y = np.array([np.cross(outward, axis), outward]) @ (grid.points - centre).T
    pressure = grid.point_data["pressure_mpa"]
    levels = np.array(MaxNLocator(10).tick_values(0, pressure.max()))
    levels[0] = 1e-3 * levels[1]
    for each, pad, cells in zip(axes, pads, np.split(grid.cells, 2)):
        triangles = cells[:, QUARTERS].reshape(-1, 3)
        image = each.tricontourf(x, y, triangles, pressure, levels, cmap=_PRESSURES, extend="min")
        each.set(
            aspect="equal", xlabel="mm", title=f"{pad.side.capitalize()} pad: {pad.touching_percent:.0f} % touches"
        )
        each.set(xlim=1.05 * np.array([x.min(), x.max()]), ylim=(y.min() - 0.25 * np.ptp(y), y.max() + 2))
        arrow = "← the disc moves" if pad.sense > 0 else "the disc moves →"
        each.text(0.5, 0.04, arrow, transform=each.transAxes, ha="center", fontsize=9)
        each.grid(False)
    axes[0].set_ylabel("From the axis, mm")
    made.colorbar(image, ax=axes, label="MPa (grey: lifted)", format="%g", ticks=levels[1:], shrink=0.8)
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
    moves = np.hypot(growth, 2 * np.pi * frequency).max(axis=0) > SLOWEST
    frequency, growth = frequency[:, moves], growth[:, moves]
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
        "Each root's growth rate as one parameter changes", min(len(sweeps), 3), math.ceil(len(sweeps) / 3), (4.2, 3)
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
