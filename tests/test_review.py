"""The report as a design review reads it, and two results side by side."""

import html
import re
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from browser import NEEDS, Browser, in_each_browser
from every_key import BOLT, CLAMPED, PLATES
from parts import STEEL, TWIST, command, geo, shaft_study
from pypdf import PdfReader

import femkit
from femkit.report.legends import load_in_words, support_in_words
from femkit.report.margins import amount
from femkit.report.outlook import Outlook
from femkit.report.page import page
from femkit.report.sweep_table import sweep_summary
from femkit.study.analyses import CHAPTERS

BEND = {"on": "tip", "force": "1 kN", "direction": "x", "case": "bend"}
OPTIONS = {"up": "-z", "views": ["y", [1, 1, 1]], "notes": ["Checked by <b>hand</b>.", "A second note."]}


def two_cases(**keys):
    return shaft_study(**{"loads": [TWIST | {"case": "twist"}, BEND], "static": {"refine": False}} | keys)


@pytest.fixture(scope="module")
def shaft():
    static = {"refine": False, "min_safety_factor": 2}
    return femkit.run(
        two_cases(static=static, stiffness={"motions": [{"on": "tip", "max_translation": 1}]}, report=OPTIONS)
    )


@pytest.fixture(scope="module")
def folder(shaft, tmp_path_factory):
    path = tmp_path_factory.mktemp("shaft")
    assert not any("could not be drawn" in each for each in shaft.save(path).warnings)
    return path


def written(result):
    return html.unescape(page(result._report(), Path(), turnable=False))


def test_each_margin_has_its_place(shaft):
    """Bending is highest at the root, on the side toward which the force acts or away from it."""
    places = {each.name: each.at_mm for each in shaft.margins}
    assert np.abs(places["Strength in case bend"]) == pytest.approx([10, 0, 0], abs=2)
    assert places["The translation of tip"] == pytest.approx([0, 0, 100], abs=0.01)


def test_a_bolt_and_a_contact_have_theirs():
    geo(PLATES, "plates.geo")
    joint = {"contacts": [{"between": ["lower", "upper"], "friction": 0.2}], "bolts": [BOLT | {"preload": "9 kN"}]}
    places = {each.name: each.at_mm for each in femkit.run(femkit.Study(**CLAMPED | joint)).margins}
    assert places["Bolts"] == places["Tightening"] == pytest.approx([0, 0, 0], abs=0.1)
    x, y, z = places["Grip of lower and upper"]
    assert abs(z) < 1e-6 and 4.4 < np.hypot(x, y) < 13


def test_a_chapter_has_its_own_margins_and_every_cases_reactions(shaft):
    chapters = dict(re.findall(r'<h2 id="(\w+)-1">(.*?)(?=<h2)', written(shaft), re.DOTALL))
    for margin in shaft.margins:
        chapter = chapters["stiffness" if margin.criterion == "stiffness" else "static"]
        assert f'"At worst">{amount(margin.bound, margin.reserve_low, margin.unit)}<' in chapter
    rows = re.findall(r'"Every case">(\w+)<.*?"Reaction, N">(.*?)<.*?N·m">(.*?)<', chapters["static"])
    assert rows == [
        ("twist", "(0.0, 0.0, 0.0)", "(0.00, 0.00, -100.00)"),
        ("bend", "(-1000.0, 0.0, 0.0)", "(0.00, -100.00, 0.00)"),
    ]


def test_a_green_report_says_not_converged_nowhere_or_in_its_banner():
    """The second body is hardly stressed, and so is not refined."""
    bodies = """Cylinder(1) = {0,0,0, 0,0,100, 10}; Cylinder(2) = {0,0,100, 0,0,20, 6};
    Physical Volume("shaft") = {1}; Physical Volume("cap") = {2};"""
    loads = [TWIST, {"gravity": "1000 m/s^2", "direction": "x"}]
    keys = {"geometry": geo(bodies) | {"bonded": True}, "loads": loads, "mesh": {"size": 14}}
    static = {"min_safety_factor": 1.5, "ductile": True, "tolerance": "10 %"}
    result = femkit.run(shaft_study(static=static, **keys))
    assert result.static.converged and "not_converged" in str(result.static)
    assert 'class="banner good"' in written(result) and "not converged" not in written(result)
    rough = written(femkit.run(shaft_study(static=static | {"refine": False}, **keys)))
    assert "not converged" in rough and re.search('banner good">.*Not all has converged', rough)


def test_a_figure_of_another_body_says_whose_it_is(shaft):
    case = shaft.static.cases["bend"]
    body = case.bodies["body"]
    other = replace(body, section_safety_factor=0.9 * body.section_safety_factor)
    case = replace(case, bodies={"body": body, "other": other}, section=replace(case.section, body="other"))
    said = replace(
        shaft, static=replace(shaft.static, cases={"twist": shaft.static.cases["twist"], "bend": case})
    ).summary()
    assert "Section at a support edge in other:" in said and re.search(r"against yield [^S]* in other\.", said)


def test_the_scale_ends_on_the_real_peak_and_the_envelope_has_the_highest(shaft):
    stepped = {"profile": [[0, 0], [15, 0], [15, 50], [10, 50], [10, 100], [0, 100]]}
    result = femkit.run(shaft_study(geometry=stepped, loads=[BEND], static={"max_meshes": 2, "tolerance": "10 %"}))
    case, layer = result.static.cases["bend"], result._report().portrait()
    real = max(case.peak_away.von_mises_mpa, case.section.structural_mpa)
    assert case.peak.status == "singular" and layer.limits[1] == real < case.peak.von_mises_mpa
    layers = {each.group: each.values for each in shaft._report().layers() if "von Mises" in each.name}
    assert (layers["All cases"] == np.maximum(layers["twist"], layers["bend"])).all()


def test_legends_are_in_an_engineers_words():
    force = {"on": ["pin"], "force": "1234.56789012 N", "direction": [-0.513249, -0.85824, 0.0], "bearing": True}
    assert (
        load_in_words(force) == "Force of 1235 N along (-0.51, -0.86, 0.00) on pin, pressing on one side as a pin does"
    )
    torque = {"on": "tip", "torque": "270 N*m", "axis": "-z", "case": ["a", "b"]}
    assert load_in_words(torque) == "Torque of 270 N·m about −z on tip, in case a and b"
    ball = {"on": ["lug"], "type": "ball", "directions": ["x", "y"]}
    assert support_in_words(ball) == "Ball joint at lug, holding only along x and y"


def test_a_study_chooses_its_up_its_views_and_its_notes(shaft):
    outlook = shaft._report().outlook.for_a_page()
    assert (outlook["up"], outlook["home"]) == ((0, 0, -1), (0, 1, 0))
    assert [view["name"] for view in outlook["views"]] == ["+y", "(0.58, 0.58, 0.58)"]
    assert all(side @ [0, 1, 0] * sign > 0.4 for side, sign in zip(Outlook((0, 1, 0)).sides(), (1, -1)))
    text = page(shaft._report(), Path(), turnable=False)
    assert text.index("Checked by &lt;b&gt;hand") < text.index("A second note.") < text.index("<h2>Contents")


@pytest.mark.slow
def test_each_margin_links_to_a_picture(folder, shaft):
    text = (folder / "report.html").read_text("utf-8")
    links = re.findall(r'data-head="See"><a href="#(.*?)"', text.partition("<nav")[0])
    assert len(links) == len(shaft.margins) and set(links) <= set(re.findall('<img [^>]*? id="(.*?)"', text))
    assert (folder / "stress_views.png").exists() and "bend,root" in (folder / "reactions.csv").read_text("utf-8-sig")


def reading(browser, point):
    """The stress and the place that the view gives under the pointer. The shaft is seen from +y, hanging down."""
    box = browser.box("canvas")
    scale = 0.85 * box["height"] / (1.08 * 100)
    x, z = point
    browser.point_at(
        (box["x"] + box["width"] / 2 + scale * x, box["y"] + box["height"] / 2 + scale * (z - 50))
    ).perform()
    browser.wait_for(".reading", "MPa")
    stress, *place = map(float, re.findall(r"-?\d+\.?\d*", browser.text(".reading")))
    return stress, place


@pytest.mark.slow
@in_each_browser
def test_the_view_gives_the_stress_under_the_pointer_also_on_a_section(folder, name):
    """In torsion the von Mises stress is √3 T r / J."""
    with closing(Browser(name, folder / "report.html")) as browser:
        browser.value("document.querySelector('.stage').scrollIntoView({ block: 'center' })")
        browser.wait_for(".controls[data-shown]")
        browser.fill(field="twist: von Mises stress")
        browser.wait_for(".controls[data-shown^=twist]")
        assert "MPa" in browser.text(".label.peak") and len(browser.text(".scale .bar span").split()) > 5
        stress, place = reading(browser, (3, 60))
        assert stress == pytest.approx(110.27, rel=0.02) and place == pytest.approx([3, 9.5, 60], abs=0.7)
        browser.fill(section="across y")
        browser.value("Object.assign(document.querySelector('[step=any]'), { value: 0 }).oninput()")
        stress, (x, y, _) = reading(browser, (8, 40))
        assert y == 0 and stress == pytest.approx(11.027 * x, rel=0.03) and x == pytest.approx(8, abs=0.7)

        before = browser.value("scrollY")
        browser.actions().scroll_from_origin(browser.origin("canvas"), 0, -120).perform()
        assert browser.value(f"new Promise((done) => setTimeout(() => done(scrollY < {before}), 600))")
        assert browser.errors() == []


@pytest.mark.slow
@NEEDS["chromium"]
def test_it_fits_a_telephone_turns_by_touch_and_prints_its_summary_on_two_pages(folder):
    with closing(Browser("chromium", folder / "report.html")) as browser:
        browser.print("report.pdf")
        browser.narrow(390)
        browser.value("document.querySelector('.stage').scrollIntoView({ block: 'center' })")
        browser.wait_for(".controls[data-shown]")
        assert browser.overhangs() == []
        first, box = browser.picture_of_the_view(), browser.box("canvas")
        for kind, x in (("touchStart", 150), ("touchMove", 200), ("touchMove", 250), ("touchEnd", None)):
            points = [{"x": x, "y": box["y"] + box["height"] / 2 + x / 5}] if x else []
            browser.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        assert browser.picture_of_the_view() != first
        browser.press("button", "Reset")
        assert browser.picture_of_the_view() == first
    pages = [each.extract_text() for each in PdfReader("report.pdf").pages]
    assert ["Contents" in text for text in pages].index(True) == 1 and "A second note." in pages[0]


def test_compare_gives_the_changed_inputs_the_mass_and_each_margin(shaft):
    """A shaft of 22 mm weighs 1.21 times one of 20, and is 1.331 times as strong in torsion."""
    shaft.save("a/run", pictures=False)
    thicker = {"profile": [[0, 0], [11, 0], [11, 100], [0, 100]]}
    femkit.run(two_cases(geometry=thicker, material=STEEL, title="<b>")).save("b/run", pictures=False)
    done = command("compare", "a/run", "b/run", "--out", "both", "--no-pictures")
    rows = {line.split("   ")[0].strip(): line for line in done.stdout.splitlines()}
    assert done.returncode == 0 and "[11, 0]" in rows["geometry.profile"] and "material.density" not in rows
    assert rows["The part"].endswith("+21.0 %") and rows["The translation of tip"].endswith("–")
    assert float(re.search(r"([\d.]+) %$", rows["Strength in case twist"])[1]) == pytest.approx(33.1, abs=1)
    assert "b/run: &lt;b&gt;" in Path("both/compare.html").read_text("utf-8")
    assert command("compare", "a/run", "nowhere").returncode == 2


@pytest.mark.slow
def test_compare_draws_both_on_one_scale_and_opens_the_first_release(folder):
    first = Path(__file__).parent / "fixtures/format-1/result"
    assert command("compare", first, folder, "--out", "both").returncode == 0
    assert 'alt="compared_01"' in Path("both/compare.html").read_text("utf-8")


def test_a_sweeps_table_keeps_the_bars_and_marks_what_did_not_converge():
    rows = [
        {
            "variant": 1,
            "status": "done",
            "static.envelope.safety_factor": 2.5,
            "static.envelope.safety_factor_low": 2.4,
        },
        {"variant": 2, "status": "done", "static.envelope.safety_factor": 3.0, "static.converged": False},
    ]
    first, second = sweep_summary(rows, [], False, CHAPTERS).splitlines()[-2:]
    assert "2.500 (at least 2.400)" in first and first.endswith("done") and second.endswith("done, not converged")
    hot = [{"variant": 1, "status": "done", "rotor.thermal.peak_surface_c": 300, "rotor.thermal.peak_error_c": 4}]
    assert "300.0 ± 4.0" in sweep_summary(hot, [], False, CHAPTERS)
