"""Rules that belong to the grammar, but stand in text which is not read as rules."""

import re
from collections.abc import Iterator

from grammar_ls.model.source import Source
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.headers import START_IN_A_TUPLE
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.rules import terminal
from grammar_ls.syntax.tree import Problem, Span, Tree
from grammar_ls.syntax.words import is_name_of_a_root

_RULE = (
    rf"(?P<head>{p.NAME}|{p.ANGLE_NAME})[ \t*`|&]*+(?P<arrow><-|::(?!=)|{p.ARROW})"
    r"(?P<below>[ \t]*+\r?\n[ \t]++)?(?P<body>[^\r\n]{0,300})"
    r"(?=(?P<more>(?:\r?\n[ \t]++\|[^\r\n]{0,300}){0,50}))"
)
_LIKE_A_RULE = regex(rf"(?<![^\r\n])[-\s\d.)>*+|`$&]{{0,20}}+{_RULE}")
_IN_A_COMMENT = regex(rf"(?<![^\r\n])[ \t]*+(?:[\#!;%]++|//++|--++)[ \t]*+{_RULE}")
_COMMENTED_ARROW = regex(r"[\r\n][ \t]*+[-\#!;%/][^\r\n]*?(?:::=|->|→)")
_NAME_AND_MORE = regex(
    rf"(?<![^\r\n])(?P<head>{p.ANY_NAME.pattern})[ \t](?P<body>[^\r\n]{{0,300}})"
)
_LONGEST_TEXT = 100_000
_FEWEST_LINKED_RULES = 3
_FEWEST_SKIPPED_WORDS = 20


def skipped_rules(source: Source) -> Iterator[tuple[None, Problem]]:
    tree = source.tree
    has_versions = tree.stated.version or any(c.kind == "other-versions" for c in tree.close_calls)
    if has_versions or source.broken or len(tree.text) > _LONGEST_TEXT:
        return
    lines = list(_unread_rules(tree))
    in_prose = _in_unread_text(source, lines) or _another_grammar(tree, lines)
    doubt = in_prose or _root_with_no_arrow(tree) or _in_comments(source) or _no_grammar(source)
    if doubt:
        yield None, doubt


def _in_unread_text(source: Source, lines: list[re.Match[str]]) -> Problem | None:
    """A line that gives a terminal a body with rules in it; or else any that is made of rules."""
    tree, unneeded = source.tree, None
    for line in lines:
        rules, symbols = _counts(source, line)
        if p.name_of(line["head"]) in tree.scope.names:
            is_more_of_it = line["arrow"] == "=" != tree.style.arrow and rules == symbols > 0
            is_more_of_it = is_more_of_it and not START_IN_A_TUPLE.match(
                tree.text, line.start("head")
            )
            if is_more_of_it and tree.text[line.start("head") - 1] in "\r\n":
                unneeded = unneeded or Problem("skipped-line", *line.span("head"), (line["head"],))
            continue
        # Prose also explains a token after a colon, and may name a rule as it does.
        is_explanation = line["arrow"] in p.WEAK_ARROWS and 2 * rules < symbols
        if rules and _is_needed(source, line) and (not is_explanation or "|" in line["body"]):
            return Problem("skipped-rule", *line.span("head"), (line["head"],))
        is_like_ours = line["arrow"] == tree.style.arrow and line["arrow"] != ":"
        is_of_rules = rules > 1 and 3 * rules > 2 * symbols
        is_a_root = rules > 0 and is_name_of_a_root(p.name_of(line["head"]))
        is_plainly_a_rule = line["arrow"] == "::=" and not is_like_ours and "`" not in line[0]
        belongs = (is_like_ours or line["below"]) and (is_of_rules or is_a_root)
        if is_plainly_a_rule or belongs:
            unneeded = unneeded or Problem("skipped-line", *line.span("head"), (line["head"],))
    return unneeded if tree.markup else None  # Elsewhere it is `ignored-text` already.


def _another_grammar(tree: Tree, lines: list[re.Match[str]]) -> Problem | None:
    """Skipped lines that have an arrow of their own, and use one another."""
    by_arrow: dict[str, list[re.Match[str]]] = {}
    for line in lines:
        is_a_chain = line["arrow"] in line["body"]  # Prose has these: `sum → term → atom`.
        if line["arrow"] != tree.style.arrow and not is_a_chain:
            by_arrow.setdefault(line["arrow"], []).append(line)
    for alike in by_arrow.values():
        used = {word for line in alike for word in _uses(line)}
        linked = [line for line in alike if line["head"] in used]
        choices = sum(" | " in line["body"] + line["more"] for line in linked)
        heads = len({line["head"] for line in linked})
        has_choices = choices > 1 or (choices > 0 and heads > len(tree.rules))
        if heads >= _FEWEST_LINKED_RULES and has_choices:
            head = linked[0]["head"]
            return Problem("skipped-grammar", *linked[0].span("head"), (head,))
    return None


def _uses(line: re.Match[str]) -> set[str]:
    return set(p.ANY_NAME.findall(line["body"] + line["more"])) - {line["head"]}


def _root_with_no_arrow(tree: Tree) -> Problem | None:
    """`Program { Item } EOF`, which a document would skip as prose."""
    if not tree.markup or not tree.markup.pieces:
        return None
    for line in _NAME_AND_MORE.finditer(tree.text, 0, tree.markup.pieces[0].start):
        words = [p.name_of(word) for word in p.ANY_NAME.findall(line["body"])]
        are_symbols = all(word in tree.scope.names or word.isupper() for word in words)
        head = p.name_of(line["head"])
        is_a_root = is_name_of_a_root(head) and head not in tree.scope.names
        if is_a_root and are_symbols and not tree.scope.names.isdisjoint(words):
            return Problem("skipped-line", *line.span("head"), (line["head"],))
    return None


def _no_grammar(source: Source) -> Problem | None:
    """Most of the text is skipped, and the lines that were taken for rules use no rule."""
    tree, rules = source.tree, source.grammar.rules
    if tree.stated.notation or (tree.markup and tree.style.arrow not in p.WEAK_ARROWS):
        return None
    if any(rules[used].kind == "rule" for rule in rules.values() for used in rule.uses):
        return None
    skipped = " ".join(tree.text[start:end] for start, end in _unread(tree))
    if len(skipped.split()) < _FEWEST_SKIPPED_WORDS or 2 * len(skipped) < len(tree.text):
        return None
    first = tree.rules[source.grammar.names[0]][0]
    return Problem("no-grammar", *tree.span(first, first.head), (first.head.text,))


def _in_comments(source: Source) -> Problem | None:
    """An old version or a token's pattern is often kept in a comment, so one rule is too few."""
    tree = source.tree
    code = tree.markup.code if tree.markup else tree.text
    if not _COMMENTED_ARROW.search(code):
        return None
    lines = {
        p.name_of(line["head"]): line
        for line in _IN_A_COMMENT.finditer(code)
        if line["arrow"] == tree.style.arrow and p.name_of(line["head"]) not in tree.scope.names
    }
    needed = [line for line in lines.values() if _is_needed(source, line)]
    needed = [line for line in needed if _counts(source, line)[0]]
    if len(needed) < 2 and len(lines) <= max(2, len(tree.rules)):
        return None
    first = needed[0] if needed else next(iter(lines.values()))
    return Problem("rule-in-comment", *first.span("head"), (first["head"],))


def _is_needed(source: Source, line: re.Match[str]) -> bool:
    """Whether its head is a terminal of the grammar, and has no quotes there."""
    spelling = source.spellings.get(terminal(p.name_of(line["head"])))
    return spelling is not None and spelling[0] not in p.QUOTES


def _counts(source: Source, line: re.Match[str]) -> tuple[int, int]:
    """How many of the names in its body are rules, and how many there are."""
    symbols = [p.name_of(word) for word in p.ANY_NAME.findall(line["body"])]
    return sum(symbol in source.grammar.rules for symbol in symbols), len(symbols)


def _unread_rules(tree: Tree) -> Iterator[re.Match[str]]:
    """The lines that look like rules, but were not read as such."""
    for start, end in _unread(tree):
        # The search begins at the start of a line, of which a part may belong to a rule.
        for line in _LIKE_A_RULE.finditer(tree.text, p.line_start(tree.text, start), end):
            if tree.definition_at(line.start("head")) is None:
                yield line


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
