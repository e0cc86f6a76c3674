"""Someone who always takes the preferred fix meets no error, and gets as far as `fix` does."""

import pytest
from hypothesis import given

import grammar_ls
from grammar_ls.ide.actions.offer import actions
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.diagnostics import diagnose
from grammar_ls.ide.document import Document
from grammar_ls.syntax.edit import applied
from tests.support import oracle
from tests.support.fixtures import apply_action, marked, offered, rules_of
from tests.support.grammars import cases, fewer_examples, reduced_rule_sets, simple_text

MOST_CLICKS = 40


def conflicts(doc):
    return [diagnose(doc, finding) for finding in doc.findings if finding.code in NOT_LL1]


def click(doc, try_all):
    """The text after the preferred fix of the first conflict that has one."""
    for diagnostic in conflicts(doc):
        menu = actions(doc, diagnostic.span, [diagnostic.span])
        titles = [action.title for action in menu]
        preferred = [action for action in menu if action.preferred]
        assert len(set(titles)) == len(titles) and len(preferred) <= 1, titles
        for action in menu if try_all else ():
            assert action.disabled or action.build(lambda _: None), action.title
        if preferred:
            return applied(doc.text, preferred[0].build(lambda _: None))
    return None


def follow_the_lightbulb(text, try_all=True):
    seen, doc = [text], Document.of(text)
    while (text := click(doc, try_all)) is not None:
        assert text not in seen and len(seen) <= MOST_CLICKS, "the fixes go round in circles"
        seen.append(text)
        doc = Document.of(text, doc)
    return doc, len(seen) - 1


@fewer_examples
@given(reduced_rule_sets() | reduced_rule_sets(ebnf=True))
def test_the_first_fix_leads_on_in_random_grammars(rules):
    text = simple_text(rules)
    end, _ = follow_the_lightbulb(text)
    assert oracle.language(rules_of(end), 5, "S") == oracle.language(rules, 5)
    assert not any(map(oracle.Facts(rules_of(end)).is_left_recursive, rules_of(end)))
    assert not conflicts(end) or not grammar_ls.fix(text).ll1


LANGUAGES = cases("languages")


@pytest.mark.parametrize("name", LANGUAGES)
def test_the_first_fix_leads_on_in_course_languages(name):
    text = LANGUAGES[name]["text"]
    end, _ = follow_the_lightbulb(text, try_all=False)
    left = len(conflicts(end))
    assert not left or left <= len(conflicts(Document.of(grammar_ls.fix(text).text)))


@pytest.mark.parametrize(
    "text",
    [
        "E -> E + E | E * E | ( E ) | id",
        "P -> var | ¬ P | P ∧ P | P ∨ P | ( P )",
        "%left *\nE -> E + E | E * E | n",
        "List -> List ; List | item",
        "S -> if c then S | if c then S else S | other",
        "S -> i E t S S' | a\nS' -> e S | ε\nE -> b",
        'stmt = "if" "(" "c" ")" stmt ("else" stmt)? | ";"',
        "stmt -> assign | call\nassign -> id = num\ncall -> id ( )",
    ],
)
def test_homework_takes_one_click(text):
    end, clicks = follow_the_lightbulb(text + "\n")
    assert (clicks, end.findings) == (1, [])


def menu(text):
    doc, span = marked(text)
    return [action.title for action in actions(doc, span, [d.span for d in conflicts(doc)][:1])]


def test_the_menu_on_ambiguous_sums():
    assert menu("E -> ‸E + E | E * E | ( E ) | id") == [
        "Make E LL(1) with the usual precedence: `*` before `+`",
        "Only declare that precedence, to adjust it first",
        "Make the whole grammar LL(1)",
        "Allow this conflict in E (left-recursion)",
    ]


def test_unknown_operators_are_left_whole_and_a_table_is_asked_for():
    text = "E -> E ⊕ E | E ⊗ E | n\n"
    assert menu("‸" + text) == [
        "Start a precedence table for `⊕` and `⊗`, for you to put in order",
        "Allow this conflict in E (left-recursion)",
    ]
    assert apply_action("‸" + text, "Start a") == "%left ⊕\n%left ⊗\n" + text
    assert grammar_ls.fix(text).text == text


def test_the_end_of_a_rule_has_its_fixes_once():
    doc, span = marked("E -> E + T | T‸\nT -> id")
    titles = [action.title for action in actions(doc, span)]
    assert titles[:3] == [
        "Remove left recursion from E",
        "Remove left recursion from E, with a loop",
        "Make the whole grammar LL(1)",
    ]
    assert len(set(titles)) == len(titles)


def test_an_else_beside_another_conflict_does_not_silence_that_one():
    text = 's = "if" s ‸("else" s)? | "(" "a"? "a" ")"\n'
    after = Document.of(apply_action(text, "Give each"))
    assert [found.message[:24] for found in conflicts(after)] == ['the option `"a"?` in s c']


def test_an_else_that_also_follows_in_another_way_is_not_given_away():
    titles = offered("S -> if S Else | try S else x | x\nElse -> ‸else S | ε")
    assert not any(title.startswith("Give each") for title in titles)


def test_the_whole_file_repair_settles_the_else_too():
    text = "S -> if E then S | if E then S else S | go\nE -> ‸E + n | n\n"
    assert Document.of(apply_action(text, "Make the whole grammar")).findings == []
