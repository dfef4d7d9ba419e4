"""Lists the files of the library, in this release and in earlier ones."""

from __future__ import annotations

import functools
from pathlib import Path

import circuitpython_is31fl

SOURCE = Path(circuitpython_is31fl.__file__).resolve().parent
PACKAGE = SOURCE.name

# Earlier releases had these files, and this one does not. A test compares the list with git.
RETIRED = """
    _batch.py _bus.py _canvas/by_pixel.py _canvas/changes.py _canvas/desktop.py _canvas/gate.py
    _canvas/sheet.py _checks/colors.py _checks/errors.py _checks/positions.py _chip.py
    _chip/access.py _chip/bus.py _chip/features.py _chip/fields.py _chip/group.py _chip/locks.py
    _chip/machine.py _chip/probing.py _chip/rows.py _chip/settings.py _chip/signals.py
    _chip/waiting.py _colors.py _core/group.py _effects/__init__.py _effects/bars.py
    _effects/blending.py _errors.py _features/test_mode.py _geometry.py _images.py _machine.py
    _panel/colors.py _panel/errors.py _panel/gamma.py _panel/places.py _panel/straight.py
    _panel/tables.py _parts/__init__.py _parts/dimming.py _parts/scales.py _parts/settings.py
    _parts/shutdown_pin.py _parts/status.py _parts/stored_frames.py _parts/switches.py
    _parts/sync_line.py _parts/test_mode.py _pictures.py _pictures/errors.py _pictures/kinds.py
    _pictures/levels.py _pictures/lists.py _pictures/palettes.py _settings.py _shutdown_pin.py
    _status.py _switches.py _test_mode.py _text.py _text/bitmap_face.py _text/more3x5.py
    _text/more5x7.py _text/painting.py _text/spelling.py _timing.py _trace.py boards/_charlieplex.py
""".split()
_FOR_TYPE_CHECKERS = "_types.pyi", "py.typed"


def modules() -> list[Path]:
    """Return the path of each module of this release, relative to the package."""
    paths = SOURCE.rglob("[!.]*.py")  # A name that starts with a dot is macOS's, or an editor's.
    return sorted(path.relative_to(SOURCE) for path in paths)


@functools.cache
def owned_paths() -> frozenset[Path]:
    """Return the only paths that the command may write or remove, relative to the package."""
    sources = modules() + [Path(name) for name in RETIRED]
    compiled = [path.with_suffix(".mpy") for path in sources]
    return frozenset((*sources, *compiled, *map(Path, _FOR_TYPE_CHECKERS)))


def owned_folders() -> list[Path]:
    """Return the folders of those paths, each before the folders inside it."""
    return sorted({folder for path in owned_paths() for folder in path.parents})
