"""What a context says of each of its terms. PyLD works out all that is more than a name for an IRI."""

import json
import warnings
from collections import ChainMap
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

KEYWORDS = frozenset(
    {"@context", "@direction", "@graph", "@id", "@included", "@index", "@json", "@language"}
    | {"@list", "@nest", "@none", "@reverse", "@set", "@type", "@value"}
)
_PREFIX_ENDS = tuple(":/?#[]@")


class Definition(NamedTuple):
    """`iri` is None for a term that is set to null. `language` is None where that of the context applies.

    `coerced` is the datatype of the term's texts, or @id, @vocab or @json. `indexed_by` is the property that the
    keys of its map are values of. `scoped` are the entries of the context that applies beneath the term.
    """

    iri: str | None
    is_prefix: bool = False
    is_reverse: bool = False
    coerced: str = ""
    containers: frozenset[str] = frozenset()
    language: str | None = None
    indexed_by: str = ""
    scoped: list[Any] | None = None


def named(iri: str) -> Definition:
    return Definition(iri, iri.endswith(_PREFIX_ENDS))


def defined(
    written: dict[str, Any], earlier: ChainMap[str, Definition], vocabulary: str
) -> tuple[dict[str, Definition], dict[str, str]]:
    """The terms of one context object, and for each that is no valid definition the cause."""
    found: dict[str, Definition] = {}
    others: dict[str, Any] = {}
    for name, meaning in written.items():
        if not name or name[0] == "@":
            continue
        if isinstance(meaning, str) and _needs_no_context(meaning):
            found[name] = named(meaning)
        elif isinstance(meaning, dict) and list(meaning) == ["@id"] and _needs_no_context(str(meaning["@id"])):
            found[name] = Definition(str(meaning["@id"]))
        else:
            others[name] = meaning
    causes: dict[str, str] = {}
    batches = [others] if others else []
    for batch in batches:
        try:
            found |= _processed(batch, earlier.new_child(found), vocabulary)
        except _Refused as refusal:
            if len(batch) > 1:
                # One bad definition must not cost the others. Prefixes come first, as those may need them.
                batches += [{name: batch[name]} for name in sorted(batch, key=lambda n: not isinstance(batch[n], str))]
            else:
                causes[next(iter(batch))] = str(refusal)
    return found, causes


def _needs_no_context(meaning: str) -> bool:
    return meaning in KEYWORDS or meaning.startswith("urn:") or meaning.partition(":")[2].startswith("//")


class _Refused(Exception):
    pass


def _processed(written: dict[str, Any], earlier: Mapping[str, Definition], vocabulary: str) -> dict[str, Definition]:
    """PyLD gets only the earlier terms that these refer to: all of RO-Crate's would take it a hundred times as long."""
    around: dict[str, Any] = {"@vocab": vocabulary} if vocabulary else {}
    for name in sorted({part for text in _texts(written) for part in (text, text.partition(":")[0])}):
        if name in earlier and name not in written and not {":", "/"} & set(name) and earlier[name].iri:
            around[name] = {"@id": earlier[name].iri, **({"@prefix": True} if earlier[name].is_prefix else {})}
    own = {name: _for_pyld(meaning, None if vocabulary else earlier.get(name)) for name, meaning in written.items()}
    mappings = _mappings(json.dumps([around, own]))
    return {name: _definition(mappings[name], written[name]) for name in written if name in mappings}


def _texts(written: Any) -> Iterator[str]:
    if isinstance(written, str):
        yield written
    elif isinstance(written, dict):
        for key, child in written.items():
            yield key
            yield from _texts(child) if key != "@context" else ()


def _for_pyld(meaning: Any, earlier: Definition | None) -> Any:
    """A scoped context is processed where it applies, and protection could only refuse a document."""
    if not isinstance(meaning, dict):
        return meaning
    kept = {key: value for key, value in meaning.items() if key not in ("@context", "@protected")}
    # People add a type to a term of RO-Crate without repeating its IRI.
    return {"@id": earlier.iri, **kept} if earlier and "@reverse" not in kept else kept


@lru_cache(maxsize=64)
def _mappings(contexts: str) -> dict[str, dict[str, Any]]:
    from pyld import jsonld

    processor, options = jsonld.JsonLdProcessor(), {"processingMode": "json-ld-1.1", "documentLoader": _fetch_nothing}
    initial = processor.process_context(None, None, options)
    try:
        with warnings.catch_warnings(action="error", category=SyntaxWarning):
            active = processor.process_context(initial, json.loads(contexts), options)
    except SyntaxWarning:
        raise _Refused("it has a keyword in place of an IRI") from None
    except jsonld.JsonLdError as error:
        raise _Refused(error.code) from None
    except (TypeError, LookupError, AttributeError, ValueError, RecursionError):
        # PyLD does not check the type of every part of a definition.
        raise _Refused("invalid term definition") from None
    return dict(active["mappings"])


def _fetch_nothing(url: str, options: object) -> None:
    raise _Refused(f"it names {url}")


def _definition(mapping: dict[str, Any], written: Any) -> Definition:
    if not isinstance(mapping["@id"], str | None):
        raise _Refused("invalid IRI mapping")
    scoped = written.get("@context", []) if isinstance(written, dict) else []
    return Definition(
        mapping["@id"],
        mapping["_prefix"],
        mapping["reverse"],
        mapping.get("@type", ""),
        frozenset(mapping.get("@container", ())),
        mapping["@language"] or "" if "@language" in mapping else None,
        mapping.get("@index", ""),
        (scoped or None) if isinstance(scoped, list) else [scoped],
    )
