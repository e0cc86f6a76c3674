"""Where a symbol stands in the text, and which one stands at an offset."""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.model.source import Source
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.rules import terminal, text_of
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Block, Definition, Span, SymbolNode, Tree, walk


class Occurrence(NamedTuple):
    span: Span
    symbol: str
    rule: str | None
    """The rule that it stands in; nothing in a directive."""
    is_head: bool = False


def defined_name(tree: Tree, symbol: str) -> str | None:
    """The name of the rule that defines `symbol`. A lexical rule defines a terminal."""
    name = text_of(symbol)
    if name in tree.aliases or symbol in tree.aliases.values():
        return next((rule for rule, own in tree.aliases.items() if own == symbol), None)
    defined = tree.scope.names if name == symbol else tree.scope.lexical
    return name if name in defined else None


def symbol_of_rule(tree: Tree, name: str) -> str:
    """The symbol that the rule of this name defines."""
    return tree.aliases.get(name, terminal(name)) if name in tree.scope.lexical else name


def lexical_body(block: Block, definition: Definition) -> list[Token]:
    return block.tokens[block.token_index(definition.arrow.end) : block.token_index(definition.end)]


def in_block(tree: Tree, index: int) -> Iterator[Occurrence]:
    base, block = tree.starts[index], tree.blocks[index]
    if block.directive and block.directive.name != "notation":
        for node in block.directive.arguments:
            yield Occurrence(Span(base + node.start, base + node.end), node.symbol, None)
    for definition in block.definitions:
        name = definition.name
        head = tree.span(definition, definition.head)
        yield Occurrence(head, symbol_of_rule(tree, name), name, True)
        for part in walk(definition.nodes):
            if isinstance(part, SymbolNode):
                yield Occurrence(Span(base + part.start, base + part.end), part.symbol, name)
        if not definition.lexical:
            continue
        for token in lexical_body(block, definition):
            if token.kind == "name" and (used := p.name_of(token.text)) in tree.scope.names:
                yield Occurrence(tree.span(definition, token), symbol_of_rule(tree, used), name)


def occurrences(source: Source, symbol: str) -> Iterator[Occurrence]:
    """In the order of the file."""
    tree = source.tree
    rules = [*source.users(symbol), *tree.scope.lexical]
    indexes = {tree.block_index[definition] for name in rules for definition in tree.rules[name]}
    indexes.update(tree.index_at(base) for base, _ in tree.directives)
    for index in sorted(indexes):
        yield from (found for found in in_block(tree, index) if found.symbol == symbol)


def first_use(source: Source, terminal: str) -> Occurrence:
    """In the first rule of the grammar that has it."""
    tree = source.tree
    indexes = (tree.block_index[d] for d in tree.rules[source.first_user(terminal)])
    return next(use for i in indexes for use in in_block(tree, i) if use.symbol == terminal)


def occurrence_at(tree: Tree, offset: int, at_end_too: bool = True) -> Occurrence | None:
    """The symbol under the cursor, or else the one that ends there."""
    before = None
    for found in in_block(tree, tree.index_at(offset)):
        if found.span.start <= offset < found.span.end:
            return found
        if found.span.end == offset and at_end_too:
            before = found
    return before
