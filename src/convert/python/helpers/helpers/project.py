"""The project's settings and files."""

import json
import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def read_file(name):
    return (ROOT / name).read_text(encoding="utf-8")


def read_json(name):
    return json.loads(read_file(name))


SETTINGS = read_json("settings.json")


def secret(name):
    known = read_json("secrets.json") if (ROOT / "secrets.json").exists() else {}
    value = os.environ.get(name) or known.get(name)
    if value is None:
        pytest.fail(f"Set the environment variable {name}, or put it in secrets.json")
    return value


def upload_paths(files):
    """The copies of files that the old test named, one on each line."""
    return "\n".join(str(ROOT / SETTINGS["uploads"].get(name, name)) for name in files.split("\n"))
