"""The context that is in force at one point of a document."""

import re
from collections import ChainMap
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any

from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Remark
from rdmgraph.rdf.ids import ABSOLUTE
from rdmgraph.rdf.terms import PREFIXES
from rdmgraph.stages.lift.json_ld.definitions import KEYWORDS, Definition, defined, named
from rdmgraph.stages.lift.json_ld.known import is_schema_org, known_context

# Stands for the document's own address, which a relative @base starts from.
_HERE = "https://document.invalid/a/b/c/d/"
# Before a colon, any other word is a prefix that the context lacks, whatever JSON-LD makes of it.
_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*://|(urn|tag|info|mailto|doi|ark):")
_UNDEFINED = Definition("")


@dataclass(eq=False, slots=True)
class Word:
    """A key or a type. `iri` may be a keyword. It is empty if the word is not defined, and None if it is set to null.

    A word `is_doubtful` if a context that is not known may define it.
    """

    written: str
    iri: str | None
    context: "Context"
    definition: Definition = _UNDEFINED
    is_doubtful: bool = False


@dataclass(eq=False)
class Context:
    """`previous` comes back into force in the next node, as after the context of a type.

    `terms` are layered, since each of thousands of entities may add one to the thousands of RO-Crate.
    """

    terms: ChainMap[str, Definition] = field(default_factory=ChainMap)
    base: str = ""
    vocabulary: str = ""
    language: str = ""
    has_unknown_part: bool = False
    previous: "Context | None" = None
    _words: dict[str, Word] = field(default_factory=dict, init=False)

    @cached_property
    def prefixes(self) -> dict[str, str]:
        return {name: each.iri for name, each in self.terms.items() if each.iri and each.iri.endswith(("/", "#"))}

    def word(self, written: str) -> Word:
        if written not in self._words:
            self._words[written] = self._word(written)
        return self._words[written]

    def _word(self, written: str) -> Word:
        if written in KEYWORDS:
            return Word(written, written, self)
        if definition := self.terms.get(written):
            return Word(written, definition.iri, self, definition)
        if whole := self._prefixed(written) or (_SCHEME.match(written) and written):
            return Word(written, whole, self)
        is_plain = bool(self.vocabulary) and written[:1] != "@" and ":" not in written
        return Word(written, self.vocabulary + written if is_plain else "", self, is_doubtful=self.has_unknown_part)

    def _prefixed(self, written: str) -> str:
        prefix, colon, local = written.partition(":")
        definition = self.terms.get(prefix) if colon and not local.startswith("//") else None
        if definition is None or not definition.iri:
            return ""
        # JSON-LD 1.0, in which crates are written, also takes a prefix that is defined by an object.
        return definition.iri + local if definition.is_prefix or definition.iri.endswith(("/", "#")) else ""

    def address(self, written: str) -> str:
        """An id with its prefix written out. It may still be relative."""
        return self._prefixed(written) or written

    def resolved(self, address: str) -> str:
        """Against @base. Without that, an id stays relative, for the reader to give it the record's own base."""
        if not self.base or address.startswith("_:") or ABSOLUTE.match(address):
            return address
        if "/" not in self.base and address[:1] not in ("", "#"):
            # Against a URN, the standard would make `urn:./` of a crate's root.
            return address
        whole = _resolve(address, self.base)
        if whole.startswith(_HERE):
            return whole.removeprefix(_HERE) or "./"
        return address if whole.startswith(_HERE[:25]) else whole

    def extended(self, entries: list[Any], propagates: bool = True) -> tuple["Context", list[str], list[Remark]]:
        """This context and then the entries of a `@context`; the addresses among those; and what is wrong in them."""
        result, addresses, remarks = replace(self), [], []
        for entry in entries:
            if isinstance(entry, dict) and isinstance(entry.get("@propagate"), bool):
                propagates = entry["@propagate"]
            address = entry.get("@import") if isinstance(entry, dict) else entry
            if isinstance(address, str) and address.strip():
                addresses.append(address.strip())
                result._include(address.strip())
            if isinstance(entry, dict):
                remarks += result._define(entry)
            elif entry is None:
                result = Context()
            elif not isinstance(entry, str):
                remarks.append(_invalid("An entry of the context is neither an address nor an object"))
        if not propagates:
            result.previous = self.previous or self
        return result, addresses, remarks

    def _include(self, address: str) -> None:
        known = known_context(address)
        self.has_unknown_part |= known is None
        if known:
            self.terms = self.terms.new_child(_definitions(address))
            self.vocabulary = known.vocabulary or self.vocabulary

    def _define(self, entry: dict[str, Any]) -> list[Remark]:
        remarks = []
        settings = {key: entry[key] for key in ("@base", "@vocab", "@language") if key in entry}
        for key, value in settings.items():
            if value is not None and not isinstance(value, str):
                remarks.append(_invalid(f"The context's {key} is no text"))
            elif key == "@base":
                self.base = "" if value is None else _resolve(value.strip(), self.base or _HERE)
            elif key == "@language":
                self.language = value or ""
            elif value is None:
                self.vocabulary = ""
            elif is_schema_org(value) and value not in (PREFIXES["schema"], PREFIXES["sdo"]):
                self.vocabulary = PREFIXES["schema"]
                message = f"The @vocab {quote(value)} was read as {self.vocabulary}."
                remarks.append(Remark("repair", "json-ld/vocabulary", message))
            else:
                whole = self._word(value).iri or self.resolved(value)
                self.vocabulary = whole if ABSOLUTE.match(whole) else ""
        found, causes = defined(entry, self.terms, self.vocabulary)
        self.terms = self.terms.new_child(found)
        return remarks + [_invalid(f"The definition of {quote(name)} is wrong ({why})") for name, why in causes.items()]


def _invalid(what: str) -> Remark:
    return Remark("warning", "json-ld/invalid-context", f"{what}, and is not used.")


@lru_cache(maxsize=16)
def _definitions(address: str) -> dict[str, Definition]:
    known = known_context(address)
    return {name: named(iri) for name, iri in known.terms.items()} if known else {}


def _resolve(address: str, base: str) -> str:
    from pyld.iri_resolver import resolve

    try:
        return str(resolve(address, base))
    except ValueError:
        return address
