"""What the user is told when something cannot be done."""

import sys


class UsageError(Exception):
    """Its text says what is wrong and what to do. The command prints that, and ends."""


def print_error(message: object) -> None:
    """One line on standard error."""
    print("is31fl:", " ".join(str(message).split()), file=sys.stderr)
