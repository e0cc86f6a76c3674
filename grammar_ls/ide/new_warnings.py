"""Answers the warnings that a repair would add to a file.

Doubts are drawn from how a file looks, and new rules change that. But the repair's text has been
read back, so it is known to mean what it is read as, and a line can say so.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from grammar_ls.ide.document import Document
from grammar_ls.ide.findings import Unused
from grammar_ls.ide.settlements import settlement
from grammar_ls.ide.undefined import Undefined
from grammar_ls.rewrite.fix import Repair
from grammar_ls.rewrite.text.allowances import with_allowances
from grammar_ls.rewrite.text.directives import directive_edit
from grammar_ls.rewrite.text.guard import reads_back
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.edit import Edit, difference
from grammar_ls.syntax.tree import Problem


def without_new_warnings(before: Document, after: Document) -> Document:
    """`after` is what a repair made of `before`. A warning that both have stays."""
    if _doubts_the_start(after) and not _doubts_the_start(before):
        after = _with_directives(after, [f"%start {after.source.spell(after.grammar.starts[0])}"])
    if reasons := _newly_unreachable(before, after):
        with suppress(Refusal):
            after = Document(with_allowances(after.source, "unreachable-rule", reasons), after)
    return _with_directives(after, _settling_lines(before, after))


def edits_to(before: Document, after: Document, repair: Repair) -> list[Edit]:
    """The repair's edits, with any lines that were added to its result."""
    return repair.edits if after.source is repair.source else difference(before.text, after.text)


def _with_directives(document: Document, lines: Iterable[str]) -> Document:
    source = document.source
    for line in dict.fromkeys(lines):
        stated = source.edited(source.fitted([directive_edit(source.tree, line)]))
        if reads_back(source, stated, {}):
            source = stated
    return document if source is document.source else Document(source, document)


def _doubts_the_start(document: Document) -> bool:
    return any(isinstance(found.cause, Unused) for found in document.doubts)


def _settling_lines(before: Document, after: Document) -> Iterator[str]:
    doubts = _doubts(after)
    undefined = [found.cause for found in after.findings if isinstance(found.cause, Undefined)]
    if not doubts and not undefined:
        return
    old_kinds = {doubt.kind for doubt in _doubts(before)}
    for doubt in doubts:
        if doubt.kind not in old_kinds:
            yield f"%notation {settlement(doubt, after.tree.style).same}"
    old_names = {f.cause.symbol for f in before.findings if isinstance(f.cause, Undefined)}
    if names := [cause.symbol for cause in undefined if cause.symbol not in old_names]:
        yield f"%token {' '.join(map(after.source.spell, names))}"


def _doubts(document: Document) -> list[Problem]:
    return [found.cause for found in document.doubts if isinstance(found.cause, Problem)]


def _newly_unreachable(before: Document, after: Document) -> dict[str, str]:
    """Each rule that only an unreachable one leads to now, with that reason in words."""
    unused = {f.rule: f.cause for f in after.findings if f.rule and isinstance(f.cause, Unused)}
    if not unused:
        return {}
    was_unreachable = before.grammar.rules.keys() - before.analysis.reachable
    return {
        name: f"it serves {after.source.spell(cause.root)}"
        for name, cause in unused.items()
        if name != cause.root and name not in was_unreachable
    }
