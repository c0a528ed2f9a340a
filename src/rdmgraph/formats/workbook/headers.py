"""What a column's header, or a property on the root's sheet, says of its cells."""

import re
from dataclasses import dataclass
from typing import Literal, cast

Role = Literal["value", "ref", "term", "type", "reverse"]
_PREFIX = re.compile(r"is(ref|term|type|reverse)\s*_\s*(.*)", re.IGNORECASE | re.DOTALL)
ID, TYPE = "@id", "@type"


@dataclass(frozen=True)
class Header:
    """`word` is the property, or the type that a cell switches on."""

    text: str
    role: Role
    word: str

    @property
    def key(self) -> str:
        return TYPE if self.role == "type" else self.word

    @property
    def is_usable(self) -> bool:
        return bool(self.word) and (not self.word.startswith("@") or (self.word in (ID, TYPE) and self.role == "value"))

    @property
    def is_special(self) -> bool:
        """Whether only a crate's workbook would have it."""
        return self.is_usable and (self.role != "value" or self.word in (ID, TYPE))


def header_of(text: str) -> Header:
    match = _PREFIX.fullmatch(text)
    role, word = (cast(Role, match[1].lower()), match[2]) if match else ("value", text)
    if word.lower() in (ID, TYPE) and role in ("value", "ref", "term"):
        return Header(text, "value", word.lower())
    return Header(text, role, word)
