"""The modules time, supervisor, os, gc and gifio."""

from seeing import see

LINES = """
import board, gc, gifio, os, supervisor, time
board.GP5
time.sleep(-1)
time.sleep(0), time.sleep(True)
time.sleep("1")
time.sleep(None)
type(time.time()), type(time.monotonic()), type(time.monotonic_ns())
len(time.localtime()), time.localtime(1800000000).tm_year, time.localtime(1.8e9).tm_year
time.mktime(time.localtime(1800000000))
time.mktime(time.localtime()[:8])
0 < 2**29 - supervisor.ticks_ms() <= 65536
start = supervisor.ticks_ms(); time.sleep(0.2)
190 <= supervisor.ticks_ms() - start < 2000
supervisor.ticks_ms(1)
type(gc.mem_free()), type(gc.mem_alloc())
[ord(it) for it in os.getenv("SIGN_TEXT")[3:7]], os.getenv("SIGN_TEXT")[-3:]
os.getenv("SIGN_SPEED"), os.getenv("SIGN_COLOR")
os.getenv("SIGN_NONE"), os.getenv("SIGN_NONE", 3), os.getenv("SIGN_NONE", default="a")
os.getenv("SIGN_INSIDE"), os.getenv("SIGN")
os.getenv("SIGN_RATIO")
os.getenv("SIGN_ON")
gifio.OnDiskGif("nothing.gif")
gif = gifio.OnDiskGif("heart.gif")
gif.width, gif.height, gif.frame_count, gif.palette, gif.bitmap.width
round(gif.next_frame(), 2), [round(it, 2) for it in (gif.duration, gif.min_delay, gif.max_delay)]
gif.deinit()
gif.next_frame()
"""
see(LINES, globals())
