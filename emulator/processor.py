"""Runs the emulated processor in Node, and plays everything that is wired to its pins."""

from __future__ import annotations

import json
import struct
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from is31fl_simulator.models import Model


class Processor:
    """An RP2040 that runs only during `run_slice`. I2C0 is on GP4 (SDA) and GP5 (SCL)."""

    def __init__(self, flash: bytes) -> None:
        from rp2040py.device.bootrom import BOOTROM_B1

        self.seconds = 0.0  # emulated time since the start
        self.devices: dict[int, Model] = {}  # what is on the I2C bus, by address
        self.sdb_pins: dict[int, Model] = {}  # the chip whose SDB a GPIO drives, by its number
        self._folder = tempfile.TemporaryDirectory()
        images = Path(self._folder.name, "flash"), Path(self._folder.name, "boot_rom")
        images[0].write_bytes(flash)
        images[1].write_bytes(struct.pack(f"<{len(BOOTROM_B1)}I", *BOOTROM_B1))
        self._node = subprocess.Popen(
            ["node", Path(__file__).with_name("rp2040.js"), *images],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self._receive()

    def run_slice(self, typed: bytes = b"") -> bytes:
        """Type on the serial port, run for a few milliseconds, and return what was printed.

        :raises ProtocolError: If a model does. The processor cannot be used after that.
        """
        message = self._exchange(list(typed))
        while message["event"] != "serial":
            message = self._exchange(self._answer(message))
        return bytes(message["printed"])

    def close(self) -> None:
        """Stop Node, and remove its files."""
        self._node.kill()
        self._node.communicate()
        self._folder.cleanup()

    def _answer(self, message: dict[str, Any]) -> bool | int | None:
        """Act on a pin or on the bus. ``None`` means that nothing acknowledged."""
        event = message["event"]
        if event == "pin":
            if message["number"] in self.sdb_pins:
                self.sdb_pins[message["number"]].sdb = message["high"]
            return None
        device = self.devices.get(message["address"])
        if not device or event == "present":
            return True if device else None
        try:
            if event == "write":
                device.write(bytes(message["data"]))
                return True
            # The controller asks for one byte at a time. Without this, a model would take each
            # further byte for a probe, which it answers even from a write-only register.
            device._register_named |= not message["first"]
            return device.read(1)[0]
        except OSError:
            return None

    def _exchange(self, answer: object) -> dict[str, Any]:
        assert self._node.stdin
        self._node.stdin.write(json.dumps(answer).encode() + b"\n")
        self._node.stdin.flush()
        return self._receive()

    def _receive(self) -> dict[str, Any]:
        assert self._node.stdout
        line = self._node.stdout.readline()
        if not line:
            raise RuntimeError(f"Node ended with status {self._node.wait()}")
        message = json.loads(line)
        self.seconds = message["seconds"]
        return message
