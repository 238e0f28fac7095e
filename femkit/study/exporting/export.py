"""A study for other programs: as a deck, or as its modes."""

from contextlib import closing, nullcontext
from pathlib import Path

from femkit.base.cache import caching
from femkit.base.errors import InputError, blame, warn
from femkit.base.inputs import inside
from femkit.base.staging import require_writable, staging
from femkit.fem.workspace import Workspace
from femkit.formats import deck_writer, modal_files
from femkit.modal import handing_over
from femkit.model.whole import Model
from femkit.study.analyses import PARTS
from femkit.study.exporting import deck
from femkit.study.reading.references import sections_named
from femkit.study.reading.schema import Study, load_study
from femkit.study.running.run import analyse

_UFF, _ARRAYS = (".uff", ".unv"), (".mat", ".npz")


def export(study: Study | str | Path, out: str | Path, *, damping_ratio: float = 0.0) -> None:
    """Write a study for another program. A file that femkit did not write is never replaced.

    Args:
        study: A Study, a study file, or a bundled study's name.
        out: Its suffix says what is written. ".inp" is a CalculiX or Abaqus deck of the first mesh. ".uff" has the
            shapes of the modes. ".mat" and ".npz" have their frequencies, labels and equivalent masses, their shapes
            at the probes, and a state-space model between the probes.
        damping_ratio: Of every mode in the state-space model and the UFF file.

    >>> shaft = femkit.load_study("plain-shaft").changed(modal={"count": 2}, probes={"tip": [0, 0, 100]})
    >>> femkit.export(shaft, "modes.npz", damping_ratio=0.01)
    >>> import numpy
    >>> numpy.load("modes.npz")["inputs"].tolist()
    ['tip.x', 'tip.y', 'tip.z']
    """
    study, out = load_study(study), Path(out)
    suffix = out.suffix.lower()
    if suffix not in (".inp", *_UFF, *_ARRAYS):
        warn(f"{out} is written as a deck. For the modes, name it .uff, .mat or .npz.")
        suffix = ".inp"
    _check_file(study, out)
    if not 0 <= damping_ratio < 1:
        raise InputError(f"damping_ratio: {damping_ratio:g} is out of range. Give 0.01 for 1 %.")
    with blame(study._file.name) if study._file else nullcontext():
        _check_study(study, suffix, damping_ratio)
        keys = study.as_typed()
        wanted = {*sections_named([keys.get(key) for key in (*Model.model_fields, "modal")])}
        if PARTS in wanted:
            raise InputError("a load refers to another part's result, which only a run can fill in. Type it in.")
        out.parent.mkdir(parents=True, exist_ok=True)
        with caching(), closing(Workspace(inside(study))) as work, staging(out.parent) as stage:
            of_a_deck = {*wanted, *study.behind_the_loads(), *study.given("placement")}
            for name in study.order(of_a_deck if suffix == ".inp" else {*wanted, "modal"}):
                analyse(name, work)
            for name in sections_named([work.stated.as_typed().get(key) for key in Model.model_fields]):
                raise InputError(f'a value refers to "@{name}", but there is no such analysis here. Type it in.')
            _write(work, Path(stage, f"export{suffix}"), damping_ratio).replace(out)  # whole or not at all


def units_of(out: Path) -> str:
    return "m, N, kg and s" if out.suffix.lower() in (*_UFF, *_ARRAYS) else "mm, N, tonne and s"


def _write(work: Workspace, path: Path, damping_ratio: float) -> Path:
    if path.suffix == ".inp":
        deck.write_deck(work, path)
    elif path.suffix in _UFF:
        modal_files.write_uff(handing_over.shapes(work), damping_ratio, path)
    else:
        modal_files.write_arrays(handing_over.arrays(work, damping_ratio), path)
    return path


def _check_file(study: Study, out: Path) -> None:
    is_femkits = modal_files.is_femkits if out.suffix.lower() in (*_UFF, *_ARRAYS) else deck_writer.is_femkits
    if out.exists() and (out.resolve() in map(Path.resolve, study.files()) or not out.is_file() or not is_femkits(out)):
        raise InputError(f"{out} exists, and is an input or not femkit's. Choose another name.")
    require_writable(out.parent)


def _check_study(study: Study, suffix: str, damping_ratio: float) -> None:
    if study.geometry is None and study.parts:
        raise InputError(f"it has no part of its own. Export one of those that it includes: {', '.join(study.parts)}.")
    if suffix != ".inp" and study.modal is None:
        raise InputError(f"modal: a {suffix} file holds modes. Add [modal], with up_to or count.")
    if suffix != ".inp" and any(support.type == "symmetry" for support in study.supports):
        raise InputError(
            "supports: another program cannot tell which modes cross a plane of symmetry. Export the whole part."
        )
    if suffix == ".inp" and damping_ratio:
        warn("damping_ratio has no effect on a deck.")
    if suffix in _ARRAYS and not study.probes:
        warn("There are no [probes], so the file has no shapes, and its state-space model no inputs or outputs.")
