"""Adds to the shared graph the codes that its words stand for: languages, licences, access and roles."""

import re
from collections.abc import Iterator, Mapping

from rdmgraph.graph.facts import Fact, Graph, Note
from rdmgraph.graph.ontology import codes
from rdmgraph.graph.rules import rule_term
from rdmgraph.graph.terms import TYPE, UNDEFINED, Term, Triple, iri, is_node, language, literal, local_name, term, text
from rdmgraph.reading.kinds import one_of
from rdmgraph.values.languages import Language, language_of, language_of_code, language_of_name
from rdmgraph.values.licences import licence_of
from rdmgraph.values.roles import roles_in
from rdmgraph.writing.trees import language_rank

_CODE_KEYS = ("alternateName", "languageCode", "iso639-3", "code", "identifier")
_CODE_IN_IRI = re.compile(r"(?:ethnologue\.com/language|iso639-3(?:\.sil\.org/code)?)/([a-z]{3})/?>$")
_FAVOURED_PID = re.compile(r"(orcid|ror)\.org/|doi\.org/10\.(?!13039/)")
_NAMED = ("schema:name", "rg:mainName"), ("schema:description", "rg:mainDescription")
_TEXTS = ("schema:name", "schema:alternateName", "schema:description", "schema:text", "schema:keywords")


def _matched(graph: Graph, triple: Triple, basis: Triple, rule: str, *others: Triple) -> None:
    """Add what the value of `basis` was matched to, with a note unless it is the same text."""
    fact = graph.derive(triple, basis, *others)
    if text(triple[2]) != text(basis[2]):
        fact.notes = [Note(rule_term(rule), triple[0], graph.facts[basis])]


def normalise(graph: Graph, local_roles: Mapping[str, Term]) -> None:
    _languages(graph)
    _licences(graph)
    for triple in graph.triples(term("schema:conditionsOfAccess")):
        code = str(one_of("code:access")(text(triple[2])))
        if code in codes("code:access"):
            fact = graph.derive((triple[0], term("rg:access"), term(f"code:{code}")), triple)
            if code != text(triple[2]):
                fact.notes = [Note(rule_term("shared/access-term"), triple[0], graph.facts[triple])]
    _roles(graph, local_roles)


def _roles(graph: Graph, local_roles: Mapping[str, Term]) -> None:
    # Some crates give a person's roles as entities, or as texts, under a key of their own.
    for person, predicate, value in graph.triples(term("schema:role")) + graph.triples(iri(UNDEFINED + "role")):
        for name in graph.objects(value, term("schema:name")) if is_node(value) else [value]:
            for role in roles_in(text(name), local_roles):
                graph.derive((person, term("rg:role"), role), (person, predicate, value))
    for triple in graph.triples(term("schema:roleName")):
        for role in roles_in(text(triple[2]), local_roles):
            _matched(graph, (triple[0], term("rg:role"), role), triple, "shared/role-from-words")


def _languages(graph: Graph) -> None:
    links = graph.triples(term("schema:inLanguage")) + graph.triples(term("ldac:subjectLanguage"))
    known: dict[Term, Triple] = {}
    for node in dict.fromkeys([*graph.instances(term("schema:Language")), *(o for _, _, o in links if is_node(o))]):
        for basis, found in _readings(graph, node):
            if found:
                known[node] = (node, term("rg:iso639"), literal(found.code))
                _matched(graph, known[node], basis, "shared/language-code")
                graph.derive((node, term("rg:languageTag"), literal(found.tag)), known[node])
                graph.derive((node, term("rg:label"), literal(found.name)), known[node])
                break
    for link in graph.triples(term("schema:inLanguage")):
        if link[2] in known:
            graph.derive((link[0], term("rg:language"), known[link[2]][2]), link, known[link[2]])
        elif found := _language_of_term(link[2]):
            _matched(graph, (link[0], term("rg:language"), literal(found.code)), link, "shared/language-code")


def _language_of_term(value: Term) -> Language | None:
    if is_node(value):
        in_iri = _CODE_IN_IRI.search(value)
        return language_of_code(in_iri[1]) if in_iri else None
    return language_of(text(value))


def _readings(graph: Graph, node: Term) -> Iterator[tuple[Triple, Language | None]]:
    """What each statement about a language entity says it is, the surest first."""
    for predicate, values in sorted(graph.nodes.get(node, {}).items()):
        if local_name(predicate) in _CODE_KEYS:
            yield from (((node, predicate, each), language_of_code(text(each))) for each in sorted(values))
    for each in graph.objects(node, TYPE)[:1]:
        yield (node, TYPE, each), _language_of_term(node)
    for name in sorted(graph.objects(node, term("schema:name")), key=lambda each: language_rank(each, "")):
        yield (node, term("schema:name"), name), language_of_name(text(name)) or language_of(text(name))


def _licences(graph: Graph) -> None:
    stated = ("schema:license", "dcso:licenseRef", "rg:defaultLicense")
    for link in [triple for name in stated for triple in graph.triples(term(name))]:
        owner, _, value = link
        described = [
            (value, term(name), each)
            for name in ("schema:url", "schema:sameAs", "schema:identifier", "schema:name")
            for each in graph.objects(value, term(name))
        ]
        for basis in [link, *described]:
            licence = None if "/rdmgraph/record/" in basis[2] else licence_of(text(basis[2]))
            if licence:
                url = iri(licence.url)
                _matched(graph, (owner, term("rg:licenseUrl"), url), basis, "shared/licence-address", link)
                if licence.name:
                    graph.add((url, term("rg:label"), literal(licence.name)), Fact())
                break


def prefer(graph: Graph, base: str, preferred: str) -> None:
    """Pick the values for targets that take one, and give each text's language tag its code."""
    for node in dict.fromkeys(part for _, _, part in graph.triples(term("rg:scope"))):
        for stated, main in _NAMED:
            values = [value for value in graph.objects(node, term(stated)) if not is_node(value)]
            if values:
                best = min(values, key=lambda value: language_rank(value, preferred))
                graph.derive((node, term(main), best), (node, term(stated), best))
    for node in dict.fromkeys(owner for owner, _, _ in graph.triples(term("rg:pid"))):
        best = min(graph.objects(node, term("rg:pid")), key=lambda pid: not _FAVOURED_PID.search(pid))
        graph.derive((node, term("rg:mainPid"), best), (node, term("rg:pid"), best))
    for node, predicate, _ in graph.triples(term("schema:email")):
        graph.add((node, term("rg:mainEmail"), graph.objects(node, predicate)[0]), Fact())
    for tag in sorted({language(value) for name in _TEXTS for _, _, value in graph.triples(term(name))}):
        if found := language_of_code(tag):
            node = iri(f"{base}#text-language/{tag}")
            graph.add((node, term("rg:textTag"), literal(tag)), Fact())
            graph.add((node, term("rg:iso639"), literal(found.code)), Fact())
