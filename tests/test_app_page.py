"""The app's page, worked in real browsers."""

import os
import tomllib
from contextlib import closing
from pathlib import Path

import corners
import pytest
import tomli_w
from app import ARM, IN_THE_BORE, IN_THE_PIN, click, enter, settle, started, step_file
from browser import NEEDS, Browser, in_each_browser
from every_key import PLATES
from parts import geo
from test_lighten import lever

import femkit

HELD_ARM = """# Checked against the 2026 car.
[geometry]
file = "arm.step"  # from SolidWorks

[material]
name = "7075-T6"

[regions]
bore = { cylinder = { diameter = 16 } }
pin = { cylinder = { diameter = 10 } }

[[supports]]
on = "bore"
type = "fixed"

# The kerb.
[[loads]]
on = "pin"
force = "1.5 kN"
direction = "-y"
bearing = true

[static]
tolerance = "10 %"
"""


def keys_in(path):
    return tomllib.loads(Path(path).read_text("utf-8"))


def look(browser, name):
    """Every screen fits a telephone. With FEMKIT_SCREENS, it is also saved in that folder, at both widths."""
    folder = os.environ.get("FEMKIT_SCREENS")
    if folder:
        browser.photograph(Path(folder, f"{name}-{browser.name}.png"))
    if browser.name == "chromium":
        browser.narrow(390)
        assert browser.overhangs() == []
        if folder:
            browser.photograph(Path(folder, f"{name}-390.png"))
        browser.widen()


@pytest.mark.slow
@in_each_browser
def test_from_an_empty_start_to_a_verdict(name, kept):
    """Through a reload, a failed run, a restart and a cancelled run."""
    cad, study = step_file(ARM, "elsewhere/arm.step"), Path("work/arm.toml")
    Path("work").mkdir()
    with closing(Browser(name, "about:blank")) as browser:
        with started(folder="work") as address:
            browser.open(address)
            browser.wait_for("#start:not([hidden])", "Choose a STEP file")
            look(browser, "start")
            browser.choose_file("Choose a STEP file…", cad)
            settle(browser, "can still move")
            enter(browser, "[name=material]", name="7075-T6")

            browser.press("button", "Add a load")
            click(browser, IN_THE_PIN)
            browser.fill(region="pin", force="1.5", direction="-y", bearing="yes")
            browser.press("button", "Save")
            browser.wait_for("form .bad:not([hidden])", "has no unit")
            assert "loads" not in keys_in(study)
            browser.fill(force="1.5 kN")
            look(browser, "form")
            browser.press("button", "Save")
            settle(browser, "Force of 1.5 kN along −y on pin")
            assert browser.text(".label.load") == "pin: 1500 N"

            browser.driver.refresh()
            settle(browser, "Force of 1.5 kN")
            browser.press("#run")
            browser.wait_for("#result .banner", "The run failed.")
            assert "can still move" in browser.text("#result")
            look(browser, "failed")
        browser.wait_for("#alert:not([hidden])", "has stopped")

        with started("arm.step", folder="work") as address:
            browser.open(address)
            settle(browser, "Force of 1.5 kN")
            click(browser, IN_THE_BORE)
            enter(browser, "Add a support", type="fixed")
            assert "The supports hold the part." in browser.text("#checks")
            enter(browser, "[name=static]", min_safety_factor="2", tolerance="0.01 %")
            look(browser, "set-up")
            browser.press("#run")
            browser.wait_for(".label.peak", "first mesh", seconds=240)
            look(browser, "running")
            browser.press("#cancel")
            browser.wait_for("#result", "cancelled")
            assert not Path("work/results/arm/result.json").exists()

            browser.press("button", "Set-up")
            enter(browser, "[name=static]", tolerance="5 %")
            browser.press("#run")
            browser.wait_for("#result .current .banner", "Every requirement is met.", seconds=240)
            browser.wait_for("#fields[data-shown*='von Mises']")
            browser.press("button", "Show")
            look(browser, "result")
            factor = femkit.load_result("work/results/arm").static.envelope.safety_factor_low
            assert f"at worst {factor:.2f}" in browser.text("#result") and factor == pytest.approx(5.2, rel=0.05)

            browser.press("#undo")
            browser.wait_for("#result .stale")
            look(browser, "stale")
            browser.press("#redo")
            browser.wait_for("#result .current")
            browser.open(f"{address}report.html")
            browser.value("document.querySelector('.viewer').scrollIntoView()")
            browser.wait_for(".controls[data-shown]")
            assert browser.errors() == []
    assert keys_in(study)["loads"] == [{"on": "pin", "force": "1.5 kN", "direction": "-y", "bearing": True}]


@pytest.mark.slow
@in_each_browser
def test_the_page_follows_an_editor_and_a_new_export(name, kept):
    step_file(ARM, "arm.step")
    (study := Path("arm.toml")).write_text(HELD_ARM, "utf-8")
    with started(study) as address, closing(Browser(name, address)) as browser:
        settle(browser, "1.5 kN")
        browser.press(".row.load button", "Edit")
        browser.fill(force="2 kN")
        study.write_text(HELD_ARM.replace("1.5 kN", "3 kN"), "utf-8")
        browser.press("button", "Save")
        browser.wait_for("form .bad:not([hidden])", "changed in the file meanwhile")
        browser.press("button", "Discard")
        settle(browser, "3 kN")

        study.write_text(HELD_ARM + "oops", "utf-8")
        settle(browser, "not valid TOML")
        assert browser.value("document.querySelector('#run').disabled")
        study.write_text(HELD_ARM, "utf-8")
        settle(browser, "1.5 kN")

        browser.choose_file("New export…", step_file(ARM.replace("0,0,10, 5}", "0,0,10, 6}"), "elsewhere/arm.step"))
        settle(browser, 'Region "pin" is lost')
        look(browser, "lost")
        browser.press("[name='region pin']")
        click(browser, [101.4, 4.8, 8])
        browser.wait_for(".label.load", "pin: 1500 N")
        settle(browser)
        browser.actions().double_click(browser.find(".row.support [title=Remove]")).perform()
        settle(browser, "can still move")
        assert browser.errors() == []
    found = keys_in(study)
    assert found["regions"]["pin"]["cylinder"]["diameter"] == 12 and found["geometry"]["file"] != "arm.step"
    assert len(found["loads"]) == 1 and "supports" not in found
    assert all(
        words in study.read_text("utf-8") for words in ("2026 car", "# from SolidWorks", "# The kerb.\n[[loads]]")
    )


@pytest.mark.slow
@NEEDS["chromium"]
def test_bodies_joints_and_other_analyses_are_set_by_clicks(kept):
    geo(PLATES, "plates.geo")
    with started("plates.geo") as address, closing(Browser("chromium", address)) as browser:
        settle(browser, "Body upper")
        enter(browser, "Material", name="7075-T6")
        enter(browser, "Add a contact", [0, -9, -2], [0, -9, 2], friction="0,2")
        enter(browser, "Add bolts", [-2.7, 3.6, 2.5], size="M8", grade="8.8", torque="20 N*m")
        browser.press("button", "Hide")
        enter(browser, "Add a support", [7, -7, 0])
        assert "if its contacts close" in browser.text("#checks")
        enter(browser, "[name=modal]", count="4")
        browser.press("[name=stiffness]")
        browser.press("[name=motions] button", "Add one")
        click(browser, [9, 0, -2])
        browser.fill(max_translation="0.1")
        browser.press("button", "Save")
        settle(browser, "max translation 0.1")
        look(browser, "joints")
        assert browser.errors() == []
    study = femkit.load_study("plates.toml")
    assert (study.contacts[0].between, study.contacts[0].friction) == (("lower", "upper"), 0.2)
    assert study.regions[study.bolts[0].through[0]].cylinder.diameter == 9
    assert study.regions[study.supports[0].on[0]].plane.z == 0  # the face that the hidden body covers
    assert study.regions[study.stiffness.motions[0].on[0]].plane.x == 9
    assert (list(study.materials), study.modal.count) == (["upper"], 4)


@pytest.mark.slow
@NEEDS["chromium"]
def test_a_suspension_is_drawn_and_the_page_asks_for_each_joint(kept):
    keys = corners.placed(
        "upright", {"vehicle": corners.CAR, "suspension.cases": {"bend": {"lateral": 1.5}}}
    ).as_typed()
    del keys["placement"]
    keys["regions"] = {f"the {name}": region for name, region in keys["regions"].items()}
    Path("upright.toml").write_text(tomli_w.dumps(keys), "utf-8")
    with started("upright.toml") as address, closing(Browser("chromium", address)) as browser:
        settle(browser)
        browser.press("[name=placement]")
        browser.fill(part="upright")
        for joint in ("lower_outer", "upper_outer", "tie_outer"):
            browser.wait_for("#linkage .label", f"Which face is {joint}?")
            look(browser, "asking")
            browser.fill(**{joint: f"the {joint}"})
        browser.fill(**{name.removeprefix("the "): name for name in keys["regions"] if not name.endswith("_outer")})
        browser.press("button", "Save")
        settle(browser, "The upright fits the corner")
        assert "The supports hold the part." in browser.text("#checks") and "seat" in browser.text(".label.load")
        look(browser, "placed")
        assert browser.errors() == []


@pytest.mark.proof
@NEEDS["chromium"]
def test_it_lightens_a_part_and_shows_that(kept):
    with started(lever({"lighten": None})) as address, closing(Browser("chromium", address)) as browser:
        settle(browser)
        enter(browser, "[name=lighten]", mill="z", tool="6", min_wall="3.5")
        browser.press("button", "Lighten it")
        browser.wait_for("#result pre", "of the metal is left")
        browser.wait_for("#result .current", "lever-lightened/lightened.step", seconds=400)
        browser.wait_for("#fields[data-shown*='von Mises']")
        look(browser, "lightened")
        browser.open(f"{address}lightening.html")
        browser.wait_for("h1", "blank beside lightened")
        look(browser, "beside-the-blank")
