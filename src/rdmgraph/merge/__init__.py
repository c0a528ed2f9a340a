"""Makes one record of several that are about one project."""
