"""Removes the search for a subclass's own facts, if no subclass can have any.

Assumes that no chip of the library has ``_FEATURES`` or ``_SWITCHES``, and that each one's
``_SETTINGS`` is its ``_SETTING_FIELDS``.
"""

from __future__ import annotations

from .program import Program

_USERS_FACTS = "_FEATURES", "_SETTINGS", "_SETTING_FIELDS", "_SWITCHES"


def remove_search_for_facts(program: Program) -> None:
    """Empty ``Chip._adopt_fact_table``, unless the program names something that it looks for."""
    if not any(map(program.usage.may_name, _USERS_FACTS)):
        for function in program.functions():
            if function.name == "_adopt_fact_table":
                function.body = []
