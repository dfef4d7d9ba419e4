"""Checks the wiring of a chip, a panel or an LED board: watch the LEDs, and read what it prints."""

import sys
import time

from . import _types
from ._checks import checked
from ._checks.messages import name_of, not_hardware, pins_of
from ._core.all_chips import DeferredErrors
from .draw import fill_rect
from .faults import find_faults

# The test goes no higher unless asked, because a new LED board's supply is unproven.
_BRIGHTNESS = 0.25
_WALK_SECONDS = 20
_MOST_LISTED = 12  # of the LEDs that are in no pixel
_COLORS = ("red", 0xFF0000), ("green", 0x00FF00), ("blue", 0x0000FF)
_ONE_COLOR = (("", 0xFF),)


def run(
    display: "_types.Hardware",
    *,
    step: bool = False,
    brightness: "float | None" = None,
    names: "_types.Names" = None,
) -> bool:
    """Light each colour, each LED, each row and each column, and then report any faults.

    It prints what you should see, and takes about 40 seconds. A chip that is shut down runs for
    the test. Afterwards, even after Ctrl-C, the picture and the settings are as they were.

    :param step: Whether to wait for Enter at each LED.
    :param brightness: The brightness of the test. By default it is the display's, but at most 0.25.
    :param names: A name for each pixel, such as ``"D21"``, to print beside its pins.
    :return: ``False`` if a chip has found an open or a shorted LED, and otherwise ``True``.
    """
    chips = _chips_of(display)
    if not getattr(chips[0], "_ADDRESSES", None):
        raise not_hardware(display, "self-test")
    if brightness is not None:
        checked("brightness", brightness, 1.0)
    if names is not None and len(names) != display.width * display.height:
        raise ValueError(f"names needs {display.width * display.height} items, not {len(names)}")
    saved = [(chip, chip.global_current, chip.enabled, chip.hardware_shutdown) for chip in chips]
    pictures = [(part, bytes(part.buffer), part.auto_write) for _, part in _parts_of(display)]
    try:
        for part, _, _ in pictures:
            part.auto_write = False
        _fill(display, 0)
        display.show()
        for chip in chips:
            usual = min(chip.brightness, _BRIGHTNESS) or _BRIGHTNESS
            chip.brightness = usual if brightness is None else brightness
            if chip.hardware_shutdown:
                chip.hardware_shutdown = False
            chip.enabled = True
        _show_colors(display)
        _walk(display, names, step)
        _sweep(display)
        return _report(display, names)
    finally:
        errors = DeferredErrors()
        with errors:  # Neither picture may flash at the other's brightness.
            _fill(display, 0)
            display.show()
        # A setting is kept even if its write fails, and the next show() sends it.
        for chip, current, enabled, hardware_shutdown in saved:
            with errors:
                chip.enabled = enabled
            with errors:
                chip.global_current = current
            if hardware_shutdown:
                with errors:
                    chip.hardware_shutdown = True
        for part, picture, auto_write in pictures:
            part.buffer[:], part.auto_write = picture, auto_write
        errors.raise_first()
        display.show()


def _say(line: str) -> None:
    print(line)
    if hasattr(sys.stdout, "flush"):  # A line must appear while its LED is lit, even in a pipe.
        sys.stdout.flush()


def _chips_of(display: "_types.Unchecked") -> "_types.Sequence[_types.Chip]":
    return getattr(display, "chips", (display,))


def _parts_of(display: "_types.Hardware") -> "list[tuple[str, _types.Unchecked]]":
    """Return the display and any panels that it shows too, each with the start of its names."""
    others = [
        (name + " ", getattr(display, name)) for name in getattr(display, "_INNER_PANELS", ())
    ]
    return [("", display)] + others


def _fill(display: "_types.Hardware", value: int) -> None:
    for _, part in _parts_of(display):
        part.fill(value)


def _grey(display: "_types.Hardware", level: int) -> int:
    return level * 0x010101 if display._CHANNELS == 3 else level


def _leds_of(
    display: "_types.Hardware", names: "_types.Names" = None
) -> "_types.Iterator[_types.NamedLed]":
    """Yield each LED. They are not kept, because their names would fill a small heap."""
    colors = _COLORS if display._CHANNELS == 3 else _ONE_COLOR
    for prefix, part in _parts_of(display):
        positions = getattr(part, "positions", None)
        for number in range(part.width * part.height):
            y, x = divmod(number, part.width)
            pixel = f"{prefix}pixel ({x}, {y})"
            if positions:
                pixel += ", position (%g, %g)" % positions[number]
            if names and part is display:  # These rotations number a placed panel backwards.
                is_reversed = positions and getattr(part, "rotation", 0) in (90, 180)
                pixel += f", {names[-1 - number if is_reversed else number]}"
            leds = part.leds(x, y) if hasattr(part, "leds") else [(part, x, y)]
            for led, (color, value) in zip(leds, colors):
                if led:
                    # An LED that is alone in its pixel can have any colour.
                    name = pixel + f", {color}" * (sum(map(bool, leds)) > 1) + ": " + pins_of(*led)
                    if len(_chips_of(display)) > 1:
                        name += _where(display, led[0])
                    yield led, part, x, y, value, name


def _where(display: "_types.Hardware", chip: "_types.Chip") -> str:
    """Return a chip's address, and its number if another bus has that address too."""
    chips, address = _chips_of(display), chip._bus.address
    is_shared = sum(each._bus.address == address for each in chips) > 1
    return f" at {hex(address)}" + (f" (chips[{chips.index(chip)}])" if is_shared else "")


def _show_colors(display: "_types.Hardware") -> None:
    """Light every LED of each colour that is fitted, so that swapped colours show at once."""
    fitted = {value for _, _, _, _, value, _ in _leds_of(display)}
    for color, value in _COLORS if display._CHANNELS == 3 else _ONE_COLOR:
        if value in fitted:
            _say(f"Watch: every LED {color or 'lit'}.")
            _fill(display, value)
            display.show()
            time.sleep(2)


def _walk(display: "_types.Hardware", names: "_types.Names", step: bool) -> None:
    """Light each LED in turn, and print its name."""
    _say("Watch: one LED at a time, and no other glowing." + (" Enter moves on." if step else ""))
    count = sum(1 for _ in _leds_of(display))
    for number, (_, part, x, y, value, name) in enumerate(_leds_of(display, names)):
        _fill(display, 0)
        part.pixel(x, y, value)
        display.show()
        _say(f"  {number + 1}/{count} {name}")
        if step:
            time.sleep(0)  # This lets the simulator refresh its picture.
            # When the input ends, the walk goes on by itself.
            step = bool(sys.stdin and sys.stdin.readline())
        if not step:
            time.sleep(min(max(_WALK_SECONDS / count, 0.05), 0.5))


def _sweep(display: "_types.Hardware") -> None:
    """Light each row, then each column, and then fade everything in."""
    width, height = display.width, display.height
    for title, count in ("row", height), ("column", width):
        _say(f"Watch: each {title} in turn.")
        for line in range(count):
            box = (0, line, width, 1) if title == "row" else (line, 0, 1, height)
            _fill(display, 0)
            fill_rect(display, box[0], box[1], box[2], box[3], _grey(display, 255))
            display.show()
            time.sleep(4 / count)
    _say("Watch: all fading in evenly.")
    for step in range(32):
        _fill(display, _grey(display, step * step // 8))
        display.show()
        time.sleep(3 / 32)


def _report(display: "_types.Hardware", names: "_types.Names") -> bool:
    """Print the time of a frame, and what is wrong. Return whether no chip has found a fault."""
    start = _milliseconds()
    for level in range(1, 21):
        _fill(display, _grey(display, level))
        display.show()
    frame_time = (_milliseconds() - start) / 20
    _say("Report")
    _say(f"  display: {name_of(display)}, {display.width} x {display.height}")
    _say(f"  whole frame: {frame_time:.1f} ms")
    verdicts: "list[str]" = []
    passed = all([_test_leds(display, names, chip, verdicts) for chip in _chips_of(display)])
    _warn_of_shared_positions(display)
    _say("\n".join(verdicts))
    return passed


def _milliseconds() -> float:
    clock: "_types.Unchecked" = time  # MicroPython has no monotonic().
    return clock.monotonic() * 1000 if hasattr(clock, "monotonic") else clock.ticks_ms()


def _warn_of_shared_positions(display: "_types.Hardware") -> None:
    """Print a warning for each pixel at the position of an earlier one, as a mistyped table has."""
    positions: "_types.Unchecked" = getattr(display, "positions", None) or ()
    first_at: "dict[_types.Position, int]" = {}
    for number, position in enumerate(positions):
        first = first_at.setdefault(position, number)
        if first != number:
            _say(f"  warning: pixels {first} and {number} are both at " + "(%g, %g)" % position)


def _test_leds(
    display: "_types.Hardware", names: "_types.Names", chip: "_types.Chip", verdicts: "list[str]"
) -> bool:
    """Add a chip's open and shorted LEDs to ``verdicts``, and return whether there are none."""
    title = "  " + name_of(chip).replace("_Capped", "") + _where(display, chip)
    if not chip._FAULT_TEST:
        verdicts.append(title + ": it has no fault test")
        return True
    faults, found = find_faults(chip), {}
    # A position with no LED reads as open, and is a fault only if the display uses it.
    unused = {(y, x) for y in range(chip.height) for x in range(chip.width)}
    unused.difference_update((y, x) for x, y in faults.open)
    for (owner, x, y), _, _, _, _, name in _leds_of(display, names):
        if owner is chip:
            unused.discard((y, x))
            for kind, leds in ("open", faults.open), ("short", faults.short):
                if (x, y) in leds:
                    found[kind, y, x] = f"    {kind}: {name}"
    if unused:
        pins = ", ".join(pins_of(chip, x, y) for y, x in sorted(unused)[:_MOST_LISTED])
        more = f" and {len(unused) - _MOST_LISTED} more" * (len(unused) > _MOST_LISTED)
        _say(f"  warning: fitted{_where(display, chip)}, but in no pixel: {pins}{more}")
    verdicts.append(f"{title}: {len(found) or 'no'} fault{'' if len(found) == 1 else 's'}")
    verdicts += [found[key] for key in sorted(found)]
    return not found
