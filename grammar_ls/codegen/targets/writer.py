"""What all targets share: the walk over a plan, the names of sets, and the rules as comments."""

import re
import textwrap
from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import cache
from typing import ClassVar

import jinja2

from grammar_ls.codegen.brackets import brackets
from grammar_ls.codegen.names import Names, constant
from grammar_ls.codegen.patterns import LongClass, Piece
from grammar_ls.codegen.plan import (
    FOLLOW,
    Block,
    Branch,
    Break,
    Call,
    Callee,
    Choice,
    Continue,
    Defer,
    Expect,
    Fork,
    Goto,
    Guard,
    Loop,
    Machine,
    Mark,
    Plan,
    Return,
    Routine,
    Settle,
    Statement,
    Tokens,
    Unchain,
    While,
    walk,
)
from grammar_ls.model.source import Source
from grammar_ls.parsing.lexer import literals
from grammar_ls.syntax.rules import END, is_terminal, symbols_in, terminal

WIDTH = 100
INDENT = "    "
_MAX_LISTED = 4
"""A larger set gets a name."""
_MAX_COMMENT = 2000


@cache
def _templates() -> jinja2.Environment:
    """It keeps each template once it has compiled it."""
    return jinja2.Environment(
        loader=jinja2.PackageLoader("grammar_ls.codegen"),
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
    )


class Unsupported(Exception):
    """The language cannot hold this parser. The message says why, for the user."""


def indented(lines: Iterable[str]) -> list[str]:
    return [INDENT + line if line else line for line in lines]


def filled(items: Iterable[str], separator: str, width: int) -> list[str]:
    """`items` on as few lines as hold them."""
    lines: list[str] = []
    for item in items:
        if lines and len(lines[-1]) + len(separator) + len(item) < width:
            lines[-1] += separator + item
        else:
            if lines:
                lines[-1] += separator.rstrip()
            lines.append(item)
    return lines


class Writer(ABC):
    template: ClassVar[str]

    def __init__(self, source: Source, plan: Plan) -> None:
        self.source, self.plan = source, plan
        self.patterns = sorted(source.declarations.patterns, key=lambda p: p.terminal is None)
        rules = (source.grammar.rules[name].written for name in source.grammar.names)
        used = [symbol for rule in rules for symbol in symbols_in(rule) if is_terminal(symbol)]
        used += [pattern.terminal for pattern in self.patterns if pattern.terminal]
        self.terminals = [*(t for t in dict.fromkeys(used) if t != END), END]
        """In the order of the file. One that only has a pattern is still a token."""
        self._order = {terminal: index for index, terminal in enumerate(self.terminals)}
        self._constants = Names()
        self._sets: dict[Tokens, str] = {}
        self._long_classes: dict[LongClass, str] = {}
        self._firsts: dict[Tokens, str] = {}
        for rule in sorted(plan.first, key=lambda rule: -len(source.grammar.occurrences[rule])):
            self._firsts.setdefault(plan.first[rule], rule)
        self._called: set[str] = set()
        self.role = ""
        """The name for a set that the routine being written decides by."""
        self.routines = self._routine_names()

    # The spelling of a language.

    @abstractmethod
    def routine_name(self, rule: str) -> str: ...

    @abstractmethod
    def kind(self, terminal: str) -> str: ...

    @abstractmethod
    def string(self, text: str) -> str: ...

    @abstractmethod
    def function_call(self, function: str, arguments: tuple[str, ...]) -> str: ...

    @abstractmethod
    def simple(self, text: str) -> str:
        """An expression, an assignment or a jump, as a statement."""

    @abstractmethod
    def compound(self, keyword: str, condition: str, body: list[str]) -> list[str]: ...

    @abstractmethod
    def token_set(self, tokens: Tokens, role: str) -> str: ...

    @abstractmethod
    def choice(self, choice: Choice) -> list[str]: ...

    @abstractmethod
    def machine(self, states: tuple[Block, ...]) -> list[str]: ...

    @abstractmethod
    def definition(self, routine: Routine, body: list[str]) -> list[str]: ...

    @abstractmethod
    def variables(self) -> dict[str, object]:
        """What the template needs, beyond what all do."""

    true: ClassVar[str] = "true"
    expect_any: ClassVar[str] = "expect_any"
    either: ClassVar[str] = "||"
    empty: ClassVar[str] = "ε"

    def rule(self, name: str) -> str:
        return self.string(name)

    def mark(self, mark: Mark) -> str:
        rule = [self.rule(mark.rule)] if mark.rule else []
        return self.invoke(mark.action, *rule, str(mark.back))

    @abstractmethod
    def defer(self, reading: int, mark: Mark) -> str: ...

    def call(self, name: str, follow: str, call: Call) -> str:
        level = [str(call.level)] if call.routine.level is None else []
        return self.invoke(name, follow, *level)

    # The walk.

    def invoke(self, function: str, *arguments: str) -> str:
        """A call of one of the parser's own functions. A template leaves out those not called."""
        self._called.add(function)
        return self.function_call(function, arguments)

    def text(self) -> str:
        routines = ["\n".join(self._routine(routine)) for routine in self.plan.routines]
        statements = [s for routine in self.plan.routines for s in walk(routine.body)]
        deferred = {s.mark.action for s in statements if isinstance(s, Defer)}
        texts = literals(self.terminals, self.patterns, self.source.spellings)
        return (
            _templates()
            .get_template(self.template)
            .render(
                routines=routines,
                uses=self._called | deferred,
                reads=any(isinstance(statement, Expect) for statement in statements),
                longest_literal=max(
                    (len(text.encode("utf-16-le", "replace")) // 2 for text in texts), default=0
                ),
                reads_end=any(isinstance(s, Expect) and END in s.tokens for s in statements),
                literals=[(self.string(text), self.kind(t)) for text, t in texts.items()],
                brackets=[
                    (self.kind(o), self.kind(c)) for o, c in brackets(self.source.grammar).items()
                ],
                **self.variables(),
            )
        )

    def _routine_names(self) -> dict[Callee, str]:
        names = Names(self.reserved)
        own = {rule: names.new(self.routine_name(rule)) for rule in self.source.grammar.names}
        callees = (routine.callee for routine in self.plan.routines)
        return {
            callee: names.new(f"{own[callee.rule]}_above_{callee.level}")
            if callee.level
            else own[callee.rule]
            for callee in callees
        }

    reserved: ClassVar[tuple[str, ...]] = ()

    def _routine(self, routine: Routine) -> list[str]:
        self.role = f"IN_{constant(routine.callee.rule)}"
        enter = self.simple(self.invoke("enter", "follow"))
        return self.definition(routine, [enter, *self.block(routine.body)])

    def block(self, block: Block) -> list[str]:
        return [line for statement in block for line in self._statement(statement)]

    def _statement(self, statement: Statement) -> list[str]:
        match statement:
            case Choice():
                return self.choice(statement)
            case While(tokens, after, body):
                return self.compound("while", self.sees(tokens, after), self.block(body))
            case Loop(body):
                return self.compound("while", self.true, self.block(body))
            case Machine(states):
                return self.machine(states)
            case Unchain(level):
                line = self.simple(self.invoke("unchain"))
                return [line] if level is None else self.compound("if", f"level == {level}", [line])
        return [self.simple(self._simple(statement))]

    def _simple(self, statement: Statement) -> str:
        match statement:
            case Expect(tokens) if len(tokens) == 1:
                return self.invoke("expect", *self.kinds(tokens))
            case Expect(tokens):
                return self.invoke(self.expect_any, self.next_set(tokens))
            case Call(routine):
                follow = self.token_set(statement.follow, f"AFTER_{constant(routine.rule)}")
                return self.call(self.routines[routine], follow, statement)
            case Mark():
                return self.mark(statement)
            case Fork(sources):
                return self.invoke("fork", *("NEW" if n is None else str(n) for n in sources))
            case Defer(reading, mark):
                return self.defer(reading, mark)
            case Settle(reading):
                return self.invoke("settle", str(reading))
            case Goto(state):
                return f"state = {state}"
            case Break():
                return "break"
            case Continue():
                return "continue"
            case Return(None):
                return f"return {self.invoke('leave')}"
            case Return(str(rule)):
                return f"return {self.invoke('finish', self.rule(rule))}"
        raise AssertionError(statement)

    def next_set(self, tokens: Tokens) -> str:
        return self.token_set(tokens, self.role)

    def sees(self, tokens: Tokens, after: Tokens) -> str:
        return self.invoke("sees", self.next_set(tokens), self.next_set(after))

    def condition(self, guard: Guard) -> str:
        test = f"level {'<' if guard.associativity == 'left' else '<='} {guard.level}"
        return (
            test if guard.outranks is None else f"({test} {self.either} level == {guard.outranks})"
        )

    # Names and comments.

    def kinds(self, tokens: Tokens) -> list[str]:
        return [self.kind(t) for t in sorted(tokens - {FOLLOW}, key=self._order.__getitem__)]

    def default_kinds(self, last: Branch) -> list[str]:
        """What the last branch of a choice is for, if that is short to say."""
        is_short = FOLLOW not in last.tokens and len(last.tokens) <= _MAX_LISTED
        return self.kinds(last.tokens) if is_short else []

    def set_name(self, tokens: Tokens, role: str) -> str | None:
        """Nothing if the set is small enough to be listed where it is used."""
        tokens -= {FOLLOW}
        if len(tokens) <= _MAX_LISTED:
            return None
        if tokens not in self._sets:
            rule = self._firsts.get(tokens)
            self._sets[tokens] = self._constants.new(f"FIRST_{constant(rule)}" if rule else role)
        return self._sets[tokens]

    def named_sets(self) -> list[tuple[str, list[str]]]:
        return sorted((name, self.kinds(tokens)) for tokens, name in self._sets.items())

    def pattern_parts(self, pieces: list[Piece]) -> list[str]:
        """The strings and the names of tables that make up a pattern."""
        parts = []
        for piece in pieces:
            if isinstance(piece, LongClass) and piece not in self._long_classes:
                self._long_classes[piece] = self._constants.new(piece.name)
            parts.append(
                self._long_classes[piece] if isinstance(piece, LongClass) else self.regex(piece)
            )
        return parts

    def regex(self, text: str) -> str:
        return self.string(text)

    def named_tables(self) -> list[tuple[str, list[str]]]:
        """Each table, cut before a backslash into strings that fit a line."""
        tables = []
        for table, name in self._long_classes.items():
            escapes = re.findall(r"\\.[^\\]*|[^\\]+", table.text)
            tables.append((name, [self.regex(line) for line in filled(escapes, "", 76)]))
        return tables

    def comment(self, routine: Routine, width: int) -> list[str]:
        """The rule, and those that are read in place."""
        lines = self._rule_text(routine.callee.rule, width)
        if routine.inlined:
            lines.append("It also reads, in place:")
        for name in routine.inlined:
            lines += self._rule_text(name, width)
        return lines

    def comment_text(self, text: str) -> str:
        return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)

    def _rule_text(self, name: str, width: int) -> list[str]:
        source = self.source
        bodies = [
            source.spell_body(b) if b else self.empty for b in source.grammar.rules[name].bodies
        ]
        texts = [f"{source.spell(name)} -> {bodies[0]}", *(f"| {body}" for body in bodies[1:])]
        lines, room = list[str](), _MAX_COMMENT
        for line in filled((self.comment_text(" ".join(t.split())) for t in texts), " ", width - 2):
            margin = "  " if lines else ""
            lines += textwrap.wrap(
                line[:room], width, initial_indent=margin, subsequent_indent=INDENT
            )
            if (room := room - len(line)) <= 0:
                return [*lines, "  ..."]
        return lines


def end_text(terminals: list[str]) -> str:
    """What messages call the last token. No terminal is spelled so."""
    text = "end of input"
    while terminal(text) in terminals:
        text = f"<{text}>"
    return text
