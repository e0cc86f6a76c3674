"""A doubt about the reading comes with every result."""

import json

import pytest

from tests.support.command import run

DOUBTED = "List -> item List | e\n"


@pytest.mark.parametrize("command", ["analyze", "table", "fix", "format", "sample", "generate"])
def test_each_command_repeats_it_on_standard_error(command):
    done = run(command, "-", stdin=DOUBTED)
    assert done.err.count("`%notation empty=e`") == 1
    assert "%notation" not in done.out


def test_check_shows_it_once_and_counts_it():
    done = run("check", "-", stdin=DOUBTED)
    assert (done.out + done.err).count("`%notation empty=e`") == 1
    assert "LL(1) · 1 doubt" in done.err


def test_a_guessed_code_page_is_a_doubt_and_is_written_back(tmp_path):
    path = tmp_path / "rules.txt"
    path.write_bytes("＜式＞ ::= ＜式＞ + n｜n\n".encode("gbk"))
    (doubt,) = json.loads(run("analyze", path, "--format", "json").out)["doubts"]
    assert "GBK" in doubt
    assert doubt in run("fix", path, "--write").err
    assert path.read_bytes().decode("gbk").startswith("＜式＞ ::= n ＜式'＞")
