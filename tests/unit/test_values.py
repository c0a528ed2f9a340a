import pytest
from support import example, patched

import rdmgraph
from rdmgraph.rdf.terms import local_name
from rdmgraph.values.dates import DateError, read_moment
from rdmgraph.values.identifiers import recognise
from rdmgraph.values.languages import language_of
from rdmgraph.values.licences import licence_of
from rdmgraph.values.roles import roles_in


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("2019", "2019"),
        (2019, "2019"),
        ("March 2019", "2019-03"),
        ("13.03.2019", "2019-03-13"),
        ("03.04.2019", "2019-04-03"),
        ("22-04-2019", "2019-04-22"),
        ("04/22/2019", "2019-04-22"),
        ("2019/3/4", "2019-03-04"),
        ("20190313", "2019-03-13"),
        (20190313, "2019-03-13"),
        (20190313.0, "2019-03-13"),
        ("202403151230", "2024-03-15T12:30:00"),
        (202403151230, "2024-03-15T12:30:00"),
        (202403151230.0, "2024-03-15T12:30:00"),
        ("20240315123045", "2024-03-15T12:30:45"),
        (19991231235959, "1999-12-31T23:59:59"),
        ("20240315123045250", "2024-03-15T12:30:45.250"),
        ("20240315T1230", "2024-03-15T12:30:00"),
        ("20240315T123045.5Z", "2024-03-15T12:30:45.5Z"),
        ("20240315123045+0100", "2024-03-15T12:30:45+01:00"),
        (2000000000, "2033-05-18T03:33:20Z"),
        (1710505800000, "2024-03-15T12:30:00Z"),
        (1710505800000000, "2024-03-15T12:30:00Z"),
        ("1er août 2020", "2020-08-01"),
        ("2019-03-13 13:13", "2019-03-13T13:13:00"),
        ("2019-03-13T13:13:00.50+0100", "2019-03-13T13:13:00.50+01:00"),
        ("Jun 29, 2019 1:41:44 PM", "2019-06-29T13:41:44"),
        ("Fri Nov 17 11:12:03 UTC 2023", "2023-11-17T11:12:03Z"),
        ("Sat Apr 11 2026 10:00:00 GMT+1000 (AEST)", "2026-04-11T10:00:00+10:00"),
        (1000000000, "2001-09-09T01:46:40Z"),
        (1000000000250, "2001-09-09T01:46:40.25Z"),
        (999999999000, "2001-09-09T01:46:39Z"),
    ],
)
def test_dates(written, meant):
    assert str(read_moment(written)) == meant


@pytest.mark.parametrize(
    "written", ["2019-02-30", "soon", "1980s", "13/13/2019", "2019-03-13 25:00", "12", "202413151230", 20240315126100]
)
def test_what_is_no_date(written):
    with pytest.raises(DateError, match="not a date"):
        read_moment(written)


def test_an_ambiguous_date_is_never_guessed():
    with pytest.raises(DateError, match="2019-04-03 or 2019-03-04"):
        read_moment("03/04/2019")
    with pytest.raises(DateError, match="2024-03-15T12:00 or 2034-02-20"):
        read_moment("2024031512")


@pytest.mark.parametrize("written", [20240315, "20240315", 202403151230, "202403151230", 20240315123045])
@pytest.mark.parametrize(
    ("name", "pointer"),
    [
        ("plan.json", "/dmp/project/0/start"),
        ("raid.json", "/date/startDate"),
        ("dasch-project.json", "/project/startDate"),
        ("opencdmp-plan.json", "/createdAt"),
        ("collection/ro-crate-metadata.json", "/@graph/1/datePublished"),
    ],
)
def test_every_format_reads_a_date_without_separators(name, pointer, written):
    assert '"2024-03-15' in rdmgraph.convert(patched(example(name), {pointer: written}), "ntriples").document


@pytest.mark.parametrize(
    "written", ["0000-0002-1825-0097", "http://orcid.org/0000-0002-1825-0097\n", "orcid:0000000218250097"]
)
def test_an_orcid_has_one_spelling(written):
    assert recognise(written).iri == "https://orcid.org/0000-0002-1825-0097"


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("https://orcid.org/0000-0002-1825-0097", "https://orcid.org/0000-0002-1825-0098"),
        ("ISNI 0000 0001 2103 2683", "ISNI 0000 0001 2103 2684"),
        ("https://ror.org/02k7v4d05", "https://ror.org/02k7v4d06"),
    ],
)
def test_check_digits(right, wrong):
    assert recognise(right).sound and not recognise(wrong).sound


@pytest.mark.parametrize(
    ("written", "code"),
    [
        ("EN", "eng"),
        ("de-CH", "deu"),
        ("ger", "deu"),
        ("Französisch", "fra"),
        ("Ewondo", "ewo"),
        ("Mon", "mnw"),
        ("gsw", "gsw"),
    ],
)
def test_languages(written, code):
    assert language_of(written).code == code


@pytest.mark.parametrize(
    "written",
    [
        "CC-BY-SA-4.0",
        "cc by-sa 4.0",
        "http://creativecommons.org/licenses/by-sa/4.0/deed.de",
        "https://spdx.org/licenses/CC-BY-SA-4.0.json",
    ],
)
def test_licences(written):
    assert licence_of(written).url == "https://creativecommons.org/licenses/by-sa/4.0/"


def test_a_licence_without_its_version_is_not_completed():
    assert licence_of("CC BY-NC-ND") is None


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("Project Leader (2010–2023), Editor", {"leader", "editor"}),
        ("Projektleitung", {"leader"}),
        ("Researcher and Data Collector", {"researcher", "data-collector"}),
        ("Co-Principal Investigator", {"co-investigator"}),
        ("Former Principal Investigator", set()),
        ("Head of Geodetic Team", set()),
    ],
)
def test_roles(written, meant):
    assert {local_name(role) for role in roles_in(written, {})} == meant
