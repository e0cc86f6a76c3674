"""Completion of rules, terminals, directives, and the signs that no keyboard has."""

import re
from typing import Literal, NamedTuple

from grammar_ls.ide.codes import SEVERITIES
from grammar_ls.ide.document import Document
from grammar_ls.ide.occurrences import defined_name
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.documentation import ALLOW
from grammar_ls.syntax.rules import END, text_of
from grammar_ls.syntax.style import NOTATIONS
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Span, Tree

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
_COMMANDS = {r"\epsilon": "ε", r"\varepsilon": "ε", r"\to": "→", r"\rightarrow": "→"}
"""LaTeX's names for the signs."""

_WORD = re.compile(r"""(?<![\w'])[<'"%]?[\w.-]*'*\Z""")
_COMMAND = re.compile(r"\\[A-Za-z]*\Z")
_OPEN_NAME = re.compile(r"([<⟨](?:\w[^<>⟨⟩|]* )?)([^<>⟨⟩|\s]*)\Z")
"""A name whose angle is still open: up to its last space, and the word after that."""
_EPSILON = re.compile(r"ep(?:s|si|sil|silo|silon)?\Z")


class Suggestion(NamedTuple):
    label: str
    kind: Literal["rule", "terminal", "keyword"]
    detail: str = ""
    alias: str = ""
    """What is typed to get the item, if that is not its text."""
    written: int = 0
    """How much of the label already stands before the span."""

    @property
    def text(self) -> str:
        """What replaces the span."""
        return self.label[self.written :]

    @property
    def filter_text(self) -> str:
        return self.alias or self.text


class Completions(NamedTuple):
    span: Span
    """What has been typed of the word, which the item replaces."""
    items: list[Suggestion]
    is_complete: bool
    """The editor may narrow the list by itself as the word grows, and need not ask again."""


_EMPTY = Suggestion("ε", "keyword", "the empty string", alias="epsilon")


def complete(document: Document, offset: int) -> Completions:
    text, style, markup = document.text, document.tree.style, document.tree.markup
    if markup and markup.pieces and not markup.piece_at(offset):  # In the prose of Markdown.
        return Completions(Span(offset, offset), [], is_complete=True)
    line = text[p.line_start(text, offset, max(0, offset - 200)) : offset]
    token = _token_around(document.tree, offset)
    in_rule = not line.lstrip().startswith(("%", "#"))
    is_bare = in_rule and token is None

    if command := _COMMAND.search(line):
        signs = _signs(command[0]) if is_bare else []
        return Completions(Span(offset - len(command[0]), offset), signs, is_complete=False)
    if is_bare and style.angles and (name := _OPEN_NAME.search(line)):
        return _complete_open_name(document, offset, name[1], name[2])

    # In `letters` each character is a symbol, so only the word for ε can be half-typed.
    by_letter = in_rule and style.notation == "letters"
    word = (_EPSILON if by_letter else _WORD).search(line)
    typed = word[0] if word else ""
    before = line.removesuffix(typed).strip()
    if ALLOW in before:
        items = [Suggestion(code, "keyword") for code in SEVERITIES if code != "syntax-error"]
    elif token and token.kind == "comment":
        items = []
    elif by_letter and typed:
        items = [_EMPTY]
    else:
        items = _candidates(document, before, typed)
    found = _bounded(items, typed, offset)
    return found._replace(is_complete=False) if by_letter else found


def _token_around(tree: Tree, offset: int) -> Token | None:
    """The comment or the quoted text in which the offset lies."""
    index = tree.index_at(offset - 1)
    block, at = tree.blocks[index], offset - tree.starts[index]
    for token in block.tokens[: block.token_index(at)][-1:]:
        is_line_comment = token.kind == "comment" and token.text[1:2] != "*"
        if at == token.end and (is_line_comment or token.kind == "unclosed"):
            return token
        if at < token.end and token.kind in ("comment", "string", "unclosed"):
            return token
    return None


def _signs(typed: str) -> list[Suggestion]:
    """Each sign once, under the first of its names that fits."""
    found: dict[str, Suggestion] = {}
    for command, sign in _COMMANDS.items():
        if command.startswith(typed):
            found.setdefault(sign, Suggestion(sign, "keyword", command, alias=command))
    return list(found.values())


def _complete_open_name(document: Document, offset: int, opening: str, word: str) -> Completions:
    """At `<my i`, the item `<my item>` replaces only `i`: some editors filter by one word alone."""
    if not opening.endswith(" "):
        opening, word = "", opening + word
    begun = opening or word[0]
    items = [
        item._replace(written=len(opening))
        for item in (*_rules(document), *_terminals(document))
        if item.label.startswith(begun) and item.label.endswith((">", "⟩"))
    ]
    return _bounded(items, word, offset)


def _bounded(items: list[Suggestion], typed: str, offset: int) -> Completions:
    """Of too many items, those that have the typed word, and first those that begin with it."""
    is_complete = len(items) <= MAX_ITEMS
    if not is_complete and (word := _bare(typed)):
        items = [item for item in items if word in _bare(item.filter_text)]
        items.sort(key=lambda item: not _bare(item.filter_text).startswith(word))
    return Completions(Span(offset - len(typed), offset), items[:MAX_ITEMS], is_complete)


def _bare(spelling: str) -> str:
    return spelling.lstrip("<⟨'\"").lower()


def _candidates(document: Document, before: str, typed: str) -> list[Suggestion]:
    directives = [Suggestion(name, "keyword", detail) for name, detail in _DIRECTIVES.items()]
    if typed.startswith("%"):
        return [Suggestion("%empty", "keyword", "the empty string")] if before else directives
    if before == "%notation":
        return [Suggestion(notation, "keyword") for notation in NOTATIONS]
    if before.startswith("%start"):
        return _rules(document)
    in_example = before.startswith(("%accept", "%reject"))
    # The half-typed word has been read as a terminal too.
    terminals = [item for item in _terminals(document, in_example) if item.label != typed]
    if before.startswith("%"):
        return terminals
    return [*_rules(document), *terminals, *([_EMPTY] if before else directives)]


def _rules(document: Document) -> list[Suggestion]:
    rules = document.tree.rules.values()
    return [Suggestion(definitions[0].head.text, "rule", "rule") for definitions in rules]


def _terminals(document: Document, as_input: bool = False) -> list[Suggestion]:
    source = document.source
    names = dict.fromkeys([*document.grammar.terminals, *sorted(source.declarations.tokens)])
    return [
        Suggestion(text_of(name) if as_input else source.spell(name), "terminal", "terminal")
        for name in names
        if name != END and not defined_name(document.tree, name)
    ]
