"""The examples, each with one more person: an invented interviewee or leader."""

import json

from support import example, leaves, patched

NOA, NOA_ORCID, NOA_MAIL = "Noa Muster", "https://orcid.org/0000-0000-0000-0036", "nm@example.org"
STEWARD, STEWARD_ORCID = "Mira Tollan", "https://orcid.org/0000-0000-0000-0044"
PROJECT, PLAN, RAID = example("dasch-project.json"), example("plan.json"), example("raid.json")
CRATE = example("collection/ro-crate-metadata.json")


def supplement(**defaults):
    """Enough for every target, with a steward whom no record names."""
    usual = dict.fromkeys(("leader", "contact", "author"), STEWARD) | {
        "publisher": "Example Archive",
        "rights_holder": "Example Archive",
        "language": "eng",
        "start_date": "2001-01-01",
        "date_published": "2002-02-02",
        "shortcode": "0F0F",
        "discipline": "Testing",
    }
    return {"defaults": usual | defaults, "agent": [{"name": STEWARD, "id": STEWARD_ORCID, "email": "mt@example.org"}]}


def project_with(role, orcid=NOA_ORCID, **patch):
    """If Noa leads, nobody else does."""
    person = {"__id": "noa", "__type": "Person", "givenNames": ["Noa"], "familyNames": ["Muster"], "email": NOA_MAIL}
    person |= {"authorityRefs": [{"__type": "URL", "type": "ORCID", "url": orcid}]} if orcid else {}
    attribution = {"__type": "Attribution", "agent": "noa", "roles": [role]}
    others = {"/datasets/0/attributions/0/roles": ["Editor"]} if "leader" in role else {}
    return patched(PROJECT, {"/persons/99": person, "/datasets/0/attributions/99": attribution, **others, **patch})


def plan_with(role, orcid=NOA_ORCID):
    identifiers = [{"identifier": orcid, "type": "orcid"}] if orcid else []
    person = {"name": NOA, "mbox": NOA_MAIL, "contributor_id": identifiers, "role": [role]}
    return patched(PLAN, {"/dmp/contributor/0/role": ["DataCurator"], "/dmp/contributor/9": person})


def crate_with(root=(), item=(), person=(), more=()):
    """`root` and `item` are more keys for the collection and its object. A key whose value is GONE is taken out."""
    noa = patched({"@id": NOA_ORCID, "@type": "Person", "name": NOA, "email": NOA_MAIL}, _keys("", person))
    crate = patched(CRATE, {**_keys("/@graph/1", root), **_keys("/@graph/2", item), "/@graph/99": noa})
    crate["@graph"] += more
    return crate


def _keys(start, values):
    return {f"{start}/{key}": value for key, value in dict(values).items()}


def text_of(document):
    return document if isinstance(document, str) else json.dumps(document, ensure_ascii=False)


def names_noa(document):
    values = [document] if isinstance(document, str) else [str(value) for _, value in leaves(document)]
    return any(mark in value for value in values for mark in (NOA, NOA_ORCID[-19:], NOA_MAIL)) or "Noa" in values


LINK = {"@id": NOA_ORCID}
