"""Tokens to an outline, by this grammar:

file    = [ "lexer" | "parser" ] "grammar" name ";" { prequel | rule | "mode" name ";" }
prequel = ( "options" | "tokens" | "channels" | "@" name ) code | "import" names ";"
rule    = { modifier } name { clause } ":" body ";" { ( "catch" code | "finally" ) code }
element = [ name ( "=" | "+=" ) ] atom | action [ "?" ] | "#" name | "->" commands | options
atom    = name [ arguments ] | literal [ ".." literal ] | set | "." | "~" ( atom | "(" … ")" )
"""

from dataclasses import dataclass, field

from grammar_ls.dialects.tools.antlr.character_sets import members_of
from grammar_ls.dialects.tools.antlr.lexer import tokens_inside
from grammar_ls.dialects.tools.characters import EVERYTHING, NOTHING, CharacterSet
from grammar_ls.dialects.tools.literals import unescaped
from grammar_ls.dialects.tools.outline import Branch, Characters, OutlineElement, Rule, Wildcard
from grammar_ls.dialects.tools.rule_reader import RuleReader
from grammar_ls.dialects.tools.vocabulary import Word
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Problem

_MODIFIERS = ("fragment", "public", "private", "protected")
_CLAUSES = ("returns", "locals", "options", "throws")
_SIGNS_OF_VERSION_3 = ("->", "=>", "^", "!")
_OPTIONS_OF_VERSION_3 = frozenset({"output", "backtrack", "memoize", "k", "greedy", "filter"})
_LONGEST_HEAD = 40


@dataclass
class TokenRule:
    """A lexer rule, with what ANTLR knows of it besides its body."""

    is_fragment: bool
    is_in_default_mode: bool
    options: dict[str, Token] = field(default_factory=dict)
    commands: dict[Branch, dict[str, str]] = field(default_factory=dict)
    """For each alternative, the argument of each of its commands."""
    has_predicate: bool = False


def word_of(token: Token) -> Word:
    return Word(token.text) if token.kind == "name" else Word(unescaped(token.text[1:-1]), "'")


class AntlrReader(RuleReader):
    def __init__(self, tokens: list[Token]) -> None:
        super().__init__(tokens)
        self.options: dict[str, Token] = {}
        self.imports: list[Token] = []
        self.declared: list[Token] = []
        """The names in `tokens { }`."""
        self.token_rules: dict[Rule, TokenRule] = {}
        self.right_associative: set[Branch] = set()
        self.is_version_3 = False
        self._is_in_default_mode = True
        self._token_rule: TokenRule | None = None
        self._header()
        while not self.is_at_end:
            self._part()

    def _header(self) -> None:
        if self.token.text in ("lexer", "parser", "tree"):
            self.is_version_3 = self.take().text == "tree"
        if self.expect("grammar"):
            self._name()
            self.expect(";")

    def _name(self) -> Token | None:
        if self.token.kind == "name":
            return self.take()
        self.unexpected("expected-name")
        return None

    def _part(self) -> None:
        text, is_before_code = self.token.text, self.peek().kind == "code"
        if text == "options" and is_before_code:
            self.take()
            self.options.update(self._options())
        elif text in ("tokens", "channels") and is_before_code and not self.is_at_head():
            inner = tokens_inside(self.ignore(2))
            self.is_version_3 |= any(token.text == "=" for token in inner)
            if text == "tokens":
                self.declared += [token for token in inner if token.kind == "name"]
        elif self.is_at_code("@") or text in ("catch", "finally"):
            self._code_after_keyword()
        elif text == "import" and self.peek().kind == "name":
            self._imports()
        elif text == "mode" and self.peek(2).text == ";":
            self._is_in_default_mode = self.peek().text == "DEFAULT_MODE"
            self.omit("mode", 3)
        elif text in _MODIFIERS and self.peek().kind == "name":
            self.take()
        elif self.is_at_head():
            self._rule()
        else:
            self.is_version_3 |= text == "scope"
            self.unexpected("expected-rule")
            self.ignore()

    def _code_after_keyword(self) -> None:
        self.ignore()
        while self.is_at_code("[") or self.is_at_code("{"):
            self.omit("code")

    def _options(self) -> dict[str, Token]:
        inner = tokens_inside(self.ignore())
        triples = zip(inner, inner[1:], inner[2:], strict=False)
        options = {name.text: value for name, sign, value in triples if sign.text == "="}
        self.is_version_3 |= not _OPTIONS_OF_VERSION_3.isdisjoint(options)
        return options

    def _imports(self) -> None:
        self.has_failed = False
        self.take()
        while name := self._name():
            if not self.accept("="):
                self.imports.append(name)
                if not self.accept(","):
                    break
        self.expect(";")

    def is_at_head(self) -> bool:
        if self.token.kind != "name" or self.token.text in _CLAUSES:
            return False
        for distance in range(1, _LONGEST_HEAD):
            token, before = self.peek(distance), self.peek(distance - 1)
            is_thrown = before.text in ("throws", ",") or (token.text == "," and distance > 2)
            if token.kind != "code" and token.text not in _CLAUSES and not is_thrown:
                return token.text == ":"
        return False

    def is_past_rule(self) -> bool:
        return self.token.text == "fragment" or super().is_past_rule()

    def _rule(self) -> None:
        self.has_failed = False
        is_fragment = self.previous.text == "fragment"
        head, options = self.take(), dict[str, Token]()
        while self.token.text != ":":
            if self.previous.text == "options" and self.is_at_code("{"):
                options.update(self._options())
            elif self.is_at_code("[") or self.is_at_code("{"):
                self.omit("attribute" if self.is_at_code("[") else "code")
            else:
                self.ignore()
        self._token_rule = None
        if head.text[0].isupper():
            self._token_rule = TokenRule(is_fragment, self._is_in_default_mode, options)
        rule = self.rule(head, self.take())
        if self._token_rule:
            rule.is_lexical = True
            self.token_rules[rule] = self._token_rule

    def element(self, branch: Branch) -> bool:
        token = self.token
        is_label = token.kind == "name" and self.peek().text in ("=", "+=")
        if is_label or (token.text == "#" and self.peek().kind == "name"):
            self.omit("label", 2)
        elif token.text == "options" and self.peek().kind == "code":
            self.ignore()
            self._options()
        elif token.text == ":" and not branch.elements:  # It ends the options of a group.
            self.ignore()
        elif token.kind == "code":
            self._code(branch)
        elif token.text == "->" and self._token_rule:
            self._token_rule.commands[branch] = self._commands()
        elif bracket := self.repeat(branch):
            if self.token.text == "?":
                bracket.is_greedy = False
                self._non_greedy(bracket.start)
        elif atom := self._atom():
            branch.add(atom)
        else:
            self.is_version_3 |= token.text in _SIGNS_OF_VERSION_3
            return False
        return True

    def _non_greedy(self, start: int) -> None:
        end = self.ignore().end
        if not self._token_rule:
            self.outline.omissions.append(Problem("non-greedy", start, end))

    def _code(self, branch: Branch) -> None:
        text = self.token.text
        if self.is_at_code("{") and self.peek().text == "?":
            if self._token_rule:
                self._token_rule.has_predicate = True
            self.omit("code" if self._token_rule else "predicate", 2)
        elif self.is_at_code("{"):
            self.is_version_3 |= bool(self._token_rule) and "$channel" in text
            if self._token_rule and text[1:-1].strip(" \t\r\n;").lower() == "skip()":
                self._token_rule.commands[branch] = {"skip": ""}
            self.omit("action")
        elif self.is_at_code("<"):
            associativity = self._options().get("assoc")
            # Anywhere but at the start of an alternative, ANTLR ignores it too.
            if associativity and associativity.text == "right" and not branch.elements:
                self.right_associative.add(branch)
        else:
            self.omit("attribute")

    def _commands(self) -> dict[str, str]:
        commands = {}
        self.ignore()
        while self.token.kind == "name" and not self.is_at_head():
            name = self.ignore().text
            commands[name] = ""
            if self.token.text == "(" and self.peek(2).text == ")":
                commands[name] = self.peek().text
                self.ignore(3)
            if self.token.text != ",":
                return commands
            self.ignore()
        self.unexpected("expected-name")
        return commands

    def _atom(self) -> OutlineElement | None:
        start = self.token.start
        if self.accept("."):
            end = self.previous.end
            return Characters(start, end, EVERYTHING) if self._token_rule else Wildcard(start, end)
        if not self.accept("~"):
            return self._member()
        members: list[Token | Characters] = []
        is_bracketed = self.accept("(")
        while member := self._member():
            members.append(member)
            if not is_bracketed or not self.accept("|"):
                break
        if member is None:
            self.unexpected("expected-terminal")
        elif is_bracketed:
            self.expect(")")
        if self._token_rule:
            return Characters(start, self.previous.end, _complement(members))
        return Wildcard(start, self.previous.end, [m for m in members if isinstance(m, Token)])

    def _member(self) -> Token | Characters | None:
        token = self.token
        if token.kind == "characters" and self._token_rule:
            return Characters(token.start, self.take().end, members_of(token.text))
        if token.kind not in ("name", "string") or self.is_at_head():
            return None
        self.take()
        if self._token_rule and self.token.text == ".." and self.peek().kind == "string":
            self.take()
            first, last = word_of(token).text, word_of(self.take()).text
            members = None
            if len(first) == len(last) == 1:
                members = CharacterSet.between([(ord(first), ord(last))])
            return Characters(token.start, self.previous.end, members)
        return token


def _complement(members: list[Token | Characters]) -> CharacterSet | None:
    union = NOTHING
    for member in members:
        if isinstance(member, Characters) and member.members is not None:
            union = union.union(member.members)
        elif isinstance(member, Token) and member.kind == "string":
            union = union.union(CharacterSet.of(word_of(member).text))
        else:
            return None
    return union.complement()
