"""The views of the preview."""

import json
import re

import pytest

from grammar_ls.ide.document import Document
from grammar_ls.report.parse import parsed
from grammar_ls.report.preview import preview
from grammar_ls.report.sections.choices import VIEWS, Choices
from grammar_ls.report.sections.parses import derivations_html, tree_html
from grammar_ls.support.refusal import Refusal
from tests.support.grammars import cases
from tests.support.pages import Parsed

LIVE = "overview", "sets", "table", "diagrams"
SUMS = "E -> E + T | T\nT -> ( E ) | id\n"
LONG = "".join(f"R{n} -> a{n} R{n + 1} | a{n} b\n" for n in range(400)) + "R400 -> end\n"


def answer(document, **choices):
    return preview(document, "t", lambda offset: (0, offset), Choices(**choices))


def shown(text, **choices):
    return answer(Document.of(text), **choices).content


def cells(html):
    """The texts of each row's cells."""
    rows = re.findall(r"(?s)<tr.*?</tr>", html)
    return [[Parsed(c).text for c in re.findall(r"(?s)<t[dh]\b.*?</t[dh]>", row)] for row in rows]


@pytest.mark.parametrize("view", LIVE)
def test_a_live_view_builds_no_lr_table_and_takes_a_broken_file(view):
    document = Document.of(SUMS)
    answer(document, view=view)
    assert "lr" not in vars(document) and "findings" in vars(document)
    assert "1 syntax error" in shown(SUMS + "U -> 'a\n", view=view, offset=35)
    assert "no rules" in shown("", view=view, offset=0)


@pytest.mark.parametrize("view", sorted(set(VIEWS) - set(LIVE)))
def test_a_view_on_request_refuses_a_broken_file(view):
    with pytest.raises(Refusal, match="line 3"):
        shown(SUMS + "U -> 'a\n", view=view)


@pytest.mark.parametrize("view", VIEWS)
def test_the_users_text_stays_text(view):
    word = '"><img/src=x>'
    text = f"S -> S '{word}' S | '<i>'"
    parsed = Parsed(shown(text, view=view, offset=0, why=("S", f"'{word}'")))
    assert {"img", "i", "script"}.isdisjoint(tag for tag, _ in parsed.tags)
    assert word in parsed.text and not parsed.values("style")
    assert all(map(json.loads, parsed.values("data-choose") + parsed.values("data-save")))


def test_a_table_has_numbers_only_if_its_alternatives_do_not_fit():
    assert cells(shown(SUMS, view="table"))[2] == ["T", "( E )", "id"]
    narrow = shown(SUMS, view="table", width=100)
    assert cells(narrow)[1:] == [["E", "conflict12", "conflict12"], ["T", "3", "4"]]
    assert re.findall(r"<li><span>(\d)</span><a[^>]*>(.*?)</a>", narrow) == [
        ("1", "E → E + T"),
        ("2", "E → T"),
        ("3", "T → ( E )"),
        ("4", "T → id"),
    ]


def test_a_table_too_large_for_a_grid_lists_each_alternative():
    text = "".join(f"R{n} -> a{n} | b{n} | c{n} | c{n} R{(n + 1) % 110}\n" for n in range(110))
    rows = cells(shown(text, view="table"))
    assert [[cell.strip() for cell in row] for row in rows[-3:]] == [
        ["c109", "c109"],
        ["c109 R0", "c109"],
        ["conflict", "c109"],
    ]


@pytest.mark.parametrize("view", ["sets", "table", "diagrams", "rounds"])
def test_a_long_grammar_shows_the_page_with_the_cursor(view):
    def names(**choices):
        return re.findall(r">R(\d+)</a>", shown(LONG, view=view, **choices))

    assert names(offset=LONG.index("a200 b")) == [str(n) for n in range(180, 210)]
    assert names(offset=0, page=99) == [str(n) for n in range(390, 401)]


def test_the_numbers_of_productions_run_on_from_page_to_page():
    assert "<span>61</span>" in shown(LONG, view="table", page=1)


def test_the_rule_under_the_cursor_is_marked_and_a_comment_belongs_to_the_next():
    text = "S -> A\n\n# about A\nA -> a\n"
    for at, name in ("-> A", "S"), ("about", "A"):
        html = shown(text, view="sets", offset=text.index(at))
        assert re.findall(r'data-current data-name="(\w)"', html) == [name]


def test_the_overview_of_a_large_grammar_is_about_the_cursor_and_searches_later():
    document, offset = Document.of(LONG), LONG.index("a200 b")
    quick = answer(document, offset=offset, is_quick=True)
    assert quick.is_partial and not document.explanations
    assert Parsed(quick.content).values("data-name") == ["R200"]
    assert "395 more problems" in quick.content and ">line 201<" in quick.content
    whole = answer(document, offset=offset, problems=7)
    assert not whole.is_partial and len(document.explanations) == 7


def test_why_links_each_step_and_outlives_its_token():
    html = shown(SUMS, view="sets", why=("T", ")"))
    assert "`" not in html and f'data-at="0:{SUMS.index(")")}">line 2</a>' in html
    assert "is no terminal" in shown(SUMS, view="sets", why=("T", "gone"))


def test_the_lr_table_is_the_textbooks():
    rows = cells(shown("S -> C C\nC -> c C | d\n", view="lr-table", method="slr"))
    assert rows[1] == ["", "c", "d", "$", "", "S", "C"]
    assert rows[2] == ["0", "s3", "s4", "", "", "1", "2"]
    assert rows[3][3] == "acc" and rows[6] == ["4", "r3", "r3", "r3", "", "", ""]


def test_an_lr_conflict_has_its_two_trees_and_leads_to_its_state():
    parsed = Parsed(shown("E -> E + E | n", view="lr-conflicts"))
    assert len(parsed.having("tree")) == 2 and "ambiguous: n + n • + n" in parsed.text
    assert [c["root"] for c in map(json.loads, parsed.values("data-choose")) if c["root"]] == [4]


def test_a_large_automaton_unfolds_by_its_signs():
    document = Document.of(cases("languages")["minic"]["text"])
    first = Parsed(answer(document, view="automaton").content)
    states, more = first.values("data-state"), first.values("data-unfold")[0].split()
    assert len(states) == 8 and set(states).isdisjoint(more)
    wanted = frozenset(map(int, states + more))
    second = Parsed(answer(document, view="automaton", states=wanted).content)
    assert set(map(int, second.values("data-state"))) == wanted


def test_a_derivation_marks_the_symbol_that_is_replaced_next():
    document = Document.of(SUMS)
    html = derivations_html(document, parsed(document, "id + id"), "rightmost")
    assert re.findall("<li>(.*?)</li>", html) == [
        "<b>E</b>",
        "E + <b>T</b>",
        "<b>E</b> + id",
        "<b>T</b> + id",
        "id + id",
    ]


def test_a_tree_too_deep_for_a_browser_is_text():
    document = Document.of("L -> x L | ε")
    shallow, deep = (
        tree_html(document, document.parser.trees(parsed(document, "x " * length))[0])
        for length in (190, 210)
    )
    assert Parsed(shallow).values("data-node") == [str(number) for number in range(381)]
    assert deep.startswith("<pre>L\n├─ x")
