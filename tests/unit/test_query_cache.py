"""Parsed queries are kept on disk, and nothing depends on that."""

import pytest

from rdmgraph.rdf.sparql import cache, parser

QUERY = "CONSTRUCT { ?s <urn:example:b> ?o } WHERE { { ?s <urn:example:a> ?o } UNION { ?o <urn:example:a>+ ?s } }"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "_user_folder", lambda: tmp_path / "queries")
    return tmp_path / "queries"


def test_a_query_is_parsed_once_and_again_when_it_changes(folder, monkeypatch):
    parsed, parse = [], parser.branches
    monkeypatch.setattr(parser, "branches", lambda name, query: parsed.append(name) or parse(name, query))
    assert cache.branches_of("first", QUERY, False) == cache.branches_of("second", QUERY, False)
    cache.branches_of("edited", QUERY.replace(":b", ":c"), False)
    assert parsed == ["first", "edited"]


@pytest.mark.parametrize("content", ["", "[{", "[1]", '[{"where": 1}]', "null"])
def test_a_damaged_entry_is_made_anew(content, folder):
    folder.mkdir()
    (folder / cache.entry_name(QUERY)).write_text(content)
    assert cache.branches_of("a.rq", QUERY, False) == parser.branches("a.rq", QUERY)


def test_a_folder_that_cannot_be_written_is_no_error(folder):
    folder.write_text("a file in the folder's place")
    assert len(cache.branches_of("a.rq", QUERY, False)) == 2
