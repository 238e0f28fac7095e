"""`femkit app` as a user starts it, and the CAD files that its tests open."""

import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from parts import geo

from femkit.study.searching.optimum_files import write_design

# The first tutorial's arm.
ARM = """Box(1) = {0,-20,0, 120,40,10}; Cylinder(2) = {20,0,0, 0,0,10, 8}; Cylinder(3) = {55,0,0, 0,0,10, 14};
Cylinder(4) = {105,0,0, 0,0,10, 5}; BooleanDifference{Volume{1}; Delete;}{Volume{2, 3, 4}; Delete;}"""
IN_THE_BORE, IN_THE_PIN = [15.2, 6.4, 7], [102, 4, 8]  # as the first view shows them


def step_file(script, path):
    """Nothing else is left in the working folder."""
    source = Path(geo(script)["file"])
    Path(path).parent.mkdir(exist_ok=True)
    write_design({"geometry": {"file": str(source)}, "material": {"name": "7075-T6"}, "static": {}}, Path())
    Path("optimum.step").replace(path)
    for left in (source, *Path().glob("optimum.*")):
        left.unlink()
    return Path(path).resolve()


@contextmanager
def started(*arguments, folder="."):
    """Yields the page's address."""
    command = [sys.executable, "-m", "femkit", "app", *map(str, arguments), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=folder) as process:
        try:
            yield process.stdout.readline().split()[-1]
        finally:
            process.terminate()


def click(browser, point):
    browser.click_on("app/main.js", point)


def settle(browser, words=""):
    """Until the page has looked at the study as it now is."""
    browser.wait_for("#set-up[data-is-checked=true]:not([hidden])", words)


def enter(browser, opener, /, *points, **fields):
    """Presses a button that opens a form, clicks these points of the part, fills the form and saves it."""
    browser.press(*([opener] if opener.startswith("[") else ["button", opener]))
    for point in points:
        click(browser, point)
    browser.fill(**fields)
    browser.press("button", "Save")
    settle(browser)
