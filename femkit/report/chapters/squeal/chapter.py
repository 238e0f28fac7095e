"""What there is to say about squeal."""

from functools import partial
from typing import Any

from femkit.report.contents import Chapter, Figures, Pictures, Text
from femkit.report.layers import Layer, shape_layer
from femkit.report.tables import Block, Rows, Table, number, records
from femkit.squeal.results import Locus, SquealResult


class SquealChapter(Chapter[SquealResult]):
    assumption = (
        "Squeal: linear motion about steady sliding in full contact. The analysis tends to find more unstable "
        "modes than are heard, and a growth rate is no loudness."
    )
    images = ("roots",)
    headlines = {"growth_rate_per_s": 4}
    risks = {"stable": "squeal"}

    def text(self) -> Text:
        return _text(self.result)

    def tables(self) -> dict[str, Rows]:
        return {"roots": records(self.result.modes, "root"), "doublets": records(self.result.doublets)}

    def numbers(self) -> dict[str, Any]:
        worst = max(self.result.modes, key=lambda root: root.growth_rate_per_s)
        return super().numbers() | {"growth_rate_per_s": worst.growth_rate_per_s, "frequency_hz": worst.frequency_hz}

    def layers(self) -> list[Layer]:
        grid, layers = self.grids.get("squeal"), []
        for count, root in enumerate(self.result.modes, 1):
            if grid and f"root_{count}" in grid.point_data:
                name = f"{root.frequency_hz:.5g} Hz\ngrowth {root.growth_rate_per_s:.4g} /s"
                layers.append(shape_layer("Squeal", name, grid, f"root_{count}", self.result.rotor, False))
        return layers

    def plots(self) -> Figures:
        from femkit.report.chapters.squeal.plots import plots

        return plots(self.result)

    def pictures(self) -> Pictures:
        from femkit.report.shape_pictures import sheet

        if layers := self.layers():
            title = "The least damped root" if self.result.stable else "Unstable modes"
            yield "roots_shapes.png", partial(sheet, title, layers, self.result.rotor)


def _critical(friction: float | None) -> str:
    return "none up to 2" if friction is None else f"{friction:.3f}"


def _text(squeal: SquealResult) -> Text:
    growing = [root for root in squeal.modes if root.unstable]
    state = (
        "Stable"
        if squeal.stable
        else "Unstable at " + ", ".join(f"{root.frequency_hz:.0f}" for root in growing) + " Hz"
    )
    verdict = f"{state} with friction {squeal.friction:g}. Critical friction: {_critical(squeal.critical_friction)}."
    blocks: list[Block] = []
    if squeal.mesh_error_percent is not None:
        blocks.append(
            f"{squeal.dofs:,} unknowns; the disc's frequencies are within {squeal.mesh_error_percent:.2g} "
            "%. Least damped roots first."
        )
    if len(squeal.doublets) > 1:
        blocks.append(
            Table(
                ["Doublet, Hz", "ND", "NC", "Mass, kg", "Least stable root, 1/s", "Critical friction"],
                [
                    [
                        number(d.frequency_hz),
                        str(d.nodal_diameters),
                        str(d.nodal_circles),
                        number(d.mass_kg),
                        number(d.growth_rate_per_s, 3),
                        _critical(d.critical_friction),
                    ]
                    for d in squeal.doublets
                ],
            )
        )
    if disc := squeal.disc:
        diameters = f", {disc.nodal_diameters} nodal diameters" if disc.nodal_diameters else ""
        blocks.append(
            f"Disc: {number(disc.frequency_hz)} Hz{diameters}, mass {number(disc.mass_kg)} kg, inertia "
            f"{disc.inertia_kgm2:.3e} kg·m²."
        )
        if (disc.split_hz or 0) >= 1:
            blocks.append(f"Its two modes are {disc.split_hz:.0f} Hz apart, and are turned the worst way to the pads.")
    listed = squeal.modes if squeal.model == "lumped" else sorted(squeal.modes, key=lambda root: root.damping_ratio)
    blocks.append(
        Table(
            ["Root, Hz", "Growth, 1/s", "Damping, %", "State", "Made of"],
            [
                [
                    number(root.frequency_hz, 5),
                    number(root.growth_rate_per_s, 3),
                    f"{100 * root.damping_ratio + 0:.3f}",
                    "UNSTABLE" + (f" from μ {root.critical_friction:.2f}" if root.critical_friction else "")
                    if root.unstable
                    else "stable",
                    ", ".join(f"{share.of} {share.percent:.0f} %" for share in root.made_of[:2]),
                ]
                for root in listed
            ],
            brief=max(8, len(growing) + 2),
        )
    )
    worst = min(squeal.modes, key=lambda root: root.damping_ratio)
    if worst.sensitivities:
        levers = ", ".join(f"{lever.parameter} {lever.growth_rate_per_s:+.2g}" for lever in worst.sensitivities[:4])
        blocks.append(f"The least damped root, {worst.frequency_hz:.0f} Hz, in 1/s for 1 % more: {levers}.")
    if squeal.sweeps:
        blocks.append(
            Table(
                ["Parameter", "Factors tried", "Unstable at factors"],
                [
                    [sweep.parameter, f"{sweep.values[0]:.3g} to {sweep.values[-1]:.3g}", _unstable_spans(sweep)]
                    for sweep in squeal.sweeps
                ],
            )
        )
    return Text(f"Squeal, {squeal.model} model", verdict, blocks)


def _unstable_spans(sweep: Locus) -> str:
    padded = [True, *sweep.stable, True]
    starts = [value for value, before, now in zip(sweep.values, padded, sweep.stable) if before and not now]
    ends = [value for value, now, after in zip(sweep.values, sweep.stable, padded[2:]) if after and not now]
    return ", ".join(f"{start:.3g} to {end:.3g}" for start, end in zip(starts, ends)) or "none"
