"""Turns a picture's values into checked levels. A float is rounded, and ``True`` is 255."""

from .._checks import checked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Bytes, Picture

_SLACK = 0.001  # sums of floats can land a hair outside the range


def as_bytes(values: "Picture") -> bytes:
    if isinstance(values, (bytes, bytearray, memoryview)):
        data = bytes(values)
        if len(data) == len(values):  # not so if its items are wider than a byte
            return data
    if hasattr(values, "shape"):
        return bytes(levels_of(values))
    return bytes(
        255 if value is True else checked("Each value", value) for value in map(from_numpy, values)
    )


def from_numpy(value: "Picture") -> "Picture":
    """A value from a NumPy array means what it means there: a boolean, or a float to round."""
    if type(value) is int or not hasattr(value, "item"):
        return value
    value = value.item() if value.shape == () else value
    return _rounded(value) if isinstance(value, float) else value


def _rounded(value: float) -> int:
    if -_SLACK <= value <= 255 + _SLACK:
        return int(value + 0.5)
    raise ValueError(f"Each value of the array must be from 0 to 255, not {value}")


def levels_of(array: "Picture") -> "Bytes":
    if hasattr(array, "astype"):
        return numpy_levels(array).tobytes()
    # ulab's booleans pass for bytes, and flatten() makes them so.
    flat = array.flatten()
    if isinstance(array[(0,) * len(array.shape)] if len(array.shape) > 1 else array[0], bool):
        return bytes(255 * value for value in flat)
    if flat.dtype == 66 or str(flat.dtype) == "dtype('uint8')":  # its type's code, or an object
        return flat.tobytes()
    data = bytearray(len(flat))
    index = 0
    for value in flat:
        data[index] = level_of(value)
        index += 1
    return data


def level_of(value: "Picture") -> int:
    if isinstance(value, float):
        return _rounded(value)
    return 255 if value is True else checked("Each value of the array", value)


def numpy_levels(array: "Picture") -> "Picture":
    kind = array.dtype.kind
    if kind == "b":
        return array.astype("uint8") * 255
    if kind == "u" and array.itemsize == 1:
        return array
    for value in (array.min().item(), array.max().item()) if kind in "iuf" else array.flat:
        level_of(value)
    return (array if kind in "iu" else array.astype("float64") + 0.5).astype("uint8")
