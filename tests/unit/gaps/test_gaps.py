"""`gaps`: the supplement that it prints is valid, changes nothing until filled in, and then suffices."""

import json
import tomllib

import pytest
from support import EXAMPLES, GONE, example, invoke, patched
from support.gap_answers import filled_in

import rdmgraph
from rdmgraph.gap_survey.form import BLOCKING, FILLED, OPTIONAL

PROJECT = example("dasch-project.json")
# Its leader and contact has no ORCID and no e-mail address.
BARE = patched(PROJECT, {f"/persons/0/{key}": GONE for key in ("authorityRefs", "email", "secondaryEmail")})
ORCID = "https://orcid.org/0000-0002-1825-0097"


def agents(text):
    return {agent["name"]: agent for agent in tomllib.loads(text)["agent"]}


def other_project(patch):
    return patched(BARE, {"/project/shortcode": "0F0E", **patch})


@pytest.mark.parametrize("target", ["raid", "dmp", "ldac"])
def test_filling_the_blocking_entries_suffices(target):
    record = patched(BARE, {"/project/contactPoint": GONE, "/datasets/0/attributions/0": GONE})
    assert not rdmgraph.convert(record, target).conforms
    supplement = tomllib.loads(filled_in(rdmgraph.gaps(record, target)))
    assert rdmgraph.convert(record, target, supplement=supplement).conforms
    assert BLOCKING not in rdmgraph.gaps(record, target, supplement=supplement)


@pytest.mark.parametrize("target", ["raid", "dmp", "ldac", "dasch"])
def test_left_unfilled_it_changes_nothing(target, tmp_path):
    records = [BARE, example("raid.json"), example("plan.json")]
    (path := tmp_path / "gaps.toml").write_text(rdmgraph.gaps(records, target), "utf-8")
    for to in (target, "ntriples"):
        before, after = (rdmgraph.convert(records, to, draft=True, supplement=each) for each in (None, path))
        assert (after.document, after.findings) == (before.document, before.findings)
    assert rdmgraph.gaps(records, target, supplement=path) == path.read_text("utf-8")


def test_the_records_own_leader_is_asked_for_before_anyone_optional():
    text = rdmgraph.gaps(BARE, "raid")
    assert text.index(BLOCKING) < text.index('"Josiah Carberry"') < text.index(OPTIONAL) < text.index('"Noé Exemple"')
    assert rdmgraph.convert(BARE, "raid", supplement={"agent": [{"name": "Josiah Carberry", "id": ORCID}]}).conforms


def test_each_agent_appears_once_and_those_who_help_most_come_first():
    renamed = other_project({"/persons/2/givenNames": ["Zoé"]})
    text = rdmgraph.gaps([renamed, BARE, patched(BARE, {"/project/shortcode": "0F0D"})], "raid")
    names = [agent["name"] for agent in tomllib.loads(text)["agent"]]
    assert len(names) == len(set(names))
    assert names.index("Example Research Fund") < names.index("Noé Exemple") < names.index("Zoé Exemple")


def test_a_namesakes_identifier_is_offered_but_not_filled_in():
    text = rdmgraph.gaps([other_project({}), PROJECT], "raid")
    assert f'\n#: id = "{ORCID}"\nid = ""\n' in text
    assert agents(text)["Josiah Carberry"]["id"] == ""


def test_what_is_filled_in_is_kept_as_it_was_written():
    given = {
        "defaults": {"license": "CC-BY-4.0", "author": ["A. One", "B. Two"]},
        "agent": [
            {"name": "Noé Exemple", "aliases": ["N. E."], "email": "ne@example.org"},
            {"name": "Josiah Carberry", "id": "0000-0002-1825-0097"},
        ],
        "roles": {"Fährmeister": "leader"},
        "records": {"a b.json": {"language": "German"}},
    }
    text = rdmgraph.gaps(BARE, "raid", supplement=given)
    again = tomllib.loads(text)
    assert [again[key] for key in ("defaults", "roles", "records")] == [
        given[key] for key in ("defaults", "roles", "records")
    ]
    assert agents(text)["Noé Exemple"] == given["agent"][0] | {"type": "person", "id": ""}
    assert agents(text)["Josiah Carberry"]["id"] == "0000-0002-1825-0097"
    assert text.index(FILLED) < text.index('"Josiah Carberry"')


def test_a_default_contact_who_lacks_an_address_blocks():
    record = patched(BARE, {"/project/contactPoint": GONE})
    text = rdmgraph.gaps(record, "dmp", settings={"contact": "Ada Test"})
    assert agents(text.partition(OPTIONAL)[0])["Ada Test"]["email"] == ""
    assert rdmgraph.convert(record, "dmp", supplement=tomllib.loads(filled_in(text))).conforms


def test_only_roles_that_the_word_list_lacks_are_asked_for():
    record = patched(PROJECT, {"/datasets/0/attributions/1/roles": ["Fährmeisterin", "Project member"]})
    assert tomllib.loads(rdmgraph.gaps(record, "raid"))["roles"] == {"Fährmeisterin": ""}


def test_a_name_stays_text(tmp_path):
    name = 'No"é\\ #\x7f\x1b[2J\n[defaults]\nleader = "x"'
    (path := tmp_path / "a\nb.json").write_text(json.dumps(patched(BARE, {"/persons/2/givenNames": [name]})))
    text = rdmgraph.gaps([path, other_project({})], "raid")
    assert "\x1b" not in text
    assert set(tomllib.loads(text)["defaults"].values()) == {""}
    assert any(each.startswith('No"é\\ #') for each in agents(text))


COMMENTED = (
    """\
# Begun by Ada

[[agent]]
name = "Noé Exemple"  # asked in May
email = "ne@example.org"

[defaults]
# Our house rule
license = [
  "CC-BY-4.0",  # since 2020
]
teaser = """
    + '''"""
[not a table] # nor a comment"""
# Nobody knows
url = ""
contact = ""  #: optional # or the office

# About Josiah
[[agent]]
name = "Josiah Carberry"
id = ""  # ask him
'''
)


def test_the_users_comments_stay_with_their_values(tmp_path):
    (path := tmp_path / "mine.toml").write_text(COMMENTED, "utf-8")
    text = rdmgraph.gaps(BARE, "raid", supplement=path)
    for kept in (
        '\nname = "Noé Exemple"  # asked in May\n',
        '\n# Our house rule\n# since 2020\nlicense = "CC-BY-4.0"\n',
        '\n# About Josiah\n[[agent]]\nname = "Josiah Carberry"\n',
        '\nid = ""  # ask him\n',
        "\n# Begun by Ada\n",
        "\n# Nobody knows\n",
        'contact = ""  # or the office\n',
    ):
        assert text.count(kept) == 1
    assert tomllib.loads(text)["defaults"]["teaser"] == "[not a table] # nor a comment"
    path.write_text(text, "utf-8")
    again = rdmgraph.gaps(BARE, "raid", supplement=path)
    own = [[line for line in each.splitlines() if line and not line.startswith("#:")] for each in (text, again)]
    assert own[0] == own[1]


def test_a_form_with_only_a_comment_in_it_is_not_replaced(tmp_path):
    arguments = ["gaps", EXAMPLES / "raid.json", "--to", "dmp", "-o", path := tmp_path / "form.toml"]
    assert invoke(*arguments).returncode == 0
    path.write_text(path.read_text("utf-8") + "# Ask Ada\n", "utf-8")
    assert invoke(*arguments).returncode == 2 and "Ask Ada" in path.read_text("utf-8")


def test_where_an_organisation_is_the_contact_a_raid_asks_for_a_person():
    record = patched(PROJECT, {"/project/contactPoint": "organization-2"})
    text = rdmgraph.gaps(record, "raid")
    form = tomllib.loads(text)
    assert [each["type"] for each in form["agent"] if each["name"] == "Example Research Fund"] == ["organization"]
    assert form["defaults"] == {"contact": ""} and "Mira Lu Muster" in text.partition('contact = ""')[0]
    assert rdmgraph.convert(record, "raid", settings={"contact": "Mira Lu Muster"}).conforms


def test_a_research_participant_is_never_offered():
    patch = {"/project/contactPoint": GONE, "/datasets/0/attributions/2/roles": ["Interviewee"]}
    text = rdmgraph.gaps(patched(PROJECT, patch), "raid")
    assert "Muster" in text and "Exemple" not in text
