"""From a record to values with raid tags, and from those to the RAiD that OpenCDMP's transformer describes."""

from dataclasses import replace
from pathlib import Path

from rdmgraph.formats.opencdmp.reader import FOLDER
from rdmgraph.formats.raid.reader import SHAPES_OF
from rdmgraph.formats.tree_writer import TreeWriter
from rdmgraph.formats.writer import Job, Writer
from rdmgraph.rdf.frames import context_of
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.sparql.mapping import mappings_in
from rdmgraph.rdf.terms import Term, term
from rdmgraph.resources import MAPPINGS
from rdmgraph.stages.map.mapper import Mapper
from rdmgraph.stages.written import Written

# Has room for one position, role and category, as the tags do.
_FRAME = FOLDER / "frame@raid.jsonld"
_TREES = TreeWriter("raid", "", _FRAME, (), ())
_LISTS_OF_ONE = {"contributor": ("position", "role"), "organisation": ("role",)}


class TaggingWriter(Writer):
    """Starts from the RAiD for the service, since the tags name the paths of that."""

    mappings: tuple[Path, ...] = (MAPPINGS / "raid/out",)
    overriding = (MAPPINGS / "raid/overriding",)
    shapes = SHAPES_OF["raid"]

    def keys(self) -> dict[Term, str]:
        return context_of(_FRAME).keys

    @staticmethod
    def readings(target: Graph, job: Job) -> list[Written]:
        """The readings of each project. OpenCDMP requires no value, so what the service would miss is no breach."""
        found = []
        for raid in _TREES.write(target, job):
            graph = Mapper(raid.graph, job.engine).construct(mappings_in(FOLDER / "tag"))
            breaches = [each for each in raid.breaches if not each.rule.id.startswith("raid/")]
            found.append(Written(None, graph, breaches, raid.left_out))
        return found


class ExportWriter(TaggingWriter):
    name = "raid@opencdmp"
    description = "RAiD as OpenCDMP's transformer documents it, which the service refuses"
    mappings = (*TaggingWriter.mappings, FOLDER / "out")

    def write(self, target: Graph, job: Job) -> list[Written]:
        own = {triple[0] for triple in target.triples(term("ocd:written"))}
        sources = [Written(None, target.where(lambda triple: triple[0] in own))] if own else self.readings(target, job)
        return [each for source in sources for each in self._exported(source, job)]

    @staticmethod
    def _exported(source: Written, job: Job) -> list[Written]:
        mapper = Mapper(source.graph, job.engine)
        mapper.extend(mappings_in(FOLDER / "export"))
        documents = _TREES.write(mapper.construct(mappings_in(FOLDER / "build")), replace(job, check=lambda _: []))
        for written in documents:
            written.breaches, written.left_out = source.breaches, source.left_out + written.left_out
            for block, keys in _LISTS_OF_ONE.items():
                for entry in written.document.get(block, ()):
                    entry.update({key: [entry[key]] for key in keys if key in entry})
        return documents
