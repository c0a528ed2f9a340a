"""Returns the user's plan with a record's values in its tagged fields."""

from pathlib import Path

from rdmgraph.errors import InputError, RdmgraphError
from rdmgraph.formats.opencdmp.answers import Entry, Reading, fill
from rdmgraph.formats.opencdmp.forms import child, generation
from rdmgraph.formats.opencdmp.raid_writer import TAGS, TaggingWriter, other_breaches
from rdmgraph.formats.opencdmp.reader import is_plan
from rdmgraph.formats.writer import Job, Step
from rdmgraph.io.source import Item, Source
from rdmgraph.io.text_files import read_file
from rdmgraph.io.tree import Object, unlocated
from rdmgraph.provenance.facts import ancestry
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.ontology import texts
from rdmgraph.rdf.rules import Rule, rule_term
from rdmgraph.rdf.terms import Term, term, text
from rdmgraph.stages.check.shapes import Breach
from rdmgraph.stages.written import Written

_WRITTEN = term("ocd:written")
_PUBLIC, _RESTRICTED = 0, 1
_OPEN_ACCESS = "https://vocabularies.coar-repositories.org/access_rights/c_abf2"
_PRIMARY = "https://vocabulary.raid.org/title.type.id/380"


def _template(path: Path | None) -> Object:
    if path is None:
        raise RdmgraphError("--to opencdmp fills a plan that you have. Name its JSON with --template FILE.")
    try:
        name, content = read_file(path)
        root = Source(Item(name, path.stem, content)).root
    except InputError as error:
        raise RdmgraphError(str(error)) from None
    if root is None or not is_plan(root):
        raise RdmgraphError(f"{name}: A template is an OpenCDMP plan as JSON, and this is not one.")
    return root


class PlanWriter(TaggingWriter):
    name = "opencdmp"
    description = "The OpenCDMP plan that --template names, with its tagged fields filled"

    def further_steps(self) -> list[Step]:
        return [Step(TAGS, self._filled)]

    @staticmethod
    def _filled(graph: Graph, raid: Written, job: Job) -> list[Written]:
        template = _template(job.template)
        readings, single, entries = _grouped(graph)
        if _access_is_assumed(graph):
            single = {tag: reading for tag, reading in single.items() if not tag.startswith("raid.access.")}
        plan = unlocated(template)
        descriptions = template.children("descriptions")
        if descriptions:
            plan["descriptions"] = [unlocated(each) for each in descriptions]
        owners = [(plan, child(template, "planBlueprint"))]
        owners += [(plan["descriptions"][i], child(each, "descriptionTemplate")) for i, each in enumerate(descriptions)]
        fill(owners, single, entries)

        access = single.get("raid.access.type.id")
        plan["accessType"] = _PUBLIC if access and access.text == _OPEN_ACCESS else _RESTRICTED
        if access:
            access.placed = True
        titles = [each for each in entries if "raid.title.text" in each]
        primary = [each for each in titles if any(reading.text == _PRIMARY for reading in each.values())]
        if titles and generation(template) == "B":
            label = (primary or titles)[0]["raid.title.text"]
            plan["label"], label.placed = label.text, True

        left_out = [
            (graph.facts[node, _WRITTEN, graph.objects(node, _WRITTEN)[0]], _unplaced(node, reading))
            for node, reading in readings.items()
            if not reading.placed
        ]
        placed = graph.where(lambda triple: readings[triple[0]].placed and triple[1] == _WRITTEN)
        return [Written(plan, placed, other_breaches(raid), [*raid.left_out, *left_out])]


def _access_is_assumed(graph: Graph) -> bool:
    """A record that is silent on access gives an open RAiD, but that must not make the user's plan public."""
    assumed = rule_term("raid/open-record")
    return any(note.rule == assumed for fact in ancestry(graph.facts.values()) for note in fact.notes)


def _grouped(graph: Graph) -> tuple[dict[Term, Reading], Entry, list[Entry]]:
    """Each reading by its node; those that a RAiD has once; and the others by entry, in the record's order."""
    readings: dict[Term, Reading] = {}
    single: Entry = {}
    entries: dict[Term, Entry] = {}
    for node, _, entry in sorted(graph.triples(term("ocd:entry")), key=lambda t: (graph.facts[t].rank, t)):
        tag = texts(graph.objects(node, term("ocd:under"))[0], "ocd:tag")[0]
        spellings = frozenset(map(text, graph.objects(node, term("ocd:spelling"))))
        readings[node] = Reading(tag, text(graph.objects(node, _WRITTEN)[0]), spellings)
        is_single = entry == graph.first(node, term("ocd:plan"))
        (single if is_single else entries.setdefault(entry, {}))[tag] = readings[node]
    return readings, single, list(entries.values())


def _unplaced(node: Term, reading: Reading) -> Breach:
    if reading.refused:
        message = f"The template's field for {reading.tag} cannot hold this: it has another type, or no such option."
        return Breach(Rule("opencdmp/field-cannot-hold", "violation", message), node, None, None)
    return Breach(
        Rule("opencdmp/no-field", "violation", f"The template has no free field with the tag {reading.tag}."),
        node,
        None,
        None,
    )
