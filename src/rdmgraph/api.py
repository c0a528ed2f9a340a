"""`convert` and `validate` for Python programs. The command line uses the same options and the same run."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rdmgraph.batch.running import run
from rdmgraph.core import clock
from rdmgraph.core.errors import InputError, RdmgraphError
from rdmgraph.core.findings import Finding
from rdmgraph.formats import registry
from rdmgraph.graph.engines import engine_named
from rdmgraph.graph.internal import RECORDS, record_node
from rdmgraph.graph.local_mappings import check_mappings
from rdmgraph.graph.rules import known_rule_ids
from rdmgraph.graph.syntaxes import SYNTAXES, rdf_text
from rdmgraph.graph.terms import is_valid_iri
from rdmgraph.inputs.walking import Input
from rdmgraph.pipeline.options import Options
from rdmgraph.pipeline.result import Result
from rdmgraph.supplement.loading import SupplementInput, load_supplement
from rdmgraph.supplement.model import unknown
from rdmgraph.values.languages import language_of

if TYPE_CHECKING:
    import rdflib

PathLike = str | os.PathLike[str]


class Results(list[Result]):
    """One result for each record. For the usual single record, `document`, `graph` and `findings` are that record's."""

    # Those about no one record, such as what a load has left behind.
    run_findings: tuple[Finding, ...] = ()

    @property
    def document(self) -> Any:
        """The document; a list of them if there are several records."""
        return self[0].document if len(self) == 1 else [result.document for result in self]

    @property
    def findings(self) -> list[Finding]:
        return [finding for result in self for finding in result.findings] + list(self.run_findings)

    @property
    def graph(self) -> "rdflib.Graph":
        from rdmgraph.graph.rdflib_terms import rdflib_graph

        return rdflib_graph(triple for result in self for triple in result.triples)

    @property
    def conforms(self) -> bool:
        is_done = all(result.status in ("written", "valid", "removed") for result in self)
        return is_done and all(finding.kind != "violation" for finding in self.run_findings)


def as_inputs(source: Any) -> list[Any]:
    """One path or dict, or several, as a list."""
    if source is None:
        return []
    return [source] if isinstance(source, str | os.PathLike | Mapping) else list(source)


def make_options(
    to: str | None = None,
    *,
    from_format: str | None = None,
    supplement: SupplementInput | Iterable[SupplementInput] | None = None,
    settings: Mapping[str, Any] | None = None,
    merge: bool = False,
    draft: bool = False,
    syntax: str | None = None,
    base: str | None = None,
    engine: str = "fast",
    language: str | None = None,
    layout: str = "bundled",
    template: PathLike | None = None,
    shapes: PathLike | Iterable[PathLike] = (),
    skip_rules: str | Iterable[str] = (),
    mappings: PathLike | Iterable[PathLike] = (),
    to_folder: bool = False,
    keep: Iterable[str] = (),
) -> Options:
    """Raises RdmgraphError for a wrong call, before any record is read."""
    engine_named(engine)
    to = registry.writer_named(to).name if to is not None else None
    if from_format:
        registry.reader_named(from_format)
    if syntax and syntax not in SYNTAXES:
        raise RdmgraphError(unknown(syntax, SYNTAXES, "an RDF syntax"))
    if base and ("#" in base or not is_valid_iri(base)):
        raise RdmgraphError(f"The base “{base}” must be an absolute IRI without #.")
    if layout != "bundled" and (layout != "distributed" or to != "ldac"):
        raise RdmgraphError("The layout is bundled, or with --to ldac distributed.")
    preferred = language_of(language) if language else None
    if language and preferred is None:
        raise RdmgraphError(f"“{language}” is no known language. Give an ISO 639 code, such as de.")
    for rule in as_inputs(skip_rules):
        if rule not in known_rule_ids() and not rule.startswith("local/"):
            raise RdmgraphError(unknown(rule, known_rule_ids(), "a rule that can be turned off"))
    return Options(
        now=clock.now(),
        to=to,
        from_format=from_format,
        supplement=load_supplement(as_inputs(supplement), settings or {}),
        merge=merge,
        draft=draft,
        syntax=syntax,
        base=base.removesuffix("/") + "/" if base else RECORDS,
        engine=engine,
        language=preferred.tag if preferred else "",
        layout=layout,
        template=Path(template).absolute() if template else None,
        shapes=_checked_shapes(as_inputs(shapes)),
        skip_rules=frozenset(as_inputs(skip_rules)),
        mappings=_checked_folders(as_inputs(mappings)),
        to_folder=to_folder,
        keep=frozenset(keep),
    )


def _checked_shapes(files: list[PathLike]) -> tuple[Path, ...]:
    for each in files:
        from rdmgraph.graph.local_shapes import load_shapes

        load_shapes(Path(each))
    return _absolute(files)


def _checked_folders(folders: list[PathLike]) -> tuple[Path, ...]:
    for each in folders:
        ways_in = [f"{name}/in" for reader in registry.readers() for name in (reader.name, *reader.aliases)]
        ways_out = [f"{writer.name.partition('@')[0]}/out" for writer in registry.writers()]
        check_mappings(Path(each), ["shared", *ways_in, *ways_out])
    return _absolute(folders)


def _absolute(paths: list[PathLike]) -> tuple[Path, ...]:
    """A worker may have another working folder."""
    return tuple(Path(each).absolute() for each in paths)


def _collected(source: Input | Iterable[Input], options: Options, jobs: int | None) -> Results:
    results = Results(run(as_inputs(source), options, jobs))
    if results and all(result.status == "unreadable" for result in results):
        finding = results[0].findings[0]
        raise InputError(finding.source, finding.message, finding.line, rule=finding.rule)
    for result in results:
        if result.syntax and result.document is not None:
            result.document = rdf_text(record_node(result.base), result.triples, result.syntax)
    return results


def convert(
    source: Input | Iterable[Input],
    to: str,
    *,
    from_format: str | None = None,
    supplement: SupplementInput | Iterable[SupplementInput] | None = None,
    settings: Mapping[str, Any] | None = None,
    merge: bool = False,
    draft: bool = False,
    syntax: str | None = None,
    base: str | None = None,
    engine: str = "fast",
    language: str | None = None,
    layout: str = "bundled",
    template: PathLike | None = None,
    shapes: PathLike | Iterable[PathLike] = (),
    skip_rules: str | Iterable[str] = (),
    mappings: PathLike | Iterable[PathLike] = (),
    jobs: int | None = 1,
) -> Results:
    """Convert paths or dicts. The arguments are the flags of `rdmgraph convert`; no file is written.

    Raises InputError if no record at all can be read. Otherwise each record's status says what became of it.
    """
    options = make_options(
        to,
        from_format=from_format,
        supplement=supplement,
        settings=settings,
        merge=merge,
        draft=draft,
        syntax=syntax,
        base=base,
        engine=engine,
        language=language,
        layout=layout,
        template=template,
        shapes=shapes,
        skip_rules=skip_rules,
        mappings=mappings,
        keep=["graph"],
    )
    return _collected(source, options, jobs)


def validate(
    source: Input | Iterable[Input],
    *,
    from_format: str | None = None,
    engine: str = "fast",
    shapes: PathLike | Iterable[PathLike] = (),
    skip_rules: str | Iterable[str] = (),
    jobs: int | None = 1,
) -> Results:
    """Judge paths or dicts as they are, each by its own standard."""
    options = make_options(from_format=from_format, engine=engine, shapes=shapes, skip_rules=skip_rules, keep=["graph"])
    return _collected(source, options, jobs)
