"""Checks the arguments of a call, and makes the options of its run."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from rdmgraph import clock
from rdmgraph.errors import RdmgraphError, unknown
from rdmgraph.formats import registry
from rdmgraph.options import Options
from rdmgraph.rdf.engines import engine_named
from rdmgraph.rdf.internal import RECORDS
from rdmgraph.rdf.rules import known_rule_ids
from rdmgraph.rdf.syntaxes import SYNTAXES
from rdmgraph.rdf.terms import is_valid_iri
from rdmgraph.stages.check.checker import divided
from rdmgraph.stages.map.local_mappings import check_mappings
from rdmgraph.supplement.files import SupplementInput, load_supplement
from rdmgraph.values.languages import language_of

PathLike = str | os.PathLike[str]


def as_inputs(source: Any) -> list[Any]:
    """One path or dict, or several, as a list."""
    if source is None:
        return []
    return [source] if isinstance(source, str | os.PathLike | Mapping) else list(source)


def target_names(to: str | Iterable[str] | None) -> tuple[str, ...]:
    """The formats named in a text such as "raid,dmp", or in several, each once."""
    if to is None:
        return ()
    names = [part.strip() for each in as_inputs(to) for part in str(each).split(",") if part.strip()]
    if not names:
        raise RdmgraphError("--to names no format. `rdmgraph formats` lists them.")
    return tuple(dict.fromkeys(registry.writer_named(name).name for name in names))


def one_target(to: str | Iterable[str], verb: str) -> str:
    names = target_names(to)
    if len(names) > 1:
        raise RdmgraphError(f"`{verb}` takes one target, and --to names {len(names)}: {', '.join(names)}.")
    return names[0]


def make_options(
    to: str | Iterable[str] | None = None,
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
    to_folder: bool = False,
    keep: Iterable[str] = (),
) -> Options:
    """Raises RdmgraphError for a wrong call, before any record is read."""
    engine_named(engine)
    targets = target_names(to)
    if from_format:
        registry.reader_named(from_format)
    if syntax and syntax not in SYNTAXES:
        raise RdmgraphError(unknown(syntax, SYNTAXES, "an RDF syntax"))
    if base and ("#" in base or not is_valid_iri(base)):
        raise RdmgraphError(f"The base “{base}” must be an absolute IRI without #.")
    if layout != "bundled" and (layout != "distributed" or "ldac" not in targets):
        raise RdmgraphError("The layout is bundled or distributed, and distributed needs ldac among the targets.")
    preferred = language_of(language) if language else None
    if language and preferred is None:
        raise RdmgraphError(f"“{language}” is no known language. Give an ISO 639 code, such as de.")
    for rule in as_inputs(skip_rules):
        _check_rule(rule)
    return Options(
        now=clock.now(),
        targets=targets,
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
        ror=_prepared_registry(ror) if ror else None,
        to_folder=to_folder,
        keep=frozenset(keep),
    )


def _prepared_registry(dump: PathLike) -> Path:
    from rdmgraph.ror.index import prepare

    return prepare(Path(dump))


def _check_rule(rule: str) -> None:
    known = set(known_rule_ids())
    if rule in known or rule.startswith("local/"):
        return
    from rdmgraph.stages.check.other_shapes import plugin_shapes

    for writer in registry.writers():
        if files := divided(tuple(writer.shapes))[1]:
            known |= {each.id for each in plugin_shapes(files).rules()}
    # A reader names its shapes only once it has read a record.
    only_read = {each.name for each in registry.plugins()} - {each.name for each in registry.writers()}
    if rule not in known and rule.partition("/")[0] not in only_read:
        raise RdmgraphError(unknown(rule, known, "a rule that can be turned off"))


def _checked_shapes(files: list[PathLike]) -> tuple[Path, ...]:
    for each in files:
        from rdmgraph.stages.check.other_shapes import local_shapes

        local_shapes(Path(each))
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
