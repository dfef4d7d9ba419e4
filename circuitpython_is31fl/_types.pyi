"""Types for editors and type checkers. No interpreter loads this file."""

from array import array
from collections.abc import Callable as Callable
from collections.abc import Iterable as Iterable
from collections.abc import Iterator as Iterator
from collections.abc import Mapping
from collections.abc import Sequence as Sequence
from typing import Any, Literal, Protocol, SupportsIndex, TypedDict

from typing_extensions import Self as Self
from typing_extensions import TypeAlias, TypeVar
from typing_extensions import Unpack as Unpack

from ._core.base_canvas import Canvas as Canvas
from ._core.bus import Bus as Bus
from ._core.chip import Chip as Chip
from ._core.chip import Setting as Setting
from ._features import Part as Part
from ._panel.contiguous import Stretches as Stretches
from ._panel.positions import Positions as Positions
from ._row_chip import RowChip as RowChip
from .health import _Watch
from .is31fl3737 import IS31FL3737 as IS31FL3737
from .panel import Panel as Panel

Hardware: TypeAlias = Chip | Panel
AnyPanel = TypeVar("AnyPanel", bound=Panel)
Watch: TypeAlias = _Watch

# What is checked as the program runs: a user's value, or an entry of a chip's state.
Unchecked: TypeAlias = Any
Foreign: TypeAlias = Any  # another library's object, known by its attributes
Number = TypeVar("Number", int, float, default=int)

# Buses and pins

class LockingI2C(Protocol):
    """A ``busio.I2C``, or anything else that ``I2CDevice`` takes."""

    def try_lock(self) -> bool: ...
    def unlock(self) -> object: ...

class MachineI2C(Protocol):
    """A ``machine.I2C`` or ``machine.SoftI2C``."""

    def writeto(self, address: int, data: bytes, /) -> int: ...
    def readfrom(self, address: int, count: int, /) -> bytes: ...
    def readfrom_mem_into(self, address: int, register: int, data: bytearray, /) -> None: ...

I2C: TypeAlias = LockingI2C | MachineI2C

class DigitalPin(Protocol):
    """A ``digitalio.DigitalInOut``."""

    def switch_to_output(self, value: bool = ...) -> None: ...

class MachinePin(Protocol):
    """A ``machine.Pin``."""

    @property
    def OUT(self) -> int: ...
    def init(self, mode: int, /, *, value: bool) -> None: ...

Pin: TypeAlias = DigitalPin | MachinePin

# Colours and pictures

class Levels(Protocol):
    """Red, green and blue, in a tuple, a list or an array. A string is not one."""

    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[SupportsIndex]: ...

Color: TypeAlias = int | Levels  # 0xRRGGBB or (red, green, blue)
Paint: TypeAlias = Callable[[int], Color]  # a character's colour, by its index
Bytes: TypeAlias = bytes | bytearray | memoryview
Box: TypeAlias = tuple[int, int, int, int]  # left, top, width, height
# Pixels, row by row, with one or three bytes each. Then their alpha, unless all are opaque.
Patch: TypeAlias = tuple[Bytes, Bytes | None]
Picture: TypeAlias = Any  # another library's picture, palette or pixel, known by its attributes

class Display(Protocol):
    """What ``draw`` and ``Marquee`` need. Every chip and panel is one."""

    @property
    def width(self) -> int: ...
    @property
    def height(self) -> int: ...
    def pixel(self, x: int, y: int, value: int | None = ..., /) -> int | None: ...
    def show(self) -> None: ...

class Surface(Protocol):
    """A canvas or a painter, as a picture is fitted to it."""

    width: int
    height: int
    @property
    def buffer(self) -> bytearray: ...

# Fonts

class BuiltInFont(Protocol):
    """The module ``font3x5`` or ``font5x7``."""

    WIDTH: int
    HEIGHT: int

class BitmapFont(Protocol):
    """A font from ``adafruit_bitmap_font``, or ``terminalio.FONT``."""

    def get_bounding_box(self) -> tuple[int, ...]: ...
    def get_glyph(self, code: int, /) -> Picture: ...

# Where its first column and row are from the pen, the columns with their top row in bit 0, and
# how far the pen then moves.
Glyph: TypeAlias = tuple[int, int, Sequence[int], int]

class CustomFont(Protocol):
    """A ``font.Font``."""

    @property
    def proportional(self) -> bool: ...

class Face(Protocol):
    """The one shape that every font is given."""

    height: int
    baseline: int  # the rows down to the baseline
    spacing: int  # blank columns that end each advance
    leading: int  # blank rows between lines
    overhang: int  # how far a glyph may reach beyond its advance, either way
    pitch: int  # every ASCII glyph's advance, or 0 if they differ

    def find(self, character: str) -> Glyph | None: ...
    def glyph(self, character: str) -> Glyph:
        """As ``find``, but a box in place of ``None``."""

AnyFont: TypeAlias = BuiltInFont | BitmapFont | CustomFont
Direction: TypeAlias = Literal["left", "right", "up", "down"]

# Settings and keywords

Runs: TypeAlias = Sequence[tuple[int, int]]  # the start and end of each
Sync: TypeAlias = Literal["leader", "follower"] | None
Deghost: TypeAlias = bool | tuple[int, int] | list[int]
Led: TypeAlias = tuple[Chip, int, int]
Wiring: TypeAlias = Callable[[int, int], Led | Sequence[Led] | None]
WiringTable: TypeAlias = (
    Sequence[Sequence[Led | Sequence[Led] | None]] | Mapping[tuple[int, int], Led | Sequence[Led]]
)
Place: TypeAlias = tuple[float, float]
Subscript: TypeAlias = tuple[int, int] | int
LedTable: TypeAlias = array[int]  # see _panel

class _Options(TypedDict, total=False):
    shutdown_pin: Pin | None
    probe: bool
    reset: bool

class OptionsButBrightness(_Options, total=False):
    auto_write: bool

class Options(OptionsButBrightness, total=False):
    brightness: float

class BoardOptions(_Options, total=False):
    brightness: float
    rows: int | None
    row_current: int

class PanelOptions(TypedDict, total=False):
    rotation: int
    gamma: float
    auto_write: bool

class AllBoardOptions(BoardOptions, PanelOptions, total=False): ...

# A chip's state

Table: TypeAlias = bytes | bytearray
Key: TypeAlias = int | str | tuple[str, int]  # a register, a name, or a name and a page
State: TypeAlias = dict[Key, Unchecked]
Views: TypeAlias = tuple[Table | None, tuple[Bytes, ...]]
Field: TypeAlias = tuple[Key, int] | Choices  # an entry, and the mask of some of its bits
Code: TypeAlias = tuple[Field, int]
Changes: TypeAlias = dict[Key, tuple[int, int]]  # for each entry, a mask and its new bits

# What a chip declares

# A setting's register, mask, values and, unless they count from 0, their codes.
Choices: TypeAlias = (
    tuple[int, int, Sequence[object]] | tuple[int, int, Sequence[object], tuple[int, ...]]
)
Pulls: TypeAlias = tuple[Field, ...]  # for SW, for CS, and perhaps one that switches both on
# Peak milliamperes times the set resistor's kilohms, a row's time slot over its lit time, and the
# global current that would give that peak.
PowerLaw: TypeAlias = tuple[float, float, int]

class Features(TypedDict, total=False):
    """``Chip._FEATURES``: the settings and features that a chip has."""

    deghost: Choices | Pulls
    logic_level: Choices
    phase_shift: Choices
    pwm_frequency: Choices
    rolloff_current: Choices
    rolloff_temperature: Choices
    spread_period: Choices
    spread_spectrum: Choices
    sync: Choices
    rows: tuple[int, int, int]  # the fewest, the most, and what the rows and their code add up to
    rule: Callable[[State], None]  # raises if a setting must not lead to this state
    # On every chip with a page lock, what identifies it: FCh (its ID), FEh (the lock) or None.
    probe: int | None
    write_only: int  # it answers no read; a register that is harmless to name
    readable: tuple[int, ...]  # the function registers that `health` can read back
    deaf_in_shutdown: bool  # it is not known to hear anything while SDB is low
    switches: bytes | bytearray  # the on/off registers as they start
    # The page of the current scales, or their first register if there are no pages. Then the
    # largest scale.
    scales: tuple[int, int]
    breath: int  # the page that gives LEDs to breath profiles
    frames: int  # how many it stores
    dimming: bool  # it has no global current, so brightness scales the PWM values
    on_or_off: bool  # its LEDs have no levels, and its current no resistor
    interrupts: int  # the auto-clear bit of the interrupt mask
    faults: tuple[str, Unpack[tuple[object, ...]]]  # a procedure in faults.py, then its figures
    power: PowerLaw | Callable[..., PowerLaw]  # a function is given the chip

# Buses as the drivers see them

class Device(Protocol):
    """An ``I2CDevice``, or what stands in for one."""

    def write(self, data: bytes | bytearray, /, *, start: int = ..., end: int = ...) -> None: ...
    def write_then_readinto(self, register: bytes, data: bytearray, /) -> None: ...

class EitherBus(LockingI2C, MachineI2C, Protocol):
    """A lite driver's bus. It asks which kind it has before each use."""

    def readfrom_into(self, address: int, data: bytearray, /) -> None: ...
    def writeto_then_readfrom(self, address: int, out: bytes, data: bytearray, /) -> None: ...
