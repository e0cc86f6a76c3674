"""Bars that give alternatives which nobody would write: they are terminals, or slips."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from grammar_ls.ide.misreadings import MOST_RULES_SEARCHED
from grammar_ls.ide.occurrences import lexical_body
from grammar_ls.model.grammar import Nonterminal
from grammar_ls.model.source import Source
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.tree import AlternativeNode, Definition, GroupNode, Problem, Tree, walk

_FEWEST_LINES_WITH_A_BAR = 2
_FEWEST_REPEATED_HEADS = 6


def odd_bars(source: Source) -> Iterator[tuple[str, Problem]]:
    """Each doubt with the rule that it is about."""
    tree = source.tree
    if len(tree.rules) > MOST_RULES_SEARCHED or source.broken:
        return
    for name in source.grammar.names:
        has_twins, has_empty_round = _oddities(source.nonterminals(name))
        if has_twins:
            yield from _blank_alternative(source, name)
            yield from _between_operands(source, name)
        if has_empty_round:
            yield from _opening_a_loop(tree, name)
    yield from _after_the_last_line(source)
    yield from _only_bar(tree)
    if tree.style.choice and tree.stated.choice is None:
        yield from _beside_another_choice(tree)


@lru_cache(2 * MOST_RULES_SEARCHED)
def _oddities(nonterminals: tuple[Nonterminal, ...]) -> tuple[bool, bool]:
    """Whether a rule has two equal alternatives, and whether it has a loop with an empty one."""
    rule, *helpers = nonterminals
    has_empty_round = any(helper.kind == "loop" and () in helper.written for helper in helpers)
    return len(set(rule.written)) < len(rule.written), has_empty_round


def _bar_before(tree: Tree, definition: Definition, node: AlternativeNode, kind: str) -> Problem:
    start, text = tree.span(definition, node).start, tree.text
    bar = max(text.rfind(sign, tree.span(definition).start, start) for sign in p.BARS)
    return Problem(kind, bar, bar + 1) if bar >= 0 else Problem(kind, start - 1, start)


def _blank_alternative(source: Source, name: str) -> Iterator[tuple[str, Problem]]:
    """A rule with a blank alternative beside another empty one, as `| E |` leaves them."""
    for definition in source.tree.rules[name]:
        blanks = [node for node in definition.nodes if node.start == node.end]
        if len(blanks) > 1:
            yield name, _bar_before(source.tree, definition, blanks[-1], "bars-as-choices")


def _between_operands(source: Source, name: str) -> Iterator[tuple[str, Problem]]:
    """`E | T` on a line, where `T` is also another alternative; or `T | T` and nothing else."""
    tree, rules = source.tree, source.grammar.rules
    counts = Counter(rules[name].written)
    for definition in tree.rules[name]:
        text = tree.blocks[tree.block_index[definition]].text
        ways = zip(definition.nodes, definition.alternatives, strict=True)
        for (before, left), (after, right) in pairwise(ways):
            are_rules = all(len(way) == 1 and way[0] in rules for way in (left, right))
            if not are_rules or p.LINE_BREAK.search(text, before.end, after.start):
                continue
            if set(text[before.end : after.start]).isdisjoint(p.BARS):  # `choice=or`
                continue
            if before.actions or after.actions:  # They tell two equal alternatives apart.
                continue
            if tree.style.notation == "letters" and not left == right == (name,):
                continue  # An exercise in removing such alternatives.
            is_recursive = (name,) in (left, right) and max(counts[left], counts[right]) > 1
            if is_recursive or (left == right and len(definition.nodes) == 2):
                yield name, _bar_before(tree, definition, after, "bar-as-operator")


def _opening_a_loop(tree: Tree, name: str) -> Iterator[tuple[str, Problem]]:
    """`command { | command }`."""
    for definition in tree.rules[name]:
        for node in walk(definition.nodes):
            if isinstance(node, GroupNode) and len(node.alternatives) == 2:
                blank, other = node.alternatives
                if blank.start == blank.end and node.operator in ("*", "+"):
                    yield name, _bar_before(tree, definition, other, "bar-as-operator")


def _beside_another_choice(tree: Tree) -> Iterator[tuple[str, Problem]]:
    for definition, index in tree.block_index.items():
        for token in lexical_body(tree.blocks[index], definition):
            if token.text == "|":
                yield definition.name, Problem("bar-as-operator", *tree.span(definition, token))


def _only_bar(tree: Tree) -> Iterator[tuple[str, Problem]]:
    """The bar of `E -> E | T`, in a file that repeats a head for each other choice."""
    if len(tree.block_index) - len(tree.rules) < _FEWEST_REPEATED_HEADS:
        return
    with_bars = [definition for definition in tree.block_index if len(definition.nodes) > 1]
    if len(with_bars) != 1 or len(tree.rules[with_bars[0].name]) == 1:
        return
    (definition,) = with_bars
    left, right, *others = definition.alternatives
    if others or not right or left != (definition.name,):
        return
    bar = _bar_before(tree, definition, definition.nodes[1], "bar-as-operator")
    if tree.text[bar.start] == "|":
        yield definition.name, bar


def _after_the_last_line(source: Source) -> Iterator[tuple[str, Problem]]:
    """Where each line of a rule ends in a bar, the last may have one out of habit."""
    tree = source.tree
    empty = [definition for definition in tree.block_index if () in definition.alternatives]
    blank = [d for d in empty if any(node.start == node.end for node in d.nodes)]
    if len(blank) != 1 or blank[0].nodes[-1].start < blank[0].nodes[-1].end:
        return
    (definition,) = blank
    *lines, last = p.LINE_BREAK.split(tree.text[slice(*tree.span(definition))])
    with_bars = sum(line.rstrip().endswith("|") for line in lines)
    if with_bars >= _FEWEST_LINES_WITH_A_BAR and last.strip(" \t|"):
        yield definition.name, _bar_before(tree, definition, definition.nodes[-1], "bar-at-the-end")
