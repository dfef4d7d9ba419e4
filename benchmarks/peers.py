"""Makes Adafruit's displays. Each is imported on use, because not every interpreter has them."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from report import Display

    from circuitpython_is31fl._types import AnyI2C


def their_3731(i2c: "AnyI2C") -> "Display":
    from adafruit_is31fl3731.matrix import Matrix

    return Matrix(i2c)


def their_13x9(i2c: "AnyI2C") -> "Display":
    from adafruit_is31fl3741 import MUST_BUFFER
    from adafruit_is31fl3741.adafruit_rgbmatrixqt import Adafruit_RGBMatrixQT

    return Adafruit_RGBMatrixQT(i2c, allocate=MUST_BUFFER)


def their_glasses(i2c: "AnyI2C") -> "Display":
    from adafruit_is31fl3741 import MUST_BUFFER
    from adafruit_is31fl3741.adafruit_ledglasses import LED_Glasses

    return LED_Glasses(i2c, allocate=MUST_BUFFER)
