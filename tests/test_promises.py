"""What was released keeps working. Add to the fixtures; never edit or remove an entry."""

import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from names import promised
from parts import ROOT, leaves

import femkit

FIXTURES = Path(__file__).parent / "fixtures"
RELEASES = ("format-1", "release-0.2.0")  # made by versions 0.1.0 and 0.2.0


def test_the_public_names_are_the_pinned_ones():
    """The first file has the names of versions 0.1.0 and 0.2.0."""
    files = ("public-names.txt", "public-names-0.3.0.txt")
    assert promised() == sorted(name for file in files for name in (FIXTURES / file).read_text("utf-8").splitlines())


@pytest.mark.parametrize("release", RELEASES)
def test_a_stored_result_folder_opens_whole(release):
    shutil.copytree(FIXTURES / release / "result", "result")
    stored, loaded = json.loads(Path("result/result.json").read_text()), femkit.load_result("result")
    assert {f"{name}.vtu" for name in loaded.fields} == {name for name in stored.pop("files") if name.endswith(".vtu")}
    assert leaves(stored).items() <= leaves(loaded.as_dict()).items()


def test_a_stored_study_still_gives_its_result():
    then, now = femkit.load_result(FIXTURES / "format-1/result"), femkit.run(FIXTURES / "format-1/study.toml")
    assert now.vehicle == then.vehicle
    assert now.static.cases["default"].strain_energy_j == pytest.approx(
        then.static.cases["default"].strain_energy_j, rel=0.01
    )
    assert now.modal.modes[0].frequency_hz == pytest.approx(then.modal.modes[0].frequency_hz, rel=0.003)
    assert now.squeal.stable == then.squeal.stable


def test_a_stored_study_still_gives_its_verdicts():
    then, now = femkit.load_result(FIXTURES / "release-0.2.0/result"), femkit.run(FIXTURES / "release-0.2.0/study.toml")
    assert [(need.key, need.met) for need in now.requirements] == [(need.key, need.met) for need in then.requirements]
    assert [each.name for each in now.margins] == [each.name for each in then.margins]
    assert "NOT MET: The rotation of rim" in then.summary()


def test_a_result_from_a_newer_femkit_is_refused():
    Path("result.json").write_text('{"format_version": 99}')
    with pytest.raises(femkit.InputError, match="Upgrade femkit"):
        femkit.load_result(".")


@pytest.mark.slow
def test_the_wheel_runs_its_bundled_studies_outside_the_checkout():
    subprocess.run([sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", ROOT], check=True)
    with zipfile.ZipFile(next(Path().glob("femkit-*.whl"))) as wheel:
        wheel.extractall()  # the working folder comes first on the path
    code = "import femkit; femkit.run('disc-endurance').save('out', pictures=False); print(femkit.__file__)"
    assert (
        Path(subprocess.check_output([sys.executable, "-c", code], text=True).strip())
        == Path("femkit/__init__.py").resolve()
    )
    assert Path("out/report.html").exists()
