"""Definitions, references and rename."""

import re

from grammar_ls.ide.document import Document
from grammar_ls.ide.occurrences import Occurrence, defined_name, occurrence_at, occurrences
from grammar_ls.rewrite.sequences import substituted
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.printer import spell_name
from grammar_ls.syntax.rules import terminal
from grammar_ls.syntax.tree import Span


def references(document: Document, offset: int) -> list[Occurrence]:
    found = occurrence_at(document.tree, offset)
    return list(occurrences(document.source, found.symbol)) if found else []


def definitions(document: Document, offset: int) -> list[Span]:
    """Every head of the rule; for a terminal, where a directive declares it."""
    uses = references(document, offset)
    heads = [use.span for use in uses if use.is_head]
    return heads or [use.span for use in uses if use.rule is None]


def _bare(document: Document, span: Span) -> Span:
    """A name without its angles or quotes."""
    text = document.text[span.start : span.end]
    inner = text[1:-1].strip() if text[0] in "<⟨" + p.QUOTES else text
    start = span.start if inner == text else span.start + text.index(inner, 1)
    return Span(start, start + len(inner))


def prepare_rename(document: Document, offset: int) -> Span | None:
    """The name to edit. Raises `Refusal` on a terminal."""
    if not (found := occurrence_at(document.tree, offset)):
        return None
    if other := document.source.read_only_format:
        raise Refusal(f"{other} is not edited in place; convert it first")
    if not defined_name(document.tree, found.symbol):
        raise Refusal("only a rule can be renamed: another terminal would be another language")
    return _bare(document, found.span)


def rename(document: Document, offset: int, typed: str) -> list[Edit]:
    tree, found = document.tree, occurrence_at(document.tree, offset)
    if not found or not prepare_rename(document, offset):
        raise Refusal("there is no rule's name here")
    old, typed = defined_name(tree, found.symbol), typed.strip()
    typed = typed[1:-1].strip() if re.fullmatch(p.PADDED_ANGLE_NAME, typed) else typed
    unspellable = Refusal(
        f"`{typed}` cannot be a name in this file's {tree.style.notation} notation"
    )
    spelled = spell_name(typed, tree.style)
    if not re.fullmatch(p.PADDED_ANGLE_NAME if tree.style.angles else p.NAME, spelled):
        raise unspellable
    name = p.name_of(spelled)
    if name == old:
        return []
    if name in tree.scope.names:
        raise Refusal(f"there is a rule named `{name}` already")
    if (
        terminal(name) in document.analysis.first
        or terminal(name) in document.source.declarations.tokens
    ):
        raise Refusal(f"`{name}` is a terminal of this grammar")
    if name in p.EMPTY_SIGNS or name.lower() in p.EMPTY_WORDS:
        raise Refusal(f"`{name}` stands for the empty string")
    edits = []
    for use in occurrences(document.source, found.symbol):
        bare = _bare(document, use.span)
        needs_angles = bare == use.span and not re.fullmatch(p.NAME, typed)
        edits.append(Edit(*bare, spelled if needs_angles else typed))
    new = Document(document.source.edited(edits))
    symbol = name if found.symbol == old else terminal(name)
    expected = [
        (
            name if d.name == old else d.name,
            substituted(d.alternatives, lambda s: (symbol if s == found.symbol else s,)),
        )
        for d in tree.block_index
    ]
    same = expected == [(d.name, d.alternatives) for d in new.tree.block_index]
    if not same or new.tree.style.notation != tree.style.notation:
        raise unspellable
    return edits
