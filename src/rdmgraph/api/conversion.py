"""`convert` and `validate` for Python programs. The command line uses the same options and the same run."""

from collections.abc import Iterable, Mapping
from typing import Any

from rdmgraph.api.arguments import PathLike, as_inputs, make_options
from rdmgraph.batch.run import run
from rdmgraph.batch.supplement_audit import SupplementAudit
from rdmgraph.io.inputs import Input
from rdmgraph.options import Options
from rdmgraph.provenance.findings import input_error
from rdmgraph.rdf.internal import record_node
from rdmgraph.rdf.syntaxes import rdf_text
from rdmgraph.result import Results
from rdmgraph.supplement.files import SupplementInput


def _collected(source: Input | Iterable[Input], options: Options, jobs: int | None) -> Results:
    audit = SupplementAudit(options.supplement)
    results = Results(audit.watching(run(as_inputs(source), options, jobs)))
    results.run_findings = tuple(audit.findings())
    if results and all(result.status == "unreadable" for result in results):
        raise input_error(results[0].findings[0])
    for result in results:
        if result.syntax and result.document is not None:
            result.document = rdf_text(record_node(result.base), result.triples, result.syntax)
    return results


def convert(
    source: Input | Iterable[Input],
    to: str | Iterable[str],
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
    ror: PathLike | None = None,
    jobs: int | None = 1,
) -> Results:
    """Convert paths or dicts. The arguments are the flags of `rdmgraph convert`; no file is written.

    With several targets, as in "raid,dmp" or a list, each record has a result for each.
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
        ror=ror,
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
