"""Turns stored values into colours, by a ``Palette``, a ``ColorConverter`` or a list."""

from .._checks.color_values import packed_rgb
from .readers import from_rgb565, from_rgb888

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Patch, Picture, Sequence


def look_up(palette: "Picture", values: "Sequence[int]", on_screen: bool = False) -> "Patch":
    """Return the colours and the alpha of a picture's stored values.

    :param on_screen: Whether a value past the end of a ``Palette`` is transparent, as a screen
        shows it. Otherwise it is black, which adafruit_imageload's PBM files and some GIFs need.
    """
    if hasattr(palette, "convert"):
        return _convert(palette, values)
    if hasattr(palette, "width"):  # A TilePaletteMapper has a size, and a palette has none.
        from .errors import unusable

        raise unusable(palette)
    count, highest = len(palette), max(values)
    hidden = []
    if hasattr(palette, "is_transparent"):
        candidates = range(count) if count < len(values) else values
        hidden = [value for value in candidates if value < count and palette.is_transparent(value)]
        if highest >= count:
            if on_screen:
                hidden += [value for value in set(values) if value >= count]
            palette = {value: palette[value] if value < count else 0 for value in values}
    elif highest >= count:
        raise ValueError(f"The picture uses colour {highest} of a palette of {count}")
    else:
        palette = {value: packed_rgb(palette[value]) for value in set(values)}
    return from_rgb888(values, palette), _alpha(values, hidden)


def _convert(converter: "Picture", values: "Sequence[int]") -> "Patch":
    convert = converter.convert
    colors = [0] * len(values)
    # Blinka's converter ignores its transparent value here, and a board's turns it black.
    known = getattr(converter, "_transparent_color", None)
    hidden = [] if known is None else [known]
    index = 0
    for value in values:
        color = colors[index] = convert(value)  # RGB565, whatever it is given
        # A bit above any colour's makes it another value, with the same colour.
        if not color and value and value not in hidden and convert(value | 1 << 24):
            hidden.append(value)
        index += 1
    return from_rgb565(colors), _alpha(values, hidden)


def _alpha(values: "Sequence[int]", hidden: "list[int]") -> "bytearray | None":
    if not hidden:
        return None
    alpha = bytearray(len(values))
    index = 0
    for value in values:
        if value not in hidden:
            alpha[index] = 255
        index += 1
    return alpha
