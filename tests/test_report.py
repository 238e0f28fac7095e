import html
import re
import shutil
import subprocess
import sys
from contextlib import closing

import numpy as np
import pytest
from browser import Browser, in_each_browser
from parts import HAT, IRON, TWIST, command, shaft_study
from PIL import Image

import femkit

NASTY = "<img src=x onerror=document.title='ran'></script><b>$\\a$ & co"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    study = shaft_study(
        title=NASTY,
        regions={"root": {"plane": {"z": 0}}, NASTY: {"plane": {"z": 100}}},
        probes={NASTY: [10, 0, 50]},
        loads=[TWIST | {"on": NASTY, "case": NASTY}, {"on": NASTY, "force": "1 kN", "direction": "x", "case": "bend"}],
        static={"refine": False, "min_safety_factor": 9},
        modal={"count": 2, "animate": 1},
    )
    path = tmp_path_factory.mktemp("result")
    assert not any("could not be drawn" in warning for warning in femkit.run(study).save(path).warnings)
    return path


def test_the_verdict_comes_first_and_nothing_is_fetched(folder):
    page = (folder / "report.html").read_text("utf-8")
    order = ("A requirement is not met", '<th class="bad">Not met', 'alt="portrait"', "<h2>Margins", "<h2>Contents")
    places = [
        page.index(text) for text in (*order, "<h2>Warnings", ">Stress</h2>", "Inputs", "Assumptions", "Versions")
    ]
    assert set(re.findall('href="#(.*?)"', page)) <= set(re.findall('id="(.*?)"', page))
    assert places == sorted(places)
    assert "100 N*m" in page
    assert not re.search(r"https?://|(src|href)=\"(?!data:|#)", page)


@pytest.mark.slow
@in_each_browser
def test_in_a_browser_text_stays_text_and_nothing_is_fetched(folder, name):
    with closing(Browser(name, folder / "report.html")) as browser:
        browser.value("document.querySelector('.viewer').scrollIntoView()")
        browser.wait_for(".controls[data-shown]")
        assert browser.value("document.title") == NASTY and not browser.value("document.querySelector('b')")
        assert browser.value("[...document.images].every((image) => image.naturalWidth > 400)")
        assert not browser.value("performance.getEntriesByType('resource').some((each) => !/^data:/.test(each.name))")
        assert browser.errors() == []


def red_and_blue(path, left=0.0, right=1.0):
    """The rows of its red pixels and of its blue ones, as shares of its height from the top, between two columns."""
    pixels = np.asarray(Image.open(path).convert("RGB"), float)
    red, green, blue = pixels[:, int(left * pixels.shape[1]) : int(right * pixels.shape[1])].transpose(2, 0, 1)
    return [
        np.nonzero(is_so)[0] / len(pixels)
        for is_so in (red > 2 * np.maximum(green, blue) + 20, blue > 1.4 * np.maximum(red, green) + 20)
    ]


def test_pictures_show_the_stress_and_the_motion_where_they_are(folder):
    """The shaft stands on its clamp. Bending is highest there, twist is even along it, and the tip moves most."""
    for name, right in (("portrait", 0.6), ("stress_2", 0.35)):
        red, blue = red_and_blue(folder / f"{name}.png", right=right)
        assert min(len(red), len(blue)) > 200
        assert np.median(red) > np.median(blue) + 0.3
    red, blue = red_and_blue(folder / "stress_1.png", right=0.4)
    assert len(red) > 20 * len(blue) > 0  # only the end face shows the core
    red, blue = red_and_blue(folder / "modes.png")
    assert np.median(red) < np.median(blue) - 0.2
    loaded, held = red_and_blue(folder / "setup.png")
    assert min(len(loaded), len(held)) > 1000
    assert len(red_and_blue(folder / "convergence.png")[1]) > 200  # the error bar


def test_the_animation_moves(folder):
    with Image.open(folder / "modes_animation.gif") as film:
        first = np.asarray(film.convert("RGB"))
        film.seek(film.n_frames // 2)
        assert film.n_frames > 10
        assert (np.asarray(film.convert("RGB")) != first).any(axis=2).mean() > 0.005


def test_a_result_shows_itself_in_a_notebook():
    shown = femkit.run(femkit.Study(geometry=HAT, material=IRON, modal={"count": 2}))._repr_html_()
    assert shown.startswith("<iframe srcdoc=")
    assert all(text in html.unescape(shown) for text in ("2 ND", "data:image/png", 'class="viewer"'))


WINDOW = """
import sys, numpy, femkit
from femkit.report.window import Window

window = Window(femkit.load_result(sys.argv[1])._report())
window.plotter.show(interactive_update=True)
seen = [window.plotter.screenshot()]

def changed():
    seen.append(window.plotter.screenshot())
    return (seen[-1] != seen[-2]).mean() > 0.001

def press(key):
    window.plotter.iren.interactor.SetKeySym(key)
    window.plotter.iren.interactor.KeyPressEvent()
    return changed()

assert "XOpenGL" in type(window.plotter.render_window).__name__
assert press("Right") and window.layer.name == "Tresca stress"
assert press("Down") and window.layer.group == "bend"
window.deform(3)
assert changed()
whole = window.shown.volume
assert press("x") and 0.3 < window.shown.volume / whole < 0.7
assert press("x") and press("Down") and window.layer.group == "All cases"
assert press("Down") and window.layer.group == "Modes"
"""


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("xvfb-run"), reason="Xvfb is not installed")
def test_the_window_on_a_virtual_screen(folder):
    # Xvfb would restart when VTK closes its first, trial connection, and could then refuse the second.
    done = subprocess.run(
        [
            "xvfb-run",
            "-a",
            "-s",
            "-screen 0 1280x1024x24 -noreset",
            sys.executable,
            "-W",
            "error:Argument",
            "-c",
            WINDOW,
            folder,
        ],
        capture_output=True,
        text=True,
        timeout=180,
    )
    assert done.returncode == 0, done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is always a display")
def test_view_without_a_display_points_to_the_report(folder, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    done = command("view", folder)
    assert (done.returncode, "report.html" in done.stderr) == (3, True)
