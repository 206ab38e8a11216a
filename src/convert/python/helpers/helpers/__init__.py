"""What Selenium IDE did, and WebDriver has no word for."""

from .browser import Browser
from .locators import button, by_id_or_name, by_label, by_selenium, link
from .settings import on_base, on_old_host, read_records
from .values import Label, as_number, as_text, is_truthy, items_of, matches, now

__all__ = [
    "Browser",
    "Label",
    "as_number",
    "as_text",
    "button",
    "by_id_or_name",
    "by_label",
    "by_selenium",
    "is_truthy",
    "items_of",
    "link",
    "matches",
    "now",
    "on_base",
    "on_old_host",
    "read_records",
]
