"""From paths and bytes to JSON trees that know their places, and files that appear whole."""
