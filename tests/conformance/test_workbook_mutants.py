"""No odd workbook crashes the reader, and no cell is lost silently. The workbooks are invented."""

import datetime as dt
import os
import random
import re

import pytest
from support import DEFAULTS, leaves
from support.mutations import SAMPLE, mutated
from support.workbooks import collection, parts_of, save, zipped

import rdmgraph
from rdmgraph.provenance.cells import cell_name, covers_cell

MUTANTS = int(os.environ.get("FUZZ", "15"))
CELLS = [
    *(None, " ", 0, -1.5, 1e300, True, False, dt.date(1899, 1, 1), dt.time(1, 2), dt.timedelta(-1), "=A1", "#N/A"),
    *(
        "[",
        "[]",
        "[,]",
        '["]',
        '""',
        '" "',
        "[[a], b]",
        "{}",
        "[{}]",
        '{"@id": 1}',
        '{"@id": ["a", "b"]}',
        '{"@value": {}}',
    ),
    *(
        '{"@context": 5}',
        '{"a": NaN}',
        '{"a": "\\ud800"}',
        '[{"@id": "#uni"}, null, ""]',
        '{"@type": {}}',
        '{"a":' * 70 + "1" + "}" * 70,
    ),
    *(
        "./",
        "#",
        "_:",
        ":",
        "a b",
        "../x",
        "http://[",
        "ro-crate-metadata.json",
        "_xD800_",
        "_x0000_",
        "é" * 3000,
        "#uni",
    ),
    *("@id", "@type", "@context", "@vocab", "@graph", ".x", "isRef_", "isRef_@id", "isType_@type", "isReverse_about"),
    *(
        "isTerm_license",
        "isType_File",
        "isReverse_hasPart",
        "about",
        "name",
        "x:y",
        "ldac:",
        "hasPart",
        "schema",
        "Value",
    ),
]
SHEETS = ["RootDataset ", "ROOT dataset", "@Context ", "sheetdefaults", "config", ".x", "a!B2", "<b>", "'", "Things"]


def sheets_with_defaults():
    return collection() | {"SheetDefaults": [["Sheet", "Files"], ["Row", '{"encodingFormat": "text/plain"}']]}


def odd_sheets(chance):
    sheets = sheets_with_defaults()
    for _ in range(chance.randint(1, 12)):
        name = chance.choice(list(sheets))
        rows = sheets[name]
        row = chance.choice(rows)
        match chance.randrange(10):
            case 0:
                sheets[chance.choice(SHEETS)] = sheets.pop(name) if chance.random() < 0.5 else list(rows)
            case 1:
                rows.insert(chance.randrange(len(rows) + 1), list(row))
            case 2:
                row.clear()
            case _:
                column = chance.randrange(len(row) + 1)
                row[column : column + 1] = [chance.choice(CELLS)]
    return sheets


def damaged(path, chance):
    parts = parts_of(path)
    name = chance.choice(sorted(parts))
    data = bytearray(path.read_bytes())
    match chance.randrange(4):
        case 0:
            return data[: chance.randrange(len(data))]
        case 1:
            data[chance.randrange(len(data))] = chance.randrange(256)
            return data
        case 2:
            del parts[name]
        case _:
            spans = [each.span() for each in re.finditer(rb'(?<==")[^"]*|(?<=>)[^<]+', parts[name])]
            start, end = chance.choice(spans)
            odd = chance.choice(
                [b"", b"-1", b"1e999", b"nan", b"9" * 30, b"A0", b"s", b"d", b"e", b"<", b"\xff", b"../x"]
            )
            parts[name] = parts[name][:start] + odd + parts[name][end:]
    return zipped(parts)


def assert_no_crash(path, run):
    try:
        results = run(path)
    except rdmgraph.InputError as error:
        assert error.rule != "internal-error" and path.parent.name in error.source, error
        return
    assert all(each.message and each.rule != "internal-error" for each in results.findings), results.findings


@pytest.mark.parametrize("seed", range(MUTANTS))
def test_odd_cells_give_a_result_or_a_clear_error(seed, tmp_path):
    chance = random.Random(seed)
    path = save(tmp_path / "ro-crate-metadata.xlsx", odd_sheets(chance))
    if seed % 3 == 0:
        save(tmp_path / "additional-ro-crate-metadata.xlsx", odd_sheets(chance))
    assert_no_crash(path, lambda each: rdmgraph.validate(each, from_format="ldac"))
    if seed % 2:
        assert_no_crash(path, lambda each: rdmgraph.convert(each, ("ldac", "dmp")[seed // 2 % 2], draft=True))


def test_damaged_bytes_give_a_result_or_a_clear_error(tmp_path):
    whole, path = save(tmp_path / "whole.xlsx", sheets_with_defaults()), tmp_path / "damaged.xlsx"
    for seed in range(MUTANTS * 2):
        path.write_bytes(damaged(whole, random.Random(seed)))
        assert_no_crash(path, rdmgraph.validate)


def accounts_for(results, pointer):
    """Only a loss covers the cells of its area: a warning on a whole row would excuse anything."""
    return any(
        covers_cell(each.pointer, pointer) if each.kind == "lost" else each.pointer == pointer
        for each in results.findings
    )


@pytest.mark.parametrize("target", ["ldac", "dmp", "raid"])
def test_a_changed_cell_changes_the_output_or_a_finding_covers_it(target, tmp_path):
    def converted(sheets):
        return rdmgraph.convert(save(tmp_path / "a.xlsx", sheets), target, supplement=DEFAULTS, draft=True)

    before = converted(collection())
    cells = [
        (name, row, column)
        for name, rows in collection().items()
        for row in range(1, len(rows))
        for column in range(name == "RootDataset", len(rows[row]))
        if name != "@context"
    ]
    wrong = []
    for name, row, column in random.Random(target).sample(cells, min(SAMPLE, len(cells))):
        sheets, pointer = collection(), f"{name}!{cell_name(row + 1, column + 1)}"
        changed = sheets[name][row][column] = mutated(sheets[name][row][column])
        after = converted(sheets)
        if after.document == before.document and not accounts_for(before, pointer) and not accounts_for(after, pointer):
            wrong.append(("silent", pointer))
        is_lost = any(each.kind == "lost" and covers_cell(each.pointer, pointer) for each in after.findings)
        if is_lost and any(leaf == changed for _, leaf in leaves(after.document)):
            wrong.append(("reported as lost, but written", pointer))
    assert before.document == converted(collection()).document and wrong == []
