"""Chromium and Firefox without a screen, worked through Selenium as a hand would work them."""

import base64
import os
import shutil
import subprocess
from contextlib import ExitStack
from pathlib import Path

import pytest
from parts import wait_for

PATIENCE = 90  # seconds
PROGRAMS = {
    "chromium": (shutil.which("chromium") or shutil.which("chromium-browser"), shutil.which("chromedriver")),
    "firefox": (
        shutil.which("firefox-esr") or shutil.which("firefox"),
        shutil.which("geckodriver"),
        shutil.which("Xvfb"),
    ),
}
NEEDS = {
    name: pytest.mark.skipif(not all(programs), reason=f"{name} or what drives it is not installed")
    for name, programs in PROGRAMS.items()
}
in_each_browser = pytest.mark.parametrize("name", [pytest.param(name, marks=mark) for name, mark in NEEDS.items()])


def _chromium(program, driver, stack):
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = program
    quiet = [
        "no-first-run",
        "disable-background-networking",
        "disable-component-update",
        "disable-sync",
        "disable-quic",
    ]
    root = ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    for option in ("headless", *quiet, "use-angle=swiftshader", "enable-unsafe-swiftshader", *root):
        options.add_argument(f"--{option}")
    options.add_experimental_option("prefs", {"download.default_directory": str(Path.cwd())})
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(options, webdriver.ChromeService(driver))


def _firefox(program, driver, xvfb, stack):
    """It has WebGL only on a screen, so it gets a virtual one."""
    from selenium import webdriver

    arguments = [xvfb, "-displayfd", "1", "-screen", "0", "1600x1200x24", "-noreset"]
    screen = stack.enter_context(subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True))
    stack.callback(screen.terminate)
    environment = os.environ | {"DISPLAY": f":{screen.stdout.readline().strip()}"}
    options = webdriver.FirefoxOptions()
    options.binary_location = program
    options.set_preference("webgl.force-enabled", True)
    options.set_preference("browser.download.folderList", 2)
    options.set_preference("browser.download.dir", str(Path.cwd()))
    return webdriver.Firefox(options, webdriver.FirefoxService(driver, env=environment))


class Browser:
    """Downloads go to the working folder."""

    def __init__(self, name, page):
        self.name, self._stack = name, ExitStack()
        self.driver = {"chromium": _chromium, "firefox": _firefox}[name](*PROGRAMS[name], self._stack)
        self._stack.callback(self.driver.quit)
        self.driver.set_window_size(1400, 1000)
        self.open(page)

    def close(self):
        self._stack.close()

    def open(self, page):
        self.driver.get(page.resolve().as_uri() if isinstance(page, Path) else page)

    def narrow(self, width, height=844):
        """Only Chromium can, as no window is so narrow."""
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        self._wait_for_a_frame()

    def widen(self):
        self.driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
        self._wait_for_a_frame()

    def value(self, expression):
        """A promise is awaited."""
        return self.driver.execute_script(f"return {expression}")

    def text(self, selector):
        return self.value(f"[...document.querySelectorAll({selector!r})].map((each) => each.innerText).join('\\n')")

    def wait_for(self, selector, words="", seconds=PATIENCE):
        """Until such an element is there, with these words."""
        try:
            wait_for(
                lambda: self.driver.find_elements("css selector", selector) and words in self.text(selector), seconds
            )
        except AssertionError:
            self.photograph(picture := Path("failed.png").resolve())
            raise AssertionError(
                f"no {selector} says {words!r}, but {self.text(selector)[:500]!r}: {picture}"
            ) from None

    def find(self, selector, words=None):
        """The last that is shown, with exactly these words."""
        found = []

        def is_there():
            script = "return [...document.querySelectorAll(arguments[0])].filter((each) => each.checkVisibility()"
            script += " && (arguments[1] === null || each.textContent.trim() === arguments[1]))"
            found[:] = self.driver.execute_script(script, selector, words)
            return found

        wait_for(is_there, PATIENCE)
        return found[-1]

    def press(self, selector, words=None):
        self.find(selector, words).click()

    def choose_file(self, words, path):
        """By the button with these words. A driver cannot work the system's dialog, so that is kept shut."""
        self.value("document.querySelector('[type=file]').addEventListener('click', (event) => event.preventDefault())")
        self.press("button", words)
        self.driver.find_element("css selector", "[type=file]").send_keys(str(path))

    def fill(self, /, **fields):
        from selenium.webdriver.support.select import Select

        for name, text in fields.items():
            field = self.find(f"[name='{name}']")
            if field.tag_name == "select":
                next(each for each in Select(field).options if text in (each.get_property("value"), each.text)).click()
            else:
                field.clear()
                field.send_keys(text)

    def box(self, selector):
        return self.value(f"document.querySelector({selector!r}).getBoundingClientRect().toJSON()")

    def actions(self, **options):
        from selenium.webdriver import ActionChains

        return ActionChains(self.driver, **{"duration": 0} | options)

    def origin(self, selector):
        from selenium.webdriver.common.actions.wheel_input import ScrollOrigin

        return ScrollOrigin.from_element(self.find(selector))

    def picture_of_the_view(self):
        self._wait_for_a_frame()
        return self.value("document.querySelector('canvas').toDataURL()")

    def _wait_for_a_frame(self):
        self.value("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def point_at(self, place):
        """In pixels from the window's corner. Returns the actions, to be continued and performed."""
        actions = self.actions()
        actions.w3c_actions.pointer_action.move_to_location(*map(round, place))
        actions.w3c_actions.key_action.pause()
        return actions

    def click_on(self, module, point, control=False):
        """On a point of the part, in the view that the page's `module` exports."""
        from selenium.webdriver import Keys

        actions = self.point_at(self.pixel_of(module, point))
        (actions.key_down(Keys.CONTROL).click().key_up(Keys.CONTROL) if control else actions.click()).perform()

    def pixel_of(self, module, point):
        box, viewer = self.box("canvas"), self.viewer(module)
        x, y = self.value(f"{viewer}.then((it) => it.pixelOf(it.centre.clone().set(...{list(point)})))")
        return box["x"] + x, box["y"] + y

    def viewer(self, module):
        """A driver's own script does not see the page's import map in every browser, so the page fetches it."""
        code = f'import {{ viewer }} from "{module}"; dispatchEvent(new CustomEvent("viewer", {{ detail: viewer }}))'
        nonce = "document.querySelector('script[type=importmap]').nonce"
        tag = f"Object.assign(document.createElement('script'), {{ type: 'module', nonce: {nonce}, text: {code!r} }})"
        wait = "addEventListener('viewer', (event) => done(event.detail), { once: true })"
        return f"new Promise((done) => {{ {wait}; document.head.append({tag}); }})"

    def overhangs(self):
        """The elements that reach beyond the window's right edge."""
        beyond = "each.checkVisibility() && each.getBoundingClientRect().right > innerWidth + 1"
        every = "[...document.querySelectorAll('body *:not(.stage *)')]"
        return self.value(f"{every}.filter((each) => {beyond}).map((each) => each.outerHTML.slice(0, 80))")

    def errors(self):
        """Of the page's scripts. Firefox does not hand them over."""
        logged = self.driver.get_log("browser") if self.name == "chromium" else []
        return [each["message"] for each in logged if each["source"] != "network"]

    def print(self, path):
        from selenium.webdriver.common.print_page_options import PrintOptions

        options = PrintOptions()
        options.set_page_size(PrintOptions.A4)
        Path(path).write_bytes(base64.b64decode(self.driver.print_page(options)))

    def photograph(self, path):
        self.driver.save_screenshot(str(path))
