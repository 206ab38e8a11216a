"""Finds elements, and selects frames and windows."""

from contextlib import suppress

from selenium.common import exceptions
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from .engine import Engine, StepError
from .locators import SELENIUM

OWN_FRAMES = "return [].filter.call(document.querySelectorAll('iframe, frame'), function (f) { return f.contentDocument })"
ELEMENT_AT = "return document.querySelectorAll('*')[arguments[0] - 1] || document.seleniumFound"
GLOBAL = "return arguments[0] == 'title' ? document.title : String(window[arguments[0]])"
HAS_PAGE = """return document.readyState == 'complete'
    && (location.href != 'about:blank' || !!(document.title || document.body && document.body.firstChild))"""
NAME_IN_VARIABLE = """var popup = window[arguments[0]];
    return popup && popup.window === popup ? popup.name || (popup.name = 'selenium_blank' + Date.now()) : null"""


class Windows(Engine):
    def __init__(self, driver, variables):
        super().__init__(driver, variables)
        self.known_windows = [self.main_window]
        self.given_handles = {self.main_window}

    def wait(self, milliseconds):
        return WebDriverWait(self.driver, milliseconds / 1000, poll_frequency=0.05)

    def element_at(self, path):
        self.enter(self.frames[: len(self.frames) - path["up"]])
        *frames, last = path["positions"]
        for position in frames:
            self.enter([*self.entered, self.driver.execute_script(ELEMENT_AT, position)])
        return self.driver.execute_script(ELEMENT_AT, last)

    def search(self, locator):
        found = self.despite_dialogs(self.driver.find_elements, *locator)
        if found or not self.rules["frames"]["areSearched"]:
            return found
        here = list(self.entered)
        for frame in self.despite_dialogs(self.driver.execute_script, OWN_FRAMES):
            self.enter([*here, frame])
            if found := self.search(locator):
                return found
        return []

    def find_all(self, locator):
        """The matches in the selected frame or, failing that, in a frame inside it. The driver stays there."""
        self.ready(":beforeRead")
        if self.is_window_closed:
            raise StepError("Current window or frame is closed!")
        by, text = locator
        if by != SELENIUM:
            found = self.search(locator)
            # The engine's CSS also looks into shadow roots.
            return found if found or by != By.CSS_SELECTOR else self.find_all((SELENIUM, f"css={text}"))
        return [self.element_at(self.ask(":locate", text))] if self.ask("isElementPresent", text) else []

    def find(self, locator):
        """The first match. It waits only as long as the tool that recorded the test did."""
        found = self.find_all(locator)
        if not found and self.patience:
            with suppress(exceptions.TimeoutException):
                found = self.wait(self.patience).until(lambda _: self.find_all(locator))
        if not found:
            raise StepError(f"Element {locator} not found")
        return found[0]

    def select_frames(self, frames):
        self.frames = frames
        self.enter(frames)

    def select_frame(self, locator):
        frame = self.find(locator)
        self.select_frames([*self.entered, frame])

    def select_frame_at(self, index):
        self.select_frame((By.XPATH, f"(//iframe | //frame)[{index + 1}]"))

    def select_parent_frame(self):
        self.select_frames(self.frames[:-1])

    def select_top_frame(self):
        self.select_frames([])

    def windows(self):
        """In the order in which they were first seen."""
        handles = self.driver.window_handles
        self.known_windows += [handle for handle in handles if handle not in self.known_windows]
        return [handle for handle in self.known_windows if handle in handles]

    def in_windows(self, handles, script, *args):
        self.ready()
        answers = {}
        for handle in handles:
            with suppress(exceptions.WebDriverException):
                self.driver.switch_to.window(handle)
                answers[handle] = self.despite_dialogs(self.driver.execute_script, script, *args)
        self.driver.switch_to.window(self.main_window if self.is_window_closed else self.window)
        self.enter(self.frames)
        return answers

    def of_all_windows(self, name):
        return list(self.in_windows(self.windows(), GLOBAL, name).values())

    def look_for_window(self, by, wanted):
        popups = [handle for handle in self.windows() if handle != self.main_window]
        if by == "any":
            return next(filter(None, (self.look_for_window(way, wanted) for way in ("name", "variable", "title"))), None)
        if by == "variable":
            self.ready()
            name = self.driver.execute_script(NAME_IN_VARIABLE, wanted)
            return name and self.look_for_window("name", name)
        if by in ("name", "title", "unnamed"):
            texts = self.in_windows(self.windows(), GLOBAL, "title" if by == "title" else "name")
            popups = [handle for handle in texts if texts[handle] == wanted and (by != "unnamed" or handle in popups)]
            if by == "title":
                popups = popups[:1] or [handle for handle in texts if self.ask(":matches", wanted, texts[handle])][:1]
        if by == "handle":
            popups = [handle for handle in self.windows() if handle == wanted]
        if by == "number":
            popups = popups[: int(wanted)]
        return popups[-1] if popups else None

    def frame_named(self, by, name):
        found = self.find_all((By.NAME, name)) if by == "any" and '"' not in name else []
        return found and found[0].tag_name in ("iframe", "frame")

    def switch_to_window(self, handle):
        self.driver.switch_to.window(handle)
        self.window, self.is_window_closed, self.frames, self.entered = handle, False, [], []

    def select_main_window(self):
        self.switch_to_window(self.main_window)

    def select_window(self, by, wanted):
        try:
            self.switch_to_window(self.wait(max(self.patience, 1000)).until(lambda _: self.look_for_window(by, wanted)))
        except exceptions.TimeoutException:
            if by == "newest":
                self.select_main_window()
            elif self.frame_named(by, wanted):
                self.select_frame((By.NAME, wanted))
            else:
                raise StepError(f"There is no window {wanted}") from None

    def wait_for_window(self, by, wanted, milliseconds):
        def is_loaded(_):
            handle = self.look_for_window(by, wanted)
            return self.in_windows([handle], HAS_PAGE).get(handle) if handle else self.frame_named(by, wanted)

        self.wait(milliseconds).until(is_loaded, f"The window {wanted} did not load")

    def open_window(self, url, name):
        address = self.ready(":address", url) if url else ""
        self.ready(":beforeAction")
        self.driver.execute_script("window.open(arguments[0], arguments[1])", address, name)

    def close_window(self):
        self.ready(":beforeAction")
        if self.is_window_closed:
            raise StepError("Current window or frame is closed!")
        if self.window == self.main_window:
            # Closing its last window would end the browser.
            self.driver.switch_to.new_window("tab")
            self.main_window = self.driver.current_window_handle
            self.driver.switch_to.window(self.window)
        self.driver.close()
        self.recover()

    def focus_window(self):
        self.ready()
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
        self.ready()
        new = self.wait(self.time_limit).until(lambda _: [one for one in self.windows() if one not in self.given_handles])
        self.given_handles.add(new[-1])
        return new[-1]
