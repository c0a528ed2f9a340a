"""What each key of a DaSCH v1 file holds."""

from functools import cache

from rdmgraph.rdf.frames import context_of
from rdmgraph.resources import MAPPINGS, SHAPES
from rdmgraph.stages.lift.model import Model
from rdmgraph.values import kinds
from rdmgraph.values.kinds import one_of

FRAME = MAPPINGS / "dasch/frame.jsonld"
DRAFT = (SHAPES / "json.ttl", SHAPES / "dasch/draft.ttl")
FINAL = SHAPES / "dasch/final.ttl"

ENTRIES = {"datasets": "Dataset", "persons": "Person", "organizations": "Organization", "grants": "Grant"}
_AGENT = ("Person", "Organization")
# The keys that hold the __id of an entry, and the classes that it may have.
REFERENCES: dict[str, dict[str, tuple[str, ...]]] = {
    "Project": {"datasets": ("Dataset",), "grants": ("Grant",), "funders": _AGENT, "contactPoint": _AGENT},
    "Person": {"affiliation": ("Organization",)},
    "Grant": {"funders": _AGENT},
    "Attribution": {"agent": _AGENT},
}


@cache
def model() -> Model:
    agent = {"address": "Address", "authorityRefs": "URL"}
    return Model(
        context_of(FRAME),
        kinds={
            "Document": {"project": "Project", **ENTRIES},
            "Project": {
                "shortcode": lambda value: kinds.text(value)[:4].upper() + kinds.text(value)[4:],
                "status": one_of("code:project-status"),
                **dict.fromkeys(("startDate", "endDate"), kinds.date),
                **dict.fromkeys(("url", "secondaryURL", "spatialCoverage"), "URL"),
                **dict.fromkeys(("alternativeNames", "keywords", "disciplines", "temporalCoverage"), "Text"),
                "publications": "Publication",
                "dataManagementPlan": "DataManagementPlan",
                "v2 clusters": "Cluster",
            },
            "Dataset": {
                "status": one_of("code:dataset-status"),
                "accessConditions": lambda value: str(value).lower() if str(value).isalpha() else kinds.text(value),
                "typeOfData": one_of("code:type-of-data"),
                **dict.fromkeys(("datePublished", "dateCreated", "dateModified", "v2 embargoDate"), kinds.date),
                **dict.fromkeys(("alternativeTitles", "abstracts", "languages", "additional"), "Text"),
                **dict.fromkeys(("distribution", "urls"), "URL"),
                "licenses": "License",
                "attributions": "Attribution",
            },
            "Person": agent,
            "Organization": {**agent, "alternativeNames": "Text", "url": "URL"},
            "Grant": {"url": "URL"},
            "License": {"license": "URL", "date": kinds.date},
            "DataManagementPlan": {"available": kinds.boolean, "url": "URL"},
            "Publication": {"url": "URL"},
            "URL": {"type": one_of("code:link-type")},
        },
        aliases={
            "Document": {"organisations": "organizations"},
            "Dataset": {"abstract": "abstracts"},
            "Person": {"affiliations": "affiliation"},
        },
    )
