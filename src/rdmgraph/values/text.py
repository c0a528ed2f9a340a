"""Plain text."""

import re
import unicodedata

_INVISIBLE = "\ufeff\u200b"


def tidy(text: str) -> str:
    """Without surrounding space, with composed accents."""
    text = text.strip()
    return text if text.isascii() else unicodedata.normalize("NFC", text.strip(_INVISIBLE).strip())


def fold(text: str) -> str:
    """A form for comparing names and words: lower case, no accents, no punctuation."""
    if not text.isascii():
        decomposed = unicodedata.normalize("NFKD", text)
        text = "".join(char for char in decomposed if not "\u0300" <= char <= "\u036f")
    return " ".join(re.sub(r"[^\w\u0900-\u0dff]+|_", " ", text.casefold()).split())


def squeeze(text: str) -> str:
    """As `fold`, without spaces: `byte_size` and `byteSize` are the same."""
    return fold(text).replace(" ", "")
