"""An outline to a tree. A block begins at each rule and each declaration."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from operator import attrgetter

from grammar_ls.dialects.tools.outline import (
    Bracket,
    Branch,
    Declaration,
    Outline,
    OutlineElement,
    Rule,
    Wildcard,
)
from grammar_ls.dialects.tools.vocabulary import Vocabulary, Word
from grammar_ls.support.limits import checkpoint
from grammar_ls.syntax.rules import Alternatives, Element, Group, terminal
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import (
    AlternativeNode,
    Block,
    Definition,
    Directive,
    GroupNode,
    Problem,
    Scope,
    Span,
    SymbolNode,
    Tree,
)

_NOTICED = ("predicate", "resolver", "non-greedy", "inline", "no-default-prec", "no-pattern")
"""The omissions that can change a result. The first of each kind is a problem too."""
_LONGEST_QUOTATION = 100


def assemble(
    text: str, style: Style, outline: Outline, vocabulary: Vocabulary, implied: Iterable[Directive]
) -> Tree:
    parts: dict[int, Rule | Declaration] = {rule.head.start: rule for rule in outline.rules}
    parts.update((declaration.start, declaration) for declaration in outline.declarations)
    tokens = outline.tokens[::-1]
    problems = sorted([*outline.problems, *_notices(text, outline)], key=attrgetter("start"))[::-1]
    blocks = []
    for start, end in pairwise([*sorted({0, *parts}), len(text) + 1]):
        checkpoint()
        builder = _BlockBuilder(start, parts.get(start), outline, vocabulary)
        while tokens and tokens[-1].start < end:
            builder.add_token(tokens.pop())
        while problems and problems[-1].start < end:
            builder.add_problem(problems.pop())
        blocks.append(builder.block(text[start:end]))
    lexical = frozenset(rule.name for rule in outline.rules if rule.is_lexical)
    symbols = {name: vocabulary.symbol_of(Word(name)) for name in lexical}
    return Tree(
        text,
        style,
        blocks,
        Scope(frozenset(rule.name for rule in outline.rules), lexical),
        implied=tuple(implied),
        omissions=tuple(outline.omissions),
        aliases={name: symbol for name, symbol in symbols.items() if symbol != terminal(name)},
    )


def implied_directive(name: str, symbols: Iterable[str], vocabulary: Vocabulary) -> Directive:
    """A directive that has no one place in the file."""
    span = Span(0, 0)
    nodes = (terminal_node(symbol, span, vocabulary) for symbol in symbols)
    return Directive(name, *span, tuple(nodes))


def terminal_node(symbol: str, span: Span, vocabulary: Vocabulary) -> SymbolNode:
    return SymbolNode(*span, symbol, vocabulary.spelling(symbol))


def _notices(text: str, outline: Outline) -> Iterator[Problem]:
    firsts: dict[str, Problem] = {}
    for omission in outline.omissions:
        if omission.kind in _NOTICED:
            firsts.setdefault(omission.kind, omission)
    for first in firsts.values():
        quotation = " ".join(text[first.start : first.end][:_LONGEST_QUOTATION].split())
        yield first._replace(details=first.details or (quotation,))


class _BlockBuilder:
    def __init__(
        self, base: int, part: Rule | Declaration | None, outline: Outline, vocabulary: Vocabulary
    ) -> None:
        self.base, self.part, self.outline, self.vocabulary = base, part, outline, vocabulary
        self.tokens: list[Token] = []
        self.problems: list[Problem] = []

    def add_problem(self, problem: Problem) -> None:
        start, end = problem.start - self.base, problem.end - self.base
        self.problems.append(problem._replace(start=start, end=end))

    def add_token(self, token: Token) -> None:
        part, kind, text = self.part, token.kind, token.text
        start, end = token.start - self.base, token.end - self.base
        if token.start in self.outline.markers:  # Its braces are all that is shown of it.
            self.tokens.append(Token("sign", start, start + 1, text[0]))
            if len(text) > 2:
                self.tokens.append(Token("code", start + 1, end - 1, text[1:-1]))
            self.tokens.append(Token("sign", end - 1, end, text[-1]))
            return
        if isinstance(part, Rule) and token is part.head:
            kind = "head"
        elif isinstance(part, Rule) and token is part.arrow:
            kind = "arrow"
        elif kind not in ("comment", "unclosed"):
            is_outside = part is None or token.start >= part.end
            if is_outside or token.start in self.outline.ignored:
                kind = "code"
        self.tokens.append(Token(kind, start, end, text))

    def block(self, text: str) -> Block:
        part = self.part
        definitions = (self._definition(part),) if isinstance(part, Rule) else ()
        directive = self._directive(part) if isinstance(part, Declaration) else None
        problems = tuple(self.problems)
        return Block(text, self.tokens, definitions, directive, (), problems, frozenset(), False)

    def _directive(self, declaration: Declaration) -> Directive:
        arguments = tuple(map(self._symbol, declaration.arguments))
        return Directive(declaration.name, 0, declaration.end - self.base, arguments)

    def _definition(self, rule: Rule) -> Definition:
        nodes, alternatives = self._branches([] if rule.is_lexical else rule.branches)
        arrow_span = (rule.arrow.start - self.base, rule.arrow.end - self.base)
        return Definition(
            rule.name,
            self.tokens[0],
            Token("arrow", *arrow_span, rule.arrow.text),
            nodes,
            alternatives,
            rule.end - self.base,
            rule.is_terminated,
            rule.is_lexical,
            rule.is_broken,
        )

    def _branches(self, branches: list[Branch]) -> tuple[tuple[AlternativeNode, ...], Alternatives]:
        nodes, alternatives = [], []
        for branch in branches:
            element_nodes, elements = [], []
            for element in branch.elements:
                node, resolved = self._element(element)
                element_nodes.append(node)
                elements.append(resolved)
            start, end = branch.start - self.base, branch.end - self.base
            nodes.append(AlternativeNode(start, end, tuple(element_nodes), branch.precedence))
            alternatives.append(tuple(elements))
        return tuple(nodes), tuple(alternatives)

    def _element(self, element: OutlineElement) -> tuple[SymbolNode | GroupNode, Element]:
        span = Span(element.start - self.base, element.end - self.base)
        if isinstance(element, Wildcard):
            return self._wildcard(element, span)
        if isinstance(element, Bracket):
            nodes, alternatives = self._branches(element.branches)
            return GroupNode(*span, nodes, element.operator), Group(alternatives, element.operator)
        assert isinstance(element, Token), "only the rule for a token has characters"
        node = self._symbol(element)
        return node, node.symbol

    def _wildcard(self, wildcard: Wildcard, span: Span) -> tuple[SymbolNode | GroupNode, Element]:
        choices = [terminal_node(symbol, span, self.vocabulary) for symbol in wildcard.terminals]
        nodes = tuple(AlternativeNode(*span, (choice,)) for choice in choices)
        return GroupNode(*span, nodes, ""), Group(tuple((symbol,) for symbol in wildcard.terminals))

    def _symbol(self, token: Token) -> SymbolNode:
        start, end = token.start - self.base, token.end - self.base
        return SymbolNode(start, end, self.vocabulary.symbol(token), token.text)
