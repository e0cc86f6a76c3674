"""Takes a definition apart into alternatives, comments and spacing, and puts one together again."""

from dataclasses import dataclass, field
from typing import NamedTuple

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.tree import Block, Definition, Span, Tree

_MOST_PADDING = 4


@dataclass
class Entry:
    """One alternative, with the comments that belong to it."""

    text: str
    gap: str | None = None
    """The bar before it, with its spacing. Nothing for the usual one."""
    above: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)
    """Each with the white space before it."""


class Shape(NamedTuple):
    """How a definition is spaced."""

    indent: str
    head_width: int
    head_gap: str
    opening: str
    """Between the arrow and the first alternative."""
    separator: str | None
    closing: str | None
    """Before the terminator, if there is one."""


@dataclass
class Parts:
    shape: Shape
    entries: list[Entry]
    inside: list[list[str]]
    """For each entry, the comments within its text."""
    opening: str
    """With its comments."""
    closing_comments: list[str]
    fixed_comments: list[str]
    """Those before the first alternative."""
    span: Span
    """From the arrow's end to the end of the last comment on the last line."""
    lines: Span
    """The definition with its number, and with its whole lines if it has them to itself."""
    shares_line: bool
    """Other code follows on its last line."""


def is_multiline(text: str) -> bool:
    return "\n" in text or "\r" in text


def ends_line(comment: str) -> bool:
    return comment.lstrip()[1:2] != "*"


class _Gap(NamedTuple):
    bare: str
    after: list[str]
    """The comments on its first line."""
    above: list[str]

    @property
    def comments(self) -> list[str]:
        return [comment.strip() for comment in self.after + self.above]


def _gap(block: Block, start: int, end: int) -> _Gap:
    parts, after, above, at = [], [], [], start
    for token in block.tokens[block.token_index(start) : block.token_index(end)]:
        if token.kind == "comment":
            before = block.text[at : token.start]
            code = before.rstrip(" \t")
            if is_multiline(block.text[start : token.start]):
                above.append(token.text)
                code = code.rstrip() if not code[p.line_start(code, len(code)) :] else code
            else:
                after.append((before[len(code) :] or " ") + token.text)
            parts.append(code)
            at = token.end
    return _Gap("".join([*parts, block.text[at:end]]), after, above)


def take_apart(tree: Tree, definition: Definition) -> Parts:
    base, block = tree.base(definition), tree.blocks[tree.block_index[definition]]
    text, head, nodes = block.text, definition.head, definition.nodes
    entries = [Entry(text[node.start : node.end]) for node in nodes]
    for i in range(1, len(nodes)):
        entries[i].gap, entries[i - 1].after, entries[i].above = _gap(
            block, nodes[i - 1].end, nodes[i].start
        )
    body_end = definition.end - 1 if definition.terminated else definition.end
    closing = _gap(block, nodes[-1].end, max(nodes[-1].end, body_end))
    end, following = definition.end, block.token_index(definition.end)
    for token in block.tokens[following : following + 100]:
        if token.kind != "comment" or is_multiline(text[end : token.start]):
            break
        end = token.end
    entries[-1].after = closing.after + _gap(block, definition.end, end).after
    at = block.token_index(head.start)
    first = block.tokens[at - 1] if at and block.tokens[at - 1].kind == "number" else head
    line, line_end = p.line_start(text, head.start), p.line_end(text, end)
    shares_line = bool(text[end:line_end].strip())
    whole = not shares_line and not text[line : first.start].strip()
    newline = p.LINE_BREAK.match(text, line_end)
    head_gap, opening = (
        _gap(block, head.end, definition.arrow.start),
        _gap(block, definition.arrow.end, nodes[0].start),
    )
    gaps = [entry.gap for entry in entries if entry.gap]
    stacked = [gap for gap in gaps if is_multiline(gap)]
    usual_opening = " " if head_gap.bare else ""
    return Parts(
        Shape(
            indent="".join(c if c == "\t" else " " for c in text[line : head.start])
            if whole
            else "",
            head_width=len(head.text),
            head_gap=head_gap.bare,
            opening=opening.bare if entries[0].text else usual_opening,
            separator=_usual(stacked[0] if 2 * len(stacked) >= len(gaps) else gaps[0])
            if gaps
            else None,
            closing=closing.bare if definition.terminated else None,
        ),
        entries,
        [_gap(block, node.start, node.end).comments for node in nodes],
        text[definition.arrow.end : nodes[0].start],
        closing.above,
        head_gap.comments + opening.comments,
        Span(base + definition.arrow.end, base + end),
        Span(base + line, base + (newline.end() if newline else line_end))
        if whole
        else Span(base + first.start, base + end),
        shares_line,
    )


def _usual(gap: str) -> str:
    """A gap as a pattern for others: without blank lines and rule numbers."""
    lines: list[str] = p.LINE_BREAK.split(gap)
    breaks: list[str] = p.LINE_BREAK.findall(gap)
    if not breaks:
        return gap
    last = next((line for line in reversed(lines[1:]) if line.strip()), lines[-1])
    last = "".join(" " if c.isalnum() or c in ".()[]" else c for c in last)
    return lines[0].rstrip() + breaks[0] + last


def arrow_column(shape: Shape, head_width: int) -> int:
    return len(shape.indent) + head_width + len(head_gap(shape, head_width))


def shifted(shape: Shape, gap: str, column: int, arrow: str) -> str:
    """A gap of `shape`, for an arrow at another column: what stood under the arrow still does."""
    if not is_multiline(gap) or is_multiline(shape.head_gap + shape.opening):
        return gap
    start = p.line_start(gap, len(gap))
    code, old = gap[start:].lstrip(" "), arrow_column(shape, shape.head_width)
    margin = len(gap) - start - len(code)
    if not old <= margin <= old + len(arrow) + 3:
        return gap
    return gap[:start] + " " * (margin + column - old) + code


def bar_offset(shape: Shape) -> int | None:
    """How far the bars of a stacked rule are from its arrow's start, if they stand under it."""
    separator = shape.separator or ""
    if is_multiline(shape.head_gap + shape.opening):
        return None
    offset = len(_margin(separator)) - arrow_column(shape, shape.head_width)
    is_leading = bool(p.LINE_BREAK.split(separator)[-1].strip())
    return offset if is_leading and 0 <= offset <= _MOST_PADDING else None


def stacked_separator(
    shape: Shape, head_width: int, arrow: str, newline: str, usual_bar: tuple[int, str]
) -> str:
    """The separator that puts each alternative on a line of its own, for a head of this width.

    `usual_bar` is the file's, after its offset from the arrow.
    """
    offset, bar = usual_bar
    column = arrow_column(shape, head_width)
    if shape.separator and is_multiline(shape.separator):
        return shifted(shape, shape.separator, column, arrow)
    if is_multiline(shape.opening):
        return newline + (_margin(shape.opening)[:-2] or "  ") + bar + " "
    if is_multiline(shape.head_gap):
        return newline + _margin(shape.head_gap) + bar + " "
    return newline + " " * (column + offset) + bar + " "


def unpadded(shape: Shape, opening: str) -> str:
    """A first alternative may be padded, to stand above a part of the next. A new one is not."""
    separator = shape.separator or ""
    if not is_multiline(separator) or opening.strip(" "):
        return opening
    gap = separator[len(separator.rstrip(" ")) :]
    return (gap or " ") if len(opening) > len(gap) + _MOST_PADDING else opening


def head_gap(shape: Shape, head_width: int) -> str:
    """The space after a new head, which keeps its arrow in line where the file aligns arrows."""
    if len(shape.head_gap) < 2 or shape.head_gap.strip(" "):
        return shape.head_gap
    return " " * max(1, shape.head_width + len(shape.head_gap) - head_width)


def put_together(
    opening: str,
    entries: list[Entry],
    separators: tuple[str, str],
    closing: Entry | None,
    newline: str,
) -> str:
    """A definition from its arrow on. `separators` are the usual one and the stacked one.

    `closing` is the terminator, as an entry with its own gap and comments.
    """
    usual, stacked = separators
    parts = [opening if entries[0].text or opening.strip() else "", entries[0].text]
    pending = entries[0].after + [f"  {comment}" for comment in entries[0].above]
    further = [*entries[1:], closing] if closing else entries[1:]
    for entry in further:
        gap = usual if entry.gap is None else entry.gap
        if entry is closing and not is_multiline(gap) and not entry.above:
            blocks = [] if parts[-1] or any(map(ends_line, pending)) else pending
            parts += [*blocks, gap, entry.text]
            pending = pending[len(blocks) :]
            continue
        if not is_multiline(gap) and (entry.above or any(map(ends_line, pending))):
            gap = newline + _margin(stacked) if entry is closing else stacked
        if entry.text and gap[-1] in p.BARS + ">→=:" and (len(gap) > 2 or gap[0] == " "):
            gap += " "
        if found := p.LINE_BREAK.search(gap):
            margin = _margin(gap)
            above = "".join(newline + margin + comment for comment in entry.above)
            rest = gap[found.start() :] if entry.text else gap[found.start() :].rstrip(" ")
            parts += [
                gap[: found.start()].rstrip(),
                _trailing(pending, newline + margin),
                above,
                rest,
            ]
        else:
            parts += [*pending, gap if entry.text else gap.rstrip(" ")]
        parts.append(entry.text)
        pending = entry.after
    return "".join(parts) + _trailing(pending, newline + _margin(stacked))


def _margin(gap: str) -> str:
    last = p.LINE_BREAK.split(gap)[-1]
    return last[: len(last) - len(last.lstrip())]


def _trailing(comments: list[str], line_break: str) -> str:
    """Comments after code. One that runs to the line's end must not swallow the next."""
    parts: list[str] = []
    for i, comment in enumerate(comments):
        parts.append(line_break + comment.lstrip() if i and ends_line(comments[i - 1]) else comment)
    return "".join(parts)
