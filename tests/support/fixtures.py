"""Tests are data: a small text with markers, given to one of these helpers.

`‸` is the cursor, and `⟦ ⟧` stand around a selection or a range.
"""

import re
from textwrap import dedent

from grammar_ls.ide.actions.offer import actions
from grammar_ls.ide.diagnostics import explain_all
from grammar_ls.ide.document import Document
from grammar_ls.syntax.edit import applied
from grammar_ls.syntax.tree import Span


def clean(text):
    return dedent(text).removeprefix("\n")


def document(text):
    return Document.of(clean(text))


def marked(text):
    """The document, and the span of its marker."""
    text = clean(text).replace("‸", "⟦⟧")
    start, end = max(0, text.find("⟦")), max(0, text.find("⟧") - 1)
    return Document.of(re.sub("[⟦⟧]", "", text)), Span(start, end)


def rules_of(doc):
    return {name: doc.grammar.rules[name].written for name in doc.grammar.names}


def diagnostics(text):
    doc = document(text)
    return explain_all(doc, doc.findings)


def check_diagnostic(text, code, *phrases):
    """The text has this one diagnostic, on the marked range, and it says all of `phrases`."""
    doc, span = marked(text)
    found = explain_all(doc, doc.findings)
    assert [(d.code, doc.text[slice(*d.span)], d.span) for d in found] == [
        (code, doc.text[slice(*span)], span)
    ]
    said = "\n".join([found[0].message, *found[0].notes, found[0].help or ""])
    for phrase in phrases:
        assert phrase in said
    return found[0]


def offered(text):
    return {action.title: action for action in reversed(actions(*marked(text)))}


def apply_action(text, title):
    doc, span = marked(text)
    matching = [action for action in actions(doc, span) if action.title.startswith(title)]
    assert matching, [action.title for action in actions(doc, span)]
    action = min(matching, key=lambda action: len(action.title))
    assert not action.disabled
    return applied(doc.text, action.build(lambda _: None))


def check_rewrite(title, before, after):
    assert apply_action(before, title) == clean(after)
