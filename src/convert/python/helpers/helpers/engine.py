"""Talks to `engine/selenium.js`, which sends Selenium's events and runs its scripts inside the page."""

import json
import time
from contextlib import suppress

from selenium.common import exceptions

from .settings import BASE_URL, SETTINGS, read_file
from .values import Variables

EXTENSIONS = [{"file": name, "source": read_file(name)} for name in SETTINGS["extensions"]]
PARTS = ["selenium-scripts", "selenium"] if EXTENSIONS or SETTINGS["addsScripts"] else ["selenium"]
SOURCE = "\n".join(read_file(f"engine/{name}.js") for name in PARTS)
CALL = """var engine = document.seleniumEngine, done = arguments[2];
    engine ? engine(arguments[0], arguments[1]).then(done) : done('missing')"""


class StepError(Exception):
    """A step failed."""


class CannotRunError(Exception):
    """A step could not be tried, so not even a negated check may pass."""


class Engine:
    """Keeps what must outlive a page: the selected frame, dialogs and variables."""

    def __init__(self, driver, variables):
        self.driver = driver
        self.variables = Variables(variables)
        self.memory = {}
        self.time_limit = SETTINGS["timeLimit"]
        self.waits_for_elements = True
        self.main_window = self.window = driver.current_window_handle
        self.is_window_closed = False
        # The frames down to the selected one, and down to the one that the driver is in.
        self.frames = []
        self.entered = []
        self.use_rules(next(iter(SETTINGS["rules"])))

    def use_rules(self, name):
        self.rules = SETTINGS["rules"][name]
        self.dialogs = {"unread": [], "cancelNextConfirmation": None, "nextPromptAnswer": None}
        if self.rules["dialogs"]["areAnsweredLater"]:
            self.dialogs["planned"] = []

    @property
    def patience(self):
        """How many milliseconds a step waits for its element."""
        return self.rules["waiting"]["forElement"] if self.waits_for_elements else 0

    def answer_dialog(self):
        """Answers a real dialog, if one is open, and keeps it for the test to read."""
        try:
            alert = self.driver.switch_to.alert
            text = alert.text
        except exceptions.NoAlertPresentException:
            return
        dialogs = self.dialogs
        cancels, typed = dialogs["cancelNextConfirmation"], dialogs["nextPromptAnswer"]
        dialogs.update(cancelNextConfirmation=None, nextPromptAnswer=None)
        was_chosen = cancels is not None or typed is not None
        accepts = not cancels and typed is not False if was_chosen else "planned" not in dialogs
        planned = dialogs["planned"].pop(0) if dialogs.get("planned") else None
        answer = planned or {"accept": accepts, "text": typed or ""}
        dialogs["unread"].append({"kind": "unknown", "text": text, "answer": answer, "wasChosen": was_chosen})
        if answer.get("text"):
            with suppress(exceptions.WebDriverException):
                alert.send_keys(answer["text"])
        (alert.accept if answer["accept"] else alert.dismiss)()

    def despite_dialogs(self, command, *args):
        while True:
            try:
                return command(*args)
            except exceptions.UnexpectedAlertPresentException:
                self.answer_dialog()

    def enter(self, frames):
        """Moves the driver to a frame. If that is gone, the top one is selected."""
        self.despite_dialogs(self.driver.switch_to.default_content)
        self.entered = []
        try:
            for frame in frames:
                self.driver.switch_to.frame(frame)
                self.entered.append(frame)
        except (exceptions.StaleElementReferenceException, exceptions.NoSuchElementException):
            self.frames = []
            self.enter([])

    def exchange(self, tasks, element=None):
        """Runs the first of the tasks. Gives nothing if the page went before it could answer."""
        request = {
            "tasks": tasks,
            "variables": self.variables.values,
            "memory": self.memory,
            "dialogs": self.dialogs,
            "extensions": EXTENSIONS,
            "rules": {**self.rules, "waiting": {**self.rules["waiting"], "forElement": self.patience}},
            "baseUrl": BASE_URL,
            "timeLimit": self.time_limit,
            "isWindowClosed": self.is_window_closed,
        }
        try:
            answer = self.driver.execute_async_script(CALL, json.dumps(request), element)
            if answer == "missing":
                self.driver.execute_script(SOURCE)
        except exceptions.UnexpectedAlertPresentException:
            self.answer_dialog()
            return self.exchange(tasks, element)
        except exceptions.StaleElementReferenceException:
            raise
        except exceptions.WebDriverException:
            self.recover()
            return None
        if answer in (None, "missing"):
            return None
        reply = json.loads(answer)
        self.variables.values, self.memory, self.dialogs = reply["variables"], reply["memory"], reply["dialogs"]
        for line in reply["log"]:
            print(line)
        if "error" in reply:
            raise (CannotRunError if reply.get("isFatal") else StepError)(reply["error"])
        return reply

    def recover(self):
        """The page, the frame or the window has gone."""
        if self.window not in self.driver.window_handles:
            self.is_window_closed, self.frames = True, []
            self.driver.switch_to.window(self.main_window)
        self.enter(self.frames)

    def ask(self, command, first="", second=""):
        """Runs a task that can be repeated, once the page is ready, in the frame that the driver is in."""
        deadline = time.monotonic() + max(self.time_limit / 1000, 5)
        tasks = [{"command": command, "target": first, "value": second}]
        while time.monotonic() < deadline:
            reply = self.exchange(tasks)
            if reply and not reply["tasks"]:
                return reply.get("value")
            if reply:
                tasks = reply["tasks"]
                time.sleep(0.02)
        raise CannotRunError("The page did not become ready")

    def ready(self, command=":ready", first="", second=""):
        """The same in the selected frame."""
        if self.entered != self.frames:
            try:
                self.enter(self.frames)
            except exceptions.WebDriverException:
                self.recover()
        return self.ask(command, first, second)
