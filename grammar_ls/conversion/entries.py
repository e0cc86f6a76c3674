"""The lines for each rule and each directive."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from operator import attrgetter

from grammar_ls.conversion.comments import Comment
from grammar_ls.conversion.spelling import Spelling
from grammar_ls.ide.occurrences import lexical_body, symbol_of_rule
from grammar_ls.model.source import Source
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.directives import ASSOCIATIVITIES
from grammar_ls.syntax.printer import spell_name
from grammar_ls.syntax.rules import END, Sequence, is_terminal
from grammar_ls.syntax.tree import Definition, Directive, Span

WIDTH = 100
_WIDEST_MARGIN = 24
_WORD = re.compile(
    rf"(?:%prec |\| |\d+ \* )*(?:{p.NAME}|{p.ANGLE_NAME}|{p.STRING}|\{{[^{{}}]*\}}|\S)++"
)
"""What is not broken across lines."""


@dataclass
class Entry:
    start: int
    end: int
    """Of the text that it stands for."""
    lines: list[str]
    takes_comment: bool = True
    """Whether a comment can follow on its last line."""
    is_lexical: bool = False


class Entries:
    def __init__(
        self, source: Source, spelling: Spelling, comments: list[Comment], keeps_lexical: bool
    ) -> None:
        """With `keeps_lexical`, a lexical rule of a plain file stays one. Else it is a comment."""
        self._source, self._spelling, self._keeps_lexical = source, spelling, keeps_lexical
        self._tree, self._comments = source.tree, comments
        self.inner_comments: set[int] = set()
        """Where those begin that have been written with their rules."""
        self._declared = {pattern.terminal for pattern in source.declarations.patterns}

    def all(self) -> Iterator[Entry]:
        """But for `%notation`, `%start`, and the precedence that a tool's file implies."""
        tree, written = self._tree, dict.fromkeys(self._spelling.rules, 0)
        places = {directive.start for directive in tree.implied if directive.raw}
        for base, block in tree.placed():
            if block.directive and (lines := self.directive(block.directive)):
                start, end = base + block.directive.start, base + block.directive.end
                is_raw = block.directive.name in ("accept", "reject") or block.directive.raw
                yield Entry(start, end, lines, takes_comment=not is_raw)
            for definition in block.definitions:
                name = definition.name
                if name in written:
                    first, written[name] = written[name], written[name] + len(definition.nodes)
                    yield self._rule(definition, self._spelling.rules[name][first : written[name]])
                elif not tree.style.tool:
                    yield self._lexical_rule(definition)
                elif tree.span(definition).start not in places:
                    yield from self._rule_without_pattern(definition)
        yield from self._implied_patterns()

    def directive(self, directive: Directive) -> list[str]:
        name, raw = directive.name, directive.raw
        symbols = list(dict.fromkeys(node.symbol for node in directive.arguments))
        if name in ASSOCIATIVITIES and symbols:
            return [" ".join([f"%{name}", *map(self._spelling.symbol, symbols)])]
        if name == "token" and not raw:
            return self.declaration(symbols)
        if name in ("token", "skip", "accept", "reject"):
            words = [f"%{name}", *map(self._spelling.symbol, symbols), raw.text if raw else ""]
            return [" ".join(words).rstrip()]
        return []

    def declaration(self, symbols: Iterable[str]) -> list[str]:
        """`%token` lines for those of `symbols` that have none yet."""
        new = [s for s in symbols if s not in self._declared and s != END and is_terminal(s)]
        self._declared.update(new)
        words = list(map(self._spelling.symbol, new))
        return [f"%token {line}" for line in _filled(words, WIDTH - len("%token "))]

    def _rule(self, definition: Definition, alternatives: tuple[Sequence, ...]) -> Entry:
        span, base = self._tree.span(definition), self._tree.base(definition)
        head = self._spelling.symbol(definition.name)
        texts = []
        for sequence, node in zip(alternatives, definition.nodes, strict=True):
            mark = f" %prec {self._spelling.symbol(node.precedence)}" if node.precedence else ""
            texts.append(self._spelling.alternative(sequence) + mark)
        comments = self._take_comments(span)
        one_line = f"{head} -> {' | '.join(texts)}"
        was_one_line = not p.LINE_BREAK.search(self._tree.text, *span)
        if not comments and len(one_line) <= WIDTH and (was_one_line or len(texts) == 1):
            return Entry(*span, [one_line])
        margin = " " * (len(head) + 2 if len(head) <= _WIDEST_MARGIN else 4)
        lines: list[str] = []
        comments.reverse()
        for i, (text, node) in enumerate(zip(texts, definition.nodes, strict=True)):
            while comments and comments[-1].start < base + node.end:
                lines += [margin + line if i else line for line in comments.pop().lines]
            first, *rest = _wrapped(text, WIDTH - len(margin) - 2)
            lines.append(f"{margin}| {first}" if i else f"{head} -> {first}")
            lines += [f"{margin}    {line}" for line in rest]
            is_last = i + 1 == len(texts)
            bar = span.end if is_last else self._bar_before(definition, i + 1)
            while comments and comments[-1].start < bar:
                comment = comments.pop()
                is_beside = not p.LINE_BREAK.search(self._tree.text, base + node.end, comment.start)
                if is_beside and can_trail(comment) and "  # " not in lines[-1]:
                    lines[-1] += f"  {comment.lines[0]}"
                else:
                    lines += [margin + line for line in comment.lines]
        return Entry(*span, lines)

    def _bar_before(self, definition: Definition, index: int) -> int:
        """Or where the alternative begins, in a layout that has no bars."""
        block, node = self._tree.blocks[self._tree.block_index[definition]], definition.nodes[index]
        at = block.token_index(node.start)
        while at > 0 and block.tokens[at - 1].kind in ("comment", "code"):
            at -= 1
        is_bar = at > 0 and block.tokens[at - 1].kind == "bar"
        return self._tree.base(definition) + (block.tokens[at - 1].start if is_bar else node.start)

    def _take_comments(self, span: Span) -> list[Comment]:
        first, last = (bisect_left(self._comments, at, key=attrgetter("start")) for at in span)
        self.inner_comments.update(comment.start for comment in self._comments[first:last])
        return self._comments[first:last]

    def _body_text(self, definition: Definition) -> str:
        block = self._tree.blocks[self._tree.block_index[definition]]
        tokens = [token for token in lexical_body(block, definition) if token.kind != "comment"]
        parts, at = list[str](), 0
        for token in tokens[:-1] if definition.terminated else tokens:
            text = "|" if token.kind in ("bar", "arrow") else " ".join(token.text.splitlines())
            parts.append(f" {text}" if token.start > at else text)
            at = token.end
        return "".join(parts).strip()

    def _lexical_rule(self, definition: Definition) -> Entry:
        span, name = self._tree.span(definition), definition.name
        lines = [line for comment in self._take_comments(span) for line in comment.lines]
        rule = f"{spell_name(name, self._spelling.style)} -> {self._body_text(definition)}".rstrip()
        if self._keeps_lexical:
            return Entry(*span, [*lines, rule], takes_comment=False, is_lexical=True)
        declaration = self.declaration([symbol_of_rule(self._tree, name)])
        return Entry(*span, [*lines, f"# {rule}", *declaration], False)

    def _rule_without_pattern(self, definition: Definition) -> Iterator[Entry]:
        """A tool's rule for a token. One that is a literal, or part of a pattern, is gone."""
        span = self._tree.span(definition)
        if any(o.kind == "no-pattern" and o.start == span.start for o in self._tree.omissions):
            yield Entry(*span, [f"# {definition.name} -> {self._body_text(definition)}"], False)

    def _implied_patterns(self) -> list[Entry]:
        """Each stands where its rule did, as far as their order allows: the first one wins."""
        tree, entries = self._tree, list[Entry]()
        spans = {tree.span(d).start: tree.span(d) for d in tree.block_index if d.lexical}
        limit = Span(len(tree.text), len(tree.text))
        for directive in reversed(tree.implied):
            if directive.raw:
                limit = min(limit, spans.get(directive.start, limit))
                entries.append(Entry(*limit, self.directive(directive), takes_comment=False))
        return entries[::-1]


def can_trail(comment: Comment) -> bool:
    """Whether, at the end of a line, it could not be taken for the terminal `#`."""
    return len(comment.lines) == 1 and len(comment.lines[0]) > 2 and "|" not in comment.lines[0]


def _wrapped(alternative: str, width: int) -> list[str]:
    return (
        [alternative] if len(alternative) <= width else _filled(_WORD.findall(alternative), width)
    )


def _filled(words: list[str], width: int) -> list[str]:
    lines: list[str] = []
    for word in words:
        if lines and len(lines[-1]) + len(word) < width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
