"""The recordings in tests/stand_ins are what the firmware prints. RECORD=1 writes them anew."""

import os
import shutil

import pytest

from emulator.pico import Pico

from bench import ROOT

FOLDER = ROOT / "tests/stand_ins"


@pytest.mark.parametrize("script", sorted(FOLDER.glob("*python_*.py")), ids=lambda path: path.stem)
def test_the_recording_is_what_the_firmware_prints(script, firmware, tmp_path):
    if not script.name.startswith(firmware.family):
        pytest.skip("It is for the other firmware")
    shutil.copytree(FOLDER, tmp_path, dirs_exist_ok=True)
    shutil.copy(ROOT / "examples/heart.gif", tmp_path)
    with Pico(firmware, tmp_path) as pico:
        pico.add_chip("3717")
        output = pico.run(f"import {script.stem}")
    results = "".join(line for line in output.splitlines(keepends=True) if " -> " in line)
    if os.environ.get("RECORD"):
        script.with_suffix(".txt").write_text(results, "utf-8")
    assert results == script.with_suffix(".txt").read_text("utf-8")
