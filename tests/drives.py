"""Programs and folders for the tests of ``is31fl install``."""

import shutil

from bench import PACKAGE

MARQUEE = """
from circuitpython_is31fl.boards.adafruit_charliewing import CharlieWing
from circuitpython_is31fl.marquee import Marquee
"""
CHIP = "from circuitpython_is31fl.is31fl3737 import IS31FL3737\n"
FONT = "import circuitpython_is31fl.font3x5\n"


def contents(folder):
    paths = [path for path in folder.rglob("*") if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def copy_in(tmp_path):
    return contents(tmp_path / "lib" / PACKAGE.name)


def put(folder, files):
    """Write files, which are given as text or bytes by their paths."""
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)


def whole_package(tmp_path):
    """Copy the package into ``lib`` as a user would by hand, and return the copy's folder."""
    ignore = shutil.ignore_patterns("__pycache__")
    return shutil.copytree(PACKAGE, tmp_path / "lib" / PACKAGE.name, ignore=ignore)
