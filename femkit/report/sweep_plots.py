"""Plots of a sweep's rows."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from femkit.base import units
from femkit.base.arrays import Array
from femkit.base.errors import InputError
from femkit.report.figures import BLUE, GREY, RED, figure, plain
from femkit.report.sweep_table import Chapters, chance_of, error_key, has_converged, headline_of, keys_like, risks_in
from femkit.report.tables import Rows


def plots(rows: Rows, varied: list[str], sampled: bool, chapters: Chapters) -> Iterator[tuple[str, Figure]]:
    rows = [row for row in rows if row["status"] != "failed"]
    if headline := headline_of(rows, chapters):
        yield (
            "sweep",
            _trends([row for row in rows if headline in row], varied, headline, error_key(headline, chapters)),
        )
    weighed = [
        (key, key.removesuffix(factor) + mass)
        for name, chapter in chapters.items()
        for factor, mass in chapter.weighed.items()
        for key in keys_like(rows, f"{name}.{factor}")
    ]
    for count, (key, mass) in enumerate(weighed, 1):
        if own := [row for row in rows if key in row and mass in row]:
            yield "mass_safety" if count == 1 else f"mass_safety_{count}", _mass_safety(own, mass, key)
    for risk, judged, hits in risks_in(rows, chapters) if sampled else ():
        yield f"{risk}_chance", _chance(judged, varied, risk, np.array(hits))


def _axis(rows: Rows, key: str) -> tuple[list[Any], str]:
    """Numbers if all values share a unit; else their text."""
    try:
        numbers, found = zip(*(units.split(row[key]) for row in rows))
    except InputError:
        numbers, found = (), ()
    if len(set(found)) == 1:
        return list(numbers), plain(f"{key}, {found[0]}" if found[0] else key)
    return [plain(str(row[key])) for row in rows], plain(key)


def _colours(rows: Rows) -> list[str]:
    return [BLUE if row["status"] == "done" else RED for row in rows]


def _trends(rows: Rows, varied: list[str], headline: str, error: str | None) -> Figure:
    unsettled = np.array([not has_converged(row) for row in rows])
    title = "Each variant; red fails a requirement" + ", and a ring marks no convergence" * bool(unsettled.any())
    made, axes = figure(title, len(varied), size=(4.8, 4))
    found, errors = np.array([[row[headline], row.get(error or "", 0)] for row in rows]).T
    lows = [row.get(f"{headline}_low", low) for row, low in zip(rows, found - errors)]
    for each, key in zip(axes, varied):
        values, label = _axis(rows, key)
        each.scatter(values, found, c=_colours(rows), s=18, zorder=3)
        each.vlines(values, lows, found + errors, color=GREY)
        each.scatter(np.array(values)[unsettled], found[unsettled], s=110, facecolors="none", edgecolors="black")
        each.set(xlabel=label, ylabel=plain(headline))
    return made


def _mass_safety(rows: Rows, mass: str, factor: str) -> Figure:
    made, (axes,) = figure("Safety factor against mass; red fails a requirement")
    x, y, low = ([row.get(key, np.nan) for row in rows] for key in (mass, factor, f"{factor}_low"))
    axes.vlines(x, low, y, color=GREY)
    axes.scatter(x, y, c=_colours(rows), zorder=3)
    for row in rows[:40]:
        axes.annotate(row["variant"], (row[mass], row[factor]), (5, 4), textcoords="offset points", fontsize=8)
    axes.set(xlabel="Mass, kg", ylabel="Safety factor, with its error bar below")
    return made


def _chance(rows: Rows, varied: list[str], risk: str, hits: Array) -> Figure:
    share, low, high = chance_of(hits.sum(), len(rows))
    title = f"Chance of {risk}: {share:.0%}, from {low:.0%} to {high:.0%} with 95 % confidence"
    made, axes = figure(title, len(varied), size=(4.4, 4))
    for each, key in zip(axes, varied):
        values, label = _axis(rows, key)
        groups = np.array_split(np.argsort(values), min(5, len(rows)))
        share, low, high = 100 * np.transpose([chance_of(hits[group].sum(), len(group)) for group in groups])
        each.errorbar(
            [np.mean(np.take(values, group)) for group in groups],
            share,
            np.abs([share - low, high - share]),
            marker="o",
            capsize=4,
        )
        each.set(xlabel=label, ylabel=f"Variants with {risk}, %", ylim=(-3, 103))
    return made
