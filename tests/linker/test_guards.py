"""A setting that was removed leaves a property that raises."""

from is31fl_cli._linker.guards import add_guards, find_settings
from is31fl_cli._linker.unused_code import remove_unused_code

from small_libraries import code, loaded, text

LIBRARY = """
class Canvas:
    width = 0
    def fill(self): pass
class Chip(Canvas):
    enabled = Setting()
    @property
    def brightness(self): pass
class Panel(Canvas):
    enabled = Chip.enabled
    gamma = Setting()
"""


def guarded(imports, attributes=""):
    program = loaded(LIBRARY, imports, attributes=attributes)
    settings = find_settings(program)
    remove_unused_code(program)
    add_guards(program, settings)
    return text(program)


def test_classes_share_a_guard_where_all_need_it():
    found = guarded("m.Chip m.Panel")
    assert "`is31fl install` again" in found and found.endswith(
        code(
            "class m.Canvas: | enabled = .left_out | class m.Chip(m.Canvas): | "
            "brightness = .left_out | class m.Panel(m.Canvas): | gamma = .left_out"
        )
    )


def test_a_class_that_never_had_a_setting_gets_no_guard():
    assert code("class m.Canvas: | class m.Chip") in guarded("m.Chip m.Canvas")


def test_a_setting_that_stays_needs_no_guard():
    assert "left_out" not in guarded("m.Chip", "enabled brightness")
