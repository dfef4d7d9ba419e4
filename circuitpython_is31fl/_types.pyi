"""Types for editors and type checkers. No interpreter loads this file."""

from array import array
from collections.abc import Callable as Callable
from collections.abc import Iterable as Iterable
from collections.abc import Iterator as Iterator
from collections.abc import Sequence as Sequence
from typing import Any, Literal, Protocol, SupportsIndex, TypedDict

from typing_extensions import Self as Self
from typing_extensions import TypeAlias, TypeVar
from typing_extensions import Unpack as Unpack

from ._chip import Chip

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
Bytes: TypeAlias = bytes | bytearray | memoryview
Box: TypeAlias = tuple[int, int, int, int]  # left, top, width, height
# Pixels, row by row, with one or three bytes each. Then their alpha, unless all are opaque.
Patch: TypeAlias = tuple[Bytes, Bytes | None]
Picture: TypeAlias = Any  # another library's picture or palette, known by its attributes

class Display(Protocol):
    """What ``draw`` and ``Marquee`` need. Every chip and panel is one."""

    @property
    def width(self) -> int: ...
    @property
    def height(self) -> int: ...
    def pixel(self, x: int, y: int, value: int | None = ..., /) -> int | None: ...
    def show(self) -> None: ...

class Surface(Protocol):
    """A canvas or a sheet, as a picture is fitted to it."""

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
    ascent: int  # the rows down to the baseline
    spacing: int  # blank columns that end each advance, and blank rows between lines
    overhang: int  # how far a glyph may reach beyond its advance, either way
    pitch: int  # every ASCII glyph's advance, or 0 if they differ

    def find(self, character: str) -> Glyph | None: ...
    def glyph(self, character: str) -> Glyph:
        """As ``find``, but a box in place of ``None``."""

AnyFont: TypeAlias = BuiltInFont | BitmapFont | CustomFont
Direction: TypeAlias = Literal["left", "right", "up", "down"]

# Settings and keywords

Runs: TypeAlias = Sequence[int]  # the start and end of each
Sync: TypeAlias = Literal["leader", "follower"] | None
Deghost: TypeAlias = bool | tuple[int, int] | list[int]
Change: TypeAlias = tuple[int, int, int]  # register, mask, the code that goes under the mask
# What takes its shape from a name: a row of a chip's table, a part, a setting's value.
Fact: TypeAlias = Any
Led: TypeAlias = tuple[Chip, int, int]
Wiring: TypeAlias = Callable[[int, int], Led | Sequence[Led] | None]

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

# The interface between a chip and its features

class Device(Protocol):
    """An ``I2CDevice``, or what stands in for one."""

    def write(self, data: bytes, /) -> None: ...
    def write_then_readinto(self, register: bytes, data: bytearray, /) -> None: ...

class Registers(Protocol):
    """A chip's bus. A ``page`` of ``None`` is for registers that every page shows."""

    locks_pages: bool
    page: int | None  # the page that the chip is known to be on
    muted: bool  # in hardware shutdown: writes are dropped, since waking sends everything

    @property
    def device(self) -> Device: ...
    def select(self, page: int) -> None: ...
    def write(self, page: int | None, register: int, data: bytes | bytearray) -> None: ...
    def read(self, page: int | None, register: int, count: int = ...) -> bytearray: ...

class Host(Protocol):
    """All that a feature may use of its chip. Features are typed against this, not ``Chip``."""

    width: int
    height: int
    enabled: bool
    def restore(self) -> None: ...

    # What the chip is. ``Chip`` explains each of these.
    @property
    def _ADDRESSES(self) -> Sequence[int]: ...
    @property
    def _FEATURES(self) -> dict[str, Fact]: ...
    _DEFAULTS: dict[int, int]
    _PWM_PAGE: Fact
    @property
    def _FUNCTION_PAGE(self) -> int | None: ...
    _CONFIG: int
    _CURRENT: int
    _MAX_CURRENT: int
    def _offset(self, index: int) -> int: ...

    # The state that the chip is a copy of.
    _parts: dict[str, Fact]  # each ``Part``, by its role
    _registers: dict[int, int]  # the function registers, as the user set them
    _shown: bytearray  # the frame last shown, row by row
    _stale: int  # 0 if the chip holds all that. Set it to True if it may not

    def _apply(self, operation: Callable[[], object]) -> None:
        """Send a change of state by ``operation``, or by writing everything if the chip is stale.

        The rest are for use inside it.
        """

    @property
    def _bus(self) -> Registers: ...
    def _write_register(self, register: int) -> None: ...
    def _write_span(self, page: int | None, table: bytearray, start: int, end: int) -> None: ...
    def _write_all(self) -> None: ...
    def _reset_chip(self) -> None: ...

AnyHost = TypeVar("AnyHost", bound=Host)

class Resizable(Host, Protocol):
    """A chip, as a change of ``rows`` sees it."""

    buffer: bytearray
    _hint: list[int]
    def _width_for(self, rows: int) -> int: ...

class Wired(Protocol):
    """A panel, as the code that loads on demand sees it."""

    width: int
    height: int
    buffer: bytearray
    @property
    def chips(self) -> Sequence[Chip]: ...
    _CHANNELS: int
    _rotation: int
    _table: array[int]
    _frames: list[bytearray]
    _widths: list[int]
