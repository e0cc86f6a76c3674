"""Turns a draft into text edits, and holds them to the promises before anyone sees them."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from grammar_ls.analysis.sentences import compare
from grammar_ls.model.alternative import action_text, annotated, is_action, precedence_of
from grammar_ls.model.grammar import Grammar
from grammar_ls.model.source import Source
from grammar_ls.rewrite.draft import UNREAD, Draft, Refusal
from grammar_ls.rewrite.items import substituted
from grammar_ls.rewrite.text.allowances import moved_allowances
from grammar_ls.rewrite.text.lines import aligning, wrapping
from grammar_ls.rewrite.text.names import Namer, families
from grammar_ls.rewrite.text.writer import Writer
from grammar_ls.support.limits import LimitExceeded, checkpoint
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.documentation import comments_above
from grammar_ls.syntax.edit import Edit, difference, joined, smallest
from grammar_ls.syntax.habits import Habits
from grammar_ls.syntax.printer import Printer
from grammar_ls.syntax.rules import Alternatives, symbols_in
from grammar_ls.syntax.tree import Tree

_AFTER_A_BLANK_LINE = re.compile(r"(?:\n\n|\n\r\n|\r\r)\Z")


_CHECK_LENGTH, _CHECK_STEPS = 6, 10_000


class Result(NamedTuple):
    edits: list[Edit]
    source: Source
    """Of the edited text."""


def write(draft: Draft, keep_notation: bool = True) -> Result:
    """Raises `Refusal` unless the edited text reads back as the draft, with every comment."""
    source = draft.source
    gone = [name for name in draft.original if name not in draft.rules]
    for name in *draft.changed(), *gone:
        if name in source.broken or UNREAD in symbols_in(draft.rules.get(name, ())):
            raise Refusal("a rule that this would change or copy has a syntax error")
    homes = families(draft)
    namer = Namer(draft)
    namer.choose(draft, [name for family in homes.values() for name in family])
    names = namer.names
    rules = dict(draft.rules)
    for name in draft.changed():
        alternatives = substituted(rules.pop(name), lambda s: (names.get(s, s),))
        if name in names or name not in draft.made:
            rules[names.get(name, name)] = alternatives

    def edits(writer: Writer) -> Iterator[Edit]:
        for name in gone:
            yield from writer.remove(name)
        for name, old in draft.original.items():
            if name in rules and (
                rules[name] != old or _ends_like_a_terminator(writer, source, name)
            ):
                checkpoint()
                family = {names[made]: rules[names[made]] for made in homes.get(name, ())}
                yield from writer.rewrite(name, old, rules[name], family)

    result = verified(source, draft.habits, edits, rules, keep_notation)
    new = result.source
    new = new.edited(new.fitted(moved_allowances(draft, names, new)))
    new = _respaced(new, aligning(source.tree, new.tree))
    new = _respaced(new, wrapping(source.tree, new.tree, draft.habits.newline))
    if new is not result.source:
        result = Result(difference(source.tree.text, new.tree.text), new)
    if not draft.narrowed and _differ(source.grammar, result.source.grammar):
        raise Refusal(
            "this would change the language, which is a fault in grammar-ls; please report it"
        )
    return result


def _respaced(source: Source, edits: list[Edit]) -> Source:
    """The file with other spacing, unless its dialect would then read it differently."""
    if not edits:
        return source
    new = source.edited(source.fitted(edits))
    rules = {name: annotated(source, name) for name in source.grammar.names}
    is_same = new.tree.style == source.tree.style and _problems(new.tree) == _problems(source.tree)
    return new if is_same and _means(new, source, rules) else source


def _problems(tree: Tree) -> int:
    return sum(len(block.problems) for block in tree.blocks)


def _differ(old: Grammar, new: Grammar) -> bool:
    """A last line of defence, as far as a moment's work goes. The proofs lie in the rewrites."""
    with suppress(LimitExceeded):
        is_small = len(old.rules) + len(new.rules) <= _CHECK_STEPS // 10
        return is_small and compare(old, new, _CHECK_LENGTH, _CHECK_STEPS).sentence is not None
    return False


def _ends_like_a_terminator(writer: Writer, source: Source, name: str) -> bool:
    if not writer.printer.careful or name in source.broken:
        return False
    ends = (source.tree.span(definition).end for definition in source.tree.rules[name])
    return any(writer.is_misread(source.tree.text[end - 1]) for end in ends)


def require_writable(source: Source) -> None:
    if tool := source.read_only_format:
        raise Refusal(f"a file for {tool} is not rewritten; convert it to a .grammar file first")


def verified(
    source: Source,
    habits: Habits,
    edits: Callable[[Writer], Iterable[Edit]],
    rules: dict[str, Alternatives],
    keep_notation: bool = True,
) -> Result:
    """New text can tip the evidence for a notation or a terminator. Then a `%notation` line, and
    failing that quotes, keep the reading as it was."""
    tree = source.tree
    require_writable(source)
    actions = (s for rule in rules.values() for s in symbols_in(rule) if is_action(s))
    spellings = source.spellings | {symbol: action_text(symbol) for symbol in actions}
    for careful in False, True:
        writer = Writer(tree, Printer(tree.style, habits, spellings, careful))
        found = [_closing_up(tree.text, edit) for edit in joined(edits(writer))]
        for pin in dict.fromkeys([None, source.pinning_line]):
            pinned = [directive_edit(tree, pin)] if pin else []
            final = source.fitted(smallest(tree.text, pinned + found))
            new = source.edited(final)
            same_notation = new.tree.style.notation == tree.style.notation or not keep_notation
            if same_notation and _means(new, source, rules):
                return Result(final, new)
    raise Refusal(
        "the result cannot be written in this file's notation without changing its meaning"
    )


def _closing_up(text: str, edit: Edit) -> Edit:
    """Deleted lines take one of the blank lines around them along."""
    start, end, new = edit
    if new or start == end or not _AFTER_A_BLANK_LINE.search(text, max(0, start - 4), start):
        return edit
    if blank := p.LINE_BREAK.match(text, end):
        return Edit(start, blank.end(), "")
    return (
        Edit(start - (2 if text[start - 2 : start] == "\r\n" else 1), end, "")
        if end == len(text)
        else edit
    )


def _means(new: Source, old: Source, rules: dict[str, Alternatives]) -> bool:
    grammar = new.grammar
    rules = rules | {name: annotated(old, name) for name in old.broken}
    return (
        (grammar.starts, new.broken) == (old.grammar.starts, old.broken)
        and new.tree.scope.lexical == old.tree.scope.lexical
        and set(grammar.names) == set(rules)
        and all(_is_read_as(annotated(new, name), rule) for name, rule in rules.items())
        and _comments(old.tree) <= _comments(new.tree)
        and _strays(old.tree) == _strays(new.tree)
    )


def _is_read_as(read: Alternatives, meant: Alternatives) -> bool:
    """An alternative whose text is kept may keep a `%prec` that has done its work."""
    return read == meant and all(
        precedence_of(wanted) in (None, precedence_of(found))
        for found, wanted in zip(read, meant, strict=True)
    )


def _comments(tree: Tree) -> Counter[str]:
    return Counter(t.text.rstrip() for b in tree.blocks for t in b.tokens if t.kind == "comment")


def _strays(tree: Tree) -> list[str]:
    return [w for b in tree.blocks for start, end in b.strays for w in b.text[start:end].split()]


def directive_edit(tree: Tree, lines: str) -> Edit:
    """Insert directives before the first rule, and before the comments that document it."""
    found = p.LINE_BREAK.search(tree.text)
    newline, at = found[0] if found else "\n", 0
    if first := next(iter(tree.block_index), None):
        at = tree.span(first).start
        for comment in reversed(comments_above(tree, first)):
            at = tree.text.rindex(comment, 0, at)
        at = max(p.line_start(tree.text, at), min(at, tree.base(first)))
    return Edit(at, at, "".join(line + newline for line in lines.split("\n")))
