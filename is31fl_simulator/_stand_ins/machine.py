"""Simulates the pins and the I2C buses of MicroPython's ``machine``.

Where ports differ in their arguments, these take what any of them takes.
"""

from .. import hardware
from .buttons import pin_name
from .program import bytes_of, positional, require_integers, require_writable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

    from ..models import Model
    from .buttons import Buttons
    from .timers import Timers

_IN, _OUT, _OPEN_DRAIN = 0, 1, 2
_PULL_UP, _PULL_DOWN = 1, 2
_FALLING, _RISING = 4, 8
_UNCHANGED = -1


class _Interrupt:
    """What ``Pin.irq`` returns."""

    def __init__(self, pin: "_Pin") -> None:
        self._pin, self._flags, self._trigger = pin, 0, 0
        self._handler: "Callable[[_Pin], object] | None" = None

    def flags(self) -> int:
        return self._flags

    def trigger(self, *edges: int) -> int:
        old, self._trigger = self._trigger, edges[0] if edges else self._trigger
        return old

    def __call__(self) -> None:
        if self._handler:
            self._handler(self._pin)

    def _fire(self, level: bool) -> None:
        """Call the handler, if it is for the edge that has led to a level."""
        edge = _RISING if level else _FALLING
        if self._trigger & edge:
            self._flags = edge
            self()


class _State(hardware._Line):
    """What all the objects for one pin share."""

    def __init__(self, name: object) -> None:
        super().__init__()
        self.name, self.mode, self.output = name, _IN, False
        self.pull: "int | None" = None
        self.pin: "_Pin | None" = None
        self.interrupt: "_Interrupt | None" = None

    def is_driven(self) -> bool:
        return self.mode == _OUT or (self.mode == _OPEN_DRAIN and not self.output)


class _Pin:
    __slots__ = ("_name", "_state")  # A firmware's pin takes no attributes, but a subclass's does.

    IN, OUT, OPEN_DRAIN, ALT = _IN, _OUT, _OPEN_DRAIN, 3
    PULL_UP, PULL_DOWN = _PULL_UP, _PULL_DOWN
    IRQ_FALLING, IRQ_RISING = _FALLING, _RISING
    DRIVE_0, DRIVE_1, DRIVE_2, DRIVE_3 = range(4)

    _buttons: "Buttons"
    _timers: "Timers"
    _states: "dict[str, _State]"

    def __new__(cls, *arguments: object, **options: object) -> "Any":
        if _Pin not in cls.__bases__ or not arguments:
            return object.__new__(cls)
        state = cls._state_of(arguments[0])
        state.pin = state.pin or object.__new__(cls)
        return state.pin

    def __init__(self, name: object, *setup: "Any", **options: "Any") -> None:
        self._state = self._state_of(name)
        self._name = self._state.name
        if setup or options:
            _Pin.init(self, *setup, **options)

    @classmethod
    def _state_of(cls, name: object) -> _State:
        require_pin(name)
        return cls._states.setdefault(pin_name(name), _State(getattr(name, "_name", name)))

    def init(
        self,
        mode: "int | None" = None,
        pull: "int | None" = None,
        *,
        value: object = None,
        drive: "int | None" = None,
        alt: object = None,
        hold: object = None,
    ) -> None:
        require_integers(mode=0 if mode is None else mode, pull=pull or 0, drive=drive or 0)
        state = self._state
        state.mode = state.mode if mode is None or mode == _UNCHANGED else mode
        state.pull = state.pull if pull == _UNCHANGED else pull
        self._set(state.output if value is None else value)

    @positional
    def value(self, *level: object) -> "int | None":
        if len(level) > 1:
            raise TypeError("value() takes one level at most")
        state = self._state
        if level:
            self._set(level[0])
            return None
        return int(state._level != (not state.is_driven() and self._buttons.is_pressed(self._name)))

    __call__ = value

    def on(self) -> None:
        self._set(True)

    def off(self) -> None:
        self._set(False)

    high, low = on, off

    def toggle(self) -> None:
        self._set(not self._state.output)

    def irq(self, *arguments: "Any", **options: "Any") -> _Interrupt:
        self._state.interrupt = self._state.interrupt or _Interrupt(self)
        if arguments or options:
            self._set_up_interrupt(self._state.interrupt, *arguments, **options)
        return self._state.interrupt

    def wire_to_sdb(self, model: "Model") -> None:
        self._state.wire_to_sdb(model)

    def _set_up_interrupt(
        self,
        interrupt: _Interrupt,
        handler: "Callable[[_Pin], object] | None" = None,
        trigger: int = _FALLING | _RISING,
        hard: bool = False,
        *,
        priority: int = 1,
        wake: object = None,
    ) -> None:
        def on_button(pressed: bool) -> None:
            if not self._state.is_driven():
                interrupt._fire(self._state._level != pressed)

        require_integers(trigger=trigger, priority=priority)
        interrupt._pin, interrupt._handler = self, handler
        interrupt._trigger, interrupt._flags = trigger, 0
        self._buttons.interrupts.pop(pin_name(self), None)
        if handler and not self._state.is_driven():
            self._buttons.note_input(self._name)
        if handler:
            self._buttons.interrupts[pin_name(self)] = on_button

    def _set(self, output: object) -> None:
        """Give the output a level. An input keeps that for when it becomes an output."""
        state, before = self._state, self._state._level
        state.output = bool(output)
        state._drive(state.output if state.is_driven() else state.pull != _PULL_DOWN)
        interrupt, level = state.interrupt, state._level
        if interrupt and interrupt._handler and level != before:
            self._timers.call_later(0, lambda: interrupt._fire(level))  # type: ignore[union-attr]


def require_pin(name: object) -> None:
    """Raise ``ValueError`` unless some port takes a value as a pin."""
    if not isinstance(name, (int, str, tuple, _Pin)) or (isinstance(name, int) and name < 0):
        raise ValueError(f"invalid pin: {repr(name)}")


class _I2C(hardware.MachineI2C):
    """A bus that checks its arguments. Each number, or pair of pins, has one."""

    _bus_for: "Any"  # This function returns the bus of a class for a key.
    _timers: "Timers"

    def __new__(cls, *arguments: "Any", **options: "Any") -> "Any":
        return cls._bus_for(cls._key(*arguments, **options), cls)

    def __init__(self, *arguments: object, **options: object) -> None:
        pass

    @staticmethod
    def _key(
        id: object = None,
        scl: object = None,
        sda: object = None,
        freq: object = 400000,
        timeout: object = 50000,
    ) -> object:
        """Check a constructor's arguments, and return what tells its bus from the others."""
        require_integers(
            id=0 if id is None or isinstance(id, str) else id, freq=freq, timeout=timeout
        )
        for pin in scl, sda:
            if pin is not None:
                require_pin(pin)
        return ("soft", pin_name(scl), pin_name(sda)) if id in (None, -1) else ("machine", id)

    def init(self, *pins: object, **options: "Any") -> None:
        _I2C._key(None, *pins, **options)

    def deinit(self) -> None:
        pass

    @positional
    def writeto(self, address: int, buffer: "Any", stop: bool = True) -> int:
        return self._send(address, bytes_of(buffer))

    @positional
    def writevto(self, address: int, buffers: "Iterable[Any]", stop: bool = True) -> int:
        return self._send(address, b"".join(bytes_of(buffer) for buffer in buffers))

    @positional
    def readfrom(self, address: int, count: int, stop: bool = True) -> bytes:
        require_integers(address=address, count=count)
        return bytes(self._read(address, count))

    @positional
    def readfrom_into(self, address: int, buffer: "Any", stop: bool = True) -> None:
        require_writable(buffer)
        buffer[:] = self.readfrom(address, len(buffer))

    def writeto_mem(self, addr: int, memaddr: int, arg: "Any", *, addrsize: int = 8) -> None:  # type: ignore[override]
        self._send(addr, _register(memaddr, addrsize) + bytes_of(arg))

    def readfrom_mem(self, addr: int, memaddr: int, arg: int, *, addrsize: int = 8) -> bytes:  # type: ignore[override]
        require_integers(address=addr, count=arg)
        self._write(addr, _register(memaddr, addrsize))
        return bytes(self._read(addr, arg))

    def readfrom_mem_into(self, addr: int, memaddr: int, arg: "Any", *, addrsize: int = 8) -> None:  # type: ignore[override]
        require_writable(arg)
        arg[:] = self.readfrom_mem(addr, memaddr, len(arg), addrsize=addrsize)

    def _send(self, address: int, data: bytes) -> int:
        require_integers(address=address)
        self._write(address, data)
        self._timers.catch_up()  # No callback can run inside a transfer.
        return len(data)


class _SoftI2C(_I2C):
    @staticmethod
    def _key(scl: object, sda: object, **options: object) -> object:  # type: ignore[override]
        return _I2C._key(None, scl, sda, **options)


def _register(number: int, bits: int) -> bytes:
    require_integers(memaddr=number, addrsize=bits)
    return (number % 2**bits).to_bytes(bits // 8, "big")


def members(
    bus_for: "Callable[[object, type], Any]", timers: "Timers", buttons: "Buttons"
) -> "dict[str, Any]":
    """Return the module's members."""
    shared: "dict[str, Any]" = {"_timers": timers, "__module__": __name__}
    for_pins: "dict[str, Any]" = dict(shared, _buttons=buttons, _states={}, __slots__=())
    for_buses = dict(shared, _bus_for=staticmethod(bus_for))
    return {
        "I2C": type("I2C", (_I2C,), dict(for_buses)),
        "SoftI2C": type("SoftI2C", (_SoftI2C,), dict(for_buses)),
        "Pin": type("Pin", (_Pin,), for_pins),
        "Timer": timers.Timer,
        "disable_irq": timers.disable,
        "enable_irq": timers.enable,
    }
