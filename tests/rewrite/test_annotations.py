"""What is attached to an alternative or a rule stays so: `%prec`, comments, actions, `allow`."""

import random
import re

import pytest

import grammar_ls
from grammar_ls.ide.document import Document
from grammar_ls.rewrite.fix import repair
from grammar_ls.support.refusal import Refusal
from tests.support import oracle
from tests.support.course_grammars import course_grammar
from tests.support.fixtures import apply_action, offered, rules_of

TABLE = "%left -\n%left *\n%right UM\n"


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        (
            "Inline Neg everywhere",
            "E -> n | Neg E %prec UM\n‸Neg -> -\n",
            "E -> n | - E %prec UM\n",
        ),
        ("Inline U everywhere", "E -> n | U\n‸U -> - E %prec UM\n", "E -> n | - E %prec UM\n"),
        (
            "Convert E from EBNF",
            '‸E = "n" | ("-" | "*") E %prec UM\n',
            """E = "n" | E' E %prec UM\nE' = "-" | "*"\n""",
        ),
        (
            "Left-factor E",
            "‸E -> n - %prec UM | n * n\n",
            "E -> n E'\nE' -> - %prec UM | * n\n",
        ),
    ],
)
def test_prec_stays_with_its_alternative(title, before, after):
    assert apply_action(TABLE + before, title).endswith(TABLE + after)


def test_a_comment_goes_by_origin_and_not_by_likeness():
    text = "‸S -> a b c  # first\n   | a c b  # second\n   | a  # third\n"
    assert apply_action(text, "Left-factor S") == (
        "S -> a S'\nS' -> b c  # first\n    | c b  # second\n    | ε  # third\n"
    )


ALLOW = "# grammar-ls: allow common-prefix\n"
NEXT = "B -> b x | b y\n"


def reported(text):
    return [(finding.rule, finding.code) for finding in Document.of(text).findings]


def test_an_allow_dies_with_its_rule():
    after = apply_action(f"S -> B\n{ALLOW}‸A -> a x | a y\n{NEXT}", "Remove the unreachable")
    assert "allow" not in after
    assert reported(after) == [("B", "common-prefix")]


def test_an_allow_follows_an_inlined_conflict():
    after = apply_action(f"S -> A | c B\n{ALLOW}‸A -> a x | a y\n{NEXT}", "Inline A everywhere")
    assert after.startswith(f"{ALLOW}S -> a x | a y | c B\n")
    assert reported(after) == [("B", "common-prefix")]


def test_an_allow_does_not_move_to_where_it_would_silence_another_conflict():
    after = apply_action(f"S -> A | c x | c y\n{ALLOW}‸A -> a x | a y\n", "Inline A everywhere")
    assert reported(after) == [("S", "common-prefix")] * 2


def test_an_allow_follows_its_conflict_into_a_new_rule():
    allow = "# grammar-ls: allow first-follow-conflict (mine)\n"
    after = apply_action(f'{allow}‸s = "if" s ("else" s)? | "go"\n', "Convert s from EBNF")
    assert after.endswith(f"""s = "if" s s' | "go"\n{allow}s' = "else" s | ε\n""")
    assert after.count("allow") == 1 and reported(after) == []


RESERVED = "%token id /[a-z]+/\n%reject goto\nS -> id\n‸Reserved -> goto\n"


def test_a_rewrite_that_would_fail_an_example_is_not_to_be_had():
    action = offered(RESERVED)["Remove the unreachable rule Reserved"]
    assert action.disabled == "the example `%reject goto` would then fail"
    assert not action.preferred
    with pytest.raises(Refusal, match="would then fail"):
        action.build(lambda _: None)


def test_arrows_stay_aligned_and_long_lines_are_wrapped():
    text = "sum   -> sum + term\n       | term\nterm  -> x\nunder -> y\n%start sum under\n"
    assert grammar_ls.fix(text).text.splitlines()[:5] == [
        "sum      -> term sum_tail",
        "sum_tail -> + term sum_tail",
        "          | ε",
        "term     -> x",
        "under    -> y",
    ]
    words = " ".join(f"word{letter}" for letter in "abcdefghijklmno")
    lines = grammar_ls.fix(f"list -> list {words} | x\n").text.splitlines()
    assert max(map(len, lines)) <= 100
    assert " ".join(" ".join(lines[1:]).split()) == f"list_tail -> {words} list_tail | ε"


def test_equal_rules_that_have_nothing_to_do_with_each_other_keep_their_own_names():
    fixed = grammar_ls.fix("sum -> sum , x | [ args ]\nargs -> args , x | y\n").text
    assert "sum -> [ args ] sum_tail\n" in fixed and "args -> y args_tail\n" in fixed


ACTIONS = "%notation bnf actions=#\n"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("E -> E + n #add | n #push\n", "E -> n #push E'\nE' -> + n #add E' | ε\n"),
        ("S -> a #x b | a #x c #y\n", "S -> a #x S'\nS' -> b | c #y\n"),
        ("S -> a #x b | a #y c\n", "S -> a S'\nS' -> #x b | #y c\n"),
        ("S -> #x a b | #y a c\n", "S -> #x a b | #y a c\n"),
    ],
)
def test_actions_keep_their_order_or_the_rule_stays(before, after):
    assert grammar_ls.fix(ACTIONS + before).text == ACTIONS + after


def test_left_recursion_behind_an_action_is_refused():
    result = repair(Document.of(ACTIONS + "L -> #count L x | y\n").source)
    assert not result.has_changed and "Move the action first" in result.refusals[0]


@pytest.mark.parametrize("seed", range(12))
def test_every_sentence_keeps_its_actions(seed):
    """With each action taken for a token, the language is still the same."""

    def language(text):
        plain = re.sub(r"@(\w)", r'"@\1"', text.replace(" actions=@", ""))
        return oracle.language(rules_of(Document.of(plain)), 4)

    text = course_grammar(random.Random(seed), actions=True).text
    result = repair(Document.of(text).source)
    assert all("action" in refusal for refusal in result.refusals)
    assert language(result.source.tree.text) == language(text)


def test_in_a_very_large_grammar_equal_rules_are_shared_all_the_same():
    lists = "".join(f"list{i} -> list{i} , x | y list{i + 1} z\n" for i in range(401))
    fixed = grammar_ls.fix(f"{lists}list401 -> y\n", ["left-recursion"]).text
    assert fixed.count(", x") == 1
    assert "comma_x_tail -> , x comma_x_tail | ε\n" in fixed


ITEM = "Item -> id | Pair | Other\n"
FACTORED = "Item -> id ItemRest | Other\n"


def test_the_comment_above_a_dropped_rule_goes_with_its_one_alternative():
    text = ITEM + "# a key and its value\nPair -> id : id\n# anything else\nOther -> x\n"
    assert grammar_ls.fix(text).text == FACTORED + (
        "ItemRest -> : id  # a key and its value\n          | ε\n# anything else\nOther -> x\n"
    )


@pytest.mark.parametrize(
    ("comment", "body", "notice"),
    [
        ("# The kinds of item", "id : id", "# Pair is now a part of Item"),
        ("// two forms", "id : id | id = id", "// Pair is now a part of Item"),
        ("/* two\n   lines */", "id : id", "/* Pair is now a part of Item */"),
    ],
)
def test_a_comment_that_stays_is_told_where_its_rule_went(comment, body, notice):
    fixed = grammar_ls.fix(f"{ITEM}{comment}\nPair -> {body}\nOther -> x\n").text
    assert fixed.startswith(FACTORED) and fixed.endswith(f"{comment}\n{notice}\n\nOther -> x\n")


def test_a_comment_on_a_useless_rule_is_told_that_it_is_gone():
    text = "S -> a T\n# for later\n‸Spare -> b\nT -> c\n"
    assert apply_action(text, "Remove the unreachable") == (
        "S -> a T\n# for later\n# Spare was here, and is not needed now\n\nT -> c\n"
    )


def test_one_blank_line_follows_the_comment_of_several_dropped_rules():
    text = "S -> a | P\n\n# Pairs\nP -> Q b\nQ -> a\n\nU -> u\n"
    assert "# Pairs\n# P is now a part of S\n\nU -> u\n" in grammar_ls.fix(text).text
