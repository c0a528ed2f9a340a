"""schema.org records that are no crate, as repositories and landing pages hand them out."""

from rdmgraph.formats.schema_org.reader import SchemaOrgReader

FORMATS = [SchemaOrgReader()]
