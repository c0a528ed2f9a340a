"""What the classes and properties of a plan in RDF mean, as the contexts and mappings/dmp/rdf-terms.ttl say."""

from functools import cache, lru_cache

from rdmgraph.formats.dmp.versions import model
from rdmgraph.rdf.frames import Key
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.ontology import parse_turtle
from rdmgraph.rdf.terms import PREFIXES, Term, iri, local_name, term, text
from rdmgraph.resources import MAPPINGS
from rdmgraph.stages.lift.model import Model
from rdmgraph.values.text import squeeze


@cache
def _terms() -> Graph:
    return parse_turtle([(MAPPINGS / "dmp/rdf-terms.ttl").read_bytes()])


def said_of(subject: Term, annotation: str) -> list[Term]:
    return _terms().objects(subject, term(annotation))


@cache
def marked(of_class: str) -> tuple[Term, ...]:
    return tuple(_terms().instances(term(of_class)))


def namespace(name: Term) -> Term:
    return iri(text(name).removesuffix(local_name(name)))


def plan_classes() -> list[Term]:
    return [iri(text(each) + "DMP") for each in marked("rg:PlanVocabulary")]


def is_evident(of_class: Term) -> bool:
    """Whether it is no loss to leave out that a node has this class."""
    own = (*marked("rg:PlanVocabulary"), iri(PREFIXES["rg"]))
    return namespace(of_class) in own or of_class in marked("rg:SaysNothingNew")


@cache
def keys_of(version: str, class_name: str) -> tuple[Key, ...]:
    """Those that a file may have."""
    return tuple(key for key in model(version).context.classes[class_name].values() if " " not in key.name)


@cache
def readable_keys(class_name: str) -> tuple[Key, ...]:
    """Today's keys, and those of the 2019 draft that have no successor with their property."""
    today = keys_of("1.2", class_name)
    known = {key.predicate for key in today}
    return *today, *(key for key in keys_of("2019", class_name) if key.predicate not in known)


def key_given(class_name: str, annotation: str, version: Model) -> Key | None:
    """The key that a class names with this annotation, if the version has it."""
    predicates = said_of(version.context.class_terms[class_name], annotation)
    return next((key for key in version.context.classes[class_name].values() if key.predicate in predicates), None)


def _name(predicate: Term) -> str:
    return squeeze(local_name(predicate)).removeprefix("has")


@lru_cache(maxsize=2**14)
def spells(predicate: Term, key: Key) -> bool:
    if predicate == key.predicate or predicate in said_of(key.predicate, "rg:alsoStatedBy"):
        return True
    is_by_name = namespace(predicate) in marked("rg:ReadByName")
    return is_by_name and _name(predicate) in (squeeze(key.name), _name(key.predicate))


@cache
def fallbacks(key: Key) -> tuple[Term, ...]:
    found = []
    cell = _terms().first(key.predicate, term("rg:fallsBackOn"))
    while cell and (item := _terms().first(cell, term("rdf:first"))):
        found.append(item)
        cell = _terms().first(cell, term("rdf:rest"))
    return tuple(found)
