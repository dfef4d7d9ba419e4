"""Linux's I2C device files, leading to models. Blinka, PureIO and I2CDevice above them are real.

As a program, it is the is31fl command on a Pi: linux.py STATE ARGUMENTS. STATE is a pickle of a
`Pi`, which it writes back at the end, so that the chips outlive a command as real ones do.
"""

import ctypes
import errno
import os
import pickle
import queue  # noqa: F401  It must take the real clock, before main() replaces that.
import signal
import sys
import time
from unittest.mock import MagicMock

from Adafruit_PureIO import smbus


class Pi:
    def __init__(self, *models, bus=1, permitted=True, empty_writes=True, claimed=(), events=()):
        self.claimed = claimed  # The addresses that kernel drivers have.
        self.buses, self.permitted, self.empty_writes = {bus: models}, permitted, empty_writes
        # Each event has a time, and a function that is then called with the first chip.
        self.events = list(events)
        self.poll_seconds = 0.25 if events else 0  # how far the clock moves at each wait for input
        self.seen = []  # the first chip's light, and the time, whenever a transfer has changed it


def connect(buses, permitted=True, empty_writes=True, after_write=lambda: None, claimed=()):
    files = {}

    class DeviceFile:
        def __init__(self, path, *_, **__):
            number = int(path.rpartition("-")[2])
            if number not in buses or not permitted:
                code = errno.ENOENT if permitted else errno.EACCES
                raise OSError(code, os.strerror(code), path)
            self.models, self.address = buses[number], None
            files[number] = self
            self.fileno = lambda: number

        def close(self):
            pass

        def write(self, data):
            if not (data or empty_writes):
                raise OSError(errno.EOPNOTSUPP, "Operation not supported")
            self.at(self.address).write(bytes(data))
            after_write()

        def read(self, count):
            return bytes(self.at(self.address).read(count))

        def at(self, address):
            for model in self.models:
                if model.address == address:
                    return model
            raise OSError(121, "Remote I/O error")

    def ioctl(fileno, request, argument):
        if request == smbus.I2C_SLAVE:
            if argument in claimed:
                raise OSError(errno.EBUSY, os.strerror(errno.EBUSY))
            files[fileno].address = argument
            return
        assert request == smbus.I2C_RDWR
        for message in argument.msgs[: argument.nmsgs]:
            model = files[fileno].at(message.addr)
            if message.flags & smbus.I2C_M_RD:
                ctypes.memmove(message.buf, bytes(model.read(message.len)), message.len)
            else:
                model.write(ctypes.string_at(message.buf, message.len))

    smbus.open, smbus.ioctl = DeviceFile, ioctl
    sys.modules["gpiod"] = None  # A fresh Pi does not have it.


def lose_power(model):
    model.lose_power()
    model.forgiven = []  # A real chip does not complain of writes to the wrong page.


def unplug(model):
    model.sdb = model.answers_in_shutdown = False


def plug_in(model):
    lose_power(model)
    model.sdb = True


def install_gpio_packages():
    """Supply what Blinka's ``import board`` needs. No pin is used."""
    for gpio in "gpiod", "lgpio", "RPi", "RPi.GPIO":
        sys.modules[gpio] = MagicMock()


def main(path, *arguments):
    from is31fl_cli import _locks, _main

    with open(path, "rb") as file:
        pi = pickle.load(file)
    models = next(iter(pi.buses.values()))
    clock, pi.seen = models[0].clock if models else None, []

    def look():
        model = models[0]
        light = [[model.light(x, y) for x in range(model.width)] for y in range(model.height)]
        if not pi.seen or pi.seen[-1][0] != light:
            pi.seen.append((light, clock()))
            if any(map(any, light)):
                open(f"{path}.lit", "w").close()

    def sleep(seconds):
        clock.advance(seconds or pi.poll_seconds)
        while pi.events and pi.events[0][0] <= clock():
            pi.events.pop(0)[1](models[0])
            look()

    def save():
        with open(path, "wb") as file:
            pickle.dump(pi, file)

    connect(pi.buses, pi.permitted, pi.empty_writes, look, pi.claimed)
    if clock:
        time.sleep, time.monotonic = sleep, clock
    # Ctrl-C must work even if the tests run under nohup.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # Tests that run at the same time must not wait for each other's chips.
    _locks._NAMESPACE = f"is31fl-test-{os.stat(os.path.dirname(path)).st_ino}"
    die, signal.raise_signal = signal.raise_signal, lambda number: (save(), die(number))
    try:
        return _main.main(list(arguments))
    finally:
        save()


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
