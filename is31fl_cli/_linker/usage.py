"""Describes what a program asks of the library. It is all that the linker knows of the program."""

from __future__ import annotations

from dataclasses import dataclass, field

CONTEXT_METHODS = "__enter__", "__exit__"  # A program that has a `with` statement names these.


@dataclass
class Usage:
    """The names that a program may use. A module is named from the package on, as in ``_core.bus``.

    The sets may hold too much, which only makes the copy larger. They must never hold too little.
    """

    #: For each module that the program imports, the names that it imports from there. ``*`` stands
    #: for every public name.
    imports: dict[str, set[str]] = field(default_factory=dict)
    #: The modules that the program has as objects. It can read their attributes, and so can the
    #: library, if it is given one as a font.
    module_objects: set[str] = field(default_factory=set)
    #: The modules that the program imports as it starts, and not later on.
    start_up_modules: set[str] = field(default_factory=set)
    #: The attributes that the program reads, sets or defines, on any object.
    attributes: set[str] = field(default_factory=set)
    #: The starts of the attributes' names that it computes. An empty one matches every name.
    attribute_prefixes: set[str] = field(default_factory=set)
    #: Whether it may use every attribute whose name has no underscore in front.
    all_public: bool = False
    #: The keywords that it passes, to any function.
    keywords: set[str] = field(default_factory=set)
    #: Whether it may pass any keyword.
    all_keywords: bool = False

    def may_name(self, attribute: str) -> bool:
        """Return whether the program may read, set or define an attribute of this name."""
        return (
            attribute in self.attributes
            or (self.all_public and not attribute.startswith("_"))
            or attribute.startswith(tuple(self.attribute_prefixes))
        )


def is_special(name: str) -> bool:
    """Return whether a name is one that the interpreter uses, such as ``__init__``."""
    return name.startswith("__") and name.endswith("__")


def is_private(name: str) -> bool:
    """Return whether a name starts with an underscore, and is not a special one."""
    return name.startswith("_") and not is_special(name)
