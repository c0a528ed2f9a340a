"""An answer as a table, CSV or SPARQL JSON. Users' text steers neither a terminal nor a spreadsheet."""

import csv
import io
import json
import re
import sys

from rdmgraph.rdf.syntaxes import rdf_text
from rdmgraph.rdf.terms import Term, datatype, language, text
from rdmgraph.report.tables import table
from rdmgraph.report.wrapping import harmless, screen_width
from rdmgraph.store.answer import Answer
from rdmgraph.values.cells import as_text_cell

# The control characters that JSON and Turtle do not escape by themselves.
_UNESCAPED = re.compile("[\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_NEGATIVE_NUMBER = re.compile(r"-\d+(\.\d+)?([eE][+-]?\d+)?")


def render(answer: Answer, format_name: str) -> str:
    if format_name == "json":
        return _escaped(json.dumps(_sparql_json(answer), ensure_ascii=False, indent=2)) + "\n"
    if answer.boolean is not None:
        return f"{str(answer.boolean).lower()}\n"
    if format_name == "csv":
        return _csv(answer)
    return _table(answer) if answer.triples is None else _escaped(rdf_text("", answer.triples, "turtle"))


def _escaped(document: str) -> str:
    return _UNESCAPED.sub(lambda match: f"\\u{ord(match[0]):04X}", document)


def _table(answer: Answer) -> str:
    rows = [[harmless(" ".join(text(value).split())) if value else "" for value in row] for row in answer.terms]
    return "".join(f"{line}\n" for line in table(answer.variables, rows, screen_width(sys.stdout)))


def _csv(answer: Answer) -> str:
    stream = io.StringIO()
    csv.writer(stream).writerows([answer.variables, *([_cell(value) for value in row] for row in answer.terms)])
    return stream.getvalue()


def _cell(value: Term | None) -> str:
    if value is None:
        return ""
    if datatype(value) and _NEGATIVE_NUMBER.fullmatch(text(value)):
        return text(value)
    return as_text_cell(
        "".join(part if part in "\n\t" else harmless(part) for part in re.split("([\n\t])", text(value)))
    )


def _sparql_json(answer: Answer) -> dict[str, object]:
    if answer.boolean is not None:
        return {"head": {}, "boolean": answer.boolean}
    bindings = [
        {name: _binding(value) for name, value in zip(answer.variables, row, strict=True) if value}
        for row in answer.terms
    ]
    return {"head": {"vars": answer.variables}, "results": {"bindings": bindings}}


def _binding(value: Term) -> dict[str, str]:
    if value[0] == "<":
        return {"type": "uri", "value": text(value)}
    if value[0] == "_":
        return {"type": "bnode", "value": value[2:]}
    details = {"xml:lang": language(value), "datatype": datatype(value)}
    return {"type": "literal", "value": text(value), **{key: each for key, each in details.items() if each}}
