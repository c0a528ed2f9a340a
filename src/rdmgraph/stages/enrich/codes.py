"""Adds to the shared graph the codes that its words stand for: languages, licences, access and roles."""

import hashlib
import re
from collections.abc import Iterator, Mapping
from itertools import product

from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import is_internal
from rdmgraph.rdf.ontology import codes
from rdmgraph.rdf.rules import rule_term
from rdmgraph.rdf.terms import TYPE, UNDEFINED, Term, Triple, iri, is_node, literal, local_name, term, text
from rdmgraph.stages.enrich.agents import agents_of
from rdmgraph.values.kinds import one_of
from rdmgraph.values.languages import Language, language_of, language_of_code, language_of_name, language_rank
from rdmgraph.values.licences import licence_of
from rdmgraph.values.names import keys_within, name_key
from rdmgraph.values.roles import parts_of, roles_in

_CODE_KEYS = ("alternateName", "languageCode", "iso639-3", "code", "identifier")
_CODE_IN_IRI = re.compile(
    r"(?:ethnologue\.com/language|iso639-[123](?:\.sil\.org/code)?|europa\.eu/resource/authority/language)"
    r"/([A-Za-z]{2,3})/?>$"
)
_LICENCE_LINKS = ("schema:license", "dct:license")


def _matched(graph: Graph, triple: Triple, basis: Triple, rule: str, *others: Triple, spelt: str = "") -> None:
    """Add what the value of `basis` was matched to, with a note unless it is that text, or `spelt`."""
    fact = graph.derive(triple, basis, *others)
    if (spelt or text(triple[2])) != text(basis[2]):
        fact.notes = [Note(rule_term(rule), triple[0], graph.facts[basis], basis[2])]


def _described(graph: Graph, node: Term, *names: str) -> list[Triple]:
    return [(node, term(name), each) for name in names for each in graph.objects(node, term(name))]


def _implied(graph: Graph, owner: Term, link: str, basis: Triple, base: str, key: str = "") -> Term:
    """A new node for what one value of the owner was read as."""
    name = " ".join((*basis, key)).replace("<" + base, "<")
    node = iri(f"{base}#{local_name(term(link))}/{hashlib.sha256(name.encode()).hexdigest()[:16]}")
    graph.add((node, TYPE, term("rg:Implied")), Fact())
    graph.derive((owner, term(link), node), basis)
    return node


def normalise(graph: Graph, base: str, local_roles: Mapping[str, Term]) -> None:
    _languages(graph)
    _licences(graph, base)
    _access(graph, base)
    _roles(graph, base, local_roles)
    for agent in agents_of(graph):
        for name in graph.objects(agent, term("schema:name")):
            if key := name_key(text(name)):
                graph.add((agent, term("rg:nameKey"), literal(key)), Fact())
            for key in keys_within(text(name)):
                graph.add((agent, term("rg:innerNameKey"), literal(key)), Fact())


def _access(graph: Graph, base: str) -> None:
    for link in graph.triples(term("schema:conditionsOfAccess")) + graph.triples(term("dct:accessRights")):
        unit, _, value = link
        for basis in [link, *_described(graph, value, "schema:name", "schema:description", "schema:text")]:
            code = str(one_of("code:access")(text(basis[2])))
            if code in codes("code:access"):
                triple = (unit, term("rg:statedAccess"), term(f"code:{code}"))
                _matched(graph, triple, basis, "shared/access-term", link, spelt=code)
                break
        else:
            is_entity = is_node(value) and is_internal(value, base)
            graph.derive((unit, term("rg:accessEntity" if is_entity else "rg:accessWords"), value), link)


def _roles(graph: Graph, base: str, local_roles: Mapping[str, Term]) -> None:
    # A mapping that has put a link's role in words has given that role too, so nothing is matched there.
    known = set(graph.triples(term("rg:role")))
    # Some crates give a person's roles as entities, or as texts, under a key of their own.
    for person, predicate, value in graph.triples(term("schema:role")) + graph.triples(iri(UNDEFINED + "role")):
        for name in graph.objects(value, term("schema:name")) if is_node(value) else [value]:
            for role in roles_in(text(name), local_roles):
                graph.derive((person, term("rg:role"), role), (person, predicate, value))
    for triple in graph.triples(term("schema:roleName")):
        for number, part in enumerate(parts_of(text(triple[2]), local_roles)):
            node = _implied(graph, triple[0], "rg:rolePart", triple, base, str(number))
            pieces = {"rg:words": part.written, "rg:years": part.years, "rg:remark": part.remark}
            for name, value in (pieces | {"rg:firstYear": part.start, "rg:lastYear": part.end}).items():
                if value:
                    graph.derive((node, term(name), literal(value)), triple)
            for role, holder in product(part.roles, (triple[0], node)):
                spelt = text(triple[2]) if (triple[0], term("rg:role"), role) in known else ""
                _matched(graph, (holder, term("rg:role"), role), triple, "shared/role-from-words", spelt=spelt)


def _languages(graph: Graph) -> None:
    links = graph.triples(term("schema:inLanguage")) + graph.triples(term("ldac:subjectLanguage"))
    known: dict[Term, Triple] = {}
    for node in dict.fromkeys([*graph.instances(term("schema:Language")), *(o for _, _, o in links if is_node(o))]):
        if readings := [(basis, found) for basis, found in _readings(graph, node) if found]:
            (basis, found), *others = readings
            known[node] = (node, term("rg:iso639"), literal(found.code))
            # A code says all that the language's usual name does.
            same = [each for each, _ in others if text(each[2]) in (found.code, found.name)]
            _matched(graph, known[node], basis, "shared/language-code", *same)
            graph.derive((node, term("rg:languageTag"), literal(found.tag)), known[node])
            graph.derive((node, term("rg:label"), literal(found.name)), known[node])
    for link in graph.triples(term("schema:inLanguage")):
        if link[2] in known:
            graph.derive((link[0], term("rg:language"), known[link[2]][2]), link, known[link[2]])
        elif meant := _language_of_term(link[2]):
            _matched(graph, (link[0], term("rg:language"), literal(meant.code)), link, "shared/language-code")


def _language_of_term(value: Term) -> Language | None:
    if is_node(value):
        in_iri = _CODE_IN_IRI.search(value)
        return language_of_code(in_iri[1].lower()) if in_iri else None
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


def _licences(graph: Graph, base: str) -> None:
    for link in [triple for name in _LICENCE_LINKS for triple in graph.triples(term(name))]:
        terms = _implied(graph, link[0], "rg:linkedTerms", link, base)
        graph.derive((terms, term("rg:statedAs"), link[2]), link)
        _match_licence(graph, terms, term("rg:address"), link, base)
    for link in graph.triples(term("dcso:licenseRef")) + graph.triples(term("rg:defaultLicense")):
        _match_licence(graph, link[0], term("rg:licenseUrl"), link, base)
    for link in graph.triples(term("rg:recordLicense")) + graph.triples(term("rg:defaultMetadataLicense")):
        _match_licence(graph, link[0], term("rg:metadataLicenceUrl"), link, base)


def _match_licence(graph: Graph, owner: Term, predicate: Term, link: Triple, base: str) -> None:
    said = [link, *_described(graph, link[2], "schema:url", "schema:sameAs", "schema:identifier", "schema:name")]
    named = {each: found for each in said if not is_internal(each[2], base) and (found := licence_of(text(each[2])))}
    if named:
        basis, licence = next(iter(named.items()))
        # Whatever else names this very licence is written with its address.
        same = [each for each, found in named.items() if found.url == licence.url and each != basis]
        _matched(graph, (owner, predicate, iri(licence.url)), basis, "shared/licence-address", link, *same)
        if licence.name:
            graph.add((iri(licence.url), term("rg:label"), literal(licence.name)), Fact())
