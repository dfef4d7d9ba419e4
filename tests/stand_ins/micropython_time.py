"""The modules time, micropython and asyncio."""

from seeing import see

LINES = """
import asyncio, machine, micropython, time, utime
time.sleep(-1), time.sleep_ms(-5), time.sleep_us(-5), time.sleep(0.001), utime.sleep_ms(True)
time.sleep_ms(1000 / 30)
time.sleep_us(1.5)
time.sleep_ms("1")
time.sleep_ms(ms=1)
time.sleep(None)
type(time.time()), type(time.time_ns()), type(time.ticks_ms()), type(time.ticks_us())
time.ticks_add(0, -1), time.ticks_add(2**30 - 1, 2), time.ticks_add(5, 2**29 - 1)
time.ticks_add(0, 2**29)
time.ticks_add(0, -(2**29))
time.ticks_add(0, 1.5)
time.ticks_diff(1, 2**30 - 1), time.ticks_diff(2**30 - 1, 1), time.ticks_diff(2**29, 0)
start = time.ticks_ms(); time.sleep_ms(200)
199 <= time.ticks_diff(time.ticks_ms(), start) < 2000, start < 60000
type(time.localtime()), len(time.localtime()), len(time.gmtime()), len(time.localtime(None))
time.gmtime(1800000000)
time.localtime().tm_hour
time.localtime(1.8e9)
time.mktime(time.localtime(1800000000)), time.mktime(list(time.localtime(1800000000)) + [-1])
time.mktime((2026, 1, 1, 0, 0, 0))
time.mktime((2026, 1, 1, 0, 0, 0.5, 0, 0))
time.mktime((2026, 1, 32, 0, 0, 0, 0, 0)) - time.mktime((2026, 2, 1, 0, 0, 0, 9, 999))
micropython.const(3), micropython.alloc_emergency_exception_buf(100)
micropython.schedule(print)
async def nap(length): await asyncio.sleep_ms(length)
asyncio.run(nap(1)), asyncio.run(nap(-1))
asyncio.run(nap(1.5))
"""
see(LINES, globals())
