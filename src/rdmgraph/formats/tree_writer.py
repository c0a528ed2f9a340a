"""The writer of formats that are plain, nested JSON."""

from dataclasses import dataclass
from pathlib import Path

from rdmgraph.formats.writer import Job, Writer
from rdmgraph.rdf.frames import Context, context_of
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import Term
from rdmgraph.stages.choose import choose
from rdmgraph.stages.frame import frame, positions
from rdmgraph.stages.written import Written


@dataclass
class TreeWriter(Writer):
    """A key in `flexible` holds one value as it is, unless the target graph marks it with rg:listKey.

    A format whose graph is read back `states_order`, since RDF has none.
    """

    name: str
    description: str
    frame: Path
    mappings: tuple[Path, ...]
    shapes: tuple[Path, ...]
    overriding: tuple[Path, ...] = ()
    flexible: frozenset[str] = frozenset()
    aliases: tuple[str, ...] = ()
    claims: tuple[Path, ...] = ()
    states_order: bool = False

    def write(self, target: Graph, job: Job) -> list[Written]:
        context = context_of(self.frame)
        return [self._write_one(target, root, context, job) for root in target.instances(context.root_class)]

    def keys(self) -> dict[Term, str]:
        return context_of(self.frame).keys

    def _write_one(self, target: Graph, root: Term, context: Context, job: Job) -> Written:
        choice = choose(target, root, context, job.language, job.check)
        document = frame(choice.graph, root, context, job.engine, self.flexible)
        written = Written(document, choice.graph, choice.breaches, choice.left_out, states_order=self.states_order)
        written.positions = lambda: positions(choice.graph, root, context, written.document)
        return written
