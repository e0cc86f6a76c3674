"""The terminals that part of an outline can begin with.

ANTLR's operators and Coco/R's `ANY` cannot be read without them, so they are needed before there is
a grammar to analyse.
"""

from collections import defaultdict
from collections.abc import Sequence

from grammar_ls.dialects.tools.outline import Bracket, OutlineElement, Rule, Wildcard, symbols_in
from grammar_ls.dialects.tools.vocabulary import Vocabulary
from grammar_ls.support.limits import checkpoint
from grammar_ls.syntax.tokens import Token

EMPTY = ""
"""Stands among the terminals for the empty string."""


class Beginnings:
    def __init__(self, rules: list[Rule], vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._of_rule: dict[str, set[str]] = {rule.name: set() for rule in rules}
        users: dict[str, dict[Rule, None]] = defaultdict(dict)
        for rule in rules:
            for token in symbols_in(rule.branches):
                users[token.text][rule] = None
        todo = dict.fromkeys(rules)
        while todo:
            checkpoint()
            rule, _ = todo.popitem()
            found = set().union(*(self.of(branch.elements) for branch in rule.branches))
            if not found <= self._of_rule[rule.name]:
                self._of_rule[rule.name] |= found
                todo.update(users[rule.name])

    def of(self, elements: Sequence[OutlineElement]) -> set[str]:
        found = {EMPTY}
        for element in elements:
            found.remove(EMPTY)
            if isinstance(element, Token):
                symbol = self._vocabulary.symbol(element)
                found |= self._of_rule.get(symbol, {symbol})
            elif isinstance(element, Wildcard):
                found.update(element.terminals)
            elif isinstance(element, Bracket):
                for branch in element.branches:
                    found |= self.of(branch.elements)
                if element.operator in ("?", "*"):
                    found.add(EMPTY)
            if EMPTY not in found:
                break
        return found
