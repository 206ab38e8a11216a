"""Calls runtime.js, which does inside the page what Selenium did there."""

import json
import os
import time
from contextlib import suppress

from selenium.common import exceptions

from .project import SETTINGS, read_file, secret, upload_paths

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

    def exchange(self, request):
        """Gives nothing if the page went before it could reply."""
        script = f"const [session, settings, request] = JSON.parse(arguments[0]);\n{RUNTIME}\nreturn answer({request['step']});"
        try:
            if self.entered != self.frames:
                self.enter(self.frames)
            reply = self.despite_dialogs(lambda: self.driver.execute_script(script, json.dumps([self.session, SETTINGS, request])))
            return reply and json.loads(reply)
        except exceptions.WebDriverException:
            return self.recover()

    def send(self, step):
        """Sends a step until it is answered. An action that took its page away is not sent again."""
        started, may_act = time.monotonic(), False
        while True:
            waited = (time.monotonic() - started) * 1000
            reply = self.exchange({**step, "waited": waited, "mayAct": may_act, "isWindowClosed": self.is_window_closed, "waitsForElements": self.waits_for_elements})
            if reply:
                self.session, may_act = reply["session"], "wouldAct" in reply
                if "error" in reply:
                    raise (CannotRunError if reply["isFatal"] else StepError)(reply["error"])
                if "again" not in reply:
                    return reply
            elif may_act:
                return {}
            elif waited > self.session["timeLimit"] + 5000:
                raise CannotRunError("The page does not answer")
            time.sleep(0 if may_act else 0.005)

    def call(self, kind, step, locator, *args):
        """Sends a step, and follows the plan that the runtime has for it."""
        plan, value = [{"kind": kind, "step": step, "locator": locator, "args": args}], None
        while plan:
            first = plan.pop(0)
            if "errand" in first:
                self.errands()[first["errand"]](*first["args"])
            else:
                reply = self.send(first)
                plan, value = reply.get("next", []) + plan, reply.get("value", value)
        return value

    def act(self, step, locator, *args):
        return self.call("act", step, locator, *args)

    def read(self, step, locator, *args):
        return self.call("read", step, locator, *args)

    def ask(self, step, *args):
        return self.call("ask", step, None, *args)

    def errands(self):
        return {
            "get": self.driver.get,
            "back": self.driver.back,  # with back
            "forward": self.driver.forward,  # with forward
            "sleep": lambda milliseconds: time.sleep(milliseconds / 1000),  # with sleep
            "print": print,  # with print
            "press": lambda route: self.fetch(route).click(),  # with press
            "clear": lambda route: self.fetch(route).clear(),  # with clear
            "keys": lambda route, text: self.fetch(route).send_keys(text),  # with keys
            "upload": lambda route, files: self.fetch(route).send_keys(upload_paths(files)),  # with upload
            "enterFrame": lambda route: self.enter_frame(self.fetch(route)),  # with enterFrame
            "leaveFrames": lambda count: setattr(self, "frames", self.frames[:-count]),  # with leaveFrames
            "switchWindow": lambda handle: self.switch_window(handle or self.main_window),  # with switchWindow
            "describeWindows": lambda name: self.describe_windows(name),  # with describeWindows
            "closeWindow": lambda: self.close_selected_window(),  # with closeWindow
            "installEngine": lambda: self.install_engine(),  # with installEngine
        }

    def fetch(self, route):
        """Gives the element that the runtime holds, and leaves the driver in its frame."""
        held, outer = "return document.testNotes.held", self.frames[: len(self.frames) - route["up"]]
        if self.entered != outer:
            self.enter(outer)
        for _ in range(route["down"]):
            self.enter([*self.entered, self.driver.execute_script(held)])
        return self.driver.execute_script(held)

    def enter_frame(self, frame):
        self.frames = [*self.entered, frame]
        self.enter(self.frames)

    def switch_window(self, handle):
        self.driver.switch_to.window(handle)
        self.window, self.is_window_closed, self.frames, self.entered = handle, False, [], []

    def describe_windows(self, name):
        """The main one, and then the popups in the order in which they were first seen."""
        handles, described = self.driver.window_handles, []
        known = [facts["handle"] for facts in self.session.get("windows", [])]
        for handle in dict.fromkeys([self.main_window, *known, *handles]):
            with suppress(exceptions.WebDriverException):
                self.driver.switch_to.window(handle)
                described.append(self.despite_dialogs(lambda handle=handle: self.driver.execute_script(f"{RUNTIME}\nreturn describeWindow(...arguments)", handle, name)))
        self.session["windows"] = described
        self.driver.switch_to.window(self.window if self.window in handles else self.main_window)
        self.recover()

    def close_selected_window(self):
        if self.window == self.main_window:
            # Closing its last window would end the browser.
            self.driver.switch_to.new_window("tab")
            self.main_window = self.driver.current_window_handle
            self.driver.switch_to.window(self.window)
        self.driver.close()
        self.recover()

    def install_engine(self):
        extensions = [{"file": name, "source": read_file(name)} for name in SETTINGS["extensions"]]
        script = "\n".join([*(read_file(name) for name in SETTINGS["engine"]), "Object.defineProperty(document, 'seleniumExtensions', { value: arguments[0], configurable: true })"])
        self.despite_dialogs(lambda: self.driver.execute_script(script, extensions))
