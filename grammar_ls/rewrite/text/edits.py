"""Turns a draft into text edits, and has the guard check them before anyone sees them."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping

from grammar_ls.model.alternative import Origin, action_text, origins_of
from grammar_ls.model.source import Source
from grammar_ls.rewrite.draft import UNREAD, Draft
from grammar_ls.rewrite.steps.equal_rules import renamed
from grammar_ls.rewrite.text import guard
from grammar_ls.rewrite.text.allowances import moved_allowances
from grammar_ls.rewrite.text.directives import directive_edit
from grammar_ls.rewrite.text.lines import aligning, new_long_lines, wrapping
from grammar_ls.rewrite.text.names import Namer, families
from grammar_ls.rewrite.text.writer import Writer
from grammar_ls.support.limits import checkpoint
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.edit import Edit, difference, joined, smallest
from grammar_ls.syntax.habits import Habits
from grammar_ls.syntax.printer import Printer
from grammar_ls.syntax.rules import Alternatives, symbols_in
from grammar_ls.syntax.tree import Tree

_MOST_BLOCKS_WRAPPED_SINGLY = 30
_AFTER_A_BLANK_LINE = re.compile(r"(?:\n\n|\n\r\n|\r\r)\Z")


class Result:
    """A file before and after a change."""

    def __init__(
        self,
        before: Source,
        source: Source,
        edits: list[Edit] | None = None,
        narrowed: bool = False,
    ) -> None:
        """`narrowed` says that sentences were taken away on request."""
        self.before, self.source, self._edits, self.narrowed = before, source, edits, narrowed

    @property
    def edits(self) -> list[Edit]:
        """After several rounds of editing they are worked out, if anyone needs them."""
        if self._edits is None:
            self._edits = difference(self.before.tree.text, self.source.tree.text)
        return self._edits

    def then(self, later: "Result") -> "Result":
        if later.source is later.before:
            return self
        if self.source is self.before:
            return later
        return Result(self.before, later.source, narrowed=self.narrowed or later.narrowed)

    def compared(self) -> "Result":
        """Raises `Refusal` if a sentence is found that was lost or gained."""
        guard.require_same_language(self.before, self.source, may_shrink=self.narrowed)
        return self


def write(draft: Draft, keep_notation: bool = True, namer: Namer | None = None) -> Result:
    """Raises `Refusal` unless the edited text reads back as the draft, and has its language."""
    return write_uncompared(draft, keep_notation, namer).compared()


def write_uncompared(
    draft: Draft, keep_notation: bool = True, namer: Namer | None = None
) -> Result:
    """`write`, but for the comparison of the languages, which takes most of its time.

    That can only find a fault in a step, so it may wait for the last stage of a repair, and
    until the user chooses a repair that was tried.
    """
    source, changed = draft.source, draft.changed()
    gone = [name for name in draft.original if name not in draft.rules]
    for name in *changed, *gone:
        if name in source.broken or UNREAD in symbols_in(draft.rules.get(name, ())):
            raise Refusal("a rule that this would change or copy has a syntax error")
    homes, namer = families(draft), namer or Namer(draft)
    namer.choose(draft, [name for family in homes.values() for name in family])
    names = namer.names
    rules = {
        names.get(name, name): renamed(draft.rules[name], names)
        for name in changed
        if name in names or name not in draft.made
    }

    def edits(writer: Writer) -> Iterator[Edit]:
        heirs = _heirs(draft, homes) if gone else {}
        for name in gone:
            yield from writer.remove(name, heirs)
        for name, old in draft.original.items():
            if name in rules or (
                name in draft.rules and _ends_like_a_terminator(writer, source, name)
            ):
                checkpoint()
                family = {names[made]: rules[names[made]] for made in homes.get(name, ())}
                yield from writer.rewrite(name, old, rules.get(name, old), family)

    changes = {**rules, **dict.fromkeys(gone)}
    result = verified(source, draft.habits, edits, changes, keep_notation, draft.actions)
    new = result.source
    new = new.edited(new.fitted(moved_allowances(draft, names, new)))
    new = _laid_out(source, new, draft.habits.newline)
    guard.require_passing_examples(source, new)
    return Result(source, new, result.edits if new is result.source else None, draft.narrowed)


def _heirs(draft: Draft, homes: Mapping[str, list[str]]) -> dict[Origin, str]:
    """For an alternative of the user's, the first changed rule whose family is made from it."""
    heirs: dict[Origin, str] = {}
    for name in draft.changed():
        if name not in draft.made:
            for member in name, *homes.get(name, ()):
                for sequence in draft.rules[member]:
                    for origin in origins_of(sequence):
                        heirs.setdefault(origin, name)
    return heirs


def _laid_out(old: Source, new: Source, newline: str) -> Source:
    """Arrows are not moved if that pushes a line off the page for good."""
    aligned = _respaced(new, aligning(old.tree, new.tree))
    wrapped = _wrapped(old, aligned, newline)
    if aligned is new or not new_long_lines(old.tree, wrapped.tree):
        return wrapped
    unaligned = _wrapped(old, new, newline)
    return min(wrapped, unaligned, key=lambda source: new_long_lines(old.tree, source.tree))


def _wrapped(old: Source, new: Source, newline: str) -> Source:
    """If the dialect would misread one break, the other rules are wrapped all the same."""
    by_block = wrapping(old.tree, new.tree, newline)
    wrapped = _respaced(new, [edit for edits in by_block for edit in edits])
    if wrapped is new and 1 < len(by_block) <= _MOST_BLOCKS_WRAPPED_SINGLY:
        for edits in reversed(by_block):
            wrapped = _respaced(wrapped, edits)
    return wrapped


def _respaced(source: Source, edits: list[Edit]) -> Source:
    """The file with other spacing, unless its dialect would then read it differently."""
    if not edits:
        return source
    new = source.edited(source.fitted(edits))
    is_same = new.tree.style == source.tree.style and _problems(new.tree) == _problems(source.tree)
    return new if is_same and guard.reads_back(source, new, {}) else source


def _problems(tree: Tree) -> int:
    return sum(len(block.problems) for block in tree.blocks)


def _ends_like_a_terminator(writer: Writer, source: Source, name: str) -> bool:
    if not writer.printer.careful or name in source.broken:
        return False
    ends = (source.tree.span(definition).end for definition in source.tree.rules[name])
    return any(writer.is_misread(source.tree.text[end - 1]) for end in ends)


def verified(
    source: Source,
    habits: Habits,
    edits: Callable[[Writer], Iterable[Edit]],
    changes: Mapping[str, Alternatives | None],
    keep_notation: bool = True,
    actions: Iterable[str] = (),
) -> Result:
    """New text can tip the evidence for a notation or a terminator. Then a `%notation` line, and
    failing that quotes, keep the reading as it was."""
    tree = source.tree
    guard.require_writable(source)
    spellings = source.spellings | {symbol: action_text(symbol) for symbol in actions}
    for careful in False, True:
        writer = Writer(tree, Printer(tree.style, habits, spellings, careful))
        found = [_closing_up(tree.text, edit) for edit in joined(edits(writer))]
        for pin in dict.fromkeys([None, source.pinning_line]):
            pinned = [directive_edit(tree, pin)] if pin else []
            final = source.fitted(smallest(tree.text, pinned + found))
            new = source.edited(final)
            same_notation = new.tree.style.notation == tree.style.notation or not keep_notation
            if same_notation and guard.reads_back(source, new, changes):
                return Result(source, new, final)
    raise Refusal(
        "the result cannot be written in this file's notation without changing its meaning"
    )


def _closing_up(text: str, edit: Edit) -> Edit:
    """Deleted lines take one of the blank lines around them along."""
    start, end, new = edit
    if _AFTER_A_BLANK_LINE.search(new) and (blank := p.LINE_BREAK.match(text, end)):
        return Edit(start, blank.end(), new)
    if new or start == end or not _AFTER_A_BLANK_LINE.search(text, max(0, start - 4), start):
        return edit
    if blank := p.LINE_BREAK.match(text, end):
        return Edit(start, blank.end(), "")
    if end < len(text):
        return edit
    line_break = "\r\n" if text.endswith("\r\n", 0, start) else "\n"
    return Edit(start - len(line_break), end, "")
