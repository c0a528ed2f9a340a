"""For each raid rule: the variant that has it, and a patch to the invented example that breaks it."""

from support import GONE

SANDBOX = {
    "/contributor/1/id": "https://sandbox.orcid.org/0000-0000-0000-0028",
    "/contributor/1/schemaUri": "https://sandbox.orcid.org/",
}


def related_raid(relation):
    scheme = "https://vocabulary.raid.org/relatedRaid.type.schema/"
    return {"id": "https://raid.org/10.5555/other", "type": {"id": f"{scheme}{relation}", "schemaUri": f"{scheme}367"}}


CASES = [
    ("json/list-expected", "raid", {"/alternateUrl": {"url": "https://example.org/"}}),
    ("json/one-value-expected", "raid", {"/date/startDate": ["2024"]}),
    ("json/object-expected", "raid", {"/access/statement": "open"}),
    ("json/plain-value-expected", "raid", {"/date/endDate": {"year": 2027}}),
    ("raid/unknown-key", "raid", {"/titles": []}),
    ("raid/identifier-values", "raid", {"/identifier/id": 7}),
    ("raid/body-values", "raid", {"/identifier/registrationAgency/id": 7}),
    ("raid/owner-values", "raid", {"/identifier/owner/id": 7}),
    ("raid/metadata-values", "raid", {"/metadata/created": "seven"}),
    ("raid/title-values", "raid", {"/title/0/text": 7}),
    ("raid/dates-values", "raid", {"/date/startDate": 7}),
    ("raid/description-values", "raid", {"/description/0/text": 7}),
    ("raid/access-values", "raid", {"/access/embargoExpiry": 7}),
    ("raid/contributor-values", "raid", {"/contributor/0/id": 7}),
    ("raid/position-values", "raid", {"/contributor/0/position/0/id": 7}),
    ("raid/organisation-values", "raid", {"/organisation/0/id": 7}),
    ("raid/organisation-role-values", "raid", {"/organisation/0/role/0/id": 7}),
    ("raid/related-object-values", "raid", {"/relatedObject/0/id": 7}),
    ("raid/related-raid-values", "raid", {"/relatedRaid/0/id": 7}),
    ("raid/alternate-identifier-values", "raid", {"/alternateIdentifier/0/id": 7}),
    ("raid/alternate-url-values", "raid", {"/alternateUrl/0/url": 7}),
    ("raid/subject-values", "raid", {"/subject/0/id": 7}),
    ("raid/spatial-coverage-values", "raid", {"/spatialCoverage/0/id": 7}),
    ("raid/text-values", "raid", {"/subject/0/keyword/0/text": 7}),
    ("raid/term-values", "raid", {"/title/0/type/id": 7}),
    ("raid/language-values", "raid", {"/title/0/language/id": 7}),
    ("raid/one-of-each-block", "raid", {"/date": [{"startDate": "2024"}, {"startDate": "2025"}]}),
    ("raid/needs-title", "raid", {"/title": []}),
    ("raid/needs-start-date", "raid", {"/date": GONE}),
    ("raid/needs-access", "raid", {"/access": GONE}),
    ("raid/identifier-incomplete", "raid", {"/identifier/version": GONE}),
    ("raid/identifier-scheme", "raid", {"/identifier/schemaUri": "https://raid.org"}),
    ("raid/agency-and-owner-are-rors", "raid", {"/identifier/owner/id": "Example University"}),
    ("raid/owner-needs-service-point", "raid", {"/identifier/owner/servicePoint": GONE}),
    ("raid/term-incomplete", "raid", {"/title/0/type/schemaUri": GONE}),
    ("raid/language-unknown", "raid", {"/title/0/language/id": "en"}),
    ("raid/date-form", "raid", {"/date/startDate": "yesterday"}),
    ("raid/needs-own-start", "raid", {"/title/0/startDate": GONE}),
    ("raid/start-is-blank", "raid", {"/date/startDate": ""}),
    ("raid/title-is-one-line", "raid", {"/title/0/text": "Two\nlines"}),
    ("raid/title-needs-type", "raid", {"/title/1/type": GONE}),
    ("raid/description-incomplete", "raid", {"/description/1/text": " "}),
    ("raid/text-is-blank", "raid", {"/subject/0/keyword/0/text": ""}),
    ("raid/alternate-identifier-incomplete", "raid", {"/alternateIdentifier/0/type": GONE}),
    ("raid/alternate-url-is-blank", "raid", {"/alternateUrl/0/url": " "}),
    ("raid/related-raid-incomplete", "raid", {"/relatedRaid/0/id": ""}),
    ("raid/related-object-incomplete", "raid", {"/relatedObject/0/category": GONE}),
    ("raid/organisation-needs-roles", "raid", {"/organisation/1/role": GONE}),
    ("raid/title-type", "raid", {"/title/1/type/id": "https://vocabulary.raid.org/made.up/1"}),
    ("raid/access-type", "raid", {"/access/type/id": "https://vocabulary.raid.org/made.up/1"}),
    ("raid/position", "raid", {"/contributor/0/position/0/id": "https://vocabulary.raid.org/made.up/1"}),
    ("raid/organisation-role", "raid", {"/organisation/1/role/0/id": "https://vocabulary.raid.org/made.up/1"}),
    ("raid/related-raid-type", "raid", {"/relatedRaid/0/type/id": "https://vocabulary.raid.org/made.up/1"}),
    ("raid/related-object-type", "raid", {"/relatedObject/0/type/id": "https://vocabulary.raid.org/made.up/1"}),
    ("raid/contributor-needs-identifier", "raid", {"/contributor/1/id": GONE}),
    ("raid/contributor-scheme", "raid", {"/contributor/1/schemaUri": "https://orcid.org"}),
    ("raid/organisation-needs-ror", "raid", {"/organisation/1/id": "https://example.org/"}),
    ("raid/subject-scheme", "raid", {"/subject/0/id": "https://linked.data.gov.au/def/anzsrc-seo/2020/13"}),
    ("raid/subject-without-code", "raid", {"/subject/0/id": GONE, "/subject/0/schemaUri": GONE}),
    ("raid/subject-code", "raid", {"/subject/0/id": "https://linked.data.gov.au/def/anzsrc-for/2020/470477"}),
    ("raid/place-scheme", "raid", {"/spatialCoverage/0/id": "https://sws.geonames.org/2661604"}),
    ("raid/description-type", "raid", {"/description/1/type/id": "https://vocabulary.raid.org/made.up/1"}),
    ("raid/contributor-role", "raid", {"/contributor/0/role/0/id": "https://vocabulary.raid.org/made.up/1"}),
    (
        "raid/related-object-category",
        "raid",
        {"/relatedObject/0/category/0/id": "https://vocabulary.raid.org/made.up/1"},
    ),
    ("raid/related-object-scheme", "raid", {"/relatedObject/0/schemaUri": "https://arks.org/"}),
    (
        "raid/wayback-year",
        "raid",
        {
            "/relatedObject/0/schemaUri": "https://web.archive.org/",
            "/relatedObject/0/id": "https://web.archive.org/web/19900101000000/https://example.org/",
        },
    ),
    ("raid/minted-needs-metadata", "raid", {"/metadata": GONE}),
    ("raid/knowledge-labels-withdrawn", "raid", {"/traditionalKnowledgeLabel": []}),
    ("raid/description-type-1.6", "raid@1.6", {"/description/1/type/id": "https://vocabulary.raid.org/made.up/1"}),
    ("raid/contributor-role-1.6", "raid@1.6", {"/contributor/0/role/0/id": "https://vocabulary.raid.org/made.up/1"}),
    (
        "raid/related-object-category-1.6",
        "raid@1.6",
        {"/relatedObject/0/category/0/id": "https://vocabulary.raid.org/made.up/1"},
    ),
    ("raid/related-object-scheme-1.6", "raid@1.6", {"/relatedObject/0/schemaUri": "https://doi.org/"}),
    (
        "raid/knowledge-label-needs-id",
        "raid@1.6",
        {"/traditionalKnowledgeLabel": [{"schemaUri": "https://localcontexts.org/labels/biocultural-labels/"}]},
    ),
    ("raid/end-before-start", "raid", {"/date/startDate": "2024-06", "/date/endDate": "2024"}),
    ("raid/needs-primary-title", "raid", {"/title/0/type/id": "https://vocabulary.raid.org/title.type.schema/4"}),
    (
        "raid/primary-titles-overlap",
        "raid",
        {
            "/title/1": {
                "text": "Second",
                "type": {
                    "id": "https://vocabulary.raid.org/title.type.schema/5",
                    "schemaUri": "https://vocabulary.raid.org/title.type.schema/376",
                },
                "startDate": "2024-06",
            }
        },
    ),
    (
        "raid/primary-titles-identical",
        "raid",
        {
            "/title": [
                {
                    "text": "Second",
                    "type": {
                        "id": "https://vocabulary.raid.org/title.type.schema/5",
                        "schemaUri": "https://vocabulary.raid.org/title.type.schema/376",
                    },
                    "startDate": "2024-06",
                    "endDate": "2024-06",
                },
                {
                    "text": "Second",
                    "type": {
                        "id": "https://vocabulary.raid.org/title.type.schema/5",
                        "schemaUri": "https://vocabulary.raid.org/title.type.schema/376",
                    },
                    "startDate": "2024-06",
                    "endDate": "2024-06",
                },
            ]
        },
    ),
    (
        "raid/one-primary-description",
        "raid",
        {"/description/1/type/id": "https://vocabulary.raid.org/description.type.schema/318"},
    ),
    (
        "raid/embargo-needs-expiry",
        "raid",
        {
            "/access/type/id": "https://vocabularies.coar-repositories.org/access_rights/c_f1cf/",
            "/access/statement": {"text": "Under review"},
        },
    ),
    (
        "raid/embargo-needs-statement",
        "raid",
        {
            "/access/type/id": "https://vocabularies.coar-repositories.org/access_rights/c_f1cf/",
            "/access/embargoExpiry": "2025-01-01",
        },
    ),
    ("raid/embargo-expiry-form", "raid", {"/access/embargoExpiry": "2025"}),
    (
        "raid/embargo-too-long",
        "raid",
        {
            "/access": {
                "type": {
                    "id": "https://vocabularies.coar-repositories.org/access_rights/c_f1cf/",
                    "schemaUri": "https://vocabularies.coar-repositories.org/access_rights/",
                },
                "statement": {"text": "Under review"},
                "embargoExpiry": "2099-01-01",
            }
        },
    ),
    ("raid/needs-contributor", "raid", {"/contributor": []}),
    ("raid/needs-leader", "raid", {"/contributor/0/leader": False, "/contributor/1/leader": False}),
    ("raid/needs-contact", "raid", {"/contributor/0/contact": False, "/contributor/1/contact": False}),
    (
        "raid/contributor-twice",
        "raid",
        {
            "/contributor/0/id": "https://orcid.org/0000-0002-1825-0097",
            "/contributor/1/id": "https://orcid.org/0000-0002-1825-0097",
        },
    ),
    (
        "raid/organisation-twice",
        "raid",
        {"/organisation/0/id": "https://ror.org/0example1", "/organisation/1/id": "https://ror.org/0example1"},
    ),
    (
        "raid/isni-check-digit",
        "raid",
        {
            "/contributor/1/id": "https://isni.org/isni/0000000121032684",
            "/contributor/1/schemaUri": "https://isni.org/",
        },
    ),
    ("raid/orcid-form", "raid", {"/contributor/1/id": "https://orcid.org/123"}),
    ("raid/orcid-check-digit", "raid", {"/contributor/1/id": "https://orcid.org/0000-0002-1825-0098"}),
    ("raid/ror-check-digits", "raid", {"/organisation/1/id": "https://ror.org/000000099"}),
    ("raid/orcid-hosts-mixed", "raid", SANDBOX),
    ("raid/sandbox-orcid", "raid", SANDBOX),
    ("raid/roles-are-null", "raid", {"/contributor/0/role": None}),
    ("raid/doi-ends-in-punctuation", "raid", {"/relatedObject/0/id": "https://doi.org/10.5555/tides."}),
    ("raid/alternate-url-twice", "raid", {"/alternateUrl": [{"url": "https://example.org/"}] * 2}),
    ("raid/alternate-identifier-twice", "raid", {"/alternateIdentifier": [{"id": "G-17", "type": "Grant"}] * 2}),
    ("raid/related-raid-twice", "raid", {"/relatedRaid": [related_raid(201), related_raid(204)]}),
    ("raid/contributor-needs-position", "raid", {"/contributor/0/position": []}),
    (
        "raid/positions-overlap",
        "raid",
        {
            "/contributor/0/position/1": {
                "id": "https://vocabulary.raid.org/contributor.position.schema/308",
                "schemaUri": "https://vocabulary.raid.org/contributor.position.schema/305",
                "startDate": "2024-06",
            }
        },
    ),
    (
        "raid/organisation-roles-overlap",
        "raid",
        {
            "/organisation/0/role/0/endDate": "2024-06",
            "/organisation/0/role/1": {
                "id": "https://vocabulary.raid.org/organisation.role.schema/186",
                "schemaUri": "https://vocabulary.raid.org/organisation.role.schema/359",
                "startDate": "2024-06",
            },
        },
    ),
    ("raid/title-length", "raid", {"/title/0/text": "long " * 21}),
    ("raid/description-length", "raid", {"/description/0/text": "long " * 201}),
    ("raid/statement-length", "raid", {"/access/statement": {"text": "long " * 201}}),
    (
        "raid/one-lead-organisation",
        "raid",
        {"/organisation/0/role/0/id": "https://vocabulary.raid.org/organisation.role.schema/183"},
    ),
    ("raid/current-primary-title", "raid", {"/date/endDate": GONE, "/title/0/endDate": "2024-12"}),
    ("raid/organisation-without-role", "raid", {"/organisation/1/role": []}),
    ("raid/related-object-without-category", "raid", {"/relatedObject/0/category": []}),
]
