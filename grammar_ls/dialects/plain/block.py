"""Reads one block: its rules, its directive, and the text that is neither."""

from bisect import bisect_left
from dataclasses import replace
from operator import attrgetter

from grammar_ls.dialects.plain.doubts import doubts, name_parts, swallowed_symbols
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.body import BodyReader
from grammar_ls.syntax.directives import read_directive
from grammar_ls.syntax.extents import Extent, extents, looks_like_a_head
from grammar_ls.syntax.garbled import garbled_signs
from grammar_ls.syntax.operators import is_lexical, operators
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token, tokenize
from grammar_ls.syntax.tree import Block, Definition, Problem, Scope, Span

_START = attrgetter("start")


def read_block(
    text: str, tokens: list[Token] | None, style: Style, scope: Scope, below_terminals: bool
) -> Block:
    """`tokens` are those of `text`, if they are at hand."""
    tokens = tokens or tokenize(text, style)
    comments = [token for token in tokens if token.kind == "comment"]
    definitions, directive, strays = [], None, []
    problems: list[Problem] = []
    for extent in extents(text, tokens, style):
        if extent.kind == "rule":
            rule = _Rule(text, extent, comments, style)
            definitions.append(rule.definition(scope, below_terminals, problems))
            continue
        if extent.kind == "directive":
            directive, found = read_directive(extent.tokens, scope)
            problems += found
            if directive:
                continue
        else:
            problems.append(_stray_problem(text, extent, style))
        strays.append(Span(extent.tokens[0].start, extent.tokens[-1].end))
    if garbled := list(garbled_signs(text, tokens, strays)):
        # Whatever else seems wrong here most likely follows from them.
        problems = garbled
        definitions = [replace(definition, broken=True) for definition in definitions]
    words = {p.name_of(token.text) for token in tokens if token.kind == "name"}
    words.update([part for word in words if not word.isidentifier() for part in name_parts(word)])
    return Block(
        text,
        tokens,
        tuple(definitions),
        directive,
        tuple(strays),
        tuple(problems),
        frozenset(words),
        below_terminals,
    )


class _Rule:
    """The tokens of one rule, taken apart."""

    def __init__(self, text: str, extent: Extent, comments: list[Token], style: Style) -> None:
        self.text, self.extent, self.style = text, extent, style
        self.head, self.arrow, *self.body = extent.tokens
        self.end = extent.tokens[-1].end
        last = extent.tokens[-1]
        self.terminated = last.kind == "sign" and last.text == style.terminator
        if self.terminated:
            self.body.pop()
        self.comments = comments
        if comments:
            until = self.end if self.terminated else p.line_end(text, self.end)
            if not self.body and not self.terminated:
                until = self._end_of_indented_comment(until)
            low, high = (bisect_left(comments, at, key=_START) for at in (self.arrow.end, until))
            self.comments = comments[low:high]

    def _end_of_indented_comment(self, default: int) -> int:
        """An indented comment under `name ::=` is its body, not the next rule's documentation."""
        for comment in self.comments:
            if comment.start >= self.arrow.end:
                indented = p.line_start(self.text, comment.start) < comment.start
                return max(default, comment.end) if indented else default
        return default

    def definition(self, scope: Scope, lexical: bool, problems: list[Problem]) -> Definition:
        name, body, style = p.name_of(self.head.text), self.body, self.style
        if lexical or is_lexical(body, self.comments, style):
            end = max([self.end, *(comment.end for comment in self.comments if not body)])
            return Definition(
                name, self.head, self.arrow, (), (), end, self.terminated, True, False
            )
        signs = operators(body, style, scope.names)
        read = BodyReader(self.arrow, body, signs, scope)
        problems += read.problems or self._doubts(signs, scope)
        return Definition(
            name,
            self.head,
            self.arrow,
            read.nodes,
            read.alternatives,
            self.end,
            self.terminated,
            False,
            bool(read.problems),
        )

    def _doubts(self, signs: set[int], scope: Scope) -> list[Problem]:
        found = list(doubts(self.body, signs, self.style, scope))
        if self.comments:
            found += swallowed_symbols(self.text, self.comments, self.style)
        for token in self.extent.flush_lines[:1]:
            found.append(
                Problem("flush-line", token.start, token.end, (token.text, self.head.text))
            )
        if self.style.terminator and not self.terminated:
            last = self.extent.tokens[-1]
            found.append(Problem("no-terminator", last.start, last.end, (self.style.terminator,)))
        return found


def _stray_problem(text: str, stray: Extent, style: Style) -> Problem:
    first, last = stray.tokens[0], stray.tokens[-1]
    for token in stray.tokens:
        if token.kind == "control" or (token.kind == "unclosed" and token.text[0] in "/("):
            return Problem(token.kind, token.start, token.end, (token.text[:2],))
    if first.kind in ("bar", "arrow") or first.text == style.arrow:
        return Problem("no-head", first.start, first.end, (first.text,))
    line = [token for token in stray.tokens[:50] if token.start < p.line_end(text, first.start)]
    if first.kind == "name" or looks_like_a_head(text, stray):
        details = (first.text, style.arrow)
        if stray.attached or any(token.kind == "bar" for token in line):
            return Problem("no-arrow", first.start, line[-1].end, details)
        if len(stray.tokens) <= 2 and looks_like_a_head(text, stray) and last.text != ":":
            return Problem("title-or-head", first.start, last.end, details)
    return Problem("ignored-text", first.start, last.end)
