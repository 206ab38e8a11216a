"""Starts a browser for each module. Its tests share it, and run in order."""

import os
import shutil

import pytest
from selenium import webdriver

from helpers.browser import Browser

BROWSERS = {
    "chrome": (webdriver.Chrome, webdriver.ChromeOptions, webdriver.ChromeService, "chromedriver"),
    "edge": (webdriver.Edge, webdriver.EdgeOptions, webdriver.EdgeService, "msedgedriver"),
    "firefox": (webdriver.Firefox, webdriver.FirefoxOptions, webdriver.FirefoxService, "geckodriver"),
}


def browser_name():
    """Editors and desktops set BROWSER to a program of their own, so it counts only where it names one of ours."""
    own, common = (os.environ.get(key, "").lower().replace("chromium", "chrome") for key in ("SELENESE_BROWSER", "BROWSER"))
    if own and own not in BROWSERS:
        pytest.exit(f"SELENESE_BROWSER must be one of {', '.join(BROWSERS)}, and it is {own}", returncode=2)
    return own or (common if common in BROWSERS else "chrome")


def start_driver():
    name = browser_name()
    driver_class, options_class, service_class, program = BROWSERS[name]
    options = options_class()
    options.unhandled_prompt_behavior = "ignore"
    if os.environ.get("BROWSER_PATH"):
        options.binary_location = os.environ["BROWSER_PATH"]
    if not os.environ.get("HEADED"):
        options.add_argument("--headless")
    if os.environ.get("SELENIUM_REMOTE_URL"):
        return webdriver.Remote(os.environ["SELENIUM_REMOTE_URL"], options=options)
    if name != "firefox":
        # On a pipe the browser ends with its driver, even where a script stands between them.
        options.add_argument("--remote-debugging-pipe")
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            options.add_argument("--no-sandbox")
    # Given no path, Selenium downloads a driver.
    path = os.environ.get("DRIVER_PATH") or shutil.which(program)
    return driver_class(options=options, service=service_class(executable_path=path))


def new_browser():
    with start_driver() as driver:
        started = Browser(driver)
        started.set_window_size(1280, 800)
        yield started


@pytest.fixture(scope="module")
def shared_browser():
    yield from new_browser()


@pytest.fixture
def own_browser():
    yield from new_browser()


@pytest.fixture
def browser(request):
    is_isolated = getattr(request.module, "ISOLATED", False)
    browser = request.getfixturevalue("own_browser" if is_isolated else "shared_browser")
    browser.start_test()
    return browser


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    """Fails a test at its end for what `verify` has collected."""
    if "browser" not in item.funcargs:
        return (yield)
    with item.funcargs["browser"].judging():
        yield
    return []
