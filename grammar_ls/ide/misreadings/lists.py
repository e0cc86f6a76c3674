"""Lists of choices or of symbols that have no bars, and so are read as a sequence or a terminal."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise

from grammar_ls.ide.misreadings import MOST_RULES_SEARCHED
from grammar_ls.ide.misreadings.placing import at_first_use
from grammar_ls.model.grammar import Nonterminal
from grammar_ls.model.source import Source
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.headers import HEADER
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.rules import Alternatives, is_terminal, text_of
from grammar_ls.syntax.tree import Problem

_OPERATOR = regex(r"[-+*/%^!<>=&|~]{1,3}|[×÷≤≥≠∧∨]|and|or|div|mod|xor")
_WORDS_AND_BARS = regex(r"\w{2,}(?: ?\| ?\w{2,})+")
_HEADERS_AT_THE_TOP = 4
_FEWEST_OPERATORS, _FEWEST_IN_A_GROUP, _FEWEST_IN_A_RUN = 3, 3, 5


def odd_lists(source: Source) -> Iterator[tuple[str, Problem]]:
    """Each doubt with the rule that it is about."""
    if len(source.tree.rules) > MOST_RULES_SEARCHED or source.broken:
        return
    for symbol in source.grammar.terminals:
        if "|" in symbol and _WORDS_AND_BARS.fullmatch(text_of(symbol)):
            yield at_first_use(source, symbol, "choice-in-quotes", (source.spellings[symbol],))
    yield from _header_as_a_rule(source)
    if source.tree.style.notation == "letters":
        return
    for name in source.grammar.names:
        numbers, groups = _lists_in(source.nonterminals(name))
        for number in numbers:
            yield name, Problem("list-as-sequence", *source.alternative_span(name, number))
        for group in groups:
            yield name, Problem("list-as-sequence", *source.span(group))


@lru_cache(2 * MOST_RULES_SEARCHED)
def _lists_in(nonterminals: tuple[Nonterminal, ...]) -> tuple[list[int], list[str]]:
    """The alternatives of a rule that are such lists, and its groups that begin with one."""
    rule, *helpers = nonterminals
    numbers = []
    for number, body in enumerate(() if rule.uses else rule.bodies):
        is_long = len(body) > _FEWEST_OPERATORS or len(rule.bodies) == 1
        if is_long and _is_a_list(body):
            numbers.append(number)
    wide = [helper for helper in helpers if len(helper.terminals) >= _FEWEST_IN_A_GROUP]
    return numbers, [group.name for group in wide if _begins_with_operators(group.written)]


def _header_as_a_rule(source: Source) -> Iterator[tuple[str, Problem]]:
    """`Variables: S, A` above rules whose arrow is a colon too; `N = S A` above `P = …`."""
    tree = source.tree
    if tree.style.arrow not in p.WEAK_ARROWS:
        return
    root = source.grammar.names[0]
    is_unused = source.users(root) == [root] and root not in source.grammar.rules[root].uses
    if tree.style.arrow == "=" and root in ("N", "G") and is_unused and source.users("P") == ["P"]:
        yield root, Problem("header-as-rule", *source.span(root), (root,))
    for name in source.grammar.names[:_HEADERS_AT_THE_TOP]:
        first, *others = source.grammar.rules[name].bodies
        is_a_list = len(first) > 2 and set(first[1::2]) == {"','"} and len(first) % 2 == 1
        is_header = HEADER.match(name + tree.style.arrow) and source.users(name) == [name]
        if is_a_list and is_header and not others:
            yield name, Problem("header-as-rule", *source.span(name), (source.spell(name),))


def _begins_with_operators(alternatives: Alternatives) -> bool:
    """As the loop in `sum [ '<' '<=' '>' '>=' sum ]*`."""
    first, *others = alternatives
    if first[1:2] == ("','",) and len(first) == 3 and not others:  # `[ '+', '-' ]`
        return all(isinstance(s, str) and _OPERATOR.fullmatch(text_of(s)) for s in first[::2])
    symbols = [symbol for symbol in first if symbol != "','"][:_FEWEST_IN_A_GROUP]
    words = {text_of(symbol) for symbol in symbols if isinstance(symbol, str)}
    return not others and len(words) == _FEWEST_IN_A_GROUP and _are_operators(words)


def _are_operators(words: Iterable[str]) -> bool:
    return all(map(_OPERATOR.fullmatch, words))


def _is_a_list(body: tuple[str, ...]) -> bool:
    """`+ - * /`, or `0, 1, 2, 3, 4`."""
    words = [text_of(symbol) for symbol in body if is_terminal(symbol) and symbol != "','"]
    if len(words) < _FEWEST_OPERATORS or len(set(words)) < len(words):
        return False
    is_a_tag = words[0] == "<" and (words[1] in ("/", "!") or words[1].isalpha())
    if _are_operators(words) and not is_a_tag:
        return True
    are_characters = all(len(word) == 1 and word.isalnum() for word in words)
    if not are_characters or len(words) < _FEWEST_IN_A_RUN:
        return False
    is_run = all(ord(b) == ord(a) + 1 for a, b in pairwise(words[:_FEWEST_IN_A_RUN]))
    return is_run and (words[0].isdigit() or "','" in body or len(words) > 2 * _FEWEST_IN_A_RUN)
