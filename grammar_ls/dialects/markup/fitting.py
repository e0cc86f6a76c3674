"""Edits that were made for plain rules, as the text around them needs them."""

from collections.abc import Iterator

from grammar_ls.dialects.markup.full_width import widened
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.edit import Edit, applied, joined, lines_with_ends, smallest
from grammar_ls.syntax.tree import Markup, Piece, Tree


def fitted(tree: Tree, markup: Markup, edits: list[Edit]) -> list[Edit]:
    """None at all, if any would have to change the prose."""
    first = next(iter(tree.block_index), None)
    head = tree.text[slice(*tree.span(first, first.head))] if first else " "
    found = []
    for start, end, new in _whole_lines(markup.code, joined(edits)):
        text = _wrapped(tree.text, markup, start, end, new) if markup.pieces else new
        if text is None:
            return []
        found.append(Edit(start, end, widened(text, head)))
    return smallest(tree.text, found)


def _whole_lines(code: str, edits: list[Edit]) -> Iterator[Edit]:
    """The same change, as edits that each replace whole lines."""
    runs: list[tuple[int, int, list[Edit]]] = []
    for edit in edits:
        start, end = p.line_start(code, edit.start), edit.end
        kept = code[start : edit.start] + edit.text
        if p.line_start(code, end) != end or kept[-1:] not in ("", "\r", "\n"):
            line_break = p.LINE_BREAK.search(code, end)
            end = line_break.end() if line_break else len(code)
        if runs and runs[-1][1] > start:
            runs[-1] = (runs[-1][0], max(end, runs[-1][1]), [*runs[-1][2], edit])
        else:
            runs.append((start, end, [edit]))
    for start, end, inside in runs:
        moved = (Edit(edit.start - start, edit.end - start, edit.text) for edit in inside)
        yield Edit(start, end, applied(code[start:end], moved))


def _wrapped(text: str, markup: Markup, start: int, end: int, new: str) -> str | None:
    pieces = [
        piece
        for piece in markup.pieces
        if piece.start <= max(end - 1, p.line_end(text, start)) and start <= piece.end
    ]
    if not pieces:
        return None
    if pieces[0].ticks:
        return _as_inline_code(text, pieces, start, end, new)
    # Blank lines may go with a rule that is removed, but no prose.
    inside = "".join(text[max(start, piece.start) : min(end, piece.end)] for piece in pieces)
    if inside.split() != text[start:end].split() or p.HIDDEN in new:
        return None
    return "".join(_with_margin(line, pieces[0].margin) for line in lines_with_ends(new))


def _with_margin(line: str, margin: str) -> str:
    if not line.strip():
        return margin.rstrip() + line.lstrip(" \t")
    indent = len(line) - len(line.lstrip(" \t"))
    return margin + line[min(indent, len(margin)) :]


def _as_inline_code(text: str, pieces: list[Piece], start: int, end: int, new: str) -> str | None:
    """Each new line is wrapped as the old one in its place, and any further ones as the last."""
    wrappers = [
        (
            text[p.line_start(text, piece.start) : piece.start],
            text[piece.end : p.line_end(text, piece.end)],
        )
        for piece in pieces
    ]
    own = wrappers if start < end else []
    if len(own) != sum(bool(line.strip()) for line in lines_with_ends(text[start:end])):
        return None
    ticks, line_break = pieces[-1].ticks, p.LINE_BREAK.search(text)
    before, after = wrappers[-1]
    remark = after.removeprefix(ticks)
    further = before, ticks + ("" if remark.strip(" \\") else remark)
    lines = [line.replace(p.HIDDEN, "").strip() for line in lines_with_ends(new)]
    lines = [line for line in lines if line]
    if any(ticks in line for line in lines):
        return None
    written = [line.join(own[i] if i < len(own) else further) for i, line in enumerate(lines)]
    for before, after in own[len(lines) :]:  # What was said of a rule that is gone stays.
        if after.strip("` \\"):
            written.append(before.rstrip("`") + after.lstrip("` "))
    newline = line_break[0] if line_break else "\n"
    is_last = start < end and text[end - 1] not in "\r\n"
    return newline.join(written) + ("" if is_last or not written else newline)
