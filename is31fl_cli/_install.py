"""``is31fl install``: copies the modules that a program can reach, without their documentation."""

from __future__ import annotations

import ast
import contextlib
import io
import os
import re
import shutil
import textwrap
import tokenize
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

import circuitpython_is31fl

from ._errors import UsageError, print_error

_SOURCE = Path(circuitpython_is31fl.__file__).resolve().parent
_PACKAGE = _SOURCE.name
_FALSE_ON_A_MICROCONTROLLER = "TYPE_CHECKING", "ON_CPYTHON"
_NOTES = {"adafruit_bus_device": " (on CircuitPython only, where most builds include it)"}


def run(options: Namespace) -> None:
    folder, programs = Path(options.to), [Path(name) for name in options.programs]
    _check_destination(folder, programs)
    search = _ImportSearch()
    for program in programs:
        search.follow(program, "", [program.parent, program.parent / "lib", folder])
    if not search.modules:
        raise UsageError(
            f"{programs[0]} imports nothing from {_PACKAGE}, so there is nothing to copy"
        )
    files = {
        path.relative_to(_SOURCE): _stripped(path.read_text("utf-8")).encode()
        for path in sorted(search.modules)
    }
    target = folder / _PACKAGE
    try:
        _replace(target, files)
    except OSError as error:
        raise UsageError(f"cannot write {target}: {error.strerror}") from error
    print(f"Wrote {len(files)} files, {sum(map(len, files.values())) / 1000:.0f} kB, to {target}:")
    names = " ".join(path.as_posix() for path in files)
    print(textwrap.fill(names, 79, initial_indent="  ", subsequent_indent="  "))
    for library in sorted(search.libraries):
        print(f"They also need {library}{_NOTES.get(library, '')}.")
    for location in search.computed_imports:
        print_error(
            f"warning: {location} computes the name that it imports, so that import is not followed"
        )


def _check_destination(folder: Path, programs: list[Path]) -> None:
    """Refuse a folder in which replacing the package would destroy more than a copy of it."""
    target = (folder / _PACKAGE).resolve()
    in_a_clone = (target.parent / __package__).is_dir()
    if in_a_clone or target.is_relative_to(_SOURCE) or _SOURCE.is_relative_to(target):
        raise UsageError(f"{folder} holds the library's own source: give --to another folder")
    if (folder / _PACKAGE).is_symlink() or (target.exists() and not target.is_dir()):
        raise UsageError(f"{folder / _PACKAGE} is a link or a file, and not a copy: move it away")
    if any(program.resolve().is_relative_to(target) for program in programs):
        raise UsageError(f"the program is inside {folder / _PACKAGE}, which would be replaced")
    if not folder.resolve().parent.is_dir():
        raise UsageError(f"there is no folder {folder.parent}: check that the drive is connected")


class _ImportSearch:
    """Follows imports through the user's files and the package. It runs none of them."""

    def __init__(self) -> None:
        self.modules: set[Path] = set()  # the package's files that can be reached
        self.libraries: set[str] = set()  # the other libraries that those import
        self.computed_imports: list[str] = []  # the locations of imports that cannot be followed
        self._seen: set[Path] = set()

    def follow(self, path: Path, package: str, folders: list[Path]) -> None:
        """Follow the imports of a file in ``package``. Local modules are found in ``folders``."""
        if path in self._seen:
            return
        self._seen.add(path)
        tree = _parse(path)
        for node in _reachable_nodes(tree):
            if isinstance(node, ast.Import):
                imported = [(alias.name, "") for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                parents = package.rsplit(".", node.level - 1)[0] if node.level else ""
                module = ".".join(filter(None, (parents, node.module)))
                imported = [(module, alias.name) for alias in node.names]
            elif isinstance(node, ast.Call) and _imports_by_name(node):
                imported = [(module, "") for module in _possible_modules(node.args[0], tree)]
                if not imported:
                    self.computed_imports.append(f"{path}, line {node.lineno},")
            else:
                continue
            for module, member in imported:
                if module.partition(".")[0] == _PACKAGE:
                    self._add_ours(module, member, f"{path}, line {node.lineno}")
                elif path not in self.modules:
                    self._follow_each(f"{module}.{member}", folders)
                elif module.startswith("adafruit_"):  # The rest come with the interpreter.
                    self.libraries.add(module.partition(".")[0])

    def _add_ours(self, module: str, member: str, location: str) -> None:
        """Add the files that ``from module import member`` loads, or refuse what we lack."""
        path, full_name = _find(module, [_SOURCE.parent]), f"{module}.{member}"
        if not path:
            raise UsageError(f"{location}: there is no module {module}")
        if path.stem == "__init__" and member not in ("", "*"):
            if not _find(full_name, [_SOURCE.parent]) and member not in _names_in(path):
                raise UsageError(f"{location}: there is no module {full_name}")
        self._follow_each(full_name, [_SOURCE.parent])

    def _follow_each(self, name: str, folders: list[Path]) -> None:
        """Follow a module, and the packages that it is in."""
        parts = name.strip(".").split(".")
        for count in range(1, len(parts) + 1):
            if path := _find(".".join(parts[:count]), folders):
                if parts[0] == _PACKAGE:
                    self.modules.add(path)
                package = parts[: count if path.stem == "__init__" else count - 1]
                self.follow(path, ".".join(package), folders)


def _find(module: str, folders: list[Path]) -> Path | None:
    """Return a module's file. The case must match, even where the file system ignores it."""
    for folder in folders:
        base = folder.joinpath(*module.split("."))
        file = base.parent / f"{base.name}.py"
        for path, entry in (base / "__init__.py", base), (file, file):
            if path.is_file() and entry.name in os.listdir(entry.parent):
                return path
    return None


def _parse(path: Path) -> ast.Module:
    try:
        return ast.parse(path.read_text("utf-8-sig", errors="replace"))
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from error
    except (SyntaxError, ValueError) as error:  # Null bytes are a ValueError before Python 3.12.
        line = getattr(error, "lineno", None) or 1
        raise UsageError(f"{path}, line {line}: {getattr(error, 'msg', error)}") from error


def _imports_by_name(call: ast.Call) -> bool:
    return bool(call.args) and ast.unparse(call.func).endswith(("__import__", "import_module"))


def _possible_modules(name: ast.expr, tree: ast.Module) -> list[str]:
    """Return the modules that the argument of ``__import__`` may name.

    For a computed name, those are our modules that start with any of the file's strings.
    """
    if isinstance(name, ast.Constant):
        return [str(name.value)]
    strings = [str(node.value) for node in ast.walk(tree) if isinstance(node, ast.Constant)]
    starts = tuple(string for string in strings if string.startswith(f"{_PACKAGE}."))
    paths = [path.relative_to(_SOURCE.parent).with_suffix("") for path in _SOURCE.rglob("*.py")]
    public = [".".join(path.parts) for path in paths if "/_" not in path.as_posix()]
    return [module for module in public if module.startswith(starts)]


def _names_in(path: Path) -> set[str]:
    """Return the names that a module defines or imports."""
    nodes = list(ast.walk(_parse(path)))
    variables = {node.id for node in nodes if isinstance(node, ast.Name)}
    return variables | {getattr(node, "name", "") for node in nodes}


def _known_value(test: ast.expr) -> bool | None:
    """Return a condition's value on every microcontroller, or ``None`` if that can vary."""
    if isinstance(test, ast.Name) and test.id in _FALSE_ON_A_MICROCONTROLLER:
        return False
    if isinstance(test, ast.UnaryOp) and isinstance(test.op, ast.Not):
        value = _known_value(test.operand)
        return None if value is None else not value
    if isinstance(test, ast.BoolOp) and all(_known_value(each) is False for each in test.values):
        return False
    return None


def _reachable_nodes(tree: ast.AST) -> list[ast.AST]:
    """Return every node of a tree, except those in branches that no microcontroller takes."""
    nodes = [tree]
    for node in nodes:
        if isinstance(node, ast.If) and (value := _known_value(node.test)) is not None:
            nodes += node.body if value else node.orelse
        else:
            nodes += ast.iter_child_nodes(node)
    return nodes


def _stripped(source: str) -> str:
    """Remove docstrings, comments, annotations and desktop code. Every line keeps its number."""
    lines = source.split("\n")
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        if token.type == tokenize.COMMENT:
            row, column = token.start
            lines[row - 1] = lines[row - 1][:column]
    code = "\n".join(lines).encode()  # The offsets in a syntax tree count bytes.
    for start, end, replacement in sorted(_edits(code), reverse=True):
        code = code[:start] + replacement + b"\n" * code.count(b"\n", start, end) + code[end:]
    text = re.sub(r" +$", "", code.decode(), flags=re.M)
    # Indenting with tabs makes a copy 15 % smaller.
    text = re.sub(r"^(    )+", lambda indent: "\t" * (len(indent[0]) // 4), text, flags=re.M)
    return text.rstrip() + "\n"


def _edits(code: bytes) -> Iterator[tuple[int, int, bytes]]:
    """Yield the start, the end and the replacement of each part that `_stripped` removes."""
    line_starts = [0] + [index + 1 for index, byte in enumerate(code) if byte == ord("\n")]

    def start(node: ast.stmt | ast.expr) -> int:
        first = (getattr(node, "decorator_list", None) or [node])[0]
        return line_starts[first.lineno - 1] + node.col_offset

    def end(node: ast.stmt | ast.expr) -> int:
        return line_starts[(node.end_lineno or 0) - 1] + (node.end_col_offset or 0)

    def visit(node: ast.AST) -> Iterator[tuple[int, int, bytes]]:
        value = _known_value(node.test) if isinstance(node, ast.If) else None
        for field, child in ast.iter_fields(node):
            if child and field in ("annotation", "returns"):
                mark = b"->" if field == "returns" else b":"
                yield len(code[: code.rindex(mark, 0, start(child))].rstrip()), end(child), b""
            elif field == "test" and value is not None:
                yield start(child), end(child), str(value).encode()
            elif isinstance(child, list) and child and isinstance(child[0], ast.stmt):
                dead = value is (field == "orelse")
                kept = [each for each in child if not dead and not _does_nothing(each)]
                for each in child:
                    if each in kept:
                        yield from visit(each)
                    else:
                        needs_pass = not kept and each is child[0] and node is not tree
                        yield start(each), end(each), b"pass" * needs_pass
            else:
                for each in child if isinstance(child, list) else [child]:
                    if isinstance(each, ast.AST):
                        yield from visit(each)

    tree = ast.parse(code)
    return visit(tree)


def _does_nothing(statement: ast.stmt) -> bool:
    """Return whether a statement is only there for readers, type checkers or desktops."""
    if isinstance(statement, ast.If):
        return _known_value(statement.test) is False and not statement.orelse
    if isinstance(statement, ast.AnnAssign):
        return statement.value is None
    if isinstance(statement, ast.Assign):
        return ast.unparse(statement.targets[0]) == "TYPE_CHECKING"
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def _replace(target: Path, files: dict[Path, bytes]) -> None:
    """Make a folder hold just these files. If that fails, it gets its earlier files back.

    The earlier files wait in memory, because a small drive has no room for two copies.
    """
    target.parent.mkdir(exist_ok=True)
    paths = [path for path in target.rglob("*") if path.is_file()]
    earlier = {path.relative_to(target): path.read_bytes() for path in paths}
    block = os.statvfs(target.parent).f_frsize if hasattr(os, "statvfs") else 512
    needed = _space_for(files, block)
    room = shutil.disk_usage(target.parent).free + _space_for(earlier, block)
    if needed > room:
        raise UsageError(
            f"the copy needs {needed / 1000:.0f} kB, and the drive has room for {room / 1000:.0f}: "
            "make room, or generate a small driver with `is31fl lite`"
        )
    try:
        _write_folder(target, files)
    except BaseException:
        with contextlib.suppress(OSError):  # The first error says more.
            _write_folder(target, earlier)
        raise


def _space_for(files: dict[Path, bytes], block: int) -> int:
    """Return the bytes that files take on a drive, where each file and folder has whole blocks."""
    folders = {path.parent for path in files}
    return block * (len(folders) + sum(-(-len(data) // block) for data in files.values()))


def _write_folder(target: Path, files: dict[Path, bytes]) -> None:
    if target.exists():
        shutil.rmtree(target)
    for path, data in files.items():
        (target / path).parent.mkdir(parents=True, exist_ok=True)
        with open(target / path, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())  # The user may unplug the drive as soon as the command ends.
