"""What a file's directives say."""

from typing import NamedTuple

from grammar_ls.syntax.directives import ASSOCIATIVITIES
from grammar_ls.syntax.rules import END
from grammar_ls.syntax.tree import Directive, Span, Tree


class Pattern(NamedTuple):
    terminal: str | None
    """Nothing for `%skip`."""
    regex: str
    span: Span


class Level(NamedTuple):
    associativity: str
    terminals: tuple[str, ...]


class Example(NamedTuple):
    accept: bool
    text: str
    span: Span
    """Of the input; of the directive if the input is empty."""


class Declarations(NamedTuple):
    starts: dict[str, Span]
    """The symbols after `%start`, whether they have rules or not."""
    tokens: frozenset[str]
    patterns: tuple[Pattern, ...]
    precedence: tuple[Level, ...]
    """Lowest first."""
    examples: tuple[Example, ...]


def declarations_of(tree: Tree) -> Declarations:
    starts: dict[str, Span] = {}
    tokens: set[str] = set()
    patterns, precedence, examples = [], [], []
    for base, directive in tree.directives:
        symbols = tuple(argument.symbol for argument in directive.arguments)
        raw = directive.raw
        span = Span(base + (raw or directive).start, base + (raw or directive).end)
        if directive.name == "start" and not _is_augmented(tree, base, directive):
            for node in directive.arguments:
                starts.setdefault(node.symbol, Span(base + node.start, base + node.end))
        elif directive.name in ASSOCIATIVITIES:
            precedence.append(Level(directive.name, symbols))
            tokens.update(symbols)
        elif directive.name in ("accept", "reject"):
            examples.append(Example(directive.name == "accept", raw.text if raw else "", span))
        elif directive.name in ("token", "skip"):
            tokens.update(symbols)
            if raw and len(raw.text) > 2 and raw.text.endswith("/"):
                terminal = symbols[0] if directive.name == "token" and symbols else None
                patterns.append(Pattern(terminal, raw.text[1:-1], span))
    return Declarations(
        starts, frozenset(tokens), tuple(patterns), tuple(precedence), tuple(examples)
    )


def _is_augmented(tree: Tree, base: int, start: Directive) -> bool:
    """A header such as `G[E]:` names the old start symbol, above the added rule `E' -> E`."""
    first = next(iter(tree.rules.values()), None)
    if tree.style.tool or tree.text[base + start.start] == "%" or not first or len(first) > 1:
        return False
    symbol = start.arguments[0].symbol
    return first[0].alternatives in (((symbol,),), ((symbol, END),))
