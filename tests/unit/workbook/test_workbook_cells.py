"""What sheets, headers and cells mean. All workbooks are invented."""

import datetime as dt

import pytest
from openpyxl.utils.datetime import MAC_EPOCH
from support import entities
from support.workbooks import ROOT_ID, at, book_of, collection, parts_of, read, save, untidied, with_cells, zipped

LDAC = "https://w3id.org/ldac/terms#"


@pytest.fixture
def crate_of(tmp_path):
    def made(sheets):
        crate, findings = read(save(tmp_path / "a.xlsx", sheets))
        return entities(crate), findings

    return made


def one_cell(header, cell):
    return {
        "Things": [["@id", "@type", header], ["#it", "Thing", cell]],
        "People": [
            ["@id", "@type", "name"],
            ["#kim", "Person", "Kim Lee"],
            ["#b", "Person", "Jo"],
            ["#c", "Person", "Jo"],
        ],
        "@context": [["name", "@id"], ["ldac", LDAC], ["mood", "https://example.org/mood"]],
    }


KIM = {"@id": "#kim"}


@pytest.mark.parametrize(
    ("header", "cell", "key", "value"),
    [
        ("size", 7, "size", "7"),
        ("size", 0.1 + 0.2, "size", "0.3"),
        ("isFamilyFriendly", False, "isFamilyFriendly", False),
        ("name", "[sic]", "name", "[sic]"),
        ("dateCreated", "[1950]", "dateCreated", "[1950]"),
        ("description", "[laughs] yes, [pause]", "description", "[laughs] yes, [pause]"),
        ("inLanguage", "[English]", "inLanguage", "English"),
        ("keywords", '[one, "two, three"]', "keywords", ["one", "two, three"]),
        ("keywords", "[one, “two, three”,]", "keywords", ["one", "two, three"]),
        ("about", '"name"', "about", '"name"'),
        ("name", '"Kim Lee"', "name", '"Kim Lee"'),
        ("rdfs:subPropertyOf", '"name"', "rdfs:subPropertyOf", {"@id": "http://schema.org/name"}),
        ("author", '["#kim"]', "author", KIM),
        ("author", '"Kim Lee"', "author", KIM),
        ("author", '"kim"', "author", KIM),
        ("about", '"mood"', "about", {"@id": "https://example.org/mood"}),
        ("about", '"ldac:Song"', "about", {"@id": f"{LDAC}Song"}),
        ("isRef_author", '[#kim, "#b"]', "author", [KIM, {"@id": "#b"}]),
        ("ISREF_ author", "[#kim]", "author", KIM),
        ("isRef_sameAs", "https://example.org/a,b", "sameAs", {"@id": "https://example.org/a,b"}),
        ("isTerm_genre", "ldac:Drama", "genre", {"@id": f"{LDAC}Drama"}),
        ("author", '{"@id": "#kim"}', "author", KIM),
        ("name", '[{"@value": "a, b", "@language": "en"}]', "name", {"@value": "a, b", "@language": "en"}),
        ("name", "{not JSON}", "name", "{not JSON}"),
        ("name", "one_x000D_\ntwo _x005F_x0041_", "name", "one\ntwo _x0041_"),
        ("isType_Place", "x", "@type", ["Thing", "Place"]),
        ("isType_Place", True, "@type", ["Thing", "Place"]),
        ("isType_Place", False, "@type", "Thing"),
        ("isType_Place", "FALSE", "@type", "Thing"),
        ("isType_Place", "no", "@type", "Thing"),
        ("@Type", "Place, Thing", "@type", ["Thing", "Place"]),
    ],
)
def test_a_cell_gives_its_value(crate_of, header, cell, key, value):
    found, findings = crate_of(one_cell(header, cell))
    assert (found["#it"][key], findings) == (value, [])


@pytest.mark.parametrize(
    ("header", "cell", "value", "rule", "pointer"),
    [
        ("isTerm_about", "x:B", "x:B", "workbook/unknown-term", "Things!C2"),
        ("isTerm_about", "foaf:Agent", {"@id": "http://xmlns.com/foaf/0.1/Agent"}, None, None),
        (
            "isTerm_about",
            "skos:Concept",
            {"@id": "http://www.w3.org/2004/02/skos/core#Concept"},
            "workbook/missing-prefix",
            "Things!C2",
        ),
        ("isRef_about", "#kimm", {"@id": "#kimm"}, "workbook/unknown-reference", "Things!C2"),
        ("isRef_about", "kim", {"@id": "kim"}, "workbook/unknown-reference", "Things!C2"),
        ("about", '"Jo"', '"Jo"', "workbook/unknown-reference", "Things!C2"),
        ("about", '"#nobody"', '"#nobody"', "workbook/unknown-reference", "Things!C2"),
        ("About", "x", "x", "read/key-spelling", "Things!C1"),
        ("abuot", "x", "x", "workbook/unknown-term", "Things!C1"),
        ("birthDate", 43540, "43540", "workbook/date-as-number", "Things!C2"),
    ],
)
def test_a_doubtful_cell_is_kept_and_reported(crate_of, header, cell, value, rule, pointer):
    found, findings = crate_of(one_cell(header, cell))
    assert list(found["#it"].values()) == ["#it", "Thing", value]
    assert [(each.rule, each.pointer) for each in findings] == ([(rule, pointer)] if rule else [])


@pytest.mark.parametrize("from_1904", [False, True])
def test_date_cells_are_iso_dates(crate_of, from_1904):
    cells = [
        (dt.date(2020, 3, 4), "dd/mm/yyyy", "2020-03-04"),
        (dt.datetime(2020, 3, 5), "yyyy-mm-dd h:mm:ss", "2020-03-05"),
        (dt.datetime(2020, 3, 4, 13, 5, 9), "m/d/yy h:mm", "2020-03-04T13:05:09"),
        (dt.date(2020, 3, 1), "mmm-yy", "2020-03"),
        (dt.date(2020, 3, 9), "mmm-yy", "2020-03-09"),
        (dt.date(2020, 4, 1), "[$-C09]dddd\\,\\ d\\ mmmm\\ yyyy;@", "2020-04-01"),
        (dt.time(9, 30), "h:mm AM/PM", "09:30:00"),
        (dt.timedelta(hours=30, seconds=1.5), "[h]:mm:ss", "30:00:01.5"),
        (12, '0 "days"', "12"),
    ]
    book = book_of({"Things": [["@id", *["temporal"] * len(cells)], ["#it", *(cell for cell, _, _ in cells)]]})
    book.epoch = MAC_EPOCH if from_1904 else book.epoch
    for column, (_, shown, _) in enumerate(cells, start=2):
        book["Things"].cell(2, column).number_format = shown
    assert crate_of(book)[0]["#it"]["temporal"] == [text for _, _, text in cells]


def test_formulas_give_their_stored_results_and_are_never_run(tmp_path):
    path = save(tmp_path / "a.xlsx", {"Things": [["@id", *["name"] * 6]]})
    cells = (
        '<c t="str"><f>"#"&amp;"a"</f><v>#stored</v></c><c><f>1+1</f><v>3</v></c><c t="str"><f>""</f><v/></c>'
        '<c><f>2+2</f><v/></c><c t="e"><f>#REF!</f><v>#REF!</v></c>'
        '<c t="inlineStr"><is><r><t>ri</t></r><r><rPr><b/></rPr><t>ch</t></r><rPh><t>guide</t></rPh></is></c>'
        '<c t="n"><f>FALSE()</f><v>0</v></c>'
    )
    crate, findings = read(with_cells(path, f"<row>{cells}</row>"))
    assert entities(crate)["#stored"]["name"] == ["3", "rich", False]
    assert [(each.rule, each.pointer) for each in findings] == [
        ("workbook/no-result", "Things!D2"),
        ("workbook/error-value", "Things!E2"),
    ]


def test_two_rows_with_one_id_are_both_read_and_both_named(crate_of):
    rows = [["@id", "@type", "name"], ["#a", "Person", "Ann"], ["#b", "Person", "Bo"], ["#a", "Person", "Al"]]
    found, findings = crate_of({"People": rows, "Authors": [rows[0], rows[2]]})
    assert (found["#a"]["name"], found["#b"]["name"]) == (["Ann", "Al"], "Bo")
    assert [(each.kind, each.pointer) for each in findings] == [("violation", "People!A4"), ("warning", "Authors!A2")]
    assert "People!A2 and People!A4" in findings[0].message


def test_repeated_rows_of_the_root_all_count(crate_of):
    rows = [["Name", "Value"], ["isTerm_genre", "ldac:Drama"], ["isTerm_genre", "ldac:Ludic"]]
    root = crate_of({"RootDataset": rows})[0]["./"]
    assert root == {"@id": "./", "@type": "Dataset", "genre": [{"@id": f"{LDAC}Drama"}, {"@id": f"{LDAC}Ludic"}]}


@pytest.mark.parametrize(
    "above",
    [[], [["item", "value"]], [["Eigenschaft", "Wert"]], [["Our songs"], ["Property"]], [["about"], ["Name", "Value"]]],
)
def test_the_roots_first_property_is_never_taken_for_a_header(crate_of, above):
    found, findings = crate_of({"RootDataset": [*above, ["name", "Songs"], ["description", "Sung"]]})
    assert (found["./"], findings) == ({"@id": "./", "@type": "Dataset", "name": "Songs", "description": "Sung"}, [])


def test_a_row_may_lack_its_type_or_id(crate_of):
    found, findings = crate_of({"People": [["@id", "@type", "name"], [None, "Person", "A"], ["#people-1", None, "B"]]})
    assert found["#people-1"] == {"@id": "#people-1", "name": "B"}
    assert found["#people-2"]["name"] == "A" and at(findings, "workbook/minted-id") == ["People!B2:C2"]


def test_defaults_reverse_links_inverses_and_labels(crate_of):
    found, findings = crate_of(
        {
            "RootDataset": [["Name", "Value"], ["@id", ROOT_ID]],
            "SheetDefaults": [["Sheet", "files", "Objects"], ["Row", '{"@type": "File"}', "{broken"]],
            "Files": [
                ["@id", "@type", "isReverse_hasPart", "isRef_isPartOf"],
                ["a", "Book", "[#o, #none]"],
                ["b", None, None, "#o"],
            ],
            "Objects": [["@id", "isRef_pcdm:memberOf"], ["#o", "./"]],
            "Terms": [["@id", "@type", "name"], ["#t", "rdf:Property", "Mood"]],
        }
    )
    assert found["a"] == {"@id": "a", "@type": ["File", "Book"], "isPartOf": {"@id": "#o"}}
    assert found["#o"] == {"@id": "#o", "pcdm:memberOf": {"@id": ROOT_ID}, "hasPart": {"@id": "a"}}
    assert found[ROOT_ID]["pcdm:hasMember"] == {"@id": "#o"} and found["#t"]["rdfs:label"] == "Mood"
    assert [(each.rule, each.pointer) for each in findings] == [
        ("workbook/defaults", "SheetDefaults!C2"),
        ("workbook/unknown-reference", "Files!C2"),
    ]


def test_a_cell_that_spans_rows_speaks_for_each(crate_of):
    book = book_of({"Files": [["@id", "license"], ["a", "Ask us"], ["b"], ["c"]]})
    book["Files"].merge_cells("B2:B3")
    found = crate_of(book)[0]
    assert [found[name].get("license") for name in "abc"] == ["Ask us", "Ask us", None]


def test_cells_that_are_not_read_are_named(crate_of):
    book = book_of(
        {
            "RootDataset": [["Name", "Value", None, ".help"], ["name", "One", "Two", "A hint"], [None, "stray"]],
            "@context": [["name", "@id"], ["a", "https://example.org/a#"], ["a", "https://example.org/b#"], ["b", "c"]],
            "People": [
                ["#sorted", "Up"],
                ["@id", "name", None, "@graph"],
                ["#a", "A", "x", "y"],
                ["@id", "name", None, "@graph"],
            ],
            "Notes": [["Read this first"], ["Then this"]],
            "Old": [["@id", "@id"], ["#old", "#older"]],
        }
    )
    book["Old"].sheet_state = "hidden"
    found, findings = crate_of(book)
    assert list(found) == ["./", "ro-crate-metadata.json", "#a", "#old"]
    unread = ["RootDataset!B3", "RootDataset!C2", "People!A1:B1", "People!D3", "People!C3", "Notes!A1:A2"]
    assert at(findings, "workbook/not-read") == unread
    assert at(findings, "workbook/context-row") == ["@context!B3", "@context!B4"]
    assert (at(findings, "workbook/hidden-sheet"), at(findings, "workbook/second-id")) == (["Old!A2:B2"], ["Old!B2"])


def test_titles_spaces_empty_rows_and_letter_case_change_nothing(crate_of):
    sheets = collection() | {
        "SheetDefaults": [["Sheet", "Places"], ["Row", '{"@type": "Place"}']],
        "Places": [["description", "url"], ["A river", "https://example.org/river"]],
        "config": [["@id"], ["#ignored"]],
    }
    found, findings = crate_of(sheets)
    untidy, others = crate_of(untidied(sheets))
    assert untidy == found and found["#places-1"]["@type"] == "Place" and "#ignored" not in found
    assert [each.rule for each in others] == [each.rule for each in findings] == ["workbook/minted-id"]


def test_the_strict_form_of_the_standard_reads_alike(tmp_path):
    path = save(tmp_path / "a.xlsx", collection())
    usual = read(path)
    old, new = b"http://schemas.openxmlformats.org/officeDocument/2006/", b"http://purl.oclc.org/ooxml/officeDocument/"
    path.write_bytes(zipped({name: data.replace(old, new) for name, data in parts_of(path).items()}))
    assert read(path) == usual
