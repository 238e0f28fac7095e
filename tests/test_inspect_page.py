"""From a STEP file to a study that runs, by clicks in a real browser."""

import re
import shutil
import tomllib
from contextlib import closing
from pathlib import Path

import meshio
import numpy as np
import pytest
from browser import Browser, needs_chromium
from parts import ROOT, command, geo
from scipy.spatial.transform import Rotation

import femkit
from femkit.base.inputs import inside
from femkit.cad.survey import surveyed
from femkit.mesh.choices import choices_of, groups_of
from femkit.mesh.faces import outer_faces
from femkit.mesh.select import select
from femkit.model.whole import Model
from femkit.study.searching.optimum_files import write_design

# A bar of 100 × 20 × 10 with a hole near one end, and a slot that parts its top face in two.
BAR = """Box(1) = {0,0,0, 100,20,10}; Cylinder(2) = {85,10,-1, 0,0,12, 5}; Cylinder(3) = {50,-1,11, 0,22,0, 3};
BooleanDifference{Volume{1}; Delete;}{Volume{2, 3}; Delete;}"""
NAME = "<b>bar & co"
FIRST_VIEW = Rotation.from_euler("zx", [-30, -55], degrees=True)


def click(browser, point, view=FIRST_VIEW, control=False):
    """Where that point of the part is on the screen. Returns the selectors that the page then shows."""
    box = browser.box("canvas")
    x, y, _ = view.apply(np.subtract(point, [50, 10, 5])) / np.linalg.norm([100, 20, 10])
    scale = 1.9 * min(box["width"], box["height"]) / 2
    place = box["x"] + box["width"] / 2 + scale * x, box["y"] + box["height"] / 2 - scale * y
    browser.drag(place, place, control)
    return shown(browser)


def shown(browser):
    return browser.value("[...document.querySelectorAll('#chosen code')].map((each) => each.textContent)")


@pytest.mark.slow
@needs_chromium
def test_faces_are_clicked_and_the_saved_study_runs():
    write_design({"geometry": {"file": str(geo(BAR)["file"])}, "material": {"name": "7075-T6"}, "static": {}}, Path())
    shutil.copy("optimum.step", f"{NAME}.step")
    assert command("inspect", f"{NAME}.step", "--out", "out").returncode == 0
    assert not re.search(r"https?://|<b>|(src|href)=", Path("out/inspect.html").read_text("utf-8"))
    with closing(Browser(Path("out/inspect.html"))) as browser:
        browser.wait_for(lambda: browser.value("'ready' in document.body.dataset"))
        assert click(browser, [20, 10, 10]) == ["{ plane = { z = 10 } }"]
        assert click(browser, [30, 0, 5], control=True) == ["{ plane = { z = 10 } }", "{ plane = { y = 0 } }"]
        assert click(browser, [50, 10, 40]) == []

        click(browser, [20, 10, 10])
        browser.press("#chosen button")  # only this one of the two top faces
        assert shown(browser)[0].startswith("{ near = ")
        browser.fill(kind="pressure", size="1.500", unit="bar", case="pressed", region='top "A"')
        browser.press("#entry button")

        assert "diameter = 10" in click(browser, [85, 15, 8])[0]
        browser.fill(kind="force", size="2", unit="kN", direction="X", case="pulled")
        browser.press("#entry button")
        assert browser.value("save.disabled")

        browser.drag((200, 100), (560, 100))  # half a turn, to see the far end
        assert click(browser, [0, 10, 5], Rotation.from_euler("y", 180, degrees=True) * FIRST_VIEW) == [
            "{ plane = { x = 0 } }"
        ]
        browser.fill(kind="fixed")
        browser.press("#entry button")
        browser.fill(material="7075-T6", factor="2")
        browser.press("#save")
        browser.wait_for(lambda: list(Path().glob("*co.toml")))
        assert browser.value("performance.getEntriesByType('resource').length") == 0

    (saved,) = Path().glob("*co.toml")
    assert tomllib.loads(saved.read_text("utf-8"))["loads"][1]["bearing"]
    result = femkit.run(femkit.load_study(saved, {"static.refine": False}))
    assert (result.title, result.passed) == (NAME, True)
    assert result.static.cases["pulled"].reaction_force_n == pytest.approx([-2000, 0, 0], abs=0.1)
    assert result.static.cases["pressed"].reaction_force_n[2] == pytest.approx(0.15 * 20 * (50 - 8**0.5), rel=1e-4)


def wrong_choices(file):
    """The page's selectors that find other faces than the ones which it colours."""
    with surveyed(Model(geometry={"file": file})) as survey:
        mesh = survey.mesh
    faces = outer_faces(mesh)
    choices = choices_of(mesh, groups_of(mesh, faces))
    every = {each for own in choices.values() for each in own}
    assert len(choices) == len(faces)

    def finds(selector):
        region = inside(femkit.Region(**tomllib.loads(f"it = {selector}")["it"]))
        return {face.number for face in select(mesh, faces, region)}

    return [each.selector for each in every if finds(each.selector) != {face.number for face in each.faces}]


@pytest.mark.slow
def test_every_selector_finds_the_faces_that_the_page_colours():
    assert wrong_choices(ROOT / "geometry/two_piston_caliper.py") == []


def test_two_faces_in_one_place_are_not_offered_singly():
    corners = np.array([[0, 0, 0], [9, 0, 0], [0, 9, 0], [0, 0, 9]], float)
    cells = [("tetra", [[0, 1, 2, 3], [4, 6, 5, 7]])]
    meshio.write_points_cells("two.vtu", np.vstack([corners, corners * [1, 1, -1]]), cells)
    assert wrong_choices("two.vtu") == []
