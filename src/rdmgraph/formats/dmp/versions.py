"""The versions of the standard, and what each key holds."""

from functools import cache

from rdmgraph.formats.dmp import values
from rdmgraph.formats.recipes import recipes
from rdmgraph.rdf.frames import context_of
from rdmgraph.rdf.ontology import texts
from rdmgraph.rdf.terms import term
from rdmgraph.stages.lift.model import Model
from rdmgraph.values import kinds
from rdmgraph.values.kinds import Kind, one_of

# In the order in which `validate` tries them.
VERSIONS = {"1.2": recipes()["dmp"], **{each: recipes()[f"dmp@{each}"] for each in ("1.3", "1.1", "1.0", "2019")}}

_ANSWER = one_of("code:yes-no-unknown")
_RELATED = {"alternate_identifier": "Id", "related_identifier": "RelatedIdentifier"}
_KINDS: dict[str, dict[str, Kind | str]] = {
    "Document": {"dmp": "DMP"},
    "DMP": {
        "dmp_id": "Id",
        "language": values.language,
        "created": values.timestamp,
        "modified": values.timestamp,
        "contact": "Contact",
        "contributor": "Contributor",
        "dm_contributor": "Contributor",
        "project": "Project",
        "dataset": "Dataset",
        "cost": "Cost",
        "ethical_issues_exist": _ANSWER,
        **_RELATED,
    },
    "Contact": {"contact_id": "Id", "affiliation": "Affiliation"},
    "Contributor": {"contributor_id": "Id", "affiliation": "Affiliation"},
    "Creator": {"creator_id": "Id", "affiliation": "Affiliation"},
    "Affiliation": {"affiliation_id": "Id"},
    "Cost": {"value": kinds.number, "currency_code": one_of("code:currency")},
    "Project": {"project_id": "Id", "start": kinds.date, "end": kinds.date, "funding": "Funding"},
    "Funding": {"funder_id": "Id", "grant_id": "Id", "funding_status": one_of("code:funding-status")},
    "Dataset": {
        "dataset_id": "Id",
        "issued": kinds.date,
        "language": values.language,
        "creator": "Creator",
        "is_reused": values.is_reused,
        "personal_data": _ANSWER,
        "sensitive_data": _ANSWER,
        "distribution": "Distribution",
        "metadata": "Metadata",
        "security_and_privacy": "SecurityPrivacy",
        "technical_resource": "TechnicalResource",
        **_RELATED,
    },
    "Distribution": {
        "data_access": one_of("code:access"),
        "byte_size": kinds.integer,
        "issued": kinds.date,
        "available_until": kinds.date,
        "license": "License",
        "host": "Host",
    },
    "Host": {
        "host_id": "Id",
        "certified_with": one_of("code:certification"),
        "geo_location": one_of("code:country"),
        "pid_system": one_of("code:pid-system"),
        "support_versioning": _ANSWER,
    },
    "License": {"start_date": kinds.date},
    "Metadata": {"language": values.language, "metadata_standard_id": "Id"},
    "TechnicalResource": {"technical_resource_id": "Id"},
    "Id": {"type": values.identifier_type},
}
# Letter case and underscores never matter, so camelCase keys need no entry.
_ALIASES = {
    "DMP": {"dm_contributor": "contributor", "dm_staff": "contributor"},
    "Contact": {"mail": "mbox", "contributor_id": "contact_id"},
    "Contributor": {
        "mail": "mbox",
        "staff_id": "contributor_id",
        "user_id": "contributor_id",
        "contributor_type": "role",
        "contributer_type": "role",
    },
    "Cost": {"cost_value": "value", "cost_unit": "currency_code"},
    "Project": {"project_start": "start", "project_end": "end"},
    "Distribution": {"available_till": "available_until", "available_untill": "available_until"},
    "Host": {"supports_versioning": "support_versioning"},
    "License": {"active_from": "start_date"},
    "Metadata": {"metadata_id": "metadata_standard_id"},
    "TechnicalResource": {"resource_id": "technical_resource_id", "technical_reosurce_id": "technical_resource_id"},
}


def one_or_list() -> frozenset[str]:
    """The keys that hold one value or a list, as the writer of a plan likes."""
    return frozenset(texts(term("rg:PlanDocument"), "rg:oneOrList"))


@cache
def model(version: str = "1.2") -> Model:
    flexible = one_or_list() if version in ("1.2", "1.3") else frozenset()
    return Model(context_of(VERSIONS[version].frame), _KINDS, _ALIASES, flexible)
