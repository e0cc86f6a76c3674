"""The lossless tree: a file is a list of blocks, whose texts add up to it exactly.

Every offset inside a block counts from the block's own start, so a block that an edit does not
touch is used again as it is.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from grammar_ls.support.lazy import lazy
from grammar_ls.syntax.contents import Contents
from grammar_ls.syntax.rules import Alternatives
from grammar_ls.syntax.statement import Statement
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token

_SNIPPET_TOKENS = 60


class Span(NamedTuple):
    start: int
    end: int


class SymbolNode(NamedTuple):
    start: int
    end: int
    symbol: str
    text: str


class GroupNode(NamedTuple):
    """A group with its operator, or one symbol with its operator."""

    start: int
    end: int
    alternatives: tuple[AlternativeNode, ...]
    operator: str


class ActionNode(NamedTuple):
    """An action symbol such as `#push` or `{ emit }`. It derives nothing, but its place counts."""

    start: int
    end: int
    position: int
    """How many elements of its alternative stand before it."""
    text: str


class AlternativeNode(NamedTuple):
    start: int
    end: int
    elements: tuple[SymbolNode | GroupNode, ...]
    precedence: str | None = None
    """The terminal that its `%prec` names."""
    actions: tuple[ActionNode, ...] = ()


Node = SymbolNode | GroupNode | AlternativeNode


class Problem(NamedTuple):
    """Text that could not be read, or could be read in two ways. `ide.wording` words it."""

    kind: str
    start: int
    end: int
    details: tuple[str, ...] = ()


# Definitions and blocks never change either, but a frozen class takes far longer to build.
@dataclass(eq=False, slots=True)
class Definition:
    """One head with its alternatives. A rule is all the definitions of one name."""

    name: str
    head: Token
    arrow: Token
    nodes: tuple[AlternativeNode, ...]
    alternatives: Alternatives
    """The meaning of `nodes`, one for one."""
    end: int
    terminated: bool
    lexical: bool
    broken: bool


class Directive(NamedTuple):
    name: str
    """Without the `%`."""
    start: int
    end: int
    arguments: tuple[SymbolNode, ...] = ()
    raw: Token | None = None
    """An example's input, or a pattern with its slashes."""


@dataclass(eq=False, slots=True)
class Block:
    text: str
    tokens: list[Token]
    definitions: tuple[Definition, ...]
    directive: Directive | None
    strays: tuple[Span, ...]
    """Text that belongs to no rule."""
    problems: tuple[Problem, ...]
    words: frozenset[str]
    """The bare names in it. It must be read again when one of them gains or loses its rule."""
    below_terminals: bool
    snippets: dict[tuple[int, int], str] = field(default_factory=dict)
    """Those that messages have quoted. The same ones are quoted again after each keystroke."""

    def token_index(self, offset: int) -> int:
        """The index of the first token that begins at or after `offset`."""
        return bisect_left(self.tokens, offset, key=attrgetter("start"))

    def snippet(self, start: int, end: int) -> str:
        parts, at = list[str](), start
        # One token may hold several symbols, as `[+-]` does.
        for index in range(max(0, self.token_index(start) - 1), len(self.tokens)):
            token = self.tokens[index]
            if token.start >= end or len(parts) > _SNIPPET_TOKENS:
                break
            if token.end > start and token.kind not in ("comment", "number", "code"):
                text = token.text
                if token.start < start or token.end > end:
                    if token.kind not in ("string", "characters", "name"):
                        continue  # The end of an arrow stands for a blank alternative.
                    text = self.text[max(start, token.start) : min(end, token.end)]
                parts.append(f" {text}" if parts and token.start > at else text)
                at = token.end
        return "".join(parts) + (" …" if len(parts) > _SNIPPET_TOKENS else "")


class Scope(NamedTuple):
    names: frozenset[str]
    """Every name that has a rule."""
    lexical: frozenset[str]


class CloseCall(NamedTuple):
    """A guess at the whole file's style that could have gone the other way."""

    kind: str
    """As of a `Problem`."""
    sign: str
    """How the token that shows it begins; nothing for the first head."""
    details: tuple[str, ...] = ()
    rule: str | None = None
    """Where that token is, if that is known."""


class Piece(NamedTuple):
    """Rules within prose: the lines between two fences, a paragraph, or inline code."""

    start: int
    end: int
    margin: str = ""
    """What each of its lines begins with, as in a list or a quotation."""
    ticks: str = ""
    """The backticks around inline code."""


class Markup(NamedTuple):
    code: str
    """The text as plain rules, with every offset kept."""
    pieces: tuple[Piece, ...] = ()
    read_only: str | None = None
    """What the rules are wrapped in, if edits cannot be wrapped likewise."""
    has_side_notes: bool = False
    """Numbers or weights of the alternatives have been blanked."""
    has_indexes: bool = False
    """So has the index of each `E1`."""

    def piece_at(self, offset: int) -> Piece | None:
        index = bisect_right(self.pieces, offset, key=attrgetter("start")) - 1
        return self.pieces[index] if index >= 0 and offset <= self.pieces[index].end else None


_NOTHING_STATED = Statement()


@dataclass(frozen=True, eq=False)
class Tree:
    text: str
    style: Style
    blocks: list[Block]
    scope: Scope
    stated: Statement = _NOTHING_STATED
    memo: object = None
    """What its reader keeps for the next reading to start from."""
    suffix: str = ""
    """The extension of the file's name, such as `.y`, in lower case."""
    implied: tuple[Directive, ...] = ()
    """What a tool's file declares in forms of its own. Their offsets count from the file."""
    omissions: tuple[Problem, ...] = ()
    """What a tool's file has besides its grammar, such as actions. Likewise."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    """The terminal of each lexical rule whose terminal is not spelled as its name is."""
    close_calls: tuple[CloseCall, ...] = ()
    markup: Markup | None = None
    """What the rules are wrapped in. If there is any, the blocks add up to its `code`."""
    known_contents: Contents | None = None
    """If its reader could take them from the version before."""

    @lazy
    def contents(self) -> Contents:
        return self.known_contents or Contents.of(self.blocks)

    @lazy
    def starts(self) -> list[int]:
        """The offset of each block, and last the length of the text."""
        return self.contents.starts

    @lazy
    def rules(self) -> dict[str, list[Definition]]:
        """The definitions of each name, in the order of the file."""
        return self.contents.rules

    @lazy
    def block_index(self) -> dict[Definition, int]:
        return self.contents.block_index

    @lazy
    def directives(self) -> list[tuple[int, Directive]]:
        """Each directive, with the offset of its block."""
        written = [(at, block.directive) for at, block in self.marked() if block.directive]
        return written + [(0, directive) for directive in self.implied]

    def marked(self) -> Iterator[tuple[int, Block]]:
        """Like `placed`, for the blocks with a directive or a problem."""
        return ((self.starts[index], self.blocks[index]) for index in self.contents.marked)

    def placed(self) -> Iterator[tuple[int, Block]]:
        return zip(self.starts, self.blocks, strict=False)

    def base(self, definition: Definition) -> int:
        """The offset that the offsets in `definition` count from."""
        return self.starts[self.block_index[definition]]

    def span(self, definition: Definition, node: Node | Token | None = None) -> Span:
        """Where a part of `definition`, or all of it, stands in the file."""
        base = self.base(definition)
        if node is None:
            return Span(base + definition.head.start, base + definition.end)
        return Span(base + node.start, base + node.end)

    def index_at(self, offset: int) -> int:
        """The index of the block that holds `offset`. There is always at least one block."""
        return max(0, min(bisect_right(self.starts, offset), len(self.blocks)) - 1)

    def snippet(self, span: Span) -> str:
        """The text of a span within one block, on one line and without its comments."""
        index = self.index_at(span.start)
        base, block = self.starts[index], self.blocks[index]
        key = (span.start - base, span.end - base)
        if key not in block.snippets:
            block.snippets[key] = block.snippet(*key)
        return block.snippets[key]

    def definition_at(self, offset: int) -> Definition | None:
        index = self.index_at(offset)
        inside = offset - self.starts[index]
        for definition in reversed(self.blocks[index].definitions):
            if definition.head.start <= inside <= definition.end:
                return definition
        return None


def walk(alternatives: tuple[AlternativeNode, ...]) -> Iterator[Node]:
    """Every node at any depth, in reading order, parents first."""
    todo: list[Node] = list(reversed(alternatives))
    while todo:
        node = todo.pop()
        yield node
        if isinstance(node, AlternativeNode):
            todo += reversed(node.elements)
        elif isinstance(node, GroupNode):
            todo += reversed(node.alternatives)
