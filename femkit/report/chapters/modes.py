"""What there is to say about modes, computed and measured."""

from femkit.measured.results import MeasuredResult, Peak
from femkit.modal.results import ModalResult, Mode
from femkit.report.tables import Block, Chapter, Table, number, with_error


def distinct(modal: ModalResult) -> list[tuple[int, Mode]]:
    """The modes with their numbers, a doublet by its first unless it is plainly split."""
    return [(index + 1, mode) for index, mode in enumerate(modal.modes) if mode.is_distinct(index)]


def modal(modal: ModalResult) -> Chapter:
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
    return Chapter("modal", "Modes", verdict, [*blocks, Table(list(columns), list(zip(*columns.values())), brief=40)])


def measured(found: MeasuredResult) -> Chapter:
    paired = sum(pair.mode is not None for pair in found.pairs)
    verdict = (
        f"{paired} of {len(found.pairs)} frequencies paired, {found.mean_error_percent:.2f} % off on average; "
        f"chance would give {found.chance_error_percent:.1f} %."
    )
    pairs = Table(
        ["Measured, Hz", "Mode", "Computed, Hz", "Error, %", "With the fitted modulus, %"],
        [
            [
                number(pair.measured_hz, 5),
                "–" if pair.mode is None else str(pair.mode + 1),
                number(pair.computed_hz, 5),
                *(
                    "–" if error is None else f"{error:+.2f}"
                    for error in (pair.error_percent, pair.fitted_error_percent)
                ),
            ]
            for pair in found.pairs
        ],
    )
    modulus = f", or {found.youngs_modulus_mpa / 1000:.1f} GPa" if found.youngs_modulus_mpa else ""
    fit = (
        "The best fit has Young's modulus times "
        f"{with_error(found.modulus_factor, found.modulus_factor_error)}{modulus}."
    )
    return Chapter("measured", "Hammer test", verdict, [pairs, fit, *[peak_table(found.peaks)] * bool(found.peaks)])


def peak_table(peaks: tuple[Peak, ...]) -> Table:
    return Table(
        ["Peak, Hz", "Magnitude", "Damping by half power, %", "By curve fit, %", "Resolution"],
        [
            [
                f"{peak.frequency_hz:.2f} ± {max(peak.error_hz, 0.01):.2f}",
                number(peak.magnitude, 3),
                *(number(ratio and 100 * ratio, 3) for ratio in (peak.half_power_damping_ratio, peak.damping_ratio)),
                "too coarse" if peak.coarse else "enough",
            ]
            for peak in peaks
        ],
    )
