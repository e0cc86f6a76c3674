"""Cuts one block into tokens. Whatever lies between two tokens is white space."""

import re
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax import spellings
from grammar_ls.syntax.comments import CommentEnds
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.style import Style

TokenKind: TypeAlias = Literal[
    "head",
    "arrow",
    "name",
    "string",
    "sign",  # punctuation: a terminal or an operator
    "bar",
    "characters",  # a character class, a character code or a pattern
    "action",  # an action symbol, such as `#push`
    "prec",  # yacc's `%prec NAME`
    "number",  # of a rule
    "directive",
    "raw",  # the rest of a directive's line
    "comment",
    "code",  # in a tool's file, what has no part in the grammar: an action, a label, an option
    "unclosed",  # a string or a comment with no end
    "control",  # a character that no text has
]


class Token(NamedTuple):
    kind: TokenKind
    start: int
    end: int
    text: str


_DIRECTIVE = regex(rf"{p.SPACE}*+({p.DIRECTIVE})")
_RAW_TEXT = regex(rf"{p.BLANK}*+([^\r\n]*\S)")
_SLASHED = regex(rf"{p.BLANK}*+(/(?![/*])(?:\\[^\r\n]|\[(?:\\[^\r\n]|[^\]\r\n])*+\]|[^/\r\n])*+/?)")
_UNSETTLED = frozenset({"block", "comment", "string", "action", "unclosed"})
_PLAIN = frozenset({"number", "head", "arrow", "name", "string", "bar", "comment"})
_SIGNS_OF_ANY_STYLE = frozenset("()[]{},;.*+?")
_RAW = {"%accept": _RAW_TEXT, "%reject": _RAW_TEXT, "%skip": _SLASHED}
_LONE_HASH = regex(rf"\#[ \t]*+(?:{p.LINE_END}|\||[;.][ \t]*{p.LINE_END}|(?<=[ \t])(?:\# |//))")
_ENDS_AN_ALTERNATIVE = regex(rf"[ \t]*+{p.LINE_END}|[ \t]++(?:\|[ \t]|//)")
_SIGNS_AFTER_A_QUOTE = regex(r" \| ([^\w\s|]) \| (?!\1)[^\w\s|] \|")
_ALL_STRINGS_CLOSE = regex(
    rf"(?:{p.LINE_COMMENT}|\w++{p.PRIMES}|'\\'(?!\S)|\"\\\"(?!\S)|{p.STRING}"
    rf"|{spellings.ESCAPED_CLASS}|[^'\"\r\n])*+{p.LINE_END}"
)

_NOTATION_WORD = regex(rf"{p.BLANK}++(?!\#|//|[/(]\*)({p.NOTATION_WORD})")
_PREPROCESSOR = regex(r"\#(?:include|define|pragma|ifn?def|if|else|elif|undef|endif|import)\b")
_BRACE = regex(r"""'[{}]'|"[{}]"|[{}]""")
_CODE = regex(
    r"[\w')]\.[^\W\d]\w*\s*(?::?=|\()|=\s*[\w']+\.[^\W\d]|\$[$\d]|\bval\[\d"
    r"|\A\{\s*\w+(?:\(|(?:\+\+|--);)"
)
_PLAIN_NUMBER, _BAR = regex("[0-9]{1,6}"), regex(r"[ \t\xa0]++\|")
_BAR_NEXT = regex(r"[ \t]*+\|")
_LONGEST_ACTION = 2000
_MOST_OPEN_BRACES = 8
"""Past this many that are never closed, a block is not searched for more."""


def tokenize(text: str, style: Style) -> list[Token]:
    """The tokens of one block."""
    return _Scanner(text, style).run()


def hold_in(style: Style, text: str, tokens: list[Token]) -> bool:
    """Whether `style` cuts a block into `tokens`, as `bnf` with any terminator and angles has."""
    if style.notation == "letters" or "(*" in text:
        return False
    if ("<" in text or "⟨" in text) and spellings.angled_name(style) != p.ANGLE_NAME:
        return False
    if style.notation == "ebnf" and spellings.EBNF_CHARACTERS.search(text):
        return False
    keeps_all_signs = style.notation == "bnf" and style.terminator != "."
    after_a_sign = False
    for kind, _, _, spelling in tokens:
        if kind == "sign" and (keeps_all_signs or spelling in _SIGNS_OF_ANY_STYLE):
            after_a_sign = True
        elif kind not in _PLAIN or (kind == "head" and after_a_sign):
            return False
    return True


def closing_brace(text: str, start: int) -> int | None:
    """Where the braces that open at `start` end."""
    depth = 0
    for brace in _BRACE.finditer(text, start, start + _LONGEST_ACTION):
        if brace[0] == "{":
            depth += 1
        elif brace[0] == "}":
            depth -= 1
            if not depth:
                return brace.end()
    return None


def looks_like_code(braced: str) -> bool:
    """Whether braces hold an attribute that is set, or a call, outside any inner braces.

    >>> looks_like_code("{ E.val = T.val }"), looks_like_code("{ Stmts {S.ok = true} }")
    (True, False)
    """
    return _CODE.search("{" + braced[1:].partition("{")[0]) is not None


class _Scanner:
    def __init__(self, text: str, style: Style) -> None:
        self.text, self.style, self.at = text, style, 0
        self.pattern, self.head_pattern, self.headless_arrow = spellings.patterns_of(style)
        self.tokens: list[Token] = []
        self.comment_ends: CommentEnds | None = None
        self.has_head = False
        self.number = ""
        """The last of the rule's plain numbers, if its head has one."""
        self.open_braces = 0

    def run(self) -> list[Token]:
        text, tokens, style = self.text, self.tokens, self.style
        headless = self.headless_arrow.match
        may_be_headless, has_brace_actions = style.layout == "free", style.actions[0] == "{"
        at_beginning = not self._beginning()
        while found := self.pattern.match(text, self.at):
            kind: TokenKind = found.lastgroup  # type: ignore[assignment]
            start, end = found.span(kind)
            # A line that begins with an arrow, or with a number and a bar, goes on with the rule.
            is_apart = text[self.at : start] not in " "
            if is_apart and may_be_headless and (line := headless(text, self.at)):
                self._take(line, "number", "arrow")
                continue
            if is_apart and self.number and self._numbers_a_bar(start, end):
                kind, self.number = "number", str(int(self.number) + 1)
            elif kind in _UNSETTLED:
                kind, end = self._refine(kind, start, end)
            elif has_brace_actions and text[start] == "{" and (closed := self._action_end(start)):
                kind, end = "action", closed
            tokens.append(Token(kind, start, end, text[start:end]))
            self.at = end
            if at_beginning:
                at_beginning = kind == "comment" and not self._beginning()
            elif kind == "sign" and text[start:end] in style.terminator:
                self._head(other_arrows=frozenset())
        return tokens

    def _beginning(self) -> bool:
        """Take the head or the directive that begins the block, if that comes next."""
        if self._head(other_arrows=p.PLAIN_ARROWS):
            return True
        if not (found := _DIRECTIVE.match(self.text, self.at)):
            return False
        self._add("directive", *found.span(1))
        if self.style.notation == "letters":  # A directive's words are not letters.
            self.pattern = spellings.token_pattern(self.style._replace(notation="bnf"))
        if found[1] == "%notation":
            self.pattern = spellings.token_pattern(Style())
            while word := _NOTATION_WORD.match(self.text, self.at):
                self._add("name", *word.span(1))
        elif found[1] == "%token" and (name := self.pattern.match(self.text, self.at)):
            pattern = _SLASHED.match(self.text, name.end())
            if pattern and name.lastgroup in ("name", "string") and len(pattern[1]) > 1:
                self._take(name, "name", "string")
                self._add("raw", *pattern.span(1))
        elif found[1] in _RAW and (raw := _RAW[found[1]].match(self.text, self.at)):
            self._add("raw", *raw.span(1))
        return True

    def _head(self, other_arrows: frozenset[str]) -> bool:
        if not (found := self.head_pattern.match(self.text, self.at)):
            return False
        number, head, gap, arrow = found.group("number", "head", "gap", "arrow")
        if arrow != self.style.arrow:
            if arrow not in other_arrows and head not in self.style.odd_heads:
                return False
            if p.CHAIN_IN_PROSE.match(self.text, found.end()):
                return False
        if number:
            self._take(found, "number")
        self.number = number if number and _PLAIN_NUMBER.fullmatch(number) else ""
        gap_start, gap_end = found.span("gap")
        self.tokens.append(Token("head", gap_start - len(head), gap_start, head))
        if gap.strip():
            for comment in spellings.GAP_COMMENT.finditer(self.text, gap_start, gap_end):
                self._add("comment", *comment.span())
        self.has_head, self.at = True, found.end()
        self.tokens.append(Token("arrow", gap_end, self.at, arrow))
        return True

    def _numbers_a_bar(self, start: int, end: int) -> bool:
        """`3  | ε` below the rule that is numbered 2."""
        is_next = self.text[start:end] == str(int(self.number) + 1)
        begins_its_line = p.LINE_BREAK.search(self.text, self.at, start) is not None
        is_before_a_bar = self.tokens[-1].kind != "bar" and _BAR.match(self.text, end) is not None
        return is_next and begins_its_line and is_before_a_bar

    def _refine(self, kind: str, start: int, end: int) -> tuple[TokenKind, int]:
        """Settle what the pattern cannot see by itself."""
        text = self.text
        if kind == "block":
            ends = self.comment_ends or CommentEnds(text, self.style.notation == "ebnf")
            self.comment_ends = ends
            if not ends.may_open(start):
                return "sign", start + 1
            if closed := ends.end(start):
                return "sign" if self._is_an_empty_line(start, closed) else "comment", closed
            opens_a_choice = text[start] == "(" and _BAR_NEXT.match(text, start + 2)  # `(* | /)`
            if text[start] == "/" or (self.style.notation == "ebnf" and not opens_a_choice):
                return "unclosed", p.line_end(text, start)
            return "sign", start + 1
        if kind in ("string", "unclosed") and self._is_a_lone_quote(kind, start):
            return "sign", start + 1
        if kind == "action" and text[start] == "#" and not self._is_in_a_body(start):
            return "comment", p.line_end(text, start)
        if kind == "comment" and text[start] == "#" and self._begins_an_alternative(start):
            if _LONE_HASH.match(text, start):
                return "sign", start + 1
            if word := _PREPROCESSOR.match(text, start):
                return "name", word.end()
        if (
            kind == "string"
            and end > start + 3
            and text[start : start + 3] in ("'\\'", '"\\"')
            and text[start + 3] in " \t|)]};,"
            and _ALL_STRINGS_CLOSE.match(text, start + 3, start + 1000)
        ):
            return "string", start + 3
        return kind, end  # type: ignore[return-value]

    def _is_a_lone_quote(self, kind: str, start: int) -> bool:
        """A whole alternative, if it opens nothing, or only a row of other lone signs."""
        pattern = _SIGNS_AFTER_A_QUOTE if kind == "string" else _ENDS_AN_ALTERNATIVE
        return bool(pattern.match(self.text, start + 1)) and self._begins_an_alternative(start)

    def _is_an_empty_line(self, start: int, end: int) -> bool:
        """Whether a comment stands for the empty alternative, where each line is one."""
        text = self.text
        if self.style.layout != "lines" or text[start:end] not in p.EMPTY_COMMENTS:
            return False
        indent, rest = text[p.line_start(text, start) : start], text[end : p.line_end(text, end)]
        return self.has_head and indent.isspace() and not rest.strip()

    def _begins_an_alternative(self, start: int) -> bool:
        if not self.tokens or self.tokens[-1].kind not in ("arrow", "bar"):
            return False
        return not p.LINE_BREAK.search(self.text, self.tokens[-1].end, start)

    def _is_in_a_body(self, start: int) -> bool:
        """`#note` is still a comment at the margin, and after a directive."""
        return self.has_head and self.text[start - 1] not in "\r\n"

    def _action_end(self, start: int) -> int | None:
        if self.open_braces > _MOST_OPEN_BRACES:
            return None
        end = closing_brace(self.text, start)
        if end is None:
            self.open_braces += 1
        if end and self.style.actions == "{code}" and not looks_like_code(self.text[start:end]):
            return None
        return end

    def _take(self, found: re.Match[str], *kinds: TokenKind) -> None:
        for kind in kinds:
            if found[kind]:
                self._add(kind, *found.span(kind))

    def _add(self, kind: TokenKind, start: int, end: int) -> None:
        self.tokens.append(Token(kind, start, end, self.text[start:end]))
        self.at = end


def by_line(text: str, tokens: list[Token]) -> list[list[Token]]:
    """`tokens`, of which there is at least one, parted at each line break between two."""
    lines = [[tokens[0]]]
    for before, token in pairwise(tokens):
        if p.LINE_BREAK.search(text, before.end, token.start):
            lines.append([])
        lines[-1].append(token)
    return lines
