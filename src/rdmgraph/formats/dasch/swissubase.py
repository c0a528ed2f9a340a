"""A worksheet for someone who fills in the SWISSUbase catalogue. SWISSUbase cannot import it."""

import csv
import io

from rdmgraph.formats.writer import Job, Writer
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import language, term, text
from rdmgraph.resources import MAPPINGS
from rdmgraph.stages.written import Written
from rdmgraph.values.cells import as_text_cell

_COLUMNS = ("rg:field", "rg:fieldName", "rg:entry", "rg:cell")


class WorksheetWriter(Writer):
    name = "swissubase"
    description = "A CSV worksheet under SWISSUbase's field numbers (not an import format)"
    suffix = ".csv"
    mappings = (MAPPINGS / "swissubase/out",)
    claims = (MAPPINGS / "swissubase/claims",)

    def write(self, target: Graph, job: Job) -> list[Written]:
        rows = []
        for node, predicate, value in target.triples(term("rg:cell")):
            number, name, entry = (text(target.first(node, term(each)) or '""') for each in _COLUMNS[:3])
            order = (
                number[0] in "12",
                number[0] == "4",
                entry,
                number,
                target.facts[node, predicate, value].rank,
                value,
            )
            rows.append((order, [number, name, entry, language(value), text(value)]))
        sheet = io.StringIO()
        table = csv.writer(sheet, lineterminator="\n", quoting=csv.QUOTE_ALL)
        table.writerow(["field", "field name", "entry", "language", "value"])
        table.writerows([as_text_cell(cell) for cell in row] for _, row in sorted(rows))
        return [Written(sheet.getvalue(), target, job.check(target))]
