"""What there is to say about modes."""

from functools import partial
from typing import Any

from femkit.base.requirement import Criterion
from femkit.mesh.grid import Grid
from femkit.modal.results import ModalResult, Mode
from femkit.report.contents import Chapter, Figures, Pictures, Text
from femkit.report.layers import Layer, shape_layer
from femkit.report.tables import Block, Rows, Table, number, records, with_error


class ModesChapter(Chapter[ModalResult]):
    criteria = (Criterion.MODES,)
    assumption = (
        "Modes: undamped, of the cold, unloaded part unless a case is named as prestress. Error figures cover the mesh "
        "alone."
    )
    images = ("modes",)
    headlines = {"modes.0.frequency_hz": 5}
    bars = {"modes.0.frequency_hz": "modes.0.error_hz"}

    def text(self) -> Text:
        return _text(self.result)

    def tables(self) -> dict[str, Rows]:
        return {name: records(modal.modes, "mode", from_one="twin") for name, modal in self._models().items()}

    def numbers(self) -> dict[str, Any]:
        found = super().numbers()
        for index, mode in enumerate(self.result.modes[:12]):
            found |= {f"modes.{index}.frequency_hz": mode.frequency_hz, f"modes.{index}.error_hz": mode.error_hz}
        return found

    def layers(self) -> list[Layer]:
        return _layers(self.result, self.grids["modes"], distinct(self.result))

    def plots(self) -> Figures:
        from femkit.report.chapters.modes.plots import diameters

        return [("modes_diameters", diameters(self.result))] if self.result.disc and self.result.modes else []

    def pictures(self) -> Pictures:
        from femkit.report.shape_pictures import Film, sheet

        for name, modal in self._models().items():
            if layers := _layers(modal, self.grids[name], distinct(modal)):
                yield f"{name}.png", partial(sheet, f"Mode shapes, {modal.model} model", layers, modal.disc)
        modal, chosen = self.result, self.inputs[self.key].get("animate")
        if chosen and chosen <= len(modal.modes):
            (layer,) = _layers(modal, self.grids["modes"], [(chosen, modal.modes[chosen - 1])])
            yield "modes_animation.gif", partial(Film, layer, modal.disc)

    def _models(self) -> dict[str, ModalResult]:
        compared = self.result.compared
        return {"modes": self.result, "modes_compared": compared} if compared else {"modes": self.result}


def _layers(modal: ModalResult, grid: Grid, modes: list[tuple[int, Mode]]) -> list[Layer]:
    layers = []
    for count, mode in modes:
        name = f"{count}: {mode.frequency_hz:.5g} Hz\n{mode.name}".strip()
        layers.append(shape_layer("Modes", name, grid, f"mode_{count}", modal.disc, mode.family == "in_plane"))
    return layers


def distinct(modal: ModalResult) -> list[tuple[int, Mode]]:
    """The modes with their numbers, a doublet by its first unless it is plainly split."""
    return [(index + 1, mode) for index, mode in enumerate(modal.modes) if mode.is_distinct(index)]


def _text(modal: ModalResult) -> Text:
    span = f" from {modal.modes[0].frequency_hz:.5g} to {modal.modes[-1].frequency_hz:.5g} Hz" if modal.modes else ""
    verdict = (
        f"{len(modal.modes)} elastic modes{span} and {modal.rigid_modes} rigid, "
        f"{'each' if modal.converged else 'not all'} within {modal.tolerance_percent:g} %."
    )
    shown = distinct(modal)
    numbers = {count for count, _ in shown}
    columns = {
        "Mode": [
            f"{count}" + (f", {mode.twin + 1}" if mode.twin and mode.twin + 1 not in numbers else "")
            for count, mode in shown
        ],
        f"{modal.model.capitalize()}, Hz": [with_error(mode.frequency_hz, mode.error_hz) for _, mode in shown],
    }
    if modal.compared:
        columns[f"{modal.compared.model.capitalize()}, Hz"] = [
            f"{number(mode.compared_hz)} ({mode.compared_hz / mode.frequency_hz - 1:+.1%})" if mode.compared_hz else "–"
            for _, mode in shown
        ]
    if any(mode.name for _, mode in shown):
        columns["Shape"] = [mode.name for _, mode in shown]
    blocks: list[Block] = [
        f"Model: {modal.model} ({modal.reason}), {modal.dofs:,} unknowns. Mass {number(modal.mass_kg)} kg."
    ]
    if modal.disc:
        columns["Mass, kg"] = [number(mode.modal_mass_kg) for _, mode in shown]
        columns["Inertia, kg·m²"] = [
            f"{mode.modal_inertia_kgm2:.3e}" if mode.modal_inertia_kgm2 else "–" for _, mode in shown
        ]
        blocks.append(
            "ND: nodal diameters. NC: nodal circles. Modal mass and inertia at r = "
            f"{modal.disc.reference_radius_mm:.4g} mm."
        )
    return Text("Modes", verdict, [*blocks, Table(list(columns), list(zip(*columns.values())), brief=40)])
