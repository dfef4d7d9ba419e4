"""A scan of the bus stores no byte in any device, on each of Blinka's USB bridges."""

import ast
import re
import sys

import pytest

from bench import ROOT, run

each_bridge = pytest.mark.parametrize("bridge", ["U2IF", "MCP2221", "FT232H"])


def command_on(bridge, *words, status=0):
    """Return the command's result, and the writes with data that the devices received."""
    program = ROOT / "tests/usb_bridges.py"
    result = run(sys.executable, program, bridge, *words, status=status, PYTHONPATH=ROOT)
    return result, ast.literal_eval(result.stdout.splitlines()[-1])


@each_bridge
def test_scan_finds_every_device_and_stores_nothing(bridge):
    result, writes = command_on(bridge, "scan")
    assert re.findall("^0x..", result.stdout, re.M) == ["0x20", "0x50", "0x61"]
    # U2IF cannot send an empty write, so the write-only chip is sent a register's number alone.
    assert writes == ([(0x61, b"\x0c")] if bridge == "U2IF" else [])


@each_bridge
def test_the_error_for_a_missing_chip_stores_nothing(bridge):
    result, writes = command_on(bridge, "off", "3741", status=1)
    assert writes == []
    if bridge != "U2IF":  # There, the probe always passes and the first real transfer fails.
        assert re.findall("(0x..), which", result.stderr) == ["0x20", "0x50", "0x61"]
