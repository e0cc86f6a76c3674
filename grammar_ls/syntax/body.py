"""Reads the body of one rule, with no recursion. In the notation that it reads:

    body        = alternative { ( "|" | arrow ) alternative }
    alternative = { element | action } [ "%prec" terminal ]
    element     = [ digits "*" ] ( primary | "{" body "}-" ) { "*" | "+" | "?" }
    primary     = symbol | empty | "(" body ")" | "[" body "]" | "{" body "}"

`operators` has already decided which brackets and signs take part in this.
"""

from grammar_ls.support.limits import MAX_NESTING, MAX_REPEAT_COUNT
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax import words
from grammar_ls.syntax.rules import (
    END,
    Alternatives,
    Element,
    Group,
    Sequence,
    terminal,
    token_class,
)
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import (
    ActionNode,
    AlternativeNode,
    GroupNode,
    Problem,
    Scope,
    SymbolNode,
)

_BEFORE_A_REMARK = p.EMPTY_SIGNS | p.MAYBE_EMPTY
_BRACKET_OPERATORS = {"(": "", "[": "?", "{": "*"}


def symbol_of(token: Token, scope: Scope, style: Style) -> str | None:
    """The symbol that a token stands for; nothing for a sign of the empty string."""
    if token.kind == "string":
        return terminal(text) if (text := p.unquote(token.text)) else None
    if token.kind == "name":
        name = p.name_of(token.text)
        if token.text in style.classes and (name in scope.lexical or name not in scope.names):
            return token_class(name)
        if name in scope.names and not (style.angles and token.text in style.keywords):
            return terminal(name) if name in scope.lexical else name
        is_empty = name in p.EMPTY_SIGNS and not (name == "λ" and style.lambda_is_terminal)
        is_empty = is_empty or (token.text[0] == "<" and token.text in style.empty)
        return None if is_empty else terminal(name)
    if token.text in p.END_SIGNS:
        return END
    return None if token.text in p.EMPTY_SIGNS else terminal(token.text)


class _Choice:
    """The body, or a bracket that is still open."""

    def __init__(self, opener: Token, count: Token | None = None) -> None:
        self.opener, self.count = opener, count
        self.nodes: list[AlternativeNode] = []
        self.alternatives: list[Sequence] = []
        self.height = 0
        self.begin_alternative(opener.end)

    def begin_alternative(self, at: int) -> None:
        self.element_nodes: list[SymbolNode | GroupNode] = []
        self.elements: list[Element] = []
        self.tokens: list[Token] = []
        """The alternative's own tokens. Of a group, only the brackets are here."""
        self.actions: list[ActionNode] = []
        self.at = at
        self.precedence: str | None = None
        self.last_height = 0

    def add(self, node: SymbolNode | GroupNode, element: Element, height: int) -> None:
        self.element_nodes.append(node)
        self.elements.append(element)
        self.last_height = height
        if height > self.height:
            self.height = height

    def end_alternative(self, scope: Scope, style: Style) -> None:
        tokens, actions = self.tokens, self.actions
        if _is_spelled_empty(tokens, scope, style):
            self.elements, self.element_nodes = [], []
            actions = [action._replace(position=0) for action in actions]
        start, end = (tokens[0].start, tokens[-1].end) if tokens else (self.at, self.at)
        if actions:
            start = min(start, actions[0].start) if tokens else actions[0].start
            end = max(end, actions[-1].end)
        elements = tuple(self.element_nodes)
        self.nodes.append(AlternativeNode(start, end, elements, self.precedence, tuple(actions)))
        self.alternatives.append(tuple(self.elements))


def _is_spelled_empty(tokens: list[Token], scope: Scope, style: Style) -> bool:
    """As `eps`, `empty string`, or `(empty)` with no space inside."""
    if len(tokens) == 4 and tokens[0].text in _BEFORE_A_REMARK and tokens[0].end < tokens[1].start:
        tokens = tokens[1:]  # `e (empty)`
    if len(tokens) == 3 and is_in_tight_brackets(*tokens):
        word = tokens[1]
        is_word = word.text in words.NOTHING or _is_word_for_empty(word, scope, style)
        return is_word and word.kind == "name" and word.text not in scope.names
    if len(tokens) == 2 and f"{tokens[0].text} {tokens[1].text}" in words.EMPTY_PHRASES:
        return tokens[0].text not in scope.names and tokens[1].text not in scope.names
    return len(tokens) == 1 and _is_word_for_empty(tokens[0], scope, style)


def is_in_tight_brackets(opener: Token, word: Token, closer: Token) -> bool:
    is_tight = opener.end == word.start and word.end == closer.start
    return is_tight and opener.text + closer.text in ("()", "[]")


def _is_word_for_empty(token: Token, scope: Scope, style: Style) -> bool:
    if token.kind != "name":
        return token.text == "#" or token.text in style.empty
    name = p.name_of(token.text)
    return (name.lower() in p.EMPTY_WORDS or token.text in style.empty) and name not in scope.names


class BodyReader:
    """Reads `body` when it is made; the results are `nodes`, `alternatives` and `problems`."""

    def __init__(
        self,
        arrow: Token,
        body: list[Token],
        operators: set[int],
        actions: list[Token],
        scope: Scope,
        style: Style,
    ) -> None:
        """`actions` stand among the tokens of `body`, but are not in it."""
        self.problems: list[Problem] = []
        self._scope, self._style = scope, style
        self._actions_left = actions[::-1]
        top = _Choice(arrow)
        self._stack = [top]
        self._count: Token | None = None
        try:
            self._read(body, operators)
        except _TooDeep as error:
            self.problems = [Problem("too-deep", error.token.start, error.token.end)]
            top = _Choice(arrow)
            top.tokens = body
            for token in body:
                if token.kind in ("name", "string") and (symbol := symbol_of(token, scope, style)):
                    top.add(SymbolNode(token.start, token.end, symbol, token.text), symbol, 0)
        top.end_alternative(scope, style)
        self.nodes: tuple[AlternativeNode, ...] = tuple(top.nodes)
        self.alternatives: Alternatives = tuple(top.alternatives)

    def _read(self, body: list[Token], operators: set[int]) -> None:
        stack = self._stack
        for i, token in enumerate(body):
            choice = stack[-1]
            if self._actions_left:
                self._take_actions(token)
            if i in operators:
                following = body[i + 1] if i + 1 < len(body) else None
                self._operator(token, following, i + 1 in operators)
            elif token.kind in ("bar", "arrow"):
                choice.end_alternative(self._scope, self._style)
                choice.begin_alternative(token.end)
            elif token.kind in ("unclosed", "control"):
                # As a terminal of its own, it makes no conflict that the finished rule would not.
                unread = terminal(token.text)
                choice.tokens.append(token)
                choice.add(SymbolNode(token.start, token.end, unread, token.text[:20]), unread, 0)
                self._problem(token.kind, token, token.text[:2])
            elif token.kind == "prec":
                choice.tokens.append(token)
                name = token.text.split(maxsplit=1)[1]
                choice.precedence = terminal(p.unquote(name) if name[0] in p.QUOTES else name)
            else:
                choice.tokens.append(token)
                if symbol := symbol_of(token, self._scope, self._style):
                    choice.add(SymbolNode(token.start, token.end, symbol, token.text), symbol, 0)
                    if self._count:
                        self._repeat(self._count)
        while len(stack) > 1:
            opener = stack[-1].opener
            self._problem("unclosed-bracket", opener, opener.text, p.BRACKETS[opener.text])
            self._close(body[-1])
        if self._actions_left:
            self._take_actions(None)

    def _take_actions(self, following: Token | None) -> None:
        """Give the open alternative the actions before `following`, or all that are left."""
        choice, left = self._stack[-1], self._actions_left
        while left and (following is None or left[-1].start < following.start):
            action = left.pop()
            choice.actions.append(
                ActionNode(action.start, action.end, len(choice.elements), action.text)
            )

    def _operator(self, token: Token, following: Token | None, before_operator: bool) -> None:
        choice = self._stack[-1]
        if token.text in p.BRACKETS:
            if len(self._stack) > MAX_NESTING:
                raise _TooDeep(token)
            choice.tokens.append(token)
            self._stack.append(_Choice(token, self._count))
            self._count = None
        elif token.text in p.POSTFIX:
            operand = following and (
                following.text in p.BRACKETS if before_operator else following.kind != "bar"
            )
            self._postfix(token, bool(operand))
        elif token.text == "-":
            self._one_or_more(token)
        elif token.text == ",":
            if not choice.tokens or not following or following.kind == "bar":
                self._problem("misplaced-comma", token)
        elif len(self._stack) == 1:
            self._problem("unopened-bracket", token, token.text)
        else:
            if token.text != (closer := p.BRACKETS[choice.opener.text]):
                self._problem("wrong-bracket", token, choice.opener.text, closer, token.text)
            self._close(token)

    def _postfix(self, token: Token, before_operand: bool) -> None:
        choice = self._stack[-1]
        if not choice.elements or choice.element_nodes[-1].end != choice.tokens[-1].end:
            self._problem("no-operand", token, token.text)
            return
        last = choice.tokens[-1]
        if token.text == "*" and before_operand and last.text.isascii() and last.text.isdigit():
            if len(last.text) > 9 or int(last.text) > MAX_REPEAT_COUNT:
                self._problem("count-too-large", last)
            else:
                choice.elements.pop()
                choice.element_nodes.pop()
                self._count = last
        else:
            self._wrap(token.text, choice.element_nodes[-1].start, token)
        choice.tokens.append(token)

    def _one_or_more(self, minus: Token) -> None:
        choice = self._stack[-1]
        if choice.elements:
            node, loop = choice.element_nodes[-1], choice.elements[-1]
            if isinstance(node, GroupNode) and isinstance(loop, Group) and loop.operator == "*":
                choice.element_nodes[-1] = node._replace(end=minus.end, operator="+")
                choice.elements[-1] = Group(loop.alternatives, "+")
        choice.tokens.append(minus)

    def _repeat(self, count: Token) -> None:
        self._count = None
        self._wrap(str(int(count.text)), count.start, self._stack[-1].tokens[-1])

    def _wrap(self, operator: str, start: int, last: Token) -> None:
        """Put the last element under an operator."""
        choice = self._stack[-1]
        node, element, height = (
            choice.element_nodes.pop(),
            choice.elements.pop(),
            choice.last_height,
        )
        only_groups = choice.tokens[-1].text in (p.BRACKETS[o] for o in self._style.suffixed)
        if (
            isinstance(node, GroupNode)
            and isinstance(element, Group)
            and (not element.operator or (only_groups and operator in p.POSTFIX))
        ):
            node, element = _without_doubled_brackets(node, element)
            nodes, alternatives = node.alternatives, element.alternatives
        else:
            nodes, alternatives = (AlternativeNode(node.start, node.end, (node,)),), ((element,),)
            height += 1
        if height > MAX_NESTING:
            raise _TooDeep(last)
        group = GroupNode(start, last.end, nodes, operator)
        choice.add(group, Group(alternatives, operator), height)

    def _close(self, closer: Token) -> None:
        inner = self._stack.pop()
        inner.end_alternative(self._scope, self._style)
        if inner.height >= MAX_NESTING:
            raise _TooDeep(closer)
        operator, outer = _BRACKET_OPERATORS[inner.opener.text], self._stack[-1]
        node = GroupNode(inner.opener.start, closer.end, tuple(inner.nodes), operator)
        outer.tokens.append(closer)
        outer.add(node, Group(tuple(inner.alternatives), operator), inner.height + 1)
        if inner.count:
            self._repeat(inner.count)

    def _problem(self, kind: str, token: Token, *details: str) -> None:
        if not self.problems:  # The first error explains the others.
            self.problems.append(Problem(kind, token.start, token.end, details))


def _without_doubled_brackets(node: GroupNode, group: Group) -> tuple[GroupNode, Group]:
    """`[[ a ]]` before an operator is one group, as in the manual of Cool."""
    if group.operator == "?" and len(group.alternatives) == len(group.alternatives[0]) == 1:
        inner_node, inner = node.alternatives[0].elements[0], group.alternatives[0][0]
        is_doubled = (inner_node.start, inner_node.end) == (node.start + 1, node.end - 1)
        if is_doubled and isinstance(inner_node, GroupNode) and isinstance(inner, Group):
            has_brackets = inner_node.alternatives[-1].end < inner_node.end
            has_brackets = has_brackets and inner_node.alternatives[0].start > inner_node.start
            if has_brackets and inner.operator == "?":
                return node._replace(alternatives=inner_node.alternatives), inner
    return node, group


class _TooDeep(Exception):
    def __init__(self, token: Token) -> None:
        self.token = token
