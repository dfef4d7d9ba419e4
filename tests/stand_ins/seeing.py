"""Runs lines of code on any interpreter, and prints what each one gives."""

ERRORS = AttributeError, OSError, OverflowError, RuntimeError, TypeError, ValueError


def see(lines, names):
    """Print each line with its value, or with the type of its error. A statement gives None."""
    for line in lines.strip().split("\n"):
        try:
            try:
                result = repr(eval(line, names))
            except SyntaxError:
                result = repr(exec(line, names))
        except ERRORS as error:
            result = [repr(kind).split("'")[1] for kind in ERRORS if isinstance(error, kind)][0]
        print(line, "->", result)
