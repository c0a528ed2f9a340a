"""The key of each property and class in a written crate, and the context that defines those that RO-Crate lacks."""

import re
from functools import cache
from urllib.parse import unquote

from rdmgraph.formats.crate.contexts import CONTEXT_1_2, crate_terms
from rdmgraph.rdf.terms import PREFIXES, Term, iri, local_name, text

_PREFERRED = ("File", "contentUrl", "Periodical")
_OWN_PREFIXES = ("ldac", "dcso", "dcat", "rg")
# The profile writes these with their prefix, though RO-Crate has a bare term for one of them.
_PREFIXED = {"http://pcdm.org/models#hasMember": "pcdm:hasMember"}


@cache
def _official() -> dict[str, str]:
    terms = crate_terms("1.2")
    return {meaning: key for key, meaning in [*terms.items(), *((key, terms[key]) for key in _PREFERRED)]}


@cache
def _namespaces() -> dict[str, str]:
    prefixes = {key: meaning for key, meaning in crate_terms("1.2").items() if meaning.endswith(("/", "#"))}
    return {meaning: key for key, meaning in (prefixes | {name: PREFIXES[name] for name in _OWN_PREFIXES}).items()}


class Keys:
    """`written` has the keys that the input crate had. They are kept wherever they do not clash."""

    def __init__(self, used: list[Term], written: dict[Term, str], profile: bool) -> None:
        self.defined: dict[str, str] = {"ldac": PREFIXES["ldac"]} if profile else {}
        self.profile = profile
        self.of = {each: self._key(text(each), written.get(each, "")) for each in sorted(used)}

    @property
    def context(self) -> object:
        return [CONTEXT_1_2, dict(sorted(self.defined.items()))] if self.defined else CONTEXT_1_2

    def _define(self, key: str, meaning: str) -> bool:
        known = crate_terms("1.2").get(key) or self.defined.setdefault(key, meaning)
        return known == meaning

    def _key(self, meaning: str, written: str) -> str:
        if meaning in _PREFIXED and (self.profile or written == _PREFIXED[meaning]):
            return _PREFIXED[meaning]
        if meaning in _official():
            return _official()[meaning]
        local = local_name(iri(meaning))
        namespace = meaning[: len(meaning) - len(local)]
        prefix = _namespaces().get(namespace)
        if ":" in written and written.partition(":")[2] == local and namespace.endswith(("/", "#")):
            prefix = prefix or written.partition(":")[0]
        if prefix and prefix != "schema" and local and re.fullmatch(r"\w+", prefix) and self._define(prefix, namespace):
            return f"{prefix}:{local}"
        for key in (written, unquote(local)):
            key = re.sub(r"[^\w.-]", "_", key)
            if key and key not in _OWN_PREFIXES and self._define(key, meaning):
                return key
        number = next(n for n in range(2, len(self.defined) + 3) if f"term{n}" not in self.defined)
        self.defined[f"term{number}"] = meaning
        return f"term{number}"
