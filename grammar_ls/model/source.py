"""Joins a tree to its grammar, and finds any part of the grammar in the text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from grammar_ls.dialects.reader import read
from grammar_ls.model.declarations import declarations_of
from grammar_ls.model.grammar import Grammar, Nonterminal
from grammar_ls.model.lower import lower
from grammar_ls.support.lazy import lazy
from grammar_ls.syntax.edit import Edit, applied
from grammar_ls.syntax.rules import END, text_of
from grammar_ls.syntax.statement import unstated
from grammar_ls.syntax.tree import (
    AlternativeNode,
    Definition,
    GroupNode,
    Span,
    SymbolNode,
    Tree,
    walk,
)

_MOST_RESPELLED = 10


class _Rule(NamedTuple):
    definitions: list[Definition]
    nonterminals: tuple[Nonterminal, ...]
    nodes: list[tuple[Definition, AlternativeNode]]
    broken: bool
    spellings: dict[str, str]
    other_spellings: dict[str, str]
    """Of the symbols that it writes in two ways."""


class Source:
    """The grammar of a tree. With `previous`, only the rules that changed are lowered again."""

    def __init__(self, tree: Tree, previous: Source | None = None) -> None:
        self.tree = tree
        self.declarations = declarations_of(tree)
        self._first_users: dict[str, str] = {}
        """Those that have been asked for."""
        edited = _edited_rules(tree, previous.tree) if previous else None
        if previous is None or edited is None:
            self._lower_all(previous._rules if previous else {})
        else:
            self._lower_again(previous, edited)

    def _lower_all(self, known: dict[str, _Rule]) -> None:
        self._rules: dict[str, _Rule] = {}
        for name, definitions in self.tree.rules.items():
            if name not in self.tree.scope.lexical:
                rule = known.get(name)
                if rule is None or rule.definitions != definitions:
                    rule = _lowered(name, definitions)
                self._rules[name] = rule
        self.broken = frozenset(name for name, rule in self._rules.items() if rule.broken)
        """The rules with a syntax error. They are in the grammar, as far as they could be read."""
        self.grammar = self._whole_grammar()

    def _starts(self) -> tuple[str, ...]:
        starts = tuple(name for name in self.declarations.starts if name in self._rules)
        return starts or tuple(islice(self._rules, 1))

    def _whole_grammar(self) -> Grammar:
        parts = chain.from_iterable([rule.nonterminals for rule in self._rules.values()])
        return Grammar.of(parts, self._starts())

    def _lower_again(self, previous: Source, edited: list[str]) -> None:
        """For a file with the same rules in the same order, of which a few were edited."""
        old = {name: previous._rules[name] for name in edited}
        new = {name: _lowered(name, self.tree.rules[name]) for name in edited}
        self._rules = previous._rules | new
        self.broken = previous.broken.difference(new).union(n for n in new if new[n].broken)
        if all(_names(old[name]) == _names(new[name]) for name in edited):
            parts = {part.name: part for rule in new.values() for part in rule.nonterminals}
            self.grammar = Grammar({**previous.grammar.rules, **parts}, self._starts())
        else:
            self.grammar = self._whole_grammar()
        respelled = {
            s for n in edited for s, _ in old[n].spellings.items() ^ new[n].spellings.items()
        }
        self._first_users = {
            s: n for s, n in list(previous._first_users.items()) if s not in respelled
        }
        if (spellings := Source.spellings.known(previous)) and len(respelled) <= _MOST_RESPELLED:
            self.spellings = self._respelled(spellings, respelled, new)

    def _respelled(
        self, old: dict[str, str], symbols: set[str], edited: dict[str, _Rule]
    ) -> dict[str, str]:
        spellings = dict(old)
        for symbol in symbols:
            rules = self._rules if spellings.pop(symbol, None) else edited
            first = next((rule for rule in rules.values() if symbol in rule.spellings), None)
            if first:
                spellings[symbol] = first.spellings[symbol]
        spellings.setdefault(END, END)
        return spellings

    def edited(self, edits: list[Edit]) -> Source:
        """The file after `edits`, read as this one was."""
        if not edits:
            return self
        return Source(read(applied(self.tree.text, edits), self.tree, self.tree.suffix), self)

    def fitted(self, edits: list[Edit]) -> list[Edit]:
        """Edits that were made for plain rules, as this kind of file needs them."""
        if self.tree.markup is None:
            return edits
        from grammar_ls.dialects.markup.fitting import fitted

        return fitted(self.tree, self.tree.markup, edits)

    @property
    def pinning_line(self) -> str | None:
        """The directive that would keep the present reading; nothing if the file states it all."""
        words = unstated(self.tree.style, self.tree.stated)
        return f"%notation {' '.join(words)}" if words else None

    @property
    def read_only_format(self) -> str | None:
        """Such as "a file for Yacc", if this one is analysed but never rewritten."""
        style, markup = self.tree.style, self.tree.markup
        if tool := style.tool or style.foreign:
            return f"a file for {tool}"
        return f"a file with {markup.read_only}" if markup and markup.read_only else None

    @lazy
    def spellings(self) -> dict[str, str]:
        """Each symbol as the file first writes it."""
        spellings = {END: END}
        for rule in reversed(self._rules.values()):
            spellings.update(rule.spellings)
        return spellings

    def first_user(self, symbol: str) -> str:
        """The first of `users`."""
        if symbol not in self._first_users:
            self._first_users[symbol] = self._first_users_of_all[symbol]
        return self._first_users[symbol]

    @lazy
    def _first_users_of_all(self) -> dict[str, str]:
        return {s: name for name, rule in reversed(self._rules.items()) for s in rule.spellings}

    @lazy
    def used_by_lexical_rules(self) -> frozenset[str]:
        """The rules that a lexical rule names. They are in use, though not by the grammar."""
        tree = self.tree
        definitions = (d for name in tree.scope.lexical for d in tree.rules[name])
        words = (tree.blocks[tree.block_index[definition]].words for definition in definitions)
        return frozenset(word for block in words for word in block if word in self._rules)

    def spell(self, symbol: str) -> str:
        """A symbol as the user writes it. A helper is the group that it stands for."""
        if symbol in self.spellings:
            return self.spellings[symbol]
        if symbol not in self.grammar.rules:
            return text_of(symbol)
        helper = self.grammar.rules[symbol]
        text = self.tree.snippet(self.span(symbol))
        group = self._group(symbol)
        if group and helper.kind != "sequence" and group.operator not in ("", "?", "*"):
            # The parts of `x+` and `3 * x`, which the user did not write by themselves.
            once = text[:-1] if group.operator == "+" else text.partition("*")[2]
            return f"{once.strip()}*" if helper.kind == "loop" else once.strip()
        return text

    def spell_body(self, body: Iterable[str]) -> str:
        return " ".join(map(self.spell, body)) or "ε"

    def users(self, symbol: str) -> list[str]:
        """The user's rules that define or use `symbol`."""
        return [name for name, rule in self._rules.items() if symbol in rule.spellings]

    def spellings_in(self, owner: str) -> Iterable[tuple[str, str]]:
        """Each symbol as a user's rule first writes it, and again if it has another way."""
        rule = self._rules[owner]
        return chain(rule.spellings.items(), rule.other_spellings.items())

    def spellings_of(self, symbol: str) -> Iterator[str]:
        """The same for one symbol, over all the rules."""
        for rule in self._rules.values():
            if symbol in rule.spellings:
                yield rule.spellings[symbol]
                if symbol in rule.other_spellings:
                    yield rule.other_spellings[symbol]

    def nonterminals(self, owner: str) -> tuple[Nonterminal, ...]:
        """A user's rule and its helpers."""
        return self._rules[owner].nonterminals

    def alternatives(self, owner: str) -> list[tuple[Definition, AlternativeNode]]:
        """The alternatives of a user's rule, over all its definitions."""
        return self._rules[owner].nodes

    def definition(self, name: str, alternative: int = 0) -> Definition:
        """The definition that holds an alternative of a rule or a helper."""
        nonterminal = self.grammar.rules[name]
        index = nonterminal.path[0][0] if nonterminal.path else alternative
        return self._rules[nonterminal.owner].nodes[index][0]

    def span(self, name: str) -> Span:
        """A rule's first head, or a helper's group."""
        definition = self.definition(name)
        return self.tree.span(definition, self._group(name) or definition.head)

    def alternative_span(self, name: str, index: int, start: int = 0, end: int = -1) -> Span:
        """An alternative, or its symbols from `start` up to `end`.

        What the user did not write, such as a loop's way out, is shown by the whole group.
        """
        nonterminal = self.grammar.rules[name]
        if index >= len(nonterminal.written):
            return self.span(name)
        definition = self.definition(name, index)
        group = self._group(name)
        node = group.alternatives[index] if group else self._rules[name].nodes[index][1]
        if end < 0 or not node.elements:
            span = self.tree.span(definition, node)
            # An alternative with no text is shown by the bar or the arrow before it.
            return span if span.start < span.end else Span(span.start - 1, span.end)
        if not (elements := node.elements[start:end]):
            return self.span(name)
        base = self.tree.base(definition)
        return Span(base + elements[0].start, base + elements[-1].end)

    def _group(self, name: str) -> GroupNode | None:
        nonterminal = self.grammar.rules[name]
        group = None
        for i, j in nonterminal.path:
            node = group.alternatives[i] if group else self._rules[nonterminal.owner].nodes[i][1]
            element = node.elements[j]
            assert isinstance(element, GroupNode)
            group = element
        return group


def _edited_rules(new: Tree, old: Tree) -> list[str] | None:
    """In the order of the file. Nothing unless both have the same heads in the same places."""
    if new.contents.layout is not old.contents.layout:
        return None
    pairs = zip(new.rules.items(), old.rules.values(), strict=True)
    edited = (name for (name, now), was in pairs if now is not was)
    return [name for name in edited if name not in new.scope.lexical]


def _names(rule: _Rule) -> list[str]:
    return [part.name for part in rule.nonterminals]


def _lowered(name: str, definitions: list[Definition]) -> _Rule:
    alternatives = tuple(chain.from_iterable(d.alternatives for d in definitions))
    nodes = [(definition, node) for definition in definitions for node in definition.nodes]
    spellings = {name: definitions[0].head.text}
    other_spellings = {}
    for element in (element for _, node in nodes for element in node.elements):
        for part in walk(element.alternatives) if isinstance(element, GroupNode) else (element,):
            if not isinstance(part, SymbolNode):
                continue
            if spellings.setdefault(part.symbol, part.text) != part.text:
                other_spellings[part.symbol] = part.text
    broken = any(definition.broken for definition in definitions)
    return _Rule(definitions, lower(name, alternatives), nodes, broken, spellings, other_spellings)
