"""One invented schema.org record in the forms in which people have it, and documents with several."""

import gzip
import html
import json

import pytest
import rdflib
from support import DEFAULTS, invoke, root_of

import rdmgraph

MIRA = {"@type": "Person", "@id": "https://orcid.org/0000-0002-1825-0097", "name": "Mira Muster"}
LICENCE = "https://creativecommons.org/licenses/by-nc/4.0/"
HEDGES = {
    "@type": "Dataset",
    "@id": "https://doi.org/10.5555/hedges",
    "name": "Hedge heights",
    "description": "An invented survey.",
    "datePublished": "2023-06-01",
    "license": LICENCE,
    "creator": MIRA,
}
CATALOGUE = {"@type": "DataCatalog", "@id": "https://data.example.org/", "name": "Example Data"}
CRUMBS = {"@type": "BreadcrumbList", "name": "You are here"}


def record(thing=HEDGES, context="https://schema.org"):
    return {"@context": context, **thing}


def flat(*things):
    return record({"@graph": list(things)})


def dataset(name, **more):
    return {"@type": "Dataset", "@id": f"https://data.example.org/{name}", "name": name, **more}


def link(thing):
    return {"@id": thing["@id"]}


def page(*scripts, head=""):
    texts = (each if isinstance(each, str) else json.dumps(each, indent=1) for each in scripts)
    elements = "".join(f'<script type="application/ld+json">\n{text}\n</script>\n' for text in texts)
    return f"<!DOCTYPE html>\n<html><head>{head}<script>let a = '<b>';</script>\n{elements}</head><p>Hello</html>"


def in_syntax(syntax, vocabulary):
    return (
        rdflib.Graph()
        .parse(data=json.dumps(record(context={"@vocab": vocabulary})), format="json-ld")
        .serialize(format=syntax)
    )


@pytest.fixture
def converted(tmp_path):
    def convert(content, target="dmp", **options):
        path = tmp_path / "record"
        content = json.dumps(content, indent=1) if isinstance(content, dict | list) else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return rdmgraph.convert(path, target, supplement=DEFAULTS, draft=True, **options)

    return convert


def own_datasets(results):
    plans = [result.document["dmp"] for result in results]
    return [[each["title"] for each in plan["dataset"] if not each.get("is_reused")] for plan in plans]


def lost(result):
    """But for classes, which a plan has no key for."""
    return [each.pointer for each in result.findings if each.kind == "lost" and "type" not in each.pointer]


FORMS = {
    **{each: record(context=each) for each in ("http://schema.org/", "https://schema.org/docs/jsonldcontext.json")},
    **{f"@vocab {each}": record(context={"@vocab": each}) for each in ("https://schema.org/", "https://schema.org")},
    "@vocab with www": record(context={"@vocab": "http://www.schema.org/"}),
    "aliases": json.dumps(record()).replace('"@id"', '"id"').replace('"@type"', '"type"'),
    "escaped slashes": json.dumps(record()).replace("/", "\\/"),
    "flat": flat(MIRA, HEDGES | {"creator": link(MIRA)}),
    "array": [record()],
    "in a web page's entity": record({"@type": "WebPage", "mainEntity": HEDGES}),
    "landing page": page(record(CRUMBS), record(CATALOGUE), record()),
    "context after a long text": {"x" * 2000: "y", **record()},
    "no context": HEDGES,
    "keys of other formats": record(HEDGES | {"dmp": {"name": "A plan"}, "project": {"name": "A project"}}),
    "a script's array": [record(HEDGES | {"creator": link(MIRA)}), record(MIRA)],
    "page that names RDF": page("", record()).replace("<html>", f'<html xmlns:rdf="{rdflib.RDF}">'),
    "hidden script": page(f"//<![CDATA[\n{json.dumps(record())}\n//]]>").replace(
        "application/ld+", "Application/LD&#43;"
    ),
    **{
        f"{syntax} {vocabulary}": in_syntax(syntax, vocabulary)
        for syntax in ("turtle", "nt", "xml", "json-ld")
        for vocabulary in ("http://schema.org/", "https://schema.org/")
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_the_form_changes_nothing(form, converted):
    (result,) = converted(FORMS[form])
    (written,) = result.document["dmp"]["dataset"]
    assert result.from_format == "schema.org" and written == converted(record()).document["dmp"]["dataset"][0]
    assert (written["title"], written["creator"][0]["name"]) == ("Hedge heights", "Mira Muster")
    assert LICENCE in str(written)
    assert {each.rule for each in result.findings if each.kind == "repair"} <= {"json-ld/vocabulary", "dmp/spelling"}


def test_naming_the_syntax_still_finds_the_vocabulary(converted):
    assert converted(FORMS["turtle https://schema.org/"], from_format="turtle")[0].from_format == "schema.org"
    assert converted(FORMS["turtle http://schema.org/"], from_format="rdf")[0].from_format == "rdf"


NAMED = 'a <https://schema.org/Dataset> ; <https://schema.org/name> "Hedges"'


@pytest.mark.parametrize(
    "text",
    [
        *(start % NAMED for start in ("[] %s .", "[ %s ] .", "<> %s .", "{ <urn:x:1> %s }", "GRAPH <g> { [] %s }")),
        f"PREFIX my-terms: <urn:x:>\nmy-terms:a {NAMED} .",
        f'<RDF xmlns="{rdflib.RDF}" xmlns:s="https://schema.org/"><s:Dataset s:name="Hedges"/></RDF>',
    ],
)
def test_rdf_is_told_however_it_starts(text, converted):
    assert own_datasets(converted(text)) == [["Hedges"]]


@pytest.mark.parametrize(
    ("name", "encoding", "head", "rules"),
    [
        ("Żywopłoty", "iso-8859-2", f"<style>{' ' * 70000}</style><meta charset=ISO-8859-2>", []),
        ("生垣", "cp932", '<meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS">', []),
        ("“Höhen”", "cp1252", '<meta charset="iso-8859-1">', []),
        ("Höhen", "cp1252", "", ["json/encoding"]),
        ("Żywopłoty", "utf-8", '<meta charset="iso-8859-2"><title>caf\udce9</title>', []),
    ],
    ids=["late", "two bytes", "successor", "undeclared", "stray byte"],
)
def test_a_page_is_read_in_its_encoding(name, encoding, head, rules, converted):
    text = page(json.dumps(record(HEDGES | {"name": name}), ensure_ascii=False), head=head)
    results = converted(text.encode(encoding, "surrogateescape"))
    assert own_datasets(results) == [[name]]
    assert [each.rule for each in results.findings if each.rule.startswith("json/")] == rules


def test_what_a_page_s_template_did_to_a_script_is_undone(converted):
    address = "https://example.org/terms?of=use&copy=1"
    plain = json.dumps(record(HEDGES | {"license": address}))
    for script, rule in [
        (html.escape(plain), "json/script"),
        (plain + ";", "json/script"),
        (html.escape(plain, quote=False), "json-ld/escaped-address"),
    ]:
        (result,) = converted(page(script))
        assert address in str(result.document) and rule in [each.rule for each in result.findings]


def test_validate_warns_of_a_missing_context():
    assert "json-ld/no-context" in [each.rule for each in rdmgraph.validate(HEDGES).findings]


def test_a_plan_may_stand_in_a_page(tmp_path):
    plan = {"@context": {"@vocab": "https://w3id.org/dcso/ns/core#"}, "@type": "DMP", "title": "A plan"}
    (tmp_path / "plan.xhtml.gz").write_bytes(gzip.compress(page(plan).encode()))
    assert rdmgraph.convert(tmp_path, "dmp", draft=True).document["dmp"]["title"] == "A plan"


def test_a_list_in_turtle_keeps_its_order(converted):
    turtle = """@prefix s: <https://schema.org/> .
        [] a s:Dataset ; s:name "Hedges" ;
           s:creator ( [ a s:Person ; s:name "Zed Example" ] [ a s:Person ; s:name "Ada Quill" ] ) ."""
    (result,) = converted(turtle)
    assert [each["name"] for each in result.document["dmp"]["dataset"][0]["creator"]] == ["Zed Example", "Ada Quill"]
    assert lost(result) == []


@pytest.mark.parametrize("syntax", ["turtle", "pretty-xml"])
def test_a_finding_on_a_nested_node_has_its_line(syntax, converted):
    nested = record(
        HEDGES | {"creator": {"@type": "Person", "name": "Ada Quill", "award": "Best hedge"}},
        {"@vocab": "https://schema.org/"},
    )
    text = rdflib.Graph().parse(data=json.dumps(nested), format="json-ld").serialize(format=syntax)
    (finding,) = (each for each in converted(text).findings if each.pointer.endswith("award>"))
    assert "Best hedge" in text.split("\n")[finding.line - 1]


@pytest.mark.parametrize("datatype", ["http://www.w3.org/2001/XMLSchema#decimal", "https://example.org/terms#Metres"])
def test_a_term_of_one_s_own_keeps_its_datatype(datatype, converted):
    context = ["https://schema.org", {"tallest": {"@id": "https://example.org/terms#tallest", "@type": datatype}}]
    crate = converted(record(HEDGES | {"tallest": "1.50"}, context), "rocrate").document
    assert root_of(crate)["tallest"] == {"@type": datatype, "@value": "1.50"}


def test_a_default_language_is_not_that_of_an_address_or_a_date(converted):
    dump = converted(record(context=["https://schema.org", {"@language": "de"}]), "ntriples").document
    assert '"Hedge heights"@de' in dump and '"2023-06-01" ' in dump and '/"@de' not in dump


def test_a_finding_has_its_line_in_the_page(converted):
    text = page(record(CRUMBS), record(HEDGES | {"award": "Best hedge"}))
    (finding,) = (each for each in converted(text).findings if each.pointer == "/script/1/award")
    assert finding.kind == "lost" and "Best hedge" in text.split("\n")[finding.line - 1]


def test_a_page_s_base_is_that_of_its_ids(converted):
    text = page(record(HEDGES | {"@id": "../d/7"}), head='<base href="https://data.example.org/en/">')
    assert converted(text).document["dmp"]["dataset"][0]["dataset_id"]["identifier"] == "https://data.example.org/d/7"


def test_a_broken_script_beside_the_record_is_a_warning(converted):
    (result,) = converted(page('{"name": oops}', record()))
    assert [(each.pointer, each.line) for each in result.findings if each.rule == "json-ld/broken-script"] == [
        ("/script/0", 4)
    ]


@pytest.mark.parametrize(
    ("content", "cause", "line"),
    [
        (page(), "no script element", None),
        (page(record(CRUMBS), '{"@type": "Dataset"\n"name": "a"}'), "a comma or a closing bracket is missing", 12),
        (record(MIRA), "It describes: Person", 1),
        (record(context={"@vocab": "http://www.w3.org/ns/dcat#"}), "It describes: dcat:Dataset", 1),
        (record(context="https://example.org/context"), "https://example.org/context is not known", 1),
        (record({"@type": "ScholarlyArticle", "name": "A paper", "citation": HEDGES}), "about no Dataset", 1),
    ],
)
def test_a_document_without_a_record_says_why(content, cause, line, converted):
    with pytest.raises(rdmgraph.InputError, match=cause) as raised:
        converted(content)
    assert raised.value.line == line


A, B = dataset("a"), dataset("b")
PROJECT = {"@type": "ResearchProject", "@id": "https://example.org/project", "name": "Hedges"}


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (flat(A, B), [["a"], ["b"]]),
        (record({"@type": "ItemList", "itemListElement": [{"item": A}, {"item": {**B, "@id": ""}}]}), [["a"], ["b"]]),
        (flat(*(each | {"includedInDataCatalog": link(CATALOGUE)} for each in (A, B)), CATALOGUE), [["a"], ["b"]]),
        (
            flat(A | {"includedInDataCatalog": link(CATALOGUE)}, B, CATALOGUE | {"dataset": [link(A), link(B)]}),
            [["a", "b"]],
        ),
        (flat(B, A | {"isBasedOn": link(B)}), [["a"]]),
        (record(A | {"isPartOf": B | {"hasPart": link(A)}}), [["a"]]),
        (flat(PROJECT, A, B), [["a", "b"]]),
        (record(PROJECT | {"@reverse": {"producer": [A, B]}}), [["a", "b"]]),
    ],
)
def test_what_a_document_is_about(document, expected, converted):
    assert own_datasets(converted(document)) == expected


def test_each_of_several_records_has_its_own_terms_people_and_losses(converted):
    first, second = (
        A | {"license": LICENCE, "creator": MIRA, "award": "Tallest"},
        B | {"creator": link(MIRA), "award": "Widest"},
    )
    one, other = converted(flat(first, second, CRUMBS))
    assert LICENCE in str(one.document) and LICENCE not in str(other.document)
    assert "Mira Muster" in str(one.document) and "Mira Muster" in str(other.document)
    assert lost(one) == ["/@graph/0/award", "/@graph/2/name"] and lost(other) == ["/@graph/1/award"]


def test_a_description_that_every_record_repeats_is_read_once_for_each(converted):
    publisher = {"@type": "Organization", "@id": "#hp", "name": "Hedge Press", "url": "https://press.example.org/"}
    things = [dataset(name, publisher=publisher) for name in "abc"] + [dataset("d", publisher=link(publisher))]
    results = converted(flat(*things), "rocrate")
    assert all("Hedge Press" in str(each.document) and not lost(each) for each in results)
    assert not [each for each in results.findings if each.rule == "read/repeated-value"]
    assert results[0].values_carried == results[2].values_carried


def test_the_report_shows_a_long_document_whole_only_once(tmp_path):
    things = [dataset(name, description=name * 4000, award=f"Prize {name}") for name in "abc"]
    (tmp_path / "all.json").write_text(json.dumps(flat(*things)))
    (tmp_path / "one.ttl").write_text(f'[ {NAMED} ] <https://schema.org/keywords> "a", "b" .')
    invoke("convert", tmp_path, "--to", "dmp", "--draft", "-o", tmp_path / "out", "--report", tmp_path / "r.html")
    report = (tmp_path / "r.html").read_text()
    inputs = "".join(part.partition("<pre>")[0] for part in report.split("</pre>"))
    assert [inputs.count(name * 4000) for name in "abc"] == [1, 2, 2]
    assert report.count('<mark class="lost">&#34;Prize c&#34;</mark>') == 1 and "Hedges" in report


def test_the_summary_of_distributed_collections_counts_the_values_of_every_record(tmp_path):
    (tmp_path / "all.json").write_text(json.dumps(flat(A, B)))
    arguments = ("--to", "ldac", "--layout", "distributed", "--draft", "-o", tmp_path / "out")
    assert "of 6 values carried" in invoke("convert", tmp_path / "all.json", *arguments).stderr


def test_validate_takes_a_nested_record_but_not_broken_json(tmp_path):
    (tmp_path / "good.html").write_text(page(record(HEDGES | {"name": " Hedge heights"})), "utf-8")
    (tmp_path / "bad.html").write_text(page(json.dumps(record())[:-1] + ",}"), "utf-8")
    (tmp_path / "index.html").write_text(page(), "utf-8")
    done = invoke("validate", tmp_path)
    assert "2 records: 1 valid, 1 invalid" in done.stderr and "comma" in done.stderr
