"""An entity's id hangs on all its statements, and its type on its links, so tracing cannot tell if they are written."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from rdmgraph.provenance.field_words import kind_of, listed
from rdmgraph.provenance.places import Place, parts_of
from rdmgraph.provenance.written_texts import WrittenTexts


def _own_ids(entity: Place) -> Iterator[Place]:
    return (each for each in entity.children if each.is_id and each.value is not None and not each.is_bookkeeping)


def _is_identified(entity: Place | None) -> bool:
    return entity is not None and kind_of(entity) in listed("identified")


def ids_written_by_links(carried: set[Place], texts: WrittenTexts) -> dict[Place, list[Place]]:
    """Those of entities of which nothing else is written, each with the references that are.

    That of a licence or a term may be written in another spelling, or as a code.
    """
    found: dict[Place, list[Place]] = {}
    for link in carried:
        for own in _own_ids(link.refers_to) if link.refers_to else ():
            if own not in carried and (own.value in texts or not _is_identified(link.refers_to)):
                found.setdefault(own, []).append(link)
    return {own: sorted(links, key=lambda link: link.rank) for own, links in found.items()}


def absent_ids(places: list[Place], texts: WrittenTexts) -> list[Place]:
    """The web addresses that identify an entity, and the paths of files, that no document has."""
    entities = (entity for place in places for entity in parts_of(place) if _is_identified(entity))
    ids = [(each, str(each.value), kind_of(entity)) for entity in entities for each in _own_ids(entity)]
    names = Counter(own.rpartition("/")[2] for own in {own for _, own, kind in ids if kind == "file"})

    def is_absent(own: str, kind: str) -> bool:
        if own.startswith(("http://", "https://")):
            return not texts.mention(own)
        return kind == "file" and not texts.have_file(own, has_namesake=names[own.rpartition("/")[2]] > 1)

    return [place for place, own, kind in ids if is_absent(own, kind)]


def absent_types(agents: Iterable[Place], texts: WrittenTexts) -> list[Place]:
    """The types that say more than person or organisation, and that no document has."""
    stated = (child for agent in agents for child in agent.children if child.keyword == "@type")
    own = (each for place in stated for each in place.values() if not each.is_bookkeeping)
    return [each for each in own if not texts.have_term(re.split("[#/:, ]", str(each.value).strip())[-1])]
