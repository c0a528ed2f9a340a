"""Suggestions by name. The registry is invented."""

import pytest
from support.ror_dumps import ror_id, ror_record, write_dump

from rdmgraph.ror.index import prepare
from rdmgraph.ror.suggestions import suggest

SAME, PARENT = False, True


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    fund, state = {"types": ["funder"]}, {"types": ["government"]}
    records = [
        ror_record(
            1,
            "University of Musterstadt",
            labels=["Universität Musterstadt"],
            acronyms=["UMU"],
            website="https://www.umu.ch/de",
        ),
        ror_record(2, "Probst Stiftung", country="DE", city="Probeheim", website="https://probst.com", **fund),
        ror_record(3, "Ministry of Ponds", country="AT", city="Teichdorf", acronyms=["MOP"], **state),
        ror_record(4, "Ministry of Ponds", country="AU", city="Pondville", acronyms=["MOP"], **state),
        ror_record(5, "Canton of Muster", website="https://mu.ch", **state),
        ror_record(6, "Altmuster College", status="inactive"),
        ror_record(7, "Doppel Academy", status="withdrawn"),
        ror_record(8, "Müller Academy of Limnology", city="Seeheim", website="https://mal.org"),
        ror_record(9, "Hans Ott Stiftung", aliases=["Ott Stiftung"], **fund),
    ]
    return prepare(write_dump(tmp_path_factory.mktemp("ror") / "ror.zip", records))


@pytest.mark.parametrize(
    ("name", "countries", "addresses", "expected"),
    [
        ("UNIVERSITAET MUSTERSTADT", [], [], [(1, SAME)]),
        ("Musterstadt Univ.", [], [], [(1, SAME)]),
        ("The Univeristy of Musterstadt (UMU), Switzerland", [], [], [(1, SAME)]),
        ("Deutsches Seminar, Universität Musterstadt", ["Suisse"], [], [(1, PARENT)]),
        ("Institut für Teiche der Universität Musterstadt", [], [], [(1, PARENT)]),
        ("Institute of Ponds", [], ["https://ponds.umu.ch/en"], [(1, PARENT)]),
        ("UMU", [], ["info@umu.ch"], [(1, SAME)]),
        ("Universität Musterstadt; Müller Academy of Limnology", [], [], [(1, SAME), (8, SAME)]),
        ("Mueller Academy of Limnologie, Seeheim", [], [], [(8, SAME)]),
        ("Müller Academy", [], ["http://www.mal.org/"], [(8, SAME)]),
        ("Probst Stiftung", ["Germania"], [], [(2, SAME)]),
        ("Ministry of Ponds", ["Österreich"], [], [(3, SAME)]),
        ("Ministry of Ponds, Pondville", [], [], [(4, SAME)]),
        ("MOP", ["AUS"], [], [(4, SAME)]),
        ("Ott Stiftung", ["CH"], [], [(9, SAME)]),
        # The same names, where something speaks against them or too little for them.
        ("Probst Stiftung", ["Schweiz"], [], []),
        ("Probst Stiftung", [], ["https://probst.com/ch/de"], []),
        ("Probst Stiftung", [], ["https://probst.ch"], []),
        ("Ministry of Ponds", [], [], []),
        ("MOP", [], [], []),
        ("Ott Stiftung", [], [], []),
        ("Catholic University of Musterstadt", [], [], []),
        ("Hospital of the University of Musterstadt", [], [], []),
        ("Friends of Ponds", [], ["https://friends.umu.ch"], []),
        ("State Archives", ["CH"], ["https://mu.ch/archives"], []),
        ("Doppel Academy", [], [], []),
        (" ,(", ["Atlantis"], ["MISSING"], []),
    ],
)
def test_a_name_and_its_evidence_give_these(index, name, countries, addresses, expected):
    found = suggest(index, name, countries, addresses)
    assert [(each.id, each.is_parent) for each in found] == [(ror_id(number), kind) for number, kind in expected]


def test_the_reason_says_what_agrees_and_what_has_ceased(index):
    (seminar,) = suggest(index, "Seminar, Universität Musterstadt", ["CH"], ["https://seminar.umu.ch"])
    assert (seminar.name, seminar.reason) == (
        "University of Musterstadt",
        "Part of the name matches its name “Universität Musterstadt”, and the web address and country agree; "
        "it is in Musterstadt, Switzerland.",
    )
    (college,) = suggest(index, "Altmuster College")
    assert college.reason.endswith("nothing else confirms that; it was in Musterstadt, Switzerland and has ceased.")
