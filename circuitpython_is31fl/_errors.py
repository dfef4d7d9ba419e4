"""The longer error messages. Loaded only when one is needed, so they cost no RAM until then."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._chip import Chip


def bad_number(name: str, value: "Any", low: float, high: float) -> Exception:
    """A ``ValueError`` for a number outside ``low`` to ``high``, a ``TypeError`` for the rest."""
    whole = isinstance(high, int)
    kind = "an integer" if whole else "a number"
    message = f"{name} must be {kind} from {low} to {high}, not {repr(value)}"
    right_type = isinstance(value, int) or hasattr(value, "__index__")
    if right_type or (isinstance(value, float) and not whole):
        return ValueError(message)
    return TypeError(message)


def no_answer(chip: "Chip", address: int) -> ValueError:
    addresses = ", ".join(hex(option) for option in chip._ADDRESSES)
    return ValueError(
        f"No {type(chip).__name__} answers at {hex(address)}. Its address can be {addresses}. "
        + "Check its power and address pins, the pull-ups on SDA and SCL, and that SDB is high."
    )


def other_device(chip: "Chip", address: int) -> RuntimeError:
    hint = " (EEPROMs use this address too)" if 0x50 <= address <= 0x57 else ""
    return RuntimeError(
        f"The device at {hex(address)} is not an {type(chip).__name__}{hint}. "
        + "Nothing was written to it. Check the address, or pass probe=False if you are sure."
    )


def lacks(chip: object, feature: str) -> str:
    return f"The {type(chip).__name__} has no {feature}"
