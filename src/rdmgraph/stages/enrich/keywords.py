"""Lists keywords one by one. A crate or a schema.org record may give them as one text with commas."""

from collections import Counter

from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import is_node, language, literal, term, text

_KEYWORDS, _KEYWORD, _LIST = term("schema:keywords"), term("rg:singleKeyword"), term("rg:keywordList")


def list_keywords(graph: Graph) -> None:
    stated = [triple for triple in graph.triples(_KEYWORDS) if not is_node(triple[2])]
    counts = Counter((owner, language(value)) for owner, _, value in stated)
    entities = {entity for _, _, entity in graph.triples(term("rg:entity"))}
    whole = _keywords_of_other_formats(graph) if entities else set()
    for triple in stated:
        owner, _, value = triple
        words = [value]
        is_list = (owner, _LIST, value) in graph.facts
        if is_list or (owner in entities and counts[owner, language(value)] == 1 and text(value) not in whole):
            pieces = text(value).split(";" if is_list and ";" in text(value) else ",")
            words = [literal(each.strip(), language(value)) for each in pieces if each.strip()]
        for position, word in enumerate(words):
            graph.derive((owner, _KEYWORD, word), triple).rank = graph.facts[triple].rank + position


def _keywords_of_other_formats(graph: Graph) -> set[str]:
    """A plan, a RAiD and a DaSCH project list their keywords, so a comma in a crate made of one is part of a word."""
    owners = [each for name in ("dcso:hasDataset", "rg:hasDataset") for _, _, each in graph.triples(term(name))]
    owners += graph.instances(term("schema:ResearchProject"), term("schema:DefinedTerm"))
    return {text(value) for owner in owners for value in graph.objects(owner, _KEYWORDS)}
