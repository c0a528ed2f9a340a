"""The records that the store's tests share. All are the invented examples, or changed copies of them."""

import json
from collections import Counter
from functools import cache

import rdmgraph
from rdmgraph.store.sparql import bundled_queries
from support import EXAMPLES, GONE, example, patched

FOUR = [EXAMPLES / name for name in ("dasch-project.json", "plan.json", "raid.json", "collection")]
CARBERRY = "https://orcid.org/0000-0002-1825-0097"
EVERYTHING = "SELECT ?g ?s ?p ?o { GRAPH ?g { ?s ?p ?o } }"
AWKWARD = 'a "b" \\u0041 \\ } } ; DROP ALL # \U0001d11e ü <c>'


def plan(number=0, patch=None):
    identity = {"/dmp/dmp_id/identifier": f"https://doi.org/10.5555/plan{number}"}
    return patched(example("plan.json"), {**identity, **(patch or {})})


def write_plans(folder, count, patch=None):
    folder.mkdir(exist_ok=True)
    for number in range(count):
        (folder / f"plan{number:02}.json").write_text(json.dumps(plan(number, patch)))
    return folder


def worrying():
    """Records with what the examples lack: embargoes, open personal data and a crate without a licence."""
    embargo = {
        "/identifier/id": "https://raid.org/10.5555/tidal02",
        "/access/type/id": "https://vocabularies.coar-repositories.org/access_rights/c_f1cf/",
        "/access/embargoExpiry": "2026-07-01",
    }
    exposed = {
        "/dmp/dataset/0/distribution/0/license/0/start_date": "2027-01-15",
        "/dmp/dataset/1/distribution/0/data_access": "open",
    }
    crate = patched(example("collection/ro-crate-metadata.json"), {"/@graph/1/license": GONE})
    return [patched(example("raid.json"), embargo), plan(1, exposed), crate]


def table(answer, *columns):
    return [tuple(row[name] for name in columns) for row in answer.rows]


def bundled_answers(**where):
    """Each query as it is, and some with a parameter. Servers may order texts differently, so rows are counted."""
    calls = [(name, {}) for name in bundled_queries()] + [
        ("person-projects", {"person": "AR"}),
        ("projects-by-funder", {"funder": "research"}),
        ("collections-by-language", {"language": "deu"}),
        ("embargoes-ending", {"today": "2020-01-01", "until": "2026-12-31"}),
    ]
    answers = {(name, *given): rdmgraph.query(name, parameters=given, **where) for name, given in calls}
    return {call: Counter(table(answer, *answer.variables)) for call, answer in answers.items()}


@cache
def answers_of_the_files(with_worrying):
    return bundled_answers(source=FOUR + worrying() if with_worrying else FOUR)


def record_sizes(**where):
    text = "SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } FILTER(CONTAINS(STR(?g), '/record/')) } GROUP BY ?g"
    return dict(table(rdmgraph.query(text, **where), "g", "n"))
