"""What Python and WebDriver have no word for. A locator is a tuple, as `(By.ID, "name")` is, and runtime.js reads it."""

import re
import time


def link(text):
    """A link by all of its text, shown or not. `*` and `?` are wildcards."""
    return "link", text


def button(caption):
    return "button", caption


def by_label(text):
    return "label", text


def by_test_id(text):
    return "testId", text


def by_id_or_name(text):
    """The element with this id or, if there is none, with this name."""
    return "idOrName", text


def having_text(selector, text):
    return "hasText", selector, text


def matches(expression, text):
    """What could not be read matches nothing."""
    return text is not None and re.search(expression, text) is not None


def now():
    """In milliseconds."""
    return time.time_ns() // 1_000_000


class Label(BaseException):
    """A block that `raise` leaves, as `goto` did. No `except Exception` on the way stops it."""

    def __enter__(self):
        return self

    def __exit__(self, kind, error, traceback):
        return error is self
