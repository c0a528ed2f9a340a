"""Two records of one run that claim the same identity are both kept."""

from collections.abc import Iterable, Iterator

from rdmgraph.provenance.findings import Finding
from rdmgraph.rdf.terms import Term, Triple
from rdmgraph.result import Result


def kept_apart(results: Iterable[Result]) -> Iterator[Result]:
    """The later record gets IRIs of its own, made from where it was found, and a warning."""
    first: dict[tuple[str | None, str], tuple[str, str]] = {}
    for result in results:
        if result.base:
            location, source = first.setdefault((result.to_format, result.base), (result.location, result.source))
            if location != result.location:
                _move(result, f"{result.base}at/{result.location}/")
                message = f"An earlier record, in {source}, has the same identifier. Both are kept, as two."
                warning = Finding(
                    "warning", "same-identity", result.source, result.identity_pointer, result.identity_line, message
                )
                result.add(warning)
        yield result


def _move(result: Result, base: str) -> None:
    old, result.base = result.base, base
    exact = {f"<{old[:-1]}>": f"<{base[:-1]}>", f'"{old}"': f'"{base}"'}

    def moved(part: Term) -> Term:
        return f"<{base}{part[len(old) + 1 :]}" if part.startswith("<" + old) else exact.get(part, part)

    def all_moved(triples: list[Triple]) -> list[Triple]:
        return [(moved(s), p, moved(o)) for s, p, o in triples]

    result.triples, result.shared = all_moved(result.triples), all_moved(result.shared)
