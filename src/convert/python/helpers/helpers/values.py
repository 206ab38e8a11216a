"""Variables and values, as JavaScript had them."""

import math
import re
import time
from contextlib import contextmanager

from .settings import SETTINGS

UNSET = object()


def string_of(value):
    if isinstance(value, list):
        return ",".join("" if item is None else string_of(item) for item in value)
    if isinstance(value, dict):
        # A value that JSON lacks, such as a date, comes from a script with its text.
        return value.get("$text", "[object Object]")
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def as_text(value):
    """A value as patterns see it. Lists join with commas."""
    if isinstance(value, list):
        return ",".join(re.sub(r"[,\\]", r"\\\g<0>", string_of(item)) for item in value)
    return string_of(value)


def as_number(text):
    return math.floor(float(text or 0))


def is_truthy(value):
    if isinstance(value, dict):
        return value.get("$text") not in ("undefined", "NaN")
    return isinstance(value, list) or bool(value)


def items_of(value):
    if not isinstance(value, list):
        raise TypeError(f"{string_of(value)} is not a list")
    return list(value)


def matches(expression, text):
    """What could not be read matches nothing."""
    return text is not None and re.search(expression, text) is not None


def now():
    """In milliseconds."""
    return time.time_ns() // 1_000_000


class Variables:
    """The variables that outlive one test, or that scripts in the page use."""

    def __init__(self, values):
        self.values = dict(values)

    def __getitem__(self, name):
        """A variable as text. One that is not set reads as `${name}`, as in Selenium."""
        has_members = any(rules["variables"]["haveMembers"] for rules in SETTINGS["rules"].values())
        path = re.findall(r"[^.\[\]]+", name) if has_members and name not in self.values else [name]
        value = self.values
        for key in path:
            if isinstance(value, list):
                value = {"length": len(value), **{str(index): item for index, item in enumerate(value)}}
            value = value.get(key, UNSET) if isinstance(value, dict) else UNSET
        return "${" + name + "}" if value is UNSET else string_of(value)

    def __setitem__(self, name, value):
        self.values[name] = value

    def value(self, name):
        return self.values[name]

    def set_all(self, record):
        self.values.update(record)

    def append(self, name, item):
        self.values[name] = [*items_of(self.values.get(name, [])), item]

    def keep_error(self, error):
        self.values["_error"] = {"name": "Error", "message": str(error)}

    @contextmanager
    def scope(self, *names):
        """These variables get their values back afterwards."""
        saved = {name: self.values[name] for name in names if name in self.values}
        try:
            yield
        finally:
            self.values = {name: value for name, value in self.values.items() if name not in names} | saved


class Label(BaseException):
    """A block that `raise` leaves, as `goto` did. No `except Exception` on the way stops it."""

    def __enter__(self):
        return self

    def __exit__(self, kind, error, traceback):
        return error is self
