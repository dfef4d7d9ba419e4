"""Reports an error to the user in one line."""

import sys


class UsageError(Exception):
    """An error whose text says what is wrong and what to do. The command prints it, and exits."""


def print_error(message: object) -> None:
    """Print a message as one line on standard error."""
    print("is31fl:", " ".join(str(message).split()), file=sys.stderr)
