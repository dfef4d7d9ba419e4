"""Finds the modules that a program can reach."""

from __future__ import annotations

import ast
import os
from pathlib import Path

from .._errors import UsageError
from .branches import reachable_nodes
from .library import PACKAGE, SOURCE


class ImportSearch:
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
        for node in reachable_nodes(tree):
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
                if module.partition(".")[0] == PACKAGE:
                    self._add_ours(module, member, f"{path}, line {node.lineno}")
                elif path not in self.modules:
                    self._follow_each(f"{module}.{member}", folders)
                elif module.startswith("adafruit_"):  # The rest come with the interpreter.
                    self.libraries.add(module.partition(".")[0])

    def _add_ours(self, module: str, member: str, location: str) -> None:
        """Add the files that ``from module import member`` loads, or refuse what we lack."""
        path, full_name = _find(module, [SOURCE.parent]), f"{module}.{member}"
        if not path:
            raise UsageError(f"{location}: there is no module {module}")
        if path.stem == "__init__" and member not in ("", "*"):
            if not _find(full_name, [SOURCE.parent]) and member not in _names_in(path):
                raise UsageError(f"{location}: there is no module {full_name}")
        self._follow_each(full_name, [SOURCE.parent])

    def _follow_each(self, name: str, folders: list[Path]) -> None:
        """Follow a module, and the packages that it is in."""
        parts = name.strip(".").split(".")
        for count in range(1, len(parts) + 1):
            if path := _find(".".join(parts[:count]), folders):
                if parts[0] == PACKAGE:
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
    starts = tuple(string for string in strings if string.startswith(f"{PACKAGE}."))
    paths = [path.relative_to(SOURCE.parent).with_suffix("") for path in SOURCE.rglob("*.py")]
    public = [".".join(path.parts) for path in paths if "/_" not in path.as_posix()]
    return [module for module in public if module.startswith(starts)]


def _names_in(path: Path) -> set[str]:
    """Return the names that a module defines or imports."""
    nodes = list(ast.walk(_parse(path)))
    variables = {node.id for node in nodes if isinstance(node, ast.Name)}
    return variables | {getattr(node, "name", "") for node in nodes}
