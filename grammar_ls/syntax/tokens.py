"""Cuts one block into tokens. Whatever lies between two tokens is white space."""

import re
from functools import cache
from typing import Literal, NamedTuple, TypeAlias

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.comments import CommentEnds
from grammar_ls.syntax.style import Style

Kind: TypeAlias = Literal[
    "head",
    "arrow",
    "name",
    "string",
    "sign",  # punctuation: a terminal or an operator
    "bar",
    "characters",  # a character class, a character code or a pattern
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
    kind: Kind
    start: int
    end: int
    text: str


_COMMENT = rf"{p.LINE_COMMENT}|/\*(?s:.*?)\*/|\(\*(?s:.*?)\*\)"
_HEAD = re.compile(
    rf"{p.SPACE}*+(?:(?P<number>{p.RULE_NUMBER}){p.BLANK}*+)?"
    rf"(?P<head>{p.NAME}|{p.PADDED_ANGLE_NAME})"
    rf"(?P<gap>(?:{p.SPACE}++|{_COMMENT})*+)(?P<arrow>{p.ARROW})"
)
_GAP_COMMENT = re.compile(_COMMENT)
_DIRECTIVE = re.compile(rf"{p.SPACE}*+({p.DIRECTIVE})")
_RAW_TEXT = re.compile(rf"{p.BLANK}*+([^\r\n]*\S)")
_SLASHED = re.compile(
    rf"{p.BLANK}*+(/(?![/*])(?:\\[^\r\n]|\[(?:\\[^\r\n]|[^\]\r\n])*+\]|[^/\r\n])*+/?)"
)
_UNSETTLED = frozenset({"block", "comment", "string"})
_PLAIN = frozenset({"head", "arrow", "name", "string", "bar", "comment"})
_STYLED = re.compile(r"[<⟨]|\#x|\(\*")
_RAW = {"%accept": _RAW_TEXT, "%reject": _RAW_TEXT, "%skip": _SLASHED}
_LONE_HASH = re.compile(
    rf"\#[ \t]*+(?:{p.LINE_END}|\||[;.][ \t]*{p.LINE_END}|(?<=[ \t])(?:\# |//))"
)
_ALL_STRINGS_CLOSE = re.compile(
    rf"(?:{p.LINE_COMMENT}|\w++{p.PRIMES}|'\\'(?!\S)|\"\\\"(?!\S)|{p.STRING}|[^'\"\r\n])*+{p.LINE_END}"
)

_RANGE = r"(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d|\\[^\r\n])"
# `[a-z_]` is a class, but `[else-part]` and `[n-1]` are not: a class holds no word.
_CLASS = (
    rf"\[(?:\^[^\]\r\n]{{1,80}}+|(?=[^\]\s]{{0,80}}?(?:{_RANGE}|\#x))(?!['\"])"
    rf"(?:{_RANGE}|\#x[0-9A-Fa-f]+|(?![a-zA-Z]{{2}}(?!-))[^\]\s])++)\]"
)
_EBNF_CHARACTERS = (
    r"\[(?:\+-|-\+|eE|Ee|xX|[ ](?:\\\w)++)\]|\#x[0-9A-Fa-f]++\b"
    r"|(?<!\S)/(?![\s/*])(?:\\[^\r\n]|[^/\r\n]){1,200}+/[a-z]*(?![^\s;])"
)
_EMPTY_WORD = "(?i:epsilon|eps|lambda|empty)"


@cache
def _pattern(style: Style) -> re.Pattern[str]:
    if style.angles:
        angle = p.PADDED_ANGLE_NAME if " " in style.angles[0] else p.ANGLE_NAME
    else:
        angle = p.ANGLE_NAME if style.notation == "ebnf" else f"<{_EMPTY_WORD}>"
    name, characters = f"{p.NAME}|{angle}", _CLASS
    # A run of ASCII punctuation is one sign, such as `<=`.
    dot = r"|\.(?!\S)" if style.terminator == "." else ""
    run = rf"(?:(?!//|/\*|{angle}{dot})[-!$%&*+./:<=>?@\\^~])++"
    sign = rf"(?<!\S)(?:\|\|?=|\|>|<\|)(?!\S)|\|\||{run}"
    if style.notation == "ebnf":
        characters += f"|{_EBNF_CHARACTERS}"
        sign = rf"\.\.\.?|[*+?.]|{run}"
    elif style.notation == "letters":
        name = rf"[A-Z]{p.PRIME}*+|{angle}|(?<![a-z]){_EMPTY_WORD}(?!\w)|id|num|\w"
        characters, sign = "(?!)", r"\$\$"
    return re.compile(
        rf"{p.SPACE}*+(?:(?P<name>{name})|(?P<string>{p.STRING})|(?P<characters>{characters})"
        rf"|(?P<comment>{p.LINE_COMMENT})|(?P<block>/\*|\(\*|%\{{)"
        rf"|(?P<prec>%prec[ \t]+(?:{p.STRING}|[^\s|;]+))|(?P<unclosed>[{p.QUOTES}]{p.REST_OF_LINE})"
        rf"|(?P<control>[\x00-\x08\x0e-\x1b\x7f\ud800-\udfff]++)"
        rf"|(?P<sign>%empty\b|{sign}|[^{p.BARS}](?:\ufe0f|\u200d\S)*+)"
        rf"|(?P<bar>[{p.BARS}]))"
    )


@cache
def _headless_arrow(arrow: str) -> re.Pattern[str]:
    arrows = "->|→" if arrow in ("->", "→") else re.escape(arrow) + "(?!=)"
    return re.compile(
        rf"{p.BLANK}*+[\r\n]{p.SPACE}*+(?:(?P<number>{p.RULE_NUMBER}){p.BLANK}*+)?"
        rf"(?:(?P<arrow>{arrows})|(?(number)(?=\|)|(?!)))"
    )


def tokenize(text: str, style: Style) -> list[Token]:
    """The tokens of one block."""
    return _Scanner(text, style).run()


def reads_alike_in_any_style(text: str, tokens: list[Token]) -> bool:
    """Whether a block has nothing that `bnf` and `ebnf`, or a terminator, would cut differently."""
    return all(token.kind in _PLAIN for token in tokens) and not _STYLED.search(text)


class _Scanner:
    def __init__(self, text: str, style: Style) -> None:
        self.text, self.style, self.at = text, style, 0
        self.pattern = _pattern(style)
        self.tokens: list[Token] = []
        self.comment_ends: CommentEnds | None = None

    def run(self) -> list[Token]:
        text, tokens, style = self.text, self.tokens, self.style
        headless = _headless_arrow(style.arrow).match
        at_beginning = not self._beginning()
        while found := self.pattern.match(text, self.at):
            kind: Kind = found.lastgroup  # type: ignore[assignment]
            start, end = found.span(kind)
            # A line that begins with an arrow, or with a number and a bar, goes on with the rule.
            if text[self.at : start] not in " " and (line := headless(text, self.at)):
                self._take(line, "number", "arrow")
                continue
            if kind in _UNSETTLED:
                kind, end = self._refine(kind, start, end)
            tokens.append(Token(kind, start, end, text[start:end]))
            self.at = end
            if at_beginning:
                at_beginning = kind == "comment" and not self._beginning()
            elif kind == "sign" and text[start:end] in style.terminator:
                self._head((style.arrow,))
        return tokens

    def _beginning(self) -> bool:
        """Take the head or the directive that begins the block, if that comes next."""
        if self._head((self.style.arrow, *p.PLAIN_ARROWS)):
            return True
        if not (found := _DIRECTIVE.match(self.text, self.at)):
            return False
        self._add("directive", *found.span(1))
        if self.style.notation == "letters":  # A directive's words are not letters.
            self.pattern = _pattern(self.style._replace(notation="bnf"))
        if found[1] == "%token" and (name := self.pattern.match(self.text, self.at)):
            pattern = _SLASHED.match(self.text, name.end())
            if pattern and name.lastgroup in ("name", "string") and len(pattern[1]) > 1:
                self._take(name, "name", "string")
                self._add("raw", *pattern.span(1))
        elif found[1] in _RAW and (raw := _RAW[found[1]].match(self.text, self.at)):
            self._add("raw", *raw.span(1))
        return True

    def _head(self, arrows: tuple[str, ...]) -> bool:
        found = _HEAD.match(self.text, self.at)
        if not found or found["arrow"] not in arrows:
            return False
        if found["number"]:
            self._take(found, "number")
        self.tokens.append(Token("head", *found.span("head"), found["head"]))
        if len(found["gap"]) > 1:
            for comment in _GAP_COMMENT.finditer(self.text, *found.span("gap")):
                self._add("comment", *comment.span())
        self._add("arrow", *found.span("arrow"))
        return True

    def _refine(self, kind: str, start: int, end: int) -> tuple[Kind, int]:
        """Settle what the pattern cannot see by itself."""
        text = self.text
        if kind == "block":
            ends = self.comment_ends or CommentEnds(text, self.style.notation == "ebnf")
            self.comment_ends = ends
            if not ends.may_open(start):
                return "sign", start + 1
            if closed := ends.end(start):
                return "comment", closed
            if text[start] == "/" or self.style.notation == "ebnf":
                return "unclosed", p.line_end(text, start)
            return "sign", start + 1
        if kind == "comment" and self._is_lone_hash(start):
            return "sign", start + 1
        if (
            kind == "string"
            and end > start + 3
            and text[start : start + 3] in ("'\\'", '"\\"')
            and text[start + 3] in " \t|)]};,"
            and _ALL_STRINGS_CLOSE.match(text, start + 3, start + 1000)
        ):
            return "string", start + 3
        return kind, end  # type: ignore[return-value]

    def _is_lone_hash(self, start: int) -> bool:
        if not self.tokens or (last := self.tokens[-1]).kind not in ("arrow", "bar"):
            return False
        return bool(_LONE_HASH.match(self.text, start)) and not p.LINE_BREAK.search(
            self.text, last.end, start
        )

    def _take(self, found: re.Match[str], *kinds: Kind) -> None:
        for kind in kinds:
            if found[kind]:
                self._add(kind, *found.span(kind))

    def _add(self, kind: Kind, start: int, end: int) -> None:
        self.tokens.append(Token(kind, start, end, self.text[start:end]))
        self.at = end
