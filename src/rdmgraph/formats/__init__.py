"""One package for each family of formats, with its reader and writers."""
