"""Reports what RDF/XML cannot hold of a document, and takes out the statements that it cannot write."""

from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Remark
from rdmgraph.rdf.rdf_xml import FORBIDDEN, can_be_element
from rdmgraph.rdf.terms import is_node, text
from rdmgraph.stages.written import Written

_FIX = "Any other RDF syntax keeps it."


def fit_for_xml(written: Written) -> None:
    unfit = {predicate for predicate in written.graph.by_predicate if not can_be_element(predicate)}
    for (_, predicate, value), fact in written.graph:
        if predicate in unfit:
            message = (
                f"RDF/XML cannot write the property {quote(text(predicate), 200)}: it does not end in an XML name."
            )
            if fact.at:
                fact.at.explain_loss("rdfxml/property-name", message, _FIX)
        elif not is_node(value) and (found := FORBIDDEN.findall(text(value))):
            codes = ", ".join(f"U+{ord(char):04X}" for char in sorted(set(found)))
            message = f"XML does not allow {codes} in a text, so a space or U+FFFD stands in its place."
            written.remarks.append((fact.at, Remark("repair", "rdfxml/character", message, _FIX)))
    if unfit:
        written.graph = written.graph.where(lambda triple: triple[1] not in unfit)
        written.triples = [triple for triple in written.triples if triple[1] not in unfit]
