"""The steps of a test."""

import json
from contextlib import contextmanager

import pytest
from selenium.common import exceptions
from selenium.webdriver import ActionChains
from selenium.webdriver.support.wait import WebDriverWait

from .page import Page, StepError
from .project import ROOT, SETTINGS


class Browser(Page):
    def start_test(self):
        self.switch_window(self.main_window)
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

    @contextmanager
    def loading(self, milliseconds=None):
        """The step in here loads a new page."""
        yield
        self.ask("waitForLoad", self.session["timeLimit"] if milliseconds is None else milliseconds, True)

    # Real input

    def find(self, locator):
        """The first match, to be read."""
        return self.fetch(self.read("hold", locator))

    def element(self, locator):
        """The first match, for real input, once a user can see it."""
        return self.fetch(self.act("awaitShown", None, locator))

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

    # The browser

    def set_window_size(self, width, height):
        """Sizes the page, and not the window around it."""
        self.enter([])
        self.driver.set_window_size(width, height)
        inner_width, inner_height = self.driver.execute_script("return [innerWidth, innerHeight]")
        self.driver.set_window_size(2 * width - inner_width, 2 * height - inner_height)

    def window_handle(self):
        return self.window

    def save_screenshot(self, name):
        self.ask("nothing")
        (ROOT / "results").mkdir(exist_ok=True)
        self.driver.save_screenshot(ROOT / "results" / name)

    def drop_session_cookies(self):
        for cookie in self.driver.get_cookies():
            if "expiry" not in cookie:
                self.driver.delete_cookie(cookie["name"])

    # Extensions, scripts and rare commands, which run in engine/selenium.js

    def run_command(self, name, first="", second=""):
        """Runs a command by its name, and gives what it reads. `first` may be a locator."""
        return self.ask("runCommand", name, first, second)

    def holds(self, condition, prefers_globals=False):
        return self.run_command(":holds", condition, "globals" if prefers_globals else "")

    def locate(self, text):
        """For a locator that only Selenium can read, such as `dom=` or an extension's."""
        return "path", json.dumps(self.run_command(":locate", text))

    # The rest is done by the function of the same name in runtime.js
