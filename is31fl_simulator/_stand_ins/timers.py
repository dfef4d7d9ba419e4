"""Simulates MicroPython's ``machine.Timer``, and other delayed calls, on the simulator's clock."""

from .program import require_integers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_MOST_SCHEDULED = 8  # as on a Pico


class Timers:
    """Keeps the timers that are running. Its ``Timer`` is the class that a script gets."""

    def __init__(self, now: "Callable[[], float]", report: "Callable[[Exception], None]") -> None:
        self.running: "list[_Timer]" = []
        self._calls: "list[tuple[float, Callable[[], object]]]" = []  # Each has its due time.
        self.now = now
        self._report = report
        self.is_main_thread: "Callable[[], bool]" = lambda: True
        self._firing = self._is_disabled = False
        self._scheduled = 0  # how many of the calls are from `schedule`
        self.is_overdue = False  # whether a callback has been kept waiting by a transfer
        self.is_newly_scheduled = False  # whether `schedule` has been called since this was cleared
        self.Timer = type("Timer", (_Timer,), {"_timers": self})

    def call_later(self, seconds: float, function: "Callable[[], object]") -> None:
        """Call a function once, as a timer would. Any thread may ask for that."""
        self._calls.append((self.now() + seconds, function))

    def schedule(self, function: "Callable[[object], object]", argument: object) -> None:
        """Act as ``micropython.schedule``."""

        def call() -> None:
            self._scheduled -= 1
            function(argument)

        if self._scheduled >= _MOST_SCHEDULED:
            self.fire()  # Outside a callback, a firmware would have run these by now.
        if self._scheduled >= _MOST_SCHEDULED:
            raise RuntimeError("schedule queue full")
        self._scheduled += 1
        self.is_newly_scheduled = True
        self.call_later(0, call)

    def disable(self) -> int:
        """Act as ``machine.disable_irq``."""
        was_disabled, self._is_disabled = self._is_disabled, True
        return int(was_disabled)

    def enable(self, state: int) -> None:
        """Act as ``machine.enable_irq``."""
        require_integers(state=state)
        self._is_disabled = bool(state)

    def catch_up(self) -> None:
        """Run the callbacks that a transfer has kept waiting."""
        if self.is_overdue and self.is_main_thread():
            self.fire()

    def time_to_next(self) -> float:
        """Return the seconds until the next timer or call is due."""
        times = [timer._due for timer in self.running] + [due for due, _ in self._calls]
        return min(times + [float("inf")]) - self.now()

    def fire(self) -> None:
        """Call each timer that is due. As on a microcontroller, no callback interrupts another."""
        if self._firing or self._is_disabled:
            return
        self._firing, self.is_overdue, self.is_newly_scheduled = True, False, False
        try:
            for timer in self.running:
                if timer._due <= self.now() and timer in self.running:
                    try:
                        timer._expire()
                    except Exception as error:
                        self._report(error)
            for call in [call for call in self._calls if call[0] <= self.now()]:
                self._calls.remove(call)
                try:
                    call[1]()
                except Exception as error:
                    self._report(error)
        finally:
            self._firing = False


class _Timer:
    ONE_SHOT, PERIODIC = 0, 1
    _timers: Timers

    def __init__(self, id: int = -1, **options: "float | Callable[..., object]") -> None:
        require_integers(id=id)
        if options:
            self.init(**options)  # type: ignore[arg-type]

    def init(
        self,
        *,
        mode: int = PERIODIC,
        freq: float = -1,
        period: int = 1000,
        tick_hz: int = 1000,
        callback: "Callable[[_Timer], object] | None" = None,
        hard: bool = False,
    ) -> None:
        require_integers(mode=mode, period=period, tick_hz=tick_hz)
        seconds = 1 / freq if freq > 0 else period / tick_hz
        self.deinit()
        self._mode, self._callback = mode, callback
        self._period = max(seconds, 0.001)
        self._due: float = self._timers.now() + self._period
        self._timers.running = self._timers.running + [self]

    def deinit(self) -> None:
        self._timers.running = [timer for timer in self._timers.running if timer is not self]

    def _expire(self) -> None:
        self._due += self._period
        if self._mode == self.ONE_SHOT:
            self.deinit()
        if self._callback:
            self._callback(self)
