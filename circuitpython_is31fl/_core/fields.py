"""Reads and changes fields: the bits of an entry of a chip's state that lie under a mask."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Changes, Chip, Choices, Code, Field, Iterable, State, Unchecked

RUN = 0x01  # the mask of the bit that runs a chip, in its ``_CONFIG``
ROWS = 0xF0  # the mask of the rows that it leaves out, there too


def code_of(state: "State", field: "Field") -> int:
    key, mask = field[0], field[1]
    return (state.get(key, 0) & mask) // (mask & -mask)


def value_of(state: "State", choices: "Choices") -> "Unchecked":
    """The value whose code is in the field. ``Choices`` in _types.pyi has the layout."""
    code = code_of(state, choices)
    return choices[2][choices[3].index(code) if len(choices) == 4 else code]


def change(chip: "Chip", *codes: "Code") -> None:
    """Give fields new codes, and send them."""
    changes = by_entry(codes)
    put(chip._wanted, changes)
    chip._send(again=list(changes))


def by_entry(codes: "Iterable[Code]") -> "Changes":
    """A mask and its bits for each entry, so that no register is ever half changed."""
    changes: "Changes" = {}
    for field, code in codes:
        key, mask = field[0], field[1]
        masks, bits = changes.get(key, (0, 0))
        changes[key] = masks | mask, bits | code * (mask & -mask)
    return changes


def put(state: "State", changes: "Changes") -> bool:
    """Make the changes. Gives whether any was needed."""
    needed = False
    for key, (mask, bits) in changes.items():
        if state.setdefault(key, 0) & mask != bits:
            # One line with no call in it: a timer's change to another field cannot come between.
            state[key], needed = state[key] & ~mask | bits, True
    return needed
