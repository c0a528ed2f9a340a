"""A project of DaSCH v2 with its person and organisation. All are invented."""

BY = "https://creativecommons.org/licenses/by/4.0/"
PROJECT = {
    "id": "0F0E",
    "pid": "https://ark.example.org/ark:/99999/1/0F0E",
    "shortcode": "0F0E",
    "name": "Invented bells",
    "officialName": "A survey of invented bells",
    "status": "Ongoing",
    "shortDescription": "Bells, in short.",
    "description": {"en": "Bells, at length."},
    "abstract": {"en": "Recordings of bells."},
    "startDate": "2020-01-01",
    "endDate": "MISSING",
    "url": ["https://data.example.org/bells", "https://bells.example.org"],
    "howToCite": "Invented bells (2020).",
    "accessRights": {"accessRights": "Open Access with Restrictions"},
    "legalInfo": [
        {
            "license": dict.fromkeys(("licenseIdentifier", "licenseDate", "licenseURI"), "MISSING"),
            "copyrightHolder": "The Bell Society",
            "authorship": ["CALCULATED"],
        },
        {
            "license": {"licenseIdentifier": "CC BY 4.0", "licenseDate": "2021-02-03", "licenseURI": BY},
            "copyrightHolder": "The Bell Society",
            "authorship": ["Zora Example"],
        },
    ],
    "dataManagementPlan": "https://plans.example.org/bells",
    "typeOfData": ["Audio"],
    "keywords": [{"en": "bells"}],
    "disciplines": [{"en": "Campanology"}],
    "temporalCoverage": [],
    "spatialCoverage": [],
    "attributions": [{"contributor": "person-1", "contributorType": ["Project leader"]}],
    "contactPoint": ["person-1"],
    "funding": [{"funders": ["organization-1"], "number": "17", "url": "https://grants.example.org/17"}],
    "publications": [{"text": "On bells.", "pid": {"url": "https://doi.org/10.5555/bells"}}],
    "additionalMaterial": ["https://bells.example.org/photos"],
    "documentationMaterial": ["https://bells.example.org/manual"],
}
OTHER_FILES = {
    "persons/person-1": {
        "id": "person-1",
        "givenNames": ["Ann"],
        "familyNames": ["Example"],
        "affiliations": ["organization-1"],
        "sameAs": [{"type": "ORCID", "url": "https://orcid.org/0000-0002-1825-0097"}],
    },
    "organizations/organization-1": {"id": "organization-1", "name": "Example Fund", "url": "https://fund.example.org"},
}
