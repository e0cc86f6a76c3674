"""Terminals that are likely to be the author's way to write a choice."""

from collections.abc import Iterator

from grammar_ls.ide.misreadings.placing import at_first_use
from grammar_ls.model.grammar import Nonterminal
from grammar_ls.model.source import Source
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.rules import terminal
from grammar_ls.syntax.tree import Problem


def odd_choices(source: Source) -> Iterator[tuple[str, Problem]]:
    """Each doubt with the rule that it is about."""
    if not source.tree.stated.notation:
        yield from _other_bar(source)
        yield from _punctuation_as_a_bar(source)


def _other_bar(source: Source) -> Iterator[tuple[str, Problem]]:
    """A sign that some write for a choice, in a file that has no other way to write one."""
    tree, rules = source.tree, source.grammar.rules.values()
    for sign in p.OTHER_BARS:
        if source.spellings.get(terminal(sign)) != sign:
            continue
        if tree.style.notation == "letters" and sign == "/":
            has_choices = any(len(definition.nodes) > 1 for definition in tree.block_index)
            has_choices = has_choices or any(map(_divides, rules))
        else:
            has_choices = any(len(rule.written) > 1 for rule in rules)
            has_choices = has_choices or len(source.users(terminal(sign))) < 2
        if not has_choices:
            yield at_first_use(source, terminal(sign), "slash-as-terminal", (sign,))


def _punctuation_as_a_bar(source: Source) -> Iterator[tuple[str, Problem]]:
    """`Noun -> cat, dog`, in a file where no rule has a choice, an option or a loop."""
    rules = source.grammar.rules.values()
    if source.tree.stated.choice is not None or any(len(rule.bodies) > 1 for rule in rules):
        return
    for sign in ",;":
        symbol = terminal(sign)
        users = [rule.bodies[0] for rule in rules if symbol in rule.terminals]
        is_between = all(symbol not in (body[0], body[-1]) and "'('" not in body for body in users)
        if len(users) > 1 and is_between and source.spellings[symbol] == sign:
            yield at_first_use(source, symbol, "slash-as-terminal", (sign,))


def _divides(rule: Nonterminal) -> bool:
    """It has `/` as an alternative, or `E/E` beside `E*E`."""
    with_slash = (body for body in rule.bodies if "'/'" in body)
    products = (tuple("'*'" if s == "'/'" else s for s in body) for body in with_slash)
    return ("'/'",) in rule.bodies or any(body in rule.bodies for body in products)
