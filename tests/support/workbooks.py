"""Invented workbooks, and ways to look at what they give."""

import io
import zipfile

import openpyxl

import rdmgraph
from support import entities, listed

ORCID, LICENCE = "https://orcid.org/0000-0002-1825-0097", "https://creativecommons.org/licenses/by/4.0/"
ROOT_ID = "arcp://name,river-songs"


def collection():
    """The sheets of a collection that meets the LDaC profile."""
    return {
        "RootDataset": [
            ["Name", "Value"],
            ["@id", ROOT_ID],
            ["@type", "[Dataset, RepositoryCollection]"],
            ["name", "River songs"],
            ["description", "Songs that were invented for a test."],
            ["datePublished", "2024-05-01"],
            ["isRef_license", LICENCE],
            ["isRef_author", ORCID],
            ["isRef_accountablePerson", ORCID],
            ["isRef_publisher", "#uni"],
            ["isRef_dct:rightsHolder", "#uni"],
            ["isRef_conformsTo", "https://w3id.org/ldac/profile#Collection"],
            ["inLanguage", "English"],
        ],
        "@context": [["name", "@id"], ["ldac", "https://w3id.org/ldac/terms#"]],
        "People": [
            ["@id", "@type", "name", ".real name"],
            [ORCID, "Person", "Josiah Carberry"],
            [f"{ROOT_ID}/singer", "Person", "Singer One", "Wilhelmina Private"],
        ],
        "Other things": [
            ["@id", "@type", "name"],
            ["#uni", "Organization", "Example University"],
            [LICENCE, "ldac:DataReuseLicense", "CC BY 4.0"],
            ["https://w3id.org/ldac/profile#Collection", "Profile", "LDaC collection"],
        ],
        "Objects": [
            ["@id", "@type", "name", "isRef_pcdm:memberOf", "isRef_ldac:speaker", "isTerm_ldac:linguisticGenre"],
            [f"{ROOT_ID}/1", "RepositoryObject", "First song", ROOT_ID, f"{ROOT_ID}/singer", "ldac:Ludic"],
        ],
        "Files": [["@id", "@type", "isRef_isPartOf"], ["one.txt", "File", f"{ROOT_ID}/1"]],
    }


def book_of(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def save(path, sheets):
    path.parent.mkdir(parents=True, exist_ok=True)
    (book_of(sheets) if isinstance(sheets, dict) else sheets).save(path)
    return path


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return stream.getvalue()


def with_cells(path, xml, old=b"</sheetData>"):
    """Put rows of XML that openpyxl would not write at the end of the first sheet."""
    parts = parts_of(path)
    parts["xl/worksheets/sheet1.xml"] = parts["xl/worksheets/sheet1.xml"].replace(old, xml.encode() + old)
    path.write_bytes(zipped(parts))
    return path


def untidied(sheets):
    """With a title above each header, empty rows, stray spaces, and sheet names in another letter case."""

    def spaced(row):
        return [f" {cell}\u00a0" if isinstance(cell, str) else cell for cell in row]

    return {
        f"{name.swapcase()} ": [
            ["Fill in: one row for each"],
            [],
            *(each for row in rows for each in (spaced(row), [" "])),
        ]
        for name, rows in sheets.items()
    }


def read(path):
    """The crate that is made of a workbook, before the reader of crates mends it, and the remarks on the way."""
    from rdmgraph.formats.workbook.book import add_workbook
    from rdmgraph.io.source import Workbook
    from rdmgraph.io.tree import unlocated

    crate, top = add_workbook(None, Workbook(path.name, path.read_bytes()), strict=True)
    return unlocated(crate.tree), [place.finding(remark) for place, remark in top.document.remarks]


def statements(crate):
    """A link is a tuple."""
    return {
        (entity["@id"], key, (value["@id"],) if isinstance(value, dict) else value)
        for entity in crate["@graph"]
        for key, values in entity.items()
        for value in listed(values)
    }


def converted(path, to="rocrate", **choices):
    """The entities of the written crate, and the result."""
    (result,) = rdmgraph.convert(path, to, draft=True, **choices)
    return entities(result.document), result


def at(findings, rule):
    return [each.pointer for each in findings if each.rule == rule]
