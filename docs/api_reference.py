"""A Sphinx extension that documents a display class as its user sees it.

autodoc follows the class hierarchy, so it would show private base classes, ``**options``, and
settings that a chip lacks. The ``display-class`` directive shows the real arguments and members.
"""

from __future__ import annotations

import inspect
import pkgutil
import re
from collections.abc import Iterator

from docutils import nodes
from docutils.parsers.rst import directives
from docutils.statemachine import StringList
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.pycode import ModuleAnalyzer
from sphinx.util.docutils import SphinxDirective
from sphinx.util.nodes import make_refnode

from circuitpython_is31fl._core.chip import Chip, Setting
from circuitpython_is31fl.panel import Panel

_SETTINGS_OF_EVERY_CHIP = "enabled", "global_current", "hardware_shutdown"
_CHIP_ARGUMENTS_OF_A_BOARD = "brightness", "shutdown_pin", "probe", "reset"
_PARAMETER = re.compile(r"^:param (\w+):.*(?:\n +.*)*", re.MULTILINE)
_RAISES = re.compile(r"^:raises .*(?:\n +.*)*", re.MULTILINE)


class DisplayClass(SphinxDirective):
    """``.. display-class:: FULL.NAME``. With ``:own-members:``, a panel's members are left out."""

    required_arguments = 1
    option_spec = {"own-members": directives.flag}

    def run(self) -> list[nodes.Node]:
        display = pkgutil.resolve_name(self.arguments[0])
        lines = "\n".join(_describe(display, "own-members" in self.options)).split("\n")
        container = nodes.container()
        self.state.nested_parse(StringList(lines, self.arguments[0]), 0, container)
        return container.children


def _describe(display: type, own_members: bool) -> Iterator[str]:
    """Yield the reStructuredText for a class."""
    yield f".. code-block:: python\n\n    from {display.__module__} import {display.__name__}\n"
    yield f".. py:currentmodule:: {display.__module__}\n"
    parameters = _constructor_parameters(display)
    yield f".. py:class:: {display.__name__}{_signature(parameters)}\n"
    docstring = inspect.getdoc(display)
    yield _indented(re.split(r"^:", docstring, flags=re.MULTILINE)[0])
    sources = [display, display._CHIP] if hasattr(display, "_CHIP") else [display]
    docstrings = [inspect.cleandoc(base.__doc__ or "") for it in sources for base in it.__mro__]
    fields = {}
    for text in docstrings:
        for field in _PARAMETER.finditer(text):
            fields.setdefault(field[1], field[0])
    errors = next(filter(None, map(_RAISES.findall, docstrings)), []) if len(sources) == 1 else []
    text = "\n".join([fields[each.name] for each in parameters] + errors)
    if len(sources) > 1:  # An LED board has its own address, and its members are on Panel's page.
        text = text.replace(fields["address"], ":param address: Its address, if that was changed.")
        text = re.sub(r"(?<!`)`(\w+)`", r"`~circuitpython_is31fl.panel.Panel.\1`", text)
    yield _indented(text)
    for name, text in sorted(_members(display, own_members).items()):
        member = inspect.getattr_static(display, name, None)
        if inspect.isfunction(member) or isinstance(member, classmethod):
            function = getattr(member, "__func__", member)
            signature = _signature(list(inspect.signature(function).parameters.values())[1:])
            option = "\n   :classmethod:" * isinstance(member, classmethod)
            yield _indented(f".. py:method:: {name}{signature}{option}\n\n{_indented(text)}")
        else:
            yield _indented(f".. py:attribute:: {name}\n\n{_indented(text)}")


def _constructor_parameters(display: type) -> list[inspect.Parameter]:
    """Return a constructor's parameters, with those that it passes on as ``**options``."""
    found: dict[str, inspect.Parameter] = {}
    for base in display.__mro__:
        if "__init__" not in vars(base):
            continue
        parameters = list(inspect.signature(base.__init__).parameters.values())[1:]
        for each in parameters:
            if each.kind is not each.VAR_KEYWORD:
                found.setdefault(each.name, each)
        passes_on = parameters and parameters[-1].kind is parameters[-1].VAR_KEYWORD
        if not passes_on or "rotation" in found:
            break
    if hasattr(display, "_CHIP"):  # An LED board passes its other options to its chip.
        for each in _constructor_parameters(display._CHIP):
            if each.name in _CHIP_ARGUMENTS_OF_A_BOARD:
                default = display._OPTIONS.get(each.name, each.default)
                default = round(default, 2) if isinstance(default, float) else default
                found[each.name] = each.replace(default=default)
    return list(found.values())


def _members(display: type, own_members: bool) -> dict[str, str]:
    """Return the documentation of each public member that a display really has."""
    found = {}
    for base in reversed(display.__mro__[:-1]):
        if own_members and (base is Panel or not issubclass(base, Panel)):
            continue
        comments = ModuleAnalyzer.for_module(base.__module__).find_attr_docs()
        for (owner, name), lines in comments.items():
            if owner == base.__name__:
                found[name] = "\n".join(lines).strip()
        for name, member in vars(base).items():
            if isinstance(member, Setting):
                if _has_setting(display, member.name):
                    found[name] = _setting_text(display, name)
                else:
                    found.pop(name, None)
            elif isinstance(member, (property, classmethod)) or inspect.isfunction(member):
                found[name] = inspect.getdoc(getattr(base, name))
    ignored = ["tiled"] * own_members
    return {name: text for name, text in found.items() if name[0] != "_" and name not in ignored}


def _has_setting(display: type, name: str) -> bool:
    if issubclass(display, Chip):
        others = {"rows": display._MOST_ROWS, "deghost": display._DEGHOST_SW}
        return (
            name in _SETTINGS_OF_EVERY_CHIP
            or name in display._SETTING_FIELDS
            or bool(others.get(name))
        )
    return name not in ("rows", "sync")


def _setting_text(display: type, name: str) -> str:
    """Return a setting's documentation, with the values that this chip allows."""
    comments = ModuleAnalyzer.for_module(Chip.__module__).find_attr_docs()
    text = "\n".join(comments["Chip", name]).strip()
    if not issubclass(display, Chip):
        return text
    if name == "global_current":
        return f"`brightness` in the chip's own steps, from 0 to {display._MAX_CURRENT}."
    if name == "rows":
        return f"{text} It can be from {display._FEWEST_ROWS} to {display._MOST_ROWS}."
    if name == "pwm_frequency":
        return f"{text} It can be {', '.join(map(str, sorted(display._SETTING_FIELDS[name][2])))}."
    if name == "deghost" and name in display._SETTING_FIELDS:
        return "Whether ghosting is suppressed."
    return text


def _signature(parameters: list[inspect.Parameter]) -> str:
    return str(inspect.Signature([each.replace(annotation=each.empty) for each in parameters]))


def _indented(text: str) -> str:
    return re.sub(r"^(?=.)", "   ", text.strip(), flags=re.MULTILINE) + "\n"


def _link_short_name(
    app: Sphinx, env: BuildEnvironment, node: pending_xref, text: nodes.Element
) -> nodes.Element | None:
    """Link a name such as ``draw.text`` to the one object of the package that ends with it."""
    objects = env.get_domain("py").objects
    names = [
        name
        for name in objects
        if name.startswith("circuitpython_is31fl.") and name.endswith("." + node["reftarget"])
    ]
    if len(names) != 1:
        return None
    entry = objects[names[0]]
    return make_refnode(app.builder, node["refdoc"], entry.docname, entry.node_id, text)


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("display-class", DisplayClass)
    app.connect("missing-reference", _link_short_name)
    return {"parallel_read_safe": True}
