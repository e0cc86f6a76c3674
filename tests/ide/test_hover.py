import html
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from grammar_ls.ide.hover import hover
from grammar_ls.ide.markup import Markup, escape
from tests.support.fixtures import clean, marked

GRAMMAR = """
    # A list of <b>items</b>.
    list = item ("," item)* end?
    item = "a" | "(" list ")"
    end = ";"
"""


def check_hover(text, expected):
    doc, span = marked(text)
    assert hover(doc, span.start, markdown=False).text == clean(expected).strip()


def test_a_rule():
    check_hover(
        GRAMMAR.replace("list =", "‸list ="),
        """
        FIRST(list) = { "a" "(" }
        FOLLOW(list) = { ")" $ }
        nullable: no
        shortest example: a

        list = item ("," item)* end?

        A list of <b>items</b>.
        """,
    )


def test_a_loop():
    check_hover(
        GRAMMAR.replace(")*", ")‸*"),
        """
        FIRST = { "," ε }
        FOLLOW = { ")" ";" $ }
        nullable: yes

        ("," item)*
        """,
    )


def test_a_terminal_and_its_alternative():
    check_hover(
        "S -> ‸a T | b\nT -> c a",
        """
        a is a terminal, used in S (line 1), T (line 2).

        Alternative a T of S
        PREDICT = { a }
        """,
    )


def test_follow_predicts_only_a_wholly_nullable_alternative():
    text = "S -> A z\nA -> B{0} c | B{1} B\nB -> b | ε"
    for marks, expected in (("‸", ""), "{ c b }"), (("", "‸"), "{ z b }"):
        doc, span = marked(text.format(*marks))
        assert f"PREDICT = {expected}" in hover(doc, span.start, markdown=False).text


def test_a_conflict_says_why_its_token_follows():
    doc, span = marked("S -> A_ a\nA_ -> ‸a | ε")
    assert "`a` can follow A\\_: A\\_ comes before `a` in line 1" in hover(doc, span.start).text


def test_the_users_text_stays_text_in_markdown():
    doc, span = marked("# [link](http://x) <img src=x> *bold*\n‸S -> '```' | '<b>'")
    html = MarkdownIt().render(hover(doc, span.start).text)
    assert set(re.findall(r"<(\w+)", html)) == {"pre", "code", "p", "strong", "br"}
    assert "[link](http://x) &lt;img src=x&gt; *bold*" in html
    assert "<code>'```'</code>" in html


@pytest.mark.parametrize("text", ["# a ‸comment\nS -> a", "S -> a\n‸\n", "‸"])
def test_nothing_where_there_is_no_symbol(text):
    doc, span = marked(text)
    assert hover(doc, span.start) is None


@given(st.lists(st.sampled_from([*"a1 \\`*_[]()<>|~&$#+-=.!:@\n", "&lt;", "http://x", "www.x.y"])))
def test_any_line_of_documentation_renders_as_itself(pieces):
    lines = [line.strip() for line in "".join(pieces).split("\n") if line.strip()]
    page = (
        MarkdownIt().enable(["table", "strikethrough"]).render(Markup(True).text("\n".join(lines)))
    )
    assert html.unescape(re.sub(r"</?p>|<br />", "", page)).splitlines() == lines


def test_plain_prose_needs_no_backslash():
    assert escape("Sums (of a_b), e.g. 1.5 + 2: fine!") == "Sums (of a_b), e.g. 1.5 + 2: fine!"
