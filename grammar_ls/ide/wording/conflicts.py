"""Conflicts and left recursion, on the rule, option or loop that the user wrote."""

from itertools import pairwise
from typing import NamedTuple

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.greedy import dangling_else, shared_else
from grammar_ls.analysis.left_recursion import Recursion, cycle, slots_within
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
_MOST_SEARCHED = 100
_LONGEST_CYCLE_SHOWN = 5
RUN_FIX = "run `grammar-ls fix`"


def slot_span(source: Source, slot: Slot) -> Span:
    return source.alternative_span(slot.name, slot.alternative, slot.position, slot.position + 1)


def subject(source: Source, rule: Nonterminal) -> str:
    """A rule by its name; a group with its rule, so that a message can stand alone."""
    if rule.kind == "rule":
        return source.spell(rule.name)
    kind = "group" if rule.kind == "sequence" else rule.kind
    return f"the {kind} {code(source.spell(rule.name), 30)} in {source.spell(rule.owner)}"


class _Words(NamedTuple):
    span: Span
    message: str
    related: list[Related]


class _Choice:
    """The alternatives of one conflict. Each cause has a method that puts it into words."""

    def __init__(self, document: Document, conflict: Conflict) -> None:
        self._document, self._source, self._conflict = document, document.source, conflict
        self._rule = document.grammar.rules[conflict.name]
        self._first, self._others = conflict.alternatives[0], conflict.alternatives[1:]
        self.terminals = tuple(document.analysis.terminals(conflict.tokens, _MOST_TOKENS))
        self._who = subject(self._source, self._rule)
        self._on = phrases.tokens(self._source, self.terminals, conflict.tokens.bit_count(), "or")
        self._when = f" when the next token is {self._on}" if self._on else ""

    def words(self) -> _Words:
        match self._conflict.cause:
            case "duplicate":
                return self._duplicate()
            case "prefix":
                return self._prefix()
            case "empty-loop":
                return self._empty_loop()
            case "both-empty":
                return self._both_empty()
            case "first-first":
                return self._between(self._conflict.alternatives, self._first, self._others)
            case "first-follow" if self._is_written(self._first):
                rivals = (self._first, *self._others[1:])
                return self._between((*self._others, self._first), self._others[0], rivals)
            case _:
                return self._optional()

    def _duplicate(self) -> _Words:
        message = f"{self._who} has the alternative {self._text(self._first)} twice"
        original = Related(self._span(self._first), "first written here")
        return _Words(self._span(self._others[0]), message, [original])

    def _prefix(self) -> _Words:
        source, rule, indexes = self._source, self._rule, self._conflict.alternatives
        length = len(common_prefix(rule.written[i] for i in indexes))
        shown = indexes[: 1 + _MOST_RELATED]
        span, *others = (source.alternative_span(rule.name, i, 0, length) for i in shown)
        prefix = code(source.tree.snippet(span))
        message = f"{len(indexes):,} alternatives of {self._who} begin with {prefix}"
        if rule.bodies[self._first][0] in source.grammar.rules:
            message += f", so it cannot choose{self._when}"
        return _Words(span, message, [Related(other, "the same beginning") for other in others])

    def _empty_loop(self) -> _Words:
        message = (
            f"the body of {self._who} can be empty, so it could repeat without reading a token"
        )
        return _Words(self._source.span(self._rule.name), message, [])

    def _both_empty(self) -> _Words:
        if self._is_written(self._others[-1]):
            ways = self._texts(self._conflict.alternatives)
            message = f"{self._who} can be empty in more than one way: by {ways}"
        else:
            content = self._text(self._first)
            message = f"{self._who} can be skipped, and its content {content} can be empty too"
        related = self._related(self._others, "can be empty too")
        return _Words(self._span(self._first), message, related)

    def _between(self, indexes: tuple[int, ...], marked: int, rivals: tuple[int, ...]) -> _Words:
        message = f"{self._who} cannot choose between {self._texts(indexes)}{self._when}"
        # With several rivals, each may share only some of the tokens.
        on = self._on if len(rivals) == 1 or len(self.terminals) == 1 else "some of them"
        return _Words(self._span(marked), message, self._related(rivals, f"also chosen on {on}"))

    def _optional(self) -> _Words:
        is_loop = self._rule.kind == "loop"
        both = "can both repeat and end" if is_loop else "can be both taken and skipped"
        after = _what_follows(self._document, self._rule, self._conflict.tokens, self._on)
        return _Words(self._span(self._first), f"{self._who} {both}{self._when}", [after])

    def _is_written(self, index: int) -> bool:
        """The way out of an option or a loop is not."""
        return index < len(self._rule.written)

    def _span(self, index: int) -> Span:
        return self._source.alternative_span(self._rule.name, index)

    def _related(self, indexes: tuple[int, ...], message: str) -> list[Related]:
        return [Related(self._span(index), message) for index in indexes[:_MOST_RELATED]]

    def _text(self, index: int) -> str:
        if not self._is_written(index):
            return "nothing"
        text = self._source.tree.snippet(self._span(index))
        return code(text if self._rule.written[index] or text not in ("", "|") else "ε")

    def _texts(self, indexes: tuple[int, ...]) -> str:
        return listed([self._text(index) for index in indexes[:_MOST_TOKENS]], len(indexes))


def conflict_diagnostic(document: Document, found: str, conflict: Conflict) -> Diagnostic:
    source, owner = document.source, document.grammar.rules[conflict.name].owner
    choice = _Choice(document, conflict)
    span, message, related = choice.words()
    advice = "delete one of the two" if conflict.cause == "duplicate" else RUN_FIX
    if words := dangling_else(document.analysis, conflict):
        opener, word = (phrases.token(source, terminal) for terminal in words)
        rule = source.spell(owner)
        message = f"dangling else in {rule}: either nested {opener} can own the {word}"
        advice = f"`grammar-ls fix --nearest-else` gives each {word} to the nearest {opener}"
    elif shared := shared_else(document.analysis, conflict):
        opener, word, other = (phrases.token(source, terminal) for terminal in shared)
        rule = source.spell(owner)
        owners = f"a nested {opener} or the {other} around it"
        message = f"dangling else in {rule}: {owners} can own the {word}"
        advice = f"end the inner construct with a closing word, so that the {word} has one owner"
    return Diagnostic(
        found,
        span,
        message,
        owner,
        choice.terminals,
        tuple(related),
        help=advice,
        is_repairable=True,
    )


def _what_follows(document: Document, helper: Nonterminal, tokens: int, on: str) -> Related:
    """The other side of a loop's or an option's conflict, as far as its own rule shows it."""
    source, sets, name = document.source, document.analysis, helper.name
    parts = source.nonterminals(helper.owner)
    for part in reversed(parts[:_MOST_SEARCHED]):
        if part.name == name or name not in part.uses:
            continue
        for i, body in enumerate(part.bodies[:_MOST_SEARCHED]):
            if name in body:
                after = body.index(name) + 1
                for j, symbol in enumerate(sets.leading(body[after:]), after):
                    if sets.first[symbol] & tokens:
                        return Related(
                            slot_span(source, Slot(part.name, i, j)), f"{on} can also come next"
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
        len({slot.alternative for slot in slots_within(analysis, analysis.recursive, name)})
        == len(document.grammar.rules[name].bodies)
        for name in members
    )


def no_base_case(name: str) -> str:
    return f"{name} has no base case, so add an alternative that does not lead back to it first"


def recursion_diagnostic(document: Document, recursion: Recursion) -> Diagnostic:
    source, analysis, grammar = document.source, document.analysis, document.grammar
    name, slots = source.spell(recursion.rule), cycle(analysis, analysis.recursive, recursion)
    named = [slot for slot in slots if grammar.rules[grammar.symbol_at(slot)].kind == "rule"]
    names = [name, *(source.spell(grammar.symbol_at(slot)) for slot in named)]
    message = f"{name} is left-recursive: {_cycle_in_words(names)}"
    hiding = [s for slot in slots for s in grammar.body_at(slot)[: slot.position]]
    if hiding:
        shown = [phrases.symbol(source, symbol) for symbol in dict.fromkeys(hiding[:_MOST_TOKENS])]
        message += f", because {listed(shown)} can be empty"
    if recursion.direct:
        own = slots_within(analysis, analysis.recursive, recursion.slot.name)
        again = [s for s in own if s != recursion.slot and grammar.symbol_at(s) == recursion.rule]
        also = f"{name} begins with itself here too"
        related = [Related(slot_span(source, s), also) for s in again[:_MOST_RELATED]]
    else:
        related = [
            Related(slot_span(source, s), begins_with(source, s))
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
    bits = analysis.contested.get(recursion.slot.name, 0)
    terminals = tuple(analysis.terminals(bits, _MOST_TOKENS))
    span = slot_span(source, recursion.slot)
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
    source, (name, recursive, _) = document.source, recursion.slot
    for index in range(min(2, len(document.grammar.rules[name].bodies))):
        if index != recursive:
            return Related(source.alternative_span(name, index), "the other choice")
    return Related(source.span(recursion.rule), "the rule")


def begins_with(source: Source, slot: Slot) -> str:
    symbol = phrases.symbol(source, source.grammar.symbol_at(slot))
    return f"{phrases.symbol(source, slot.name)} can begin with {symbol}"
