"""Runs every feature on a text, and asserts what must hold of any. For properties and fuzzing."""

import re
from collections import Counter
from contextlib import suppress

from grammar_ls.dialects.formatting import format_edits
from grammar_ls.ide import navigation, structure
from grammar_ls.ide.actions.offer import actions
from grammar_ls.ide.completion import complete
from grammar_ls.ide.diagnostics import explain_all, summary
from grammar_ls.ide.document import Document
from grammar_ls.ide.generation import generate_parser
from grammar_ls.ide.highlighting import highlights
from grammar_ls.ide.hints import hints
from grammar_ls.ide.hover import hover
from grammar_ls.ide.readiness import unread
from grammar_ls.report import terminal
from grammar_ls.report.classes import classes_of, classes_text
from grammar_ls.report.lr.table import lr_table_lines
from grammar_ls.report.lr.views import LrView
from grammar_ls.support.limits import LimitExceeded
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.edit import applied
from grammar_ls.syntax.patterns import SPACE
from grammar_ls.syntax.tree import Span


def comments(document):
    tokens = (token for block in document.tree.blocks for token in block.tokens)
    return Counter(token.text.strip() for token in tokens if token.kind == "comment")


def assert_keeps_comments(before, after):
    """In Markdown with no fences, a comment that is left by itself stands there as prose."""
    for lost in comments(before) - comments(after):
        assert after.tree.markup and after.text.count(lost) >= before.text.count(lost), lost


def assert_ordered(edits, text):
    bounds = [0, *(offset for edit in edits for offset in edit[:2]), len(text)]
    assert bounds == sorted(bounds)
    assert not any(text[offset - 1 : offset + 1] == "\r\n" for offset in bounds if offset)


def exercise(text, offsets, with_actions=True, suffix=""):
    document, whole = Document.of(text, None, suffix), Span(0, len(text))
    code = document.tree.markup.code if document.tree.markup else text
    assert "".join(block.text for block in document.tree.blocks) == code
    assert len(code) == len(text)
    diagnostics = explain_all(document, document.findings)
    for diagnostic in diagnostics:
        for start, end in diagnostic.span, *(r.span for r in diagnostic.related + diagnostic.chain):
            assert 0 <= start <= end <= len(text)
        report = terminal.render("file", document.lines, diagnostic)
        assert "#" in text or "#1" not in report, "a helper's name shows"
    summary(document)
    spans = [highlight.span for highlight in highlights(document.tree, whole)]
    assert all(a.end <= b.start for a, b in zip(spans, spans[1:], strict=False))  # noqa: RUF007
    list(hints(document, whole)), list(structure.folds(document))

    assert_ordered(edits := format_edits(document.tree), text)
    tidy = Document.of(applied(text, edits), None, suffix)
    assert re.sub(SPACE, "", tidy.text) == re.sub(SPACE, "", text)
    assert not format_edits(tidy.tree), "formatting is not idempotent"

    searched = set()
    for offset in [*offsets, *(diagnostic.span.start for diagnostic in diagnostics[:3])]:
        if (found := hover(document, offset)) is not None:
            assert found.span.start <= offset <= found.span.end
        complete(document, offset), navigation.definitions(document, offset)
        structure.selection_spans(document, offset)
        with suppress(Refusal):
            assert_ordered(navigation.rename(document, offset, "Z"), text)
        selection = Span(offset, min(len(text), offset + offset % 4))
        for action in actions(document, selection) if with_actions else ():
            if "LL(1)" in action.title and action.title in searched:
                continue
            searched.add(action.title)
            try:
                edits = action.build(lambda _: None)
            except (Refusal, LimitExceeded) as reason:
                assert "a fault in grammar-ls" not in str(reason), action.title
                continue
            assert_ordered(edits, text)
            if action.kind.startswith(("refactor", "source.fixAll")):
                assert_keeps_comments(document, Document(document.source.edited(edits)))


def exercise_lr_and_generate(text):
    document = Document.of(text)
    if unread(document):
        return
    classes = classes_of(document)
    list(classes_text(document, classes))
    answers = [answer for answer in classes.lr.values() if answer is not None]
    assert answers == sorted(answers), "each LR class holds the one before"
    with suppress(Refusal, LimitExceeded):
        list(lr_table_lines(LrView(document, "lalr"), "text"))
    with suppress(Refusal):
        compile(generate_parser(document).text, "parser.py", "exec")
        generate_parser(document, "java"), generate_parser(document, "c")
