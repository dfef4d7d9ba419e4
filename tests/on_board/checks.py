"""Helpers for the scripts here, which run on any interpreter."""

import gc


def raises(error, text, function, *arguments):
    try:
        function(*arguments)
    except error as found:
        assert text in str(found), str(found)
    else:
        raise AssertionError("no " + error.__name__)


def leds(display):
    return [(x, y) for y in range(display.height) for x in range(display.width)]


def lit(model):
    return [led for led in leds(model) if model.light(*led)]


def with_room(blocks, action):
    """Call an action with the heap full but for some blocks. Return whether it had room enough."""
    ballast, count = [None] * 6000, 0
    room = [(None,) * (4 * blocks - 2)]  # On a 64-bit port, a block has four words.
    gc.collect()
    gc.disable()
    for size in 65536, 4096, 256, 0:
        try:
            while True:
                ballast[count] = bytes(size) if size else object()
                count += 1
        except MemoryError:
            pass
    gc.collect()  # This frees those errors.
    for _ in range(gc.mem_free() // 32):
        ballast[count] = object()
        count += 1
    room[0] = None
    gc.collect()
    try:
        action()
        return True
    except MemoryError:
        return False
    finally:
        while count:  # A stale pointer on the stack could keep the whole list alive.
            count -= 1
            ballast[count] = None
        gc.enable()
        gc.collect()
