"""Where a file could be read in two ways: the edits that choose one."""

import re
from collections.abc import Iterator

from grammar_ls.dialects.plain.detect import declared_notation
from grammar_ls.ide.actions.action import Action, editing
from grammar_ls.ide.document import Document
from grammar_ls.rewrite.text.edits import directive_edit
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.garbled import restoring_edits
from grammar_ls.syntax.printer import quoted
from grammar_ls.syntax.style import NOTATIONS
from grammar_ls.syntax.tree import Problem

_QUOTABLE = (
    "maybe-empty",
    "empty-inside",
    "end-inside",
    "bare-rule-name",
    "joined-names",
    "terminal-as-operator",
    "comment-as-terminal",
    "slash-as-terminal",
    "comma-as-terminal",
    "double-bar",
    "glued-letters",
    "no-operand",
    "unopened-bracket",
    "misplaced-comma",
)


def other_readings(document: Document, problem: Problem) -> Iterator[Action]:
    kind, start, end, details = problem
    text = document.text[start:end]

    def replacing(title: str, new: str) -> Action:
        return Action(title, editing(Edit(start, end, new)))

    if kind == "maybe-empty":
        yield replacing(f"Replace `{text}` with ε, the empty string", "ε")
    elif kind in ("garbled-sign", "garbled-mark"):
        yield Action(
            "Restore the garbled signs in this file", lambda _: restoring_edits(document.tree)
        )
    elif kind == "joined-names":
        yield replacing("Put spaces around the operator", re.sub(r"[-./]", r" \g<0> ", text))
    elif kind == "operator-as-terminal":
        yield replacing(f"Make `{details[0]}` an operator", f"({details[1]}){details[0]}")
        yield replacing(f"Keep `{details[0]}` as a terminal", f"{details[1]} {details[0]}")
    elif kind == "slash-as-terminal":
        yield replacing("Replace `/` with `|`, a choice", "|")
    elif kind == "comma-as-terminal":
        yield replacing("Remove the comma", "")
    elif kind == "glued-letters":
        yield replacing(f"Change to `{details[1]}`", details[1])
        yield _declaring(document, "letters")
    elif kind == "flush-line":
        yield replacing("Indent this line", "    " + text)
    elif kind == "no-terminator":
        yield replacing(f"End the rule with `{details[0]}`", f"{text} {details[0]}")
    elif kind == "misspelt-directive":
        yield replacing(f"Change to `{details[1]}`", details[1])
    elif (
        kind == "ignored-text"
        and not document.text[p.line_start(document.text, start) : start].strip()
    ):
        yield replacing(
            "Make this text a comment", "# " + re.sub(r"(?<=[\r\n])(?![\r\n])", "# ", text)
        )
    elif kind in ("rival-notation", "words-as-letters"):
        yield _declaring(document, details[1])
        yield _declaring(document, document.tree.style.notation)
    if kind in _QUOTABLE:
        yield replacing(f"Quote `{text}` as a terminal", quoted(text, document.habits.quote))
    if kind in ("terminal-as-operator", "no-operand", "unopened-bracket"):
        yield _declaring(document, "bnf")


def _declaring(document: Document, notation: str) -> Action:
    tree = document.tree
    edit = directive_edit(tree, f"%notation {notation}")
    for base, directive in tree.directives:
        if directive.name == "notation":
            edit = Edit(base + directive.start, base + directive.end, f"%notation {notation}")
    return Action(
        f"Read this file as {notation}: add `%notation {notation}`",
        editing(edit),
        "source.notation",
    )


def notation_actions(document: Document, every: bool) -> Iterator[Action]:
    """Lets the user override the notation or, with `every`, also settle the detected one."""
    tree = document.tree
    has_words = any(len(name.rstrip("'")) > 1 for name in tree.rules)
    for notation in NOTATIONS:
        is_idle = notation == (declared_notation(tree.votes) if every else tree.style.notation)
        if not is_idle and not (notation == "letters" and has_words):
            yield _declaring(document, notation)
