"""Programs that reach the library in ways which a linker could overlook.

Each entry has the drive's files, and a part of the note that the command must give, if any. A file
whose name ends in ``.mpy`` is given as its source.
"""

P = "circuitpython_is31fl"
BUS = "from machine import I2C\n"
CHIP = f"{BUS}from {P}.is31fl3737 import IS31FL3737\n"
WING = f"{BUS}from {P}.boards.adafruit_charliewing import CharlieWing\n"
ON_CHIP = CHIP + "display = IS31FL3737(I2C())\n"
ON_WING = WING + "display = CharlieWing(I2C())\n"
LIGHT = "\ndisplay.fill(9)\ndisplay.show()\n"
DIM = "def dim(display):\n    display.brightness = 0.25\n    display.enabled = False\n"
MEMBERS, MODULES, LIBRARY = "every member", "the whole of each module", "the whole library"

SUBCLASSES = {
    "public methods": (
        WING
        + f"""from {P} import draw
class Mine(CharlieWing):
    def __init__(self, *arguments, **options):
        self.count = 0
        super().__init__(*arguments, **options)
    def pixel(self, x, y, value=None):
        self.count += 1
        return super(Mine, self).pixel(14 - x, y, value)
    def show(self):
        print("show")
        CharlieWing.show(self)
display = Mine(I2C(), rotation=180, brightness=0.5)
draw.line(display, 0, 0, 5, 3, 9)
display.show()
print(display.count)""",
        "",
    ),
    "private facts and hooks": (
        CHIP
        + """class Mine(IS31FL3737):
    _ADDRESSES, _MAX_CURRENT, _CHANNELS = (0x5B,), 100, 1
    def _write_leds(self, page, table, start, end):
        print(page, start, end)
        super()._write_leds(page, table, start, end)
    def _write_tables(self, defaults=False):
        print(defaults, self._stale, self._was_reset, self._job_queue is None)
display = Mine(I2C())"""
        + LIGHT,
        "",
    ),
    "a table of features": (
        CHIP
        + """class Mine(IS31FL3737):
    _FEATURES = {"pwm_frequency": (0, 0x38, (8400, 4200)), "dimming": False, "probe": None}
display = Mine(I2C())
display.pwm_frequency = 4200""",
        "",
    ),
    "an LED board in the copy": (
        {
            "code.py": f"{BUS}from {P}.boards.mine import Mine\ndisplay = Mine(I2C()){LIGHT}",
            f"lib/{P}/boards/mine.py": """from ..is31fl3745 import IS31FL3745
from . import _RGBBoard
class Mine(_RGBBoard):
    _CHIP, _SIZE, _OPTIONS = IS31FL3745, (2, 2), {"ro" + "ws": 3}
    def _wiring(self, x, y):
        return [(3 * x + color, y) for color in range(3)]""",
        },
        "",
    ),
    "a module in the copy beside one of ours": (
        {
            "code.py": f"{ON_WING}from {P}.boards.mine import dim\ndim(display)",
            f"lib/{P}/boards/mine.py": DIM,
        },
        "",
    ),
    "two of our classes as bases": (
        f"""{CHIP}from {P}._canvas.colored import Colored
from {P}.canvas import Canvas
class Mine(Colored, Canvas):
    pass
picture = Mine(2, 1)
picture.fill(0x010203)
print(picture.buffer, IS31FL3737(I2C()).pixel(0, 0), Canvas(1, 1).buffer)""",
        "",
    ),
    "the linker's own short names": (
        ON_CHIP + "".join(f"display._{a}{b} = " for a in "01" for b in "abcxyz") + "0" + LIGHT,
        "",
    ),
    **{
        name: (
            f"{ON_CHIP}from {P}.is31fl3733 import IS31FL3733 as Base\nclass Middle(Base): pass\n"
            f"class Mine(Middle):\n    def __init__(self):\n        {body}\n"
            "try:\n    Mine().show()\nexcept AttributeError as error:\n    print(error)",
            "line 7, calls the base class's __init__ late or never",
        )
        for name, body in {
            "a constructor that forgets its base": "self.count = 0",
            "a setting that comes too soon": "self.brightness = 1\n        super().__init__(I2C())",
        }.items()
    },
    "super that skips our class": (
        WING
        + """class Mine(CharlieWing):
    def __init__(self):
        super(CharlieWing, self).__init__(I2C())
display = Mine()"""
        + LIGHT,
        MODULES,
    ),
    "a watch on every store": (
        CHIP
        + """class Mine(IS31FL3737):
    def __setattr__(self, name, value):
        print(name)
        object.__setattr__(self, name, value)
display = Mine(I2C())"""
        + LIGHT,
        MEMBERS,
    ),
    "type with three arguments": (
        CHIP + "type('Mine', (IS31FL3737,), {'_MAX_' + 'CURRENT': 9})(I2C())",
        MEMBERS,
    ),
    "a patched class": (
        CHIP
        + "IS31FL3737._MAX_GAP = 1\nIS31FL3737._reset_chip = print\ndisplay = IS31FL3737(I2C())"
        "\ndisplay[0] = display[3] = 9\ndisplay.show()",
        "",
    ),
    "a deleted override": (
        CHIP + "del IS31FL3737._register_offset\ndisplay = IS31FL3737(I2C())" + LIGHT,
        MODULES,
    ),
}
COMPUTED = {
    "options in a dict": (
        WING + "options = {'rota' + 'tion': 90}\ndisplay = CharlieWing(I2C(), **options)" + LIGHT,
        "line 4, passes keywords with **, so the copy keeps every option",
    ),
    "options that are added to": (
        WING + "def make(**options):\n    options['gam' + 'ma'] = 2\n"
        "    return CharlieWing(I2C(), **options)\ndisplay = make()" + LIGHT,
        "every option",
    ),
    "constant names": (
        ON_CHIP + "setattr(display, 'enabled', False)\nprint(getattr(display, '_stale'))\n"
        "print(hasattr(display, 'led_enabled'), hasattr(display, 'scaling'))",
        "",
    ),
    "a known start": (
        ON_CHIP + "for end in 'ness', 'er':\n    print(getattr(display, 'bright' + end, None))",
        "line 5, gives getattr() a name that starts with bright",
    ),
    "a known start of private names": (
        ON_CHIP + "print(getattr(display, '_s' + 'tale'), getattr(display, '_p' + 'x', 0))" + LIGHT,
        "starts with _s",
    ),
    "public names": (
        ON_WING + "for name in 'ssenthgirb', 'ammag':\n"
        "    setattr(display, ''.join(reversed(name)), 0.5)" + LIGHT,
        f"line 5, gives setattr() a computed name, so the copy keeps {MEMBERS}",
    ),
    "private names": (
        ON_WING + "print(getattr(display, chr(95) + 'shown'), getattr(display, chr(95) + 'SIZE'))",
        MEMBERS,
    ),
    "a store without setattr": (
        ON_CHIP + "object.__setattr__(display, chr(95) + 'stale', True)\ndisplay.show()",
        MEMBERS,
    ),
    "getattr as a value": (
        ON_CHIP + "print(list(map(getattr, [display], ['enable' + 'd'])))",
        MEMBERS,
    ),
    "a name of the firmware's": (ON_CHIP + "import board\ngetattr(board, 'A'.lower())" + LIGHT, ""),
    "a user's module with a firmware's name": (
        {
            "code.py": "from alarm import display\nprint(getattr(display, 'ENABLED'.lower()))",
            "alarm.py": ON_CHIP,
        },
        MEMBERS,
    ),
    "a variable called dir": (ON_CHIP + "dir = 1\ndisplay.pixel(dir, dir, 9)" + LIGHT, ""),
    "a proxy": (
        ON_WING
        + f"""from {P} import draw
class Proxy:
    def __getattr__(self, name):
        print(name)
        return getattr(display, name)
draw.text(Proxy(), "i", 0, 0, 9)"""
        + LIGHT,
        MEMBERS,
    ),
    "a function of a module": (
        f"{ON_CHIP}from {P} import draw\ngetattr(draw, 'enilh'[4] + 'line')(display, 0, 0, 3, 9)"
        + LIGHT,
        MEMBERS,
    ),
    "dir": (ON_CHIP + "print(sorted(dir(display)))", MODULES),
    "__dict__": (ON_CHIP + "print(sorted(display.__dict__))", MODULES),
    "__module__": (ON_CHIP + "print(IS31FL3737.__module__)", MODULES),
    "__bases__": (ON_CHIP + "print(IS31FL3737.__bases__)", MODULES),
    "exec": (
        ON_CHIP + f"exec('from {P}.breath import Breath; Breath(display).start()')",
        f"line 4, runs code that it reads or builds, so the copy keeps {LIBRARY}",
    ),
    "eval as a value": (ON_CHIP + "print(list(map(eval, ['display.deghost'])))", LIBRARY),
    "syntax that only MicroPython has": (
        ON_CHIP + "° = display.global_current = 7",
        LIBRARY,
    ),
}
LINE = "line(display, 0, 0, 3, 3, 9)" + LIGHT
IMPORTS = {
    "import": (f"{ON_CHIP}import {P}.draw\nprint({P}.__version__)\n{P}.draw.{LINE}", ""),
    "import as": (f"{ON_CHIP}import {P}.draw as paint\npaint.{LINE}", ""),
    "from as": (f"{ON_CHIP}from {P}.draw import rect, line as my_line\nmy_{LINE}", ""),
    "a folder": (
        f"{BUS}from {P} import boards\nimport {P}.boards.retrotext\n"
        f"display = boards.retrotext.RetroText(I2C()){LIGHT}",
        "",
    ),
    "a star": (
        f"Bus = Canvas = time = 1\n{BUS}from {P}.is31fl3737 import *\nfrom {P}.draw import *\n"
        f"print(Bus, Canvas, time, pwm_frequency)\ndisplay = IS31FL3737B(I2C())\n{LINE}",
        "",
    ),
    "through lib": (
        f"{BUS}from lib.{P}.is31fl3737 import IS31FL3737\ndisplay = IS31FL3737(I2C(), 0x55)\n"
        "display.enabled = False",
        "",
    ),
    "in a function": (
        f"{ON_CHIP}def later():\n    from {P}.power import Power\n    Power(display, 9000, 1)\n"
        f"later(){LIGHT}",
        "",
    ),
    "that fails for lack of a library": (
        {
            "code.py": f"{ON_CHIP}try:\n    import {P}.strip\nexcept ImportError as error:\n"
            "    print(error)",
            "lib/adafruit_pixelbuf.py": "raise ImportError('none')",
        },
        "",
    ),
    "of a name from the wrong module": (
        f"{ON_WING}try:\n    from {P}.boards.adafruit_charliewing import Bus\n"
        "except ImportError as error:\n    print(error)",
        "",
    ),
    "two classes of one name": (
        f"{ON_CHIP}from {P} import lite\nfrom {P}.canvas import Canvas\n"
        "print(lite.IS31FL3737(I2C()), display, Canvas(1, 1), Canvas.__name__)",
        "",
    ),
    "a 3737, a 3737B and a 3741": (
        f"{CHIP}from {P}.is31fl3737 import IS31FL3737B\nfrom {P}.is31fl3741 import IS31FL3741\n"
        "for display in IS31FL3737(I2C()), IS31FL3737B(I2C(), 0x55), IS31FL3741(I2C()):\n"
        "    display.fill(9); display.show(); display.deghost = False; print(display)\n"
        "    print(hasattr(display, 'pwm_frequency'))",
        "",
    ),
    "fonts as values": (
        f"{ON_CHIP}from {P} import draw, font3x5, font5x7\nprint(font3x5.HEIGHT)\n"
        "for font in font3x5, font5x7, None:\n    draw.text(display, 'A', 0, 0, 9, font)\n"
        "    display.show()",
        "",
    ),
    "a font that is found by its name": (
        f"{ON_CHIP}from {P} import draw, font3x5\n"
        "draw.text(display, 'A', 0, 0, 9, globals()['font' + '3x5'])\ndisplay.show()",
        "",
    ),
    "a module that is patched under a third name": (
        {
            "code.py": f"{ON_CHIP}from b import second as third\nthird.rect = print\n"
            "third.hline(0, 1, 2, 3, 4)",
            "b.py": "from a import first as second",
            "a.py": f"from {P} import draw as first",
        },
        MODULES,
    ),
    "a module that a helper passes on": (
        {
            "code.py": f"{ON_CHIP}from helper import paint as art\nart.{LINE}",
            "helper.py": f"from {P} import draw as paint",
        },
        "",
    ),
    "a module that is only loaded": (f"{ON_WING}import {P}\nprint({P}.panel.Panel)", MODULES),
    "a star from a folder": (f"{ON_WING}from {P} import *\nprint(panel.Panel)", MODULES),
    "__import__": (f"{ON_CHIP}__import__('{P}.draw').draw.{LINE}", MODULES),
    "a computed import": (f"{ON_CHIP}__import__('{P[1:]}.draw'.join('c.')[:-1])", LIBRARY),
    "sys.modules": (f"{ON_WING}import sys\nprint(sys.modules['{P}.panel'].Panel)", MODULES),
    "a patched module": (
        f"{ON_CHIP}from {P} import draw\ndraw.rect = print\ndraw.hline(0, 1, 2, 3, 4)",
        f"line 5, changes one of the library's modules, so the copy keeps {MODULES}",
    ),
    "a module that is patched elsewhere": (
        f"{ON_CHIP}from {P} import draw\ndef patch(it):\n    it.rect = print\npatch(draw)\n"
        "draw.hline(0, 1, 2, 3, 4)",
        MODULES,
    ),
    "another object's attribute of the same name": (
        f"{ON_CHIP}from {P} import draw\ndisplay.text = 1\ndraw.{LINE}",
        "",
    ),
}
HELPER = f"""from {P} import draw
from {P}.marquee import Marquee
from .more import dim
def run(display):
    with display:
        Marquee(display, "Hi", 9, direction="up").step()
        draw.line(display, 0, 0, 2, 2, getattr(display, "global_current"))
        display.show()
        dim(display)
"""
ANIMATION = f"""from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.helper import PixelSubset
from {P}.boards.makerdiary_m60 import M60
from {P}.strip import PixelStrip
{BUS}comet = Comet(PixelSubset(PixelStrip(M60(I2C())), 0, 9), 0, 0xFF0000)
for _ in range(9):
    comet.animate()
"""
CALLER = ON_WING + "import helper\nhelper.dim(display)"
OTHER_CODE = {
    **{
        f"a package in {kind} files": (
            {
                "code.py": ON_WING + "import app\napp.run(display)",
                f"lib/app/__init__.{kind}": HELPER,
                f"lib/app/more.{kind}": DIM,
            },
            "",
        )
        for kind in ("py", "mpy")
    },
    "a compiled subclass": (
        {
            "code.py": f"{BUS}from mine import Mine\ndisplay = Mine(I2C()){LIGHT}",
            "mine.mpy": f"{CHIP}class Mine(IS31FL3737):\n    _MAX_CURRENT = 9\n"
            "    def _adjusted(self, register):\n        return super()._adjusted(register) ^ 2",
        },
        "",
    ),
    "a computed name in compiled code": (
        {
            "code.py": CALLER,
            "helper.mpy": "def dim(display):\n    setattr(display, 'ga' + 'mma'.lower(), 2)\n"
            "    display.fill(99)\n    display.show()",
        },
        f"helper.mpy, gives setattr() a computed name, so the copy keeps {MEMBERS}",
    ),
    "a computed name in a published library": (
        {
            "code.py": CALLER.replace("import helper", "import adafruit_x as helper"),
            "lib/adafruit_x.mpy": "def dim(it):\n    setattr(it, 'ena' + 'ble'.lower(), False)",
        },
        "every public method",
    ),
    "a library that is not on the drive": (
        {"code.py": CALLER, "frozen/helper.py": DIM},
        f"line 4, imports helper, which is not beside it or in lib, so the copy keeps {MODULES}",
    ),
    "a library that is frozen into CircuitPython": (
        {"code.py": CALLER, "frozen/helper.py": DIM, "boot_out.txt": ""},
        "every public method",
    ),
    "a look-alike of a strip's user": (
        {
            "code.py": f"{ON_WING}from {P}.strip import PixelStrip\nfrom kmk.rgb import RGB\n"
            "RGB(PixelStrip(display))",
            "kmk/rgb.py": "def RGB(pixels):\n    try:\n        import adafruit_ble\n"
            "    except ImportError:\n        print(dict(**{}))\n"
            "    pixels[0] = 9, 9, 9\n    pixels.show()\n    pixels.deinit()",
        },
        "",
    ),
    "an optional import in a published library": (
        {
            "code.py": CALLER.replace("import helper", "import adafruit_x as helper"),
            "lib/adafruit_x.mpy": f"try:\n    import PIL\nexcept ImportError:\n    pass\n{DIM}",
        },
        "",
    ),
    "led_animation": (ANIMATION, ""),
}
PROGRAMS = {**SUBCLASSES, **COMPUTED, **IMPORTS, **OTHER_CODE}
