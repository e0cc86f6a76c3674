"""A file's comments, in whatever form it has them, as lines that begin with `#`."""

import re
from textwrap import dedent
from typing import NamedTuple

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.documentation import allowances
from grammar_ls.syntax.tree import Span, Tree

_BLOCK_MARKS = re.compile(r"\A(?:/\*+|\(\*+|%\{)|(?:\*+/|\*+\)|%\})\Z")
_LINE_MARK = re.compile(r"\A([^\w\s])\1*")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_MARGIN = re.compile(r"\A[ \t]*\*+(?: |\Z)")


class Comment(NamedTuple):
    start: int
    end: int
    lines: list[str]


def comments_of(tree: Tree) -> list[Comment]:
    """In order. Text that belongs to no rule is among them."""
    # Such a rule is not written as a rule, and the next one is not to inherit its allowance.
    void = {found.span for found in allowances(tree) if found.rule in tree.scope.lexical}
    found = []
    for base, block in tree.placed():
        for start, end in block.strays:
            found.append(Comment(base + start, base + end, _marked(block.text[start:end])))
        for token in block.tokens:
            span = Span(base + token.start, base + token.end)
            is_stray = any(start <= token.start < end for start, end in block.strays)
            if token.kind == "comment" and not is_stray and span not in void:
                found.append(Comment(*span, _marked(_content(token.text))))
    return sorted(found)


def _content(comment: str) -> str:
    if not comment.startswith(("/*", "(*", "%{")):
        return _LINE_MARK.sub("", comment).removeprefix(" ").rstrip()
    first, *rest = p.LINE_BREAK.split(_BLOCK_MARKS.sub("", comment))
    if all(_MARGIN.match(line) for line in rest if line.strip()):
        rest = [_MARGIN.sub("", line) for line in rest]
    return "\n".join([first.strip(), dedent("\n".join(rest))]).strip("\n").rstrip()


def _marked(text: str) -> list[str]:
    lines = (_CONTROL.sub(" ", line) for line in p.LINE_BREAK.split(text))
    return [f"# {line}".rstrip() for line in lines]
