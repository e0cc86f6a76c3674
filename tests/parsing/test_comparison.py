"""`compare` finds a small change in a large grammar, and never reports one that is not there."""

import json
import random

import pytest

import grammar_ls
from grammar_ls.analysis.sentences import sample
from grammar_ls.ide.document import Document
from grammar_ls.parsing.comparison import Effort, compare
from tests.support import oracle
from tests.support.command import run
from tests.support.fixtures import rules_of
from tests.support.grammars import cases

QUICK = Effort(short_steps=2000, parse_steps=60_000, random_sentences=20)
LANGUAGES = cases("languages")


def compared(one, other):
    grammars = [Document.of(text).grammar for text in (one, other)]
    return compare(*grammars, tuple(grammar.starts[0] for grammar in grammars), QUICK)


@pytest.mark.parametrize("name", ["oberon0", "pascal", "lox", "sql"])
def test_one_changed_terminal_is_found_with_a_true_sentence(name):
    from lark import Lark
    from lark.exceptions import LarkError

    def accepts(text, sentence):
        rules = oracle.plain(rules_of(Document.of(text)))
        names = {rule: f"r{number}" for number, rule in enumerate(rules)}

        def body(symbols):
            return " ".join(names.get(s) or json.dumps(f"{s[1:-1]} ") for s in symbols)

        lines = (f"{names[n]}: {' | '.join(dict.fromkeys(map(body, b)))}" for n, b in rules.items())
        try:
            Lark("\n".join(lines), start="r0").parse("".join(f"{t[1:-1]} " for t in sentence))
        except LarkError:
            return False
        return True

    text, rng = LANGUAGES[name]["text"], random.Random(1)
    body = text.index("->")
    at = rng.choice([i for i in range(body, len(text)) if text.startswith('")"', i)])
    changed = text[:at] + '"("' + text[at + 3 :]
    found = compared(text, changed)
    assert len(found.sentence) > found.checked_length
    assert accepts(text, found.sentence) == found.in_first != accepts(changed, found.sentence)


def test_a_change_that_only_shows_in_one_context_is_found_by_a_pair():
    padding = "p " * 30
    one = f"S -> {padding}A x | {padding}y A\nA -> a | b b\n"
    other = f"S -> {padding}A x | {padding}y a\nA -> a | b b\n"
    found = compared(one, other)
    assert found.sentence[-3:] == ("'y'", "'b'", "'b'") and list(found.tried)[-1] == "pairs"


def test_a_repair_agrees_with_its_original_on_every_kind_of_sentence():
    text = LANGUAGES["tiny"]["text"]
    found = compared(text, grammar_ls.fix(text).text)
    assert found.sentence is None
    assert all(tried.count for tried in found.tried.values()) and len(found.tried) == 3


def test_nothing_follows_the_end_of_input():
    text = "S -> a $ b | c $ | d E F\nE -> $ | ε\nF -> f | $\n"
    doc = Document.of(text)
    sentences = sorted(" ".join(token[1:-1] for token in s) for s in sample(doc.grammar, 10))
    assert sentences == ["c", "d", "d f"]
    assert all(doc.parser.parse(sentence).accepted for sentence in sentences)
    assert compared(text, "S -> c | d | d f\n").sentence is None
    assert compared("S -> a $ b | c\n", "S -> a b | c\n").sentence == ("'a'", "'b'")


def command(tmp_path, one, other, *arguments):
    for name, text in ("a", one), ("b", other):
        (tmp_path / f"{name}.grammar").write_text(text)
    return run("compare", *(str(tmp_path / f"{name}.grammar") for name in "ab"), *arguments)


def test_it_says_what_it_tried_and_what_it_could_not_see(tmp_path):
    one = "%token n /[0-9]+/\n%start S T\nS -> n | n S\nT -> t\n"
    done = command(tmp_path, one, "%token n /[01]+/\nS -> n | S n\n")
    assert done.returncode == 0
    assert "up to 20 tokens\nand on 4 sentences that use every production\n" in done.out
    assert "nothing was compared with T" in done.err and "patterns for `n` differ" in done.err


def test_a_second_start_symbol_is_compared_too(tmp_path):
    done = command(tmp_path, "%start S T\nS -> s\nT -> t\n", "%start S T\nS -> s\nT -> u\n")
    assert done.returncode == 1 and "from the start symbol T: t" in done.out


def test_max_length_bounds_every_sentence(tmp_path):
    texts = "S -> a | b b b b\n", "S -> a | b b b c\n"
    assert command(tmp_path, *texts, "--max-length", "3").returncode == 0
    assert command(tmp_path, *texts).returncode == 1
