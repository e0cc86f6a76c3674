"""`fix` on larger grammars: the same language, every comment, and nothing made worse."""

import random
import re
from collections import Counter

import pytest

import grammar_ls
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.document import Document
from grammar_ls.rewrite.fix import repair
from grammar_ls.syntax.documentation import allowances
from tests.support import oracle
from tests.support.course_grammars import course_grammar
from tests.support.fixtures import rules_of
from tests.support.grammars import cases

LENGTH = 4


def written_size(text):
    code = re.sub(r"(?m)^\s*[%#].*|//.*", "", text)
    return sum(word != "ε" for word in re.findall(r'"[^"\n]*"|\w+\'*', code))


def conflicts(doc):
    return [finding for finding in doc.findings if finding.code in NOT_LL1]


def assert_fit_to_hand_out(before, after):
    longest = max(100, *map(len, before.text.splitlines()))
    assert max(len(line.partition("//")[0]) for line in after.text.splitlines()) <= longest
    assert not [n for n in after.tree.rules if n[-1].isdigit() and n not in before.tree.rules]
    old, new = (
        Counter(f.code for f in d.findings if f.code not in NOT_LL1) for d in (before, after)
    )
    assert new.keys() <= old.keys()


def assert_never_worse(text, comments):
    before = Document.of(text)
    result = repair(before.source)
    after = Document(result.source)
    assert not result.refusals
    old, new = (oracle.languages(rules_of(doc), LENGTH) for doc in (before, after))
    assert all(
        old[name] == new[name] for name in before.tree.rules.keys() & after.tree.rules.keys()
    )
    assert after.grammar.starts == before.grammar.starts
    assert all(after.text.count(comment) == 1 for comment in comments)
    assert_fit_to_hand_out(before, after)
    if not before.analysis.recursive:
        assert len(conflicts(after)) <= len(conflicts(before))
        is_repaired = not conflicts(after)
        assert is_repaired or written_size(after.text) <= 2 * written_size(text) + 10
    allowed = {comment.rule for comment in allowances(before.tree)}
    for comment in allowances(after.tree):
        is_ours = "(" in after.text[slice(*comment.span)]
        had_own = any(f.rule == comment.rule and f.code in comment.codes for f in before.findings)
        assert is_ours or comment.rule in allowed or not had_own
    assert result.cut_short or not repair(after.source).has_changed


@pytest.mark.parametrize("seed", range(12))
def test_random_course_grammars(seed):
    assert_never_worse(*course_grammar(random.Random(seed)))


CASES = cases("repairs", "languages")


@pytest.mark.parametrize("name", CASES)
def test_course_languages_end_small_and_with_few_conflicts(name):
    case = CASES[name]
    before, after = Document.of(case["text"]), Document.of(grammar_ls.fix(case["text"]).text)
    assert len(conflicts(after)) <= case["conflicts"]
    assert case.get("greedy") or "allow" not in after.text
    assert written_size(after.text) <= case.get("size", 3 * written_size(before.text))
    assert_fit_to_hand_out(before, after)
    if "size" not in case:
        assert oracle.language(rules_of(after), 7) == oracle.language(rules_of(before), 7)
