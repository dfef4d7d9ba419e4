"""Runs a program on MicroPython's unix port, and prints each transfer beside its own output.

Usage: recorder.py PROGRAM.py. Every address answers, time passes only in sleeps, and the program is
stopped after a while. This uses nothing of the library, so it can run a shrunk copy.
"""

import os
import random
import sys
import time

MOST_STEPS = int(os.getenv("MOST_STEPS") or 600)  # transfers and sleeps
ID_REGISTER, PAGE_LOCK = 0xFC, 0xFE
steps, now = 0, 0.0


class Stop(BaseException):
    pass


class Namespace:
    def __init__(self, **members):
        for name, member in members.items():
            setattr(self, name, member)


def step(*words):
    global steps
    steps += 1
    if steps > MOST_STEPS:
        raise Stop
    print(*words)


def sleep(seconds):
    global now
    now += seconds
    step("sleep", seconds)


def monotonic():
    global now
    now += 0.001
    return now


def write(address, data):
    step("write", hex(address), bytes(data).hex())
    return len(data)


def read(address, register, data):
    for index in range(len(data)):
        data[index] = {ID_REGISTER: address << 1, PAGE_LOCK: 0}.get(register, 37 * steps % 256)
    step("read", hex(address), register, len(data))


class MachineI2C:
    def __init__(self, *pins, **options):
        self.writeto, self.readfrom_mem_into = write, read


class BusioI2C:
    def __init__(self, *pins, **options):
        pass

    def try_lock(self):
        return True

    def unlock(self):
        pass

    def writeto(self, address, data, start=0, end=None):
        write(address, data[start:end])

    def writeto_then_readfrom(self, address, sent, data, **slices):
        read(address, sent[0], data)


class Pin:
    OUT = 1

    def __init__(self, *arguments, **options):
        pass

    def init(self, mode, value):
        step("pin", value)


class Board:
    I2C = STEMMA_I2C = BusioI2C

    def __getattr__(self, name):
        return name


def keys(*pins, **options):
    return Namespace(events=Namespace(get=lambda: None, clear=lambda: None))


sys.modules.update(
    __future__=Namespace(annotations=None),
    board=Board(),
    busio=Namespace(I2C=BusioI2C),
    digitalio=Namespace(DigitalInOut=Pin),
    keypad=Namespace(Keys=keys),
    machine=Namespace(I2C=MachineI2C, Pin=Pin),
    supervisor=Namespace(ticks_ms=lambda: int(1000 * monotonic())),
    time=Namespace(
        localtime=lambda: time.gmtime(86000),
        monotonic=monotonic,
        monotonic_ns=lambda: int(1e9 * monotonic()),
        sleep=sleep,
        sleep_ms=lambda milliseconds: sleep(milliseconds / 1000),
    ),
)
random.seed(1)
with open(sys.argv.pop()) as file:
    source = file.read()
try:
    exec(source, {"__name__": "__main__"})
    print("ended")
except Stop:
    print("stopped")
except Exception as error:
    print("raised", repr(error))
