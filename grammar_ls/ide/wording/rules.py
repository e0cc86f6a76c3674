"""Useless and undefined rules, and examples that do not hold."""

import re

from grammar_ls.ide.codes import Diagnostic, Related
from grammar_ls.ide.examples import Failure
from grammar_ls.ide.findings import Unproductive, Unused
from grammar_ls.ide.undefined import Undefined
from grammar_ls.ide.wording import phrases
from grammar_ls.ide.wording.phrases import code, listed, plural
from grammar_ls.model.source import Source
from grammar_ls.model.token_classes import usual_pattern
from grammar_ls.parsing.parser import Parse
from grammar_ls.syntax.printer import spell_name
from grammar_ls.syntax.rules import END, text_of
from grammar_ls.syntax.tree import Span

_MOST_EXPECTED = 40
_HABITS = {
    "capitals": "single capitals are rules",
    "quotes": "terminals are quoted",
    "tokens": "bare terminals are in capitals",
    "start": "the start symbol leads to nothing else",
}


def unproductive_diagnostic(source: Source, cause: Unproductive) -> Diagnostic:
    name, others = cause.rules[0], cause.rules[1:]
    needs = listed([source.spell(rule) for rule in cause.rules[:8]], len(cause.rules), "or")
    return Diagnostic(
        "unproductive-rule",
        source.span(name),
        f"{source.spell(name)} derives no sentence: every alternative needs {needs} again",
        name,
        related=tuple(Related(source.span(other), "never ends either") for other in others[:8]),
        help="add a base case: an alternative that can be derived without it",
    )


def unused_diagnostic(source: Source, name: str, cause: Unused) -> Diagnostic:
    spelled, root = source.spell(name), source.spell(cause.root)
    starts = source.grammar.starts
    origin = listed([source.spell(start) for start in starts[:8]], len(starts), "or")
    message = f"{spelled} cannot be reached from the start symbol {origin}"
    related = Related(source.span(starts[0]), "the start symbol")
    advice = f"use it, remove it, or make it a start symbol with `%start {origin} {root}`"
    if cause.is_likely_start:
        others = f", nor can {plural(len(cause.below), 'rule')} below it" if cause.below else ""
        message += f"{others}; is {spelled} the real start symbol?"
        message += f" `%start {root}` makes it so"
        related = related._replace(message="the first rule is the start symbol")
        advice = f"add `%start {root}`"
    elif name != cause.root:
        message += f": only unreachable rules, such as {root}, lead to it"
        related, advice = Related(source.span(cause.root), "not used"), f"see to {root} first"
    elif len(starts) > 1:
        advice = "use it, remove it, or add it to `%start`"
    return Diagnostic(
        "unreachable-rule", source.span(name), message, name, related=(related,), help=advice
    )


def undefined_diagnostic(source: Source, rule: str | None, cause: Undefined) -> Diagnostic:
    spelled = code(source.tree.snippet(cause.span))
    message = f"{spelled} has no rule, so it " + (
        "is read as a terminal" if rule else "cannot be the start symbol"
    )
    related: tuple[Related, ...] = ()
    if cause.habit:
        message += f", though in this file {_HABITS[cause.habit]}"
    if cause.suggestion:
        definition = source.tree.rules[cause.suggestion][0]
        head = source.tree.span(definition, definition.head)
        related = (Related(head, "a rule with a similar name"),)
        message += f"; did you mean {spell_name(cause.suggestion, source.tree.style)}?"
    advice = "correct the name or add its rule" + (
        "; if it is a terminal, declare it with `%token`" if rule else ""
    )
    return Diagnostic("undefined-rule", cause.span, message, rule, related=related, help=advice)


def rejection(source: Source, parse: Parse) -> str:
    """Why an input is no sentence."""
    lexeme, expected = parse.lexemes[parse.outcome.stopped_at], parse.outcome.expected
    found = "the end of input" if lexeme.terminal == END else code(lexeme.text)
    if not lexeme.terminal:
        found += ", which is no terminal of the grammar"
    if not expected:
        return "no input is accepted from here on, as the rule at hand derives no sentence"
    words = [phrases.token(source, terminal) for terminal in expected[:_MOST_EXPECTED]]
    if len(expected) > len(words):
        words.append(f"{len(expected) - len(words):,} more")
    wanted = f"{', '.join(words[:-1])} or {words[-1]}" if len(words) > 1 else words[0]
    return f"expected {wanted}, but found {found}{_pattern_advice(source, parse)}"


def _pattern_advice(source: Source, parse: Parse) -> str:
    """For a word or a number in the input, where the grammar has only `id` or `num` for it."""
    lexeme = parse.lexemes[parse.outcome.stopped_at]
    if lexeme.terminal or not lexeme.text[0].isalnum():
        return ""
    has_pattern = {pattern.terminal for pattern in source.declarations.patterns}
    for terminal in (*parse.outcome.expected, *source.grammar.terminals):
        pattern = usual_pattern(text_of(terminal))
        if pattern and terminal not in has_pattern and re.fullmatch(pattern, lexeme.text):
            name = source.spell(terminal)
            return f"; to read it as {code(name)}, add the line `%token {name} /{pattern}/`"
    return "; a terminal matches its own name, unless a `%token NAME /pattern/` line says otherwise"


def failure_diagnostic(source: Source, failure: Failure) -> Diagnostic:
    parse, span = failure.parse, failure.span
    if parse is None:
        rest = ", so this example and those below it are not checked" if failure.example else ""
        return Diagnostic(failure.code, span, failure.reason + rest)
    if parse.accepted:
        return Diagnostic(
            failure.code, span, "this input should be rejected, but the grammar accepts it"
        )
    lexeme = parse.lexemes[parse.outcome.stopped_at]
    if lexeme.text:
        span = Span(span.start + lexeme.start, span.start + lexeme.start + len(lexeme.text))
    message = f"this input should be accepted, but is not: {rejection(source, parse)}"
    return Diagnostic(failure.code, span, message, tokens=parse.outcome.expected)
