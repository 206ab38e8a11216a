"""The project's settings, addresses and files."""

import json
import os
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ORIGIN = re.compile(r"(https?://)([^/?#@]*@)?([^/?#]*)", re.IGNORECASE)


def read_file(name):
    return (ROOT / name).read_text(encoding="utf-8")


def read_records(name):
    return json.loads(read_file(name))


SETTINGS = json.loads(read_file("settings.json"))
BASE_URL = os.environ.get("BASE_URL") or SETTINGS.get("baseUrl", "")


def origin_of(address):
    match = ORIGIN.match(address)
    return match and re.sub(r":(80|443)$", "", match[1] + match[3]).lower()


def with_origin(address, origin):
    old, new = ORIGIN.match(address), ORIGIN.match(origin)
    return new[1] + (old[2] or "") + new[3] + address[old.end() :]


def on_base(address):
    """Moves an address on the application's old host to that of BASE_URL."""
    is_moved = os.environ.get("BASE_URL") and origin_of(address) in SETTINGS["ownOrigins"]
    return with_origin(address, BASE_URL) if is_moved else address


def on_old_host(address, old_origin):
    """Undoes `on_base`, for a pattern that names the old host."""
    is_moved = os.environ.get("BASE_URL") and origin_of(address) == origin_of(BASE_URL)
    return with_origin(address, old_origin) if is_moved else address


def upload_paths(files):
    """The copies of files that the old test named, one on each line."""
    return "\n".join(str(ROOT / SETTINGS["uploads"].get(name, name)) for name in files.split("\n"))
