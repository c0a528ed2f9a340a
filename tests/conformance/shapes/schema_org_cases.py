"""For each schema.org rule: a patch to the invented example that breaks it."""

from support import GONE

CASES = [
    ("schema.org/needs-name", "schema.org", {"/name": GONE}),
    ("schema.org/needs-description", "schema.org", {"/description": GONE}),
    ("schema.org/dataset-licence", "schema.org", {"/license": GONE}),
    ("schema.org/download-address", "schema.org", {"/distribution/0/contentUrl": GONE}),
    ("schema.org/date-form", "schema.org", {"/datePublished": "last autumn"}),
    ("schema.org/address-form", "schema.org", {"/publisher/url": "our web site"}),
    ("schema.org/free-is-boolean", "schema.org", {"/isAccessibleForFree": "on request"}),
    ("schema.org/role-needs-holder", "schema.org", {"/contributor/contributor": GONE}),
]
