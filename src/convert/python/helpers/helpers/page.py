"""Calls runtime.js, which does inside the page what Selenium did there."""

import json
import os
import time
from contextlib import suppress

from selenium.common import exceptions

from .project import SETTINGS, read_file, secret

RUNTIME = read_file("runtime.js")


class StepError(Exception):
    """A step failed."""


class CannotRunError(Exception):
    """A step could not be tried, so not even a negated check may pass."""


class Page:
    """`driver` is the WebDriver itself. `session` is what the runtime keeps from page to page."""

    def __init__(self, driver):
        self.driver = driver
        secrets = {name: secret(key) for name, key in SETTINGS["secretVariables"].items()}
        self.session = {"variables": SETTINGS["variables"] | secrets, "saved": [], "memory": {}, "opened": [], "answers": [{"accept": True}]}
        self.session["movedTo"] = os.environ.get("BASE_URL")
        self.main_window = self.window = driver.current_window_handle
        self.known_windows = [self.main_window]  # with describe_windows
        self.met_windows = {self.main_window}  # with pop_up_handle
        self.is_window_closed = False
        self.waits_for_elements = True
        # The frames down to the selected one, and down to the one that the driver is in.
        self.frames, self.entered = [], []

    def answer_dialog(self):
        with suppress(exceptions.NoAlertPresentException):
            alert, opened, answers = self.driver.switch_to.alert, self.session["opened"], self.session["answers"]
            answer = answers[min(len(opened), len(answers) - 1)]
            opened.append(alert.text)
            if answer.get("text"):
                # Only a prompt takes text, and WebDriver does not say whether this is one.
                with suppress(exceptions.WebDriverException):
                    alert.send_keys(answer["text"])
            (alert.accept if answer["accept"] else alert.dismiss)()

    def despite_dialogs(self, work):
        while True:
            try:
                return work()
            except exceptions.UnexpectedAlertPresentException:
                self.answer_dialog()

    def enter(self, frames):
        """Moves the driver to a frame. If that is gone, the top one is selected."""
        self.despite_dialogs(self.driver.switch_to.default_content)
        self.entered = frames
        try:
            for frame in frames:
                self.driver.switch_to.frame(frame)
        except (exceptions.StaleElementReferenceException, exceptions.NoSuchElementException):
            self.frames = []
            self.enter([])

    def recover(self):
        """The page, the frame or the window has gone."""
        if self.window not in self.driver.window_handles:
            self.is_window_closed, self.frames = True, []
            self.driver.switch_to.window(self.main_window)
        self.enter(self.frames)

    def exchange(self, step, request):
        """Gives nothing if the page went before it could reply."""
        script = f"const [session, settings, request] = JSON.parse(arguments[0]);\n{RUNTIME}\nreturn answer({step});"
        try:
            if self.entered != self.frames:
                self.enter(self.frames)
            reply = self.despite_dialogs(lambda: self.driver.execute_script(script, json.dumps([self.session, SETTINGS, request])))
            return reply and json.loads(reply)
        except exceptions.WebDriverException:
            return self.recover()

    def call(self, kind, step, locator, *args):
        started, may_act = time.monotonic(), False
        while True:
            waited = (time.monotonic() - started) * 1000
            state = {"waited": waited, "mayAct": may_act, "isWindowClosed": self.is_window_closed, "waitsForElements": self.waits_for_elements}
            reply = self.exchange(step, {"kind": kind, "locator": locator, "args": args, **state})
            if reply is None and may_act:
                # The action took its page away, and must not be repeated.
                return None
            if reply is None and waited > self.session["timeLimit"] + 5000:
                raise CannotRunError("The page does not answer")
            if reply is None:
                continue
            self.session, may_act = reply["session"], "wouldAct" in reply
            if "error" in reply:
                raise (CannotRunError if reply["isFatal"] else StepError)(reply["error"])
            if "again" not in reply:
                return reply.get("value")
            time.sleep(0 if may_act else 0.005)

    def act(self, step, locator, *args):
        return self.call("act", step, locator, *args)

    def read(self, step, locator, *args):
        return self.call("read", step, locator, *args)

    def ask(self, step, *args):
        return self.call("ask", step, None, *args)

    def fetch(self, route):
        """Gives the element that the runtime holds, and leaves the driver in its frame."""
        held = "return document.testNotes.held"
        if route["up"]:
            self.enter(self.frames[: -route["up"]])
        for _ in range(route["down"]):
            self.enter([*self.entered, self.driver.execute_script(held)])
        return self.driver.execute_script(held)
