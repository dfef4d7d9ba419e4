"""Pictures that are typed in, as lists or tuples of rows."""

from .._checks import checked
from .._checks.color_values import rgb_of
from .levels import as_bytes, from_numpy
from .readers import BytesReader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Picture


def from_rows(rows: "Picture", channels: int) -> BytesReader:
    """A number means what it means to ``pixel`` on a display of ``channels``. ``True`` is white."""
    width = len(rows[0])
    for y, row in enumerate(rows):
        if len(row) != width:
            raise ValueError(f"Row {y} of the picture has {len(row)} values, but row 0 has {width}")
    in_color = channels == 3 or any(_is_color(value) for row in rows for value in row)
    depth = 3 if in_color else 1
    data = bytearray(depth * width * len(rows))
    index = 0
    for row in rows:
        of_levels = channels == 1 or not isinstance(row, (tuple, list))  # as bytes always are
        for value in as_bytes(row) if hasattr(row, "shape") else row:
            if type(value) is not int:
                value = from_numpy(value)
            if value is True:
                red = green = blue = 255
            elif of_levels and not (in_color and _is_color(value)):
                red = green = blue = checked("Each value", value)
            elif type(value) is int and not value >> 24:
                red, green, blue = value >> 16, value >> 8 & 0xFF, value & 0xFF
            else:
                red, green, blue = rgb_of(_color_from_numpy(value))
            data[index] = red
            if in_color:
                data[index + 1], data[index + 2] = green, blue
            index += depth
    return BytesReader(data, width, len(rows))


def _is_color(value: object) -> bool:
    return isinstance(value, (tuple, list))


def _color_from_numpy(color: "Picture") -> "Picture":
    """Any of NumPy's booleans and floats in it become levels."""
    if _is_color(color) and color and hasattr(color[0], "item"):
        return as_bytes(color)
    return color
