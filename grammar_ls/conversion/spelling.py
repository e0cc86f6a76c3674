"""How the converted file spells each symbol."""

import re

from grammar_ls.model.alternative import action_text, annotated, is_action
from grammar_ls.model.source import Source
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.habits import Habits
from grammar_ls.syntax.printer import Printer, quoted, spell_name
from grammar_ls.syntax.rules import (
    END,
    Alternatives,
    Element,
    Group,
    Sequence,
    symbols_in,
    terminal,
)
from grammar_ls.syntax.style import Style

_NAME = re.compile(p.NAME)
_ANGLE_NAME = re.compile(p.ANGLE_NAME)
_MARKER = Group(((),))
"""What a mid-rule action is read as."""


class Spelling:
    """With `is_careful`, every terminal is quoted."""

    def __init__(self, source: Source, is_careful: bool) -> None:
        self._source, self._is_careful = source, is_careful
        tree = source.tree
        self.rules: dict[str, Alternatives] = {}
        for name in source.grammar.names:
            alternatives = annotated(source, name)
            self.rules[name] = _without_markers(alternatives) if tree.style.tool else alternatives
        elements = (
            element for rule in self.rules.values() for sequence in rule for element in sequence
        )
        has_groups = any(isinstance(element, Group) for element in elements)
        needs_angles = not tree.style.tool and not all(map(_is_name, tree.rules))
        self.style = Style(
            "ebnf" if has_groups else "bnf",
            angles=("<", ">") if tree.style.angles or needs_angles else None,
        )
        self.names = self._names()
        """The new name of each rule."""
        self._taken = frozenset(self.names.values())
        self._spellings = dict(source.spellings)
        for _, directive in tree.directives:
            for node in directive.arguments:
                self._spellings.setdefault(node.symbol, node.text)
        symbols = {symbol for rule in self.rules.values() for symbol in symbols_in(rule)}
        self.has_actions = any(map(is_action, symbols))
        self._printer = Printer(self.style, Habits(), {s: self.symbol(s) for s in symbols})

    def _names(self) -> dict[str, str]:
        names = {name: name for name in self.rules}
        taken = set(self._source.tree.rules)
        for name in self.rules:
            if not self.can_be_head(name):
                new = re.sub(r"\W+", "_", name).strip("_")
                new = new if _is_name(new) else f"rule_{new}"
                while new in taken or terminal(new) in self._source.spellings:
                    new += "_"
                names[name] = new
                taken.add(new)
        return names

    def can_be_head(self, name: str) -> bool:
        if self.style.angles:
            return bool(_ANGLE_NAME.fullmatch(f"<{name}>")) and p.name_of(f"<{name}>") == name
        return _is_name(name)

    def symbol(self, symbol: str) -> str:
        if symbol in self.names:
            return spell_name(self.names[symbol], self.style)
        if is_action(symbol):
            return " ".join(action_text(symbol).split())
        if symbol == END:
            return END
        text = symbol[1:-1]
        return text if self.is_bare(symbol) else quoted(text)

    def is_bare(self, symbol: str) -> bool:
        """A terminal keeps its quotes, and gets some if it could be taken for anything else."""
        text = symbol[1:-1]
        was_quoted = self._spellings.get(symbol, text)[0] in p.QUOTES
        if self._is_careful or was_quoted or text in self._taken or not text.isidentifier():
            return False
        is_empty = text in p.EMPTY_SIGNS or text.lower() in p.EMPTY_WORDS or text in p.MAYBE_EMPTY
        return _is_name(text) and not is_empty

    def alternative(self, sequence: Sequence) -> str:
        return self._printer.alternative(sequence)


def _is_name(text: str) -> bool:
    return bool(_NAME.fullmatch(text)) and not text[0].isdigit() and p.name_of(text) == text


def _without_markers(alternatives: Alternatives) -> Alternatives:
    kept = []
    for sequence in alternatives:
        elements: list[Element] = []
        for element in sequence:
            if isinstance(element, str):
                elements.append(element)
            elif element != _MARKER:
                elements.append(Group(_without_markers(element.alternatives), element.operator))
        kept.append(tuple(elements))
    return tuple(kept)
