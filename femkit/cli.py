"""The femkit command. Heavy imports wait until a command needs them."""

import json
import logging
import signal
import sys
import time
from pathlib import Path
from typing import Annotated, Any

import typer

from femkit.base.address_space import advice
from femkit.base.errors import AnalysisError, InputError, blame, log

app = typer.Typer(
    help="Stress, modes, squeal and heat for a vehicle's brake corner.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    epilog="Exit status: 0 done, 1 a requirement is not met, 2 bad input, 3 the analysis failed. "
    "--debug, anywhere, shows tracebacks.",
)
StudyName = Annotated[str, typer.Argument(metavar="STUDY", help="A study file, or a bundled study's name.")]
Settings = Annotated[list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Change a value: mesh.size=3.")]
Pictures = Annotated[bool, typer.Option(help="Draw the pictures.")]
PictureFolder = Annotated[Path | None, typer.Option(metavar="DIR", help="For the pictures. [default: results/FILE]")]
Processes = Annotated[int | None, typer.Option(min=1, help="Local processes. [default: one a core]")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"femkit {version('femkit')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def _pairs(settings: list[str] | None) -> dict[str, str]:
    for text in settings or ():
        if "=" not in text:
            raise InputError(f'"{text}" has no value. Write KEY=VALUE, as in mesh.size=3.')
    return {key.strip(): value for key, _, value in (text.partition("=") for text in settings or ())}


def _load(study: str, settings: list[str] | None) -> Any:
    from femkit.study.reading.keys import parse_value
    from femkit.study.reading.schema import load_study

    return load_study(study, {key: parse_value(value) for key, value in _pairs(settings).items()})


@app.command("app")
def serve(
    file: Annotated[
        Path | None, typer.Argument(help="A CAD file, a study or a result. [default: choose on the page]")
    ] = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="With 0, any that is free.")] = 0,
    browser: Annotated[bool, typer.Option(help="Open the page in the browser.")] = True,
) -> None:
    """Set up a study by clicking on the part, run it and see its result, all on one page."""
    from femkit.app.server import serve

    serve(file, port, browser)


@app.command()
def run(
    study: StudyName,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="The result folder. [default: results/STUDY]")] = None,
    settings: Settings = None,
    pictures: Pictures = True,
    as_json: AsJson = False,
    cache: Annotated[bool, typer.Option(help="Reuse what earlier runs have found, and keep this run's.")] = True,
) -> None:
    """Run a study, print a summary and write the result folder."""
    from femkit.base.staging import require_writable
    from femkit.report.progress import progress_bar
    from femkit.report.warnings import merged
    from femkit.study.running.run import run

    loaded, out = _load(study, settings), out or Path("results", Path(study).stem)
    require_writable(out)
    if pictures and (loaded.geometry or loaded.parts):
        from femkit.report.gallery import prepare

        prepare()
    with progress_bar():
        result = run(loaded, cache=cache)
    try:
        with progress_bar("Saving"):
            result = result.save(out, pictures)
    finally:  # the numbers are shown even if the disk is full
        print(json.dumps(result.as_dict(), indent=1) if as_json else result.summary(), flush=True)
        for warnings in merged(result._report()).values():
            for warning in warnings:
                log.warning(warning)
    log.info("Saved in %s", out)
    raise typer.Exit(0 if result.passed else 1)


@app.command("list")
def list_studies() -> None:
    """List the bundled studies."""
    from femkit.study.reading.bundled import titles

    for name, title in titles().items():
        print(f"{name:18} {title}")


@app.command()
def new(
    name: Annotated[str, typer.Argument(help="A bundled study's name.")],
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to copy it to.")],
) -> None:
    """Copy a bundled study, with its geometry script, for you to edit."""
    from femkit.study.reading.bundled import copy

    written = copy(name, folder)
    print(*written, f"Run it with: femkit run {written[0]}", sep="\n")


@app.command()
def inspect(
    file: Annotated[Path, typer.Argument(help="A CAD file, a Gmsh script or a mesh.")],
    unit: Annotated[str | None, typer.Option(help="The file's length unit, if it carries none.")] = None,
    out: PictureFolder = None,
    pictures: Pictures = True,
    as_json: AsJson = False,
) -> None:
    """Show a part's bodies and faces, and write a page on which a click on a face gives its selector."""
    from femkit.study.inspecting.geometry import inspect

    _show(inspect(file, unit, _picture_folder(file, out, pictures, as_json)), as_json)


@app.command()
def export(
    study: StudyName,
    out: Annotated[Path, typer.Argument(help="The file to write: .inp, .uff, .mat or .npz.")],
    settings: Settings = None,
    damping_ratio: Annotated[float, typer.Option(help="Of every mode: 0.01 is 1 %.")] = 0.0,
) -> None:
    """Write a study as a CalculiX or Abaqus deck (.inp), its modes as UFF, or its modal model as .mat or .npz."""
    from femkit.study.exporting.export import export, units_of

    export(_load(study, settings), out, damping_ratio=damping_ratio)
    print(f"Wrote {out}, in {units_of(out)}.")


@app.command()
def verify(
    names: Annotated[list[str] | None, typer.Argument(metavar="[NAME]...", help="All if left out.")] = None,
) -> None:
    """Run the verification problems, and print reference, computed value and error."""
    from femkit.study.running.verify import verify

    raise typer.Exit(0 if verify(names or []) else 1)


@app.command()
def schema() -> None:
    """Print the study file's JSON Schema, with which an editor completes and checks its keys."""
    from femkit.study.reading.json_schema import json_schema

    print(json.dumps(json_schema(), indent=1))


@app.command()
def view(folder: Annotated[Path, typer.Argument(metavar="DIR", help="A result folder.")]) -> None:
    """Open a result in an interactive window."""
    from femkit.study.storing.result import load_result

    result = load_result(folder)
    with blame(folder):
        result.show()


@app.command()
def compare(
    one: Annotated[Path, typer.Argument(metavar="DIR", help="A result folder.")],
    other: Annotated[Path, typer.Argument(metavar="DIR", help="The result folder to hold beside it.")],
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="For the page. [default: results/ONE-OTHER]")] = None,
    pictures: Pictures = True,
) -> None:
    """Show two results side by side: the changed inputs, the mass, each margin, and pictures on one scale."""
    from femkit.study.inspecting.compare import compare

    out = out or Path("results", f"{one.resolve().name}-{other.resolve().name}")
    print(compare(one, other, out, pictures), flush=True)
    log.info("Saved as %s", out / "compare.html")


@app.command()
def sweep(
    study: StudyName,
    vary: Annotated[
        list[str], typer.Option(metavar="KEY=V1,V2,...", help="Part the values with ; if they have decimal commas.")
    ],
    samples: Annotated[
        int | None, typer.Option(help="Draw so many variants, evenly between each key's two values.")
    ] = None,
    seed: Annotated[int, typer.Option(min=0, help="For --samples.")] = 0,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Run again with it to resume. [default: results/STUDY-sweep]")
    ] = None,
    settings: Settings = None,
    workers: Processes = None,
    scheduler: Scheduler = None,
    pictures: Pictures = True,
) -> None:
    """Run the variants of a study, here or on a Dask cluster."""
    from femkit.report.sweep_table import sweep_summary
    from femkit.study.analyses import CHAPTERS
    from femkit.study.reading.keys import parse_values
    from femkit.study.searching.sweep import sweep

    varied = {key: parse_values(text) for key, text in _pairs(vary).items()}
    out = out or Path("results", f"{Path(study).stem}-sweep")
    rows = sweep(
        _load(study, settings),
        varied,
        out,
        samples=samples,
        seed=seed,
        workers=workers,
        scheduler=scheduler,
        pictures=pictures,
    )
    print(sweep_summary(rows, list(varied), samples is not None, CHAPTERS))
    log.info("Saved in %s", out)
    raise typer.Exit(3 if all(row["status"] == "failed" for row in rows) else 0)


@app.command()
def optimise(
    study: StudyName,
    vary: Annotated[list[str], typer.Option(metavar="KEY=LOW,HIGH", help="A key that may change, and its range.")],
    minimise: Annotated[str, typer.Option(metavar="KEY", help="The result key to make least.")] = "mass_kg",
    runs: Annotated[int | None, typer.Option(help="The most variants to run. [default: 4, and 11 a key]")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Run again with it to resume. [default: results/STUDY-optimum]")
    ] = None,
    settings: Settings = None,
    workers: Processes = None,
    scheduler: Scheduler = None,
    pictures: Pictures = True,
) -> None:
    """Find the lightest variant of a study that meets its requirements."""
    from femkit.report.optimum import optimum_summary
    from femkit.study.reading.keys import parse_values
    from femkit.study.searching.optimise import optimise

    ranges = {key: parse_values(text) for key, text in _pairs(vary).items()}
    out = out or Path("results", f"{Path(study).stem}-optimum")
    options: dict[str, Any] = {"workers": workers, "scheduler": scheduler, "pictures": pictures}
    found = optimise(_load(study, settings), ranges, out, minimise=minimise, runs=runs, **options)
    print(optimum_summary(found), flush=True)
    for warning in found.warnings:
        log.warning(warning)
    log.info("Saved in %s", out)
    raise typer.Exit(0 if found.passed else 1)


@app.command()
def lighten(
    study: StudyName,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Run again with it to resume. [default: results/STUDY-lightened]")
    ] = None,
    settings: Settings = None,
    pictures: Pictures = True,
) -> None:
    """Mill pockets into a study's part, and write the lightest that passes as STEP."""
    from femkit.report.progress import progress_bar
    from femkit.report.warnings import merged
    from femkit.study.searching.lighten import lighten

    out = out or Path("results", f"{Path(study).stem}-lightened")
    with progress_bar():
        found = lighten(_load(study, settings), out, pictures)
    print(found.summary(), flush=True)
    for warning in (each for own in merged(found.best._report()).values() for each in own) if found.best else ():
        log.warning(warning)
    log.info("Saved in %s", out)
    raise typer.Exit(0 if found.best else 1)


@app.command()
def frf(
    file: Annotated[Path, typer.Argument(help="UFF 58, UFF 58b or CSV.")],
    out: PictureFolder = None,
    pictures: Pictures = True,
    as_json: AsJson = False,
) -> None:
    """Read a measured frequency response, and give its peaks and damping."""
    from femkit.study.inspecting import measurements

    _show(measurements.frf(file, _picture_folder(file, out, pictures, as_json)), as_json)


@app.command()
def noise(
    file: Annotated[Path, typer.Argument(help="CSV or .xlsx: a row for each stop, or for each noise event.")],
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="WHAT=HEADING", help="stop, section, pressure, speed, temperature, frequency or level."),
    ] = None,
    threshold: Annotated[
        float | None, typer.Option(help="The level in dB above which a stop is noisy. [default: 60]")
    ] = None,
    band: Annotated[
        str | None, typer.Option(metavar="LOW,HIGH", help='The frequencies that count. [default: "2 kHz,18 kHz"]')
    ] = None,
    preset: Annotated[
        str | None, typer.Option(metavar="NAME", help="The band and threshold of SAE J2521: j2521 or j2521-no-corner.")
    ] = None,
    stops: Annotated[int | None, typer.Option(help="The run's length, if the log lists only noisy stops.")] = None,
    predicted: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A squeal result to draw over the plot.")
    ] = None,
    out: PictureFolder = None,
    pictures: Pictures = True,
    as_json: AsJson = False,
) -> None:
    """Read a dynamometer's noise log."""
    from femkit.measured.noise import criterion
    from femkit.study.inspecting import measurements

    folder = _picture_folder(file, out, pictures, as_json)
    _show(
        measurements.noise_log(file, folder, _pairs(column), criterion(preset, threshold, band), stops, predicted),
        as_json,
    )


def _picture_folder(file: Path, out: Path | None, pictures: bool, as_json: bool) -> Path | None:
    """With --json, pictures are drawn only if a folder is named."""
    if not pictures or (as_json and out is None):
        return None
    return out or Path("results", file.stem)


def _show(reading: Any, as_json: bool) -> None:
    print(json.dumps(reading.keys, indent=1) if as_json else reading.summary, flush=True)
    for warning in reading.keys["warnings"]:
        log.warning(warning)


class _Progress(logging.Formatter):
    started = time.time()

    def format(self, record: logging.LogRecord) -> str:
        head = "Warning:" if record.levelno >= logging.WARNING else f"[{record.created - self.started:5.1f} s]"
        return f"{head} {super().format(record)}"


def main(arguments: list[str]) -> int:
    """Run a command and return its exit status."""
    debug = "--debug" in arguments
    for stream in (sys.stdout, sys.stderr):  # a Windows console has no ± or σ
        getattr(stream, "reconfigure", lambda **_: None)(errors="replace")
    handler = logging.StreamHandler()
    handler.setFormatter(_Progress())
    log.addHandler(handler)
    log.setLevel(logging.DEBUG if debug else logging.INFO)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # clean up as after Ctrl-C
    try:
        app([argument for argument in arguments if argument != "--debug"], prog_name="femkit")
    except SystemExit as stop:
        return int(stop.code or 0)
    except Exception as error:
        log.debug("Traceback:", exc_info=True)
        print(f"Error: {_explained(error)}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 3
    return 0


def _explained(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return f"out of memory.{advice() or ' Use a larger mesh.size.'}"
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, AnalysisError | OSError):
        return f"{error}{advice() if _may_be_a_lack_of_memory(error) else ''}"
    cure = advice() or " Run it again with --debug, and report what that shows."
    return f"femkit failed unexpectedly ({error!r}).{cure}"


def _may_be_a_lack_of_memory(error: BaseException | None) -> bool:
    """Whether a child process died, or the system refused something, in this error or in one that led to it."""
    from femkit.base.child import Crashed

    return error is not None and (isinstance(error, Crashed | OSError) or _may_be_a_lack_of_memory(error.__cause__))
