"""Single values as people write them: text, dates, identifiers, languages, licences and roles."""
