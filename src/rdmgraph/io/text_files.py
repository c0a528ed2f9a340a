"""Bytes to text, for files as people save them."""

import codecs
import io
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from pathlib import Path
from typing import IO

from rdmgraph import limits
from rdmgraph.errors import InputError, os_cause

_CHUNK = 1 << 16
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
UNDECODED = re.compile("[\udc80-\udcff]")
# Western text has no runs of accented letters. Cyrillic or Chinese in a code page of its own has nothing else.
_OTHER_SCRIPT = re.compile("[\udca1-\udcff]{4}")
_DECLARED = re.compile(
    r"""(?:\A<\?xml[^>]*encoding|<meta\s[^<>]*charset)\s*=\s*["']?((?:gb|big5|cp|windows|iso|latin|shift|euc|koi)[\w-]*)""",
    re.IGNORECASE,
)
# Files that declare one of these are written in its larger successor, and browsers read them so.
_SUCCESSORS = {"iso8859-1": "cp1252", "gb2312": "gb18030", "gbk": "gb18030", "shift_jis": "cp932", "euc_kr": "cp949"}
LEGACY = "windows-1252"


def marked_encoding(start: bytes) -> str:
    """The encoding that the first bytes show. Our formats begin with ASCII, so zero bytes mean UTF-16."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if len(start) > 1 and (start[0] == 0) != (start[1] == 0):
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    return "utf-8"


def text_chunks(stream: IO[bytes], name: str) -> tuple[str, Iterator[str]]:
    """The encoding, and the text with all line ends as \\n. Bytes that are not UTF-8 are left for `settle`."""
    start = stream.read(_CHUNK)
    encoding = marked_encoding(start)
    errors = "surrogateescape" if encoding.startswith("utf-8") else "strict"
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(errors), translate=True)

    def chunks() -> Iterator[str]:
        data = start
        try:
            while data:
                yield decoder.decode(data)
                data = stream.read(_CHUNK)
            yield decoder.decode(b"", final=True)
        except UnicodeError:
            raise InputError(name, f"The file starts as {encoding.upper()} but does not go on so.") from None

    return encoding, chunks()


def settle(text: str, encoding: str, name: str, first_line: int = 1) -> tuple[str, str]:
    """Read bytes that are not UTF-8 as the markup declares, or else as Windows-1252, unless they are damaged UTF-8.

    Editors often save as UTF-8 and leave the declaration, so it counts only if the bytes are not that.
    """
    undecoded = None if text.isascii() else UNDECODED.search(text)
    if undecoded is None:
        return text, encoding
    if text.lstrip().startswith("<") and (declared := _DECLARED.search(text)):
        with suppress(LookupError, UnicodeError):
            named = codecs.lookup(declared[1]).name
            return text.encode("utf-8", "surrogateescape").decode(_SUCCESSORS.get(named, named)), named
    line = first_line + text.count("\n", 0, undecoded.start())
    if UNDECODED.sub("", text).isascii() and "\0" not in text and not _OTHER_SCRIPT.search(text):
        try:
            return text.encode("utf-8", "surrogateescape").decode(LEGACY), LEGACY
        except UnicodeError:
            pass
    raise InputError(name, "This is not text in UTF-8, UTF-16 or Windows-1252. Save the file as UTF-8.", line)


def too_large(name: str, line: int | None = None) -> InputError:
    limit = f"{limits.RECORD_BYTES >> 20} MiB"
    return InputError(name, f"One record may have at most {limit}, and this one has more.", line, rule="too-large")


def display(path: str | os.PathLike[str]) -> str:
    """A path as text that any encoding can write."""
    return os.fsencode(path).decode("utf-8", "replace")


def read_bytes(path: str | os.PathLike[str]) -> tuple[str, bytes]:
    """The name and bytes of a file that is read whole, such as a supplement or a query."""
    name = display(path)
    try:
        with Path(path).open("rb") as stream:
            data = b"".join(islice(iter(partial(stream.read, _CHUNK), b""), limits.RECORD_BYTES // _CHUNK + 1))
    except OSError as error:
        raise InputError(name, f"This file cannot be read: {os_cause(error)}.") from None
    if len(data) > limits.RECORD_BYTES:
        raise too_large(name)
    return name, data


def decoded(data: bytes, name: str) -> tuple[str, str]:
    """The text and its encoding."""
    encoding, chunks = text_chunks(io.BytesIO(data), name)
    return settle("".join(chunks), encoding, name)


def read_file(path: str | os.PathLike[str]) -> tuple[str, str]:
    """As `read_bytes`, with the text."""
    name, data = read_bytes(path)
    return name, decoded(data, name)[0]
