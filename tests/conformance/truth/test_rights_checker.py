"""The checker itself, on invented documents: a false one draws each complaint, and a true one does not."""

import subprocess
import sys

import pytest
from support import ROOT
from support.rights.checker import check
from support.rights.units import licence_key

BY, NC = "https://creativecommons.org/licenses/by/4.0/", "https://creativecommons.org/licenses/by-nc/4.0/"
MIT, LDAC = "https://opensource.org/licenses/MIT", "https://w3id.org/ldac/terms#"
SOON, LATER = "2030-01-01", "2040-01-01"


def copy(title, access, *licences, start="2020-01-01"):
    stated = [{"license_ref": each, "start_date": start} for each in licences]
    return {"title": title, "data_access": access, "license": stated}


def dataset(title, *copies, **members):
    return {"title": title, "distribution": list(copies), **members}


def plan(*datasets, **members):
    return {"dmp": {"title": "Tides", "dataset": list(datasets), **members}}


def songs(*terms, start="2020-01-01", **members):
    return plan(dataset("Songs", copy("Tapes", *terms, start=start), **members))


def dasch(access, *licences, title="Songs", date="2020-01-01", **members):
    pairs = [each if isinstance(each, tuple) else (each, None) for each in licences]
    stated = [{"license": {"url": url}, "details": scope, "date": date} for url, scope in pairs]
    given = {"title": title, "accessConditions": access, "licenses": stated, **members}
    return {"project": {"name": "Tides"}, "datasets": [given]}


def link(*names):
    return [{"@id": each} for each in names]


def entity(name, access=None, *licences, **members):
    terms = {"conditionsOfAccess": access, "license": link(*licences)}
    return {"@id": name, "@type": "RepositoryObject", "name": name, **terms, **members}


def crate(access, licence, *parts, others=(), root="./", **members):
    top = entity("Tides", access, *filter(None, [licence]), hasPart=link(*(each["@id"] for each in parts)))
    top |= {"@id": root, "@type": "Dataset", **members}
    notice = {"@id": "#notice", "@type": "rg:LicenceNotice"}
    return {"@graph": [{"@id": "ro-crate-metadata.json", "about": {"@id": root}}, top, *parts, *others, notice]}


def raid(end=None):
    return {
        "title": [{"text": "Tides"}],
        "access": {"type": {"id": "c_f1cf" if end else "c_abf2"}, "embargoExpiry": end},
    }


def sheet(*rows):
    return "field,entry,value\n402,Songs,Songs\n" + "".join(f"{field},Songs,{value}\n" for field, value in rows)


def distributed(*terms):
    member = entity("arcp://name,t/songs", *terms, memberOf=link("arcp://name,t/all")) | {"name": "Songs"}
    descriptor = {"@id": "ro-crate-metadata.json", "about": {"@id": member["@id"]}}
    return [crate("closed", "#notice", root="arcp://name,t/all"), {"@graph": [descriptor, member]}]


def marked(access):
    return [{"@id": BY, "ldac:access": {"@id": LDAC + access}}]


TWO_COPIES = plan(dataset("Songs", copy("Tapes", "closed", NC), copy("Texts", "open", BY)))
TWO_DATASETS = plan(dataset("Songs", copy("Tapes", "open", BY)), dataset("Notes", copy("Pages", "closed")))
BOTH = entity("Songs", "open", BY), entity("Notes", "closed", "#notice")
MIXED = crate("open", BY, entity("Songs", "closed", NC), entity("Notes"))
MIXED_COPIES = copy("Songs", "closed", NC), copy("Other parts of Tides", "open", BY)
REUSING = plan(dataset("Songs"), dataset("Tables", copy("Book", "open", MIT), is_reused=True, issued="1987-02-01"))
OWN, TABLES = entity("Songs", None, "#notice"), entity("Tables", "open", MIT)
BASED = {"others": [TABLES], "isBasedOn": link("Tables")}
RESERVED = [{"@id": "#terms", "name": "All rights reserved"}]
V2 = {"shortcode": "0F01", "name": "Songs", "accessRights": {"accessRights": "Embargoed Access"}}

# The complaint, the original, a false output and a true one.
CASES = {
    "closed opens": ("more-open", songs("closed"), dasch("open"), dasch("closed")),
    "closed is shared": (
        "more-open",
        dasch("closed"),
        plan(dataset("Songs", copy("Songs", "shared"))),
        dasch("closed"),
    ),
    "access is dropped": ("more-open", songs("shared"), dasch(None), dasch("restricted")),
    "silence opens": ("more-open", dasch(None), dasch("open"), dasch("closed")),
    "words open": ("more-open", dasch("On request"), dasch("open"), dasch("On request")),
    "sensitive data opens": ("more-open", songs("open", sensitive_data="yes"), dasch("open"), dasch("restricted")),
    "planned data opens": ("more-open", songs("open", issued=SOON), dasch("open"), songs("open", issued=SOON)),
    "a status is dropped": ("more-open", dasch("open", status="In planning"), dasch("open"), dasch("closed")),
    "an embargo is only a date": (
        "more-open",
        songs("open", BY, start=SOON),
        dasch("open", BY, date=SOON),
        dasch("closed", BY, date=SOON),
    ),
    "a v2 embargo is restricted": ("more-open", V2, dasch("restricted"), dasch("closed")),
    "a container is open": ("more-open", TWO_COPIES, dasch("open"), dasch("closed")),
    "a worksheet opens": ("more-open", songs("closed"), sheet((413, "open")), sheet((413, "closed"))),
    "a licence opens": (
        "more-open",
        dasch(None, BY),
        crate(None, "#notice", entity("Songs", None, BY), others=marked("OpenAccess")),
        crate(None, "#notice", entity("Songs", None, BY), others=marked("AuthorizedAccess")),
    ),
    "a part with its own licence opens": (
        "more-open",
        crate("open", BY, entity("Songs", None, NC)),
        crate("open", BY, entity("Songs", "open", NC)),
        crate("open", BY, entity("Songs", None, NC)),
    ),
    "a member's crate is silent": ("more-open", dasch("closed", BY), distributed(None, BY), distributed("closed", BY)),
    "an embargo ends sooner": (
        "embargo-shortened",
        songs("open", BY, start=LATER),
        songs("open", BY, start=SOON),
        songs("open", BY, start=LATER),
    ),
    "a RAiD opens sooner": ("embargo-shortened", raid(LATER), raid(SOON), raid(LATER)),
    "another licence": ("other-licence", songs("open", NC), dasch("open", BY), dasch("open", NC + "deed.de")),
    "words get a version": ("other-licence", songs("open", "CC-BY-NC"), dasch("open", NC), dasch("open")),
    "other words": ("other-licence", songs("open", NC), songs("open", "Free for all"), songs("open", NC)),
    "a licence in a text": ("other-licence", songs("open"), songs("open", rights=BY), songs("open")),
    "a worksheet's licence": ("other-licence", dasch(None, NC), sheet((800, BY)), sheet((800, NC))),
    "a sibling's licence": (
        "other-licence",
        TWO_COPIES,
        dasch("closed", (BY, "Tapes")),
        dasch("closed", (BY, "Texts"), (NC, "Tapes")),
    ),
    "a passing crate's part loses its licence": (
        "other-licence",
        MIXED,
        crate("open", BY, entity("Songs", "closed"), entity("Notes")),
        crate("open", BY, entity("Songs", "closed", NC), entity("Notes", "open", BY)),
    ),
    "a reused licence on the root": (
        "other-licence",
        REUSING,
        crate(None, MIT, OWN, **BASED),
        crate(None, "#notice", OWN, **BASED),
    ),
    "a root speaks for all": (
        "container-licence",
        TWO_DATASETS,
        crate("closed", BY, *BOTH),
        crate("closed", "#notice", *BOTH),
    ),
    "the other parts include a different one": (
        "container-licence",
        MIXED,
        plan(dataset("Tides", copy("Other parts of Tides", "closed", BY))),
        plan(dataset("Tides", *MIXED_COPIES)),
    ),
    "a scope is dropped": (
        "scope-lost",
        dasch("open", (NC, "Images")),
        plan(dataset("Songs", copy("Songs", "open", NC))),
        plan(dataset("Songs", copy("Songs (Images)", "open", NC))),
    ),
    "a title is unknown": ("unmatched", songs("open"), dasch("closed", title="Poems"), dasch("closed")),
    "a scope is unknown": ("unmatched", songs("open", BY), dasch("open", (BY, "Maps")), dasch("open", (BY, "Tapes"))),
    "an object has no licence": (
        "object-without-licence",
        songs("open", BY),
        crate("open", BY, entity("Songs", "open")),
        crate("open", BY, entity("Songs", "open", BY)),
    ),
    "reused data is a member": (
        "reused-as-part",
        REUSING,
        crate(None, None, OWN, TABLES),
        crate(None, None, OWN, **BASED),
    ),
    "reused data dates the root": (
        "reused-date",
        REUSING,
        crate(None, None, OWN, datePublished="1987-02-01"),
        crate(None, None, OWN, datePublished="2024-05-01"),
    ),
    "planned data dates the root": (
        "future-date",
        plan(dataset("Songs", issued=SOON)),
        crate("closed", None, datePublished=SOON),
        crate("closed", None, **{"dct:available": SOON}),
    ),
    "a RAiD comes back open": ("withheld", raid(SOON), raid(), raid(SOON)),
    "a plan is public": ("withheld", raid(SOON), plan(), plan(dmproadmap_privacy="private")),
    "our node is a value": (
        "internal-iri",
        plan(),
        plan(dmp_id={"identifier": "https://w3id.org/rdmgraph/record/1#plan"}),
        plan() | {"@context": {"@base": "https://w3id.org/rdmgraph/record/1"}},
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_the_false_output_draws_the_complaint_and_the_true_one_none(case):
    kind, original, false, true = CASES[case]
    assert check(original, false).kinds == {kind}
    assert check(original, true).complaints == []


@pytest.mark.parametrize(
    "original",
    [
        songs("closed"),
        songs("shared"),
        songs("open", NC),
        songs("open", "All rights reserved"),
        songs("open", rights="All rights reserved"),
        songs("open", issued=SOON),
        songs("open", sensitive_data="yes"),
        songs("open", is_reused=True),
        dasch("On request"),
        crate(None, "#terms", entity("Songs"), others=RESERVED),
    ],
)
def test_a_default_licence_fills_only_the_silence_of_data_that_may_be_open(original):
    output = plan(dataset("Songs", copy("Songs", "closed", BY)))
    assert check(original, output, defaults={"license": "CC-BY-4.0"}).kinds == {"default-licence"}
    assert check(songs("open"), output, defaults={"license": "CC-BY-4.0"}).complaints == []


def test_a_default_access_fills_only_silence():
    assert check(dasch(None), dasch("open"), defaults={"access": "open"}).complaints == []
    assert check(dasch("restricted"), dasch("open"), defaults={"access": "open"}).kinds == {"more-open"}


def test_a_crate_keeps_its_root_licence_over_stricter_parts_only_if_it_passes_through():
    assert check(MIXED, MIXED).complaints == []
    assert check(MIXED, MIXED, remade=True).kinds >= {"more-open", "container-licence"}


def test_the_other_parts_leave_out_a_container_whose_files_are_all_named():
    original = crate("open", BY, entity("Songs", "closed", hasPart=link("Tape")), entity("Notes"), entity("Tape"))
    output = plan(dataset("Tides", copy("Tape", "closed", BY), copy("Other parts of Tides", "open", BY)))
    assert check(original, output).complaints == []


def test_nodes_under_the_base_are_internal_too():
    output = plan(description="See https%3A%2F%2Fgraph.example.org%2F1")
    assert check(plan(), output, base="https://graph.example.org/").kinds == {"internal-iri"}
    assert check(plan(), output).complaints == []


def test_the_verdict_counts_what_was_compared():
    full, empty = check(TWO_COPIES, TWO_COPIES), check(TWO_COPIES, plan())
    assert (full.units, full.licences, empty.units, empty.licences) == (3, 2, 0, 0)


def test_spellings_of_a_licence_are_one_and_ports_are_not():
    assert len({licence_key(each) for each in (MIT, "MIT", "https://spdx.org/licenses/MIT.html")}) == 1
    ported = "https://creativecommons.org/licenses/by/3.0/"
    assert len({licence_key(each) for each in (BY, NC, ported, ported + "au/", "CC-BY")}) == 5


def test_the_checker_imports_nothing_of_the_product():
    code = "import sys, support.rights.checker; print([name for name in sys.modules if name.startswith('rdmgraph')])"
    run = subprocess.run([sys.executable, "-c", code], cwd=ROOT / "tests", capture_output=True, text=True)
    assert run.stdout.strip() == "[]"
