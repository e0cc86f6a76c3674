"""Reads a small file of a tool, and gives what was found as short texts."""

import re

from grammar_ls.ide.diagnostics import diagnose
from grammar_ls.ide.document import Document
from grammar_ls.syntax.rules import text_of


def read(text, suffix, beside=None):
    return Document.of(text, None, suffix, beside.get if beside else None)


def rules(document):
    """As `a: b (c | d)*; e: `, with each terminal between single quotes."""

    def item(value):
        return value if isinstance(value, str) else f"({choice(value[0])}){value[1]}"

    def choice(alternatives):
        return " | ".join(" ".join(map(item, sequence)) or "ε" for sequence in alternatives)

    grammar = document.grammar
    return "; ".join(f"{name}: {choice(grammar.rules[name].written)}" for name in grammar.names)


def levels(document):
    table = document.source.declarations.precedence
    return [" ".join([side, *map(text_of, terminals)]) for side, terminals in table]


def tokens(document, text):
    return " ".join(
        text_of(lexeme.terminal or "?") for lexeme in document.parser.parse(text).lexemes
    )


def notices(document):
    """What is said of the reading, each as its code, its place and its message."""
    codes = ("syntax-error", "ambiguous-notation", "ignored-text", "foreign-format")
    codes += ("undefined-rule", "limit-exceeded")
    found = (diagnose(document, finding) for finding in document.findings if finding.code in codes)
    return [(d.code, d.span, d.message) for d in found]


def check_notice(marked, suffix, code, phrase, beside=None):
    """The text has this one notice, on the range between `⟦` and `⟧`."""
    span = (marked.find("⟦"), marked.find("⟧") - 1)
    document = read(re.sub("[⟦⟧]", "", marked), suffix, beside)
    found = notices(document)
    assert [notice[:2] for notice in found] == [(code, span)], found
    assert phrase in found[0][2]
    return document
