"""Writes a file as a plain `.grammar`, in the first manner that reads back right."""

from collections.abc import Collection
from typing import NamedTuple

from grammar_ls.conversion.comments import comments_of
from grammar_ls.conversion.entries import Entries
from grammar_ls.conversion.guard import reads_the_same
from grammar_ls.conversion.layout import laid_out
from grammar_ls.conversion.spelling import Spelling
from grammar_ls.ide.document import Document
from grammar_ls.ide.readiness import require_grammar
from grammar_ls.ide.settlements import settlement
from grammar_ls.ide.undefined import Undefined
from grammar_ls.ide.wording import conversion as wording
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.directives import ASSOCIATIVITIES
from grammar_ls.syntax.statement import option_word
from grammar_ls.syntax.tree import Problem


class Conversion(NamedTuple):
    text: str
    notes: list[str]
    """What was dropped or changed."""


class _Manner(NamedTuple):
    is_careful: bool
    keeps_lexical: bool


_MANNERS = (_Manner(False, True), _Manner(False, False), _Manner(True, True), _Manner(True, False))
_MOST_DRAFTS = 4
_NO_GUESSES = ["empty=ε", "layout=free", "keywords=none", "tokens=none", "actions=none"]


def convert(document: Document) -> Conversion:
    """Raises `Refusal` unless the whole file was read, and the result reads the same."""
    require_grammar(document)
    source = document.source
    has_lexical = bool(source.tree.scope.lexical) and not source.tree.style.tool
    for manner in _MANNERS:
        if manner.keeps_lexical and not has_lexical:
            continue
        spelling = Spelling(source, manner.is_careful)
        if text := _checked_text(document, spelling, manner):
            renamed = {old: new for old, new in spelling.names.items() if old != new}
            lost_lexical = has_lexical and not manner.keeps_lexical
            return Conversion(text, list(wording.notes(document, renamed, lost_lexical)))
    raise Refusal(wording.GUARD_FAILED)


def _checked_text(document: Document, spelling: Spelling, manner: _Manner) -> str | None:
    """The first draft shows what has to be stated for it to read with no doubt."""
    source, known = document.source, set(_undefined(document))
    options = [option_word("actions", source.tree.style)] if spelling.has_actions else []
    to_declare: list[str] = []
    for _ in range(_MOST_DRAFTS):
        new = Document.of(_text(document, spelling, manner, to_declare, options))
        if not reads_the_same(source, spelling, new):
            if _NO_GUESSES[0] in options:
                return None
            options += _NO_GUESSES if not spelling.has_actions else _NO_GUESSES[:-1]
            continue
        # Beside terminals that have gained quotes, a bare one may now look like a missing rule.
        suspects = [symbol for symbol in _undefined(new) if symbol not in known]
        if not suspects and not new.doubts:
            return new.text
        to_declare += suspects
        causes = (doubt.cause for doubt in new.doubts)
        options += [settlement(c, new.tree.style).same for c in causes if isinstance(c, Problem)]
    return None


def _undefined(document: Document) -> list[str]:
    return [f.cause.symbol for f in document.findings if isinstance(f.cause, Undefined)]


def _text(
    document: Document,
    spelling: Spelling,
    manner: _Manner,
    to_declare: Collection[str],
    options: Collection[str],
) -> str:
    source, tree = document.source, document.tree
    comments = comments_of(tree)
    entries = Entries(source, spelling, comments, manner.keeps_lexical)
    written = list(entries.all())
    outer = [comment for comment in comments if comment.start not in entries.inner_comments]
    known = source.declarations.tokens
    used = [s for s in source.grammar.terminals if s in known and spelling.is_bare(s)]
    header = [
        " ".join(["%notation", *dict.fromkeys([spelling.style.notation, *options])]),
        " ".join(["%start", *map(spelling.symbol, source.grammar.starts)]),
        *entries.declaration([*used, *to_declare]),
    ]
    for directive in tree.implied:
        if directive.name in ASSOCIATIVITIES:
            header += entries.directive(directive)
    return "\n".join([*header, "", *laid_out(tree.text, written, outer), ""])
