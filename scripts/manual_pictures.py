"""Draws the manual's pictures from its own examples: python scripts/manual_pictures.py [PAGE]...

The picture FOLDER.NAME.png is results/FOLDER/NAME.png, the head of NAME.html in Chromium, or a tab of the app.
All of them take about a quarter of an hour, because the demo and the search for the lightest upright run too.
"""

import contextlib
import re
import shlex
import sys
import tempfile
from pathlib import Path

from PIL import Image

DOCS = Path(__file__).resolve().parents[1] / "docs"
sys.path.insert(0, str(DOCS.parent / "tests"))

from app import settle, started  # noqa: E402
from browser import Browser  # noqa: E402
from manual import run_examples  # noqa: E402
from parts import process  # noqa: E402


def make_results(page):
    run_examples(page)
    for line in re.findall(r"```sh\nfemkit (?!app|compare)(.*?)```", page.read_text("utf-8"), re.DOTALL):
        process(*shlex.split(line.replace("\\\n", "")), check=True)
    if page.name in ("index.md", "corner.md"):
        process("run", "fsae-corner", check=True)


def photograph(page, picture):
    with contextlib.closing(Browser("chromium", page)) as browser:
        box = browser.box("#margins")
        browser.photograph(picture)
    with Image.open(picture) as image:
        image.crop((box["x"] - 10, 20, box["right"] + 10, min(box["bottom"], image.height))).save(picture)


def photograph_the_app(study, tab, picture):
    with started(study) as address, contextlib.closing(Browser("chromium", address)) as browser:
        browser.driver.set_window_size(1200, 800)
        browser.wait_for("#fields[data-shown]")
        if tab == "app":
            browser.press("button", "Set-up")
            settle(browser)
            browser.wait_for(".label.load")
        browser.picture_of_the_view()
        browser.photograph(picture)


def draw(names):
    for name in names:
        folder, stem, _ = name.split(".")
        source = Path("results", folder, f"{stem}.png")
        if stem in ("app", "result"):
            photograph_the_app(f"{folder}.toml", stem, source)
        elif not source.exists():
            photograph(source.with_suffix(".html"), source)
        with Image.open(source) as image:  # 256 colours take a third of the bytes
            image.convert("RGB").quantize(256, dither=Image.Dither.NONE).save(DOCS / "pictures" / name, optimize=True)


if __name__ == "__main__":
    for page in [DOCS / name for name in sys.argv[1:]] or sorted(DOCS.glob("*.md")):
        if names := re.findall(r"\(pictures/(.*?)\)", page.read_text("utf-8")):
            with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
                make_results(page)
                draw(names)
