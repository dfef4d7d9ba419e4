"""Finds the version that the command reports."""

from importlib import metadata

from circuitpython_is31fl import __version__


def installed_version() -> str:
    """Return the version that pip reports, which comes from git.

    ``__version__`` is filled in only in a release's bundle, so it serves only as the fallback.
    """
    try:
        return metadata.version("circuitpython-is31fl")
    except metadata.PackageNotFoundError:
        return __version__
