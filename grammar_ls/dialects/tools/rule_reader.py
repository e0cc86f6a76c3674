"""What the readers of all formats share: a cursor over tokens, and the body of a rule.

    body    = branch { "|" branch }
    branch  = { ( element | opener body closer ) [ "?" | "*" | "+" ] }

A format says what its brackets and its elements are. After an error the reader goes on with the
next token, and only the first error of a rule or a declaration is reported.
"""

from collections.abc import Mapping

from grammar_ls.dialects.tools.outline import Bracket, Branch, Outline, Rule
from grammar_ls.support.limits import MAX_NESTING, checkpoint
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Problem

_CLOSERS = {"/*": "*/", "(*": "*)", "(.": ".)", "<.": ".>", "%{": "%}", "%lex": "/lex"}
_CLOSERS |= {"{": "}", "[": "]", "<": ">", "(": ")"}
_PREPROCESSOR = ("if", "ifdef", "ifndef", "else", "elif", "endif", "include", "define")


class RuleReader:
    terminator = ";"
    brackets: Mapping[str, str] = {"(": ""}
    """The operator that each opening bracket stands for."""

    def __init__(self, tokens: list[Token]) -> None:
        self.outline = Outline(tokens)
        self._tokens = [token for token in tokens if token.kind != "comment"]
        self._at = 0
        end = self._tokens[-1].end if self._tokens else 0
        self._end = Token("sign", end, end, "")
        self.token = self.peek(0)
        self.previous = Token("sign", 0, 0, "")
        self.has_failed = False
        """Whether the rule or declaration at hand has had its error."""

    @property
    def is_at_end(self) -> bool:
        return self.token is self._end

    def peek(self, distance: int = 1) -> Token:
        index = self._at + distance
        return self._tokens[index] if index < len(self._tokens) else self._end

    def take(self) -> Token:
        self.previous = self.token
        self._at += 1
        self.token = self.peek(0)
        return self.previous

    def ignore(self, count: int = 1) -> Token:
        """Take tokens that have no part in the grammar, and give the last."""
        for _ in range(count):
            self.outline.ignored.add(self.take().start)
        return self.previous

    def omit(self, kind: str, count: int = 1) -> None:
        """The same, for tokens whose loss the user is told of."""
        first, last = self.token, self.ignore(count)
        self.outline.omissions.append(Problem(kind, first.start, last.end))

    def accept(self, text: str) -> bool:
        if self.token.text != text:
            return False
        self.take()
        return True

    def expect(self, text: str) -> bool:
        if self.accept(text):
            return True
        self.unexpected("expected-sign", text)
        return False

    def is_at_code(self, opener: str) -> bool:
        return self.token.kind == "code" and self.token.text.startswith(opener)

    def fail(self, kind: str, token: Token, *details: str) -> None:
        if not self.has_failed:
            self.outline.problems.append(Problem(kind, token.start, token.end, details))
        self.has_failed = True

    def unexpected(self, kind: str, *details: str) -> None:
        """An error at the token at hand, which becomes its last detail."""
        token = self.token
        if self.is_at_end:
            self.fail("ends-early", self.previous, _first_line(self.previous))
        elif token.text == "#" and self.peek().text in _PREPROCESSOR:
            self.fail("preprocessor", token, f"#{self.peek().text}")
        elif token.kind != "unclosed":
            self.fail(kind, token, *details, _first_line(token))
        elif token.text[0] in "'\"":
            self.fail("unclosed", token, token.text[0])
        else:
            opener = next(opener for opener in _CLOSERS if token.text.startswith(opener))
            mark = token._replace(end=token.start + len(opener))
            self.fail("unclosed-bracket", mark, opener, _CLOSERS[opener])

    def is_at_head(self) -> bool:
        """Whether the next rule begins here."""
        raise NotImplementedError

    def is_past_rule(self) -> bool:
        return self.token.text == self.terminator or self.is_at_end or self.is_at_head()

    def element(self, branch: Branch) -> bool:
        """Read what stands here, if it can be part of a branch and is no bracket."""
        raise NotImplementedError

    def rule(self, head: Token, arrow: Token) -> Rule:
        """Read the body and the terminator, and add the rule to the outline."""
        checkpoint()
        branches = self.body()
        is_terminated = self.terminate()
        end = self.previous.end
        rule = Rule(head.text, head, arrow, branches, end, is_terminated, self.has_failed)
        self.outline.rules.append(rule)
        return rule

    def terminate(self) -> bool:
        if self.accept(self.terminator):
            return True
        self.fail("missing-terminator", self.previous, self.terminator)
        return False

    def body(self) -> list[Branch]:
        top = self._bracket(self.previous, "")
        stack: list[tuple[Token, Bracket]] = []
        inner = top
        while not self.is_past_rule():
            token = self.token
            if token.kind == "bar":
                inner.branches.append(Branch(self.take().end, token.end))
            elif token.text in self.brackets and len(stack) == MAX_NESTING - 1:
                self.fail("too-deep", self.ignore())
            elif token.text in self.brackets:
                stack.append((self.take(), inner))
                inner = self._bracket(token, self.brackets[token.text])
            elif stack and token.text in p.BRACKETS.values():
                opener, outer = stack.pop()
                if self.take().text != (closer := p.BRACKETS[opener.text]):
                    self.fail("wrong-bracket", token, opener.text, closer, token.text)
                inner = self._close(inner, outer)
            elif not self.element(inner.branches[-1]):
                self.unexpected("expected-symbol")
                self.ignore()
        while stack:
            opener, outer = stack.pop()
            self.fail("unclosed-bracket", opener, opener.text, p.BRACKETS[opener.text])
            inner = self._close(inner, outer)
        return top.branches

    def _bracket(self, opener: Token, operator: str) -> Bracket:
        return Bracket(opener.start, opener.end, [Branch(opener.end, opener.end)], operator)

    def _close(self, inner: Bracket, outer: Bracket) -> Bracket:
        inner.end = self.previous.end
        outer.branches[-1].add(inner)
        return outer

    def repeat(self, branch: Branch) -> Bracket | None:
        """Put the last element under the `?`, `*` or `+` at hand, if that is what stands here."""
        if self.token.text not in p.POSTFIX or not branch.elements:
            return None
        last = branch.elements[-1]
        if not isinstance(last, Bracket):
            last = Bracket.around([last], last.start, last.end)
        elif last.operator:
            return None
        last.operator, last.end = self.token.text, self.take().end
        branch.elements[-1] = last
        branch.end = last.end
        return last


def _first_line(token: Token) -> str:
    return p.LINE_BREAK.split(token.text, 1)[0]
