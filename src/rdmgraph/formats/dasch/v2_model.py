"""What each key of a DaSCH v2 file holds. What it means is in mappings/dasch/context@v2.jsonld."""

from functools import cache

from rdmgraph.formats.dasch.model import AGENT, ENTRIES, Version, access_words, shortcode
from rdmgraph.rdf.frames import context_of
from rdmgraph.resources import MAPPINGS
from rdmgraph.values import kinds
from rdmgraph.values.kinds import one_of


@cache
def v2_model() -> Version:
    agent = {"address": "Address", "sameAs": "URL"}
    return Version(
        context_of(MAPPINGS / "dasch/frame@v2.jsonld"),
        kinds={
            "Document": {"project": "Project", **ENTRIES},
            "Project": {
                "shortcode": shortcode,
                "status": one_of("code:project-status"),
                **dict.fromkeys(("startDate", "endDate"), kinds.date),
                **dict.fromkeys(("url", "secondaryUrl", "spatialCoverage"), "URL"),
                **dict.fromkeys(("alternativeNames", "keywords", "disciplines", "temporalCoverage"), "Text"),
                "publications": "Publication",
                "dataManagementPlan": "DataManagementPlan",
                "v2 clusters": "Cluster",
            },
            "Dataset": {
                "abstract": "Text",
                "accessRights": "AccessRights",
                "typeOfData": one_of("code:type-of-data"),
                "legalInfo": "LegalInfo",
                "attributions": "Attribution",
                "dataPublicationYear": kinds.date,
                **dict.fromkeys(("additionalMaterial", "documentationMaterial"), "URL"),
            },
            "AccessRights": {"accessRights": access_words, "embargoDate": kinds.date},
            "LegalInfo": {"license": "License"},
            "License": {"licenseDate": kinds.date},
            "Person": agent,
            "Organization": {**agent, "alternativeName": "Text", "url": "URL"},
            "Grant": {"url": "URL"},
            "DataManagementPlan": {"available": kinds.boolean, "url": "URL"},
            "Publication": {"pid": "URL"},
            "URL": {"type": one_of("code:link-type")},
        },
        # A file that was brought over from v1 may still have these.
        aliases={
            "Project": {"teaserText": "shortDescription"},
            "Attribution": {"agent": "contributor", "roles": "contributorType"},
            "Publication": {"url": "pid"},
            "Person": {"affiliation": "affiliations", "authorityRefs": "sameAs"},
            "Organization": {"alternativeNames": "alternativeName", "authorityRefs": "sameAs"},
        },
        id_key="id",
        references={
            "Project": {"funders": AGENT, "contactPoint": AGENT},
            "Person": {"affiliations": ("Organization",)},
            "Grant": {"funders": AGENT},
            "Attribution": {"contributor": AGENT},
        },
        bare_links=frozenset({"url", "pid", "additionalMaterial", "documentationMaterial"}),
    )
