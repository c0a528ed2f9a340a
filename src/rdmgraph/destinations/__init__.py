"""Puts documents where the user asked: whole or not at all, and never over an input or the user's own files."""
