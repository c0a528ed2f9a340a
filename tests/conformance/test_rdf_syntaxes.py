"""Each RDF syntax that we write parses, whatever the texts and keys of a record. rdflib is the judge."""

import pytest
import rdflib
from hypothesis import example as always
from hypothesis import given, settings
from hypothesis import strategies as st
from support import example, patched, rules

import rdmgraph

PARSERS = {
    "turtle": "turtle",
    "ntriples": "nt",
    "nquads": "nquads",
    "trig": "trig",
    "jsonld": "json-ld",
    "rdfxml": "xml",
}
CONTROLS = "".join(map(chr, range(32)))
AWKWARD = CONTROLS + "\x7f\x85\xa0\u2028\u2029\ufeff\ufffe\uffff\U0001d11e\U0010ffff\ud800\"'\\<>&;%#:/.]é1a "
TEXTS = st.text(st.sampled_from(AWKWARD), min_size=1, max_size=12)
XML_FORBIDS = set(CONTROLS + "\ufffe\uffff") - set("\t\n\r")


def literals(document, syntax):
    dataset = rdflib.Dataset()
    dataset.parse(data=document.encode(), format=PARSERS[syntax])
    return {str(quad[2]) for quad in dataset.quads() if isinstance(quad[2], rdflib.Literal)}


def crate_with(entity):
    crate = example("collection/ro-crate-metadata.json")
    return crate | {"@graph": [*crate["@graph"], {"@id": "#odd", "@type": "Thing"} | entity]}


@pytest.mark.parametrize("syntax", PARSERS)
@settings(max_examples=8)
@given(TEXTS, TEXTS)
@always(AWKWARD, "]]>\r\n")
@always("<\xa0>", "no\u202fbreak")
def test_any_text_key_type_or_id_parses_and_a_text_comes_back(syntax, text, name):
    crate = crate_with({"@id": f"#{name}", "@type": f"T{name}", f"k{name}": "x", "description": f"a{text}z"})
    [result] = rdmgraph.convert(crate, syntax)
    expected = f"a{text}z".replace("\ud800", "\ufffd")
    if syntax == "rdfxml":
        assert ("rdfxml/character" in rules(result, "repair")) >= bool(XML_FORBIDS & set(text))
        expected = "".join(" " if each in "\v\f" else "\ufffd" if each in XML_FORBIDS else each for each in expected)
    assert expected in literals(result.document, syntax)


def test_a_character_that_xml_forbids_is_replaced_with_a_finding_at_its_place():
    plan = patched(example("plan.json"), {"/dmp/title": "Moss\von walls"})
    for target, syntax in (("rdfxml", None), ("dmp", "rdfxml")):
        results = rdmgraph.convert(plan, target, syntax=syntax)
        assert "Moss on walls" in literals(results.document, "rdfxml")
        [finding] = (each for each in results.findings if each.rule == "rdfxml/character")
        assert finding.pointer == "/dmp/title" and "U+000B" in finding.message


@pytest.mark.parametrize("iri", ["https://example.org/terms/12", "urn:example:", str(rdflib.RDF) + "li"])
def test_a_property_that_xml_cannot_name_is_a_reported_loss_and_such_a_class_is_kept(iri):
    [result] = rdmgraph.convert(crate_with({"@type": iri, iri: "unwritable"}), "rdfxml")
    graph = rdflib.Graph().parse(data=result.document, format="xml")
    assert (None, rdflib.RDF.type, rdflib.URIRef(iri)) in graph and "unwritable" not in result.document
    assert "rdfxml/property-name" in rules(result, "lost") and result.values_carried == result.values_read - 1


@settings(max_examples=8)
@given(TEXTS)
@always(AWKWARD)
def test_daschs_own_rdf_parses(text):
    project = patched(example("dasch-project.json"), {"/project/name": f"a{text}z"})
    document = rdmgraph.convert(project, "dasch@rdf").document
    assert f"a{text}z".replace("\ud800", "\ufffd") in literals(document, "turtle")
