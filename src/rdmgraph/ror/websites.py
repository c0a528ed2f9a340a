"""Finds an organisation by its web address, where no name of the registry is in the text."""

from rapidfuzz import fuzz

from rdmgraph.ror.affiliation import Affiliation
from rdmgraph.ror.evidence import Whereabouts
from rdmgraph.ror.organisation import Organisation
from rdmgraph.ror.registry import Registry
from rdmgraph.ror.words import listed, phrase_of

_ALIKE = 80


def owner_of_site(
    text: Affiliation, whereabouts: Whereabouts, registry: Registry
) -> tuple[Organisation, str, bool] | None:
    """The organisation, the host that shows it, and whether the text names only a part of it.

    A host alone proves little: a university's also serves foundations and libraries that are not its own.
    """
    words = text.texts(0, len(text.words))
    for site in whereabouts.sites:
        listing = (each for domain in site.domains for each in registry.with_host(domain) if each.status == "active")
        owners = {each.id: each for each in listing if any(map(site.lies_in, each.own_sites))}
        likely = [each for each in owners.values() if not whereabouts.evidence(each, set(), set()).abroad]
        at_home = [each for each in likely if site._replace(is_mailbox=False) in each.own_sites]
        alike = [each for each in at_home if is_alike(words, each)]
        if len(alike) == 1:
            return alike[0], site.host, False
        is_unit = listed("department") & set(words) and not listed("whole") & set(words)
        if is_unit and len(likely) == 1 and not at_home and not site.is_mailbox and "education" in likely[0].types:
            return likely[0], site.host, True
    return None


def is_alike(words: list[str], organisation: Organisation) -> bool:
    acronyms = set(map(phrase_of, organisation.acronyms))
    ours = [word for word in words if word not in acronyms]
    names = [phrase_of(each) for each in organisation.all_names]
    is_shortened = len(ours) > 1 and any(set(ours) <= set(each.split()) for each in names)
    return is_shortened or any(fuzz.token_sort_ratio(" ".join(ours), each) >= _ALIKE for each in names)
