"""Terminals that are likely to be the author's way to write the empty string."""

from collections import Counter
from collections.abc import Iterator
from string import ascii_lowercase

from grammar_ls.ide.misreadings import MOST_RULES_SEARCHED
from grammar_ls.ide.misreadings.placing import at_first_use
from grammar_ls.model.grammar import Nonterminal
from grammar_ls.model.source import Source
from grammar_ls.model.token_classes import usual_pattern
from grammar_ls.syntax.rules import END, is_terminal, terminal
from grammar_ls.syntax.tree import Problem

_FEWEST_EMPTY_RULES = 3


def odd_empties(source: Source) -> Iterator[tuple[str, Problem]]:
    """Each doubt with the rule that it is about."""
    if source.tree.stated.empty is None and not source.tree.style.empty:
        yield from _unknown_word_for_empty(source)
        yield from _unknown_sign_for_empty(source)
        yield from _lone_character(source)
        yield from _hash_as_a_whole_rule(source)


def _unknown_word_for_empty(source: Source) -> Iterator[tuple[str, Problem]]:
    """A terminal that is the only way out of several lists, and never stands beside a symbol."""
    rules = source.grammar.rules
    if len(rules) > MOST_RULES_SEARCHED or any(() in rule.bodies for rule in rules.values()):
        return
    exits: Counter[str] = Counter()
    for name, rule in rules.items():
        ends = [body for body in rule.bodies if name not in body]
        if len(ends) == 1 < len(rule.bodies) and len(ends[0]) == 1 and is_terminal(ends[0][0]):
            exits[ends[0][0]] += 1
    for symbol, count in exits.most_common(1):
        spelling = source.spellings[symbol]
        is_among = any(symbol in b and len(b) > 1 for rule in rules.values() for b in rule.bodies)
        is_word = (len(spelling) > 1 and spelling.isalpha()) or not spelling.isascii()
        is_word = is_word or (count >= _FEWEST_EMPTY_RULES and _is_lone_letter(source, spelling))
        if count > 1 and is_word and not is_among and not usual_pattern(spelling):
            yield at_first_use(source, symbol, "maybe-empty", (spelling,))


def _is_lone_letter(source: Source, spelling: str) -> bool:
    """The `r` of a file that has neither `q` nor `s`."""
    if len(spelling) != 1 or spelling not in ascii_lowercase:
        return False
    neighbours = (chr(ord(spelling) - 1), chr(ord(spelling) + 1))
    return all(terminal(letter) not in source.spellings for letter in neighbours)


def _unknown_sign_for_empty(source: Source) -> Iterator[tuple[str, Problem]]:
    """The `0` in `list -> item list | item | 0`, where a list could already end."""
    rules = source.grammar.rules
    if len(rules) > MOST_RULES_SEARCHED:
        return
    for name, rule in rules.items():
        if len(rule.bodies) != 3 or len(rule.bodies[2]) != 1 or len(rule.terminals) > 2:
            continue
        shorter, longer = sorted(rule.bodies[:2], key=len)
        (last,) = rule.bodies[2]
        is_list = len(shorter) == 1 and set(longer) >= {name, *shorter} and shorter[0] in rules
        spelling = source.spellings.get(last, "") if is_terminal(last) else ""
        if is_list and len(spelling) == 1 and not spelling.isalpha() and last != END:
            yield at_first_use(source, last, "maybe-empty", (spelling,))


def _lone_character(source: Source) -> Iterator[tuple[str, Problem]]:
    """One that is an alternative of several rules and no more, where nothing else is empty."""
    rules = source.grammar.rules.values()
    if len(rules) > MOST_RULES_SEARCHED or any(() in rule.bodies for rule in rules):
        return
    lasts = Counter(rule.bodies[-1] for rule in rules if _has_one_lone_terminal(rule))
    for (symbol,), count in lasts.most_common(1):
        spelling = source.spellings[symbol]
        is_character = len(spelling) == 1 and spelling not in ascii_lowercase
        is_among = any(symbol in b and len(b) > 1 for rule in rules for b in rule.bodies)
        if count >= _FEWEST_EMPTY_RULES and is_character and not is_among and symbol != END:
            yield at_first_use(source, symbol, "maybe-empty", (spelling,))


def _hash_as_a_whole_rule(source: Source) -> Iterator[tuple[str, Problem]]:
    """`B -> #` is all of its rule, and `#` is empty in no other."""
    tree = source.tree
    if "#" not in tree.text or len(tree.rules) > MOST_RULES_SEARCHED:
        return
    hashes = [
        (definition.name, span)
        for definition in tree.block_index
        if () in definition.alternatives
        for span in (tree.span(definition, node) for node in definition.nodes)
        if tree.text[span.start : span.end] == "#"
    ]
    if hashes and all(len(source.grammar.rules[name].bodies) == 1 for name, _ in hashes):
        name, span = hashes[0]
        yield name, Problem("hash-as-empty", *span, ("#",))


def _has_one_lone_terminal(rule: Nonterminal) -> bool:
    """As the last of several alternatives."""
    lone = [body for body in rule.bodies if len(body) == 1 and is_terminal(body[0])]
    return len(rule.bodies) > 1 and lone == [rule.bodies[-1]]
