"""Simulates the ``time`` module of CircuitPython and MicroPython."""

from .program import positional, require_integers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from .program import Program

_TICKS_PERIOD = 1 << 30
_FIELDS = 8  # MicroPython's dates have no field for daylight saving time.


class Unbound:
    """Wraps a function so that, like the built-in one that it replaces, it is never a method."""

    def __init__(self, function: "Callable[..., object]") -> None:
        self._function = function

    def __call__(self, *arguments: object, **options: object) -> object:
        return self._function(*arguments, **options)


def tick_functions(
    sleep: "Callable[[float], None]", elapsed: "Callable[[], float]"
) -> "dict[str, Any]":
    """Return the functions that only MicroPython has. Its ticks start at 0, and wrap."""

    def sleep_ms(milliseconds: int) -> None:
        require_integers(milliseconds=milliseconds)
        sleep(max(0, milliseconds) / 1000)

    def sleep_us(microseconds: int) -> None:
        require_integers(microseconds=microseconds)
        sleep(max(0, microseconds) / 1000000)

    def ticks_ms() -> int:
        return int(elapsed() * 1000) % _TICKS_PERIOD

    def ticks_us() -> int:
        return int(elapsed() * 1000000) % _TICKS_PERIOD

    def ticks_add(ticks: int, delta: int) -> int:
        require_integers(ticks=ticks, delta=delta)
        if abs(delta) >= _TICKS_PERIOD // 2:
            raise OverflowError("ticks interval overflow")
        return (ticks + delta) % _TICKS_PERIOD

    def ticks_diff(later: int, earlier: int) -> int:
        require_integers(later=later, earlier=earlier)
        return (later - earlier + _TICKS_PERIOD // 2) % _TICKS_PERIOD - _TICKS_PERIOD // 2

    functions: "list[Any]" = [sleep_ms, sleep_us, ticks_ms, ticks_us, ticks_add, ticks_diff]
    return {function.__name__: positional(function) for function in functions}


def shared_functions(program: "Program", usual: "dict[str, Any]") -> "dict[str, Any]":
    """Return the functions that a PC has too. The ``usual`` ones serve all but the user's code."""

    def is_for_micropython() -> bool:
        return program.is_micropython and program.is_caller_users()

    def sleep(seconds: float) -> None:
        if seconds < 0:  # Only MicroPython accepts that.
            if (program.has_board and not program.is_micropython) or not program.is_caller_users():
                raise ValueError("sleep length must be non-negative")
        usual["sleep"](max(0, seconds))

    def time() -> float:
        is_for_firmware = program.is_micropython or program.is_circuitpython
        seconds = usual["time"]()
        return int(seconds) if is_for_firmware and program.is_caller_users() else seconds

    def date_function(name: str) -> "Callable[..., Sequence[int]]":
        def date_of(seconds: "float | None" = None) -> "Sequence[int]":
            if not is_for_micropython():
                return usual[name](seconds)
            require_integers(seconds=0 if seconds is None else seconds)
            return tuple(usual[name](seconds))[:_FIELDS]

        return date_of

    def mktime(date: "Sequence[int]") -> float:
        if is_for_micropython() and len(date) in (_FIELDS, _FIELDS + 1):
            return int(usual["mktime"](tuple(date[:6]) + (0, 1, -1)))
        seconds = usual["mktime"](date)
        return int(seconds) if program.is_circuitpython and program.is_caller_users() else seconds

    dates = {name: date_function(name) for name in ("localtime", "gmtime")}
    return dict(dates, sleep=sleep, time=time, mktime=mktime)
