"""Takes a bus's lock in the two rarer cases: someone else holds it, or there is a multiplexer."""

import time

from .. import _types
from .._checks import error_texts


def wait(bus: "_types.Bus", waiting: "list[object]") -> None:
    """Wait up to a second for the lock, and raise ``RuntimeError`` if it does not come free.

    While ``waiting`` has an item, other drivers come here too, and yield before they try the
    lock. Otherwise a busy thread would take it again before this one ever ran.
    """
    now = getattr(time, "monotonic", None) or time.time  # MicroPython has no monotonic().
    start, late = now(), False
    try:
        waiting.append(bus)
        while not (bus.locked or late):
            time.sleep(0)
            late = now() - start > 1
            bus.locked = bus.i2c.try_lock()
        waiting.remove(bus)
    except BaseException:
        if bus in waiting:
            waiting.remove(bus)
        raise
    if not bus.locked:
        raise error_texts().still_locked()


class Channel:
    """Wraps a channel of ``adafruit_tca9548a``, so that it cannot hang.

    By itself, a channel waits for ever for the real bus, and leaves it locked if a select fails.
    """

    def __init__(self, channel: "_types.Foreign") -> None:
        self._channel = channel
        self._bus = channel.tca.i2c
        self._held: object = False  # whether the real bus may be locked for this channel

    def __getattr__(self, name: str) -> object:
        return getattr(self._channel, name)

    def try_lock(self) -> bool:
        try:
            self._held = self._bus.try_lock()
            if not self._held:
                return False
            self._bus.unlock()  # The channel takes the lock by itself.
            return self._channel.try_lock()
        except BaseException:
            self._release()
            raise

    def unlock(self) -> None:
        try:
            if self._held:
                self._held = self._channel.unlock()
        except BaseException:
            # A second attempt is made, so that the channel is not left selected.
            try:
                self._held = self._held and self._channel.unlock()
            finally:
                self._release()
            raise

    def _release(self) -> None:
        if self._held:
            self._bus.try_lock()  # Some buses refuse to be unlocked twice.
            self._held = self._bus.unlock()
