"""The classes machine.I2C and machine.SoftI2C. A 3717 is at 0x34."""

from seeing import see

LINES = """
from machine import I2C, Pin, SoftI2C
I2C(0, scl=Pin(5), sda=Pin(4), freq=4e5)
I2C(0, scl=Pin(5), sda=Pin(4), frequency=400000)
I2C(0, scl=Pin(5), sda=Pin(4), timeout=0.5)
I2C(0.0, scl=Pin(5), sda=Pin(4))
I2C(0, scl=5.0, sda=4)
SoftI2C()
SoftI2C(Pin(7), Pin(6), freq=1e5)
isinstance(SoftI2C(Pin(7), Pin(6), freq=100000), SoftI2C)
i2c = I2C(0, scl=5, sda=Pin(4), freq=400000, timeout=50000)
isinstance(i2c, I2C), i2c is I2C(0, scl=Pin(5), sda=Pin(4))
i2c.writeto(0x34, bytes([0xA1, 5])), i2c.writeto(0x34, bytearray([0xA1, 6]), True)
i2c.writeto(0x34, [0xA1, 5])
i2c.writeto(0x34, 2)
i2c.writeto(52.0, bytes([0xA1, 5]))
i2c.writeto(0x34, bytes([0xA1, 5]), stop=True)
i2c.writevto(0x34, (bytes([0xA1]), bytes([7]))), i2c.readfrom_mem(0x34, 0xA1, 1)
i2c.writeto_mem(0x34, 0xA1, bytes([8])), i2c.readfrom_mem(0x34, 0xA1, 1, addrsize=8)
i2c.writeto_mem(0x34, 0xA1, "A"), i2c.readfrom_mem(0x34, 0xA1, 1)
i2c.writeto_mem(0x34, 0xA1, 8)
i2c.writeto_mem(0x34, 161.0, bytes([8]))
i2c.readfrom_mem(0x34, 0xA1, 1.0)
data = bytearray(1)
i2c.readfrom_mem_into(0x34, 0xA1, data), data
i2c.readfrom_mem_into(0x34, 0xA1, bytes(1))
i2c.readfrom_mem_into(0x34, 0xA1, [0])
i2c.writeto(0x34, bytes([0xA1]), False), i2c.readfrom(0x34, 1)
i2c.writeto(0x34, bytes([0xA1]), False), i2c.readfrom_into(0x34, data), data
i2c.try_lock()
i2c.writeto(0x18, bytes(2))
"""
see(LINES, globals())
