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

from ._breathing_chip import BreathingChip as BreathingChip
from ._checks import messages
from ._core.base_canvas import BaseCanvas as BaseCanvas
from ._core.bus import Bus as Bus
from ._core.chip import Chip as Chip
from ._core.jobs import JobQueue as JobQueue
from ._core.painter import Painter as Painter
from ._core.threads import SharedLock as SharedLock
from ._features import Feature as Feature
from ._features.dimming import Dimmer as Dimmer
from ._features.scales import Scales
from ._features.shutdown_pin import ShutdownPin
from ._features.status import Status
from ._features.switches import Switches
from ._panel.contiguous import ContiguousRuns as ContiguousRuns
from ._panel.gamma_curve import Curve as Curve
from ._panel.positions import Positions as Positions
from ._pictures.readers import Reader as Reader
from ._row_chip import RowChip as RowChip
from .breath import _Breathing
from .frames import _StoredFrames
from .is31fl3731 import IS31FL3731 as IS31FL3731
from .panel import Panel as Panel
from .power import _Limiter
from .sync import _Sync

Hardware: TypeAlias = Chip | Panel
AnyPanel = TypeVar("AnyPanel", bound=Panel)

# Unchecked is for a value whose type is checked as the program runs, such as a user's input.
Unchecked: TypeAlias = Any
Foreign: TypeAlias = Any  # another library's object, known by its attributes
Number = TypeVar("Number", int, float, default=int)

class Messages:
    """The module ``_checks.messages``, as a value."""

    bad_number = staticmethod(messages.bad_number)
    bad_wiring = staticmethod(messages.bad_wiring)
    brief = staticmethod(messages.brief)
    busy = staticmethod(messages.busy)
    is_bus_error = staticmethod(messages.is_bus_error)
    lacks = staticmethod(messages.lacks)
    missing_led = staticmethod(messages.missing_led)
    name_of = staticmethod(messages.name_of)
    no_setting = staticmethod(messages.no_setting)
    not_a_bus = staticmethod(messages.not_a_bus)
    not_hardware = staticmethod(messages.not_hardware)
    still_locked = staticmethod(messages.still_locked)
    unsuitable = staticmethod(messages.unsuitable)
    unsupported_picture = staticmethod(messages.unsupported_picture)
    wrong_length = staticmethod(messages.wrong_length)

# Buses and pins

class LockingI2C(Protocol):
    """A ``busio.I2C``, or anything else that ``I2CDevice`` takes."""

    def try_lock(self) -> bool: ...
    def unlock(self) -> object: ...

class MachineI2C(Protocol):
    """A ``machine.I2C`` or ``machine.SoftI2C``."""

    def writeto(self, address: int, data: Any, /) -> int: ...
    def readfrom(self, address: int, count: int, /) -> bytes: ...
    def readfrom_mem_into(self, address: int, register: int, data: bytearray, /) -> None: ...

AnyI2C: TypeAlias = LockingI2C | MachineI2C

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
    """Red, green and blue, in a tuple, a list or an array, but not in a string."""

    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[SupportsIndex]: ...

Color: TypeAlias = int | Levels  # 0xRRGGBB or (red, green, blue)
Balance: TypeAlias = Sequence[float]  # the shares of red, green and blue
# Each glyph is given as its columns, or as its rows.
Glyphs: TypeAlias = Mapping[str, Sequence[int] | Sequence[str] | Sequence[Sequence[int]]]
Paint: TypeAlias = Callable[[int], Color]  # a character's colour, by its index
Bytes: TypeAlias = bytes | bytearray | memoryview
Buffer: TypeAlias = bytearray | memoryview
Box: TypeAlias = tuple[int, int, int, int]  # left, top, width, height
# A patch holds pixels row by row, with one or three bytes each, and then their alpha. The alpha is
# None if all of them are opaque.
Patch: TypeAlias = tuple[Bytes, Bytes | None]
Picture: TypeAlias = Any  # another library's picture, palette or pixel, known by its attributes

PlacedGrid: TypeAlias = tuple[Picture, int, int, int, int, int]  # a TileGrid, its box and its scale

class Display(Protocol):
    """What ``draw`` and ``Marquee`` need. Every chip and panel is one."""

    @property
    def width(self) -> int: ...
    @property
    def height(self) -> int: ...
    def pixel(self, x: int, y: int, value: int | None = ..., /) -> int | None: ...
    def show(self) -> None: ...

# Fonts

class BuiltInFont(Protocol):
    """The module ``font3x5`` or ``font5x7``."""

    WIDTH: int
    HEIGHT: int

class FontModule(Protocol):
    """A module from font_to_py or microPyEZfonts."""

    def height(self) -> int: ...
    def get_ch(self, character: str, /) -> tuple[Any, int, int]: ...

class BitmapFont(Protocol):
    """A font from ``adafruit_bitmap_font``, or ``terminalio.FONT``."""

    def get_bounding_box(self) -> tuple[int, ...]: ...
    def get_glyph(self, code: int, /) -> Picture: ...

# A glyph holds its left and top offsets from the pen, its columns with the top row in bit 0, and
# its advance.
Glyph: TypeAlias = tuple[int, int, Sequence[int], int]

class CustomFont(Protocol):
    """A ``font.Font``."""

    @property
    def proportional(self) -> bool: ...

class Typeface(Protocol):
    """The interface that every kind of font is given."""

    height: int
    baseline: int  # the rows down to the baseline
    spacing: int  # blank columns that end each advance
    leading: int  # blank rows between lines
    overhang: int  # how far a glyph may reach beyond its advance, either way
    pitch: int  # every ASCII glyph's advance, or 0 if they differ

    def find(self, character: str) -> Glyph | None: ...
    def glyph(self, character: str) -> Glyph:
        """Return a character's glyph, or a box if the font lacks it."""

AnyFont: TypeAlias = BuiltInFont | FontModule | BitmapFont | CustomFont
Direction: TypeAlias = Literal["left", "right", "up", "down"]

# Settings and keywords

Runs: TypeAlias = Sequence[tuple[int, int]]  # the start and end of each
Sync: TypeAlias = Literal["leader", "follower"] | None
Deghost: TypeAlias = bool | tuple[int, int] | list[int]
Led: TypeAlias = tuple[Chip, int, int]
# A pixel has one LED, or red, green and blue. None stands for an LED that is not fitted.
PixelLeds: TypeAlias = Led | Sequence[Led | None] | None
Wiring: TypeAlias = Callable[[int, int], PixelLeds]
WiringTable: TypeAlias = Sequence[Sequence[PixelLeds]] | Mapping[tuple[int, int], PixelLeds]
Position: TypeAlias = tuple[float, float]
Layout: TypeAlias = tuple[int, int, Wiring]  # a tile's width, height and wiring
Leds: TypeAlias = list[tuple[int, int]]  # the (x, y) of some of a chip's LEDs
Names: TypeAlias = Sequence[str] | None  # one for each pixel
# An LED comes with its panel, its pixel, the value that lights it alone, and its name.
NamedLed: TypeAlias = tuple[Led, BaseCanvas, int, int, int, str]
Subscript: TypeAlias = tuple[int, int] | int
LedTable: TypeAlias = array[int]  # _panel/__init__.py describes the entries.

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

# Jobs

JobFunction = TypeVar("JobFunction", bound=Callable[..., None])
Write: TypeAlias = tuple[Callable[..., None], Unpack[tuple[object, ...]]]  # with its arguments
ChipJob: TypeAlias = Callable[..., Write | None]
Answer = TypeVar("Answer")
Sets: TypeAlias = tuple[object, Unchecked] | None  # the name and value of what a job will set
# A job has a token for its call, its display, its function and arguments, and what it sets.
QueuedJob: TypeAlias = tuple[object, Hardware, Callable[..., None], tuple[object, ...], Sets]

# Registers

Table: TypeAlias = bytes | bytearray
Registers: TypeAlias = dict[int, int]
Blocks: TypeAlias = tuple[Table | None, tuple[Bytes, ...]]  # a table, and views of its blocks
Field: TypeAlias = tuple[int, int] | Choices  # a register, and the mask of some of its bits
Code: TypeAlias = tuple[Field, int]  # a field, and the number to put in it
Codes: TypeAlias = Sequence[Code]
Choices: TypeAlias = (
    tuple[int, int, Sequence[object]] | tuple[int, int, Sequence[object], tuple[int, ...]]
)
Settings: TypeAlias = dict[str, Choices]
PowerFormula: TypeAlias = tuple[float, float, int]  # as _PEAK_MA, _BLANKING and _PEAK_STEPS
FaultTest: TypeAlias = Literal["both at once", "one kind at a time", "row by row"]
ChipTest: TypeAlias = Callable[[Chip], object]  # true if the chip has something

class Attached(TypedDict, total=False):
    """The features that other code calls, by their ``NAME``."""

    breath: _Breathing
    frames: _StoredFrames
    limit: _Limiter
    pin: ShutdownPin
    scales: Scales
    status: Status
    switches: Switches
    sync: _Sync

# Buses as the drivers see them

class Device(Protocol):
    """An ``I2CDevice``, or what stands in for one."""

    def write(self, data: bytes | bytearray, /, *, start: int = ..., end: int = ...) -> None: ...
    def write_then_readinto(self, register: bytes, data: bytearray, /) -> None: ...

class EitherBus(LockingI2C, MachineI2C, Protocol):
    """A lite driver's bus. The driver finds out which kind it is before each use."""

    def readfrom_into(self, address: int, data: bytearray, /) -> None: ...
    def writeto_then_readfrom(self, address: int, out: bytes, data: bytearray, /) -> None: ...
