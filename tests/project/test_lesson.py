"""The first lesson's programs work on every LED board, with only the changes that it asks for."""

import re

import pytest

from circuitpython_is31fl.panel import RGBPanel
from is31fl_cli._catalog import all_boards
from is31fl_simulator.testing import Simulation

from bench import programs_in_the_docs

PROGRAMS = {name: code for name, code in programs_in_the_docs().items() if "getting_start" in name}
BOARDS = all_boards()


def adapted(program, board_name):
    """Change the import, the class and the colours, as the lesson tells its reader to."""
    board = BOARDS[board_name]
    program = program.replace("adafruit_13x9", board_name).replace("Adafruit13x9", board.__name__)
    if issubclass(board, RGBPanel):
        return program
    return re.sub(r"(?<=[ (])\(\w+, \w+, \w+\)", r"max\g<0>", program).replace("0x0040FF", "255")


@pytest.mark.parametrize("board_name", BOARDS)
def test_each_program_lights_something(board_name):
    assert len(PROGRAMS) == 7
    for name, program in PROGRAMS.items():
        # The animation ends at its first picture with any light in it.
        program = program.replace("while True:", "for _ in range(100):")
        program = program.replace("time.sleep(0.06)", "if is_lit(display): break")
        with Simulation() as simulation:
            names = {"is_lit": lambda display: bool(simulation.text(display).strip(". \n"))}
            exec(adapted(program, board_name), names)
            assert names["is_lit"](names["display"]), name
