"""The class machine.Pin."""

from seeing import see

LINES = """
import time; from machine import Pin
Pin.IN, Pin.OUT, Pin.OPEN_DRAIN, Pin.PULL_UP, Pin.PULL_DOWN, Pin.IRQ_FALLING, Pin.IRQ_RISING
Pin()
Pin(1.0)
Pin(None)
Pin(-1)
Pin(10, mod=Pin.OUT)
Pin(10, 1.0)
Pin(10, Pin.IN, "up")
Pin(10, Pin.OUT, None, 1)
Pin(10) is Pin(10) is Pin("GP10") is Pin(Pin(10)), Pin(10) == Pin(11)
pin = Pin(10, Pin.OUT)
pin.value(), pin()
pin.value(5), pin.value(), Pin(10).value(), Pin(10, Pin.OUT).value()
pin.value(None), pin.value()
pin.on(), pin(), pin.off(), pin(), pin.high(), pin(), pin.low(), pin(), pin.toggle(), pin()
Pin(10).value(0), pin(), pin(True), pin()
pin.value(x=1)
pin.value(1, 2)
pin.init(Pin.OUT, value=0), pin(), pin.init(mode=Pin.OUT, pull=None, value=1), pin()
pin.init(Pin.OUT, valeu=0)
pin.label = "mine"
pin.init(Pin.OPEN_DRAIN, value=0), pin()
high = Pin(14, Pin.IN, Pin.PULL_UP)
high.value(0), high(), high.toggle(), high(), Pin(14, Pin.OPEN_DRAIN, Pin.PULL_UP, value=1)()
low = Pin(13, Pin.IN, Pin.PULL_DOWN)
Pin(13).value(), low.value(1), low.value(), low.on(), low()
low.init(Pin.OUT), low()
pin = Pin(16, Pin.OUT, value=0); seen = []
pin.irq(handler=id, triger=Pin.IRQ_FALLING)
pin.irq(id, 4.0)
irq = pin.irq(lambda it: seen.append((it is pin, it(), it.irq().flags())))
irq is pin.irq(), irq.flags(), irq.trigger()
pin.on(), time.sleep_ms(5), pin.on(), time.sleep_ms(5), pin.off(), time.sleep_ms(5), seen
pin.irq(trigger=Pin.IRQ_RISING, handler=lambda it: seen.append(1), hard=False).trigger()
seen.clear(), pin.on(), time.sleep_ms(5), pin.off(), time.sleep_ms(5), seen
pin.irq(None).flags(), pin.on(), time.sleep_ms(5), seen
class Led(Pin): label = "mine"
Led(10, Pin.OUT, value=1).label, Pin(10).value()
"""
see(LINES, globals())
