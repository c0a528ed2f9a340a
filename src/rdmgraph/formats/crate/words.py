"""The IRI that each key and type of a document was meant to have."""

from typing import NamedTuple
from urllib.parse import quote as escape

from rdmgraph.formats.crate import variants
from rdmgraph.rdf.terms import PREFIXES, UNCHECKED, UNDEFINED, is_valid_iri
from rdmgraph.stages.lift.json_ld.context import Context, Word
from rdmgraph.stages.lift.json_ld.known import crate_terms

_LICENCE = PREFIXES["schema"] + "license"


class Reading(NamedTuple):
    """`stated` is the IRI that the document gives the word, or one that we make up for it if not `is_defined`."""

    stated: str
    meant: str
    is_defined: bool


def reading_of(word: Word, assumed: Context | None, in_ldac: bool) -> Reading:
    """`assumed` is the context of a crate that names none."""
    defined = word.iri or (assumed.word(word.written).iri if assumed else "") or ""
    defined = defined if is_valid_iri(defined) else ""
    stated = defined or variants.undefined(word.written)
    meant = variants.meant(stated, in_ldac)
    is_open = stated.startswith(UNDEFINED) or (bool(word.iri) and word.written not in crate_terms("1.3"))
    # To leave these alone could let a default replace a licence, or take a speaker for staff.
    if word.is_doubtful and is_open and meant != _LICENCE and not (in_ldac and meant != stated):
        unchecked = UNCHECKED + escape(word.written, safe="")
        return Reading(unchecked, unchecked, True)
    return Reading(stated, meant, bool(defined))


def key_for(word: Word) -> str:
    """The word as it is written. A whole IRI gets the document's own prefix for it, if there is one."""
    whole, official = word.written, crate_terms("1.2")
    fitting = [
        f"{prefix}:{whole.removeprefix(start)}"
        for prefix, start in (word.context.prefixes.items() if whole == word.iri else ())
        if whole.startswith(start) and whole != start and official.get(prefix) != start
    ]
    return min(fitting, key=lambda each: (len(each.partition(":")[2]), each), default=whole)
