"""Acts on all of a panel's chips, in an order that is safe for those that share a clock."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import AnyHost, Callable, Host, Sequence


def each_chip(
    chips: "Sequence[AnyHost]", stopping: bool, action: "Callable[..., None]", *arguments: object
) -> None:
    """If a chip fails, the others still get their turn before it is raised."""
    failure = None
    for chip in order(chips, stopping):
        try:
            action(chip, *arguments)
        except (OSError, RuntimeError) as error:  # some USB bridges report a NACK by the second
            failure = failure or error
    if failure:
        raise failure


def order(chips: "Sequence[AnyHost]", stopping: bool = False) -> "Sequence[AnyHost]":
    """Leaders first, or last when ``stopping``. Chips given roles by hand are joined on the way."""
    able = [chip for chip in chips if "sync" in chip._FEATURES]
    if len(able) < 2:
        return chips
    from .._parts.sync_line import join, role_of

    leaders = [chip for chip in able if role_of(chip) == "leader"]
    loose = [chip for chip in able if role_of(chip) == "follower" and "sync" not in chip._parts]
    if leaders and loose:
        join(leaders + loose)
    others = [chip for chip in chips if chip not in leaders]
    return others + leaders if stopping else leaders + others


def restore(chip: "Host") -> None:
    chip.restore()


def deinit(chip: "Host") -> None:
    chip.deinit()
