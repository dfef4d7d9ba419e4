"""Makes gallery.rst and the manual's pictures again, as the simulator draws them.

After ``pip install ".[test]"``: python docs/make_gallery.py [FOLDER]
"""

from __future__ import annotations

import ast
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image
from rainbowio import colorwheel

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))
sys.dont_write_bytecode = True  # circup would copy the caches

from circuitpython_is31fl import draw, font3x5, font5x7  # noqa: E402
from circuitpython_is31fl.font import Font  # noqa: E402
from circuitpython_is31fl.is31fl3733 import IS31FL3733  # noqa: E402
from circuitpython_is31fl.panel import Panel, RGBPanel  # noqa: E402
from is31fl_cli._main import main as is31fl  # noqa: E402
from is31fl_simulator import hardware, models  # noqa: E402
from is31fl_simulator._bench.bench import Bench  # noqa: E402
from is31fl_simulator._bench.boards import all_boards  # noqa: E402
from is31fl_simulator._views import grid  # noqa: E402
from is31fl_simulator._views.png import render  # noqa: E402

# When to take each example's picture, if not after two seconds.
SECONDS = {
    "breathing": 1,
    "clock": 0.5,
    "frames": 0.25,
    "keyboard_wave": 0.3,
    "scrolling_text": 1.8,
    "self_test": 29,
    "small_board": 0.78,
    "glasses": 1.5,
}
OPTIONS = {"fault_report": ["--open", "3,4", "--short", "0,7"]}
HEAD = """Gallery
=======

As the simulator draws them. ``python docs/make_gallery.py`` makes this page and its pictures.
"""


def save(image: Image.Image, path: Path) -> None:
    image.convert("RGB").quantize(48, dither=Image.Dither.NONE).save(path, optimize=True)


def paint(panel: Panel) -> None:
    """A rainbow, or text that shows which way up the board is."""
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
        if hasattr(panel, "decimal_point"):  # it has separate digits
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


def board_picture(kind: type) -> Image.Image:
    bench = Bench(models.Clock())
    board = kind(hardware.I2C(), brightness=1.0)
    for name in "left_ring", "right_ring":
        if hasattr(board, name):
            getattr(board, name).fill(0x404040)
    paint(board)
    bench.close()
    return render(bench.views())


def simulate(script: Path, seconds: float, *options: str, interpreter: str = sys.executable) -> str:
    command = [interpreter, "-m", "is31fl_simulator", str(script), "--fast", "--seconds"]
    return subprocess.run(
        [*command, str(seconds), *options], cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True
    ).stdout


def example_picture(script: Path, name: str, path: Path) -> Image.Image:
    if name.startswith("micropython"):  # whose runner has only characters
        micropython = shutil.which("micropython", path=Path(sys.executable).parent) or "micropython"
        rows = simulate(script, 0.8, interpreter=micropython).split("\n\n")[-2].split()
        shades = [".:-=+*#@".index(mark) for mark in "".join(rows)]
        return render([(grid(len(rows[0]), len(rows)), [(36 * n, 26 * n, 7 * n) for n in shades])])
    with tempfile.TemporaryDirectory() as folder:
        if command := re.search(r"is31fl (lite .* -o) (.*)", script.read_text("utf-8")):
            is31fl([*command[1].split(), f"{folder}/{command[2]}"])
            script = Path(shutil.copy(script, folder))
        simulate(script, SECONDS.get(name, 2), "--png", str(path), *OPTIONS.get(name, []))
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


def entry(picture: str, name: str, text: str) -> str:
    return (
        f"   * - .. image:: images/gallery/{picture}.png\n          :alt: {picture}\n"
        f"     - ``{name}``\n\n       {text.splitlines()[0]}\n"
    )


def main(folder: Path) -> None:
    pictures = folder / "images/gallery"
    pictures.mkdir(parents=True, exist_ok=True)
    page = HEAD + "\nBoards\n------\n\n.. list-table::\n\n"
    for name, kind in all_boards().items():
        save(board_picture(kind), pictures / f"{name}.png")
        page += entry(name, f"boards.{name}.{kind.__name__}", sys.modules[kind.__module__].__doc__)
    page += "\nExamples\n--------\n\n.. list-table::\n\n"
    for script in sorted((ROOT / "examples").glob("*.py")):
        name = script.stem.removeprefix("is31fl_")
        path = pictures / f"{name}.png"
        save(example_picture(script, name, path), path)
        text = ast.get_docstring(ast.parse(script.read_text("utf-8")))
        page += entry(name, f"examples/{script.name}", text)
    (folder / "gallery.rst").write_text(page, "utf-8")
    save(fonts_picture(), folder / "images/fonts.png")
    gif = str(folder / "images/scrolling_text.gif")
    simulate(ROOT / "examples/is31fl_scrolling_text.py", 5.4, "--gif", gif)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else ROOT / "docs")
