"""Diagnostics as a compiler prints them, and as GitHub Actions reads them."""

from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

from grammar_ls.ide.codes import Diagnostic
from grammar_ls.report.columns import printable, width
from grammar_ls.syntax.lines import Lines
from grammar_ls.syntax.tree import Span

Paint = Callable[[str, str], str]
"""Gives a text in the style of a severity, of `margin` or of `message`."""

_WINDOW = 120
_GITHUB_LEVELS = {"error": "error", "warning": "warning"}


class _Mark(NamedTuple):
    line: int
    start: int
    end: int
    label: str | None
    """Nothing for the diagnostic's own range."""


def location(lines: Lines, offset: int) -> tuple[int, int]:
    """Line and column, both from 1."""
    line = lines.line_of(offset)
    return line + 1, offset - lines.starts[line] + 1


def _mark(lines: Lines, span: Span, label: str | None) -> _Mark:
    line = lines.line_of(span.start)
    return _Mark(line, span.start - lines.starts[line], span.end - lines.starts[line], label)


def render(
    path: str, lines: Lines, diagnostic: Diagnostic, paint: Paint = lambda text, _: text
) -> str:
    marks = [_mark(lines, diagnostic.span, None)]
    marks += [_mark(lines, related.span, related.message) for related in diagnostic.related]
    gutter = len(str(max(mark.line for mark in marks) + 1))
    line, column = location(lines, diagnostic.span.start)

    def margin(left: str, sign: str) -> str:
        return paint(f"{left:>{gutter}}{sign}", "margin")

    title = paint(f"{diagnostic.severity}[{diagnostic.code}]", diagnostic.severity)
    out = [
        f"{title}: {paint(printable(diagnostic.message), 'message')}",
        f"{margin('', '-->')} {printable(path)}:{line}:{column}",
    ]
    previous = None
    for number, group in groupby(
        sorted(marks, key=lambda mark: mark[:2]), key=lambda mark: mark.line
    ):
        text = lines.text_of(number)
        if not text.strip():
            continue
        if previous is None:
            out.append(margin("", " |"))
        elif number > previous + 1:
            out.append(margin("", " :"))
        source, *underlines = _excerpt(text, list(group), diagnostic.severity, paint)
        out += [
            f"{margin(str(number + 1), ' |')} {source}",
            *(f"{margin('', ' |')} {u}" for u in underlines),
        ]
        previous = number
    notes = [*diagnostic.notes, *([f"help: {diagnostic.help}"] if diagnostic.help else [])]
    return "\n".join(out + [f"{margin('', ' =')} {printable(note)}" for note in notes]) + "\n"


def _excerpt(text: str, marks: list[_Mark], severity: str, paint: Paint) -> Iterator[str]:
    """A source line, cut down if it is long, and the rows of marks under it."""
    anchor = next((mark for mark in marks if mark.label is None), marks[0])
    left = 0
    if anchor.end > _WINDOW:
        left = max(0, min(anchor.start - _WINDOW // 3, len(text) - _WINDOW))
    shown = ("…" if left else "") + printable(text[left : left + _WINDOW].replace("\f", " "))
    yield (shown + ("…" if len(text) > left + _WINDOW else "")).rstrip()
    if left:
        left -= 1  # The dots take a column.
    visible = [mark for mark in marks if 0 <= mark.start - left <= len(shown)]
    row, used = "", 0
    for mark, following in zip(visible, [*visible[1:], None], strict=True):
        start = width(shown[: mark.start - left])
        if start < used:
            yield row.rstrip()
            row, used = "", 0
        sign = "^" if mark.label is None else "-"
        signs = sign * max(1, width(shown[mark.start - left : mark.end - left]))
        # Marks that share a label have it once, after the last of them.
        if mark.label and not (following and following.label == mark.label):
            signs += f" {printable(mark.label)}"
        row += " " * (start - used) + paint(signs, severity if mark.label is None else "margin")
        used = start + width(signs) + 1
        row += " "
    yield row.rstrip()


def github(path: str, lines: Lines, diagnostic: Diagnostic) -> str:
    """The runner makes annotations of ten for each level, and of the rest it logs the message
    alone. So the message says where it is, too."""

    def escaped(text: str, also: str = "") -> str:
        return "".join(f"%{ord(c):02X}" if c in "%\r\n" + also else c for c in text)

    (line, column), (last, end) = (location(lines, offset) for offset in diagnostic.span)
    place = f"line={line},endLine={last}"
    if line == last:
        place += f",col={column},endColumn={end}"
    first = f"{path}:{line}:{column}: {diagnostic.message} [{diagnostic.code}]"
    message = escaped("\n".join(map(printable, [first, *diagnostic.notes])))
    level = _GITHUB_LEVELS.get(diagnostic.severity, "notice")
    return f"::{level} file={escaped(path, ':,')},{place},title={diagnostic.code}::{message}\n"
