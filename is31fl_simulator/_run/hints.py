"""Notices a beginner's mistakes that raise no error, so that the run can end with a hint."""

from circuitpython_is31fl import lite
from circuitpython_is31fl._core import watchers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    Display = Any  # a panel, or a full or lite driver of a chip

_NO_SHOW = (
    "the script drew on the {} but never called show(), so its LEDs stayed dark. "
    "Call show() after drawing."
)
_NO_START = (
    "the script set up breathing on the {} but never started it. Call start() on the Breath."
)
_ONLY_ON_PANELS = (
    "{0} does nothing on a bare {1}. Put the chip in a panel, and draw on that: "
    "panel = Panel.tiled([[chip]], {0}={2})"
)
_ONLY_ON_FULL_DRIVERS = (
    "{} does nothing on this {}, which is a small driver. "
    "Use the full driver: is31fl install --shrink makes it fit in little memory."
)
_MISSPELT = "{} is not a setting of the {}, so it does nothing. Did you mean {}?"
_NO_KEY = "the script read {}, which no key presses. To map a key: is31fl run --key k={}"
_PACKAGE = "circuitpython_is31fl."
_EXAMPLES = {"rotation": 90, "gamma": 2.2}
_FULL_SETTINGS = """
    auto_write deghost enable enabled gamma global_current hardware_shutdown logic_level phase_shift
    pwm_frequency rolloff_current rolloff_temperature rotation rows spread_period spread_spectrum
    sync white_balance
""".split()
_SHORTEST_GUESS = 5  # A shorter name that is one letter from a setting may well be the user's own.


class Hints:
    """Watches every display that a script builds."""

    def __init__(self) -> None:
        self._displays: "list[Display]" = []
        self._shown: "set[Display]" = set()  # the chips whose show() has been called
        self._started: "set[Display]" = set()  # the chips that have been seen breathing
        self._generated: "list[Display]" = []  # the generated drivers that are not subclasses
        self._messages: "list[str]" = []

    def install(self) -> None:
        """Start watching for new displays."""
        watchers.append(self._watch)
        lite._watchers.append(self._watch)

    def watch_generated(self, driver: "Display") -> None:
        """Watch an instance of a generated driver's own class."""
        self._generated.append(driver)

    def note_transfer(self) -> None:
        """Note which chips are breathing. Starting to breathe always makes a transfer."""
        for chip in self._displays:
            breath = _breath_of(chip)
            if breath and breath.running:
                self._started.add(chip)

    def messages(self, unmapped_pins: "list[object]") -> "list[str]":
        """Return a hint for each mistake that the script has made, and one for its buttons."""
        for display in self._displays:
            self._examine(display)
        for driver in self._generated:
            self._add(_settings_lacking(driver) + _misspellings(driver))
        names = sorted(str(pin) for pin in unmapped_pins)
        if not names:
            return self._messages
        pins = ("pins " if len(names) > 1 else "pin ") + ", ".join(names)
        return self._messages + [_NO_KEY.format(pins, names[0])]

    def _watch(self, display: "Display", *connection: object) -> None:
        self._displays.append(display)
        if connection:
            _before_first_call(display, "show", lambda: self._shown.add(display))
        if hasattr(display, "deinit"):  # It blanks the picture, which is the evidence.
            _before_first_call(display, "deinit", lambda: self._examine(display))

    def _examine(self, display: "Display") -> None:
        name, found = type(display).__name__, []
        picture = getattr(display, "buffer", None) or getattr(display, "_buffer", b"")
        chips = getattr(display, "chips", [display])
        if any(picture) and not any(chip in self._shown for chip in chips):
            found.append(_NO_SHOW.format(name))
        breath = _breath_of(display)
        if breath and _is_set_up(breath) and display not in self._started:
            found.append(_NO_START.format(name))
        # A user's subclass may have a use for attributes with these names.
        if type(display).__module__ == lite.__name__:
            found += _settings_lacking(display)
        elif not hasattr(display, "chips") and type(display).__module__.startswith(_PACKAGE):
            for attribute, example in sorted(_EXAMPLES.items()):
                if hasattr(display, attribute):
                    found.append(_ONLY_ON_PANELS.format(attribute, name, example))
        self._add(found + _misspellings(display))

    def _add(self, messages: "list[str]") -> None:
        self._messages += [message for message in messages if message not in self._messages]


def _settings_lacking(driver: "Display") -> "list[str]":
    """Return a hint for each of the full drivers' settings that a script gave a small driver."""
    given = [name for name in _FULL_SETTINGS if name in driver.__dict__]
    return [_ONLY_ON_FULL_DRIVERS.format(name, type(driver).__name__) for name in given]


def _misspellings(display: "Display") -> "list[str]":
    """Return a hint for each attribute that a script has added, and that looks like a setting."""
    kind = type(display)
    members = [name for name in dir(kind) if not name.startswith("_")]
    settings = [name for name in members if not callable(getattr(kind, name))] + ["auto_write"]
    # A user's subclass has attributes of its own, so there only the same letters count.
    strict = not kind.__module__.startswith(_PACKAGE)
    found = []
    for attribute in sorted(display.__dict__):
        if attribute.startswith("_") or attribute in members or attribute in settings:
            continue
        for setting in settings:
            given, wanted = (name.lower().replace("_", "") for name in (attribute, setting))
            may_guess = not strict and len(wanted) >= _SHORTEST_GUESS
            if setting.islower() and (given == wanted or may_guess and _one_apart(given, wanted)):
                found.append(_MISSPELT.format(attribute, kind.__name__, setting))
    return found


def _one_apart(first: str, second: str) -> bool:
    """Return whether two words differ by a letter that is added, dropped, changed or moved."""

    def with_one_less(word: str) -> "set[str]":
        return {word[:at] + word[at + 1 :] for at in range(len(word) + 1)}

    return bool(with_one_less(first) & with_one_less(second))


def _breath_of(display: "Display") -> "Any":
    return getattr(display, "_attached", {}).get("breath")


def _is_set_up(breath: "Any") -> bool:
    """Return whether an LED has been assigned to a profile, or a profile has been configured."""
    return any(breath.modes) or breath._profiles != type(breath)(breath.chip)._profiles


def _before_first_call(display: "Display", name: str, action: "Callable[[], None]") -> None:
    """Call ``action`` just before a method's first call. Later calls go straight to the method."""
    method = getattr(display, name)

    def first_call(*arguments: object, **options: object) -> object:
        if getattr(display, name) is first_call:
            delattr(display, name)
        action()
        return method(*arguments, **options)

    setattr(display, name, first_call)
