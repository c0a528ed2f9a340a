"""The cells of .xlsx, .ods and CSV files, as their user sees them."""

import datetime

import pytest
from support.spreadsheets import ODS_TYPE, ods, ods_cell, ods_row, xlsx, zipped

from rdmgraph import InputError
from rdmgraph.io.tables import tables_of

OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def only(data, **options):
    (table,) = tables_of("any.name", data, **options)
    return table


def test_xlsx_cells_are_text_from_column_a():
    rows = [[], [None, 4303.0, 2.5, True, datetime.date(2024, 3, 1), " a\nb "], [None], ["x"]]
    first, second = tables_of("any.name", xlsx({"People": rows, "Empty": []}))
    assert first.rows == [(2, ["", "4303", "2.5", "TRUE", "2024-03-01", "a\nb"]), (4, ["x"])]
    assert (first.pointer(2, 3), second.name, second.rows) == ("People!C2", "Empty", [])


def test_xlsx_links_zeros_and_broken_cells():
    def change(book):
        book["S"]["A1"].hyperlink = "https://example.org/a"
        book["S"]["B1"].number_format = r"0000\-0000"

    table = only(xlsx({"S": [["here", 36, "=1+1", "#REF!"]]}, change))
    assert table.rows == [(1, ["here", "0000-0036", "=…", "#REF!"])]
    assert table.links == {(1, 1): "https://example.org/a"}
    assert "no saved result" in table.broken[1, 3]
    assert "#REF!" in table.broken[1, 4]


@pytest.mark.parametrize(
    ("text", "attributes", "seen"),
    [
        ("4,303.00", 'office:value-type="float" office:value="4303.0"', "4303"),
        ("0801", 'office:value-type="float" office:value="801"', "0801"),
        ("1.3.24", 'office:value-type="date" office:date-value="2024-03-01T00:00:00"', "2024-03-01"),
        ("WAHR", 'office:value-type="boolean" office:boolean-value="true"', "TRUE"),
        ("TRUE", 'table:formula="of:=TRUE()" office:value-type="float" office:value="1"', "TRUE"),
        ("2", 'table:formula="of:=1+1" office:value-type="float" office:value="2"', "2"),
        (
            'a<text:s text:c="2"/>b <text:span>c</text:span> d<text:line-break/>e</text:p><text:p>f',
            "",
            "a  b c d\ne\nf",
        ),
        ("</text:p><office:annotation><text:p>Ask her</text:p></office:annotation><text:p>Kim", "", "Kim"),
    ],
)
def test_an_ods_cell(text, attributes, seen):
    table = only(ods(ods_row(ods_cell(text, attributes))))
    assert (table.name, table.rows, table.broken) == ("People", [(1, [seen])], {})


def test_ods_repeats_and_covered_cells():
    empty = ods_cell("", 'table:number-columns-repeated="16000"')
    covered = "<table:covered-table-cell><text:p>hidden</text:p></table:covered-table-cell>"
    table = only(
        ods(
            ods_row(ods_cell("a", 'table:number-columns-repeated="2"'), empty, times=2),
            ods_row(empty, times=10**12),
            ods_row(ods_cell("b", 'table:number-rows-spanned="2" table:number-columns-spanned="2"'), covered),
            ods_row(covered, covered, ods_cell("c")),
        )
    )
    assert table.rows == [(1, ["a", "a"]), (2, ["a", "a"]), (10**12 + 3, ["b"]), (10**12 + 4, ["b", "", "c"])]


def test_ods_links_broken_cells_and_hidden_sheets():
    cells = (
        ods_cell('<text:a xlink:href="https://example.org/a">here</text:a>'),
        ods_cell("", 'table:formula="of:=1+1"'),
        ods_cell("#N/A", 'office:value-type="string" calcext:value-type="error"'),
        ods_cell("b", 'table:formula=\'of:=HYPERLINK("https://example.org/b";"b")\''),
    )
    hidden = '<style:style style:name="ta1"><style:table-properties table:display="false"/></style:style>'
    table = only(ods(ods_row(*cells), styles=hidden))
    assert table.links == {(1, 1): "https://example.org/a", (1, 4): "https://example.org/b"}
    assert (list(table.broken), table.is_hidden) == ([(1, 2), (1, 3)], True)


@pytest.mark.parametrize("delimiter", ",;\t|")
def test_csv_rows_have_the_line_on_which_they_start(delimiter):
    text = 'Staff, 2024\n\nname~note~\n"Lee, Kim"~"a\nb"~\n~~\nNoa~~\n'.replace("~", delimiter)
    assert only(text.encode()).rows[1:] == [
        (3, ["name", "note", ""]),
        (4, ["Lee, Kim", "a\nb", ""]),
        (7, ["Noa", "", ""]),
    ]


def test_a_known_header_settles_the_delimiter():
    table = only(b'"Staff\nname;id\nLee, Kim\nMuster, Noa\n', header_score=lambda cells: "name" in cells)
    assert table.rows[1:] == [(2, ["name", "id"]), (3, ["Lee, Kim"]), (4, ["Muster, Noa"])]


REFUSED = {
    "Save it as an Excel workbook": OLE,
    "encrypted": OLE + "EncryptedPackage".encode("utf-16-le"),
    "without a password": zipped({"mimetype": ODS_TYPE, "META-INF/manifest.xml": "<manifest:encryption-data/>"}),
    "Apple Numbers": zipped({"Index/Document.iwa": ""}),
    "no spreadsheet": zipped({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": "<a/>"}),
    "cut short": ods(ods_row(ods_cell("a")))[:-30],
    "damaged": ods("<table:table-row>"),
    "DOCTYPE": zipped({"mimetype": ODS_TYPE, "content.xml": "<!DOCTYPE a []><a/>"}),
    "filled cells": ods(ods_row(ods_cell("a", 'table:number-columns-repeated="16000"'), times=10**6)),
    "far to the right": ods(ods_row(ods_cell("", f'table:number-columns-repeated="{10**12}"'), ods_cell("a"))),
    "never closed": b'name,id\n"Lee,1\nNoa,2\n',
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_cannot_be_read_is_refused_with_its_cause(cause):
    with pytest.raises(InputError, match=f"^any.name.*{cause}"):
        tables_of("any.name", REFUSED[cause])
