"""The femkit command. Heavy imports wait until a command needs them."""

import json
import logging
import signal
import sys
import time
from pathlib import Path
from typing import Annotated, Any

import typer

from femkit.errors import AnalysisError, InputError, log

app = typer.Typer(help="Stress, modes, squeal and heat for a vehicle's brake corner.", no_args_is_help=True,
                  add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None,
                  epilog="Exit status: 0 done, 1 a requirement is not met, 2 bad input, 3 the analysis failed. "
                         "--debug, anywhere, shows tracebacks.")  # fmt: skip
StudyName = Annotated[str, typer.Argument(metavar="STUDY", help="A study file, or a bundled study's name.")]
Settings = Annotated[list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Change a value: mesh.size=3.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]


def _pairs(settings: list[str] | None) -> dict[str, str]:
    for text in settings or ():
        if "=" not in text:
            raise InputError(f'"{text}" has no value. Write KEY=VALUE, as in mesh.size=3.')
    return {key.strip(): value for key, _, value in (text.partition("=") for text in settings or ())}


def _load(study: str, settings: list[str] | None) -> Any:
    from femkit.study.reading import load_study, parse_value

    return load_study(study, {key: parse_value(value) for key, value in _pairs(settings).items()})


@app.command()
def run(
    study: StudyName,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="The result folder. [default: results/STUDY]")] = None,
    settings: Settings = None,
    pictures: Annotated[bool, typer.Option(help="Draw the pictures.")] = True,
    as_json: AsJson = False,
) -> None:
    """Run a study, print a summary and write the result folder."""
    from femkit.study.folder import require_writable
    from femkit.study.running import run

    loaded, out = _load(study, settings), out or Path("results", Path(study).stem)
    require_writable(out)
    result = run(loaded)
    try:
        result = result.save(out, pictures)
    finally:  # the numbers are shown even if the disk is full
        print(json.dumps(result.as_dict(), indent=1) if as_json else result.summary(), flush=True)
        for warning in result.warnings:
            log.warning(warning)
    log.info("Saved in %s", out)
    raise typer.Exit(0 if result.passed else 1)


@app.command("list")
def list_studies() -> None:
    """List the bundled studies."""
    from femkit.study.bundled import titles

    for name, title in titles().items():
        print(f"{name:18} {title}")


@app.command()
def new(name: str, folder: Annotated[Path, typer.Argument(metavar="DIR")]) -> None:
    """Copy a bundled study, with its geometry script, for you to edit."""
    from femkit.study.bundled import copy

    written = copy(name, folder)
    print(*written, f"Run it with: femkit run {written[0]}", sep="\n")


@app.command()
def inspect(
    file: Annotated[Path, typer.Argument(help="A CAD file, a Gmsh script or a mesh.")],
    unit: Annotated[str | None, typer.Option(help="The file's length unit, if it carries none.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="For the pictures. [default: results/FILE-faces]")
    ] = None,
    pictures: Annotated[bool, typer.Option(help="Draw the faces with their numbers.")] = True,
    as_json: AsJson = False,
) -> None:
    """Show a part's bodies and faces, with a selector to paste for each."""
    from femkit.study.inspecting import inspect

    found = inspect(file, unit)
    print(json.dumps(found.as_dict(), indent=1) if as_json else found.summary(), flush=True)
    if pictures and (out or not as_json):
        log.info(
            "Pictures: %s", ", ".join(map(str, found.draw(out or Path("results", f"{file.stem}-faces")))) or "none"
        )


@app.command()
def export(study: StudyName, deck: Annotated[Path, typer.Argument(help="The .inp file to write.")],
           settings: Settings = None) -> None:  # fmt: skip
    """Write a study's first mesh, materials, supports and loads as a CalculiX or Abaqus deck."""
    from femkit.study.export import export_deck

    export_deck(_load(study, settings), deck)
    print(f"Wrote {deck}, in mm, N, tonne and s.")


@app.command()
def verify(
    names: Annotated[list[str] | None, typer.Argument(metavar="[NAME]...", help="All if left out.")] = None,
) -> None:
    """Run the verification problems, and print reference, computed value and error."""
    from femkit.study.verifying import verify

    raise typer.Exit(0 if verify(names or []) else 1)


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
        return "out of memory. Use a larger mesh.size."
    if isinstance(error, InputError | AnalysisError | OSError):
        return str(error)
    return f"femkit failed unexpectedly ({error!r}). Run it again with --debug, and report what that shows."
