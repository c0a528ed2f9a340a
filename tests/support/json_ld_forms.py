"""One invented graph in many legal forms of JSON-LD. PyLD writes the forms, and says which triples each has."""

import contextlib

import pyoxigraph
from pyld import jsonld

EX, SCHEMA, XSD = "https://example.org/terms#", "http://schema.org/", "http://www.w3.org/2001/XMLSchema#"
SITE = "https://example.org/reeds/"
CLASSES = [SCHEMA + "Place", SCHEMA + "Book", EX + "Sample"]
PROPERTIES = [SCHEMA + "alternateName", SCHEMA + "mentions", EX + "depth", EX + "steps", EX + "near", EX + "note"]
# Some look like a prefixed name, since `geo`, `isbn` and `note` are terms.
IDS = [SITE + "people/zed", SITE + "#marsh", SITE + "a/b?c", "geo:46.1,7.2", "isbn:9780000000002", "note:1", EX + "Wet"]
TEXTS = ["Schilf", "reed", "1.50", "été", 'a "b"', "ex:note", "@home", "#marsh"]


def graph(chance, with_lists=True, blanks=("_:a", "_:b")):
    """In the expanded form."""
    nodes = [*chance.sample(IDS, 4), *blanks]

    def value(depth=0):
        kinds = [
            lambda: {"@id": chance.choice(nodes)},
            lambda: {"@id": chance.choice(nodes)},
            lambda: {"@value": chance.choice(TEXTS)},
            lambda: {"@value": chance.choice(TEXTS), "@language": chance.choice(["de", "en", "fr-ch"])},
            lambda: {"@value": chance.choice(["1.5", "2"]), "@type": chance.choice([XSD + "decimal", EX + "Metres"])},
            lambda: {"@value": chance.choice([7, -3, True, False, 2.5])},
        ]
        if with_lists and depth < 2:
            kinds.append(lambda: {"@list": [value(depth + 1) for _ in range(chance.randint(0, 3))]})
        return chance.choice(kinds)()

    def values():
        # PyLD's compaction loses the second list of one property.
        drawn = [value() for _ in range(chance.randint(1, 3))]
        return next(([each] for each in drawn if "@list" in each), drawn)

    return [
        {
            "@id": node,
            "@type": chance.sample(CLASSES, chance.randint(1, 2)),
            **{each: values() for each in chance.sample(PROPERTIES, chance.randint(1, 4))},
        }
        for node in nodes
    ]


def _definitions(chance, suffix, nests):
    found = {}
    for meaning in chance.sample(PROPERTIES, chance.randint(1, 6)):
        choices = [
            {},
            {"@type": "@id"},
            {"@type": "@vocab"},
            {"@type": XSD + "decimal"},
            {"@language": chance.choice(["de", None])},
            {"@container": chance.choice(["@set", "@list", "@language", "@index", "@id", "@type"])},
            {"@container": "@list", "@type": "@id"},
            {"@container": ["@language", "@set"]},
            *([{"@nest": "details"}] if nests else []),
        ]
        for number in range(chance.randint(1, 3)):
            name = meaning.replace("#", "/").rpartition("/")[2] + suffix + "'" * number
            found[name] = chance.choice([meaning, *({"@id": meaning, **each} for each in choices)])
    return found


def context(chance):
    found = {"@version": 1.1, "details": "@nest", "geo": SCHEMA + "geo", "isbn": SCHEMA + "isbn"}
    optional = {
        "@base": chance.choice([SITE, SITE + "people/"]),
        "@vocab": chance.choice([SCHEMA, EX]),
        "@language": "de",
        "ex": chance.choice([EX, {"@id": EX, "@prefix": True}]),
        "id": "@id",
        "kind": "@type",
        "text": "@value",
        "in": "@language",
        "all": "@graph",
        "order": "@list",
        "Wet": EX + "Wet",
        "nearOf": {"@reverse": EX + "near"},
        "Sample": {"@id": EX + "Sample", "@context": _definitions(chance, "OfSample", False)},
        "beside": {"@id": EX + "near", "@context": _definitions(chance, "Beside", False)},
    }
    found |= {name: meaning for name, meaning in optional.items() if chance.random() < 0.5}
    own = _definitions(chance, "", True)
    return chance.choice([found | own, [found, own]])


def form(expanded, chance, start=None):
    """The graph as it is, or flat or nested under a context. A nested form starts at the node `start`."""
    meant = triples_by_pyld(expanded)
    while True:
        # PyLD writes some documents that it cannot read back, such as a number in a language map.
        with contextlib.suppress(jsonld.JsonLdError, TypeError):
            if triples_by_pyld(document := _any_form(expanded, chance, start)) == meant:
                return document


def _any_form(expanded, chance, start):
    options = {"base": "", "processingMode": "json-ld-1.1"}
    shape = chance.choice(["expanded", "flat", "flat", "nested", "nested", "included"])
    if shape == "nested":
        expanded = _nested(expanded, chance, start)
    elif shape == "included":
        expanded = [{**expanded[0], "@included": expanded[1:]}]
    return expanded if shape == "expanded" else jsonld.compact(expanded, context(chance), options)


def _nested(expanded, chance, start):
    """Each node stands where the first link to it was, or under @reverse where it links to the one before."""
    waiting = {node["@id"]: node for node in expanded}

    def placed(value):
        if "@list" in value:
            return {"@list": list(map(placed, value["@list"]))}
        node = waiting.pop(value.get("@id"), None)
        if node is None:
            return value
        node = {key: each if key[0] == "@" else list(map(placed, each)) for key, each in node.items()}
        link = {"@id": node["@id"]}
        owner = next((each for each in waiting.values() if link in each.get(EX + "near", ())), None)
        if owner and chance.random() < 0.5:
            waiting[owner["@id"]] = owner | {EX + "near": [each for each in owner[EX + "near"] if each != link]}
            node["@reverse"] = {EX + "near": [placed({"@id": owner["@id"]})]}
        return node

    names = [start, *waiting] if start else list(waiting)
    return [placed({"@id": name}) for name in names if name in waiting]


def canonical(lines):
    """N-Quads as a set of triples, with blank nodes named by the graph's shape and doubles by their value."""
    double = pyoxigraph.NamedNode(XSD + "double")
    dataset = pyoxigraph.Dataset()
    for s, p, o, _ in pyoxigraph.parse(lines, pyoxigraph.RdfFormat.N_QUADS):
        is_double = isinstance(o, pyoxigraph.Literal) and o.datatype == double
        dataset.add(pyoxigraph.Quad(s, p, pyoxigraph.Literal(float(o.value)) if is_double else o))
    dataset.canonicalize(pyoxigraph.CanonicalizationAlgorithm.UNSTABLE)
    return {str(quad) for quad in dataset}


def triples_by_pyld(document, contexts=None, base="https://example.invalid/"):
    def load(url, options=None):
        return {"contextUrl": None, "documentUrl": url, "document": {"@context": contexts[url]}}

    return canonical(jsonld.to_rdf(document, {"format": "application/n-quads", "base": base, "documentLoader": load}))
