"""Reads one block: its rules, its directive, and the text that is neither."""

from bisect import bisect_left
from dataclasses import replace
from itertools import filterfalse, islice
from operator import attrgetter

from grammar_ls.dialects.plain.doubts import (
    commented_body,
    commented_rules,
    doubts,
    name_parts,
    swallowed_head,
    swallowed_symbols,
)
from grammar_ls.dialects.plain.quoted_rules import name_in, with_quoted_rules
from grammar_ls.dialects.plain.strays import start_header, start_label, stray_problems
from grammar_ls.dialects.plain.suspects import suspects, swallowed_rules
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax import stacked
from grammar_ls.syntax.body import BodyReader
from grammar_ls.syntax.directives import read_directive
from grammar_ls.syntax.extents import Extent, extents
from grammar_ls.syntax.garbled import garbled_signs
from grammar_ls.syntax.infix import with_infix_terminals
from grammar_ls.syntax.lexical import is_capital_token, is_lexical, is_prose
from grammar_ls.syntax.lone_signs import with_lone_signs
from grammar_ls.syntax.operators import operators, with_plain_counts, with_plain_operators
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.rules import is_nullable
from grammar_ls.syntax.sign_classes import with_sign_choices
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import AlternativeNode, Block, Definition, Problem, Scope, Span

_MOST_REMARKS = 10
_START = attrgetter("start")
_QUOTED_ANGLE = regex(f"[{p.QUOTES}][<＜]")
_SPELLED_CLASS = regex(r"""\[\s*(['"]?)\w\1\s*(?:-|\.{2,3})\s*\1\w\1[^\]]*\](?![*?])""")
"""`['a'-'z']` is no option."""


def read_block(
    text: str, tokens: list[Token], style: Style, scope: Scope, below_terminals: bool
) -> Block:
    comments = [token for token in tokens if token.kind == "comment"]
    definitions, directive, strays = [], None, []
    problems: list[Problem] = []
    for extent in extents(text, tokens, style):
        if extent.kind == "rule":
            rule = _Rule(text, extent, comments, style)
            definitions.append(rule.definition(scope, below_terminals, problems))
            if tokens[0].kind == "number":
                directive = directive or start_label(text, tokens[0], rule.head, scope)
            continue
        if extent.kind == "directive":
            directive, found = read_directive(extent.tokens, scope, style)
            problems += found
            if directive:
                continue
        else:
            problems += stray_problems(text, extent, comments, style)
            directive = directive or start_header(text, extent, scope)
        strays.append(Span(extent.tokens[0].start, extent.tokens[-1].end))
    if not text.isascii() and (garbled := list(garbled_signs(text, tokens, strays))):
        # Whatever else seems wrong here most likely follows from them.
        problems = garbled
        definitions = [replace(definition, broken=True) for definition in definitions]
    words = {p.name_of(token.text) for token in tokens if token.kind == "name"}
    for joined in list(filterfalse(str.isidentifier, words)):
        words.update(name_parts(joined))
    if style.quoted_rules and _QUOTED_ANGLE.search(text):
        quoted = (name_in(token) for token in tokens if token.kind == "string")
        words.update(p.name_of(name) for name in quoted if name)
    if style.layout == "lines":
        words.update([stem for word in words if (stem := stacked.optional_stem(word))])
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
        self.actions: list[Token] = []
        if style.actions != "none":
            self.actions = [token for token in self.body if token.kind == "action"]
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
        name, style = p.name_of(self.head.text), self.style
        body = with_infix_terminals(self.text, self.head, self._symbols(scope.names), style)
        body, parentheses = with_sign_choices(self.head, body)
        lexical = lexical or (style.capital_tokens and is_capital_token(name, body))
        if lexical or is_lexical(body, self.comments, style):
            end = max([self.end, *(comment.end for comment in self.comments if not body)])
            if body and self._can_be_empty(body):
                problems.append(Problem("empty-token", self.head.start, self.head.end, (name,)))
            swallowed = swallowed_rules(self.text, body, style, scope)
            problems += self._flush_line() or islice(swallowed, 1)
            return Definition(
                name, self.head, self.arrow, (), (), end, self.terminated, True, False
            )
        if style.commas and style.odd_heads:
            body = _with_phrases(self.text, body, scope)
        if name in style.keywords and not style.angles:
            body = _with_keywords(name, body)
        options: set[int] = set()
        if style.layout == "lines":
            body, options = stacked.with_options(body, scope.names)
        is_list = style.layout == "lines" and stacked.ONE_OF.match(self.text, self.arrow.end)
        signs = set() if is_list else operators(body, style, scope.names) | options
        if parentheses:
            signs |= {i for i, t in enumerate(body) if t.start in parentheses and t.kind == "sign"}
        read = BodyReader(self.arrow, body, signs, self.actions, scope, style)
        problems += read.problems or _outside_remarks(self._doubts(body, signs, scope), read.nodes)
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

    def _symbols(self, names: frozenset[str]) -> list[Token]:
        """The body without its actions, and with just the bars that part alternatives."""
        body = self.body
        if self.style.layout == "lines":
            body = stacked.with_bars(self.text, self.arrow, body, self.style)
        if self.actions:
            body = [token for token in body if token.kind != "action"]
        if not self.text.isascii():
            body = with_plain_operators(body, names)
        if self.style.notation == "ebnf" and ("{0," in self.text or "{1," in self.text):
            body = with_plain_counts(self.text, body)
        if self.style.quoted_rules and _QUOTED_ANGLE.search(self.text):
            body = with_quoted_rules(self.head, body, names)
        if self.style.leading_bars and body and body[0].kind == "bar":
            body = body[1:]
        return with_lone_signs(self.text, self.head, self.arrow, body)

    def _can_be_empty(self, body: list[Token]) -> bool:
        """Of a lexical rule, as far as its own operators show."""
        if _SPELLED_CLASS.match(self.text, body[0].start):
            return False
        as_ebnf = self.style._replace(notation="ebnf")
        signs = operators(body, as_ebnf, frozenset())
        read = BodyReader(self.arrow, body, signs, [], Scope(frozenset(), frozenset()), as_ebnf)
        return not read.problems and any(is_nullable(way, ()) for way in read.alternatives)

    def _flush_line(self) -> list[Problem]:
        return [
            Problem("flush-line", token.start, token.end, (token.text, self.head.text))
            for token in self.extent.flush_lines[:1]
        ]

    def _doubts(self, body: list[Token], signs: set[int], scope: Scope) -> list[Problem]:
        found = list(doubts(body, signs, self.style, scope))
        if self.text.count(self.style.arrow) > 1 and self.style.layout == "free":
            found += swallowed_head(self.text, body, self.style)
        if self.comments:
            found += swallowed_symbols(self.text, self.comments, self.style)
            found += commented_body(self.head, body, self.comments, self.style)
            found += commented_rules(self.text, self.comments, self.style)
        if self.extent.flush_lines:
            found += self._flush_line()
        suspect = None
        if len(body) > 1:
            suspect = next(suspects(self.text, self.head, body, signs, self.style, scope), None)
        if suspect and suspect.kind == "prose-as-terminals":
            found = [suspect, *(doubt for doubt in found if not _is_part_of_prose(doubt, suspect))]
        elif suspect and not found:
            found.append(suspect)
        if not body and self.style.notation == "ebnf" and is_prose(self.comments):
            comment, name = self.comments[0], p.name_of(self.head.text)
            found.append(Problem("comment-as-body", comment.start, comment.end, (name,)))
        if self.style.terminator and not self.terminated:
            last = self.extent.tokens[-1]
            found.append(Problem("no-terminator", last.start, last.end, (self.style.terminator,)))
        return found


def _outside_remarks(found: list[Problem], nodes: tuple[AlternativeNode, ...]) -> list[Problem]:
    """In `ε (empty)`, which is read as nothing, neither stands among other symbols."""
    if not found:
        return found
    empty = [node for node in nodes if not node.elements and node.start < node.end][:_MOST_REMARKS]
    return [
        doubt
        for doubt in found
        if doubt.kind not in ("empty-among", "empty-inside", "word-among")
        or not any(node.start <= doubt.start < node.end for node in empty)
    ]


def _is_part_of_prose(doubt: Problem, prose: Problem) -> bool:
    is_usual_there = doubt.kind in ("bare-rule-name", "comma-as-terminal")
    return is_usual_there and prose.start < doubt.start < prose.end


def _with_keywords(name: str, body: list[Token]) -> list[Token]:
    """A keyword with a rule of its name is a terminal where it opens an alternative of that."""
    tokens: list[Token] = []
    for token in body:
        opens = not tokens or tokens[-1].kind in ("bar", "arrow")
        tokens.append(token._replace(kind="sign") if opens and token.text == name else token)
    return tokens


def _with_phrases(text: str, body: list[Token], scope: Scope) -> list[Token]:
    """In ISO EBNF, words with no comma between are one name. Those with rules are that already."""
    tokens: list[Token] = []
    for token in body:
        last = tokens[-1] if tokens else token
        are_words = last is not token and last.kind == token.kind == "name"
        is_unknown = last.text not in scope.names and token.text not in scope.names
        if are_words and is_unknown and text[last.end : token.start] == " ":
            tokens[-1] = Token("name", last.start, token.end, text[last.start : token.end])
        else:
            tokens.append(token)
    return tokens
