"""Every rule has a name and a source, and every id that a finding can have is in the catalogue."""

import ast
import re
from collections import Counter
from functools import cache

import pytest
import rdflib
from support import ROOT

from rdmgraph.catalogue.listing import catalogue, program_rules
from rdmgraph.formats import registry
from rdmgraph.resources import MAPPINGS, SHAPES

RULES = "https://w3id.org/rdmgraph/rules/"
FORMATS = sorted({name for each in (*registry.readers(), *registry.writers()) for name in (each.name, *each.aliases)})


@cache
def entries(format_name=None):
    return catalogue(format_name)


def ids(format_name=None):
    return {entry.rule.id for entry in entries(format_name)}


@cache
def python_nodes():
    return [node for path in (ROOT / "src").rglob("*.py") for node in ast.walk(ast.parse(path.read_text("utf-8")))]


def texts_in(nodes):
    return {node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)}


def positions_of_rule():
    """For each function or class of ours that takes `rule: str`, where among its arguments."""
    found = {("Rule", 0), ("rule_term", 0)}
    for node in python_nodes():
        if isinstance(node, ast.FunctionDef) and node.name != "__init__":
            parameters = node.args.args
        elif isinstance(node, ast.ClassDef):
            made = next((each for each in node.body if getattr(each, "name", "") == "__init__"), None)
            parameters = made.args.args if made else [each for each in node.body if isinstance(each, ast.AnnAssign)]
        else:
            continue
        written = [ast.unparse(each).partition(" =")[0] for each in parameters if ast.unparse(each) != "self"]
        if "rule: str" in written:
            found.add((node.name, written.index("rule: str")))
    return found


def ids_in_python():
    """Whatever is passed as a rule, and any other text that looks like an id of a known family."""
    positions, passed = positions_of_rule(), []
    for call in (node for node in python_nodes() if isinstance(node, ast.Call)):
        name = getattr(call.func, "attr", None) or getattr(call.func, "id", None)
        passed += [each for index, each in enumerate(call.args) if (name, index) in positions]
        passed += [each.value for each in call.keywords if each.arg == "rule"]
    families = "|".join({each.partition("/")[0] for each in ids() if "/" in each})
    alike = {each for each in texts_in(python_nodes()) if re.fullmatch(rf"({families})/[a-z0-9-]+", each)}
    return texts_in(passed) - {""} | {each for each in alike if not any(MAPPINGS.glob(each + "*"))}


@cache
def prefixes_added_in_python():
    """Some helpers take the end of an id, and write f"rocrate/{rule}"."""
    formatted = (ast.unparse(node) for node in python_nodes() if isinstance(node, ast.JoinedStr))
    return {"", *(match[1] for each in formatted if (match := re.fullmatch(r"f'([a-z]+/)\{rule\}'", each)))}


def test_every_id_that_the_python_uses_is_listed():
    used, listed, prefixes = ids_in_python(), ids(), prefixes_added_in_python()
    assert {"no-home", "too-large", "json/trailing-comma", "read/not-a-date", "nested-list"} <= used
    assert sorted(each for each in used if not any(prefix + each in listed for prefix in prefixes)) == []


def test_every_rule_of_the_program_is_raised_somewhere():
    raised = {prefix + each for each in texts_in(python_nodes()) for prefix in prefixes_added_in_python()}
    assert [rule.id for rule, _ in program_rules() if rule.id not in raised] == []


def test_every_rule_of_the_bundled_files_applies_to_some_format():
    graph = rdflib.Graph()
    for path in (*SHAPES.rglob("*.ttl"), *MAPPINGS.glob("*/rules.ttl")):
        graph.parse(path)
    stated = {str(node).removeprefix(RULES) for node in graph.subjects(rdflib.SH.message)}
    assert len(stated) > 400
    assert stated - set().union(*map(ids, FORMATS)) == set()


def test_every_finding_of_the_cases_is_listed_for_its_formats():
    checked = 0
    for path in (ROOT / "tests/cases").glob("*/*/findings.txt"):
        if "[[then]]" not in path.with_name("case.toml").read_text("utf-8"):
            families = path.parent.parent.name.split("-")
            listed = set().union(*(ids(name) for name in FORMATS if name.partition("@")[0] in families))
            found = set(re.findall(r"^  \w+ (\S+)", path.read_text("utf-8"), re.MULTILINE))
            assert {each for each in found - listed if not each.startswith("local/")} == set(), path
            checked += len(found)
    assert checked > 200


def test_ids_are_unique():
    assert [each for each, count in Counter(entry.rule.id for entry in entries()).items() if count > 1] == []


def test_every_rule_has_a_short_name_that_is_more_than_its_id():
    def words(text):
        return set(re.findall(r"[a-z0-9]+", text.lower()))

    poor = [e.rule.id for e in entries() if len(e.rule.name) > 78 or words(e.rule.name) <= words(e.rule.id)]
    assert poor == []


def test_every_source_is_a_section_of_the_manual_or_a_public_name():
    for entry in entries():
        assert entry.rule.source and "../" not in entry.rule.source, entry.rule.id
        page, _, section = entry.rule.source.partition("#")
        if page.startswith("docs/"):
            headings = re.findall(r"^#+ (.*)", (ROOT / page).read_text("utf-8"), re.MULTILINE)
            anchors = {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}
            assert section in {"", *anchors}, entry.rule.id


@pytest.mark.parametrize(
    ("name", "has", "lacks"),
    [
        ("dmp", "dmp/creator-needs-name dmp/envelope no-home guard/more-open", "dmp/key-beside-plan raid/needs-leader"),
        ("DMP@1.1", "dmp/key-beside-plan dmp/identifier-type", "dmp/creator-needs-name dmp/role-2019"),
        ("dmp@1.0", "dmp/list-is-empty-1.0", "guard/more-open dmp/minted-identifier"),
        ("raid", "raid/wayback-year raid/leader-without-id", "raid/contributor-role-1.6 rocrate/reverse store/absent"),
        ("raid@1.6", "raid/contributor-role-1.6", "raid/wayback-year"),
        ("rocrate", "rocrate/needs-licence rocrate/linked-to-root", "ldac/needs-author ldac/minted-id"),
        ("ldac", "rocrate/needs-licence rocrate/reverse ldac/needs-author ldac/minted-id", "dasch/placeholder"),
        ("dasch@v2", "dasch/v2-status", "dasch/needs-teaser"),
        ("dasch@rdf", "dasch/rdf-one-funder", "dasch/v2-status"),
        ("turtle", "shared/part-class shared/computed-statement", "guard/more-open"),
    ],
)
def test_a_format_has_its_own_rules(name, has, lacks):
    assert set(has.split()) - ids(name) == set()
    assert set(lacks.split()) <= ids() - ids(name)
