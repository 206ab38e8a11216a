"""The steps of a test."""

import re
import time
from contextlib import contextmanager, suppress

import pytest
from selenium.common import exceptions
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

from .engine import CannotRunError, StepError
from .locators import SELENIUM, xpath_string
from .settings import ROOT, SETTINGS, on_base, upload_paths
from .values import as_text
from .windows import Windows

READS_ONLY = re.compile(r"(assert|verify|waitFor|store|get|is)[A-Z]|:")
LOAD_TIME = """var load = performance.getEntriesByType('navigation')[0];
    return load && performance.now() < arguments[0] + 250 ? load.duration : 0"""


class Browser(Windows):
    """`driver` is the WebDriver itself."""

    def __init__(self, driver, variables):
        super().__init__(driver, variables)
        self.set_window_size(1280, 800)

    # Verdicts

    def start_test(self):
        self.select_main_window()
        self.use_rules(next(iter(SETTINGS["rules"])))
        self.set_time_limit(SETTINGS["timeLimit"])
        self.memory = {key: value for key, value in self.memory.items() if key not in ("modifiers", "expectation")}
        self.failures = []
        self.excuse = None

    @contextmanager
    def verify(self, kind=AssertionError):
        """A failure in here lets the test go on, and fails it at its end."""
        try:
            yield
        except kind as failure:
            self.failures.append(failure)

    @contextmanager
    def judging(self):
        with self.verify(Exception):
            yield
            self.refuse_unread_dialog()
        if self.excuse is not None and self.failures:
            pytest.xfail(self.excuse)
        if self.excuse is not None:
            pytest.fail(f"The test was expected to fail: {self.excuse}")
        for failure in self.failures[1:]:
            print(f"Also failed: {failure}")
        if self.failures:
            raise self.failures[0]

    @staticmethod
    def must_fail():
        return pytest.raises((AssertionError, StepError, exceptions.WebDriverException))

    def expect_failure(self, reason):
        """From here on the test must fail. What has failed already is not excused."""
        self.excuse = None if self.failures else reason

    def if_readable(self, read):
        """Gives None for what cannot be read. Selenium's negated checks passed then."""
        self.waits_for_elements = False
        try:
            return read()
        except StepError:
            return None
        finally:
            self.waits_for_elements = True

    # Commands of the engine

    def command(self, name, first="", second=""):
        """Runs a command of Selenium or of an extension, and gives what it reads. `first` may be a locator."""
        is_action = not READS_ONLY.match(name)
        if not isinstance(first, str) and first[0] == SELENIUM:
            first = first[1]
        if isinstance(first, str):
            self.ready()
            return self.run_tasks(name, first, second, None)
        if is_action:
            self.ready(":beforeAction")
        for _ in range(5):
            element = self.find(first)
            if self.entered != self.frames:
                self.ask(":ready")
            try:
                return self.run_tasks(name, "given", second, element)
            except exceptions.StaleElementReferenceException:
                if is_action and self.ready(":hasLoaded"):
                    return None
        raise CannotRunError(f"The page keeps replacing {first}")

    def run_tasks(self, name, first, second, element):
        tasks, value, lost = [{"command": name, "target": first, "value": second}], None, 0
        while tasks:
            reply = self.exchange(tasks, element)
            if reply is None:
                # An action that took its page away must not be repeated.
                is_repeatable = READS_ONLY.match(tasks[0]["command"]) or "since" in tasks[0]
                tasks, lost = tasks if is_repeatable else tasks[1:], lost + 1
                if lost > 50:
                    raise CannotRunError("The page does not answer")
            else:
                tasks, value = reply["tasks"], reply.get("value", value)
                if "errand" in reply:
                    self.run_errand(**reply["errand"])
            if tasks and (element is None or reply is None):
                self.ready()
        return value

    def run_errand(self, kind, text="", milliseconds=0, element=None):
        found = element and self.element_at(element)
        errands = {
            "sleep": lambda: time.sleep(milliseconds / 1000),
            "open": lambda: self.open(on_base(text)),
            "waitForLoad": lambda: self.wait_for_load(milliseconds),
            "selectFrame": lambda: self.select_frames([*self.entered, found]),
            "selectParentFrame": self.select_parent_frame,
            "selectTopFrame": self.select_top_frame,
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

    def run_script(self, script):
        self.command("runScript", script)

    def run_function(self, body, values):
        self.ready(":beforeAction")
        return self.driver.execute_script(body, *values)

    def matches(self, pattern, text):
        """For a Selenium pattern: `glob:`, `exact:`, or `regexp:` in JavaScript's syntax."""
        return text is not None and self.ready(":matches", pattern, text)

    def contains(self, pattern, text):
        return text is not None and self.ready(":contains", pattern, text)

    # Loads

    def set_time_limit(self, milliseconds):
        self.time_limit = milliseconds
        self.driver.set_page_load_timeout(max(milliseconds, 1) / 1000)

    def open(self, url):
        address = self.ready(":address", url)
        self.ready(":beforeAction")
        if self.frames:
            with self.loading():
                self.driver.execute_script("location.href = arguments[0]", address)
        else:
            self.driver.get(address)

    def wait_for_load(self, milliseconds=None):
        """Passes once a page has loaded since the last action."""
        limit = self.time_limit if milliseconds is None else milliseconds
        self.wait(limit).until(lambda _: self.ready(":hasLoaded") or self.is_window_closed, "No page loaded")

    @contextmanager
    def loading(self, milliseconds=None):
        """The step in here must load a new page."""
        limit = self.time_limit if milliseconds is None else milliseconds
        started = time.monotonic()
        yield
        self.wait_for_load(limit)
        # The driver sits out a load before it answers, so only the page knows how long that took.
        if self.despite_dialogs(self.driver.execute_script, LOAD_TIME, (time.monotonic() - started) * 1000) > limit:
            raise StepError(f"Timed out after {limit}ms")

    def reload(self):
        with self.loading():
            self.command("refresh")

    def go_back(self):
        self.ready(":beforeAction")
        self.driver.back()
        self.select_top_frame()

    def go_forward(self):
        self.ready(":beforeAction")
        self.driver.forward()
        self.select_top_frame()

    # Selenium's input. It sends events, so it reaches elements that a user could not.

    def click(self, locator):
        self.command("click", locator)

    def set_value(self, locator, text):
        self.command("type", locator, text)

    def set_checked(self, locator, is_checked):
        self.command("check" if is_checked else "uncheck", locator)

    def choose(self, locator, by, wanted):
        self.command("select", locator, f"{by}={wanted}" if by == "index" else f"{by}=exact:{wanted}")

    # Real input

    def element(self, locator):
        """The first match that a user can see, for real input."""
        self.ready(":beforeAction")

        def first_shown(_):
            with suppress(exceptions.StaleElementReferenceException):
                return next((one for one in self.find_all(locator) if one.is_displayed()), None)

        return self.wait(self.patience or 10_000).until(first_shown, f"Element {locator} is not shown")

    def fill(self, locator, text):
        field = self.element(locator)
        field.clear()
        self.send_keys_to(field, text)

    def send_keys_to(self, field, text):
        field.send_keys(upload_paths(text) if text and field.get_dom_attribute("type") == "file" else text)

    def send_keys(self, locator, text):
        self.ready(":beforeAction")
        self.send_keys_to(self.find(locator), text)

    def upload(self, locator, files):
        self.command("attachFile", locator, files)

    def user_check(self, locator, is_checked):
        toggle = self.element(locator)
        if toggle.is_selected() != is_checked:
            toggle.click()

    def user_choose(self, locator, by, wanted):
        """`text` is a label as the markup has it, spaces and all."""
        field = self.element(locator)
        if by == "index":
            return Select(field).select_by_index(int(wanted))
        compared = {"label": "normalize-space(translate(., '\u00a0', ' '))", "text": "."}.get(by, f"@{by}")
        option = f".//option[{compared} = {xpath_string(wanted)}]"
        return self.wait(self.patience).until(lambda _: field.find_element(By.XPATH, option), f"No option {wanted}").click()

    def pointer_at(self, locator):
        element = self.element(locator)
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'nearest'})", element)
        return ActionChains(self.driver, duration=0).move_to_element(element)

    def hover(self, locator):
        self.pointer_at(locator).perform()
        # The element may answer the pointer by going away.
        for element in self.find_all(locator)[:1]:
            if not self.driver.execute_script("return arguments[0].matches(arguments[0].localName + ':hover')", element):
                raise StepError(f"The pointer is at {locator}, but another element covers it")

    def keyboard(self):
        self.ready(":beforeAction")
        return ActionChains(self.driver, duration=0)

    def press_keys(self, keys):
        """Presses keys together."""
        actions = self.keyboard()
        for key in keys:
            actions.key_down(key)
        for key in reversed(keys):
            actions.key_up(key)
        actions.perform()

    # Reading

    def title_of(self):
        self.ready(":beforeRead")
        return self.command("getTitle")

    def address_of(self):
        return self.command("getLocation")

    def page_text(self):
        """All the text of the page, hidden or not."""
        return self.command("getBodyText")

    def text_of(self, locator):
        return self.command("getText", locator)

    def field_value(self, locator):
        """That of a checkbox or radio button is `on` or `off`."""
        return self.command("getValue", locator)

    def attribute_of(self, locator, name):
        # WebDriver's own command gives "true" for an attribute such as `checked`, whatever it holds.
        value = self.driver.execute_script("return arguments[0].getAttribute(arguments[1])", self.find(locator), name)
        if value is None:
            raise StepError(f"{locator} has no attribute {name}")
        return value

    def property_of(self, locator, name):
        return as_text(self.find(locator).get_attribute(name))

    def selected_label(self, locator):
        return self.command("getSelectedLabel", locator)

    def is_present(self, locator):
        return bool(self.find_all(locator))

    def is_displayed(self, locator):
        """Whether no style hides an element. To Selenium, one of no size is visible too."""
        return self.command("isVisible", locator)

    def is_checked(self, locator):
        return self.command("isChecked", locator)

    def count_of(self, locator):
        self.ready(":beforeRead")
        if locator[0] == SELENIUM:
            return self.command("getElementCount", locator)
        return len(self.despite_dialogs(self.driver.find_elements, *locator))

    # Dialogs

    def take_dialog(self, kind):
        return self.ready(":takeDialog", kind)

    def has_dialog(self, kind):
        self.ready()
        return any(dialog["kind"] in (kind, "unknown") for dialog in self.dialogs["unread"])

    def answer_next_confirmation(self, accepts):
        self.command("chooseOkOnNextConfirmation" if accepts else "chooseCancelOnNextConfirmation")

    def answer_next_prompt(self, text):
        """None cancels it."""
        self.command("chooseCancelOnNextPrompt" if text is None else "answerOnNextPrompt", text or "")

    def plan_answers(self, wishes):
        """For the coming dialogs in turn: whether to accept it, the text for a prompt, or None for no wish."""
        self.ready()
        answers = {None: None, True: {"accept": True}, False: {"accept": False}}
        self.dialogs["planned"] = [answers.get(wish, {"accept": True, "text": wish}) for wish in wishes]

    def close_dialog(self, accepts):
        self.ready(":closeDialog", as_text(accepts))

    def refuse_unread_dialog(self):
        self.ready()
        unread = [dialog for dialog in self.dialogs["unread"] if dialog["kind"] != "prompt"]
        if unread and self.rules["dialogs"]["mustBeRead"]:
            self.dialogs["unread"].remove(unread[0])
            raise StepError(f"There was an unexpected dialog: {unread[0]['text']}")

    # The rest

    def save_screenshot(self, name):
        self.ready()
        (ROOT / "results").mkdir(exist_ok=True)
        self.driver.save_screenshot(ROOT / "results" / name)

    def drop_session_cookies(self):
        for cookie in self.driver.get_cookies():
            if "expiry" not in cookie:
                self.driver.delete_cookie(cookie["name"])
