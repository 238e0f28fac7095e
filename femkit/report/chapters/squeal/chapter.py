"""What there is to say about squeal."""

import math
from functools import partial
from typing import Any

from femkit.base.requirement import Criterion
from femkit.report.chapters.squeal import service
from femkit.report.contents import Chapter, Figures, Pictures, Text, plain_values
from femkit.report.layers import Layer, shape_layer
from femkit.report.tables import Block, Rows, Table, number, records, with_error
from femkit.squeal.results import Locus, PadPressure, Root, SquealResult, least_damped_first

_ROUNDING = 0.01  # 1/s


class SquealChapter(Chapter[SquealResult]):
    criteria = (Criterion.SQUEAL,)
    assumption = (
        "Squeal: linear motion about steady sliding. The analysis tends to find more unstable "
        "modes than are heard, and a growth rate is no loudness."
    )
    images = ("roots",)
    headlines = {"growth_rate_per_s": 4}
    bars = {"growth_rate_per_s": "growth_error_per_s"}
    risks = {"stable": "squeal"}

    def text(self) -> Text:
        return _text(self.result)

    def tables(self) -> dict[str, Rows]:
        found, scatter = self.result, self.result.scatter
        cures = [row | vars(cure.chance) for row, cure in zip(records(found.cures), found.cures)]
        return {
            "roots": records(found.modes, "root"),
            "doublets": records(found.doublets),
            "squeal_scatter": records(scatter.events) if scatter else [],
            "squeal_cures": [{key: value for key, value in row.items() if key != "chance"} for row in cures],
        }

    def numbers(self) -> dict[str, Any]:
        worst = max(self.result.modes, key=lambda root: (not root.is_rigid, root.growth_rate_per_s))
        chance = plain_values(self.result.scatter.chance, "scatter.chance.") if self.result.scatter else {}
        return (
            super().numbers()
            | chance
            | {"growth_rate_per_s": worst.growth_rate_per_s, "frequency_hz": worst.frequency_hz}
            | ({} if worst.growth_error_per_s is None else {"growth_error_per_s": worst.growth_error_per_s})
        )

    def layers(self) -> list[Layer]:
        grid, layers = self.grids.get("squeal"), []
        for count, root in enumerate(self.result.modes, 1):
            if grid and f"root_{count}" in grid.point_data:
                name = f"{root.frequency_hz:.5g} Hz\ngrowth {root.growth_rate_per_s:.4g} /s"
                layers.append(shape_layer("Squeal", name, grid, f"root_{count}", self.result.rotor, False))
        return layers

    def plots(self) -> Figures:
        from femkit.report.chapters.squeal.plots import plots

        return plots(self.result, self.grids.get("pad_pressure"))

    def pictures(self) -> Pictures:
        from femkit.report.shape_pictures import sheet

        if layers := self.layers():
            title = "The least damped root" if self.result.stable else "Unstable modes"
            yield "roots_shapes.png", partial(sheet, title, layers, self.result.rotor)


def _critical(friction: float | None) -> str:
    return "none up to 2" if friction is None else f"{friction:.3f}"


def _text(squeal: SquealResult) -> Text:
    growing = [root for root in squeal.modes if root.unstable]
    blocks = _accuracy(squeal) + ([_pressures(squeal.pads)] if squeal.pads else [])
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
    listed = squeal.modes if squeal.model == "lumped" else sorted(squeal.modes, key=least_damped_first)
    blocks.append(
        Table(
            ["Root, Hz", "Growth, 1/s", "Damping, %", "State", "Made of"],
            [
                [
                    _with_bar(number(root.frequency_hz, 5), root.frequency_error_hz),
                    _with_bar(number(root.growth_rate_per_s, 3), root.growth_error_per_s),
                    f"{100 * root.damping_ratio + 0:.3f}",
                    _state(root),
                    ", ".join(f"{share.of} {share.percent:.0f} %" for share in root.made_of[:2]),
                ]
                for root in listed
            ],
            brief=max(8, len(growing) + 2),
        )
    )
    worst = min(squeal.modes, key=least_damped_first)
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
    return Text(f"Squeal, {squeal.model} model", _verdict(squeal), blocks + service.blocks(squeal))


def _verdict(squeal: SquealResult) -> str:
    growing = ", ".join(f"{root.frequency_hz:.0f}" for root in squeal.modes if root.unstable)
    state = "Stable" if squeal.stable else f"Unstable at {growing} Hz"
    if squeal.verdict == "cannot_tell":
        state = f"Cannot tell: it reads {state[0].lower()}{state[1:]}, but within its error bar of turning,"
    critical = _critical(squeal.critical_friction)
    if squeal.critical_friction_error is not None:
        critical += f" ± {math.ceil(1000 * squeal.critical_friction_error) / 1000:.3f}"
    return f"{state} with friction {squeal.friction:g}. Critical friction: {critical}."


def _accuracy(squeal: SquealResult) -> list[Block]:
    if squeal.mesh_error_percent is None:
        return []
    line = f"{squeal.dofs:,} unknowns; the disc's frequencies are within {squeal.mesh_error_percent:.2g} %."
    if errors := squeal.critical_friction_errors:
        line += (
            f" Of the critical friction's bar, {errors['disc']:.3f} is from the disc's mesh, {errors['pads']:.3f} from "
            f"the other meshes and {errors['modes']:.3f} from the modes left out."
        )
    return [f"{line} Least damped roots first."]


def _pressures(pads: tuple[PadPressure, ...]) -> Table:
    rows = [
        [
            pad.side,
            number(pad.mean_mpa, 3),
            _with_bar(number(pad.max_mpa, 3), pad.max_error_mpa),
            _with_bar(f"{pad.touching_percent:.0f}", pad.touching_error_percent),
            with_error(pad.lead_mm, pad.lead_error_mm),
        ]
        for pad in pads
    ]
    return Table(["Pad", "Mean, MPa", "Highest, MPa", "Touching, %", "Centre of pressure leads by, mm"], rows)


def _with_bar(value: str, error: float | None) -> str:
    return value if error is None else f"{value} ± {number(error, 2)}"


def _state(root: Root) -> str:
    if root.is_rigid:
        return "rigid motion"
    if root.frequency_hz >= 1 and (root.growth_error_per_s or 0) >= max(abs(root.growth_rate_per_s), _ROUNDING):
        return "cannot tell"
    if not root.unstable:
        return "stable"
    return "UNSTABLE" + (f" from μ {root.critical_friction:.2f}" if root.critical_friction else "")


def _unstable_spans(sweep: Locus) -> str:
    padded = [True, *sweep.stable, True]
    starts = [value for value, before, now in zip(sweep.values, padded, sweep.stable) if before and not now]
    ends = [value for value, now, after in zip(sweep.values, sweep.stable, padded[2:]) if after and not now]
    return ", ".join(f"{start:.3g} to {end:.3g}" for start, end in zip(starts, ends)) or "none"
