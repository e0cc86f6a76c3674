"""Tokens to an outline, by this grammar. Without a `%%`, the file is all rules.

file        = { declaration | code } "%%" { rule | declaration ";" } [ "%%" code ]
declaration = directive { name | literal | number | code }
rule        = name [ reference ] ":" body { ";" }
element     = ( name | literal | action ) [ reference ] | "%prec" symbol | "%empty"
"""

from grammar_ls.dialects.tools.outline import Bracket, Branch, Declaration, OutlineElement
from grammar_ls.dialects.tools.rule_reader import RuleReader
from grammar_ls.dialects.tools.yacc.flavour import Flavour
from grammar_ls.dialects.tools.yacc.standard_rules import standard_rule
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Problem, Span

# Where `%precedence` leaves a conflict, Bison shifts, which is what `%right` says.
_OURS = {
    **dict.fromkeys(("%token", "%term", "%0"), "token"),
    **dict.fromkeys(("%left", "%<"), "left"),
    **dict.fromkeys(("%right", "%>", "%precedence"), "right"),
    **dict.fromkeys(("%nonassoc", "%binary", "%2"), "nonassoc"),
    "%start": "start",
}
_OMITTED = {"%precedence": "bare-precedence", "%no-default-prec": "no-default-prec"}
_IN_RULES = ("%prec", "%=", "%empty", "%dprec", "%merge", "%expect", "%expect-rr", "%?")
_MODIFIERS = ("%inline", "%public")
_SYMBOLS = ("name", "string")
_DEEPEST_CALL = 6


class YaccReader(RuleReader):
    def __init__(self, tokens: list[Token], flavour: Flavour) -> None:
        super().__init__(tokens)
        self.flavour = flavour
        self.brackets = {"(": ""} if flavour.is_jison else {}
        self.aliases: list[tuple[Token, Token]] = []
        """Each name with its literal."""
        self.ends: list[Token] = []
        """The tokens with the number 0, which is that of the end of input."""
        self.precedences: dict[Branch, Token] = {}
        self.has_own_templates = False
        """Whether it defines or uses rules with parameters, other than the standard ones."""
        self._last_actions: dict[Branch, Token] = {}
        self._read(has_declarations=any(token.text == "%%" for token in tokens))

    def _read(self, has_declarations: bool) -> None:
        while has_declarations and not self.is_at_end and not self.accept("%%"):
            self._outside_rules("expected-declaration")
        while not self.is_at_end and not self.accept("%%"):
            if self.is_at_head():
                self._rule()
            elif self.token.text in _MODIFIERS:
                self._modifier()
            else:
                self._outside_rules("expected-rule")
        if not self.is_at_end:
            self.omit("code")

    def _outside_rules(self, error: str) -> None:
        if self.token.kind == "directive" and self.token.text not in ("%prec", "%empty"):
            self._declaration()
        elif self.is_at_code("%"):
            self.omit("lexer" if self.is_at_code("%lex") else "code")
        elif not self.accept(";"):
            if self._is_at_template():
                self.has_own_templates = True
            self.unexpected(error)
            self.ignore()

    def _modifier(self) -> None:
        if self.token.text == "%inline":
            self.omit("inline")
        else:
            self.ignore()

    def _declaration(self) -> None:
        self.has_failed = False
        directive, arguments = self.take(), list[Token]()
        name = _OURS.get(directive.text)
        if directive.text == "%rule":
            self.has_own_templates = True
        if kind := _OMITTED.get(directive.text):
            self.outline.omissions.append(Problem(kind, directive.start, directive.end))
        while not self._is_past_declaration():
            if self.token.kind == "unclosed":
                self.unexpected("expected-symbol")
            if name:
                self._argument(name, arguments)
            elif self.is_at_code("{"):
                self.omit("code")
            else:
                self.ignore()
        if name and arguments:
            end = self.previous.end
            self.outline.declarations.append(Declaration(name, directive.start, end, arguments))
        elif not name:
            self._check_spelling(directive)

    def _is_past_declaration(self) -> bool:
        if self.token.kind == "directive" or self.token.text == ";" or self.is_at_code("%"):
            return True
        return self.is_at_end or self.is_at_head()

    def _check_spelling(self, directive: Token) -> None:
        """There are too many cousins to know every directive, but a near miss is an error."""
        word = directive.text.lower()
        for known in ("%token", "%left", "%right", "%nonassoc", "%precedence", "%start"):
            if word == f"{known}s" or sorted(word.replace("-", "")) == sorted(known):
                self.fail("misspelt-directive", directive, directive.text, known)

    def _argument(self, name: str, arguments: list[Token]) -> None:
        token = self.token
        if token.text == "_" and self.peek().text == "(" and self.peek(3).text == ")":
            self.ignore(2)  # An alias that is to be translated.
        elif token.kind == "string" and name == "token" and self._can_be_alias(arguments):
            self.aliases.append((arguments[-1], self.take()))
            arguments.append(token)
        elif token.kind in _SYMBOLS:
            arguments.append(self.take())
        elif token.kind == "number" and arguments and not token.text.strip("0xX"):
            self.ends.append(arguments[-1])
            self.ignore()
        else:
            if token.kind not in ("number", "code") and token.text not in (",", ")"):
                self.unexpected("expected-terminal")
            self.ignore()

    def _can_be_alias(self, arguments: list[Token]) -> bool:
        if self.flavour.quotes_names or not self.token.text.startswith('"'):
            return False
        return bool(arguments) and not arguments[-1].text.startswith('"')

    def is_at_head(self) -> bool:
        if self.token.kind != "name":
            return False
        following = self.peek()
        if following.kind == "code" and following.text[0] in "[-<":
            following = self.peek(2)
        return following.text == ":"

    def _is_at_template(self) -> bool:
        """At `name(X, Y):`, or at Menhir's `let name :=`."""
        if self.token.text == "let" and self.flavour.is_ml:
            return self.peek().kind == "name" and self.peek(2).text in (":", "=", "(")
        if self.token.kind != "name" or self.peek().text != "(":
            return False
        distance = 2
        while self.peek(distance).kind == "name" and self.peek(distance + 1).text == ",":
            distance += 2
        return self.peek(distance + 1).text == ")" and self.peek(distance + 2).text == ":"

    def is_past_rule(self) -> bool:
        token = self.token
        if token.kind == "directive":
            return token.text not in _IN_RULES
        if token.text == ";":  # Yacc lets a rule go on after it.
            return self.peek().kind != "bar" and not self.flavour.is_ml
        return self.is_at_end or self.is_at_head()

    def _rule(self) -> None:
        self.has_failed = False
        head = self.take()
        if self.token.kind == "code":
            self.ignore()
        arrow = self.take()
        if self.flavour.is_ml and self.token.kind == "bar":
            self.take()
        self._last_actions.clear()
        self.rule(head, arrow)

    def terminate(self) -> bool:
        return self.accept(";")

    def element(self, branch: Branch) -> bool:
        token = self.token
        if self._is_at_template():
            self.has_own_templates = True
        if self.flavour.is_ml and self.peek().text == "=":
            self.omit("label", 2)
        elif token.kind in _SYMBOLS:
            self._add(branch, self._symbol(0))
        elif token.kind == "directive":
            self._rule_directive(branch)
        elif token.kind == "code":
            self._code(branch)
        elif token.text == ";" or (token.text == "=" and self.peek().text.startswith("{")):
            self.ignore()
        elif self._is_at_operator():
            return self.repeat(branch) is not None
        else:
            if token.kind == "sign" and token.text not in ":{}":
                self.unexpected("bare-sign")
            return False
        return True

    def _is_at_operator(self) -> bool:
        """Bison has no operators, so there `a + b` is a slip. Lrama has `a+`."""
        token = self.token
        if token.text not in ("?", "*", "+"):
            return False
        if self.flavour.is_ml or self.flavour.is_jison:
            return True
        return self.previous.end == token.start and token.end < self.peek().start

    def _symbol(self, depth: int) -> OutlineElement:
        name = self.take()
        is_call = name.kind == "name" and self.token.text == "(" and not self.flavour.is_jison
        if not is_call or (name.end < self.token.start and not self.flavour.is_ml):
            return name
        self.take()
        arguments: list[OutlineElement] = []
        while self.token.kind in _SYMBOLS and depth < _DEEPEST_CALL:
            argument = Branch(0, 0, [self._symbol(depth + 1)])
            self.repeat(argument)
            arguments += argument.elements
            if not self.accept(","):
                break
        group = None
        if self.accept(")"):
            group = standard_rule(name.text, arguments, Span(name.start, self.previous.end))
        if group is None:
            self.has_own_templates = self.has_own_templates or self.flavour.is_ml
            self.fail("unknown-template", name, name.text)
            return name
        return group

    def _add(self, branch: Branch, element: OutlineElement) -> None:
        self._settle_action(branch)
        branch.add(element)

    def _settle_action(self, branch: Branch) -> None:
        """An action with more after it is an empty rule to Yacc, and can make a conflict."""
        action = self._last_actions.pop(branch, None)
        if action and self.flavour.has_mid_rule_actions:
            branch.add(
                Bracket(action.start, action.end, [Branch(action.start + 1, action.start + 1)])
            )
            self.outline.markers.add(action.start)
            self.outline.omissions.append(Problem("mid-rule-action", action.start, action.end))

    def _code(self, branch: Branch) -> None:
        if self.is_at_code("["):
            self.omit("label")
        elif self.is_at_code("<") and not self.flavour.is_ml:
            self.ignore()
        else:
            self._settle_action(branch)
            self._last_actions[branch] = self.token
            self.omit("action")

    def _rule_directive(self, branch: Branch) -> None:
        directive = self.token
        if directive.text == "%empty":
            branch.cover(directive.start, self.take().end)
        elif directive.text in ("%prec", "%="):
            self.ignore()
            if self.token.kind in _SYMBOLS and not self.is_at_head():
                self.precedences[branch] = self.ignore()
            else:
                self.unexpected("expected-terminal")
        elif directive.text == "%?" and self.peek().kind == "code":
            self._settle_action(branch)
            self._last_actions[branch] = self.peek()
            self.omit("predicate", 2)
        else:
            self.omit("option", 2 if self.peek().kind in ("number", "code") else 1)
