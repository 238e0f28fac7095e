"""The cache sees a change to anything that a geometry script reads."""

import os
import sys
from pathlib import Path

import numpy as np
import pytest
from parts import STEEL, geo

import femkit
from femkit.cad.repeatable import is_repeatable

pytestmark = pytest.mark.usefixtures("kept")


def volume_of(script, **options):
    """From its mass. The study has no load, and so solves nothing that it need not."""
    study = femkit.Study(
        geometry={"file": script}, material=STEEL, modal={"count": 1, "refine": False}, mesh={"size": 20}
    )
    return round(femkit.run(study, **options).mass_kg / 8e-6)


BOX = "import gmsh\n{}\ngmsh.model.occ.addBox(0, 0, 0, 10, 10, length)\n"
SCRIPTS = {
    "its own import": ("from sizes import length", "sizes.py", "length = {}"),
    "an import's import": ("from shop.front import length", "shop/back.py", "length = {}"),
    "a file that it names": ("length = float(open('size.txt').read())", "size.txt", "{}"),
    "a file whose name it works out": ("length = float(open('size' + '.' + 'txt').read())", "size.txt", "{}"),
    "an import from elsewhere": (
        "import sys; sys.path.append('shop'); from back import length",
        "shop/back.py",
        "length = {}",
    ),
}


@pytest.mark.parametrize("name", SCRIPTS)
def test_a_change_to_what_a_script_reads_is_seen(name):
    line, file, text = SCRIPTS[name]
    Path("shop").mkdir()
    Path("shop/front.py").write_text("from .back import length")
    Path("box.py").write_text(BOX.format(line))
    for length in (30, 40):
        Path(file).write_text(text.format(length))
        os.utime(file, (0, 0))
        assert volume_of("box.py") == 100 * length


def test_a_script_that_asks_its_environment_is_run_every_time(monkeypatch):
    Path("box.py").write_text(BOX.format("import os; length = float(os.environ['LENGTH'])"))
    geo('Box(1) = {0,0,0, 10,10, StrLen(GetEnv("LENGTH")) * 10};', "box.geo")
    for length in ("30", "40.0"):
        monkeypatch.setenv("LENGTH", length)
        assert (volume_of("box.py"), volume_of("box.geo")) == (100 * float(length), 1000 * len(length))


def test_only_libraries_are_trusted_in_pythons_own_folder():
    """A project may be its own environment, and a container's Python often lies in /usr/local."""
    script = Path("box.py").resolve()
    script.write_text(BOX.format("length = 30"))
    assert is_repeatable(script, {np.__file__, os.__file__})
    assert not is_repeatable(script, {str(Path(sys.prefix, "sizes.txt"))})
