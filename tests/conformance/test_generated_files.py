import pytest

from scripts.generate import GENERATED


@pytest.mark.parametrize("path", GENERATED, ids=lambda path: path.name)
def test_is_up_to_date(path):
    assert path.read_text("utf-8") == GENERATED[path](), "run `make generate`"
