"""Runs the linker's passes on libraries of a few lines.

A library is the source of its one module ``m``, or a dict of sources by their modules' names. In
the result, a global is written with its module, as in ``m.name``.
"""

import ast
import textwrap
from pathlib import Path

from is31fl_cli._linker import Usage, link, load
from is31fl_cli._linker.unused_code import remove_unused_code


def sources_of(library):
    modules = {"m": library} if isinstance(library, str) else library
    files = {Path(*name.split(".")).with_suffix(".py"): text for name, text in modules.items()}
    folders = {folder / "__init__.py": "" for path in files for folder in path.parents}
    return {path: textwrap.dedent(text) for path, text in {**folders, **files}.items()}


def usage_of(imports, attributes="", keywords="", **more):
    """Return a program's usage. ``imports`` is like ``"m.f m.g"``, and the others are words."""
    usage = Usage(attributes=set(attributes.split()), keywords=set(keywords.split()), **more)
    for module, _, name in (each.rpartition(".") for each in imports.split()):
        usage.imports.setdefault(module, set()).update(filter(None, [name]))
    if "start_up_modules" not in more:
        usage.start_up_modules = set(usage.imports)
    return usage


def loaded(library, imports="", firmware="micropython", **usage):
    return load(sources_of(library), usage_of(imports, **usage), firmware)


def after(passes, library, imports="", **usage):
    """Return the code that is left after some passes, as `text` gives it."""
    program = loaded(library, imports, **usage)
    for each in passes if isinstance(passes, tuple) else [passes]:
        each(program)
    return text(program)


def shaken(*passes):
    """Return some passes after the one that finds which classes have instances."""
    return (remove_unused_code, *passes)


def text(program):
    """Return a program's code on one line, with a bar between its lines and no indentation."""
    return one_line(ast.unparse(ast.fix_missing_locations(program.tree())))


def one_line(source):
    # Python before 3.11 prints more brackets, so none is compared.
    lines = source.replace("(", " ").replace(")", " ").split("\n")
    return " | ".join(" ".join(line.split()) for line in lines if line.strip()).replace(" :", ":")


def code(expected):
    """Return what `text` gives for code that is written with bars between its lines."""
    return one_line(expected.replace(" | ", "\n"))


def linked(library, imports, **usage):
    """Return the files of a whole link, each as `text` gives it."""
    files = link(sources_of(library), usage_of(imports, **usage), "micropython")
    return {path.as_posix(): one_line(source) for path, source in files.items()}
