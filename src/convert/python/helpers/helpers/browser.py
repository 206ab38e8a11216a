"""The steps of a test."""

import json
import time
from contextlib import contextmanager, suppress

import pytest
from selenium.common import exceptions
from selenium.webdriver import ActionChains
from selenium.webdriver.support.wait import WebDriverWait

from .page import RUNTIME, Page, StepError
from .project import ROOT, SETTINGS, read_file, upload_paths

EXTENSIONS = [{"file": name, "source": read_file(name)} for name in SETTINGS["extensions"]]


class Browser(Page):
    def start_test(self):
        self.switch_to_window(self.main_window)
        self.set_time_limit(SETTINGS["timeLimit"])
        self.ask("startTest")
        self.failures, self.excuse = [], None

    # Verdicts

    @contextmanager
    def verify(self, kind=AssertionError):
        """A failure in here lets the test go on, and fails it at its end."""
        try:
            yield
        except kind as failure:
            self.failures.append(failure)

    @contextmanager
    def judging(self):
        try:
            with self.verify(Exception):
                yield
                self.ask("refuseUnreadDialog")
        except (pytest.fail.Exception, pytest.skip.Exception) as ending:
            self.failures, self.excuse = [*self.failures, ending], None
        if self.excuse is not None:
            assert self.failures, f"The test was expected to fail: {self.excuse}"
            return
        for failure in self.failures[1:]:
            print(f"Also failed: {failure}")
        if self.failures:
            raise self.failures[0]

    def must_fail(self):
        return pytest.raises((AssertionError, StepError, exceptions.WebDriverException))

    def expect_failure(self, reason):
        """From here on the test must fail. What has failed already is not excused."""
        self.excuse = None if self.failures else reason

    def keep_error(self, error):
        self.ask("store", "_error", {"name": "Error", "message": str(error)})

    def if_readable(self, look):
        """Gives None for what cannot be read. Selenium's negated checks passed then."""
        self.waits_for_elements = False
        try:
            return look()
        except StepError:
            return None
        finally:
            self.waits_for_elements = True

    def fits(self, pattern, text, is_whole=True):
        """For a Selenium pattern: `glob:`, `exact:`, or `regexp:` in JavaScript's syntax."""
        return self.ask("fitsPattern", pattern, text, is_whole)

    def wait(self, milliseconds):
        return WebDriverWait(self.driver, milliseconds / 1000, poll_frequency=0.05)

    # Loads

    def time_limit(self):
        return self.session["timeLimit"]

    def set_time_limit(self, milliseconds):
        self.session["timeLimit"] = milliseconds
        self.driver.set_page_load_timeout(max(milliseconds, 1) / 1000)

    def wait_for_load(self, milliseconds):
        self.ask("waitForLoad", milliseconds, False)

    @contextmanager
    def loading(self, milliseconds=None):
        """The step in here loads a new page."""
        yield
        self.ask("waitForLoad", self.session["timeLimit"] if milliseconds is None else milliseconds, True)

    def open(self, url):
        if self.frames:
            with self.loading():
                return self.act("navigate", None, url)
        self.driver.get(self.act("wholeAddress", None, url))
        self.ask("noteOpened")

    def reload(self):
        with self.loading():
            self.act("reload", None)

    def go_back(self):
        self.act("nothing", None)
        self.driver.back()
        self.select_frames([])

    def go_forward(self):
        self.act("nothing", None)
        self.driver.forward()
        self.select_frames([])

    # Input

    def set_value(self, locator, text):
        """Sends Selenium's events, and so fills a hidden or read-only field too."""
        if self.act("setValue", locator, text):
            self.upload(locator, text)

    def upload(self, locator, files):
        self.fetch(self.act("hold", locator)).send_keys(upload_paths(files))

    def find(self, locator):
        """The first match, to be read."""
        return self.fetch(self.read("hold", locator))

    def element(self, locator):
        """The first match, for real input, once a user can see it."""
        return self.fetch(self.act("holdShown", None, locator))

    def send_keys_to(self, field, text):
        field.send_keys(upload_paths(text) if text and field.get_dom_attribute("type") == "file" else text)

    def send_keys(self, locator, text):
        self.send_keys_to(self.fetch(self.act("hold", locator)), text)

    def fill(self, locator, text):
        field = self.element(locator)
        field.clear()
        self.send_keys_to(field, text)

    def user_check(self, locator, is_on):
        toggle = self.element(locator)
        if toggle.is_selected() != is_on:
            toggle.click()

    def user_choose(self, locator, by, wanted):
        self.fetch(self.act("holdOption", locator, by, wanted)).click()

    def pointer_at(self, locator):
        target = self.element(locator)
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'nearest'})", target)
        return ActionChains(self.driver, duration=0).move_to_element(target)

    def hover(self, locator):
        self.pointer_at(locator).perform()
        self.ask("refuseCovered", locator)

    def keyboard(self):
        self.act("nothing", None)
        return ActionChains(self.driver, duration=0)

    def press_keys(self, keys):
        """Presses keys together."""
        actions = self.keyboard()
        for key in keys:
            actions.key_down(key)
        for key in reversed(keys):
            actions.key_up(key)
        actions.perform()

    def run_function(self, body, values):
        self.act("nothing", None)
        return self.driver.execute_script(body, *values)

    # Frames and windows

    def select_frames(self, frames):
        self.frames = frames
        self.enter(frames)

    def select_frame(self, locator):
        frame = self.find(locator)
        self.select_frames([*self.entered, frame])

    def select_frame_at(self, index):
        self.select_frame(("xpath", f"(//iframe | //frame)[{index + 1}]"))

    def select_parent_frame(self):
        self.select_frames(self.frames[:-1])

    def select_top_frame(self):
        self.select_frames([])

    def switch_to_window(self, handle):
        self.driver.switch_to.window(handle)
        self.window, self.is_window_closed, self.frames, self.entered = handle, False, [], []

    def select_main_window(self):
        self.switch_to_window(self.main_window)

    def describe_windows(self, name=""):
        """The main one, and then the popups in the order in which they were first seen."""
        self.ask("nothing")
        handles, facts, step = self.driver.window_handles, [], "describeWindow"
        self.known_windows = [handle for handle in dict.fromkeys([self.main_window, *self.known_windows, *handles]) if handle in handles]
        for handle in self.known_windows:
            with suppress(exceptions.WebDriverException):
                self.driver.switch_to.window(handle)
                facts.append(self.despite_dialogs(lambda handle=handle: self.driver.execute_script(f"{RUNTIME}\nreturn {step}(...arguments)", handle, name)))
        self.driver.switch_to.window(self.main_window if self.is_window_closed else self.window)
        self.enter(self.frames)
        return facts

    def of_all_windows(self, name):
        return [facts["property"] for facts in self.describe_windows(name)]

    def look_for_window(self, by, wanted):
        """Selenium took a frame's name for a window's too. Such a one has no handle."""
        name = self.ask("nameInVariable", wanted)
        facts = self.ask("chooseWindow", self.describe_windows(), by, wanted, name)
        return facts or (by == "any" and self.ask("isPresent", ("frame", wanted)) and {"isLoaded": True})

    def select_window(self, by, wanted):
        try:
            facts = self.wait(max(self.session["rules"]["waiting"]["forElement"], 2000)).until(lambda _: self.look_for_window(by, wanted))
        except exceptions.TimeoutException:
            if by != "newest":
                raise StepError(f"There is no window {wanted}") from None
            facts = {"handle": self.main_window}
        if "handle" in facts:
            return self.switch_to_window(facts["handle"])
        self.select_frame(("frame", wanted))

    def wait_for_window(self, by, wanted, milliseconds):
        self.wait(milliseconds).until(lambda _: (self.look_for_window(by, wanted) or {}).get("isLoaded"), f"The window {wanted} did not load")

    def close_window(self):
        self.act("nothing", None)
        if self.window == self.main_window:
            # Closing its last window would end the browser.
            self.driver.switch_to.new_window("tab")
            self.main_window = self.driver.current_window_handle
            self.driver.switch_to.window(self.window)
        self.driver.close()
        self.recover()

    def focus_window(self):
        self.read("nothing", None)
        self.driver.execute_script("window.focus()")

    def set_window_size(self, width, height):
        """Sizes the page, and not the window around it."""
        self.enter([])
        self.driver.set_window_size(width, height)
        inner_width, inner_height = self.driver.execute_script("return [innerWidth, innerHeight]")
        self.driver.set_window_size(2 * width - inner_width, 2 * height - inner_height)

    def window_handle(self):
        return self.window

    def pop_up_handle(self):
        """Waits for a popup that the test has not met yet."""
        new = self.wait(self.session["timeLimit"]).until(lambda _: [facts["handle"] for facts in self.describe_windows() if facts["handle"] not in self.met_windows])
        self.met_windows.add(new[-1])
        return new[-1]

    def save_screenshot(self, name):
        self.ask("nothing")
        (ROOT / "results").mkdir(exist_ok=True)
        self.driver.save_screenshot(ROOT / "results" / name)

    def drop_session_cookies(self):
        for cookie in self.driver.get_cookies():
            if "expiry" not in cookie:
                self.driver.delete_cookie(cookie["name"])

    # Extensions, scripts and rare commands, which run in engine/selenium.js

    def command(self, name, first="", second=""):
        """Runs a command by its name, and gives what it reads. `first` may be a locator."""
        locator = None if isinstance(first, str) else first
        tasks, value = [{"command": name, "target": "given" if locator else first, "value": second}], None
        while tasks:
            progress = self.ask("runCommand", tasks, EXTENSIONS, locator if tasks[0]["target"] == "given" else None) or {"tasks": tasks[1:]}
            tasks, value = progress["tasks"], progress.get("value", value)
            for line in progress.get("log", []):
                print(line)
            if "errand" in progress:
                self.run_errand(**progress["errand"])
        return value

    def run_errand(self, kind, text="", milliseconds=0, element=None):
        found = element and self.fetch(element)
        errands = {
            "install": lambda: self.despite_dialogs(lambda: self.driver.execute_script("\n".join(read_file(name) for name in SETTINGS["engine"]))),
            "sleep": lambda: time.sleep(milliseconds / 1000),
            "open": lambda: self.open(self.ask("onBase", text)),
            "waitForLoad": lambda: self.wait_for_load(milliseconds),
            "selectFrame": lambda: self.select_frames([*self.entered, found]),
            "selectParentFrame": lambda: self.select_parent_frame(),
            "selectTopFrame": lambda: self.select_top_frame(),
            "upload": lambda: found.send_keys(upload_paths(text)),
            "sendKeys": lambda: found.send_keys(text),
        }
        errands[kind]()

    def evaluate(self, script):
        """The last value of a script, which sees the variables as `storedVars`."""
        return self.command("getEval", script)

    def compute(self, script):
        """The same for a script that sees the variables by their names."""
        return self.command(":compute", script)

    def holds(self, condition, prefers_globals=False):
        return self.command(":holds", condition, "globals" if prefers_globals else "")

    def fill_cell(self, cell):
        return self.command(":fill", cell)

    def locate(self, text):
        """For a locator that only Selenium can read, such as `dom=` or an extension's."""
        return "path", json.dumps(self.command(":locate", text))

    # The rest is done by the function of the same name in runtime.js
