"""What the words of a workbook mean: by its @context sheet, by the crate that it adds to, and by RO-Crate."""

import difflib
import re
from functools import cache

from rdmgraph.formats.crate import variants
from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.terms import PREFIXES, UNDEFINED, is_valid_iri
from rdmgraph.stages.lift.json_ld.known import crate_terms

VERSION = "1.2"
SCHEMA, _LDAC = PREFIXES["schema"], PREFIXES["ldac"]
_TERM = re.compile(r"[^\s:/@]+")
_WHOLE = re.compile(r"[A-Za-z][\w+.-]*://|(urn|mailto|doi|tel|geo|ark|hdl|info|tag):")
# Looking for a near miss takes a while, and a sheet may have thousands of columns.
_SUGGESTIONS = 40


@cache
def _properties() -> dict[str, str]:
    return {name.lower(): name for name in crate_terms(VERSION) if name[0].islower()}


class Vocabulary:
    """`inherited` are the definitions of the crate that the workbook adds to, which it cannot change."""

    def __init__(self, inherited: dict[str, str] | None) -> None:
        self.own: dict[str, str] = {}
        self._is_added = inherited is not None
        self._inherited, self._official = inherited or {}, crate_terms(VERSION)
        self._unknown: dict[str, None] = {}

    def define(self, name: str, meaning: str, place: Place) -> None:
        name, meaning = name.removesuffix(":"), self._prefixed(meaning) or meaning
        if not (_TERM.fullmatch(name) or name == "@vocab") or not _WHOLE.match(meaning) or not is_valid_iri(meaning):
            message = "This row is not read: it needs a prefix or term, and beside it a whole address."
        elif self.own.setdefault(name, meaning) != meaning:
            message = f"This row is not read: {quote(name)} is already defined as {self.own[name]}."
        else:
            return
        place.remark("warning", "workbook/context-row", message)

    def definitions(self) -> dict[str, str]:
        """For the crate's context. An added workbook gives it no @vocab, which would cover the crate's own slips."""
        if not self._is_added:
            return {"@vocab": SCHEMA} | self.own
        bare = [name for name in self._unknown if _TERM.fullmatch(name) and "@vocab" not in self._inherited]
        found = {name: self.iri(name) for name in bare if is_valid_iri(self.iri(name))} | self.own
        return {name: meaning for name, meaning in found.items() if name != "@vocab" and not self._clashes(name)}

    def _clashes(self, name: str) -> bool:
        earlier = self._inherited.get(name) or self._official.get(name)
        return self._is_added and name in self.own and earlier not in (None, self.own[name])

    def defined(self, name: str) -> str | None:
        return self.own.get(name) or self._inherited.get(name) or self._official.get(name)

    def _prefixed(self, word: str) -> str | None:
        prefix, colon, local = word.partition(":")
        namespace = self.defined(prefix) if colon and not local.startswith("//") else None
        return namespace + local if namespace else None

    def iri(self, word: str) -> str:
        """Of a property or type."""
        bare = word if ":" in word or word.startswith("@") else (self.defined("@vocab") or SCHEMA) + word
        return self.defined(word) or self._prefixed(word) or bare

    def shortened(self, iri: str) -> str:
        """A header for a property."""
        local = re.split("[#/]", iri)[-1]
        terms = [name for name in (local, *self.own, *self._inherited) if self.defined(name) == iri]
        prefixed = [f"{name}:{iri[len(start) :]}" for name, start in PREFIXES.items() if iri.startswith(start)]
        return next(iter(terms + prefixed), iri)

    def address(self, written: str) -> str:
        """An id in the form in which two spellings of it are equal."""
        return self._prefixed(written) or written.removeprefix("./") or "./"

    def for_crate(self, word: str) -> str:
        """A word or id, in full if the crate's context would give it another meaning."""
        return self.iri(word) if ":" in word and self._clashes(word.partition(":")[0]) else word

    def own_term(self, word: str) -> str | None:
        """The IRI of a prefixed name, or of a term that is not just RO-Crate's."""
        return self.own.get(word) or self._inherited.get(word) or self._prefixed(word)

    def term(self, word: str, place: Place) -> str | None:
        """The IRI that a cell under isTerm_ names."""
        self._adopt_prefix(word, place)
        return self.defined(word) or self._prefixed(word) or (word if _WHOLE.match(word) else None)

    def key(self, word: str, place: Place) -> str:
        """A property as the crate is to have it."""
        if not self.defined(word) or word[0].isupper() and not self.own_term(word):
            meant = _properties().get(word.lower(), word) if not word.isupper() else word
            if meant != word:
                place.remark("repair", "read/key-spelling", f"“{word}” was read as “{meant}”.", f"Write “{meant}”.")
            word = meant
        return self.word(word, place)

    def word(self, word: str, place: Place) -> str:
        """A property or type as the crate is to have it. One that nothing defines is reported once."""
        if self.term(word, place) is None and word not in self._unknown:
            self._unknown[word] = None
            what = f"the prefix of {quote(word)}" if ":" in word else quote(word)
            message = f"Neither RO-Crate nor the @context sheet defines {what}. It is kept."
            place.remark("warning", "workbook/unknown-term", message, self._suggestion(word))
        return self.iri(word) if self._clashes(word) else self.for_crate(word)

    def _suggestion(self, word: str) -> str:
        if ":" in word:
            return f"Add a row for {quote(word.partition(':')[0])} to the @context sheet."
        if (meant := variants.meant(SCHEMA + word, True)).startswith(_LDAC):
            return f"If you mean LDaC's term, write “ldac:{meant.removeprefix(_LDAC)}”."
        is_short = len(word) < 40 and len(self._unknown) <= _SUGGESTIONS
        nearest = difflib.get_close_matches(word, self._official, n=1, cutoff=0.85) if is_short else []
        return f"Did you mean “{nearest[0]}”?" if nearest else "If it is a term of your own, give it a prefix."

    def _adopt_prefix(self, word: str, place: Place) -> None:
        prefix, colon, _ = word.partition(":")
        if not colon or self.defined(prefix) or _WHOLE.match(word):
            return
        namespace = variants.undefined(f"{prefix}:x").removesuffix("x")
        if not namespace.startswith(UNDEFINED):
            self.own[prefix] = namespace
            message = f"The @context sheet lacks the prefix “{prefix}”. It was read as {namespace}."
            fix = f"Add a row to the sheet @context, with {prefix} in column A and that address in B."
            place.remark("repair", "workbook/missing-prefix", message, fix)
