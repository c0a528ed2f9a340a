"""From paths and bytes to JSON trees that know their places. Nothing here knows a format's fields."""
