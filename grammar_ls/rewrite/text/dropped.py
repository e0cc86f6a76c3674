"""The comments of a rule that is dropped. They must not seem to describe the rule after it."""

import re

from grammar_ls.rewrite.text.layout import Parts
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.documentation import comments_above, documentation
from grammar_ls.syntax.tree import Definition, Span, Tree

_LONGEST_MOVED = 60
_MARKER = re.compile(r"/\*|\(\*|([^\w\s])\1?")
_CLOSERS = {"/*": " */", "(*": " *)"}
_CODE = re.compile(r"\S")
_RULED = re.compile(r"[-=*#/~_]{4}")


def comments_on(tree: Tree, definition: Definition) -> list[str]:
    """Those right above a rule. Nothing if they say nothing of it, as an `allow` does not."""
    return comments_above(tree, definition) if documentation(tree, definition) else []


def take_along(tree: Tree, definition: Definition, parts: Parts) -> bool:
    """Give the comments above a rule to its one alternative, if they are plainly about it alone."""
    if not (lines := _with_comments(tree, definition, parts)):
        return False
    comments, (entry,) = comments_above(tree, definition), parts.entries
    if len(comments) == 1 and not entry.after:
        entry.after = [f"  {comments[0]}"]
    else:
        entry.above = comments
    parts.lines = lines
    return True


def _with_comments(tree: Tree, definition: Definition, parts: Parts) -> Span | None:
    """A definition with the comments above it, if they are short and head no other rule."""
    text, comments = tree.text, comments_above(tree, definition)
    start = parts.lines.start
    for comment in reversed(comments):
        start = text.rindex(comment, 0, start)
        is_long = len(comment) > _LONGEST_MOVED or p.LINE_BREAK.search(comment)
        if is_long or "grammar-ls:" in comment or _RULED.search(comment):
            return None
    line = p.line_start(text, start)
    following = _CODE.search(text, parts.lines.end)
    heads_others = following and not text.startswith(_marker(comments[0]), following.start())
    is_a_title = definition is next(iter(tree.block_index))
    has_whole_lines = not parts.shares_line and not text[line:start].strip()
    return (
        Span(line, parts.lines.end)
        if has_whole_lines and not (heads_others or is_a_title)
        else None
    )


def notice(comment: str, name: str, heirs: list[str]) -> list[str]:
    """A comment of the same kind as `comment`, to stand where the rule `name` stood."""
    if not (marker := _marker(comment)):
        return []
    fate = f"is now a part of {heirs[0]}" if heirs else "was here, and is not needed now"
    return [f"{marker} {name} {fate}{_CLOSERS.get(marker, '')}"]


def _marker(comment: str) -> str:
    found = _MARKER.match(comment.strip())
    return found[0] if found else ""
