"""Locators that WebDriver lacks. Each is a pair, as `(By.ID, "name")` is."""

import re

from selenium.webdriver.common.by import By

SELENIUM = "selenium"
TEXT = "normalize-space(translate(., '\u00a0', ' '))"


def xpath_string(text):
    if "'" not in text:
        return f"'{text}'"
    return "concat('" + text.replace("'", "', \"'\", '") + "')"


def by_selenium(locator):
    """One that only Selenium's engine can read, such as `dom=` or an extension's."""
    return SELENIUM, locator


def link(text):
    """A link by all of its text, shown or not. `*` and `?` are wildcards."""
    if re.search(r"[*?\[:]", text):
        return by_selenium(f"link={text}")
    # In XHTML, `//a` finds nothing.
    return By.XPATH, f"//*[local-name() = 'a'][{TEXT} = {xpath_string(text)}]"


def button(caption):
    wanted = xpath_string(caption)
    is_button = "@type = 'submit' or @type = 'button' or @type = 'reset'"
    return By.XPATH, f"//button[{TEXT} = {wanted}] | //input[{is_button}][@value[{TEXT} = {wanted}]]"


def by_label(text):
    return by_selenium(f"label=exact:{text}")


def by_id_or_name(text):
    """The element with this id or, if there is none, with this name."""
    wanted = xpath_string(text)
    return By.XPATH, f"//*[@id = {wanted}] | /*[not(//*[@id = {wanted}])]//*[@name = {wanted}]"
