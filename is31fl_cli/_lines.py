"""Reads lines in the encodings that people save and pipe, each as soon as it arrives."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterable, Iterator

_LONGEST = 65536  # A line with more bytes than this is cut into several.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# This matches a terminal's colour codes, byte-order marks, and DOS's end of file.
_NOISE = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]|[\ufeff\x00\x1a]")


def decoded(line: bytes) -> str:
    """Decode a line as UTF-8, or else as Windows' western code page."""
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.decode("cp1252", "replace")


def lines_of(chunks: Iterable[bytes]) -> Iterator[str]:
    """Yield the lines in a stream of bytes. A line ends with CR, LF or both."""
    for line in _split(_as_byte_encoding(iter(chunks))):
        yield _NOISE.sub("", decoded(line))


def _as_byte_encoding(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Convert UTF-16 and UTF-32 to UTF-8, and pass anything else on as it is."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= 4 or head.endswith((b"\n", b"\r")):
            break
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if head.startswith(mark)), None)
    for name, high_bytes in ("utf-16-le", head[1:64:2]), ("utf-16-be", head[:64:2]):
        # Mostly zero high bytes mean UTF-16 without a byte-order mark.
        if not encoding and 2 * high_bytes.count(0) > len(high_bytes):
            encoding = name
    convert = bytes
    if encoding:
        decode = codecs.getincrementaldecoder(encoding)("replace").decode
        convert = lambda chunk: decode(chunk).encode()  # type: ignore[assignment]  # noqa: E731
    yield convert(head)
    yield from map(convert, chunks)


def _split(chunks: Iterator[bytes]) -> Iterator[bytes]:
    rest, after_return = b"", False
    for chunk in filter(None, chunks):
        rest += chunk[1:] if after_return and chunk.startswith(b"\n") else chunk
        after_return = chunk.endswith(b"\r")
        *lines, rest = re.split(rb"\r\n|\r|\n", rest)
        yield from lines
        if len(rest) > _LONGEST:
            yield rest
            rest = b""
    if rest.strip(b"\x1a"):
        yield rest
