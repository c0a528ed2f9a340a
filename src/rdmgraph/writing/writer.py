"""What a writer is, and what it gives."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rdmgraph.core.places import Place, Remark
from rdmgraph.graph.engines import Engine
from rdmgraph.graph.facts import Fact, Graph
from rdmgraph.graph.shapes import Breach
from rdmgraph.graph.terms import Term, Triple
from rdmgraph.inputs.source import Payload


@dataclass
class Job:
    """What a writer may use. `check` runs the writer's shapes and the user's; `language` is the preferred tag.

    `own_paths` are the run's output and report, which are none of a crate's files even if they lie among them.
    """

    base: str
    engine: Engine
    check: Callable[[Graph], list[Breach]]
    language: str
    places: list[Place]
    files: dict[str, Payload]
    layout: str = "bundled"
    template: Path | None = None
    to_folder: bool = False
    own_paths: frozenset[Path] = frozenset()


@dataclass
class Written:
    """One document: JSON data, or text. `graph` holds exactly the triples that are in it.

    `left_out` pairs dropped facts with the breach that cost them their place, or with None if another value won.
    A document that is a folder has `files`: by relative path, their text or where to copy them from. `part` names
    the subfolder of a document that is one of several for the same record. `triples` replace the graph's as what
    callers get. `restored` are the pointers of repairs that the document does not have. The guard reads `guarded`
    in place of `graph`, if that has other nodes than the mappings made.
    """

    document: Any
    graph: Graph
    breaches: list[Breach] = field(default_factory=list)
    left_out: list[tuple[Fact, Breach | None]] = field(default_factory=list)
    remarks: list[tuple[Place | None, Remark]] = field(default_factory=list)
    files: dict[str, str | tuple[Payload, str]] = field(default_factory=dict)
    part: str = ""
    triples: list[Triple] = field(default_factory=list)
    restored: set[str] = field(default_factory=set)
    guarded: Graph | None = None


class Writer:
    """Writes one target format.

    `mappings` are folders of CONSTRUCT files that read the shared graph. Those in `overriding` run after them, and
    their values come first. A writer with a `folder_file` writes each document as a folder with that file in it.
    One with a `syntax` writes RDF: its documents are their triples. The folders in `claims` say what a document
    states about rights and people, for the guard.
    """

    name: str
    description: str
    aliases: tuple[str, ...] = ()
    suffix: str = ".json"
    folder_file: str | None = None
    syntax: str | None = None
    mappings: tuple[Path, ...] = ()
    overriding: tuple[Path, ...] = ()
    shapes: tuple[Path, ...] = ()
    claims: tuple[Path, ...] = ()

    def write(self, target: Graph, job: Job) -> list[Written]:
        raise NotImplementedError

    def keys(self) -> dict[Term, str]:
        """The format's own word for each property, for messages."""
        return {}
