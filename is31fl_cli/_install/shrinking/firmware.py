"""Lists the modules that need no file on the drive, and that call none of our methods by name."""

_COMMON = """
    __future__ _asyncio _thread array asyncio binascii builtins cmath collections errno gc hashlib
    heapq io json math micropython os platform random re select socket ssl struct sys time zlib
""".split()
_CIRCUITPYTHON = """
    _bleio _pixelmap adafruit_bus_device adafruit_pixelbuf aesio alarm analogbufio analogio atexit
    audiobusio audiocore audioio audiomixer audiomp3 audiopwmio bitbangio bitmapfilter bitmaptools
    bitops board busdisplay busio canio countio digitalio displayio epaperdisplay espidf espnow
    fontio fourwire framebufferio frequencyio getpass gifio i2cdisplaybus i2ctarget ipaddress
    jpegio keypad keypad_demux locale lvfontio mdns microcontroller msgpack neopixel_write nvm
    onewireio paralleldisplaybus pulseio pwmio qrio rainbowio rgbmatrix rotaryio rp2pio rtc
    sdcardio socketpool storage supervisor synthio terminalio tilepalettemapper touchio traceback
    ulab usb usb_cdc usb_hid usb_host usb_midi vectorio warnings watchdog wifi
""".split()
_MICROPYTHON = """
    bluetooth cryptolib deflate dht ds18x20 esp esp32 framebuf machine neopixel network ntptime
    onewire pyb requests rp2 uctypes vfs
""".split()
# These are for type checkers, and for scripts that bring their own chip models.
_FOR_PCS = "circuitpython_typing", "is31fl_simulator", "typing", "typing_extensions"

# MicroPython also takes its older names, such as utime.
FIRMWARE_MODULES = frozenset(
    (*_COMMON, *_CIRCUITPYTHON, *_MICROPYTHON, *_FOR_PCS)
    + tuple(f"u{name}" for name in _COMMON + _MICROPYTHON)
)
