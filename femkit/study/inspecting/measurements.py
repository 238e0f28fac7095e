"""What `femkit frf` and `femkit noise` do with a file of test data."""

import dataclasses
from pathlib import Path

import numpy as np

from femkit.base.errors import InputError, collect_warnings
from femkit.formats.responses import Response, read_responses
from femkit.measured import noise
from femkit.measured.peaks import peaks
from femkit.report.chapters.measured.chapter import peak_table
from femkit.report.summary import FileSummary, text
from femkit.report.tables import Block, Table, columns_used, number
from femkit.squeal.results import SquealResult
from femkit.study.storing.result import load_result


def frf(file: Path, folder: Path | None) -> FileSummary:
    """With a `folder`, each response is plotted there."""
    with collect_warnings() as warnings:
        found = [(response, *peaks(response)) for response in read_responses(file)]
    blocks: list[Block] = []
    for count, (response, own, left) in enumerate(found, 1):
        (low, high), lines = response.frequencies[[0, -1]], len(response.values)
        blocks += [
            f"{response.name.capitalize()}: {lines} lines from {low:g} to {high:g} Hz, {_spacing(response)}.",
            *([columns_used(response.columns)] if response.columns else []),
            peak_table(own) if own else "No resonance stands out.",
            *(f"Left out at {each.frequency_hz:.5g} Hz: {each.reason}." for each in left),
        ]
        if folder is not None:
            from femkit.report.chapters.measured import plots

            folder.mkdir(parents=True, exist_ok=True)
            title, sizes = f"{file.name}, {response.name}", np.abs(response.values)
            plots.response(title, response.frequencies, sizes, own, left).savefig(folder / f"response_{count}.png")
    responses = [
        {
            "lines": len(response.values),
            "spacing_hz": [float(each(np.diff(response.frequencies))) for each in (np.min, np.max)],
            "motion": response.motion,
            "columns": response.columns,
            "peaks": list(map(vars, own)),
            "left_out": list(map(vars, left)),
        }
        for response, own, left in found
    ]
    return FileSummary({"responses": responses, "warnings": warnings}, "\n".join([file.name, *text(blocks)]))


def _spacing(response: Response) -> str:
    steps = np.diff(response.frequencies)
    if steps.max() < 1.05 * steps.min():
        return f"{steps.mean():.3g} Hz apart"
    return f"spaced unevenly by {steps.min():.3g} to {steps.max():.3g} Hz"


def noise_log(
    file: Path,
    folder: Path | None,
    columns: dict[str, str],
    squeal: noise.Criterion,
    stops: int | None,
    predicted: Path | None,
) -> FileSummary:
    with collect_warnings() as warnings:
        found, analyses = noise.analyse(file, columns, squeal, stops), _squeals(predicted)
    unstable = [root.frequency_hz for each in analyses for root in each.modes if root.unstable]
    bands = [band for each in analyses if each.scatter for band in each.scatter.bands]
    blocks: list[Block] = [
        Table(
            [name[0].upper() + name[1:], "Stops", "Noisy", "% of all stops", "% of the class"],
            [
                [
                    f"{group.low:g} to {group.high:g}",
                    str(group.stops),
                    str(group.noisy),
                    number(group.percent_of_all, 3),
                    number(group.percent_of_class, 3),
                ]
                for group in classes
            ],
        )
        for name, classes in found.by.items()
    ]
    blocks += [
        f"Predicted unstable at {frequency:.0f} Hz: "
        f"{sum(abs(heard / frequency - 1) < 0.03 for heard in found.frequency_hz)} noisy events lie within 3 %."
        for frequency in unstable
    ]
    blocks += [
        f"Predicted from {band.low_hz:.0f} to {band.high_hz:.0f} Hz in {band.chance.percent:.3g} % of the scatter: "
        f"{sum(0.97 * band.low_hz < heard < 1.03 * band.high_hz for heard in found.frequency_hz)} noisy events lie "
        "within 3 %."
        for band in bands
    ]
    if folder is not None:
        from femkit.report.chapters.measured import plots

        folder.mkdir(parents=True, exist_ok=True)
        plots.noise(found, unstable, bands).savefig(folder / "noise.png")
    level = f"at least {squeal.threshold:g} dB(A)" if squeal.weighted else f"above {squeal.threshold:g} dB"
    head = (
        f"{file.name}: {found.noisy} of {found.stops} stops ({found.noisy_percent:.1f} %) are {level} between "
        f"{squeal.band[0] / 1000:g} and {squeal.band[1] / 1000:g} kHz."
    )
    blocks.insert(0, columns_used(found.columns))
    return FileSummary(
        dataclasses.asdict(found) | {"predicted_hz": unstable, "warnings": warnings}, "\n".join([head, *text(blocks)])
    )


def _squeals(folder: Path | None) -> list[SquealResult]:
    if folder is None:
        return []
    analyses = [found.squeal for found in load_result(folder).everything().values() if found.squeal]
    if not analyses:
        raise InputError(f"--predicted: {folder} holds no squeal analysis. Give the result folder of one.")
    return analyses
