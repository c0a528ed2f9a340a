"""Words that the workbook and the TOML form share."""

from rdmgraph.gap_survey.questions import OpenRecord, Suggestion, listed
from rdmgraph.rdf.ontology import concepts
from rdmgraph.rdf.terms import local_name
from rdmgraph.supplement.gaps_sheets import ITS_PARENT
from rdmgraph.supplement.model import default_keys

_PEOPLE_NAMED = 12
_NEEDED = {"id": "an ORCID or ISNI", "email": "an e-mail address"}


def needed(keys: set[str]) -> str:
    return " and ".join(_NEEDED.get(key, key) for key in sorted(keys, reverse=True))


def meaning_of(key: str, holder_needs: dict[str, set[str]]) -> str:
    who = f" Give the name of someone who has {needed(holder_needs[key])}." if key in holder_needs else ""
    return f"{default_keys()[key].meaning}.{who}"


def takes_person(key: str) -> bool:
    return default_keys()[key].takes == "person"


def offer(record: OpenRecord, key: str) -> str:
    """Whom of its own people the record could have for this key."""
    ready, others = record.offered(key) if takes_person(key) else ([], [])
    sentences = [f"It lists {listed(ready, _PEOPLE_NAMED)}."] if ready else []
    if others:
        lack = needed(record.holder_needs[key])
        sentences.append(f"It {'also ' * bool(ready)}lists {listed(others, _PEOPLE_NAMED)}, who would need {lack}.")
    return " ".join(sentences)


def suggestion_text(suggestion: Suggestion) -> str:
    if suggestion.is_parent:
        return f"{ITS_PARENT} may be {suggestion.name}. {suggestion.reason}"
    return f"It may be {suggestion.name} itself. {suggestion.reason}" if suggestion.name else suggestion.reason


def role_names() -> list[str]:
    return sorted(map(local_name, concepts("code:role")))
