"""Which pages of a folder are records, and which arrays are one record. All inputs are invented."""

import json

import pytest

from rdmgraph.io.inputs import items
from rdmgraph.io.record_streams import pieces


def page(script, attributes='type="application/ld+json"'):
    return f"<!doctype html><html><head><script {attributes}>{script}</script></head><body>A Dataset</body></html>"


def test_a_page_in_a_folder_is_a_record_only_if_its_json_ld_describes_one(tmp_path):
    dataset = '{"@type": "Dataset"}'
    pages = {
        "a.html": page(dataset),
        "b.HTM": page('{"@type": "ResearchProject"}', "id=x TYPE = 'application/ld+json'"),
        "c.html": page('{"@type": "WebSite"}') + page('{"@type": "schema:DataCatalog"}', "type=application/ld+json"),
        "news.html": page('{"@type": "NewsArticle"}'),
        "program.html": page(dataset, 'type="text/javascript"'),
        "xhtml.html": '<?xml version="1.0"?><html/>',
        "ro-crate-preview.html": page(dataset),
        "report.html": "<!doctype html><title>rdmgraph report</title>" + page(dataset),
    }
    for name, text in pages.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "d.html").write_text(page(dataset), "utf-16")
    assert [item.stem for item in items([tmp_path])] == ["a", "b", "c", "d"]


def count(data):
    text = json.dumps(data)
    return len(list(pieces((text[at : at + 1000] for at in range(0, len(text), 1000)), "x.json")))


@pytest.mark.parametrize("key", ["@id", "@graph", "@reverse", "@included", "urn:example:p", "http://example.org/p"])
def test_an_array_of_nodes_is_one_graph(key):
    assert count([{key: [{"@context": {}, "@value": "@context"}]}, {"@id": "b"}]) == 1
    assert count([{}, {key: []}, {"@id": "b"}]) == 1


@pytest.mark.parametrize(
    "record",
    [
        {"@context": "https://schema.org", "@type": "Dataset"},
        {"@type": "Dataset", "description": "long " * 5000, "@context": "https://schema.org"},
        {"@graph": [{"@id": "./"}], "@context": "https://w3id.org/ro/crate/1.2/context"},
        {"dmp": {"@id": "x"}, "x:y": 1},
    ],
)
def test_an_array_of_records_is_split(record):
    assert count([record, record]) == 2
