"""A clock and thermometer on a Scroll pHAT HD. Set the time first, with rtc or NTP."""

import time

import board

from circuitpython_is31fl import draw, font5x7
from circuitpython_is31fl.boards.pimoroni_scroll_phat_hd import ScrollPhatHD
from circuitpython_is31fl.font import Font

FONT = Font(font5x7, proportional=True)
display = ScrollPhatHD(board.I2C(), brightness=0.3)


def temperature():
    """Return the processor's temperature, or None if it has no sensor. Put your sensor here."""
    try:
        import microcontroller

        return microcontroller.cpu.temperature
    except (AttributeError, ImportError, NotImplementedError):
        return None


def show(text, seconds):
    display.fill(0)
    draw.text(display, text, (display.width - draw.text_width(text, FONT)) / 2, 0, 255, FONT)
    display.show()
    time.sleep(seconds)


while True:
    for separator in ": : :":  # A space is as wide as a colon, so nothing jumps.
        now = time.localtime()
        show(f"{now[3]:02}{separator}{now[4]:02}", 1)
    degrees = temperature()
    show("--°C" if degrees is None else f"{degrees:.0f}°C", 2)
