import errno
import os

import pytest


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(params=["attributes", "a list"])
def marks_kept_in(request, monkeypatch):
    """Runs a test also as on a file system without extended attributes."""

    def unsupported(*arguments, **options):
        raise OSError(errno.ENOTSUP, "Operation not supported")

    if request.param == "a list":
        monkeypatch.setattr(os, "setxattr", unsupported, raising=False)
    else:
        request.getfixturevalue("attributes")


@pytest.fixture
def attributes(tmp_path):
    try:
        os.setxattr(tmp_path, "user.probe", b"")
    except (OSError, AttributeError):
        pytest.skip("this file system has no extended attributes")
