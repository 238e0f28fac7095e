"""Getting a geometry into Gmsh's model: from a profile, a CAD file or a script."""

import contextlib
import inspect
import re
import sys
import tempfile
import traceback
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from femkit.base import units
from femkit.base.errors import FemkitError, InputError, blame, suggest, warn
from femkit.base.gmsh_api import gmsh, occ, quiet, replaced
from femkit.base.text import as_plain_text, read_bytes, read_text
from femkit.cad import kit
from femkit.cad.messages import Source
from femkit.formats.includes import IN_GEO
from femkit.formats.step import with_tori_mended

_STEP = (".step", ".stp")
# A script written for Gmsh alone opens, meshes, shows and closes its model. Here it only builds.
_MUTED = (gmsh, "initialize"), (gmsh, "finalize"), (gmsh, "write"), (gmsh.fltk, "run"), (gmsh.model.mesh, "generate")


def load(source: Source) -> float:
    """Returns the millimetres in one unit of the model. Scaling a script's model would lose its named groups."""
    if source.file is None:
        profile = source.profile or []
        kit.revolve(profile[:-1] if profile[0] == profile[-1] else profile)
    elif source.file.suffix.lower() in (".py", ".geo"):
        run = _run_python if source.file.suffix.lower() == ".py" else _run_geo
        with contextlib.chdir(source.file.parent):  # Windows cannot remove a folder that a process stands in
            run(source.file, source.parameters)
        gmsh.option.restoreDefaults()  # the mesh is femkit's to control, whatever the script set
        quiet()
        gmsh.model.geo.synchronize()
        occ.synchronize()
        return source.scale
    else:
        _import_cad(source.file, source.scale)
    occ.synchronize()
    return 1.0


def _import_cad(path: Path, scale: float) -> None:
    if path.suffix.lower() in _STEP:  # IGES comes in mm anyway, and refuses the option
        gmsh.option.setString("Geometry.OCCTargetUnit", "MM")
    gmsh.option.setNumber("Geometry.OCCScaling", scale)
    try:
        with as_plain_text(path) as plain, _mended(plain) as sound:
            occ.importShapes(str(sound))
        if occ.getEntities(2) and not occ.getEntities(3):  # IGES files seldom hold solids
            occ.healShapes(tolerance=1e-3, fixDegenerated=False, fixSmallEdges=False, fixSmallFaces=False)
            _require_closed()
            warn(f"{path.name} holds surfaces and no solid. They were sewn into one: check its volume.")
    except FemkitError:
        raise
    except Exception as error:
        cause = re.sub(r" '.*'", "", str(error))  # it may name a temporary copy
        raise InputError(f"Gmsh cannot read it ({cause}). Export it again as STEP AP214.") from error


@contextlib.contextmanager
def _mended(path: Path) -> Iterator[Path]:
    text, count = with_tori_mended(read_bytes(path).decode("latin-1")) if path.suffix.lower() in _STEP else ("", 0)
    with tempfile.TemporaryDirectory() as folder:
        if count:
            path = Path(folder, path.name)
            path.write_bytes(text.encode("latin-1"))
        yield path


def _require_closed() -> None:
    occ.synchronize()
    for _, curve in gmsh.model.getEntities(1):
        faces = gmsh.model.getAdjacencies(1, curve)[0]
        if len(faces) == 1 and occ.getMass(1, curve) > 1e-6:
            loop = [abs(tag) for _, tag in gmsh.model.getBoundary([(2, faces[0])], False)]
            if loop.count(curve) == 1:  # a seam is in its face's loop twice
                x, y, z = occ.getCenterOfMass(1, curve)
                raise InputError(
                    f"its surfaces enclose no solid: there is an open edge near ({x:.1f}, {y:.1f}, "
                    f"{z:.1f}). Knit them into a solid in CAD and export that."
                )


@replaced(_MUTED, lambda _: lambda *_, **__: None)
def _run_python(path: Path, parameters: dict[str, Any]) -> None:
    sys.path.insert(0, str(path.parent))
    sys.argv = [str(path)]
    sys.dont_write_bytecode = True  # Python would take that of an import which is edited within the same second
    try:
        text = read_text(path)
        has_build = re.search(r"^def build\(|import .*\bbuild\b", text, re.MULTILINE)
        names: dict[str, Any] = {"__name__": path.stem if has_build else "__main__", "__file__": str(path)}
        exec(compile(text, str(path), "exec"), names)
        if has_build:
            names["build"](**_arguments(names["build"], parameters))
        elif parameters:
            raise InputError("the script takes no parameters. Put its code in a function build(**parameters).")
    except FemkitError:
        raise
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
        place = f" at line {lines[-1]}" if lines else ""
        raise InputError(f"the script failed{place}: {error!r}. Check it and its parameters.") from error


def _arguments(build: Callable[..., None], parameters: dict[str, Any]) -> dict[str, Any]:
    known = inspect.signature(build).parameters
    takes_any = any(parameter.kind is parameter.VAR_KEYWORD for parameter in known.values())
    arguments = dict(parameters)
    for name, value in parameters.items():
        with blame(f"parameters.{name}"):
            if name not in known and not takes_any:
                raise InputError(f"the script has no such parameter. {suggest(name, known)}")
            if name in known and type(known[name].default) in (int, float):
                arguments[name] = _number(value, name)
            if name in known and known[name].annotation in (int, "int"):
                if arguments[name] != int(arguments[name]):
                    raise InputError(f"{value} is not a whole number. Give a count.")
                arguments[name] = int(arguments[name])
    return arguments


def _number(value: Any, name: str) -> float:
    """A script's lengths are in mm, and its parameters named ...angle in degrees."""
    if name.endswith("angle"):
        return units.convert(value, units.Kind("an angle", "deg", "30 deg", bare="deg"))
    return units.convert(value, units.LENGTH)


def _run_geo(path: Path, parameters: dict[str, Any]) -> None:
    text = read_text(path)
    numbers = {}
    for name, value in parameters.items():
        with blame(f"parameters.{name}"):
            numbers[name] = _number(value, name)
            if not re.search(rf"\b{re.escape(name)}\b", text):
                raise InputError("the script does not use it. Check its spelling.")
        gmsh.parser.setNumber(name, [numbers[name]])
    try:
        with tempfile.TemporaryDirectory() as folder:
            clean = Path(folder, path.name)  # Gmsh reads neither byte-order marks nor a last line left open
            text = IN_GEO.sub(lambda found: f'{found[1]}"{(path.parent / found[2]).as_posix()}"', text)
            clean.write_text(text + "\n", encoding="utf-8")
            gmsh.merge(str(clean))
    except Exception as error:
        raise InputError(f"Gmsh cannot run it: {str(error).replace(str(clean), path.name)}") from error
    for name, number in numbers.items():
        if list(gmsh.parser.getNumber(name)) != [number]:
            raise InputError(f"parameters.{name}: the script overwrites it. Declare it as DefineConstant[{name} = 1];")
