"""Turns the rules for tokens into regular expressions.

A lexer takes the longest match of a rule, and a regular expression takes the first that it finds.
They agree if the next character always decides what to do (Brüggemann-Klein and Wood's test). Any
other pattern gets the flag `(?p)`, which asks the `regex` package for the longest match.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from grammar_ls.dialects.tools.characters import NOTHING, CharacterSet, escaped
from grammar_ls.dialects.tools.outline import (
    Bracket,
    Branch,
    Characters,
    OutlineElement,
    Rule,
    symbols_in,
)
from grammar_ls.dialects.tools.vocabulary import Vocabulary, Word
from grammar_ls.support.graphs import components
from grammar_ls.syntax.rules import text_of
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Directive, Span, SymbolNode

_LONGEST = 20_000
_DEEPEST = 40


class _Piece(NamedTuple):
    regex: str = ""
    first: CharacterSet = NOTHING
    more: CharacterSet = NOTHING
    """The characters that can make a match longer."""
    is_nullable: bool = True
    is_atom: bool = False
    is_choice: bool = False
    is_deterministic: bool = True
    is_lazy: bool = False
    depth: int = 0
    members: CharacterSet | None = None
    """If it is one of some characters, which a class can list with others."""


class _Untranslatable(Exception):
    pass


_END_OF_INPUT = _Piece(r"\Z")


class Translator:
    def __init__(
        self, rules: Iterable[Rule], word_of: Callable[[Token], Word], ignore_case: bool
    ) -> None:
        """`rules` are those that a pattern may name. One that names itself has no pattern."""
        self._word_of, self._ignore_case = word_of, ignore_case
        self._named: dict[str, _Piece] = {"EOF": _END_OF_INPUT}
        bodies = {rule.name: rule.branches for rule in rules if not rule.is_broken}
        graph = {
            name: [token.text for token in symbols_in(branches) if token.text in bodies]
            for name, branches in bodies.items()
        }
        for component in components(graph):
            for name in component:
                if piece := self._attempt(bodies[name]):
                    self._named[name] = piece

    def pattern(self, branches: list[Branch], context: list[Branch] | None = None) -> str | None:
        """Nothing if there is no such expression. `context` must follow, but is not taken."""
        piece = self._attempt(branches)
        following = self._attempt(context or [Branch(0, 0)])
        if piece is None or following is None or not piece.regex:
            return None
        if texts := self._only_literals(branches):  # With the longest first, no flag is needed.
            ordered = [self._literal(text) for text in sorted(texts, key=len, reverse=True)]
            piece = _choice(ordered)._replace(is_deterministic=True)
        regex = f"{_bound(piece)}(?={following.regex})" if context else piece.regex
        flags = "i" if self._ignore_case and regex.lower() != regex.upper() else ""
        if not piece.is_deterministic and not piece.is_lazy:
            flags += "p"
        return f"(?{flags}){regex}" if flags else regex

    def fragment(self, branches: list[Branch]) -> str | None:
        """With no flags, and fit to stand in a sequence."""
        piece = self._attempt(branches)
        return _bound(piece) if piece else None

    def first_characters(self, branches: list[Branch]) -> CharacterSet:
        piece = self._attempt(branches)
        return piece.first if piece else NOTHING

    def is_one_character(self, branches: list[Branch]) -> bool:
        piece = self._attempt(branches)
        return piece is not None and piece.is_atom

    def literal_patterns(self, vocabulary: Vocabulary) -> dict[str, str]:
        """For the literals that an input does not spell just as we show them."""
        patterns = {}
        for symbol, text in vocabulary.literals.items():
            if self._ignore_case and text.lower() != text.upper():
                patterns[symbol] = f"(?i){escaped(text)}"
            elif text and text != text_of(symbol):
                patterns[symbol] = escaped(text)
        return patterns

    def _attempt(self, branches: list[Branch]) -> _Piece | None:
        try:
            return self._branches(branches, 0)
        except _Untranslatable:
            return None

    def _only_literals(self, branches: list[Branch]) -> list[str] | None:
        texts = []
        for branch in branches:
            only = branch.elements[0] if len(branch.elements) == 1 else None
            if not isinstance(only, Token) or only.kind != "string":
                return None
            texts.append(self._word_of(only).text)
        return texts

    def _branches(self, branches: list[Branch], depth: int) -> _Piece:
        if depth > _DEEPEST:
            raise _Untranslatable
        return _choice(
            [_sequence([self._element(e, depth) for e in branch.elements]) for branch in branches]
        )

    def _element(self, element: OutlineElement, depth: int) -> _Piece:
        if isinstance(element, Bracket):
            return _repeated(self._branches(element.branches, depth + 1), element)
        if isinstance(element, Characters) and element.members is not None:
            return _one_of(element.members, element.members.bound(self._ignore_case))
        if isinstance(element, Token) and element.kind == "string":
            return self._literal(self._word_of(element).text)
        if isinstance(element, Token) and element.text in self._named:
            return self._named[element.text]
        raise _Untranslatable

    def _literal(self, text: str) -> _Piece:
        first = CharacterSet.of(text[:1]).bound(self._ignore_case)
        if len(text) == 1:
            return _one_of(CharacterSet.of(text), first)
        return _Piece(escaped(text), first, is_nullable=not text)


def _one_of(members: CharacterSet, first: CharacterSet) -> _Piece:
    listed = None if members.is_negated else members
    return _Piece(members.regex(), first, is_nullable=False, is_atom=True, members=listed)


def _bound(piece: _Piece) -> str:
    """Fit to stand in a sequence."""
    return f"(?:{piece.regex})" if piece.is_choice else piece.regex


def _joined(pieces: list[_Piece], regex: str, is_deterministic: bool) -> _Piece:
    depth = max(piece.depth for piece in pieces) + 1
    if len(regex) > _LONGEST or depth > 3 * _DEEPEST:
        raise _Untranslatable
    return _Piece(
        regex,
        is_deterministic=is_deterministic and all(piece.is_deterministic for piece in pieces),
        is_lazy=any(piece.is_lazy for piece in pieces),
        depth=depth,
    )


def _sequence(pieces: list[_Piece]) -> _Piece:
    if len(pieces) < 2:
        return pieces[0] if pieces else _Piece()
    first, more, is_nullable, is_deterministic = NOTHING, NOTHING, True, True
    for piece in pieces:
        if more.overlaps(piece.first):
            is_deterministic = False
        if is_nullable:
            first = first.union(piece.first)
        more = more.union(piece.more) if piece.is_nullable else piece.more
        is_nullable = is_nullable and piece.is_nullable
    whole = _joined(pieces, "".join(map(_bound, pieces)), is_deterministic)
    return whole._replace(first=first, more=more, is_nullable=is_nullable)


def _choice(pieces: list[_Piece]) -> _Piece:
    if len(pieces) == 1:
        return pieces[0]
    if all(piece.members for piece in pieces):
        members = NOTHING.union(*(piece.members or NOTHING for piece in pieces))
        return _one_of(members, NOTHING.union(*(piece.first for piece in pieces)))
    first = NOTHING.union(*(piece.first for piece in pieces))
    more = NOTHING.union(*(piece.more for piece in pieces))
    are_disjoint = first.size == sum(piece.first.size for piece in pieces)
    is_deterministic = are_disjoint and not any(piece.is_nullable for piece in pieces[:-1])
    is_nullable = any(piece.is_nullable for piece in pieces)
    if is_nullable:
        more = more.union(first)
    whole = _joined(pieces, "|".join(piece.regex for piece in pieces), is_deterministic)
    return whole._replace(first=first, more=more, is_nullable=is_nullable, is_choice=True)


def _repeated(piece: _Piece, bracket: Bracket) -> _Piece:
    if not bracket.operator:
        return piece
    operand = piece.regex if piece.is_atom else f"(?:{piece.regex})"
    operator = bracket.operator if bracket.is_greedy else f"{bracket.operator}?"
    is_deterministic = bracket.operator == "?" or not piece.more.overlaps(piece.first)
    whole = _joined([piece], operand + operator, is_deterministic)
    return whole._replace(
        first=piece.first,
        more=piece.more.union(piece.first),
        is_nullable=piece.is_nullable or bracket.operator != "+",
        is_lazy=whole.is_lazy or not bracket.is_greedy,
    )


def pattern_directive(terminal: SymbolNode | None, regex: str, span: Span) -> Directive:
    """`%token` with a pattern; with no terminal, `%skip`."""
    raw = Token("raw", *span, f"/{regex}/")
    if terminal is None:
        return Directive("skip", *span, (), raw)
    return Directive("token", *span, (terminal,), raw)
