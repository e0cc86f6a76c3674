"""Where a file could be read in two ways: the edits that choose one."""

import re
from collections.abc import Iterator

from grammar_ls.ide.actions.action import Build, CodeAction, editing
from grammar_ls.ide.actions.versions import one_version
from grammar_ls.ide.diagnostics import diagnose
from grammar_ls.ide.document import Document
from grammar_ls.ide.occurrences import occurrences, symbol_of_rule
from grammar_ls.ide.settlements import settlement
from grammar_ls.ide.wording.doubts import DOUBTS
from grammar_ls.rewrite.text.directives import directive_edit
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.garbled import restoring_edits
from grammar_ls.syntax.printer import quoted, spell_name
from grammar_ls.syntax.statement import notation_words
from grammar_ls.syntax.style import NOTATIONS
from grammar_ls.syntax.tree import Problem, Span, Tree

_QUOTABLE = (
    "maybe-empty",
    "ellipsis",
    "arrow-as-terminal",
    "question-as-operator",
    "bar-as-choice",
    "empty-inside",
    "end-inside",
    "bare-rule-name",
    "keyword-as-rule",
    "joined-names",
    "terminal-as-operator",
    "comment-as-terminal",
    "slash-as-terminal",
    "comma-as-terminal",
    "double-bar",
    "glued-letters",
    "odd-sign",
    "word-among",
    "bar-as-operator",
    "unquoted-sign",
    "stray-sign",
    "hash-as-empty",
    "lone-bracket",
    "opening-keyword",
    "no-operand",
    "unopened-bracket",
    "misplaced-comma",
)


def fitting(document: Document, *edits: Edit) -> Build:
    """Edits for plain rules, made when they are asked for, and kept inside Markdown's code."""
    return lambda _: document.source.fitted(list(edits))


def settling_actions(document: Document, span: Span) -> list[CodeAction]:
    """All that is offered for rules that are only read: a line that settles the doubt at `span`."""
    if not document.tree.markup:
        return []
    found = []
    for finding in document.doubts:
        doubt = finding.cause
        if isinstance(doubt, Problem) and doubt.start <= span.end and span.start <= doubt.end:
            fixes = diagnose(document, finding)
            found += [a._replace(kind="quickfix", fixes=fixes) for a in _settling(document, doubt)]
    return found


def other_readings(document: Document, problem: Problem) -> Iterator[CodeAction]:
    kind, start, end, details = problem
    text = document.text[start:end]

    def replacing(title: str, new: str) -> CodeAction:
        return CodeAction(title, fitting(document, Edit(start, end, new)))

    if kind == "empty-token":
        uses = _optional_uses(document, details[0])
        yield CodeAction(f"Make each use of `{text}` optional", fitting(document, *uses))
    elif kind == "bare-keyword":
        spelled = spell_name(text, document.tree.style)
        yield replacing(f"Change to {spelled}, the rule", spelled)
    elif kind in ("maybe-empty", "taken-as-empty"):
        yield replacing(f"Replace `{text}` with ε, the empty string", "ε")
    elif kind in ("garbled-sign", "garbled-mark"):
        yield CodeAction(
            "Restore the garbled signs in this file", lambda _: restoring_edits(document.tree)
        )
    elif kind == "joined-names":
        yield replacing("Put spaces around the operator", re.sub(r"[-./]", r" \g<0> ", text))
    elif kind == "operator-as-terminal":
        yield replacing(f"Make `{details[0]}` an operator", f"({details[1]}){details[0]}")
        yield replacing(f"Keep `{details[0]}` as a terminal", f"{details[1]} {details[0]}")
    elif kind == "slash-as-terminal":
        yield replacing(f"Replace `{text}` with `|`, a choice", "|")
    elif kind == "comma-as-terminal":
        yield replacing("Remove the comma", "")
    elif kind == "glued-letters":
        yield replacing(f"Change to `{details[1]}`", details[1])
    elif kind == "merged-versions":
        yield from one_version(document, start)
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
    if kind == "lone-quote" or (kind in _QUOTABLE and text[0] not in p.QUOTES):
        yield replacing(f"Quote `{text}` as a terminal", quoted(text, document.habits.quote))
    if kind in ("no-operand", "unopened-bracket"):
        yield _declaring(document, "bnf")
    if kind == "unclosed" and text[0] in p.SINGLE_QUOTES + p.DOUBLE_QUOTES:
        yield from _with_bare_quotes(document, text[0])
    if kind in DOUBTS:
        yield from _settling(document, problem)


def _settling(document: Document, doubt: Problem) -> Iterator[CodeAction]:
    same, other = settlement(doubt, document.tree.style)
    if other:
        title = f"Read it the other way: add `%notation {other}`"
        yield CodeAction(title, _stating(document, other))
    if doubt.kind == "brackets-as-terminals" and not document.source.read_only_format:
        yield _declaring(document, "ebnf")
    title = f"Keep this reading: add `%notation {same}`"
    yield CodeAction(title, _stating(document, same), silences=True)


def _with_bare_quotes(document: Document, mark: str) -> Iterator[CodeAction]:
    """Offered in a file that closes no such quote."""
    is_double = mark in p.DOUBLE_QUOTES
    marks = p.DOUBLE_QUOTES if is_double else p.SINGLE_QUOTES
    tokens = (token for block in document.tree.blocks for token in block.tokens)
    if not any(token.kind == "string" and token.text[0] in marks for token in tokens):
        other = "single" if is_double else "double"
        words = f"quotes={other if document.tree.style.quotes == 'both' else 'none'}"
        title = f"Read `{mark}` as a terminal: add `%notation {words}`"
        yield CodeAction(title, _stating(document, words))


def _stating(document: Document, words: str) -> Build:
    edit = _stating_edit(document.tree, words)
    return editing(edit) if document.source.read_only_format else fitting(document, edit)


def _optional_uses(document: Document, name: str) -> list[Edit]:
    edits = []
    for use in occurrences(document.source, symbol_of_rule(document.tree, name)):
        if use.rule and use.rule not in document.tree.scope.lexical:
            written = document.text[use.span.start : use.span.end]
            is_ebnf = document.tree.style.notation == "ebnf"
            if document.text[use.span.end : use.span.end + 1] not in ("?", "*"):
                edits.append(Edit(*use.span, f"{written}?" if is_ebnf else f"({written})?"))
    return edits


def _stating_edit(tree: Tree, words: str) -> Edit:
    """Put `words` in the file's `%notation` line, in place of those about the same thing."""

    def subject(word: str) -> str:
        option, is_option, _ = word.partition("=")
        if option == "keep":
            return word
        return option if is_option else "notation"

    new = re.findall(p.NOTATION_WORD, words)
    lines = [(base, line) for base, line in tree.directives if line.name == "notation"]
    subjects = set(map(subject, new))
    lines.sort(key=lambda found: subjects.isdisjoint(subject(a.text) for a in found[1].arguments))
    for base, line in lines[:1]:
        kept = [word.text for word in line.arguments if subject(word.text) not in subjects]
        stated = sorted([*kept, *new], key=lambda word: "=" in word)
        return Edit(base + line.start, base + line.end, f"%notation {' '.join(stated)}")
    return directive_edit(tree, f"%notation {words}")


def _declaring(document: Document, notation: str) -> CodeAction:
    style = document.tree.style
    words = notation_words(style) if notation == style.notation else notation
    title = f"Read this file as {notation}: add `%notation {words}`"
    return CodeAction(title, _stating(document, words), "source.notation")


def notation_actions(document: Document, every: bool) -> Iterator[CodeAction]:
    """Lets the user override the notation or, with `every`, also settle the detected one."""
    tree = document.tree
    has_words = any(len(name.rstrip("'")) > 1 for name in tree.rules)
    for notation in NOTATIONS:
        is_idle = notation == (tree.stated.notation if every else tree.style.notation)
        if not is_idle and not (notation == "letters" and has_words):
            yield _declaring(document, notation)
