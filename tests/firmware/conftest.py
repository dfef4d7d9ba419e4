"""Runs each test on every firmware that is installed. docs/contributing.rst says how to get it."""

import pytest

from emulator import firmware as firmware_files
from emulator.drive import copy_libraries, is31fl


def pytest_generate_tests(metafunc):
    advice = firmware_files.missing()
    if advice:
        found = [pytest.param(None, marks=pytest.mark.skip(reason=advice))]
    else:
        found = [pytest.param(each, id=each.name) for each in firmware_files.installed()]
    metafunc.parametrize("firmware", found, scope="session")


@pytest.fixture(scope="session")
def source_drive(tmp_path_factory):
    """Return a drive with the whole library, as it is when a user copies its folder."""
    drive = tmp_path_factory.mktemp("source")
    copy_libraries(drive / "lib", "circuitpython_is31fl", "adafruit_pixelbuf")
    return drive


@pytest.fixture(scope="session")
def compiled_drive(firmware, tmp_path_factory):
    """Return a drive with the whole library in ``.mpy`` files."""
    drive = tmp_path_factory.mktemp("compiled")
    is31fl("install", "--all", "--to", drive / "lib", "--mpy", firmware.family)
    return drive
