"""Conflicts and left recursion, on the rule, option or loop that the user wrote."""

from itertools import pairwise

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.greedy import dangling_else
from grammar_ls.analysis.left_recursion import Recursion, cycle, steps_within
from grammar_ls.ide.codes import Diagnostic, Related
from grammar_ls.ide.document import Document
from grammar_ls.ide.wording import phrases
from grammar_ls.ide.wording.operators import binding_order, describe_remark
from grammar_ls.ide.wording.phrases import code, listed
from grammar_ls.model.grammar import Nonterminal, Slot
from grammar_ls.model.source import Source
from grammar_ls.rewrite.steps.operator_table import OperatorTable, obstacle, tables_at
from grammar_ls.rewrite.text.usual_precedence import completed_table
from grammar_ls.syntax.rules import common_prefix
from grammar_ls.syntax.tree import Span

_MOST_RELATED = 8
_MOST_TOKENS = 7
_LONGEST_CYCLE_SHOWN = 5
RUN_FIX = "run `grammar-ls fix`"


def step_span(source: Source, step: Slot) -> Span:
    return source.alternative_span(step.name, step.alternative, step.position, step.position + 1)


def subject(source: Source, rule: Nonterminal) -> str:
    """A rule by its name; a group with its rule, so that a message can stand alone."""
    if rule.kind == "rule":
        return source.spell(rule.name)
    kind = "group" if rule.kind == "sequence" else rule.kind
    return f"the {kind} {code(source.spell(rule.name), 30)} in {source.spell(rule.owner)}"


def _alternative(source: Source, rule: Nonterminal, index: int) -> str:
    if index >= len(rule.written):
        return "nothing"
    text = source.tree.snippet(source.alternative_span(rule.name, index))
    return code(text if rule.written[index] or text not in ("", "|") else "ε")


def conflict_diagnostic(document: Document, found: str, conflict: Conflict) -> Diagnostic:
    source, rule = document.source, document.grammar.rules[conflict.name]
    terminals = tuple(document.analysis.terminals(conflict.tokens, _MOST_TOKENS))
    on = phrases.tokens(source, terminals, conflict.tokens.bit_count(), "or")
    when = f" when the next token is {on}" if on else ""
    first, *others = conflict.alternatives
    who = subject(source, rule)

    def at(index: int) -> Span:
        return source.alternative_span(rule.name, index)

    def text(*indexes: int) -> str:
        return listed([_alternative(source, rule, i) for i in indexes[:_MOST_TOKENS]], len(indexes))

    # With several rivals, each may share only some of the tokens.
    also = f"also chosen on {on if len(others) == 1 or len(terminals) == 1 else 'some of them'}"
    span, related = at(first), [Related(at(i), also) for i in others[:_MOST_RELATED]]
    if conflict.cause == "duplicate":
        span, related = at(others[0]), [Related(at(first), "first written here")]
        message = f"{who} has the alternative {text(first)} twice"
    elif conflict.cause == "prefix":
        length = len(common_prefix(rule.written[i] for i in conflict.alternatives))
        shown = conflict.alternatives[: 1 + _MOST_RELATED]
        span, *spans = (source.alternative_span(rule.name, i, 0, length) for i in shown)
        related = [Related(other, "the same beginning") for other in spans]
        prefix = code(source.tree.snippet(span))
        message = f"{len(conflict.alternatives):,} alternatives of {who} begin with {prefix}"
        if rule.bodies[first][0] in document.grammar.rules:
            message += f", so it cannot choose{when}"
    elif conflict.cause == "empty-loop":
        span, related = source.span(rule.name), []
        message = f"the body of {who} can be empty, so it could repeat without reading a token"
    elif conflict.cause == "both-empty":
        related = [Related(at(i), "can be empty too") for i in others[:_MOST_RELATED]]
        message = f"{who} can be empty in more than one way: by {text(*conflict.alternatives)}"
        if others[-1] >= len(rule.written):
            message = f"{who} can be skipped, and its content {text(first)} can be empty too"
    elif conflict.cause == "first-first":
        message = f"{who} cannot choose between {text(*conflict.alternatives)}{when}"
    elif first >= len(rule.written):
        both = "can both repeat and end" if rule.kind == "loop" else "can be both taken and skipped"
        message = f"{who} {both}{when}"
        related = [_what_follows(document, rule, conflict.tokens, on)]
    else:
        message = f"{who} cannot choose between {text(*others, first)}{when}"
        span = at(others[0])
        related = [Related(at(i), also) for i in (first, *others[1:_MOST_RELATED])]
    advice = RUN_FIX
    if conflict.cause == "duplicate":
        advice = "delete one of the two"
    if words := dangling_else(document.analysis, conflict):
        opener, word = (phrases.token(source, terminal) for terminal in words)
        message = (
            f"dangling else in {source.spell(rule.owner)}: "
            f"either nested {opener} can own the {word}"
        )
        advice = f"`grammar-ls fix --nearest-else` gives each {word} to the nearest {opener}"
    diagnostic = Diagnostic(found, span, message, rule.owner, terminals, tuple(related))
    return diagnostic._replace(help=advice, is_repairable=True)


def _what_follows(document: Document, helper: Nonterminal, tokens: int, on: str) -> Related:
    """The other side of a loop's or an option's conflict, as far as its own rule shows it."""
    source, sets, name = document.source, document.analysis, helper.name
    parts = source.nonterminals(helper.owner)
    for part in reversed(parts[:100]):
        for i, body in enumerate(
            part.bodies[:100] if part.name != name and name in part.uses else ()
        ):
            if name in body:
                after = body.index(name) + 1
                for j, symbol in enumerate(sets.leading(body[after:]), after):
                    if sets.first[symbol] & tokens:
                        return Related(
                            step_span(source, Slot(part.name, i, j)), f"{on} can also come next"
                        )
                name = part.name
                break
    owner = source.spell(helper.owner)
    return Related(source.span(helper.owner), f"{on} can also come after {owner}")


def has_no_base_case(document: Document, recursion: Recursion) -> bool:
    analysis = document.analysis
    if recursion.rule in analysis.productive:
        return False
    members = [recursion.rule] if recursion.direct else analysis.recursive[recursion.rule]
    return all(
        len({step.alternative for step in steps_within(analysis, analysis.recursive, name)})
        == len(document.grammar.rules[name].bodies)
        for name in members
    )


def no_base_case(name: str) -> str:
    return f"{name} has no base case, so add an alternative that does not lead back to it first"


def recursion_diagnostic(document: Document, recursion: Recursion) -> Diagnostic:
    source, analysis, grammar = document.source, document.analysis, document.grammar
    name, steps = source.spell(recursion.rule), cycle(analysis, analysis.recursive, recursion)
    named = [step for step in steps if grammar.rules[grammar.symbol_at(step)].kind == "rule"]
    names = [name, *(source.spell(grammar.symbol_at(step)) for step in named)]
    message = f"{name} is left-recursive: {_cycle_in_words(names)}"
    hiding = [s for step in steps for s in grammar.body_at(step)[: step.position]]
    if hiding:
        shown = [phrases.symbol(source, symbol) for symbol in dict.fromkeys(hiding[:_MOST_TOKENS])]
        message += f", because {listed(shown)} can be empty"
    if recursion.direct:
        own = steps_within(analysis, analysis.recursive, recursion.step.name)
        again = [s for s in own if s != recursion.step and grammar.symbol_at(s) == recursion.rule]
        also = f"{name} begins with itself here too"
        related = [Related(step_span(source, s), also) for s in again[:_MOST_RELATED]]
    else:
        related = [
            Related(step_span(source, s), begins_with(source, s))
            for s in named[1 : 1 + _MOST_RELATED]
        ]
    related = related or [_way_out(document, recursion)]
    advice, is_repairable = RUN_FIX, True
    if has_no_base_case(document, recursion):
        message += ", and has no base case"
        advice, is_repairable = no_base_case(name), False
    elif tables := tables_at(source, analysis, recursion.rule):
        table = next((table for table in tables if table.name == recursion.rule), tables[0])
        advice, is_repairable = _operator_advice(source, table)
    bits = analysis.contested.get(recursion.step.name, 0)
    terminals = tuple(analysis.terminals(bits, _MOST_TOKENS))
    span = step_span(source, recursion.step)
    found = Diagnostic("left-recursion", span, message, recursion.rule, terminals, tuple(related))
    return found._replace(help=advice, is_repairable=is_repairable)


def _cycle_in_words(names: list[str]) -> str:
    """`names` begins and ends with the same rule."""
    if len(names) == 2:
        return "it can begin with itself"
    links = [f"{rule} with {corner}" for rule, corner in pairwise(names[1:])]
    if len(links) > _LONGEST_CYCLE_SHOWN:
        skipped = len(links) - _LONGEST_CYCLE_SHOWN + 1
        links[_LONGEST_CYCLE_SHOWN - 2 : -1] = [f"so on through {skipped:,} more"]
    return f"it can begin with {', '.join([names[1], *links[:-1]])}, and {links[-1]} again"


def _operator_advice(source: Source, table: OperatorTable) -> tuple[str, bool]:
    if remark := obstacle(table):
        return describe_remark(source, remark), False
    if not table.undeclared:
        return RUN_FIX, True
    order = binding_order(source, completed_table(source, [table]))
    return f"{RUN_FIX}, which takes the usual precedence: {order}", True


def _way_out(document: Document, recursion: Recursion) -> Related:
    """The other side of a direct recursion: an alternative that the parser could take instead."""
    source, (name, recursive, _) = document.source, recursion.step
    for index in range(min(2, len(document.grammar.rules[name].bodies))):
        if index != recursive:
            return Related(source.alternative_span(name, index), "the other choice")
    return Related(source.span(recursion.rule), "the rule")


def begins_with(source: Source, step: Slot) -> str:
    symbol = phrases.symbol(source, source.grammar.symbol_at(step))
    return f"{phrases.symbol(source, step.name)} can begin with {symbol}"
