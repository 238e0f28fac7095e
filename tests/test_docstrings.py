"""Every public name says what its parameters are, and has an example that runs."""

import doctest
import inspect
import re
import subprocess
import sys
from pathlib import Path

import pydantic
import pytest
from names import MEMBERS
from parts import ROOT

import femkit
from femkit.cad import kit

PUBLIC = {name: getattr(femkit, name) for name in femkit.__all__} | {
    f"{owner}.{name}": getattr(getattr(femkit, owner), name) for owner, names in MEMBERS.items() for name in names
}
KIT = {f"kit.{name}": getattr(kit, name) for name in kit.__all__ if name != "Where"}  # that one is a type


def undescribed(thing):
    if inspect.isfunction(thing):
        return set(inspect.signature(thing).parameters) - {"self"} - set(re.findall(r"\w+", thing.__doc__))
    if inspect.isclass(thing) and issubclass(thing, pydantic.BaseModel):
        said = " ".join(base.__doc__ for base in thing.__mro__ if base in PUBLIC.values())
        return set(thing.model_fields) - set(re.findall(r"\w+", said))
    return set()


@pytest.mark.parametrize("name", PUBLIC | KIT)
def test_it_has_its_parameters_and_an_example(name):
    thing = (PUBLIC | KIT)[name]
    assert ">>> " in thing.__doc__
    assert not undescribed(thing)


@pytest.mark.slow
@pytest.mark.parametrize("name", PUBLIC)
def test_its_example_runs(name):
    example = doctest.DocTestParser().get_doctest(PUBLIC[name].__doc__, {"femkit": femkit}, name, None, 0)
    assert doctest.DocTestRunner().run(example).failed == 0


def test_the_examples_for_geometry_scripts_run():
    """In a process of their own, as Gmsh must be."""
    Path("ball.py").write_text(
        """
import doctest, gmsh
from femkit.cad import kit

for name in kit.__all__:
    if name != "main":
        gmsh.initialize()
        gmsh.option.setNumber("General.Terminal", 0)
    names = {"kit": kit, "occ": gmsh.model.occ, "__name__": "__main__"}
    example = doctest.DocTestParser().get_doctest(getattr(kit, name).__doc__ or "", names, name, None, 0)
    assert doctest.DocTestRunner().run(example).failed == 0
    if name != "main":
        gmsh.finalize()
"""
    )
    done = subprocess.run([sys.executable, "ball.py"], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert Path("ball.step").exists()


def test_every_table_of_a_study_has_a_public_class():
    def tables(kind):
        if inspect.isclass(kind) and issubclass(kind, pydantic.BaseModel):
            yield kind
        for inner in getattr(kind, "__args__", ()):
            yield from tables(inner)

    models = [thing for thing in PUBLIC.values() if list(tables(thing)) == [thing]]
    for model in models:
        model.model_rebuild()
    assert {kind for model in models for key in model.model_fields.values() for kind in tables(key.annotation)} <= {
        *models
    }


def test_the_scripts_that_ship_use_public_names_only():
    for script in [*(ROOT / "studies").rglob("*.py"), *(ROOT / "geometry").glob("*.py")]:
        named = re.findall(r"\bfemkit\.(cad\.kit|\w+)", script.read_text("utf-8"))
        assert set(named) <= {*femkit.__all__, "cad.kit"}, script.name


@pytest.mark.proof
def test_a_type_checker_accepts_typed_objects_and_catches_a_wrong_key():
    good = (ROOT / "studies/structural_verification.py").read_text("utf-8")
    Path("script.py").write_text(good + 'Load(on="tip", torqe="1 N*m")\n', "utf-8")
    options = ["--follow-imports=silent", "--ignore-missing-imports", "--disable-error-code=union-attr"]
    command = [
        sys.executable,
        "-m",
        "mypy",
        "--config-file=",
        "--cache-dir",
        Path.cwd(),
        *options,
        Path("script.py").resolve(),
    ]
    said = subprocess.run(command, capture_output=True, text=True, cwd=ROOT).stdout
    assert re.findall(r"error: (.*?) for", said) == ['Unexpected keyword argument "torqe"'], said
    assert "Found 1 error" in said
