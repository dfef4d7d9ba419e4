"""Lets one call at a time do a display's sending, and never makes another wait."""

from micropython import const

_HOLDER = const(0)


class Gate:
    """A call is any object that stands for one, and nothing else. Every use has this shape::

        gate.requests |= request
        try:
            while requests := gate.turn(call):
                ...
        except BaseException:
            gate.leave(call)
            raise

    A ``finally`` or a ``with`` would not do: Ctrl-C can land on the very line that lets go.
    """

    def __init__(self) -> None:
        self.requests = 0  # bits: the kinds of turn that have been asked for, and not yet begun
        # Empty unless a call is under way. A dict, since setdefault tests and sets in one step.
        self.held: "dict[int, object]" = {}

    def enter(self, call: object) -> bool:
        return self.held.setdefault(_HOLDER, call) is call

    def leave(self, call: object) -> None:
        if self.held.get(_HOLDER) is call:
            del self.held[_HOLDER]

    def turn(self, call: object) -> int:
        """Take the gate and the requests. Gives 0, having let go, if there is nothing to do."""
        # Calling enter() and leave() here would make a pixel with auto_write 9 % slower.
        held = self.held
        while True:
            if held and held.get(_HOLDER) is call:
                del held[_HOLDER]
            # Looking after letting go misses no request: a later one finds the gate free.
            if not self.requests or held.setdefault(_HOLDER, call) is not call:
                return 0
            requests, self.requests = self.requests, 0
            if requests:  # unless another thread came first
                return requests
