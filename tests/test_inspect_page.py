"""From a STEP file to a study that runs, by clicks in a real browser."""

import re
import shutil
import tomllib
from contextlib import chdir, closing
from pathlib import Path

import meshio
import numpy as np
import pytest
from browser import NEEDS, Browser, in_each_browser
from parts import ROOT, command, geo, wait_for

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


def click(browser, point, control=False):
    """Returns the selectors that the page then shows."""
    browser.click_on("report/inspect.js", point, control)
    return browser.text("#chosen code").splitlines()


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    with chdir(folder := tmp_path_factory.mktemp("bar")):
        keys = {"geometry": {"file": str(geo(BAR)["file"])}, "material": {"name": "7075-T6"}, "static": {}}
        write_design(keys, Path())
        shutil.copy("optimum.step", f"{NAME}.step")
        assert command("inspect", f"{NAME}.step", "--out", "out").returncode == 0
    assert not re.search(r"https?://|<b>|(src|href)=", (folder / "out/inspect.html").read_text("utf-8"))
    return folder / "out/inspect.html"


@pytest.fixture
def browser(name, page):
    with closing(Browser(name, page)) as opened:
        opened.wait_for("body[data-ready]")
        yield opened
        assert opened.errors() == []


@pytest.mark.slow
@in_each_browser
def test_faces_are_clicked_and_the_saved_study_runs(browser):
    assert click(browser, [20, 10, 10]) == ["{ plane = { z = 10 } }"]
    assert click(browser, [30, 0, 5], control=True) == ["{ plane = { z = 10 } }", "{ plane = { y = 0 } }"]
    assert click(browser, [50, 10, 35]) == []

    click(browser, [20, 10, 10])
    browser.press("#chosen button")  # only this one of the two top faces
    assert browser.text("#chosen code").startswith("{ near = ")
    browser.fill(kind="pressure", size="1.500", unit="bar", case="pressed", region='top "A"')
    browser.press("#entry button")

    assert "diameter = 10" in click(browser, [85, 15, 8])[0]
    browser.fill(kind="force", size="2", unit="kN", direction="X", case="pulled")
    browser.press("#entry button")
    assert browser.value("save.disabled")

    half_a_turn = round(browser.box("canvas")["height"] / 2)
    browser.point_at((100, 150)).click_and_hold().move_by_offset(half_a_turn, 0).release().perform()
    assert click(browser, [0, 10, 5]) == ["{ plane = { x = 0 } }"]
    browser.fill(kind="fixed")
    browser.press("#entry button")
    browser.fill(material="7075-T6", factor="2")
    browser.press("#save")
    wait_for(lambda: [path for path in Path().glob("*co.toml") if path.stat().st_size])
    assert not browser.value("performance.getEntriesByType('resource').some((each) => !/^data:/.test(each.name))")

    (saved,) = Path().glob("*co.toml")
    assert tomllib.loads(saved.read_text("utf-8"))["loads"][1]["bearing"]
    result = femkit.run(femkit.load_study(saved, {"static.refine": False}))
    assert (result.title, result.passed) == (NAME, True)
    assert result.static.cases["pulled"].reaction_force_n == pytest.approx([-2000, 0, 0], abs=0.1)
    assert result.static.cases["pressed"].reaction_force_n[2] == pytest.approx(0.15 * 20 * (50 - 8**0.5), rel=1e-4)


@pytest.mark.slow
@NEEDS["chromium"]
@pytest.mark.parametrize("name", ["chromium"])
def test_a_click_finds_its_face_before_the_turned_view_is_drawn(browser):
    browser.picture_of_the_view()
    browser.value("void (requestAnimationFrame = () => 0)")  # as on a machine that is too busy to draw
    half_a_turn = round(browser.box("canvas")["height"] / 2)
    browser.point_at((100, 150)).click_and_hold().move_by_offset(half_a_turn, 0).release().perform()
    assert click(browser, [0, 10, 5]) == ["{ plane = { x = 0 } }"]


def add(browser, point, **fields):
    """Returns the study as it then is."""
    click(browser, point)
    browser.fill(**fields)
    browser.press("#entry button")
    return tomllib.loads(browser.value("study.value"))


@pytest.mark.slow
@in_each_browser
def test_entries_outlast_a_reload_and_leave_nothing_to_the_next(browser, page):
    add(browser, [20, 10, 10], kind="force", size="2", unit="kN", direction="-z", at="0, 0, 50")
    add(browser, [30, 0, 5], kind="fixed")
    study = add(browser, [80, 0, 5], kind="force", size="3", direction="y")
    assert [(load["force"], load.get("at")) for load in study["loads"]] == [("2 kN", [0, 0, 50]), ("3 kN", None)]

    browser.driver.refresh()
    browser.wait_for("body[data-ready]")
    assert tomllib.loads(browser.value("study.value")) == study
    browser.fill(kind="force")
    browser.open("about:blank")
    browser.driver.back()
    browser.wait_for("body[data-ready]")
    assert add(browser, [20, 10, 10])["loads"] == study["loads"]  # a force with no size is not added

    before = browser.value("entries.children.length")
    browser.actions().double_click(browser.find("#entries li:first-child button")).perform()
    assert browser.value("entries.children.length") == before - 1


@pytest.mark.slow
@NEEDS["chromium"]
@pytest.mark.parametrize("name", ["chromium"])
def test_what_cannot_run_is_not_saved(browser):
    assert "loads" not in add(browser, [20, 10, 10], kind="force", size="2", direction="0, 0.0, -0")
    assert "supports" not in add(browser, [20, 10, 10], kind="pin")
    assert add(browser, [85, 15, 8], kind="pin")["supports"]
    assert add(browser, [20, 10, 10], kind="force", size="2", direction="z")["loads"]
    browser.fill(material="7075-T6", factor="-2")
    assert browser.value("save.disabled") and "above zero" in browser.text("#next")
    browser.fill(factor="2")
    assert not browser.value("save.disabled")
    browser.driver.set_window_size(683, 900)
    assert browser.box("canvas")["width"] > 600 and browser.overhangs() == []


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
