"""The 3 x 5 font's glyphs beyond ASCII, laid out as in font3x5.py."""

CHARACTERS = "°µ£€±"
GLYPHS = (
    b"\x02\x05\x02"  # °
    b"\x1e\x08\x0e"  # µ
    b"\x14\x1f\x15"  # £
    b"\x0e\x1b\x11"  # €
    b"\x12\x17\x12"  # ±
)
