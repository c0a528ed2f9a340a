"""The contract: where output goes, the exit codes, the report, and errors of one line."""

import gzip
import json
import os
import resource
import shutil
import subprocess
import sys
import tomllib
import zipfile

import pytest
from support import EXAMPLES, GONE, ROOT, SUPPLEMENT, cli, example, invoke, patched

RAID, PLAN = EXAMPLES / "raid.json", EXAMPLES / "plan.json"


def assert_one_line_error(run, *words):
    assert run.returncode == 2 and "Traceback" not in run.stderr and run.stderr.is_one_message, run.stderr
    assert all(word in run.stderr for word in words), run.stderr


def test_standard_input_to_standard_output():
    run = cli("convert", "-", "--to", "raid", "--quiet", input=RAID.read_text())
    assert (run.returncode, json.loads(run.stdout), run.stderr) == (0, example("raid.json"), "")


def test_a_batch_goes_on_past_bad_records_and_reports_each(tmp_path):
    for folder in "ab":
        (tmp_path / "in" / folder).mkdir(parents=True)
        shutil.copy(PLAN, tmp_path / "in" / folder)
    (tmp_path / "in/broken.json").write_text('{"dmp": {\n"title" "x"}}')
    (tmp_path / "in/list.json").write_text(
        json.dumps([example("raid.json"), patched(example("raid.json"), {"/date": GONE})])
    )
    run = cli("convert", tmp_path / "in", "--to", "raid", "-o", tmp_path / "out", "--report", tmp_path / "report.json")
    assert run.returncode == 2 and "broken.json:2" in run.stderr and "column 9" in run.stderr
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["list-1.json", "plan-2.json", "plan.json"]
    report = json.loads((tmp_path / "report.json").read_text())
    assert [each["status"] for each in report["records"]] == ["written", "written", "unreadable", "written", "invalid"]
    assert report["version"] == 1 and report["records"][3]["output"].endswith("list-1.json")
    assert "same-identity" in {each["rule"] for each in report["records"][1]["findings"]}
    assert report["records"][4]["findings"][0]["pointer"].startswith("/1")


def test_an_invalid_record_is_written_only_as_a_draft(tmp_path):
    arguments = ("convert", PLAN, "--to", "ldac", "-o", tmp_path / "crate")
    run = invoke(*arguments)
    assert (run.returncode, (tmp_path / "crate").exists(), "--set publisher=" in run.stderr) == (1, False, True)
    assert (invoke(*arguments, "--draft").returncode, (tmp_path / "crate/ro-crate-metadata.json").exists()) == (1, True)
    assert (
        invoke(*arguments, "--set", "publisher=Example Press", "--set", "rights_holder=Example Press").returncode == 0
    )


def test_several_records_are_json_lines_or_one_dump(tmp_path):
    assert [
        len(json.loads(line)["title"]) for line in invoke("convert", RAID, PLAN, "--to", "raid").stdout.splitlines()
    ] == [2, 1]
    assert invoke("convert", RAID, PLAN, "--to", "nquads", "-o", tmp_path / "dump.nq.gz").returncode == 0
    lines = gzip.decompress((tmp_path / "dump.nq.gz").read_bytes()).decode().splitlines()
    assert len({line.split()[-2] for line in lines}) == 2 and not any(line.startswith("_:") for line in lines)
    assert "raid:Title" in invoke("convert", PLAN, "--to", "raid", "--syntax", "turtle").stdout


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b'{"name": "x"}', "no format that rdmgraph knows"),
        (b"", "empty"),
        (b'// note\n{"dmp": {}}', "before the JSON"),
        ('{"dmp": "Привет"}'.encode("cp1251"), "as UTF-8"),
        (b"\x89PNG\0\x81\x8d", "not text"),
        (b"[" * 100_000, "nested at most"),
        (b'{"dmp":' + b'{"a":' * 70 + b"1" + b"}" * 71, "nested at most 64"),
        (b"\x1f\x8b\x08\0\0\0", "damaged"),
        (b"PK\x03\x04 no zip", "zip cannot be read"),
        (b"@prefix x: <urn:x:> .\nx:a x:b ;", ":2"),
        (b'<?xml version="1.0"?><!DOCTYPE plan [<!ENTITY a "b">]><plan/>', "entit"),
    ],
    ids=lambda part: part[:12] if isinstance(part, str) else "",
)
def test_bad_input_names_the_file_and_the_cause(content, words, tmp_path):
    (tmp_path / "bad.json").write_bytes(content)
    assert_one_line_error(invoke("convert", tmp_path / "bad.json", "--to", "raid"), "bad.json", words)


def test_wrong_calls_name_the_nearest_word():
    assert_one_line_error(cli("convert", RAID, "--to", "riad"), "Did you mean raid?")
    assert_one_line_error(cli("convert", RAID, "--to", "dmp", "--set", "licence=MIT"), "“license”")
    assert_one_line_error(cli("convert", "missing.json", "--to", "dmp"), "missing.json", "No such file")


def capped():
    resource.setrlimit(resource.RLIMIT_DATA, (700 * 2**20, 700 * 2**20))
    resource.setrlimit(resource.RLIMIT_CPU, (15, 15))


@pytest.mark.parametrize("kind", ["gz", "zip"])
def test_oversized_input_is_refused_under_a_cap_on_memory_and_time(kind, tmp_path):
    path, block = tmp_path / f"large.{kind}", b"a" * 2**24
    if kind == "gz":
        path.write_bytes(gzip.compress(b'{"dmp": "') + gzip.compress(block) * 120)
    else:
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for number in range(17):
                archive.writestr(f"{number}.bin", block)
    assert_one_line_error(cli("convert", path, "--to", "dmp", preexec_fn=capped), "at most")


def test_an_input_is_never_overwritten(tmp_path):
    shutil.copy(PLAN, tmp_path)
    for arguments in (("-o", tmp_path / "plan.json"), ("-o", f"{tmp_path}/"), ("--report", tmp_path / "plan.json")):
        assert_one_line_error(
            invoke("convert", tmp_path / "plan.json", "--to", "raid", *arguments), "never overwritten"
        )
    assert_one_line_error(invoke("convert", tmp_path, "--to", "raid", "-o", tmp_path), "never overwritten")
    assert [invoke("convert", tmp_path, "--to", "raid", "-o", f"{tmp_path}/out/").returncode for _ in range(2)] == [
        0,
        0,
    ]
    assert (tmp_path / "plan.json").read_bytes() == PLAN.read_bytes() and len(list((tmp_path / "out").iterdir())) == 1


def test_output_that_cannot_be_written_leaves_nothing(tmp_path):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

    run = cli(
        "convert",
        PLAN,
        "--to",
        "dmp",
        "-o",
        tmp_path / "plan.json",
        preexec_fn=small_disk,
        env={"PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert_one_line_error(run, "cannot be written")
    assert list(tmp_path.iterdir()) == []
    assert_one_line_error(cli("convert", PLAN, "--to", "dmp", "-o", PLAN / "below.json"), "cannot be written")
    reading, writing = os.pipe()
    os.close(reading)
    assert_one_line_error(cli("convert", PLAN, "--to", "dmp", stdout=writing, stderr=subprocess.PIPE), "Broken pipe")
    os.close(writing)


def test_help_is_quick_and_a_conversion_opens_no_socket():
    watch = "import sys, atexit; sys.addaudithook(lambda e, a: e.startswith('socket.') and print('SOCKET'));"
    report = "atexit.register(lambda: print(sorted({'rdflib', 'pyoxigraph', 'pyld', 'shifty'} & set(sys.modules))));"
    program = [sys.executable, "-c", f"{watch}{report}from rdmgraph.cli import main; main()"]
    assert subprocess.check_output([*program, "--help"], text=True, cwd=ROOT).endswith("[]\n")
    assert "SOCKET" not in subprocess.check_output(
        [*program, "convert", EXAMPLES / "collection", "--to", "ldac", "-q"], text=True
    )


def test_version_formats_and_completion():
    assert cli("--version").stdout.startswith("rdmgraph 0.")
    assert all(name in cli("formats").stdout for name in ("dmp@2019", "swissubase"))
    words = {"_RDMGRAPH_COMPLETE": "bash_complete", "COMP_WORDS": "rdmgraph convert x --to dmp@2", "COMP_CWORD": "4"}
    assert cli(env=words).stdout == "plain,dmp@2019\n"


def test_gaps_goes_on_after_an_unreadable_input_and_overwrites_no_input(tmp_path):
    (broken := tmp_path / "broken.json").write_text("{")
    run = invoke("gaps", EXAMPLES / "dasch-project.json", broken, "--to", "ldac", "-o", tmp_path / "s.toml")
    assert run.returncode == 2 and "broken.json:1" in run.stderr
    assert tomllib.loads((tmp_path / "s.toml").read_text("utf-8"))["defaults"]["rights_holder"] == ""
    run = invoke(
        "gaps", EXAMPLES / "raid.json", "--to", "ldac", "--with", tmp_path / "s.toml", "-o", tmp_path / "s.toml"
    )
    assert run.returncode == 2 and "never overwritten" in run.stderr


def test_locale_time_zone_and_hash_seed_change_no_byte(tmp_path):
    def run(**env):
        arguments = ("--to", "ldac", "--with", SUPPLEMENT, "--report", tmp_path / "report.json")
        done = cli("convert", EXAMPLES / "dasch-project.json", EXAMPLES / "plan.json", *arguments, env=env)
        assert done.returncode == 0, done.stderr
        return done.stdout, (tmp_path / "report.json").read_bytes()

    assert run(PYTHONHASHSEED="1") == run(PYTHONHASHSEED="2", LC_ALL="POSIX", PYTHONUTF8="0", TZ="Pacific/Kiritimati")


def test_a_template_is_filled_in():
    run = invoke("convert", EXAMPLES / "raid.json", "--to", "opencdmp", "--template", EXAMPLES / "opencdmp-plan.json")
    assert run.returncode == 0, run.stderr
    assert json.loads(run.stdout)["label"] == "Tidal Words"
