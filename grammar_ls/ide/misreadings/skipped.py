"""Rules that the grammar needs, but that stand in text which is not read as rules."""

from collections.abc import Iterator

from grammar_ls.model.source import Source
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.rules import terminal
from grammar_ls.syntax.tree import Problem, Span, Tree

_LIKE_A_RULE = regex(
    r"(?<![^\r\n])(?P<margin>[-\s\d.)>*+|`$&]{0,20}+)"
    rf"(?P<head>{p.NAME}|{p.ANGLE_NAME})[ \t*`|&]*+(?P<arrow>{p.ARROW})(?P<body>[^\r\n]{{0,300}})"
)
_SYMBOL = regex(f"{p.NAME}|{p.ANGLE_NAME}")
_LONGEST_TEXT = 100_000


def skipped_rules(source: Source) -> Iterator[tuple[None, Problem]]:
    """A line that gives a terminal of the grammar a body, and names rules in it."""
    tree = source.tree
    has_versions = tree.stated.version or any(c.kind == "other-versions" for c in tree.close_calls)
    if has_versions or source.broken or len(tree.text) > _LONGEST_TEXT:
        return
    for start, end in _unread(tree):
        for line in _LIKE_A_RULE.finditer(tree.text, p.line_start(tree.text, start), end):
            name = p.name_of(line["head"])
            spelling = source.spellings.get(terminal(name))
            if not spelling or spelling[0] in p.QUOTES or name in tree.scope.names:
                continue
            symbols = [p.name_of(word) for word in _SYMBOL.findall(line["body"])]
            rules = sum(symbol in source.grammar.rules for symbol in symbols)
            # Prose also explains a token after a colon, and may name a rule as it does.
            is_explanation = line["arrow"] in p.WEAK_ARROWS and 2 * rules < len(symbols)
            if rules and not (is_explanation and "|" not in line["body"]):
                yield None, Problem("skipped-rule", *line.span("head"), (line["head"],))
                return


def _unread(tree: Tree) -> Iterator[Span]:
    """Stray text, and the prose and other code of a document."""
    for base, block in tree.marked():
        for start, end in block.strays:
            yield Span(base + start, base + end)
    if tree.markup:
        at = 0
        for piece in tree.markup.pieces:
            yield Span(at, piece.start)
            at = piece.end
        yield Span(at, len(tree.text))
