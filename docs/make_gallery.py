"""Makes gallery.rst and the manual's pictures, as the simulator draws them.

After ``pip install ".[test]"``: python docs/make_gallery.py [FOLDER]
"""

from __future__ import annotations

import ast
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

from PIL import Image, ImageSequence
from rainbowio import colorwheel

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))
sys.dont_write_bytecode = True  # circup would copy the caches.

from circuitpython_is31fl import draw, font3x5, font5x7  # noqa: E402
from circuitpython_is31fl.font import Font  # noqa: E402
from circuitpython_is31fl.is31fl3733 import IS31FL3733  # noqa: E402
from circuitpython_is31fl.panel import Panel, RGBPanel  # noqa: E402
from is31fl_cli._catalog import all_boards  # noqa: E402
from is31fl_cli._main import main as is31fl  # noqa: E402
from is31fl_simulator import hardware, models  # noqa: E402
from is31fl_simulator._bench.bench import Bench  # noqa: E402
from is31fl_simulator._views import grid  # noqa: E402
from is31fl_simulator._views.png import render  # noqa: E402

# Each example's picture is taken after this many seconds, if not after two.
SECONDS = {
    "breathing": 2.3,
    "clock": 0.5,
    "frames": 0.6,
    "keyboard_wave": 0.3,
    "power_budget": 4,
    "scrolling_text": 1.8,
    "small_board": 0.78,
    "glasses": 1.5,
    "3737b": 1.4,
    "synchronized": 1.9,
    "snake": 3.4,
}
# These examples are shown as animations, because one still picture would say little.
ANIMATED = "3737b", "breathing", "frames", "power_budget", "self_test", "synchronized"
OPTIONS = {
    "fault_report": ["--open", "3,4", "--short", "0,7"],
    "snake": ["--key", "left=GP14", "--key", "right=GP15"],
}
KEYS = {"snake": ". left . left . right"}
# The lesson shows a picture of each of its programs that is followed by an image directive.
LESSON_PICTURE = re.compile(
    r"code-block:: python\n\n((?:    .*\n|\n)+)\.\. image:: (images/start/.*)"
)
HEAD = """Gallery
=======

The simulator drew these pictures. ``python docs/make_gallery.py`` makes them, and this page.

.. contents::
   :local:
   :depth: 1
"""


def save(image: Image.Image, path: Path) -> None:
    image.convert("RGB").quantize(48, dither=Image.Dither.NONE).save(path, optimize=True)


def drop_frames(path: Path, shortest_ms: int = 270) -> None:
    """Make a GIF smaller, by merging its frames until each lasts at least ``shortest_ms``."""
    frames, durations = [], []
    with Image.open(path) as gif:
        for frame in ImageSequence.Iterator(gif):
            if not durations or durations[-1] >= shortest_ms:
                frames.append(frame.convert("RGB").quantize(4, dither=Image.Dither.NONE))
                durations.append(0)
            durations[-1] += frame.info["duration"]
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=durations, loop=0)


def paint(panel: Panel) -> None:
    """Draw a rainbow, or text that shows which way up the LED board is."""
    if panel.positions:
        draw.sample(panel, [[colorwheel(4 * (x + y)) for x in range(44)] for y in range(16)])
    elif isinstance(panel, RGBPanel):
        for y in range(panel.height):
            for x in range(panel.width):
                panel[x, y] = colorwheel(230 * (x + y) // (panel.width + panel.height))
    elif panel.height > panel.width:
        draw.text(panel, "A\nB\nC\nD", 2, 0, 255)
    else:
        base = font5x7 if panel.height >= 7 else font3x5
        if hasattr(panel, "decimal_point"):  # It has separate digits.
            for index, digit in enumerate("123456"):
                draw.text(panel, digit, index * (5 if panel.width == 10 else 8), 0, 255)
        else:
            draw.text(
                panel,
                "12:38" if panel.width >= 17 else "21°",
                0,
                0,
                255,
                Font(base, proportional=True),
            )
    panel.show()


def board_picture(board_class: type) -> Image.Image:
    bench = Bench(models.Clock())
    board = board_class(hardware.I2C(), brightness=1.0)
    for name in "left_ring", "right_ring":
        if hasattr(board, name):
            getattr(board, name).fill(0x404040)
    paint(board)
    bench.close()
    return render(bench.views())


def simulate(
    script: Path, seconds: float, *options: str, interpreter: str = sys.executable, keys: str = ""
) -> str:
    command = [interpreter, "-m", "is31fl_simulator", str(script), "--fast"]
    command += ["--seconds", str(seconds), *options]
    return subprocess.check_output(command, cwd=ROOT, input=keys, text=True)


def example_picture(script: Path, name: str, path: Path) -> Image.Image:
    if name.startswith("micropython"):  # That runner prints only characters.
        micropython = shutil.which("micropython", path=Path(sys.executable).parent) or "micropython"
        rows = simulate(script, 0.8, interpreter=micropython).split("\n\n")[-2].split()
        shades = [".:-=+*#@".index(mark) for mark in "".join(rows)]
        return render([(grid(len(rows[0]), len(rows)), [(36 * n, 26 * n, 7 * n) for n in shades])])
    with tempfile.TemporaryDirectory() as folder:
        if command := re.search(r"is31fl (lite .* -o) (.*)", script.read_text("utf-8")):
            is31fl([*command[1].split(), f"{folder}/{command[2]}"])
            script = Path(shutil.copy(script, folder))
        options = "--png", str(path), *OPTIONS.get(name, [])
        simulate(script, SECONDS.get(name, 2), *options, keys=KEYS.get(name, ""))
    return Image.open(path)


def fonts_picture() -> Image.Image:
    ascii_ = "".join(map(chr, range(32, 127)))
    latin = "".join(chr(code) for code in range(0xC0, 0x100))
    chips = [[IS31FL3733(hardware.I2C(models.IS31FL3733())) for _ in range(12)] for _ in range(8)]
    sheet, y = Panel.tiled(chips), 1
    for font, text, length in (
        (font5x7, ascii_ + "°µ£€±¡¿ªº" + latin, 32),
        (Font(font5x7, proportional=True), "Proportional: 12:38, 21°C, 0456789", 48),
        (font3x5, ascii_ + "°µ£€±", 48),
    ):
        for start in range(0, len(text), length):
            draw.text(sheet, text[start : start + length], 1, y, 255, font)
            y += font.HEIGHT + 2
        y += 2
    image = Image.frombytes("L", (sheet.width, sheet.height), bytes(sheet.buffer))
    return image.crop((0, 0, sheet.width, y - 3)).resize((4 * sheet.width, 4 * (y - 3)), 0)


def board_entry(name: str, board_class: type, folder: Path) -> str:
    """Save an LED board's picture, and return its row of the table."""
    picture = f"images/gallery/{name}.png"
    save(board_picture(board_class), folder / picture)
    summary = sys.modules[board_class.__module__].__doc__
    link = f":class:`~{board_class.__module__}.{board_class.__name__}`"
    return (
        f"   * - .. image:: {picture}\n          :alt: {name}\n     - {link}\n\n       {summary}\n"
    )


def example_entry(script: Path, folder: Path) -> str:
    """Save an example's picture or animation, and return its section."""
    name = script.stem.removeprefix("is31fl_")
    picture = f"images/gallery/{name}.{'gif' if name in ANIMATED else 'png'}"
    if name in ANIMATED:
        simulate(script, SECONDS.get(name, 2), "--gif", str(folder / picture))
        drop_frames(folder / picture)
    else:
        save(example_picture(script, name, folder / picture), folder / picture)
    summary = ast.get_docstring(ast.parse(script.read_text("utf-8"))).splitlines()[0]
    return (
        f"\n.. _example-{name}:\n\n{script.name}\n{'~' * len(script.name)}\n\n"
        f".. image:: {picture}\n   :alt: {summary}\n\n"
        f".. literalinclude:: ../examples/{script.name}\n"
    )


def save_lesson_pictures(folder: Path) -> None:
    lesson = (ROOT / "docs/getting_started.rst").read_text("utf-8")
    (folder / "images/start").mkdir(exist_ok=True)
    for code, picture in LESSON_PICTURE.findall(lesson):
        with tempfile.TemporaryDirectory() as scratch:
            script = Path(scratch, "code.py")
            script.write_text(textwrap.dedent(code), "utf-8")
            simulate(script, 2.6, f"--{picture[-3:]}", str(folder / picture))


def main(folder: Path) -> None:
    (folder / "images/gallery").mkdir(parents=True, exist_ok=True)
    page = HEAD + "\nLED boards\n----------\n\n.. list-table::\n\n"
    for name, board_class in all_boards().items():
        page += board_entry(name, board_class, folder)
    page += (
        "\nExamples\n--------\n\nEach is in the ``examples`` folder. Try one with ``is31fl run``.\n"
    )
    for script in sorted((ROOT / "examples").glob("*.py")):
        page += example_entry(script, folder)
    (folder / "gallery.rst").write_text(page, "utf-8")
    save(fonts_picture(), folder / "images/fonts.png")
    save_lesson_pictures(folder)
    headline = ROOT / "examples/is31fl_color_text.py"
    simulate(headline, 6.2, "--gif", str(folder / "images/color_text.gif"))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else ROOT / "docs")
