"""A pytest plug-in that spares a run the repeated parsing of queries, which is the slowest thing that rdflib does."""

import re
from functools import cache

import pytest
from pyparsing import ParserElement

_COMMENT_AHEAD = re.compile(r"\s*#").match
_skip_comments = ParserElement._skipIgnorables
# A process parses each query once for each of these uses, so the files that share one go to one worker.
_GROUPS = {
    "reference": re.compile(r'"reference"|support\.(engines|reversal)'),
    "plain": re.compile(r"support\.plain_program"),
}


def _skip_comments_if_any(element, text, position):
    """pyparsing tries for a comment before every token. Only rdflib uses it here, and its comments start with #."""
    return _skip_comments(element, text, position) if _COMMENT_AHEAD(text, position) else position


def pytest_configure():
    ParserElement._skipIgnorables = _skip_comments_if_any


@cache
def _group_of(path):
    """Any other file is a group of its own, so that its fixtures are made once."""
    source = path.read_text("utf-8")
    return next((name for name, use in _GROUPS.items() if use.search(source)), path.stem)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        item.add_marker(pytest.mark.xdist_group(_group_of(item.path)))
