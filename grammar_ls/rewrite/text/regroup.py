"""Merge a rule's definitions into one, or split it into one definition for each alternative.

Before:
    S -> a S
    S -> b
After:
    S -> a S | b
"""

from collections.abc import Iterator
from dataclasses import replace

from grammar_ls.rewrite.text.layout import take_apart
from grammar_ls.rewrite.text.writer import Writer
from grammar_ls.syntax.edit import Edit


def merge(writer: Writer, name: str) -> Iterator[Edit]:
    definitions = writer.tree.rules[name]
    first, *others = parts = [take_apart(writer.tree, definition) for definition in definitions]
    entries = [replace(entry, gap=None) for own in parts for entry in own.entries]
    yield writer.definition(definitions[0], first, entries, writer.shape(parts), split=False)
    yield from (writer.removal(own, own.closing_comments) for own in others)


def split(writer: Writer, name: str) -> Iterator[Edit]:
    for definition in writer.tree.rules[name]:
        parts = take_apart(writer.tree, definition)
        yield writer.definition(definition, parts, parts.entries, parts.shape, split=True)
