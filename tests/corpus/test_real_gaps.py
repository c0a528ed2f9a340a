"""A catalogue of real projects conforms once the workbook's marked cells are filled in."""

from support import corpus_files, corpus_sample, invoke, needs_corpus
from support.gap_answers import orcid
from support.gap_workbooks import fill_marked_cells, values

import rdmgraph

pytestmark = needs_corpus


def test_the_marked_cells_are_few_and_suffice(tmp_path):
    paths = corpus_sample(corpus_files("dasch/v1/*.json", "dasch/v2/projects/*.json"), every=12)
    assert invoke("gaps", *paths, "--to", "raid,dmp,ldac", "-o", book := tmp_path / "gaps.xlsx").returncode == 0
    without_leader = {row["record"] for row in values(book, "Records") if row["leader"] is None}
    assert 0 < fill_marked_cells(book) <= 3 * len(paths)
    results = rdmgraph.convert(paths, "raid,dmp,ldac", supplement=book)
    assert [each.status for each in results] == ["written"] * 3 * len(paths)
    assert not [each for each in results.findings if each.rule == "shared/leader-stands-in"]
    led_by_newcomer = {
        path.name
        for path, raid in zip(paths, results[::3], strict=True)
        if any(each.get("leader") and each["id"].endswith(orcid(999)) for each in raid.document["contributor"])
    }
    assert led_by_newcomer == without_leader and 0 < len(without_leader) < len(paths) / 2
