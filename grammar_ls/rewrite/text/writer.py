"""Writes one changed rule, and the new rules that follow it, into the text.

An alternative that is kept keeps its text. A comment on an alternative that is gone goes to the
new alternative that was made from it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from grammar_ls.model.alternative import Origin, origins_of, precedence_of
from grammar_ls.rewrite.text import dropped
from grammar_ls.rewrite.text.layout import (
    Entry,
    Parts,
    Shape,
    arrow_column,
    bar_offset,
    ends_line,
    head_gap,
    is_multiline,
    put_together,
    shifted,
    stacked_separator,
    take_apart,
    unpadded,
)
from grammar_ls.support.lazy import lazy
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.formatter import runs
from grammar_ls.syntax.printer import LINE_WIDTH, Printer
from grammar_ls.syntax.rules import Alternatives, Sequence, text_of
from grammar_ls.syntax.tree import Definition, Tree


class _Written(NamedTuple):
    """An alternative as the file has it."""

    definition: int
    origin: Origin
    sequence: Sequence
    entry: Entry
    inside: list[str]


class Writer:
    def __init__(self, tree: Tree, printer: Printer) -> None:
        self.tree, self.printer = tree, printer
        self.newline = printer.habits.newline
        self._inlined: dict[str, list[_Written]] = {}
        """For a rule that is to be rewritten, the alternatives that it has of dropped ones."""

    def removal(self, parts: Parts, comments: list[str]) -> Edit:
        """Delete a definition, and leave its comments where it stood."""
        kept = "".join(
            parts.shape.indent + c.strip() + self.newline for c in parts.fixed_comments + comments
        )
        return Edit(*parts.lines, kept)

    def remove(self, name: str, heirs: Mapping[Origin, str]) -> Iterator[Edit]:
        """`heirs` has a rewritten rule for each alternative that was inlined. Call this first."""
        definitions, numbers = self.tree.rules[name], count()
        for definition in definitions:
            parts = take_apart(self.tree, definition)
            origins = [Origin(name, next(numbers)) for _ in parts.entries]
            above = dropped.comments_on(self.tree, definition)
            is_inlined_whole = len(origins) == 1 and origins[0] in heirs
            if above and is_inlined_whole and dropped.take_along(self.tree, definition, parts):
                above = []
            # After several alternatives on one line, a comment is about the whole rule.
            is_of_the_rule = len(parts.entries) > 1 and not is_multiline(
                self.tree.text[slice(*parts.span)]
            )
            for index, (origin, entry) in enumerate(zip(origins, parts.entries, strict=True)):
                if origin in heirs and not is_of_the_rule:
                    slot = _Written(0, origin, (), entry, parts.inside[index])
                    self._inlined.setdefault(heirs[origin], []).append(slot)
                    parts.entries[index], parts.inside[index] = Entry(entry.text), []
            left = comments_of(parts)
            staying = [*above, *parts.fixed_comments, *left]
            if staying and not self.printer.careful:
                homes = [self.printer.symbol(heirs[o]) for o in origins if o in heirs]
                left += dropped.notice(staying[-1], self.printer.symbol(name), homes)
            edit = self.removal(parts, left)
            # A blank line keeps what is left from becoming the documentation of the next rule.
            rest = self.tree.text[edit.end : edit.end + 1]
            if (edit.text or above) and rest.strip("\r\n"):
                edit = edit._replace(text=edit.text + self.newline)
            yield edit

    def rewrite(
        self,
        name: str,
        old: Alternatives,
        alternatives: Alternatives,
        family: dict[str, Alternatives],
    ) -> list[Edit]:
        definitions = self.tree.rules[name]
        parts = [take_apart(self.tree, definition) for definition in definitions]
        slots: list[_Written] = []
        for index, own_parts in enumerate(parts):
            for entry, inside in zip(own_parts.entries, own_parts.inside, strict=True):
                number = len(slots)
                slots.append(_Written(index, Origin(name, number), old[number], entry, inside))
        one_line = len(parts) == 1 and not is_multiline(self.tree.text[slice(*parts[0].span)])
        last_words = slots[-1].entry.after if one_line else []
        slots[-1].entry.after = [] if one_line else slots[-1].entry.after
        placed, gone = self._place(slots, alternatives, len(parts))
        new_rules = {
            rule: [(s, Entry(self._printed(s))) for s in sequences]
            for rule, sequences in family.items()
        }
        own = [pair for entries in placed for pair in entries]
        gone += self._inlined.get(name, ())
        _move_comments(gone, [*own, *(pair for entries in new_rules.values() for pair in entries)])
        own[-1][1].after = own[-1][1].after + last_words
        shape = self.shape(parts)
        split = all(len(d.nodes) == 1 for d in definitions) and (
            len(definitions) > 1 or self.printer.habits.repeated_heads
        )
        edits = [
            self.definition(definition, own_parts, [entry for _, entry in entries], shape, split)
            for definition, own_parts, entries in zip(definitions, parts, placed, strict=True)
        ]
        if new_rules:
            index = max(index for index, entries in enumerate(placed) if entries)
            last, lead = parts[index], self.newline
            if self.printer.habits.blank_lines and (
                len(definitions) > 1 or definitions[index] not in self._in_a_run
            ):
                lead += self.newline
            texts = (
                self.new_rule(n, [e for _, e in pairs], shape, split)
                for n, pairs in new_rules.items()
            )
            ending = self.newline if last.shares_line else ""
            edits.append(
                Edit(last.span.end, last.span.end, "".join(lead + t for t in texts) + ending)
            )
        return edits

    def _printed(self, sequence: Sequence) -> str:
        text, precedence = self.printer.alternative(sequence), precedence_of(sequence)
        if precedence is None:
            return text
        word = text_of(precedence)
        spelled = word if word.isidentifier() else self.printer.symbol(precedence)
        return f"{text} %prec {spelled}".lstrip()

    def _place(
        self, slots: list[_Written], alternatives: Alternatives, definitions: int
    ) -> tuple[list[list[tuple[Sequence, Entry]]], list[_Written]]:
        """The entries of each definition, and the slots whose alternatives are gone."""
        wanted, home = set(alternatives), dict[Sequence, list[int]]()
        for i, slot in enumerate(slots):
            if slot.sequence in wanted and not self.is_misread(slot.entry.text):
                home.setdefault(slot.sequence, []).append(i)
        reserved = {indexes[0] for indexes in home.values()}
        placed: list[list[tuple[Sequence, Entry]]] = [[] for _ in range(definitions)]
        cursor, kept = 0, set()
        for sequence in alternatives:
            own = home[sequence].pop(0) if home.get(sequence) else None
            if own is not None:
                kept.add(own)
                entry = slots[own].entry
                if own < cursor:
                    entry = replace(entry, gap=None)
                cursor = max(cursor, own + 1)
            elif cursor < len(slots) and cursor not in reserved:
                entry = Entry(self._printed(sequence), slots[cursor].entry.gap)
                cursor += 1
            else:
                entry = Entry(self._printed(sequence))
            # Were the first definition to go, another rule might become the start symbol.
            index = (
                slots[max(0, cursor - 1)].definition if placed[0] or not self.printer.careful else 0
            )
            placed[index].append((sequence, entry))
        return placed, [slot for i, slot in enumerate(slots) if i not in kept]

    def is_misread(self, text: str) -> bool:
        """Whether an alternative ends in a sign that could be taken for the terminator."""
        return self.printer.careful and not self.tree.style.terminator and text[-1:] in (";", ".")

    @lazy
    def _shapes(self) -> list[Shape]:
        """Of the file's first rules with several alternatives."""
        listed = [d for d in self.tree.block_index if len(d.nodes) > 1 and not d.broken][:50]
        return [take_apart(self.tree, definition).shape for definition in listed]

    @lazy
    def _stacked_shapes(self) -> list[Shape]:
        return [shape for shape in self._shapes if is_multiline(shape.separator or "")]

    @lazy
    def _bar_offset(self) -> int | None:
        """How far to the right of an arrow's start the file puts the bars below it."""
        offsets = map(bar_offset, self._stacked_shapes)
        return next((offset for offset in offsets if offset is not None), None)

    @lazy
    def _usual_separator(self) -> tuple[Shape, str] | None:
        shapes, stacked = self._shapes, self._stacked_shapes
        usual = (
            stacked if 2 * len(stacked) > len(shapes) else [s for s in shapes if s not in stacked]
        )
        return (usual[0], usual[0].separator or "") if usual else None

    @lazy
    def _leading_bar(self) -> str:
        """What begins the line of a further alternative. Some files repeat the arrow there."""
        separator = self._usual_separator[1] if self._usual_separator else ""
        return (separator.strip() if is_multiline(separator) else "") or "|"

    @lazy
    def _in_a_run(self) -> set[Definition]:
        """The definitions that have another right above or below them."""
        return {definition for run in runs(self.tree) if len(run) > 1 for definition in run}

    def shape(self, parts: list[Parts]) -> Shape:
        """The rule's shape. If it has one alternative, the file tells how to lay out several."""
        shape = next((own.shape for own in parts if own.shape.separator), parts[0].shape)
        if self.tree.style.layout == "lines" and is_multiline(shape.opening):
            # The first alternative sets the margin, even if later ones stray from it.
            return shape._replace(separator=shape.opening.lstrip(" \t"))
        if shape.separator is None and self._usual_separator:
            model, separator = self._usual_separator
            if not is_multiline(separator):
                return shape._replace(separator=separator)
            if is_multiline(model.head_gap) == is_multiline(shape.head_gap):
                column = arrow_column(shape, shape.head_width)
                separator = shifted(model, separator, column, self.tree.style.arrow)
                return shape._replace(separator=separator)
        return shape

    def _body(
        self, shape: Shape, head: str, opening: str, entries: list[Entry], above: list[str]
    ) -> str:
        arrow = self.tree.style.arrow
        bar = self._leading_bar
        offset = len(arrow) - len(bar) if self._bar_offset is None else self._bar_offset
        stacked = stacked_separator(shape, len(head), arrow, self.newline, (offset, bar))
        usual = shape.separator or (" | " if shape.head_gap or shape.opening else "|")
        width = len(shape.indent + head + arrow) + sum(len(entry.text) + 3 for entry in entries)
        if is_multiline(usual):
            usual = stacked
        elif width > LINE_WIDTH and sum(map(is_multiline, (e.gap or "" for e in entries))) == 0:
            usual, entries = stacked, [replace(entry, gap=None) for entry in entries]
        closing = None
        if shape.closing is not None:
            gap = shifted(shape, shape.closing, arrow_column(shape, len(head)), arrow)
            closing = Entry(self.tree.style.terminator, gap, above)
        return put_together(
            opening or shape.opening, entries, (usual, stacked), closing, self.newline
        )

    def definition(
        self, definition: Definition, parts: Parts, entries: list[Entry], shape: Shape, split: bool
    ) -> Edit:
        if not entries:
            return self.removal(parts, parts.closing_comments)
        is_its_own = parts.shape.separator and self.tree.style.layout != "lines"
        own = parts.shape if is_its_own else parts.shape._replace(separator=shape.separator)
        head, first = definition.head.text, entries[:1] if split else entries
        is_kept = entries[0].text == parts.entries[0].text
        opening = parts.opening if is_kept else unpadded(own, parts.opening)
        text = self._body(own, head, opening, first, parts.closing_comments)
        if others := entries[len(first) :]:
            text += self.newline + self.new_rule(definition.name, others, own, split)
        if parts.shares_line and any(ends_line(c) for e in entries for c in e.after + e.above):
            text += self.newline
        return Edit(*parts.span, text)

    def new_rule(self, name: str, entries: list[Entry], shape: Shape, split: bool) -> str:
        head = self.printer.symbol(name)
        if shape.closing is None and self.tree.style.terminator:
            shape = shape._replace(closing=" ")  # Its origin lacks one, which is not to spread.
        shape = shape._replace(opening=unpadded(shape, shape.opening))
        start = shape.indent + head + head_gap(shape, len(head)) + self.tree.style.arrow
        groups = [[entry] for entry in entries] if split else [entries]
        lines = []
        for group in groups:
            lines += [shape.indent + comment for comment in group[0].above]
            body = [replace(group[0], above=[]), *(replace(entry, gap=None) for entry in group[1:])]
            lines.append(start + self._body(shape, head, shape.opening, body, []))
        return self.newline.join(lines)


def comments_of(parts: Parts) -> list[str]:
    entries = zip(parts.entries, parts.inside, strict=True)
    return [
        c for e, inside in entries for c in (*e.above, *inside, *e.after)
    ] + parts.closing_comments


def _move_comments(gone: list[_Written], written: list[tuple[Sequence, Entry]]) -> None:
    """Of several alternatives that were made from one, the one least shared with others is its own.

    So a comment goes to the rest after a common prefix, and not to the prefix.
    """
    commented = {s.origin: s for s in gone if s.inside or s.entry.above or s.entry.after}
    homes: dict[Origin, tuple[tuple[int, int], Entry]] = {}
    for sequence, entry in written:
        origins = origins_of(sequence)
        for origin in origins.intersection(commented):
            sharers = (sum(other.rule == origin.rule for other in origins), len(origins))
            if origin not in homes or sharers < homes[origin][0]:
                homes[origin] = (sharers, entry)
    for origin, slot in commented.items():
        home = homes[origin][1] if origin in homes else written[0][1]
        home.above = home.above + slot.entry.above
        home.after = home.after + [f"  {comment}" for comment in slot.inside] + slot.entry.after
