"""Invented records whose units have mixed terms, in each source format. Every unit has a title of its own."""

from itertools import count
from random import Random

from hypothesis import strategies as st

from support import opencdmp_plans as plans

# Not among ADDRESSES, so wherever it appears it came from the supplement.
DEFAULT_LICENCE = "https://creativecommons.org/licenses/by-nd/4.0/"
ADDRESSES = [
    "https://creativecommons.org/licenses/by/4.0/",
    "https://creativecommons.org/licenses/by-nc/4.0/",
    "https://opensource.org/licenses/MIT",
    "https://example.org/terms/family",
]
WORDS = ["All rights reserved", "CC-BY-NC", "For members of the harbour guild"]
CONDITIONS = "Ask the harbour office first."
SCOPES = ["Images", "Texts only"]
PAST, FUTURE = ["2019-04-02", "2022-03-01", "2023-09-15"], ["2027-01-31", "2031-06-30", "2098-02-01"]
REUSED_ON = "1987-02-01"
ORCID = "https://orcid.org/0000-0002-1825-0097"
TITLE, ABOUT = "Tide Words", "An invented project on words for tides."
LDAC = "https://w3id.org/ldac/terms#"
VOCABULARY, COAR = "https://vocabulary.raid.org/", "https://vocabularies.coar-repositories.org/access_rights/"


class Dice(Random):
    """One record's choices. It keeps to a few licences, so that its units often share one."""

    def __init__(self, seed):
        super().__init__(seed)
        self.numbers = count(1)
        self.addresses = self.sample(ADDRESSES, self.randint(1, 3))

    def title(self, noun):
        return f"{noun} {next(self.numbers)}"

    def maybe(self, chance, value):
        return value if self.random() < chance else None

    def day(self, chance_of_future=0.15):
        return self.choice(FUTURE if self.random() < chance_of_future else PAST)

    def access(self, open_word, *others):
        return open_word if self.random() < 0.55 else self.choice(others)

    def licences(self, words=0.2):
        chosen = self.sample(self.addresses, min(self.choice([0, 0, 1, 1, 1, 1, 2]), len(self.addresses)))
        return [self.choice(WORDS)] if self.random() < words else chosen

    def some(self, make, *counts):
        return [make(self) for _ in range(self.choice(counts))]


def _given(members):
    return {key: value for key, value in members.items() if value not in (None, [])}


def _distribution(dice):
    licences = [{"license_ref": each, "start_date": dice.day()} for each in dice.licences()]
    access = dice.access("open", "shared", "closed")
    return _given({"title": dice.title("Copy"), "data_access": access, "license": licences})


def _dataset(dice):
    title, reused = dice.title("Recordings"), dice.maybe(0.2, True)
    return _given(
        {
            "title": title,
            "dataset_id": {"identifier": f"https://doi.org/10.5555/tide.{title.split()[1]}", "type": "doi"},
            "personal_data": "no",
            "sensitive_data": dice.maybe(0.2, "yes") or "no",
            "is_reused": reused,
            "issued": REUSED_ON if reused else dice.maybe(0.8, dice.day(0.2)),
            "rights": dice.maybe(0.15, dice.choice(WORDS)),
            "distribution": dice.some(_distribution, 0, 1, 1, 1, 2, 2, 3),
        }
    )


def madmp(dice):
    contact = {"identifier": ORCID, "type": "orcid"}
    plan = {
        "title": f"Plan for {TITLE}",
        "language": "eng",
        "created": "2023-01-10T09:00:00Z",
        "modified": "2023-04-01T09:00:00Z",
        "dmp_id": {"identifier": "https://example.org/plans/7", "type": "url"},
        "ethical_issues_exist": "no",
        "contact": {"name": "Josiah Carberry", "mbox": "jc@example.org", "contact_id": contact},
        "project": [{"title": TITLE, "description": ABOUT, "start": "2018-01-01"}],
        "dataset": dice.some(_dataset, 1, 2, 2, 3),
    }
    return {"dmp": plan}


def _dasch_dataset(dice):
    addresses = dice.licences(words=0)
    scopes = dice.maybe(0.7 if len(addresses) > 1 else 0.15, SCOPES) or [None, None]
    licences = [
        {
            "__type": "License",
            "license": {"__type": "URL", "type": "URL", "url": address},
            **_given({"date": dice.day(), "details": scope}),
        }
        for address, scope in zip(addresses, scopes, strict=False)
    ]
    title, planned = dice.title("Ledgers"), dice.maybe(0.15, "In planning")
    return _given(
        {
            "__id": "dataset-" + title.split()[1],
            "__type": "Dataset",
            "title": title,
            "status": planned or "Finished",
            "accessConditions": dice.access("open", "restricted", "closed", CONDITIONS, None),
            "datePublished": dice.maybe(0.7, dice.day(1 if planned else 0.1)),
            "licenses": licences,
        }
    )


def dasch_v1(dice):
    datasets = dice.some(_dasch_dataset, 1, 2, 2, 3)
    project = {
        "__type": "Project",
        "shortcode": "0F01",
        "status": "Ongoing",
        "name": TITLE,
        "teaserText": ABOUT,
        "description": {"en": ABOUT},
        "startDate": "2018-01-01",
        "datasets": [each["__id"] for each in datasets],
        "keywords": [{"en": "tides"}],
        "disciplines": [{"en": "Linguistics"}],
    }
    return {"project": project, "datasets": datasets}


def dasch_v2(dice):
    access = dice.access(
        "Full Open Access", "Open Access with Restrictions", "Embargoed Access", "Metadata only Access"
    )
    end = dice.maybe(0.7, dice.day(1)) if access == "Embargoed Access" else None
    licences = [
        {
            "licenseIdentifier": each if each in WORDS else "Terms of the project",
            "licenseDate": dice.day(),
            "licenseURI": "MISSING" if each in WORDS else each,
        }
        for each in dice.licences()
    ]
    return {
        "id": "0F01",
        "pid": "https://ark.example.org/ark:/99999/1/0F01",
        "name": TITLE,
        "officialName": TITLE,
        "shortcode": "0F01",
        "status": "Ongoing",
        "shortDescription": ABOUT,
        "description": {"en": ABOUT},
        "startDate": "2018-01-01",
        "endDate": "MISSING",
        "howToCite": f"{TITLE} (2023).",
        "accessRights": _given({"accessRights": access, "embargoDate": end}),
        "legalInfo": [{"license": each, "copyrightHolder": "MISSING", "authorship": ["MISSING"]} for each in licences],
        "keywords": [{"en": "tides"}],
        "disciplines": [{"en": "Linguistics"}],
    }


class _Crate:
    def __init__(self, dice):
        self.dice, self.entities = dice, {}

    def add(self, entity):
        self.entities.setdefault(entity["@id"], _given(entity))
        return {"@id": entity["@id"]}

    def licence(self, text):
        if self.dice.random() < 0.25:
            return text
        access = self.dice.maybe(0.25, {"@id": LDAC + self.dice.choice(["OpenAccess", "AuthorizedAccess"])})
        own = {"@id": f"#terms-{WORDS.index(text)}", "name": text} if text in WORDS else {"@id": text}
        return self.add({**own, "@type": "CreativeWork", "ldac:access": access})

    def terms(self, chance):
        """A part without them inherits."""
        dice = self.dice
        licences = dice.maybe(chance, dice.licences()) or []
        access = dice.maybe(chance, dice.access("open", "restricted", "closed", "embargoed", CONDITIONS))
        return {
            "license": [self.licence(each) for each in licences],
            "conditionsOfAccess": access,
            "embargoEndDate": dice.day(1) if access == "embargoed" else None,
            "isAccessibleForFree": None if access else dice.maybe(0.15, dice.random() < 0.6),
        }

    def file(self, _):
        name = self.dice.title("Take")
        return self.add({"@id": name.replace(" ", "-") + ".wav", "@type": "File", "name": name, **self.terms(0.3)})

    def member(self, noun, kind, members):
        name = self.dice.title(noun)
        own = {"@id": "https://example.org/tide/" + name.replace(" ", "-"), "@type": ["Dataset", kind], "name": name}
        return self.add(own | members | self.terms(0.5) | {"datePublished": self.dice.maybe(0.2, self.dice.day(0.4))})

    def object(self, _):
        return self.member("Session", "RepositoryObject", {"hasPart": self.dice.some(self.file, 0, 1, 1, 2)})

    def collection(self, _):
        return self.member("Village", "RepositoryCollection", {"pcdm:hasMember": self.dice.some(self.object, 1, 2)})


def crate(dice):
    made = _Crate(dice)
    members = dice.some(made.collection, 0, 0, 1) + dice.some(made.object, 1, 1, 2)
    dice.some(made.file, 0, 0, 1)
    files = [{"@id": key} for key, each in made.entities.items() if each["@type"] == "File"]
    source = {"@id": "https://example.org/tables", "@type": "Dataset", "name": dice.title("Tide tables")}
    reused = dice.random() < 0.2 and made.add(source | made.terms(1) | {"datePublished": REUSED_ON})
    root = {
        "@id": "./",
        "@type": ["Dataset", "RepositoryCollection"],
        "name": TITLE,
        "description": ABOUT,
        "identifier": "https://doi.org/10.5555/tide",
        "datePublished": dice.day(0),
        "pcdm:hasMember": members,
        "hasPart": members + files,
        "isBasedOn": reused or None,
        **made.terms(0.85),
    }
    descriptor = {
        "@id": "ro-crate-metadata.json",
        "@type": "CreativeWork",
        "conformsTo": {"@id": "https://w3id.org/ro/crate/1.2"},
        "about": {"@id": "./"},
    }
    context = ["https://w3id.org/ro/crate/1.2/context", {"ldac": LDAC}]
    return {"@context": context, "@graph": [descriptor, _given(root), *made.entities.values()]}


def _term(name, number, schema):
    return {"id": f"{VOCABULARY}{name}.schema/{number}", "schemaUri": f"{VOCABULARY}{name}.schema/{schema}"}


def raid(dice):
    access = {"type": {"id": COAR + "c_abf2/", "schemaUri": COAR}}
    if dice.random() < 0.7:
        access = {
            "type": {"id": COAR + "c_f1cf/", "schemaUri": COAR},
            "statement": {"text": "Withheld until the speakers have agreed."},
            "embargoExpiry": dice.choice(["2026-12-31", "2027-06-30"]),
        }
    position = _term("contributor.position", 307, 305) | {"startDate": "2018-01-01"}
    leader = {"id": ORCID, "schemaUri": "https://orcid.org/", "position": [position], "leader": True, "contact": True}
    return _given(
        {
            "title": [{"text": TITLE, "type": _term("title.type", 5, 376), "startDate": "2018-01-01"}],
            "description": dice.maybe(0.7, [{"text": ABOUT, "type": _term("description.type", 318, 320)}]),
            "date": {"startDate": "2018-01-01"},
            "access": access,
            "contributor": [leader],
        }
    )


def _description(dice):
    """A maDMP's dataset as tagged answers. Some pick a licence from a list instead, as a stock installation does."""
    dataset, picked = _dataset(dice), dice.maybe(0.3, dice.choice(dice.addresses))
    keys = [key for key in ("issued", "sensitive_data", "is_reused") if key in dataset]
    field_sets = [{f"rda.dataset.{key}": str(dataset[key]).lower() for key in keys}]
    items = []
    for each in dataset.get("distribution", ()):
        licence = {} if picked else each.get("license", [{}])[0]
        item = {key: each[key] for key in ("title", "data_access")} | {f"license.{k}": v for k, v in licence.items()}
        items.append({f"rda.dataset.distribution.{key}": value for key, value in item.items()})
    if items:
        field_sets.append(items)
    if picked:
        references = [plans.reference("licenses", "The picked licence", picked)]
        field_sets.append({"licence": plans.typed("referenceTypes", {"references": references})})
    return plans.description(*field_sets, label=dataset["title"])


def opencdmp(dice):
    return plans.plan(*dice.some(_description, 1, 2, 2, 3), accessType=int(dice.random() < 0.2), description=ABOUT)


SOURCES = {each.__name__: each for each in (madmp, dasch_v1, dasch_v2, crate, raid, opencdmp)}


def records(source, salt=""):
    """Hypothesis draws only a seed: its own first examples are the simplest, and few conversions can be afforded."""
    return st.integers(0, 2**32).map(lambda seed: SOURCES[source](Dice(f"{salt} {seed}")))
