"""Makes each person and organisation of a record a node, of the class that its identifier shows, with a plain name."""

import hashlib

from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.provenance.findings import quote
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import is_internal, record_node
from rdmgraph.rdf.ontology import ontology
from rdmgraph.rdf.rules import rule_term
from rdmgraph.rdf.terms import TYPE, Term, Triple, iri, is_node, language, literal, term, text
from rdmgraph.values.identifiers import AGENT_SCHEMES, Identifier, is_email, recognise
from rdmgraph.values.names import brackets_in, is_organisation

PERSON, ORGANIZATION = term("schema:Person"), term("schema:Organization")
LISTED_UNDER = term("rg:listedUnder")
_NAME, _IDENTIFIER, _VALUE = term("schema:name"), term("schema:identifier"), term("schema:value")
_PID, _MAIN_PID = term("rg:pid"), term("rg:mainPid")
_UNSTATED = term("rg:kindUnstated")
_FUNDER_IDS = "https://doi.org/10.13039/"
_PARTS = ("rg:project", "rg:plan", "rg:root", "rg:dataset")


def _links(graph: Graph, mark: str) -> list[Triple]:
    return [link for predicate, _, _ in ontology().triples(term(mark)) for link in graph.triples(predicate)]


def agents_of(graph: Graph) -> list[Term]:
    """Whoever is typed as one, or stands where an agent belongs."""
    links = _links(graph, "rg:impliesRole") + _links(graph, "rg:namesParticipant")
    links += sorted(_links(graph, "rg:readAsAgentLink"), key=lambda link: link[1])
    return list(dict.fromkeys([*graph.instances(PERSON, ORGANIZATION), *(o for _, _, o in links if is_node(o))]))


def settle_agents(graph: Graph, base: str) -> None:
    parts = {part for name in _PARTS for part in graph.objects(record_node(base), term(name))}
    staff = [link for link in _links(graph, "rg:impliesRole") if link[0] in parts]
    for link in staff + _links(graph, "rg:namesParticipant"):
        if not is_node(link[2]):
            _agent_from_text(graph, link, base)
    graph.remove([link for link in _links(graph, "rg:readAsAgentLink") if _link_from_text(graph, link)])
    agents = agents_of(graph)
    graph.remove([name for agent in agents for name in _take_identifiers_off_name(graph, agent, base)])
    graph.remove([kind for agent in agents for kind in _retype(graph, agent, base)] + graph.triples(_UNSTATED))


def _link_from_text(graph: Graph, link: Triple) -> bool:
    """A funder, publisher or the like that is given as the text of a ROR or Funder ID becomes a link to it."""
    found = None if is_node(link[2]) else recognise(text(link[2]))
    if not (found and found.sound and (found.scheme == "ror" or found.iri.startswith(_FUNDER_IDS))):
        return False
    fact = graph.derive((link[0], link[1], iri(found.iri)), link)
    if fact.at:
        fact.at.repair("shared/identifier-in-name", f"{quote(text(link[2]))} was read as an identifier, not as a name.")
    return True


def _agent_from_text(graph: Graph, link: Triple, base: str) -> None:
    """A text may be the id of an entity, an identifier, an e-mail address or a name."""
    written = text(link[2])
    found = recognise(written)
    meant = [iri(written), iri(base + written), *([iri(found.iri)] if found else [])]
    node = next((each for each in meant if TYPE in graph.nodes.get(each, {})), None)
    if node is None:
        node = iri(f"{base}#implied-person/{hashlib.md5(written.encode(), usedforsecurity=False).hexdigest()}")
        for each in (ORGANIZATION if found and found.scheme == "ror" else PERSON, term("rg:Implied")):
            graph.add((node, TYPE, each), Fact())
        predicate = _IDENTIFIER if found else term("schema:email") if _address_in(written) else _NAME
        graph.derive((node, predicate, link[2]), link)
        if predicate == _NAME and ontology().first(link[1], term("rg:impliesRole")):
            graph.add((node, _UNSTATED, literal(True)), Fact())
    graph.add((node, term("rg:spelling"), link[2]), Fact())


def _address_in(written: str) -> str:
    address = written.removeprefix("mailto:")
    return address if is_email(address) and not brackets_in(address) and "://" not in address else ""


def _own_identifiers(graph: Graph, agent: Term) -> dict[str, Identifier | None]:
    found = {}
    for each in graph.objects(agent, _IDENTIFIER):
        value, declared = graph.first(each, _VALUE) or each, graph.first(each, term("schema:propertyID")) or '""'
        found[text(value)] = recognise(text(value), text(declared))
    return found


def _take_identifiers_off_name(graph: Graph, agent: Term, base: str) -> list[Triple]:
    """Gives the names that were replaced."""
    replaced = []
    for name in graph.objects(agent, _NAME):
        whole = _address_in(text(name)) or (text(name).startswith(("http", "000")) and recognise(text(name)))
        pieces = [(text(name), text(name))] if whole else brackets_in(text(name))
        own = _own_identifiers(graph, agent) if pieces else {}
        plain, fact = text(name), graph.facts[agent, _NAME, name]
        for written, content in pieces:
            found, address = recognise(content), _address_in(content)
            if address:
                graph.add((agent, term("schema:email"), literal(address)), Fact([fact]))
            if found or address or content in own or content.partition(":")[2] in own:
                plain = plain.replace(written, "").strip(" ,")
            if found and found not in own.values() and iri(found.iri) != agent:
                _add_identifier(graph, agent, found, fact, base)
        if plain != text(name):
            replaced.append((agent, _NAME, name))
            if plain:
                graph.add((agent, _NAME, literal(plain, language(name))), Fact([fact]))
            if fact.at:
                what = "an e-mail address" if "@" in text(name) else "an identifier"
                read = f"the name {quote(plain)} and {what}" if plain else f"{what}, not as a name"
                fact.at.repair("shared/identifier-in-name", f"{quote(text(name))} was read as {read}.")
    return replaced


def _add_identifier(graph: Graph, agent: Term, found: Identifier, basis: Fact, base: str) -> None:
    node = iri(f"{base}#identifier/{hashlib.sha256(found.iri.encode()).hexdigest()[:12]}")
    implied = [(node, TYPE, term("rg:Implied"))] if graph.is_a(agent, term("rg:Implied")) else []
    for triple in [(agent, _IDENTIFIER, node), (node, TYPE, term("schema:PropertyValue")), *implied]:
        graph.add(triple, Fact([basis]))
    graph.add((node, _VALUE, literal(found.iri)), Fact([basis]))


def _retype(graph: Graph, agent: Term, base: str) -> list[Triple]:
    """An ORCID makes a person and a ROR an organisation. Gives the type that this contradicts."""
    found = [*_own_identifiers(graph, agent).values(), None if is_internal(agent, base) else recognise(text(agent))]
    is_unstated = graph.first(agent, _UNSTATED) is not None
    # A person's url may be their employer's ROR.
    known = graph.first(agent, term("schema:affiliation")) if is_unstated else graph.is_a(agent, PERSON, ORGANIZATION)
    links = ["schema:sameAs", *([] if known else ["schema:url"])]
    found += [recognise(text(each)) for link in links for each in graph.objects(agent, term(link))]
    schemes = {each.scheme for each in found if each and each.scheme in AGENT_SCHEMES}
    if not schemes & {"orcid", "ror"}:
        return _type_by_name(graph, agent) if is_unstated else []
    right, wrong = (PERSON, ORGANIZATION) if "orcid" in schemes else (ORGANIZATION, PERSON)
    stated = graph.facts.get((agent, TYPE, wrong))
    if stated and len(schemes - {"isni"}) > 1:
        return []
    if not graph.is_a(agent, right):
        graph.add((agent, TYPE, right), Fact([stated]) if stated else Fact(tier=1))
    if stated and stated.at and stated.at.value is not None and not is_unstated:
        why = "an ORCID, so it was read as a person" if right == PERSON else "a ROR, so it was read as an organisation"
        stated.at.repair("shared/agent-type", f"This entity has {why}.")
    return [(agent, TYPE, wrong)] if stated else []


def _type_by_name(graph: Graph, agent: Term) -> list[Triple]:
    """For one who is a person only because the record does not say. Gives that type if the name contradicts it."""
    name, assumed = graph.first(agent, _NAME), graph.facts.get((agent, TYPE, PERSON))
    if name is None or assumed is None:
        return []
    is_body = graph.is_a(agent, ORGANIZATION) or (
        is_organisation(text(name)) and not graph.first(agent, term("schema:givenName"))
    )
    rule = rule_term("shared/taken-for-organisation" if is_body else "shared/taken-for-person")
    fact = Fact([assumed]) if is_body else assumed
    fact.notes = [Note(rule, agent, graph.facts[agent, _NAME, name])]
    graph.add((agent, TYPE, ORGANIZATION if is_body else PERSON), fact)
    return [(agent, TYPE, PERSON)] if is_body else []


def list_agents_once(graph: Graph) -> None:
    """Agents with one identifier, or one name and nothing to tell them apart, are listed as the fullest of them."""
    participations = sorted(graph.triples(term("prov:agent")), key=lambda link: (graph.facts[link].rank, link))
    agents = list(dict.fromkeys(agent for _, _, agent in participations))
    groups: dict[Term, list[Term]] = {}
    for agent in agents:
        pids = [pid for pid in graph.objects(agent, _MAIN_PID) if not graph.first(pid, term("rg:contested"))]
        pids = [pid for pid in pids if pid not in graph.objects(agent, LISTED_UNDER)]
        # Between merged inputs a name alone joins nobody.
        names = [] if graph.triples(term("rg:merged")) else graph.objects(agent, term("rg:nameKey"))[:1]
        for key in pids + names:
            groups.setdefault(key, []).append(agent)
    listed: dict[Term, Term] = {}
    marks = (_MAIN_PID, term("rg:mainEmail"))
    for key, group in sorted(groups.items(), key=lambda item: not is_node(item[0])):
        if is_node(key) or all(len({graph.first(each, mark) for each in group} - {None}) < 2 for mark in marks):
            best = max(group, key=lambda each: [graph.first(each, mark) is not None for mark in (*marks, _NAME)])
            for each in group:
                listed.setdefault(each, listed.get(best, best))
    for agent in agents:
        main = listed.get(agent, agent)
        said = [(agent, p, o) for p in (_NAME, _PID, term("schema:email")) for o in graph.objects(agent, p)]
        repeated = [triple for triple in said if main != agent and (main, *triple[1:]) in graph.facts]
        graph.derive((agent, term("rg:listedAs"), main), *repeated)
