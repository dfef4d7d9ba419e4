"""Helpers for the scripts here, which run on any interpreter."""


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
