"""The module keypad."""

from seeing import see

LINES = """
import board, digitalio, keypad
from keypad import Event, KeyMatrix, Keys, ShiftRegisterKeys
Event(), Event(3, False), Event(pressed=0, key_number=2)
Event(1, 5).pressed, Event(1, 0).released, Event(1, True, 7).timestamp, Event().timestamp > 0
Event(1, True, 5) == Event(1, True, 6), Event(1) == Event(1, False), Event() == 0
len({Event(1), Event(1), Event(2)})
Event(-1)
Event(1.0)
Event(key=1)
Event().key_number = 1
keypad.EventQueue()
Keys([board.GP9])
Keys([board.GP9], False)
Keys(board.GP9, value_when_pressed=False)
Keys([9], value_when_pressed=False)
Keys((pin for pin in [board.GP9]), value_when_pressed=False)
Keys([board.GP9, board.GP9], value_when_pressed=False)
Keys([board.GP9], value_when_pressed=False, pul=True)
Keys([board.GP9], value_when_pressed=False, max_events=4.0)
Keys([board.GP9], value_when_pressed=False, max_events=0)
Keys([board.GP9], value_when_pressed=False, interval=-1)
Keys([board.GP9], value_when_pressed=False, interval="1")
Keys([board.GP9], value_when_pressed=False, debounce_threshold=0)
keys = Keys(pins=(board.GP9, board.GP10), value_when_pressed=True, interval=1, debounce_threshold=2)
digitalio.DigitalInOut(board.GP10)
Keys([board.GP11, board.GP10], value_when_pressed=True)
digitalio.DigitalInOut(board.GP11).deinit()
keys.key_count, keys.events is keys.events, isinstance(keys.events, keypad.EventQueue)
len(keys.events), bool(keys.events), keys.events.get(), keys.events.overflowed
keys.events.get_into(Event()), keys.events.clear(), keys.reset()
keys.events.get_into(None)
keys.events.overflowed = True
keys.key_count = 3
keys.deinit(), keys.deinit()
keys.events
keys.key_count
keys.reset()
with Keys([board.GP10], value_when_pressed=True) as again: pass
again.events
KeyMatrix([1], [2])
KeyMatrix([board.GP1], [board.GP1])
KeyMatrix([board.GP1], [board.GP2], column_to_anodes=True)
matrix = KeyMatrix([board.GP1, board.GP2], [board.GP3, board.GP6, board.GP7], False, 0.01, 8)
matrix = KeyMatrix([board.GP1, board.GP2], [board.GP3, board.GP6, board.GP7], max_events=8)
matrix.key_count, matrix.key_number_to_row_column(5), matrix.row_column_to_key_number(1, 0)
matrix.key_number_to_row_column(6)
matrix.row_column_to_key_number(0, 3)
matrix.row_column_to_key_number(0.0, 1)
digitalio.DigitalInOut(board.GP7)
matrix.deinit()
pins = dict(clock=board.GP1, data=board.GP2, latch=board.GP3)
ShiftRegisterKeys(key_count=8, **pins)
ShiftRegisterKeys(key_count=8.0, value_when_pressed=True, **pins)
ShiftRegisterKeys(clock=1, data=2, latch=3, key_count=8, value_when_pressed=True)
with ShiftRegisterKeys(key_count=8, value_when_pressed=True, **pins) as one: count = one.key_count
pins["data"] = board.GP2, board.GP6
count, ShiftRegisterKeys(key_count=(8, 4), value_when_pressed=True, **pins).key_count
"""
see(LINES, globals())
