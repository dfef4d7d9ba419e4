"""The modules board, microcontroller and digitalio."""

from seeing import see

LINES = """
import board, digitalio, microcontroller
from digitalio import DigitalInOut, Direction, DriveMode, Pull
board.GP7
board.GP7 is board.GP7 is microcontroller.pin.GPIO7
isinstance(board.GP7, microcontroller.Pin), board.GP7 == "GP7"
{board.GP7: 1}[board.GP7], type(board.board_id)
microcontroller.Pin()
microcontroller.delay_us(10)
microcontroller.delay_us(1.5)
Direction.INPUT, Pull.UP, DriveMode.OPEN_DRAIN
Direction.INPUT == 0, isinstance(Pull.DOWN, Pull)
DigitalInOut()
DigitalInOut(7)
DigitalInOut("GP7")
DigitalInOut(None)
DigitalInOut(pin=board.GP7)
pin = DigitalInOut(board.GP7)
DigitalInOut(board.GP7)
DigitalInOut(microcontroller.pin.GPIO7)
pin.direction, pin.pull
pin.value = True
pin.drive_mode
pin.drive_mode = DriveMode.PUSH_PULL
pin.pull = 1
pin.pull = Direction.OUTPUT
pin.direction = 1
pin.direction = None
pin.valeu = True
pin.switch_to_input(pul=Pull.UP)
pin.switch_to_input(True)
pin.switch_to_input(Pull.UP)
pin.pull, pin.value
pin.pull = Pull.DOWN
pin.value
pin.direction = Direction.INPUT
pin.pull
pin.direction = Direction.OUTPUT
pin.direction, pin.value, pin.drive_mode
pin.pull
pin.pull = Pull.UP
pin.value = 5
pin.value
pin.value = None
pin.value
pin.switch_to_output(valeu=True)
pin.switch_to_output(True, DriveMode.PUSH_PULL)
pin.value
pin.switch_to_output(drive_mode=DriveMode.OPEN_DRAIN)
pin.value, pin.drive_mode
pin.drive_mode = DriveMode.PUSH_PULL
pin.drive_mode
pin.deinit()
pin.deinit()
pin.value
pin.value = 1
pin.direction
pin.switch_to_output()
pin.switch_to_input()
with DigitalInOut(board.GP7) as again: again.switch_to_output()
again.value
DigitalInOut(board.GP7).direction
"""
see(LINES, globals())
