"""Describes the lines whose use of the library cannot be known, and what is kept for each."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple

from ..imports import UserFile

_MOST_NOTES = 8


class Keep(Enum):
    """How much of the library a doubt keeps. Each value ends the sentence "the copy keeps"."""

    PREFIX = "every name that starts in that way"
    KEYWORDS = "every option"
    PUBLIC = "every public method, setting and option"
    MEMBERS = "every member of the classes that the program uses"
    MODULES = "the whole of each module that the program can reach"
    LIBRARY = "the whole library"


class Doubt(NamedTuple):
    """A place in the user's code, what it does, and what the copy keeps because of that."""

    place: str
    reason: str
    keep: Keep

    def __str__(self) -> str:
        return f"{self.place}, {self.reason}, so the copy keeps {self.keep.value}"


def doubt_at(file: UserFile, line: int, reason: str, keep: Keep) -> Doubt:
    """Return a doubt about a line. A compiled file has only the line 0."""
    return Doubt(f"{file.path}, line {line}" if line else str(file.path), reason, keep)


def notes_on(doubts: list[Doubt]) -> list[str]:
    """Return a line for each of the first few doubts, and one that counts the rest."""
    notes = list(dict.fromkeys(f"note: {doubt}" for doubt in doubts))
    if len(notes) > _MOST_NOTES + 1:
        notes[_MOST_NOTES:] = [f"note: {len(notes) - _MOST_NOTES} other places also keep more"]
    return notes
