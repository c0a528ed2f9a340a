"""Writes a RAiD, a maDMP or an LDaC crate from a dumped shared graph, with no code of rdmgraph. See README.md."""

import json
import os
import sys
from datetime import UTC, datetime
from pathlib import Path

import pyshacl
import rdflib
from pyld import jsonld
from rdflib import RDF, SH, Dataset, Graph, Literal, Namespace, URIRef

rdflib.NORMALIZE_LITERALS = False
TOP = Path(__file__).parents[2]
RG = Namespace("https://w3id.org/rdmgraph/terms#")
# For each target: its frame, its folders of queries with the best first, and its shapes.
TARGETS = {
    "raid": (
        "raid",
        "raid/overriding raid/out",
        "raid/structure raid/vocabularies raid/rules raid/advice raid/service",
    ),
    "dmp": ("dmp", "dmp/out", "dmp/common dmp/since-1.0 dmp/since-1.2 dmp/until-1.2"),
}


def turtle(paths):
    return Graph().parse(data="\n".join(path.read_text("utf-8") for path in paths), format="turtle")


def candidates(data, folders):
    """Runs the queries. For each triple that they make: its folder, file and rank, of which the lowest is best."""
    found = {}
    for folder in sorted(folders, key=lambda name: not name.endswith("/out")):
        for path in sorted((TOP / "mappings" / folder).glob("*.rq")):
            made = data.query(path.read_text("utf-8")).graph
            ranks = {}
            for node, rank in sorted(made.subject_objects(RG.rank), key=lambda each: -int(each[1])):
                ranks[tuple(made.value(node, part) for part in (RDF.subject, RDF.predicate, RDF.object))] = int(rank)
            for triple in made:
                if isinstance(triple[0], URIRef) and triple[1] not in (RG.note, RG.noteOn, RG.expresses):
                    place = (folders.index(folder), path.name, ranks.get(triple, 0))
                    found[triple] = min(place, found.get(triple, place))
                    data.graph(RG.result).add(triple)
    return found


def offers(data, found):
    """The values of each node and property, best first. Of equals, that is the one which the record has first."""
    position, result = {}, data.graph(RG.result)
    for order in data.default_graph.subjects(RDF.type, RG.Order):
        for item, value in data.default_graph.predicate_objects(order):
            if item.startswith(f"{RDF}_"):
                position[value] = max(int(item.rpartition("_")[2]), position.get(value, 0))

    def in_record(value):
        sources = [value, *(result.value(value, link) for link in (RG.carries, RG["from"], RG.standsFor))]
        return next((position[each] for each in sources if each in position), 0)

    values = {}
    for node, key, value in sorted(found, key=lambda triple: (found[triple], in_record(triple[2]), triple[2].n3())):
        values.setdefault((node, key), []).append(value)
    return values


def choose(root, values, found, frame, banned, ontology):
    """What the frame takes: all the values of a list, and for any other key the best one that is not banned."""
    terms = frame["@context"]

    def iri(name):
        return URIRef(terms[name.partition(":")[0]] + name.partition(":")[2])

    def plain(value):
        return Literal(str(value)) if getattr(value, "language", None) else value

    classes = {iri(each["@id"]): each["@context"] for each in terms.values() if isinstance(each, dict)}
    kinds = {
        node: each
        for (node, key), types in values.items()
        if key == RDF.type
        for each in types[::-1]
        if each in classes
    }
    graph, pending = Graph(), [root]
    for node in pending:
        graph.add((node, RDF.type, kinds[node]))
        for definition in classes[kinds[node]].values():
            key, is_list = (
                iri(definition if isinstance(definition, str) else definition["@id"]),
                "@container" in definition,
            )
            allowed = [each for each in values.get((node, key), ()) if isinstance(each, Literal) or each in kinds]
            allowed = [each for each in allowed if not {each, (node, key, plain(each))} & banned]
            lines = values.get((node, ontology.value(key, RG.endedBy)), [])
            if not is_list and (lines or not ontology.value(key, RG.joinedBy)):
                foreign = {each for each in allowed if (getattr(each, "language", "") or "en").split("-")[0] != "en"}
                allowed = sorted(allowed, key=lambda each: (found[node, key, each], each in foreign))[:1]
            if not is_list and (lines or len(allowed) > 1):
                allowed = [
                    Literal(
                        ontology.value(key, RG.joinedBy, default="\n").join(dict.fromkeys(map(str, allowed + lines)))
                    )
                ]
            graph += [(node, key, plain(each)) for each in allowed]
            pending += [each for each in allowed if each in kinds and each not in pending]
        graph += [
            (node, RG.listKey, each)
            for each in values.get((node, RG.listKey), ())
            if (node, RG.listKey, each) not in banned
        ]
    return graph


def refused(graph, shapes, run, root):
    """The triples and nodes that break a shape which says that they may be left out. Values go before their node."""
    report, triples, nodes = pyshacl.validate(graph + run, shacl_graph=shapes)[1], set(), set()
    for result in report.subjects(SH.resultSeverity, SH.Violation):
        shape, focus, value = (report.value(result, key) for key in (SH.sourceShape, SH.focusNode, SH.value))
        remedy = shapes.value(shapes.value(None, SH.property, shape) or shape, RG.leaveOut)
        if remedy == RG.Value and value not in (None, focus):
            path = report.value(result, SH.resultPath)
            for node in [focus, *graph.objects(focus)]:
                if holding := set(graph.triples((node, path if isinstance(path, URIRef) else None, value))):
                    triples |= holding
                    break
        nodes |= {focus} if remedy == RG.Node else set()
    return triples | (nodes - {root, *(triple[0] for triple in triples)})


def unmarked(item, graph, values, one_or_list):
    """The framed tree as plain JSON, with the keys that the standard does not know."""
    if not isinstance(item, dict):
        return [unmarked(each, graph, values, one_or_list) for each in item] if isinstance(item, list) else item
    node = URIRef(item["@id"])
    lists = set(map(str, graph.objects(node, RG.listKey)))
    tree = {
        key: unmarked(each, graph, values, one_or_list)
        for key, each in item.items()
        if key[0] != "@" and ":" not in key
    }
    tree |= {
        key: tree[key][0] for key in one_or_list - lists if isinstance(tree.get(key), list) and len(tree[key]) == 1
    }
    for extension in values.get((node, RG.extension), ()):
        name, as_json, text = (values.get((extension, key), [""])[0] for key in (RG.key, RG.json, RG.text))
        tree.setdefault(str(name), json.loads(as_json) if as_json else str(text))
    return {key: [] for key in lists} | tree


def convert(dump, target):
    home, folders, shape_files = TARGETS[target]
    data, run = Dataset(), Graph()
    now = datetime.fromtimestamp(int(os.environ.get("SOURCE_DATE_EPOCH", datetime.now().timestamp())), UTC)
    for key, value in {"now": f"{now:%Y-%m-%dT%H:%M:%SZ}", "today": f"{now:%Y-%m-%d}", "target": target}.items():
        run.add((RG.run, RG[key], Literal(value)))
    data.default_graph.parse(dump).__iadd__(run)
    ontology = data.graph(RG.ontology).__iadd__(turtle(sorted((TOP / "ontology").rglob("*.ttl"))))
    shapes = turtle(TOP / f"shapes/{name}.ttl" for name in f"code-lists json {shape_files}".split())
    frame = json.loads((TOP / "mappings" / home / "frame.jsonld").read_text("utf-8"))
    frame["@context"] = json.loads((TOP / "mappings" / home / frame["@context"]).read_text("utf-8"))["@context"]
    found = candidates(data, folders.split())
    values = offers(data, found)
    prefix, _, name = frame["@context"][frame["@type"]]["@id"].partition(":")
    for root in sorted(data.graph(RG.result).subjects(RDF.type, URIRef(frame["@context"][prefix] + name))):
        banned = set()
        while (
            not (more := refused(graph := choose(root, values, found, frame, banned, ontology), shapes, run, root))
            <= banned
        ):
            banned |= more
        expanded = jsonld.from_rdf(
            graph.serialize(format="nt"), {"format": "application/n-quads", "useNativeTypes": True}
        )
        yield unmarked(
            jsonld.frame(expanded, frame), graph, values, set(map(str, ontology.objects(None, RG.oneOrList)))
        )


if __name__ == "__main__":
    for document in convert(*sys.argv[1:]):
        print(json.dumps(document, ensure_ascii=False, indent=2))
