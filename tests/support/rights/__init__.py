"""An independent judge of licences and access, and invented records with mixed terms for it to judge."""
