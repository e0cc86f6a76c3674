"""The end of a formatted file, as the editor's own settings want it."""

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.edit import Edit, applied


def with_file_end(
    text: str, edits: list[Edit], *, insert_newline: bool | None, trim_newlines: bool
) -> list[Edit]:
    """The formatter's `edits`, adjusted. With `insert_newline` None, the formatter decides."""
    end = len(text.rstrip())
    inner = [edit for edit in edits if edit.start < end]
    tail = applied(text, [edit for edit in edits if edit.start >= end])[end:]
    first_break = p.LINE_BREAK.search(tail)
    if insert_newline is False and not p.LINE_BREAK.search(text, end):
        tail = tail.rstrip("\r\n")
    elif insert_newline and text and not first_break:
        usual_break = p.LINE_BREAK.search(text)
        tail += usual_break[0] if usual_break else "\n"
    elif trim_newlines and first_break:
        tail = tail[: first_break.end()]
    if tail == text[end:]:
        return inner
    return [*inner, Edit(end, len(text), tail)]
