"""Completion of rules, terminals and directives."""

import re
from typing import Literal, NamedTuple

from grammar_ls.ide.codes import SEVERITIES
from grammar_ls.ide.document import Document
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.documentation import ALLOW
from grammar_ls.syntax.rules import END, text_of
from grammar_ls.syntax.style import NOTATIONS
from grammar_ls.syntax.tree import Span

MAX_ITEMS = 200

_DIRECTIVES = {
    "%start": "the start symbols",
    "%notation": "bnf, ebnf or letters, instead of detection",
    "%token": "terminals, or one terminal and its /pattern/",
    "%skip": "a /pattern/ for text between tokens",
    "%left": "a level of left-associative operators",
    "%right": "a level of right-associative operators",
    "%nonassoc": "a level of operators that do not chain",
    "%accept": "an input that must be a sentence",
    "%reject": "an input that must not be one",
}
_TYPED = re.compile(r"""(?:<\w[\w -]*|(?<![\w'])[<'"%]?[\w.-]*'*)\Z""")


class Item(NamedTuple):
    label: str
    kind: Literal["rule", "terminal", "keyword"]
    detail: str = ""


class Completions(NamedTuple):
    span: Span
    """What has been typed of the word, which the item replaces."""
    items: list[Item]
    is_complete: bool


def complete(document: Document, offset: int) -> Completions:
    text = document.text
    line = text[p.line_start(text, offset, max(0, offset - 200)) : offset]
    found = _TYPED.search(line)
    typed = found[0] if found else ""
    if document.tree.style.notation == "letters" and not line.lstrip().startswith(("%", "#")):
        typed = ""
    items = _candidates(document, line[: len(line) - len(typed)].strip(), typed, offset)
    is_complete = len(items) <= MAX_ITEMS
    if not is_complete and (word := typed.lstrip("<'\"").lower()):
        items = [item for item in items if word in item.label.lower()]
        items.sort(key=lambda item: not item.label.lstrip("<'\"").lower().startswith(word))
    return Completions(Span(offset - len(typed), offset), items[:MAX_ITEMS], is_complete)


def _candidates(document: Document, before: str, typed: str, offset: int) -> list[Item]:
    source, tree = document.source, document.tree
    if ALLOW in before:
        return [Item(code, "keyword") for code in SEVERITIES if code != "syntax-error"]
    index = tree.index_at(offset - 1)
    block, at = tree.blocks[index], offset - tree.starts[index]
    for token in block.tokens[: block.token_index(at)][-1:]:
        if token.kind == "comment" and at < token.end + (token.text[1:2] != "*"):
            return []
    directives = [Item(name, "keyword", detail) for name, detail in _DIRECTIVES.items()]
    if typed.startswith("%"):
        return [Item("%empty", "keyword", "the empty string")] if before else directives
    if before == "%notation":
        return [Item(notation, "keyword") for notation in NOTATIONS]
    rules = [Item(definitions[0].head.text, "rule", "rule") for definitions in tree.rules.values()]
    if before.startswith("%start"):
        return rules
    in_example = before.startswith(("%accept", "%reject"))
    names = dict.fromkeys([*document.grammar.terminals, *sorted(source.declarations.tokens)])
    terminals = [
        Item(label, "terminal", "terminal")
        for name in names
        if name != END and text_of(name) not in tree.scope.lexical
        if (label := text_of(name) if in_example else source.spell(name)) != typed
    ]
    if before.startswith("%"):
        return terminals
    return [
        *rules,
        *terminals,
        *([Item("ε", "keyword", "the empty string")] if before else directives),
    ]
