"""The manual is true: its examples run, and its links lead somewhere."""

import os
import re
import subprocess
from pathlib import Path

import pytest

import grammar_ls
from grammar_ls.ide.actions.offer import actions
from grammar_ls.ide.codes import SEVERITIES
from grammar_ls.ide.document import Document
from grammar_ls.server import manual
from grammar_ls.syntax.edit import applied
from grammar_ls.syntax.tree import Span
from tests.support.command import BIN, run

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(text, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", text)


@pytest.mark.parametrize("code", SEVERITIES)
def test_each_code_has_an_entry_whose_example_gives_it(code):
    text = manual.entry(code)
    assert text.split("\n")[2].lower().startswith(SEVERITIES[code])
    assert {found.code for found in grammar_ls.check(blocks(text, "grammar")[0])} == {code}


@pytest.mark.parametrize(
    "name",
    [path.name for path in PAGES if "```console" in path.read_text(encoding="utf-8")],
)
def test_each_command_prints_what_the_page_shows(name, tmp_path):
    """A `grammar` or `python` block after **`NAME`** is a file."""
    environment = os.environ | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}", "PYTHONUTF8": "1"}
    parts = re.findall(
        r"(?ms)\*\*`(\S+)`\*\*[^`]*```(?:grammar|python)\n(.*?)^```|^```console\n(.*?)^```",
        page(name),
    )
    assert parts
    for file, content, console in parts:
        if file:
            (tmp_path / file).write_text(content, encoding="utf-8")
        for command, shown in re.findall(r"(?m)^\$ (\w.*)\n((?:(?!\$ \w).*\n)*)", console):
            done = subprocess.run(
                f"({command}) 2>&1", shell=True, cwd=tmp_path, env=environment, capture_output=True
            )
            assert done.stdout.decode() == shown, command


@pytest.mark.parametrize("name", ["rewrites.md", "precedence.md"])
def test_each_rewrite_in_the_manual(name):
    """A heading names the action, and two blocks under it are before and after."""
    sections = [s for s in page(name).split("\n### ")[1:] if blocks(s, "grammar")]
    assert len(sections) > 2
    for section in sections:
        before, after = blocks(section, "grammar")[:2]
        title = re.search(r"\*([A-Z][^*]+)\* gives", section.replace("\n", " "))[1]
        document = Document.of(before)
        results = {
            applied(before, action.build(lambda _: None))
            for at in range(len(before))
            for action in actions(document, Span(at, at))
            if action.title == title
        }
        assert results == {after}, title


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links(path):
    for target, anchor in re.findall(
        r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", path.read_text("utf-8")
    ):
        other = path.parent / target if target else path
        assert other.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", other.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_pre_commit_hook_runs_check():
    hook = (ROOT / ".pre-commit-hooks.yaml").read_text()
    entry, files = (re.search(rf"{key}: (.*)", hook)[1] for key in ("entry", "files"))
    example = str(ROOT / "docs/examples/expressions.grammar")
    assert re.search(files, example)
    assert "left-recursion" in run(*entry.split()[1:], example).out
