"""What a node's own IRI says: it may be a DOI, an ORCID, or the address of a licence or host."""

from rdmgraph.formats.dmp.rdf.statements import Statements
from rdmgraph.formats.dmp.rdf.vocabulary import key_given, namespace, said_of
from rdmgraph.io.tree import Array, Node, Object, Value, each, unlocated
from rdmgraph.rdf.frames import Key
from rdmgraph.rdf.internal import RECORDS
from rdmgraph.rdf.syntaxes import NO_BASE
from rdmgraph.rdf.terms import Term, Triple, is_node, text
from rdmgraph.stages.lift.model import Model
from rdmgraph.values.identifiers import Identifier, comparable, recognise


class OwnIris:
    """`document` is the node that our writer puts above a plan. All IRIs that it makes start with that one."""

    def __init__(self, statements: Statements, plan: Term, document: Term | None) -> None:
        self._statements, self._plan = statements, plan
        self._made_up = (NO_BASE, RECORDS, f"{text(plan)}#", f"{text(plan)}/", *([text(document)] if document else ()))

    def add(self, built: Object, node: Term, class_name: str, model: Model) -> None:
        """An identifier that the node states comes first. A persistent IRI joins it, where the class has room."""
        key, found = key_given(class_name, "rg:iriGives", model), self._identifier(node, class_name, model)
        if key is None or found is None:
            return
        if key.name in built:
            further = key if key.is_list else key_given(class_name, "rg:iriAdds", model)
            if not further or found.scheme == "url" or any(_has(built.get(one.name), found) for one in (key, further)):
                return
            key = further
        _give(built, key, Value(text(node), (self._statements.place_of_iri(node),)), found, class_name, model)

    def undescribed(self, triple: Triple, class_name: str, model: Model) -> Node:
        """A text, or an IRI of which nothing is said, in the place of a node."""
        stated = triple[2]
        value = Value(text(stated).removeprefix(NO_BASE), self._statements.take(triple))
        built, found = Object(value.place), self._identifier(stated, class_name, model)
        is_one_value = key_given(class_name, "rg:iriGives", model) == key_given(class_name, "rg:textGives", model)
        if found and (key := key_given(class_name, "rg:iriGives", model)):
            _give(built, key, value, found, class_name, model)
        elif (is_one_value or not is_node(stated)) and (key := key_given(class_name, "rg:textGives", model)):
            built[key.name] = value
        else:
            return value
        return built

    def _identifier(self, node: Term, class_name: str, model: Model) -> Identifier | None:
        """None for a name that only serves within the file, such as one beside the plan's own."""
        found = recognise(text(node))
        if found is None or text(node).startswith(self._made_up):
            return None
        is_described = node in self._statements.nodes
        is_beside_plan = node != self._plan and found.scheme == "url" and namespace(node) == namespace(self._plan)
        if is_described and is_beside_plan:
            return None
        schemes = [text(each) for each in said_of(model.context.class_terms[class_name], "rg:iriScheme")]
        if schemes and (found.scheme not in schemes or "#" in text(node)):
            return None
        return found


def _has(stated: Node | None, found: Identifier) -> bool:
    ids = (
        recognise(one.text("identifier"), one.text("type"))
        if isinstance(one, Object)
        else recognise(str(unlocated(one)))
        for one in each(stated)
    )
    return any(one and comparable(one.iri) == comparable(found.iri) for one in ids)


def _give(built: Object, key: Key, value: Value, found: Identifier, class_name: str, model: Model) -> None:
    item: Node = value
    if class_name == "Id":
        built.setdefault("type", value.becomes(found.scheme))
    elif model.kind(class_name, key.name) == "Id":
        item = Object(value.place, [("identifier", value), ("type", value.becomes(found.scheme))])
    is_list = key.name in built or (key.is_list and key.name not in model.flexible)
    built[key.name] = Array(value.place, [*each(built.get(key.name)), item]) if is_list else item
