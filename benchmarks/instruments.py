"""Provides a clock, a heap gauge, a bus and a picture on each of the three interpreters."""

import gc
import sys
import time

# Every driver needs this, so it is loaded before any is measured.
import adafruit_bus_device.i2c_device  # noqa: F401

TYPE_CHECKING = False
if TYPE_CHECKING:
    from circuitpython_is31fl._types import AnyI2C

ON_CPYTHON = sys.implementation.name == "cpython"


class StubBus:
    """A ``busio.I2C`` on which every address answers at once. It counts what is sent."""

    byte_count = transfers = 0

    def try_lock(self) -> bool:
        return True

    def unlock(self) -> None:
        pass

    def probe(self, address: int) -> bool:
        return True

    def writeto(self, address: int, data: bytes, start: int = 0, end: "int | None" = None) -> None:
        self.byte_count += 1 + (len(data) if end is None else end) - start
        self.transfers += 1

    def writeto_then_readfrom(
        self, address: int, register: bytes, data: bytearray, **ranges: int
    ) -> None:
        data[-1] = address << 1 if register[0] == 0xFC else 0  # the ID register


class Picture:
    """The part of a Pillow image that Adafruit's 3731 uses. A microcontroller has no Pillow."""

    mode, size = "L", (16, 9)

    def __init__(self, data: bytes) -> None:
        self._data = data

    def tobytes(self) -> bytes:
        return self._data


def fastest_bus() -> "AnyI2C":
    """Return the real bus if 0x11 answers on it, as on the emulated Pico, or else a stub."""
    if sys.implementation.name == "circuitpython":
        import board
        import busio

        try:
            i2c = busio.I2C(board.GP5, board.GP4)
            time.sleep(0.01)  # The lines need time to settle.
            adafruit_bus_device.i2c_device.I2CDevice(i2c, 0x11)
            return i2c
        except (AttributeError, RuntimeError, ValueError):
            pass
    elif sys.platform == "rp2":
        import machine

        bus = machine.I2C(0, scl=machine.Pin(5), sda=machine.Pin(4))
        try:
            bus.readfrom(0x11, 1)
            return bus
        except OSError:
            pass
    return StubBus()


def microseconds() -> int:
    return time.ticks_us() if hasattr(time, "ticks_us") else time.monotonic_ns() // 1000


def allocated() -> int:
    if not ON_CPYTHON:
        return gc.mem_alloc()  # type: ignore[attr-defined]
    import tracemalloc

    tracemalloc.start()
    return tracemalloc.get_traced_memory()[0]
