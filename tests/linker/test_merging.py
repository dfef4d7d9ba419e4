"""A base class is merged into its only subclass, unless that could change a result."""

import pytest

from is31fl_cli._linker.merging import merge_classes

from small_libraries import after, code, shaken

MERGE = shaken(merge_classes)
PAIR = """
class Base:
    def show(self): return 1
    again = show
class Chip(Base):
    def show(self): return super().show() + Base.show(self)
"""


def test_an_overridden_member_gets_a_private_name():
    assert after(MERGE, PAIR, "m.Chip", attributes="show again") == code(
        "class m.Chip: | def _show_of_m_Base(self): | return 1 | again = _show_of_m_Base | "
        "def show(self): | return self._show_of_m_Base() + m.Chip._show_of_m_Base(self)"
    )


def test_a_shared_base_stays_and_super_still_reaches_it():
    library = """
        class Top:
            def show(self): return 1
        class Other(Top): pass
        class Base(Top):
            def show(self): return super().show()
        class Chip(Base): pass
    """
    assert after(MERGE, library, "m.Chip m.Other", attributes="show").endswith(
        code(
            "class m.Other(m.Top): | class m.Chip(m.Top): | def show(self): | return super().show()"
        )
    )


def test_bases_are_searched_depth_first_and_an_alias_keeps_the_functions_name():
    library = """
        class Top:
            a = b = 'top'
        class Left(Top): pass
        class Right(Top):
            a = 'right'
            def b(self): return 'right'
        class Chip(Left, Right):
            b = Right.b
    """
    assert after(MERGE, library, "m.Chip", attributes="a b") == code(
        "class m.Chip: | a = 'top' | def b(self): | return 'right'"
    )


@pytest.mark.parametrize(
    "more, imports, attributes",
    [
        ("", "m.Base", ""),
        ("", "", "__bases__"),
        ("class Other(Base): pass", "m.Other", ""),
        ("def f(x): return isinstance(x, Base)", "m.f", ""),
        ("def f(x): return Base.show(x)", "m.f", ""),
        ("    def more(self): return super().again()", "", "more"),
    ],
    ids=["imported", "inspected", "shared", "tested for", "named elsewhere", "could be overridden"],
)
def test_classes_stay_apart(more, imports, attributes):
    found = after(MERGE, PAIR + more, f"m.Chip {imports}", attributes=f"show {attributes}")
    assert code("class m.Chip(m.Base):") in found
