"""Sets up every test: seeded property tests, no caches, and a simulated clock."""

import os
import sys
from unittest import mock

import pytest
from hypothesis import HealthCheck, settings

# No test, and no program that one starts, may write caches: circup would copy them, and they
# overflow a drive.
sys.dont_write_bytecode = True
os.environ["PYTHONDONTWRITEBYTECODE"] = "1"

if os.environ.get("AS_CIRCUITPYTHON"):
    # The core picks CircuitPython's branch, which has no job queue. All else stays CPython's.
    with mock.patch.object(sys.implementation, "name", "circuitpython"):
        from circuitpython_is31fl import _core
    from circuitpython_is31fl._core import desktop

    _core.ON_CPYTHON, _core.pack_into = True, desktop.pack_into
    _core.watchers.append(desktop.accept_any_integers)

import bench  # noqa: E402

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """Return the models' clock. The drivers' sleeps move it on, and take no real time."""
    for module in "_core.bus_locks", "_core.chip", "_features.shutdown_pin", "faults", "lite":
        monkeypatch.setattr(f"circuitpython_is31fl.{module}.time", bench.TIME)
    bench.CLOCK.now = 0.0
    return bench.CLOCK
