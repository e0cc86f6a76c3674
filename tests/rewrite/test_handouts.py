"""A repaired grammar is fit to hand out: its names, its layout, and no part written twice."""

import re
import tomllib
from collections import Counter
from pathlib import Path

import pytest

import grammar_ls
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.document import Document
from grammar_ls.rewrite.fix import repair
from grammar_ls.syntax.rules import Group, elements_in
from tests.support import oracle
from tests.support.fixtures import rules_of

LANGUAGES = tomllib.loads((Path(__file__).parent / "handouts.toml").read_text(encoding="utf-8"))


def fixed(text):
    return grammar_ls.fix(text).text


def loops_in(doc):
    """Those with more than one symbol."""
    rules = (doc.grammar.rules[name].written for name in doc.grammar.names)
    groups = (item for rule in rules for item in elements_in(rule) if isinstance(item, Group))
    return Counter(g for g in groups if g.operator == "*" and sum(map(len, g.alternatives)) > 1)


@pytest.mark.parametrize("name", LANGUAGES)
def test_course_languages(name):
    case = LANGUAGES[name]
    before, after = Document.of(case["text"]), Document.of(fixed(case["text"]))
    assert all(finding.code in NOT_LL1 for finding in after.findings)
    assert len(after.findings) <= case["conflicts"]
    assert case.get("greedy") or "allow" not in after.text
    assert max(map(len, after.text.splitlines())) <= 100
    for new in after.tree.rules.keys() - before.tree.rules.keys():
        assert new.startswith(tuple(before.tree.rules)) and not new[-1].isdigit()
    assert all(n <= max(1, loops_in(before)[loop]) for loop, n in loops_in(after).items())
    assert oracle.language(rules_of(after), 3) == oracle.language(rules_of(before), 3)


def test_some_alternatives_of_a_rule_are_named_after_what_they_are():
    lines = fixed(
        "stmt -> id = sum ; | sum ; | break ;\n"
        "sum -> sum + unary | unary\n"
        "unary -> - unary | ! unary | atom\n"
        "atom -> id | num | ( sum ) | [ sum ] | str\n"
    ).splitlines()
    assert "unary_prefixed -> - unary | ! unary" in lines
    assert "atom_without_id -> num | ( sum ) | [ sum ] | str" in lines


def test_a_shared_part_is_named_after_its_own_rule_and_keeps_its_brackets_together():
    text = fixed(
        'stmt -> target "=" exp | call\n'
        "exp -> prefix | NUM\n"
        'target -> NAME | prefix "[" exp "]" | prefix "." NAME\n'
        'call -> prefix "(" exp* ")" | prefix ":" NAME "(" ")"\n'
        "prefix -> target | call\n"
    )
    assert re.search(r'(?m)^target_\w+ -> "\[" exp "]" \| "." NAME$', text)
    assert all(line.count('"("') == line.count('")"') for line in text.splitlines())


def test_the_tails_of_a_cascade_are_named_once_and_not_copied():
    text = fixed(
        'stmt -> ID "=" cond ";" | cond ";"\n'
        'cond -> both ("or" both)*\n'
        'both -> test ("and" test)*\n'
        'test -> sum ("<" sum)*\n'
        'sum -> atom ("+" atom)*\n'
        'atom -> ID | NUM | "(" cond ")"\n'
    )
    assert set(loops_in(Document.of(text)).values()) == {1}


def test_rests_are_named_after_their_keywords_and_the_order_stays():
    text = (
        "stmt -> for id do stmt | for id in id do stmt | skip\n"
        "      | if id then stmt fi | if id then stmt or stmt fi\n"
    )
    assert " ".join(fixed(text).split()).startswith(
        "stmt -> for id stmt_for_rest | skip | if id then stmt stmt_if_rest stmt_for_rest ->"
    )


def test_a_level_is_not_named_after_another_meaning_of_its_sign():
    table = '%left or\n%left = <\n%left "|"\n'
    text = fixed(table + 'exp -> exp or exp | exp = exp | exp < exp | exp "|" exp | n\n')
    levels = [name for name in Document.of(text).tree.rules if not name.endswith("_tail")]
    assert levels == ["exp", "exp_comparison", "exp_bit_or"]


def test_a_file_that_repeats_its_arrow_gets_no_bars():
    words = [f"{word}_alternative_with_a_long_name" for word in ("first", "second", "third")]
    rivals = " | ".join(f"id {word}" for word in words)
    text = fixed(
        f"stmt : print term\n     : break\n     : call\ncall : id\n     : skip\nterm : {rivals}\n"
    )
    assert text.endswith(
        f"term_rest : {words[0]}\n          : {words[1]}\n          : {words[2]}\n"
    )


def test_padding_that_lined_up_an_old_alternative_does_not_spread():
    text = "list :        item\n     | list , item\n     ;\nitem : x\n     ;\n"
    assert not re.search(": {2}", fixed(text))


def test_a_new_rule_does_not_break_up_a_run_of_rules():
    text = "s -> t ;\n\nt -> u\n\nu -> ( sum )\n\nsum -> sum + atom | atom\natom -> id | s\n"
    assert "\n\n" not in fixed(text).partition("sum ->")[2]


def test_a_file_with_an_alternative_on_each_line_gets_tail_rules():
    text = "sum:\nterm\nsum + term\nsum - term\n\nterm:\nsign? number\n\nsign:\n+\n-\n"
    before = Document.of("%notation bnf layout=lines\n" + text)
    assert before.grammar.has_groups
    assert "sum_tail:\n+ term sum_tail\n- term sum_tail\n" in repair(before.source).source.tree.text


def test_the_comments_of_a_dropped_rule_stay_in_markdown_without_fences():
    text = (
        'Commands\n--------\n\n<command> ::= <words> | word "(" ")"\n    | "(" <command> ")"\n\n'
        '<words> ::= word {word}    (* at least one *)\n    | word "=" word\n\n'
        '<other> ::= <command> ";"\n'
    )
    result = repair(Document.of(text, suffix=".md").source)
    assert result.analysis.is_ll1 and "(* at least one *)" in result.source.tree.text


def new_names(text):
    return Document.of(fixed(text)).tree.rules.keys() - Document.of(text).tree.rules.keys()


def test_a_rule_that_two_others_share_is_named_after_neither():
    text = (
        "Program -> Main Method\n"
        "Main -> main { Decls Stmts }\n"
        "Method -> def id { Decls Stmts return id }\n"
        "Decls -> Type id ; Decls | ε\n"
        "Type -> int | id\n"
        "Stmts -> id = num ; Stmts | ε\n"
    )
    assert "Main -> main { DeclsStmts }" in fixed(text)
    assert not [name for name in new_names(text) if name.startswith(("Main", "Method"))]


def test_a_prime_is_kept_for_what_is_left_of_a_rule():
    text = (
        "stmt -> id = atom ; | atom ; | stmt' ;\n"
        "stmt' -> break\n"
        "atom -> id | num | ( atom ) | [ atom ] | str | true | false\n"
    )
    assert "atom_without_id" in new_names(text)


def test_new_bars_stand_where_the_file_has_them_even_if_it_seldom_does():
    long = " | ".join(f"id {word}_alternative_with_a_long_name" for word in ("one", "two", "six"))
    text = f"stmt -> a\n     | b term\nsign -> + | -\nflag -> on | off\nterm -> {long}\n"
    head, second, _ = fixed(text).splitlines()[-3:]
    assert second.index("|") == head.index("->")


def test_titles_that_a_dropped_rule_brings_together_do_not_stop_the_repair():
    text = (
        "-- The rules of calls\nstmt -> id = num | call\n\n"
        "-- What comes next\nCALLS AND JUMPS\n-- see the manual\n\ncall -> id ( )\n\n"
        "-- What comes last\nTHE END OF IT\n-- see the manual\n"
    )
    result = repair(Document.of(text).source)
    assert result.analysis.is_ll1 and "call ->" not in result.source.tree.text
    assert "CALLS AND JUMPS" in result.source.tree.text


def test_the_padding_before_a_comment_gives_way_to_a_longer_alternative():
    short = "Let ::= 'let' Id '=' Expression ';'".ljust(70) + "// a plain scalar variable\n"
    text = fixed(short + "      | 'let' Id '[' Expression ']' '=' Expression ';'\nAll ::= Let*\n")
    assert "// a plain scalar variable" in text and max(map(len, text.splitlines())) <= 100


def test_arrows_stay_in_one_column_around_the_comment_of_a_dropped_rule():
    text = fixed(
        'command -> simple | word "(" ")" body\n'
        "simple  -> assign word | word   # a plain command\n"
        'body    -> "begin" command "end"\n'
    )
    assert len({line.index("->") for line in text.splitlines() if "->" in line}) == 1


def test_a_comment_follows_its_alternative_out_of_a_dropped_rule():
    lines = fixed(
        "stmt -> simple\n      | id ( )  # a call\n"
        "# What needs no block.\nsimple -> id = num  # an assignment\n        | skip  # no effect\n"
    ).splitlines()
    homes = {line.partition("#")[2].strip(): line.partition("#")[0] for line in lines}
    assert "= num" in homes["an assignment"] and "skip" in homes["no effect"]
    assert "( )" in homes["a call"] and homes["What needs no block."] == ""


def test_a_file_with_one_column_of_arrows_keeps_one_across_its_sections():
    text = fixed(
        "program -> decls stmts\ndecls   -> var id\n\n"
        "stmts   -> stmts ; stmt | stmt\nstmt    -> id\nother   -> id\n"
    )
    assert len({line.index("->") for line in text.splitlines() if line}) == 1


def test_an_ending_is_not_copied_behind_each_alternative_of_an_inlined_rule():
    text = fixed(
        "Path ::= name Pred* | Primary Pred* ( '/' Path )?\n"
        "Primary ::= Literal | Number | '$' name | '(' Path ')' | name '(' Path? ')'\n"
        "Pred ::= '[' Path ']'\n"
    )
    assert re.search(r"(?m)^PrimaryWithoutName +::= Literal \| Number", text)


def test_a_comment_keeps_its_narrow_angles_in_a_file_with_wide_ones():
    text = fixed("＜表＞ ::= ＜表＞ , ＜项＞ | ＜项＞  // 至少一个<项>\n＜项＞ ::= x\n")
    assert "// 至少一个<项>" in text and Document.of(text).analysis.is_ll1


def test_a_line_that_has_lost_its_indent_is_no_model_for_new_ones():
    text = "%notation bnf layout=lines\nid:\n\tNAME\nNAME EQ INT\n\tNAME EQ UINT\n"
    lines = fixed(text).splitlines()
    assert "\tINT" in lines and "\tUINT" in lines
