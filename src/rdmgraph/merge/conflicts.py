"""Puts the statements of several inputs together. The earlier input wins a conflict, but the stricter access does."""

from collections import defaultdict
from dataclasses import dataclass

from rdmgraph.merge import policy
from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.findings import quote
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import is_internal
from rdmgraph.rdf.ontology import ontology
from rdmgraph.rdf.terms import TYPE, Term, is_node, language, literal, plain, term, text
from rdmgraph.values.kinds import one_of
from rdmgraph.values.licences import licence_of

_ACCESS = term("schema:conditionsOfAccess")
_LICENCE, _DATED = term("schema:license"), term("dcso:hasLicense")


@dataclass(eq=False)
class _Claim:
    """What one input says."""

    graph: Graph
    value: Term
    fact: Fact

    def __str__(self) -> str:
        labels = (self.graph.first(self.value, each) for each in policy.in_turn("rg:quotes"))
        label = text(next(filter(None, labels), self.value))
        shown = "an entry" if is_internal(literal(label), _base_of(self.graph)) else quote(label)
        at = self.fact.at
        if at is None:
            return shown
        line = at.document.line(at.pointer)
        return f"{shown} ({at.document.name}{f':{line}' if line else ''} {at.pointer})"


def _base_of(graph: Graph) -> str:
    return text(graph.instances(term("rg:Record"))[0]) + "/"


def settle(graphs: list[Graph]) -> Graph:
    """The graphs use one name for each thing, and come in the order of their inputs."""
    claims: dict[tuple[Term, Term], list[_Claim]] = defaultdict(list)
    for graph in graphs:
        for (subject, predicate, value), fact in graph:
            if predicate != TYPE or value not in policy.under("rg:needsAllInputs") or _all_say(graphs, subject, value):
                claims[subject, predicate].append(_Claim(graph, value, fact))
    _close_datasets(claims)
    merged, spelt_as = Graph(), policy.usual_spellings()
    beaten = _beaten_licences(claims, graphs)
    for (subject, predicate), stated in claims.items():
        if predicate in spelt_as and (usual := claims.get((subject, spelt_as[predicate]))):
            best = min(stated, key=lambda claim: text(claim.value) != text(usual[0].value))
            stated = [_Claim(claim.graph, best.value, claim.fact) for claim in stated]
        kept = _surviving(predicate, stated)
        beaten += [(subject, claim.value) for claim in stated if claim not in kept]
        for claim in kept:
            tagged = (each.value for each in kept if language(each.value) and text(each.value) == text(claim.value))
            is_bare = len(kept) > 1 and claim.value[-1] == '"' and predicate not in policy.under("rg:addsUp")
            merged.add((subject, predicate, next(tagged, claim.value) if is_bare else claim.value), claim.fact)
    return _without_remains(merged, beaten)


def _all_say(graphs: list[Graph], node: Term, of_class: Term) -> bool:
    return all(graph.is_a(node, of_class) for graph in graphs if node in graph.nodes)


def _surviving(predicate: Term, stated: list[_Claim]) -> list[_Claim]:
    if predicate in policy.under("rg:addsUp") or stated[0].graph is stated[-1].graph:
        return stated
    kept: list[_Claim] = []
    in_turn, on_access = stated, predicate in policy.under("rg:prefersStricter")
    if on_access:
        in_turn = sorted(stated, key=lambda claim: _strictness(predicate, claim), reverse=True)
    for claim in in_turn:
        rivals = [each for each in kept if each.graph is not claim.graph and _compete(predicate, each, claim)]
        if not rivals or any(text(each.value) == text(claim.value) for each in rivals):
            kept.append(claim)
        elif predicate not in policy.under("rg:settlesSilently"):
            stricter = on_access and _strictness(predicate, rivals[0]) > _strictness(predicate, claim)
            _report(rivals[0], claim, stricter)
    return kept


def _compete(predicate: Term, one: _Claim, other: _Claim) -> bool:
    """Texts in two different languages do not."""
    if is_node(one.value) or is_node(other.value):
        return predicate in policy.under("rg:keepsOneLink")
    return len({language(one.value), language(other.value)} - {""}) < 2


def _strictness(predicate: Term, claim: _Claim) -> tuple[int, str]:
    if predicate == term("rg:embargoEnd"):
        return 0, text(claim.value)
    if predicate == term("schema:isAccessibleForFree"):
        return plain(claim.value) is not True, ""
    if predicate == term("schema:license"):
        return claim.graph.first(claim.value, term("ldac:access")) not in (None, term("ldac:OpenAccess")), ""
    known = ontology().first(term(f"code:{one_of('code:access')(text(claim.value))}"), term("rg:strictness"))
    # Conditions in someone's own words are a restriction.
    return int(text(known or ontology().objects(term("code:restricted"), term("rg:strictness"))[0])), ""


def _close_datasets(claims: dict[tuple[Term, Term], list[_Claim]]) -> None:
    """One format states access for a dataset and another for its distributions, so each must face the other."""
    for (dataset, predicate), links in list(claims.items()):
        if predicate != term("schema:distribution"):
            continue
        whole = list(claims.get((dataset, _ACCESS), ()))
        for part in dict.fromkeys(link.value for link in links):
            own = list(claims.get((part, _ACCESS), ()))
            for node, ours, theirs in ((part, own, whole), (dataset, whole, own)):
                others = [each for each in theirs if all(each.graph is not claim.graph for claim in ours)]
                if ours and others:
                    strictest = max(others, key=lambda claim: _strictness(_ACCESS, claim))
                    if any(_strictness(_ACCESS, strictest) > _strictness(_ACCESS, claim) for claim in ours):
                        claims[node, _ACCESS].append(_Claim(strictest.graph, strictest.value, Fact([strictest.fact])))


def _beaten_licences(claims: dict[tuple[Term, Term], list[_Claim]], graphs: list[Graph]) -> list[tuple[Term, Term]]:
    """Formats give licences with a date or without. A unit keeps those of one input, as both would let users choose."""
    beaten = []
    for unit in [subject for subject, predicate in claims if predicate == _DATED and (subject, _LICENCE) in claims]:
        stated = claims[unit, _DATED] + claims[unit, _LICENCE]
        best = min(stated, key=lambda claim: (not _strictness(_LICENCE, claim)[0], graphs.index(claim.graph)))
        kept = {_licence(claim) for claim in stated if claim.graph is best.graph}
        for predicate in (_DATED, _LICENCE):
            for claim in [each for each in claims[unit, predicate] if _licence(each) not in kept]:
                claims[unit, predicate].remove(claim)
                beaten.append((unit, claim.value))
                _report(best, claim, graphs.index(best.graph) > graphs.index(claim.graph))
            if not claims[unit, predicate]:
                del claims[unit, predicate]
    return beaten


def _licence(claim: _Claim) -> str:
    written = text(claim.graph.first(claim.value, term("dcso:licenseRef")) or claim.value)
    return licence.url if (licence := licence_of(written)) else written


def _report(winner: _Claim, loser: _Claim, stricter: bool) -> None:
    if loser.fact.at is None:
        return
    why = "the stricter access" if stricter else "the earlier input"
    message = f"The inputs disagree: {winner} against {loser}. The first was kept, since {why} wins."
    fix = None if stricter else "Name first the input that you trust most, or correct the other."
    loser.fact.at.remark("warning", "merge/conflict", message, fix)
    loser.fact.at.explain_loss("merge/overruled", f"Another input has {winner} here, which was kept.")


def _without_remains(graph: Graph, beaten: list[tuple[Term, Term]]) -> Graph:
    """Without the nodes that only beaten values led to, and the qualified forms of beaten titles and descriptions."""
    texts = set(beaten)
    cut = {
        link
        for predicate in policy.under("rg:followsText")
        for link in graph.triples(predicate)
        if (link[0], graph.first(link[2], term("schema:text"))) in texts
    }
    doubtful = set(graph.reachable([value for _, value in beaten] + [node for _, _, node in cut]))
    graph = graph.where(lambda triple: triple not in cut)
    used = set(graph.reachable(node for node in graph.nodes if node not in doubtful))
    return graph.where(lambda triple: triple[0] in used)
