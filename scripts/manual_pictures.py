"""Draws the manual's pictures from its own examples: python scripts/manual_pictures.py [PAGE]...

The picture FOLDER.NAME.png is results/FOLDER/NAME.png, or the head of NAME.html in Chromium. All of them take about a
quarter of an hour, because the demo and the search for the lightest upright run too.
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

from browser import Browser  # noqa: E402
from manual import run_examples  # noqa: E402
from parts import process  # noqa: E402

# The file's own path would be that of a temporary folder.
CLICK_THE_BORE = """part.file = "arm.step";
choose(part.choices.find((each) => each.selector.includes("diameter = 16")).faces[0], false)"""


def make_results(page):
    run_examples(page)
    for line in re.findall(r"```sh\nfemkit (.*?)```", page.read_text("utf-8"), re.DOTALL):
        process(*shlex.split(line.replace("\\\n", "")), check=True)
    if page.name in ("index.md", "corner.md"):
        process("run", "fsae-corner", check=True)


def photograph(page, picture):
    with contextlib.closing(Browser(page)) as browser:
        browser.wait_for(lambda: browser.value("document.readyState == 'complete' && !!document.querySelector('h1')"))
        if page.stem == "inspect":
            browser.wait_for(lambda: browser.value("'ready' in document.body.dataset"))
            browser.value(CLICK_THE_BORE)
            browser.photograph(picture)
        else:
            box = browser.box("#margins")
            browser.photograph(picture, x=box["x"] - 10, y=20, width=box["width"] + 20, height=min(box["bottom"], 820))


def draw(names):
    for name in names:
        folder, stem, _ = name.split(".")
        source = Path("results", folder, f"{stem}.png")
        if not source.exists():
            photograph(source.with_suffix(".html"), source)
        with Image.open(source) as image:  # 256 colours take a third of the bytes
            image.convert("RGB").quantize(256, dither=Image.Dither.NONE).save(DOCS / "pictures" / name, optimize=True)


if __name__ == "__main__":
    for page in [DOCS / name for name in sys.argv[1:]] or sorted(DOCS.glob("*.md")):
        if names := re.findall(r"\(pictures/(.*?)\)", page.read_text("utf-8")):
            with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
                make_results(page)
                draw(names)
