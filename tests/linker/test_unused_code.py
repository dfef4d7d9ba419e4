"""What nothing can reach is removed, and nothing else."""

import re

import pytest

from is31fl_cli._linker.unused_code import remove_unused_code

from small_libraries import after


def left(library, imports, **usage):
    """Return the markers that are left. Each definition in these libraries has one, such as 'A'."""
    return "".join(re.findall(r"'([A-Z])'", after(remove_unused_code, library, imports, **usage)))


def test_globals_stay_only_if_they_are_reached():
    library = "a = 'A'\nb = 'B'\ndef f(): return a\ndef g(): return b, 'C'"
    assert (left(library, "m.f"), left(library, "m.g")) == ("A", "BC")


CLASSES = """
class Base:
    def show(self): return 'A', self._send()
    def _send(self): return 'B'
    def other(self): return 'C'
    def __len__(self): return 'D'
    def __enter__(self): return 'E'
class Chip(Base):
    def _send(self): return 'F'
class Fancy(Base):
    def _send(self): return 'G', super()._send()
"""


@pytest.mark.parametrize(
    "imports, usage, expected",
    [
        ("m.Chip", {}, "D"),
        ("m.Chip", {"attributes": "show"}, "ADF"),
        ("m.Fancy", {"attributes": "show"}, "ABDG"),
        ("m.Chip m.Base", {"attributes": "show"}, "ABDF"),
        ("m.Chip", {"attributes": "__enter__"}, "DE"),
        ("m.Chip", {"attribute_prefixes": {"ot"}}, "CD"),
        ("m.Chip", {"all_public": True}, "ACDF"),
        ("m.Chip", {"attribute_prefixes": {""}}, "ABCDEF"),
    ],
)
def test_a_member_stays_if_it_is_named_and_not_overridden(imports, usage, expected):
    assert left(CLASSES, imports, **usage) == expected


@pytest.mark.parametrize(
    "body, expected",
    [
        ("return isinstance(x, C)", ""),
        ("return C.plain(x)", "B"),
        ("return C.make()", "ACE"),
        ("return C", "A"),
        ("return C()", "AD"),
        ("return getattr(C, 'plain')", "AB"),
        ("return C, '_quoted'", "AE"),
    ],
)
def test_how_a_class_is_used_decides_its_members(body, expected):
    library = f"""
        class C:
            def __init__(self): return 'A'
            def plain(self): return 'B'
            @classmethod
            def make(cls): return 'C', cls()._quoted
            def __exit__(self): return 'D'
            _quoted = 'E'
        def f(x): {body}
    """
    assert left(library, "m.f") == expected


def test_a_member_keeps_those_that_its_statement_names():
    library = "class C:\n a = 'A'\n b = [a, 'B']\n c = 'C'"
    assert left(library, "m.C", attributes="b") == "AB"


def test_a_subclass_of_another_librarys_class_stays_whole():
    assert left("from other import B\nclass C(B):\n def _hook(self): return 'A'", "m.C") == "A"


def test_an_import_that_can_fail_stays():
    assert "other" in after(remove_unused_code, "from other import B", "m.")


def test_a_module_that_is_a_value_keeps_the_globals_that_are_read_from_any_object():
    font = "WIDTH = 'A'\nHEIGHT = 'B'"
    own = "def f():\n from . import font\n return g(font)\ndef g(font): return font.WIDTH"
    assert left({"font": font, "m": own}, "m.f") == "A"
    assert left({"font": font, "m": own}, "m.g font.", module_objects={"font"}) == "A"
    assert left({"font": font, "m": own}, "m.g font.") == ""
