"""Runs the is31fl command through real Blinka, on a mock USB bridge: usb_bridges.py BRIDGE WORDS.

The bus has an EEPROM at 0x50, a port expander at 0x20 and a write-only chip at 0x61. The last line
of output lists each write that carried data to one of them.
"""

import os
import sys
from types import SimpleNamespace
from unittest.mock import MagicMock

READABLE, WRITE_ONLY = (0x20, 0x50), 0x61
writes = []


def write(address, data):
    """Return whether the write is acknowledged."""
    present = address in (*READABLE, WRITE_ONLY)
    if present and data:
        writes.append((address, bytes(data)))
    return present


class HidDevice:
    def open(self, *ids):
        pass

    def close(self):
        pass

    def read(self, count, *timeout, **options):
        answer, self.answer = getattr(self, "answer", []), []
        return answer


class U2if(HidDevice):
    def write(self, report):
        command, address = report[1:3]
        acknowledged = True
        if command == 0x82:
            acknowledged = write(address, report[8 : 8 + report[4]])
        elif command == 0x83:
            acknowledged = address in READABLE
        self.answer = [command, 1 if acknowledged else 2] + [0] * 62


class Mcp2221(HidDevice):
    acknowledged = True

    def write(self, report):
        command, length, _, address = report[1:5]
        self.answer = [command] + [0] * 63
        if command in (0x90, 0x94):
            self.acknowledged = write(address >> 1, report[5 : 5 + length])
        elif command in (0x91, 0x93):
            self.acknowledged = address >> 1 in READABLE
        elif command == 0x10:
            self.answer[20] = 0 if self.acknowledged else 0x40
        elif command == 0x40:
            self.answer[2:4] = (0x55, 1) if self.acknowledged else (0x25, 0)
        return len(report)


class FtdiPort:
    def __init__(self, address):
        self.address = address

    def write(self, data, relax):
        if not write(self.address, data):
            raise OSError("NACK from slave")

    def read(self, count, relax):
        if self.address not in READABLE:
            raise OSError("NACK from slave")
        return bytes(count)


def plug_in(bridge):
    os.environ.update({f"BLINKA_{bridge}": "1"})
    os.environ.update(RP2040_U2IF_RESET_DELAY="-1", BLINKA_MCP2221_RESET_DELAY="-1")
    if bridge == "FT232H":
        import pyftdi.i2c
        import pyftdi.usbtools

        pyftdi.usbtools.UsbTools.find_all = lambda ids: [object()]
        pyftdi.i2c.I2cController = lambda: MagicMock(get_port=FtdiPort)
        return
    device, vendor, product = (U2if, 0xCAFE, 0x4005) if bridge == "U2IF" else (Mcp2221, 0x4D8, 0xDD)
    found = [{"vendor_id": vendor, "product_id": product}]
    sys.modules["hid"] = SimpleNamespace(device=device, enumerate=lambda *ids: found)


if __name__ == "__main__":
    from is31fl_cli._main import main

    plug_in(sys.argv[1])
    status = main(sys.argv[2:])
    print(writes)
    sys.exit(status)
