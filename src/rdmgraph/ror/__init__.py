"""The Research Organization Registry, from a dump that the user has downloaded."""
