"""Writes a crate: gives entities their public ids, settles the root's values, checks and flattens."""

from functools import partial
from typing import Any

from rdmgraph.formats.crate import distributed, ldac_claim, payload, preview
from rdmgraph.formats.crate.frame import crate_frame
from rdmgraph.formats.crate.keys import Keys, OwnTerms
from rdmgraph.formats.crate.texts import with_plain_texts
from rdmgraph.formats.recipes import recipes
from rdmgraph.formats.writer import Job, Writer
from rdmgraph.io.crate_files import CRATE_FILES
from rdmgraph.io.tree import escape_key
from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.rdf.frames import relative_id
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.ontology import members, ontology
from rdmgraph.rdf.rules import rule_term
from rdmgraph.rdf.terms import TYPE, Term, Triple, iri, is_valid_iri, literal, term, text
from rdmgraph.stages.written import Written

_ROOT, _ENTITY, _PART = term("rg:crateRoot"), term("rg:entity"), term("schema:hasPart")
_PUBLIC_ID = term("rg:publicId")
_DATASET = term("schema:Dataset")
_README = {
    "schema:name": "About this crate",
    "schema:description": "A page that says what this crate holds, and on which terms.",
    "schema:encodingFormat": "text/html",
}


class CrateWriter(Writer):
    folder_file = CRATE_FILES[0]

    def __init__(self, name: str, description: str) -> None:
        self.name, self.description = name, description
        files = recipes()[name]
        self.frame, self.mappings, self.shapes, self.claims = files.frame, files.mappings, files.shapes, files.claims

    def write(self, target: Graph, job: Job) -> list[Written]:
        descriptor, _, root = target.triples(_ROOT)[0]
        if left_out := {node for _, _, node in target.triples(term("rg:leavesOut"))}:
            target = target.where(lambda triple: triple[2] not in left_out and triple[0] not in left_out)
        outdone = _outdone(target, root, made=(descriptor, _ENTITY, root) not in target.facts)
        names = {
            node: public
            for node, _, _ in sorted(target.triples(_PUBLIC_ID))
            if is_valid_iri(text(public := target.objects(node, _PUBLIC_ID)[0]))
        }
        kept = (each for each in with_plain_texts(target, outdone) if each[0][1] != _PUBLIC_ID)
        graph = Graph(((names.get(s, s), p, names.get(o, o)), fact) for (s, p, o), fact in kept)
        _note_new_ids(graph, target, names)
        root = names.get(root, root)
        own = OwnTerms(graph)
        if job.layout == "distributed":
            parts = distributed.split(graph, descriptor, root)
        else:
            parts = [distributed.Part("", graph, root)]
        documents = [self._document(part, descriptor, own, job) for part in parts]
        former = {public: node for node, public in names.items()}
        former |= {uri: former.get(node, node) for node, _, uri in graph.triples(term("rg:uri")) if parts[0].name}
        for written in documents:
            written.guarded = written.graph.renamed(former) if former else None
        documents[0].left_out = [(target.facts[triple], None) for triple in outdone]
        if job.to_folder:
            payload.attach(documents, job)
            _add_pages(documents, {who for _, _, who in graph.triples(term("rg:isNoStaff"))}, job)
        return documents

    def _document(self, part: distributed.Part, descriptor: Term, own: OwnTerms, job: Job) -> Written:
        whole, root = part.graph, part.root
        if job.to_folder and self.name == "ldac":
            _describe_readme(whole, root, job.base)
        stated = whole.objects(descriptor, _ENTITY)
        order = list(dict.fromkeys([descriptor, root, *stated, *whole.reachable([root, descriptor])]))
        kept, instructions = set(order), members("rg:CrateInstruction")
        graph = whole.where(lambda triple: triple[0] in kept and triple[1] not in instructions)
        _link_data_entities(graph, root, job.base)

        checked = Graph(graph)
        checked.add((descriptor, _ROOT, root), Fact())
        for node in graph.nodes:
            if TYPE not in graph.nodes[node]:
                checked.add((descriptor, _ENTITY, node), Fact())
        if self.name == "rocrate" and (unmet := ldac_claim.unmet_claims(checked, (descriptor, root), job)):
            rest = distributed.Part(part.name, whole.where(lambda triple: triple not in unmet), root)
            written = self._document(rest, descriptor, own, job)
            written.remarks += ldac_claim.reported(unmet, whole)
            return written
        used = [*(each for each in graph.by_predicate if each != TYPE), *{o for _, _, o in graph.triples(TYPE)}]
        frame = crate_frame(self.frame)
        keys = Keys(used, own, frame)
        for triple, fact in keys.marks(graph):
            checked.add(triple, fact)
        nodes = job.engine.frame_flat(graph, frame.frame, keys.of, job.base)
        entities = [nodes[name] for node in order if (name := relative_id(node, job.base)) in nodes]
        entities = [{key: each[key] for key in (*frame.first, *sorted(each)) if key in each} for each in entities]
        written = Written({"@context": keys.context, "@graph": entities}, graph, job.check(checked), part=part.name)
        written.positions = partial(_positions, graph, entities, keys.of, job.base)
        return written


def _add_pages(documents: list[Written], participants: set[Term], job: Job) -> None:
    """The input crate's own README takes the place of ours."""
    from rdmgraph.formats.crate.preview.pages import pages

    for written in documents:
        written.files = {**pages(written, job, participants), **written.files}


def _note_new_ids(graph: Graph, target: Graph, names: dict[Term, Term]) -> None:
    """An id is no statement, so what a mapping says of it is reported with the entity's type."""
    for node, public in names.items():
        noted = Fact(tier=1 << 30)
        noted.notes = target.facts[node, _PUBLIC_ID, public].notes
        if noted.notes and (of_class := graph.first(public, TYPE)):
            graph.add((public, TYPE, of_class), noted)


def _positions(graph: Graph, entities: list[dict[str, Any]], keys: dict[Term, str], base: str) -> dict[Triple, str]:
    numbers = {each["@id"]: number for number, each in enumerate(entities)}
    found = {}
    for node, described in graph.nodes.items():
        for predicate in described:
            key = "@type" if predicate == TYPE else escape_key(keys[predicate])
            pointer, values = f"/@graph/{numbers[relative_id(node, base)]}/{key}", graph.objects(node, predicate)
            for index, value in enumerate(values):
                found[node, predicate, value] = f"{pointer}/{index}" if len(values) > 1 else pointer
    return found


def _outdone(target: Graph, root: Term, made: bool) -> set[tuple[Term, Term, Term]]:
    """The root's values that a better source makes needless. `made` is false of an input crate's own root."""
    outdone = set()
    for predicate, _, takes in ontology().triples(term("rg:rootTakes")):
        values = target.objects(root, predicate)
        tiers = [target.facts[root, predicate, value].tier for value in values]
        kept = 1 if made and takes == term("rg:OneValue") else tiers.count(tiers[0]) if tiers else 0
        outdone |= {(root, predicate, value) for value in values[kept:]}
    return outdone


def _link_data_entities(graph: Graph, root: Term, base: str) -> None:
    """RO-Crate wants every file and folder reachable along hasPart. SPARQL would walk that path once for each file."""
    reached: set[Term] = set()

    def reach(start: Term) -> None:
        pending = [start]
        for node in pending:
            if node not in reached:
                reached.add(node)
                # ro-crate-py follows hasPart only through plain folders, so other entities' parts are the root's too.
                if node == root or (graph.objects(node, TYPE) == [_DATASET] and not node.startswith(f"<{base}#")):
                    pending += graph.nodes.get(node, {}).get(_PART, ())

    reach(root)
    note = Note(rule_term("rocrate/linked-to-root"), root, None)
    for node in graph.instances(_DATASET) + graph.instances(term("schema:MediaObject")):
        if node not in reached and not node.startswith(f"<{base}#"):
            fact = Fact(tier=1 << 30)
            fact.rank, fact.notes = len(reached), [note]
            graph.add((root, _PART, node), fact)
            reach(node)


def _describe_readme(graph: Graph, root: Term, base: str) -> None:
    """The profile's 2026 edition asks for this entity. It is added only where the file is written too."""
    readme = iri(base + preview.README)
    if readme not in graph.nodes:
        graph.add((root, _PART, readme), Fact(tier=1 << 31))
        graph.add((readme, TYPE, term("schema:MediaObject")), Fact())
        for key, words in _README.items():
            graph.add((readme, term(key), literal(words)), Fact())
