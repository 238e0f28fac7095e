"""What `femkit lighten` leaves in its folder."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

import tomli_w

from femkit.base.errors import InputError
from femkit.base.staging import staging
from femkit.formats.dxf import write_dxf
from femkit.lightening.pockets import Pocket
from femkit.report.comparison import Comparison
from femkit.report.lightening import PAGE, Drawing, worth_map
from femkit.study.inspecting.compare import draw_both, masses_of
from femkit.study.reading.keys import with_files
from femkit.study.reading.schema import Study, load_study
from femkit.study.searching.variant import pack
from femkit.study.storing.folder import remove_result
from femkit.study.storing.result import Result

STEP, STUDY = "lightened.step", "lightened.toml"
_OUTLINES, _INPUTS, _MAP, _BOTH = "lightened.dxf", "lightened-inputs", "worth.png", "lightening.png"


def require_apart(study: Study, out: Path) -> None:
    """The study must not be made of files that are about to be replaced."""
    for path in map(Path.resolve, study.files()):
        if out.resolve() in path.parents and path.relative_to(out.resolve()).parts[0].startswith("lightened"):
            raise InputError(f"{path.name} would be replaced by the new design in {out}. Choose another folder.")


def remove_earlier(out: Path) -> None:
    """It is of another study, and must not be taken for this one's."""
    for name in (STEP, STUDY, _OUTLINES, PAGE, _MAP, _BOTH):
        (out / name).unlink(missing_ok=True)
    remove_result(out)


def write_study(study: Study, folder: Path) -> Study:
    """The same study on the STEP file that is in this folder, with copies of its other files."""
    keys = {key: value for key, value in study.as_typed().items() if key != "lighten"}
    kept = {key: value for key, value in keys["geometry"].items() if key in ("bonded", "bond_gap")}
    job = pack(keys | {"geometry": kept})
    job.unpack(folder / _INPUTS)
    keys = with_files(job.keys, lambda name: f"{_INPUTS}/{name}") | {"geometry": {"file": STEP} | kept}
    (folder / STUDY).write_text(tomli_w.dumps(keys), "utf-8")
    return load_study(folder / STUDY)


def keep(folder: Path, pockets: list[Pocket], out: Path) -> None:
    out.mkdir(parents=True, exist_ok=True)
    with staging(out) as stage:
        outlines, islands = [each.outline for each in pockets], [ring for each in pockets for ring in each.islands]
        layers = {"POCKETS": outlines, "ISLANDS": islands}
        write_dxf(stage / _OUTLINES, {layer: [each.vertices() for each in own] for layer, own in layers.items()})
        if (folder / _INPUTS).exists():
            shutil.copytree(folder / _INPUTS, out / _INPUTS, dirs_exist_ok=True)
        for name in (STUDY, STEP):
            shutil.copyfile(folder / name, stage / name)
        for name in (_OUTLINES, STUDY, STEP):
            (stage / name).replace(out / name)


def comparison_of(blank: Result, lightened: Result) -> Comparison:
    """Their inputs differ only as they must."""
    reports, masses = (blank._report(), lightened._report()), (masses_of(blank), masses_of(lightened))
    return Comparison(("blank", "lightened"), reports, masses, shows_inputs=False)


def write_report(blank: Result, lightened: Result | None, drawing: Drawing, out: Path, pictures: bool) -> None:
    """The map is drawn even if nothing lighter passes."""
    out.mkdir(parents=True, exist_ok=True)
    if pictures:
        worth_map(drawing).savefig(out / _MAP)
    if lightened is None:
        return
    lightened.save(out, pictures)
    both = comparison_of(blank, lightened)
    with TemporaryDirectory() as folder:
        if pictures:
            draw_both(both, Path(folder))
            if (first := Path(folder, "compared_01.png")).exists():
                shutil.copyfile(first, out / _BOTH)
            shutil.copyfile(out / _MAP, Path(folder, "compared_worth.png"))
        (out / PAGE).write_text(both.page(Path(folder)), "utf-8")
