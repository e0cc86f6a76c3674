"""The table and the sets in each format. A terminal stays text in all of them."""

import csv
import html
import json
import re

import pytest
from markdown_it import MarkdownIt

from grammar_ls.ide.document import Document
from grammar_ls.report.sets import sets_markdown
from grammar_ls.report.table import table_lines
from grammar_ls.syntax.printer import quoted
from tests.support.fixtures import clean

ELSE = "S -> if S E | x\nE -> else S | ε"
NASTY = ["|", "`", "<b>", "a,b", '"', "\\|", "=1+1", "$x_{%}&#^~\\y"]
NASTY_GRAMMAR = "S -> " + " | ".join(map(quoted, NASTY))


def table(text, form, k=1):
    return "\n".join(table_lines(Document.of(text), k, form))


def test_text_marks_the_conflict():
    assert table(ELSE, "text") == clean("""
          | if     | x | else           | $
        --+--------+---+----------------+--
        S | if S E | x |                |
        E |        |   | !! else S !! ε | ε

        !! marks the alternatives in a conflict: 1 cell""")


def test_json_for_two_tokens():
    data = json.loads(table("S -> a b | a c", "json", k=2))
    assert data["conflicts"] == 0
    assert [(c["lookahead"], c["alternatives"]) for c in data["rows"][0]["cells"]] == [
        (["'a'", "'b'"], [0]),
        (["'a'", "'c'"], [1]),
    ]


def test_a_loop_has_a_row_in_the_users_words():
    rows = list(csv.reader(table("s = 'a' (',' 'a')*", "csv").splitlines()))
    assert [row[0] for row in rows] == ["", "s", "s: (',' 'a')*"]


def test_csv_has_each_terminal_in_one_cell_and_no_formula():
    head, _ = csv.reader(table(NASTY_GRAMMAR, "csv").splitlines())
    assert head[1:] == list(map(quoted, NASTY))
    head, row = csv.reader(table("S -> = a | + b", "csv").splitlines())
    assert (head, row) == (["", "'=", "'+"], ["S", "'= a", "'+ b"])


@pytest.mark.parametrize("view", ["table", "sets"])
def test_markdown_renders_each_terminal_as_text(view):
    doc = Document.of(NASTY_GRAMMAR)
    text = table(doc.text, "markdown") if view == "table" else "\n".join(sets_markdown(doc))
    page = MarkdownIt().enable("table").render(text)
    assert set(re.findall(r"<(\w+)", page)) <= {
        "table",
        "thead",
        "tbody",
        "tr",
        "th",
        "td",
        "code",
        "p",
    }
    shown = html.unescape(re.sub(r"</?\w+>", "", page))
    assert all(quoted(terminal) in shown for terminal in NASTY)


def test_latex_escapes_every_special_character():
    head = table(NASTY_GRAMMAR, "latex").splitlines()[2]
    assert head.count(" & ") == len(NASTY)
    assert r"\$x\_\{\%\}\&\#\textasciicircum{}\textasciitilde{}\textbackslash{}y" in head
