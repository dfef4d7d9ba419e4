"""The top module stands in for a module only where no program could tell."""

import pytest

from small_libraries import linked

LIBRARY = {"boards.a": "class A: pass", "boards.b": "class B: pass"}


def test_a_module_and_its_empty_folder_get_no_files():
    (top,) = linked(LIBRARY, "boards.a.A").values()
    assert top.endswith(
        "sys.modules[__name__ + '.boards'] = sys.modules[__name__ + '.boards.a'] = "
        "sys.modules[__name__]"
    )


def test_a_folder_that_has_a_file_stays_real():
    files = linked(LIBRARY, "boards.a.A boards.b.B", start_up_modules={"boards.a"})
    assert set(files) == {"__init__.py", "boards/b.py"} and "'.boards'" not in files["__init__.py"]


@pytest.mark.parametrize(
    "imports, usage",
    [
        ("boards.a.*", {}),
        ("boards.a.A boards.a.B", {}),
        ("boards.a.A", {"module_objects": {"boards.a"}}),
    ],
)
def test_a_module_whose_other_globals_could_be_seen_has_a_file(imports, usage):
    assert linked(LIBRARY, imports, **usage)["boards/a.py"] == "from .. import A"
