"""The key of each property and class in a written crate, and the context that defines those that RO-Crate lacks."""

import re
from urllib.parse import unquote

from rdmgraph.formats.crate.frame import CrateFrame, crate_frame
from rdmgraph.formats.recipes import recipes
from rdmgraph.provenance.facts import Fact
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import TYPE, UNCHECKED, Term, Triple, iri, literal, local_name, term, text
from rdmgraph.stages.lift.json_ld.known import known_context


class OwnTerms:
    """What the input's context said: the keys of terms, those that take lists, and the other contexts that it names."""

    def __init__(self, graph: Graph) -> None:
        def stated(name: str) -> dict[Term, list[str]]:
            return {node: list(map(text, graph.objects(node, term(name)))) for node, _, _ in graph.triples(term(name))}

        self.written = {node: keys[0] for node, keys in stated("rg:writtenAs").items()}
        self.lists = set(stated("rg:takesList"))
        self.contexts = list(dict.fromkeys(each for named in stated("rg:namesContext").values() for each in named))
        self.vocabulary = next((each[0] for each in stated("rg:namesVocabulary").values()), "")
        known = [each.terms for each in map(known_context, self.contexts) if each]
        self.of_contexts = {key: meaning for terms in known for key, meaning in terms.items()}


class Keys:
    """The frame gives the keys. For terms that it lacks, they are those that the input had."""

    def __init__(self, used: list[Term], own: OwnTerms, frame: CrateFrame) -> None:
        self.frame, self.own, self._used = frame, own, set(used)
        self.defined = dict(frame.declared)
        self.of = {each: self._key(text(each), own.written.get(each, "")) for each in sorted(used)}

    @property
    def context(self) -> object:
        """The `@context` of the crate."""
        lists = {self.of[each]: {"@id": text(each), "@container": "@list"} for each in self.own.lists & self.of.keys()}
        defined = {**self.defined, **lists, **({"@vocab": self.own.vocabulary} if self.own.vocabulary else {})}
        entries = [self.frame.address, *self.own.contexts, *([dict(sorted(defined.items()))] if defined else [])]
        return entries if len(entries) > 1 else entries[0]

    def marks(self, graph: Graph) -> list[tuple[Triple, Fact]]:
        """For shapes that judge keys: each key, on the first entity that uses it."""
        uses = [graph.triples(each) for each in graph.by_predicate if each != TYPE]
        first = [min(triples, key=lambda each: (graph.facts[each].rank, each)) for triples in uses if triples]
        return [((node, term("rg:firstUses"), literal(self.of[key])), Fact()) for node, key, _ in first]

    def _define(self, key: str, meaning: str) -> bool:
        known = self.own.of_contexts.get(key) or self.frame.official.get(key) or self.defined.setdefault(key, meaning)
        return known == meaning

    def _is_spare(self, key: str) -> bool:
        """Whether it is a term of RO-Crate that this crate has no use for, so that the input's own meaning can stay."""
        official = self.frame.terms.get(key, "") if key in self.frame.official else ""
        return official[-1:].isalnum() and iri(official) not in self._used and key not in self.own.of_contexts

    def _key(self, meaning: str, written: str) -> str:
        if meaning.startswith(UNCHECKED) and self.own.contexts:
            return unquote(meaning.removeprefix(UNCHECKED))
        if key := next((key for key, each in self.own.of_contexts.items() if each == meaning), None):
            return key
        key = self.frame.keys.get(meaning)
        if key in self.frame.official and key not in self.own.of_contexts and not _is_profile_spelling(written, key):
            return key
        local = local_name(iri(meaning))
        namespace = meaning[: len(meaning) - len(local)]
        prefix = self.frame.prefix_of(namespace)
        own_prefix, _, rest = written.partition(":")
        if not prefix and rest and meaning.endswith(rest) and meaning.removesuffix(rest).endswith(("/", "#")):
            prefix, namespace, local = own_prefix, meaning.removesuffix(rest), rest
        is_usable = prefix not in self.frame.withdrawn and re.fullmatch(r"(?!_$)\w+", prefix or "")
        if prefix and is_usable and local and self._define(prefix, namespace):
            return f"{prefix}:{local}"
        # Validators want even a key that is a whole IRI defined.
        if written == meaning and self._define(written, meaning):
            return written
        if self._is_spare(written) and self.defined.setdefault(written, meaning) == meaning:
            return written
        for key in (written, unquote(local)):
            key = re.sub(r"[^\w.-]", "_", key)
            if key and self.frame.terms.get(key, meaning) == meaning and self._define(key, meaning):
                return key
        number = next(n for n in range(2, len(self.defined) + 3) if f"term{n}" not in self.defined)
        self.defined[f"term{number}"] = meaning
        return f"term{number}"


def _is_profile_spelling(written: str, key: str) -> bool:
    """Whether the input has a prefix where the profile wants one. Then a crate without the profile keeps it too."""
    profile = crate_frame(recipes()["ldac"].frame)
    prefix, _, local = written.partition(":")
    return key in profile.withdrawn and profile.terms.get(prefix, "") + local == profile.official[key]
