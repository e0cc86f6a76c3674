"""Hover: the sets of a rule, a group or an alternative, and the uses of a terminal.

An editor puts the diagnostic above the hover, and shows only a few lines. So the sets come first.
"""

from itertools import islice
from typing import NamedTuple

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.left_recursion import Recursion
from grammar_ls.analysis.witness import without_end
from grammar_ls.ide.cursor import Place, place_at
from grammar_ls.ide.diagnostics import explain
from grammar_ls.ide.document import Document
from grammar_ls.ide.markup import Markup
from grammar_ls.ide.occurrences import Occurrence, defined_name, occurrence_at, occurrences
from grammar_ls.ide.wording import phrases
from grammar_ls.support.limits import MAX_EXAMPLE_TOKENS
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.documentation import documentation
from grammar_ls.syntax.rules import END
from grammar_ls.syntax.tree import Span

_MOST_TOKENS = 300
_MOST_SYMBOLS = 40
_MOST_LINES = 20
_LONGEST_LINE = 300
_MOST_USES = 12
_MOST_CONFLICTS = 2


class Hover(NamedTuple):
    span: Span
    text: str


def hover(document: Document, offset: int, markdown: bool = True) -> Hover | None:
    source, page = document.source, _Page(document, Markup(markdown))
    found, place = occurrence_at(document.tree, offset, at_end_too=False), place_at(source, offset)
    if found:
        span = found.span
        page.symbol(found)
    elif place and _is_comment(document, offset):
        return None
    elif place and place.alternative is not None:
        span = source.alternative_span(place.choice.name, place.alternative)
        span = Span(min(span.start, offset), max(span.end, offset))
    elif place and place.group:
        span = source.span(place.group)
        page.group(place.group)
    else:
        return None
    if place and place.alternative is not None:
        page.alternative(place)
    if place:
        page.conflicts(place)
    if found and (name := defined_name(document.tree, found.symbol)):
        page.rule_text(name)
    return Hover(span, "\n\n".join(filter(None, page.parts)))


def _is_comment(document: Document, offset: int) -> bool:
    index = document.tree.index_at(offset)
    block, at = document.tree.blocks[index], offset - document.tree.starts[index]
    token = block.tokens[block.token_index(at + 1) - 1]
    return token.kind == "comment" and at < token.end


class _Page:
    def __init__(self, document: Document, markup: Markup) -> None:
        self.document, self.source, self.sets = document, document.source, document.analysis
        self.markup = markup
        self.parts: list[str] = []
        # In a large grammar, a hover shows what the searches have found but does not wait for them.
        self.may_search = document.is_small or document.is_prepared

    def _set(self, label: str, bits: int, empty: bool = False) -> str:
        terminals = self.sets.terminals(bits, _MOST_TOKENS)
        words = [self.markup.code(self.source.spell(terminal)) for terminal in terminals]
        if bits.bit_count() > len(words):
            words.append(f"… and {bits.bit_count() - len(words):,} more")
        members = " ".join([*words, "ε"] if empty else words)  # A comma could be a terminal.
        return f"{self.markup.strong(label)} = " + (f"{{ {members} }}" if members else "{ }")

    def _sets(self, name: str, label: str = "") -> list[str]:
        nullable, of = name in self.sets.nullable, f"({label})" if label else ""
        return [
            self._set(f"FIRST{of}", self.sets.first[name], nullable),
            self._set(f"FOLLOW{of}", self.sets.follow[name]),
            f"{self.markup.strong('nullable')}: {'yes' if nullable else 'no'}",
        ]

    def rule_text(self, name: str) -> None:
        tree, lines = self.document.tree, list[str]()
        for definition in tree.rules[name][: _MOST_LINES + 1]:
            start, end = tree.span(definition)
            margin = start - p.line_start(tree.text, start, tree.base(definition))
            first, *rest = p.LINE_BREAK.split(tree.text[start:end], _MOST_LINES + 1)
            lines += [
                first,
                *(line[min(margin, len(line) - len(line.lstrip())) :] for line in rest),
            ]
        shown = [
            f"{line[:_LONGEST_LINE]} …" if len(line) > _LONGEST_LINE else line
            for line in lines[:_MOST_LINES]
        ]
        if len(lines) > _MOST_LINES:
            shown.append("…")
        self.parts.append(self.markup.block("\n".join(shown)))
        self.parts.append(self.markup.text(documentation(tree, tree.rules[name][0])[:2000]))

    def symbol(self, found: Occurrence) -> None:
        symbol, name = found.symbol, defined_name(self.document.tree, found.symbol)
        if symbol in self.document.grammar.rules:
            label = self.markup.text(self.source.spell(symbol)[:_LONGEST_LINE])
            self.parts.append(self.markup.lines(self._sets(symbol, label) + self._example(symbol)))
            return
        kind = "a lexical rule: one terminal" if name else "a terminal"
        kind = "the end of input" if symbol == END else kind
        lines: dict[str, int] = {}
        for use in occurrences(self.source, symbol):
            if use.rule and not use.is_head:
                lines.setdefault(use.rule, self.document.lines.line_of(use.span.start) + 1)
                if len(lines) == _MOST_USES:
                    break
        places = [
            f"{self.markup.code(self.source.spell(rule))} (line {n})" for rule, n in lines.items()
        ]
        total = len(self.source.users(symbol))
        if total > len(places):
            places.append(f"and {total - len(places):,} more")
        used = ", ".join(places)
        title = self.markup.code(self.document.text[slice(*found.span)][:_LONGEST_LINE])
        self.parts.append(
            f"{title} is {kind}, " + (f"used in {used}." if used else "which no rule uses.")
        )

    def _example(self, name: str) -> list[str]:
        if name not in self.sets.productive:
            return ["It derives no sentence."]
        if not self.may_search or self.document.shortest.lengths[name] > MAX_EXAMPLE_TOKENS:
            return []
        example = phrases.sentence(without_end(self.document.shortest.sentence([name])))
        return [f"{self.markup.strong('shortest example')}: {self.markup.code(example)}"]

    def group(self, name: str) -> None:
        self.parts += [
            self.markup.lines(self._sets(name)),
            self.markup.block(self.source.spell(name)),
        ]

    def alternative(self, place: Place) -> None:
        choice, index = place.choice, place.alternative or 0
        body = choice.bodies[index]
        written = body[: len(choice.written[index])]  # A loop's body ends with the loop itself.
        text = self.source.spell_body(written[:_MOST_SYMBOLS])[:_LONGEST_LINE]
        if len(written) > _MOST_SYMBOLS:
            text += " …"
        is_rule = choice.kind == "rule"
        where = (
            self.markup.code(self.source.spell(choice.name)) if is_rule else f"this {choice.kind}"
        )
        title = f"Alternative {self.markup.code(text)} of {where}"
        self.parts.append(
            self.markup.lines([title, self._set("PREDICT", self.sets.predict(choice.name, body))])
        )

    def _is_about(self, cause: object, place: Place) -> bool:
        if not isinstance(cause, Conflict | Recursion):
            return False
        if not (self.document.is_small or (type(cause), cause) in self.document.explanations):
            return False
        name = cause.name if isinstance(cause, Conflict) else cause.slot.name
        if place.alternative is None:
            return not place.group or self.document.grammar.rules[name].path == place.choice.path
        indexes = cause.alternatives if isinstance(cause, Conflict) else (cause.slot.alternative,)
        return name == place.choice.name and place.alternative in indexes

    def conflicts(self, place: Place) -> None:
        """Why the contested token is in its sets, which the diagnostic has no room for."""
        own = (finding for finding in self.document.findings if finding.rule == place.choice.owner)
        for finding in islice((f for f in own if self._is_about(f.cause, place)), _MOST_CONFLICTS):
            diagnostic = explain(self.document, finding, search=False)
            if diagnostic.reasons:
                self.parts.append(
                    self.markup.lines(list(map(self.markup.prose, diagnostic.reasons)))
                )
