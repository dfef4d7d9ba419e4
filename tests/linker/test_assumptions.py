"""The library keeps to what the linker's passes assume. docs/linker.rst has the list."""

import ast
import builtins
import symtable
from pathlib import Path

import pytest

from is31fl_cli._install import library
from is31fl_cli._linker import Usage, link, load, module_name, trees
from is31fl_cli._linker.accesses import Accesses
from is31fl_cli._linker.classes import Hierarchy, is_super
from is31fl_cli._linker.joining import eager_symbols
from is31fl_cli._linker.naming import HELPER_CLASSES
from is31fl_cli._linker.symbols import FirmwareImport, ModuleObject, symbol_of
from is31fl_cli._linker.usage import is_private

from bench import ALL_CHIPS, PACKAGE, driver_class
from both_ways import FIRMWARES, STRIPPED

FOR_PCS = {"_core.desktop", "_core.scanning", "_core.threads"}
SOURCES = {
    path: STRIPPED((PACKAGE / path).read_text("utf-8"))
    for path in library.modules()
    if module_name(path) not in FOR_PCS
}


@pytest.fixture(scope="module")
def raw():
    """Return every node of the library as it is installed."""
    return trees.walk(*map(ast.parse, SOURCES.values()))


@pytest.fixture(scope="module", params=FIRMWARES)
def program(request):
    return load(SOURCES, Usage(), request.param)


def of_kind(kind, nodes):
    return [node for node in nodes if isinstance(node, kind)]


def texts(nodes):
    return {ast.unparse(node) for node in nodes}


def test_it_uses_only_syntax_that_the_passes_know(raw):
    unknown = ast.Assert, ast.AsyncFunctionDef, ast.NamedExpr, ast.Nonlocal, ast.YieldFrom
    assert of_kind(unknown, raw) == []
    for field in of_kind(ast.FormattedValue, raw):
        assert field.conversion == -1
        assert not field.format_spec or not of_kind(ast.FormattedValue, field.format_spec.values)
    assert set(of_kind(ast.Yield, raw)) <= {node.value for node in of_kind(ast.Expr, raw)}
    for function in of_kind(ast.FunctionDef, raw):
        assert of_kind(ast.ClassDef, trees.walk(function)) == [] == function.args.posonlyargs


def test_it_imports_itself_only_with_from_and_dots(raw):
    imports = of_kind((ast.Import, ast.ImportFrom), raw)
    assert [each for each in texts(imports) if PACKAGE.name in each or "*" in each] == []


def test_it_asks_for_the_interpreter_in_one_way(program):
    of_sys = [it for it in of_kind(ast.Attribute, program.nodes()) if symbol_of(it.value) == "sys."]
    assert {node.attr for node in of_sys} == {"modules", "stdin", "stdout"}


def test_what_it_imports_from_the_firmware_has_distinct_names(program):
    imported = {it for it in map(symbol_of, program.nodes()) if isinstance(it, FirmwareImport)}
    names = [each.name or each.module for each in imported]
    defined = {symbol.name for symbol in trees.bound_names(*program.modules.values())}
    assert len(set(names)) == len(names) and defined.isdisjoint(names)


def test_a_statement_outside_a_function_only_defines_things(program):
    hierarchy = Hierarchy(program)
    statements = [node for tree in program.modules.values() for node in tree.body]
    for symbol, node in hierarchy.classes.items():
        statements += [] if hierarchy.has_foreign_base(symbol) else node.body
    assert all(map(trees.bound_names, statements))
    outside = trees.walk_scope(*statements)
    stores = of_kind((ast.Attribute, ast.Subscript), outside)
    assert [node for node in stores if not isinstance(node.ctx, ast.Load)] == []
    called = {
        name.rpartition(".")[2] for name in texts(it.func for it in of_kind(ast.Call, outside))
    }
    assert called <= {
        *("bytes", "dict", "namedtuple", "range", "allocate_lock"),
        *("JobQueue", "Setting", "_Descriptor", "_mask_property"),
    }


def test_it_computes_the_names_of_attributes_only_where_the_linker_allows_for_it(raw):
    reflective = "getattr hasattr setattr delattr dir vars globals locals eval exec __import__"
    calls = [node for node in raw if trees.is_call_of(node, *reflective.split())]
    uses = [node for node in of_kind(ast.Name, raw) if node.id in reflective.split()]
    assert len(uses) == len(calls)
    reads = [it for it in calls if trees.is_call_of(it, "getattr", "hasattr")]
    constant = [call for call in reads if isinstance(call.args[1], ast.Constant)]
    assert texts(set(calls) - set(constant)) == {
        "getattr(display, name)",  # These two read a public attribute that _INNER_PANELS names.
        "getattr(panel, name)",
        "getattr(self._channel, name)",  # This is another library's object.
        "setattr(chip, _ATTRIBUTES[name], entry)",  # These two take their names from tables.
        "setattr(chip, attribute, value)",
    }
    assert {it.attr for it in of_kind(ast.Attribute, raw) if it.attr.startswith("__")} == {
        *("__init__", "__getitem__", "__setitem__")
    }


def test_it_spreads_only_keywords_that_the_linker_can_see(raw):
    assert texts(it.value for it in of_kind(ast.keyword, raw) if not it.arg) == {
        *("options", "settings")
    }
    stores = [it for it in of_kind(ast.Assign, raw) if ast.unparse(it.targets[0]) == "settings"]
    assert texts(node.value for node in stores) == {"dict(self._OPTIONS, **options)"}


def test_it_uses_with_only_on_classes_that_it_calls_by_name(raw):
    subjects = [node.context_expr for node in of_kind(ast.withitem, raw)]
    assert texts(getattr(each, "func", each) for each in subjects) == {"Painter", "errors"}
    pairs = [pair for node in of_kind(ast.Assign, raw) for pair in trees.assignments(node)]
    values = [value for target, value in pairs if ast.unparse(target) == "errors"]
    assert texts(values) == {"DeferredErrors()"}


def test_every_private_attribute_that_it_reads_is_its_own(program):
    accesses = Accesses(program)
    names = [name for name in accesses.reads if is_private(name) and "." not in name]
    foreign = {name for name in names if not accesses.writes[name]}
    assert len(names) > 200 and foreign <= {"_job_lock"}  # Only CPython reads that one.


def test_a_private_property_only_computes_a_value(program):
    for function in program.functions():
        if is_private(function.name) and "." not in function.name:
            if {"property", f"{function.name}.setter"} & texts(function.decorator_list):
                assert texts(function.decorator_list) == {"property"}
                assert of_kind((ast.Call, ast.Assign, ast.Raise), trees.walk(function)) == []


def test_super_has_no_arguments_and_is_only_asked_for_a_member(raw):
    calls = [node for node in raw if trees.is_call_of(node, "super")]
    assert texts(calls) == {"super()"} and len(calls) == len(list(filter(is_super, raw)))


def test_a_global_that_changes_is_used_only_in_its_module_which_has_no_base_class(program):
    changing = {name for node in of_kind(ast.Global, program.nodes()) for name in node.names}
    for module, tree in program.modules.items():
        assert {it.module for it in changing & set(map(symbol_of, trees.walk(tree)))} <= {module}
    hierarchy = Hierarchy(program)
    bases = {base for symbol in hierarchy.classes for base in hierarchy.bases(symbol)}
    assert changing and {it.module for it in changing}.isdisjoint(it.module for it in bases)


def test_a_module_is_a_value_only_after_an_import_in_a_function(program):
    eager = [symbol for tree in program.modules.values() for symbol in eager_symbols(tree)]
    assert of_kind(ModuleObject, eager) == []


@pytest.mark.parametrize("name", ALL_CHIPS)
def test_no_chip_gives_facts_as_a_users_subclass_may(name):
    chip = driver_class(name)
    assert chip._SETTINGS is chip._SETTING_FIELDS
    assert not chip._FEATURES and not hasattr(chip, "_SWITCHES")


def unbound_globals(source):
    tables = [symtable.symtable(source, "module.py", "exec")]
    bound = {it.get_name() for it in tables[0].get_symbols() if it.is_local()}
    for table in tables:
        tables += table.get_children()
    used = {it.get_name() for table in tables for it in table.get_symbols() if it.is_global()}
    return used - bound - set(dir(builtins))


@pytest.mark.slow
@pytest.mark.parametrize("firmware", FIRMWARES)
@pytest.mark.parametrize("start_up", [True, False], ids=["joined", "apart"])
def test_all_of_it_links_into_our_own_paths_with_no_name_left_unbound(firmware, start_up):
    public = [module_name(path) for path in SOURCES if "/_" not in f"/{path.as_posix()}"]
    usage = Usage({module: set() for module in public}, set(public), all_public=True)
    usage.start_up_modules = set(public) if start_up else set()
    files = link(SOURCES, usage, firmware)
    assert set(files) <= set(SOURCES) and (Path("_core/chip.py") in files) != start_up
    assert {path: names for path in files if (names := unbound_globals(files[path]))} == {}


def test_each_helper_class_exists_and_is_no_display(program):
    members = Hierarchy(program).members
    assert [name for name in HELPER_CLASSES if "pixel" in members[name]] == []
