"""What is said about a generated parser, and why there is none."""

from collections.abc import Iterable
from contextlib import suppress

from grammar_ls.analysis.greedy import dangling_else
from grammar_ls.codegen.languages import TITLES, Language
from grammar_ls.codegen.notes import (
    Ambiguous,
    Forced,
    Juxtaposition,
    Narrowed,
    Nearest,
    Note,
    Point,
    Undecidable,
    UnknownPrecedence,
    UsualPrecedence,
)
from grammar_ls.codegen.patterns import Untranslatable
from grammar_ls.ide.document import Document
from grammar_ls.ide.wording.phrases import code, sentence, symbol, token, tokens
from grammar_ls.model.declarations import Example
from grammar_ls.support.limits import LimitExceeded
from grammar_ls.syntax.rules import END
from grammar_ls.syntax.tree import Span


def _line(document: Document, span: Span) -> str:
    return f"line {document.lines.line_of(span.start) + 1}"


def _at_rule(document: Document, rule: str) -> str:
    return _line(document, document.source.span(rule))


def no_sentence(document: Document) -> str:
    start = document.grammar.starts[0]
    name = symbol(document.source, start)
    return f"{_at_rule(document, start)}: {name} derives no sentence, so there is nothing to parse"


def undecidable(document: Document, failure: Undecidable) -> str:
    point = failure.point
    name, advice = symbol(document.source, point.rule), "change the rule"
    if failure.can_be_forced:
        comment = "`# grammar-ls: allow first-first-conflict`"
        advice += f", or put {comment} before it to take the first way that fits"
    return (
        f"{_at_rule(document, point.rule)}: {name} cannot choose{_input(document, point)}, and "
        f"no way was found to put the choice off; {advice}"
    )


def _input(document: Document, point: Point) -> str:
    shortest = document.shortest
    if point.rule not in shortest.contexts:
        return ""
    before, _ = shortest.around(shortest.way_up(point.rule))
    try:
        read = shortest.sentence((*before, *point.prefix))
    except LimitExceeded:
        return ""
    ahead = () if point.token in (None, END) else (str(point.token),)
    return f" at the dot in {code(sentence((*read, *ahead), len(read)), longest=400)}"


def unknown_precedence(document: Document, failure: UnknownPrecedence) -> str:
    source = document.source
    form = failure.form
    with suppress(LimitExceeded):
        form = document.shortest.sentence(form) if document.shortest.derives(form) else form
    return (
        f"{_at_rule(document, failure.rule)}: {symbol(source, failure.rule)} has two trees for "
        f"{code(sentence(form), longest=400)}; declare "
        f"{tokens(source, failure.operators)} with %left, %right or %nonassoc"
    )


def untranslatable(document: Document, failure: Untranslatable, language: Language) -> str:
    terminal = failure.pattern.terminal
    name = f"the pattern of {token(document.source, terminal)}" if terminal else "the %skip pattern"
    return (
        f"{_line(document, failure.pattern.span)}: {name} cannot be matched in {TITLES[language]} "
        f"as `parse` matches it: {code(failure.construct)}"
    )


def patterns_in_c(document: Document) -> str:
    source = document.source
    named = list(dict.fromkeys(p.terminal for p in source.declarations.patterns if p.terminal))
    what = tokens(source, named) if named else "what %skip skips"
    return f"the C parser matches no patterns: give it a scanner for {what}, as its first lines say"


def failed_example(document: Document, example: Example) -> str:
    verb, directive = ("rejects", "%accept") if example.accept else ("accepts", "%reject")
    text = code(example.text) if example.text else "the empty input"
    return f"{_line(document, example.span)}: the parser {verb} {text}, against its {directive}"


def notes(document: Document, found: Iterable[Note]) -> list[str]:
    """Notes that differ only in their token are one message."""
    groups: dict[tuple[type, str], list[Note]] = {}
    messages = []
    for note in found:
        if isinstance(note, Nearest) and (opener := _opener(document, note.token)):
            word, nearest = token(document.source, note.token), token(document.source, opener)
            messages.append(f"each {word} goes to the nearest {nearest}")
        else:
            groups.setdefault((type(note), note.rule), []).append(note)
    messages += [_note(document, group) for group in groups.values()]
    return list(dict.fromkeys(messages))


def _opener(document: Document, word: str) -> str | None:
    """The `if` of a dangling `else`."""
    analysis = document.analysis
    found = (dangling_else(analysis, conflict) for conflict in analysis.conflicts)
    return next((words.opener for words in found if words and words.word == word), None)


def _note(document: Document, group: list[Note]) -> str:
    source, name = document.source, symbol(document.source, group[0].rule)
    words = tokens(source, [n.token for n in group if isinstance(n, Nearest | Forced)], joint="or")
    match group[0]:
        case Nearest():
            return (
                f"in {name}, where {words} can go on with two nested parts, the inner one takes it"
            )
        case Forced():
            return (
                f"{name} takes the first way that fits on {words}, as a comment allows; "
                "the parser may reject some sentences"
            )
        case Ambiguous():
            return f"{name} is ambiguous; of two trees, the parser builds the earlier alternative's"
        case UsualPrecedence(_, operators):
            return f"in {name}, the usual precedence is taken for {tokens(source, operators)}"
        case Juxtaposition():
            return (
                f"in {name}, juxtaposition binds tighter than the infix operators "
                "and looser than the postfix ones"
            )
        case Narrowed(_, operand):
            return (
                f"in {name}, an {symbol(source, operand)} that may end its alternative stops at a "
                "looser operator even if more follows, as in Yacc; such input needs brackets"
            )
