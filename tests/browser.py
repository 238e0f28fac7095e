"""Chromium without a screen, worked as a hand would work it, through its debugging pipe."""

import base64
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from parts import wait_for

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")


def chromium():
    quiet = [
        "no-first-run",
        "disable-background-networking",
        "disable-component-update",
        "disable-sync",
        "disable-quic",
    ]
    software = ["use-angle=swiftshader", "enable-unsafe-swiftshader", f"user-data-dir={Path('profile').resolve()}"]
    root = ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    return [CHROMIUM, *(f"--{option}" for option in ("headless", *quiet, *software, *root))]


def browse(page, *options):
    arguments = [*chromium(), *options, page.resolve().as_uri()]
    return subprocess.run(arguments, capture_output=True, text=True, check=True, timeout=120).stdout


class Browser:
    """Downloads go to the working folder."""

    def __init__(self, page):
        piped = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh"]
        arguments = [*piped, *chromium(), "--remote-debugging-pipe", "--window-size=1400,1000"]
        self._process = subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._unread, self._session = b"", {}
        self.send("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(Path.cwd()))
        target = self.send("Target.createTarget", url=page.resolve().as_uri())
        self._session = self.send("Target.attachToTarget", **target, flatten=True)

    def close(self):
        self._process.stdin.close()
        self._process.wait(20)
        self._process.stdout.close()

    def send(self, method, **params):
        self._process.stdin.write(
            json.dumps({"id": 1, "method": method, "params": params} | self._session).encode() + b"\0"
        )
        self._process.stdin.flush()
        while True:
            while b"\0" not in self._unread:
                more = self._process.stdout.read1()
                assert more, "the browser has ended"
                self._unread += more
            message, _, self._unread = self._unread.partition(b"\0")
            if "id" in (reply := json.loads(message)):
                return reply.get("result", {})

    def value(self, expression):
        return self.send("Runtime.evaluate", expression=expression, returnByValue=True).get("result", {}).get("value")

    def wait_for(self, condition):
        wait_for(condition, seconds=60)

    def box(self, selector):
        return self.value(f"document.querySelector({selector!r}).getBoundingClientRect().toJSON()")

    def drag(self, start, end, control=False):
        steps = [
            ("mouseMoved", start, 0),
            ("mousePressed", start, 1),
            ("mouseMoved", end, 1),
            ("mouseReleased", end, 0),
        ]
        for count, (kind, (x, y), held) in enumerate(steps):
            button = {"button": "left", "buttons": held, "clickCount": 1} if count else {}
            self.send("Input.dispatchMouseEvent", type=kind, x=x, y=y, modifiers=2 * control, **button)

    def press(self, selector):
        self.value(f"document.querySelector({selector!r}).scrollIntoView()")
        box = self.box(selector)
        middle = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.drag(middle, middle)

    def fill(self, **fields):
        for name, text in fields.items():
            events = "for (const kind of ['input', 'change']) it.dispatchEvent(new Event(kind, { bubbles: true }))"
            self.value(
                f"{{ const it = document.querySelector('[name={name}]'); it.value = {json.dumps(text)}; {events} }}"
            )

    def photograph(self, path, **box):
        clip = {"clip": box | {"scale": 1}, "captureBeyondViewport": True} if box else {}
        Path(path).write_bytes(base64.b64decode(self.send("Page.captureScreenshot", **clip)["data"]))
