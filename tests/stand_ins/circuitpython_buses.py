"""The module busio. A 3717 is at 0x34."""

from seeing import see

LINES = """
import board, busio, digitalio
busio.I2C()
busio.I2C(board.GP5)
busio.I2C(5, 4)
busio.I2C(board.GP5, board.GP4, 400000)
busio.I2C(board.GP5, board.GP4, freq=400000)
busio.I2C(board.GP5, board.GP4, frequency=4e5)
busio.I2C(board.GP5, board.GP4, timeout=2.5)
i2c = busio.I2C(scl=board.GP5, sda=board.GP4, frequency=400000, timeout=255)
isinstance(i2c, busio.I2C)
busio.I2C(board.GP5, board.GP4)
digitalio.DigitalInOut(board.GP4)
data = bytearray(2)
i2c.scan()
i2c.writeto(0x34, bytes([0xA1, 5]))
i2c.readfrom_into(0x34, data)
i2c.try_lock(), i2c.try_lock()
i2c.writeto(0x34, bytes([0, 0xA1, 5, 0]), start=1, end=-1)
i2c.writeto(0x34, [0xA1, 5])
i2c.writeto(0x34, 2)
i2c.writeto(52.0, bytes([0xA1, 5]))
i2c.writeto(0x34, bytes([0xA1, 5]), start=0.0)
i2c.writeto(0x34, bytes([0xA1, 5]), stop=False)
i2c.writeto(0x34, bytes([0xA1, 5]), 0)
i2c.writeto_then_readfrom(0x34, bytes([0xA1]), data, in_start=1), data
i2c.writeto_then_readfrom(0x34, out_buffer=bytes([0xA1]), in_buffer=data, in_end=1), data
i2c.writeto_then_readfrom(0x34, bytes([0xA1]), bytes(1))
i2c.writeto_then_readfrom(0x34, bytes([0xA1]), [0])
i2c.readfrom_into(0x34, bytes(1))
i2c.probe(0x34), i2c.probe(0x18)
i2c.writeto(0x18, bytes(2))
i2c.unlock(), i2c.unlock()
i2c.deinit(), i2c.deinit()
i2c.try_lock()
i2c.writeto(0x34, bytes([0xA1, 5]))
digitalio.DigitalInOut(board.GP4).deinit()
"""
see(LINES, globals())
