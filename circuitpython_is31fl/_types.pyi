"""Types for editors and type checkers. No interpreter loads this file."""

from array import array
from collections.abc import Callable as Callable
from collections.abc import Iterable as Iterable
from collections.abc import Iterator as Iterator
from collections.abc import Sequence as Sequence
from typing import Any, Literal, Protocol, SupportsIndex, TypedDict, overload

from typing_extensions import Self as Self
from typing_extensions import TypeAlias, TypeVar
from typing_extensions import Unpack as Unpack

from ._canvas import Canvas as Canvas
from ._chip import Chip as Chip
from ._parts import Part
from ._parts.dimming import Colors
from ._parts.scales import Scales
from ._parts.settings import Deghosting
from ._parts.shutdown_pin import ShutdownPin
from ._parts.sync_line import SyncLine
from .power import _Limit

# For the value of `checked`, which tries anything as a number, and for a `Setting`, which takes the
# type of its annotation.
Unchecked: TypeAlias = Any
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
Led: TypeAlias = tuple[Chip, int, int]
Wiring: TypeAlias = Callable[[int, int], Led | Sequence[Led] | None]
LedTable: TypeAlias = array[int]  # see Panel._wire_up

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

# What a chip declares

# A setting's register, mask, values and, unless they count from 0, their codes.
Field: TypeAlias = (
    tuple[int, int, Sequence[object]] | tuple[int, int, Sequence[object], tuple[int, ...]]
)
Pulls: TypeAlias = tuple[tuple[int, int], tuple[int, int]]  # (register, mask) for SW, then for CS
# Peak milliamperes times the set resistor's kilohms, a row's time slot over its lit time, and the
# global current that would give that peak.
PowerLaw: TypeAlias = tuple[float, float, int]

class Features(TypedDict, total=False):
    """``Chip._FEATURES``: the settings and features that a chip has."""

    deghost: Field | Pulls
    logic_level: Field
    phase_shift: Field
    pwm_frequency: Field
    rolloff_current: Field
    rolloff_temperature: Field
    spread_period: Field
    spread_spectrum: Field
    sync: Field
    rows: tuple[int, int, int]  # the fewest, the most, and what the rows and their code add up to
    # Refuses a setting, given its name and value, or adds to its changes.
    rules: Callable[[Host, str, object, list[Change]], None]
    probe: int  # on a chip with a page lock, what identifies it: FCh (its ID) or FEh (the lock)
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

class Lighting(Part):
    """A part that changes which LEDs are lit."""

    def brightest(self, frames: dict[int, bytearray]) -> None:
        """Edit the frames, by page, so that they bound what the chip will show."""

class Parts(dict[str, Part]):
    """``Chip._parts``: each ``Part``, by its role."""

    @overload  # type: ignore[override]
    def __getitem__(self, role: Literal["deghost"], /) -> Deghosting: ...
    @overload
    def __getitem__(self, role: Literal["frames", "breath", "switches"], /) -> Lighting: ...
    @overload
    def __getitem__(self, role: Literal["pin"], /) -> ShutdownPin: ...
    @overload
    def __getitem__(self, role: Literal["scales"], /) -> Scales: ...
    @overload
    def __getitem__(self, role: Literal["sync"], /) -> SyncLine: ...
    @overload
    def __getitem__(self, role: str, /) -> Part: ...
    @overload  # type: ignore[override]
    def get(self, role: Literal["colors"], /) -> Colors | None: ...
    @overload
    def get(self, role: Literal["limit"], /) -> _Limit | None: ...
    @overload
    def get(self, role: str, /) -> Part | None: ...

# The interface between a chip and its features

class Device(Protocol):
    """An ``I2CDevice``, or what stands in for one."""

    def write(self, data: bytes | bytearray, /, *, start: int = ..., end: int = ...) -> None: ...
    def write_then_readinto(self, register: bytes, data: bytearray, /) -> None: ...

class EitherBus(Device, MachineI2C, Protocol):
    """A lite driver's ``I2CDevice`` or ``machine.I2C``. It asks which it has before each use."""

    def __enter__(self) -> object: ...
    def __exit__(self, *error: object) -> object: ...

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
    brightness: float
    pwm_frequency: int
    def restore(self) -> None: ...
    def deinit(self) -> None: ...

    # What the chip is. ``Chip`` explains each of these.
    @property
    def _ADDRESSES(self) -> Sequence[int]: ...
    @property
    def _FEATURES(self) -> Features: ...
    _DEFAULTS: dict[int, int]
    @property
    def _PWM_PAGE(self) -> int | None: ...
    @property
    def _FUNCTION_PAGE(self) -> int | None: ...
    _CONFIG: int
    _CURRENT: int
    _MAX_CURRENT: int
    def _offset(self, index: int) -> int: ...

    # The state that the chip is a copy of.
    _parts: Parts
    _registers: dict[int, int]  # the function registers, as the user set them
    _shown: bytearray  # the frame last shown, row by row
    _stale: int  # 0 if the chip holds all that. Set it to True if it may not

    def _apply(self, operation: Callable[..., object], *args: object) -> None:
        """Send a change of state by ``operation(*args)``. A stale chip is sent everything instead.

        The rest are for use inside it.
        """

    @property
    def _bus(self) -> Registers: ...
    def _write_register(self, register: int) -> None: ...
    def _write_span(self, page: int | None, table: bytearray, start: int, end: int) -> None: ...
    def _write_all(self) -> None: ...
    def _reset_chip(self) -> None: ...

AnyHost = TypeVar("AnyHost", bound=Host)

class Framed(Host, Protocol):
    """A chip with stored frames, of which ``show()`` can write any."""

    _PWM_PAGE: int

class Resizable(Host, Protocol):
    """A chip, as a change of ``rows`` sees it."""

    buffer: bytearray
    _hint: list[int]
    def _width_for(self, rows: int) -> int: ...

class Group(Protocol):
    """A panel, as its settings see it."""

    @property
    def chips(self) -> Sequence[Host]: ...

class Wired(Protocol):
    """A panel, as the code that loads on demand sees it."""

    width: int
    height: int
    buffer: bytearray
    @property
    def chips(self) -> Sequence[Chip]: ...
    def leds(self, x: int, y: int) -> list[Led]: ...
    _CHANNELS: int
    _rotation: int
    _table: LedTable
    _frames: tuple[bytearray, ...]
    _widths: tuple[int, ...]
