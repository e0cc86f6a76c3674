"""Tokens to an outline, by this grammar. It takes the sections in any order, as old versions did.

file    = code "COMPILER" name code { section } "PRODUCTIONS" { rule } "END" name "."
section = "IGNORECASE" | "IGNORE" set | "CHARACTERS" { name "=" set "." }
        | ( "TOKENS" | "KEYWORDS" | "PRAGMAS" ) { symbol [ "=" body "." ] [ action ] }
        | "COMMENTS" "FROM" symbols "TO" symbols [ "NESTED" ]
set     = part { ( "+" | "-" ) part }
part    = name | string | character [ ".." character ] | "ANY"
rule    = name [ attributes ] [ action ] "=" body "."
element = [ "WEAK" ] symbol [ attributes ] | "ANY" | "SYNC" | action | resolver
"""

from typing import NamedTuple

from grammar_ls.dialects.tools.characters import EVERYTHING, LAST_CODE, NOTHING, CharacterSet
from grammar_ls.dialects.tools.coco.lexer import SECTIONS
from grammar_ls.dialects.tools.literals import unescaped
from grammar_ls.dialects.tools.outline import (
    Bracket,
    Branch,
    Characters,
    OutlineElement,
    Rule,
    Wildcard,
)
from grammar_ls.dialects.tools.rule_reader import RuleReader
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Span

_KEYWORDS = frozenset({*SECTIONS, "COMPILER", "END", "FROM", "TO", "NESTED"})
_KEYWORDS_AMONG_RULES = _KEYWORDS - {"KEYWORDS", "NAMES"}
"""Only some versions have those two sections."""


class Comment(NamedTuple):
    span: Span
    opener: list[OutlineElement]
    closer: list[OutlineElement]
    is_nested: bool


class CocoReader(RuleReader):
    terminator = "."

    def __init__(self, tokens: list[Token]) -> None:
        super().__init__(tokens)
        self.brackets = {"(": "", "[": "?", "{": "*"}
        self.start: Token | None = None
        self.ignores_case = False
        self.declared: list[Token] = []
        """The tokens that have no rule: literals, and names that are left to a lexer by hand."""
        self.pragmas: set[Rule] = set()
        self.contexts: dict[Branch, list[Branch]] = {}
        self.comments: list[Comment] = []
        self.skipped: list[Characters] = []
        self._sets: dict[str, CharacterSet] = {}
        self._section = ""
        self._before_context: dict[Branch, int] = {}
        self._read()

    def _read(self) -> None:
        self._skip_code()
        if self.expect("COMPILER"):
            if self._is_at_symbol():
                self.start = self.take()
            else:
                self.unexpected("expected-name")
        self._skip_code()
        while not self.is_at_end and not (self._section == "PRODUCTIONS" and self.accept("END")):
            self._part()
        if self.previous.text != "END":
            self.fail("missing-end", self.previous)
        for branch, length in self._before_context.items():
            context = branch.elements[length:]
            if len(context) == 1 and isinstance(context[0], Bracket):
                self.contexts[branch] = context[0].branches
                del branch.elements[length:]

    def _skip_code(self) -> None:
        while self.token.kind == "code":
            self.omit("code")

    def _is_at_keyword(self) -> bool:
        is_among_rules = self._section == "PRODUCTIONS"
        return self.token.text in (_KEYWORDS_AMONG_RULES if is_among_rules else _KEYWORDS)

    def _is_at_symbol(self) -> bool:
        token = self.token
        return token.kind == "string" or (token.kind == "name" and not self._is_at_keyword())

    def _part(self) -> None:
        if self.token.text in SECTIONS and self._is_at_keyword():
            self._begin_section()
        elif self.token.kind == "code":
            self._skip_code()
        elif self._section == "NAMES":
            self.ignore()
        elif self._section == "CHARACTERS" and self.is_at_head():
            self._set_declaration()
        elif self._section in ("TOKENS", "PRAGMAS", "PRODUCTIONS") and self.is_at_head():
            self._rule()
        elif self._section == "TOKENS" and self._is_at_symbol():
            self.declared.append(self.take())
            self.accept(".")
        else:
            self.unexpected("expected-rule")
            self.ignore()

    def _begin_section(self) -> None:
        self.has_failed = False
        keyword = self.take()
        self._section = "TOKENS" if keyword.text == "KEYWORDS" else keyword.text
        if keyword.text == "IGNORECASE" or (keyword.text == "IGNORE" and self.accept("CASE")):
            self.ignores_case = True
        elif keyword.text == "IGNORE":
            self.skipped.append(Characters(keyword.start, keyword.end, self._set()))
            self.accept(".")
        elif keyword.text == "COMMENTS":
            while self.accept("FROM"):
                opener = self._delimiter()
                self.expect("TO")
                closer, span = self._delimiter(), Span(keyword.start, keyword.end)
                self.comments.append(Comment(span, opener, closer, self.accept("NESTED")))
                self.accept(".")

    def _delimiter(self) -> list[OutlineElement]:
        if not self._is_at_symbol():
            self.unexpected("expected-symbol")
        elements = []
        while self._is_at_symbol():
            elements.append(self._character_symbol())
        return elements

    def _set_declaration(self) -> None:
        self.has_failed = False
        name = self.take()
        self.expect("=")
        self._sets[name.text] = self._set()
        self.expect(".")

    def _set(self) -> CharacterSet:
        members = self._set_part()
        while self.token.text in ("+", "-"):
            if self.take().text == "+":
                members = members.union(self._set_part())
            else:
                members = members.without(self._set_part())
        return members

    def _set_part(self) -> CharacterSet:
        if self.accept("ANY"):
            return EVERYTHING
        if self.token.text in self._sets:
            return self._sets[self.take().text]
        first = self._text()
        if self.accept(".."):
            last = self._text()
            return CharacterSet.between([(ord(first[0]), ord(last[0]))] if first and last else [])
        return CharacterSet.of(first) if first else NOTHING

    def _text(self) -> str:
        if self.token.kind == "string":
            return unescaped(self.take().text[1:-1])
        if self.token.text == "CHR" and self.peek(2).kind == "number" and self.peek(3).text == ")":
            digits = self.peek(2).text
            self.ignore(4)
            return chr(min(int(digits[:8]), LAST_CODE))
        self.unexpected("expected-characters")
        if self._is_at_symbol() and not self.is_at_head():
            self.ignore()
        return ""

    def is_at_head(self) -> bool:
        if self.token.kind != "name" or self._is_at_keyword():
            return False
        distance = 1
        while self.peek(distance).kind == "code" and distance < 3:
            distance += 1
        return self.peek(distance).text == "="

    def is_past_rule(self) -> bool:
        return self._is_at_keyword() or super().is_past_rule()

    def _rule(self) -> None:
        self.has_failed = False
        head = self.take()
        while self.token.kind == "code":
            self._code()
        rule = self.rule(head, self.take())
        rule.is_lexical = self._section != "PRODUCTIONS"
        if self._section == "PRAGMAS":
            self.pragmas.add(rule)

    def _code(self) -> None:
        if self.is_at_code("IF"):
            self.omit("resolver")
        else:
            self.omit("attribute" if self.is_at_code("<") else "action")

    def element(self, branch: Branch) -> bool:
        token = self.token
        if token.kind == "code":
            self._code()
        elif not self._is_at_symbol():
            return False
        elif self._section != "PRODUCTIONS":
            if token.text == "EXCEPT" and self.peek().text == "KEYWORDS":  # They win in any case.
                self.ignore(2)
            elif self.accept("CONTEXT"):
                self._before_context[branch] = len(branch.elements)
            else:
                branch.add(self._character_symbol())
        elif token.text in ("WEAK", "SYNC"):
            self.omit("recovery")
        elif token.text == "ANY":
            branch.add(Wildcard(token.start, self.take().end))
        else:
            branch.add(self.take())
        return True

    def _character_symbol(self) -> OutlineElement:
        token = self.token
        if token.kind == "string":
            return self.take()
        if token.text in self._sets or token.text in ("ANY", "CHR"):
            members = self._set_part()
            return Characters(token.start, self.previous.end, members)
        self.unexpected("expected-characters")
        return Characters(token.start, self.take().end, None)
