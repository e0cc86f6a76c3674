"""Finds the operators of an expression rule, also those that it reaches through other rules."""

from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.alternative import (
    annotated,
    changed,
    is_action,
    last_place,
    precedence_of,
    spliced,
)
from grammar_ls.model.source import Source
from grammar_ls.rewrite.sequences import substituted, unfolded, unique
from grammar_ls.rewrite.steps import conventions
from grammar_ls.rewrite.steps.conventions import BY_ROLE, Convention
from grammar_ls.support.graphs import components, is_cycle, reachable
from grammar_ls.syntax.rules import (
    Alternatives,
    Element,
    Group,
    Sequence,
    is_nullable,
    is_terminal,
    terminal,
    text_of,
)

Fixity = Literal["infix", "prefix", "postfix"]

MAX_CYCLE_RULES = 100
MAX_OPERATORS = 500
MAX_UNDECLARED_ALTERNATIVES = 80


class Sign(NamedTuple):
    """A terminal that gives one side of an operator its precedence."""

    terminal: str
    is_unary: bool
    convention: Convention | None
    is_optional: bool = False
    """With no declaration it shifts, as in Yacc, and that is what anyone would expect of it."""


class Operator(NamedTuple):
    fixity: Fixity
    alternative: Sequence
    """The whole of it, with its operands and its actions."""
    elements: Sequence
    """What stands between, before or after the operands. Nothing, for juxtaposition."""
    left: tuple[Sign, ...]
    """The tokens that can begin it after an operand."""
    right: Sign | None
    """What ranks it while it waits for its last operand: its `%prec`, or its last terminal."""
    written: Sequence
    """The alternative that it comes from, with a rule such as `binop` still in it."""

    @property
    def signs(self) -> tuple[Sign, ...]:
        return (*self.left, self.right) if self.right else self.left

    @property
    def is_juxtaposition(self) -> bool:
        return self.fixity == "infix" and all(map(is_action, self.elements))


class Expression(NamedTuple):
    name: str
    operators: list[Operator]
    operands: list[Sequence]
    inlined: frozenset[str]
    """The other rules that gave some of these."""
    out_of_reach: tuple[str, ...]
    """The rules through which an operand can still begin with the rule."""
    open_operands: tuple[Sequence, ...]
    """The other alternatives that can still end with the rule."""


def expression_rules(source: Source, analysis: Analysis, name: str) -> list[str]:
    """The rules that may be the operands of operators on the left-recursive cycle of `name`."""
    cycle = analysis.recursive.get(name, ())
    rules = [n for n in cycle if n in analysis.right_cycles and n in source.tree.rules]
    if not rules or len(cycle) > MAX_CYCLE_RULES or not source.broken.isdisjoint(cycle):
        return []
    bodies = [body for member in cycle for body in analysis.grammar.rules[member].bodies]
    if len(bodies) > MAX_UNDECLARED_ALTERNATIVES and not source.declarations.precedence:
        return []  # A natural language's phrases, and too costly to look at on every keystroke.
    if direct := [rule for rule in rules if rule in analysis.left_corners[rule]]:
        return direct
    uses = Counter(end for body in bodies if len(body) > 1 for end in (body[0], body[-1]))
    return [max(rules, key=uses.__getitem__)]


def read_expression(
    source: Source, analysis: Analysis, name: str, opens_lists: bool = True
) -> Expression | None:
    """Nothing unless precedence has something to settle: an infix operator, or a prefix one and a
    postfix one. With `opens_lists`, the last item of a left-recursive list can be an operator."""
    reader = _Reader(source, analysis, name, opens_lists)
    operators: list[Operator] = []
    operands: list[Sequence] = []
    for sequence in reader.exposed():
        last = last_place(sequence)
        if sequence[:1] != (name,) and sequence[last : last + 1] != (name,):
            operands.append(sequence)
        elif len(sequence) > 1:
            operators += reader.operators(sequence)
        if len(operators) + len(operands) > MAX_OPERATORS:
            return None
    fixities = {operator.fixity for operator in operators}
    postfixes = (op.alternative for op in operators if op.fixity == "postfix")
    levels = [sequence for sequence in postfixes if reader.can_end_with_rule(sequence)]
    # `sum + primary` is the author's own level, whatever a primary may end with.
    if not operands or not ("infix" in fixities or (len(fixities) > 1 and not levels)):
        return None
    hidden = (rule for operand in operands for rule in reader.ways_back(operand))
    return Expression(
        name,
        _with_comparing_equals(list({op.alternative: op for op in operators}.values())),
        list(unique(operands)),
        frozenset(reader.inlined),
        tuple(dict.fromkeys(hidden)),
        (*filter(reader.can_end_with_rule, operands), *levels),
    )


def _with_comparing_equals(operators: list[Operator]) -> list[Operator]:
    """Beside `<>` or `<`, the sign `=` compares, unless the language has another sign for that."""
    signs = [op.right for op in operators if op.fixity == "infix" and op.right]
    if not conventions.equals_compares([sign.terminal for sign in signs]):
        return operators
    equals = Sign(terminal("="), False, BY_ROLE["equality"])
    found = []
    for operator in operators:
        if operator.fixity == "infix" and {sign.terminal for sign in operator.signs} == {
            equals.terminal
        }:
            operator = operator._replace(left=(equals,), right=equals)
        found.append(operator)
    return found


class _Reader:
    def __init__(self, source: Source, analysis: Analysis, name: str, opens_lists: bool) -> None:
        self._source, self._analysis, self._name = source, analysis, name
        self.inlined: set[str] = set()
        self._left = set(analysis.recursive.get(name, ()))
        self._right = set(analysis.right_cycles.get(name, ()))
        lists = self._right.intersection(analysis.recursive) - self._left
        self._closed = set() if opens_lists else lists
        self._operand_rules = reachable([name], analysis.left_corners.__getitem__)
        self._can_inline_left = self._has_no_other_cycle(self._left, from_left=True)
        self._can_inline_right = self._has_no_other_cycle(self._right, from_left=False)

    def _has_no_other_cycle(self, members: set[str], from_left: bool) -> bool:
        """Whether inlining the other members would come to an end. Loops are never inlined."""
        rules = self._analysis.grammar.rules
        edges = self._analysis.left_corners if from_left else self._analysis.ends
        others = members - {self._name}
        if len(others) > MAX_CYCLE_RULES or not self._source.broken.isdisjoint(others):
            return False
        graph = {
            n: [m for m in edges[n] if m in others and (m != n or rules[n].kind != "loop")]
            for n in others
        }
        return not any(is_cycle(graph, component) for component in components(graph))

    def exposed(self) -> Iterator[Sequence]:
        """The alternatives, with whatever hides the rule at either end put in its place."""
        todo = list(reversed(annotated(self._source, self._name)))
        while todo:
            sequence = todo.pop()
            last = last_place(sequence)
            if last >= 0 and self._can_inline_left and self._hides(sequence[0], from_left=True):
                place = 0
            elif last >= 0 and self._can_inline_right and self._hides_last(sequence, last):
                place = last
            else:
                yield sequence
                continue
            if isinstance(element := sequence[place], str):
                self.inlined.add(element)
            todo += [spliced(sequence, place, way) for way in reversed(self._ways(element))]

    def _hides_last(self, sequence: Sequence, last: int) -> bool:
        """A rule that can begin the expression is an operand as it stands, as in `- unary`."""
        is_operand = last > 0 and sequence[last] in self._operand_rules
        return not is_operand and self._hides(sequence[last], from_left=False)

    def _hides(self, element: Element, from_left: bool) -> bool:
        if isinstance(element, str):
            cycle = self._left if from_left else self._right
            return element != self._name and element in cycle and element not in self._closed
        if element.operator not in ("", "?"):
            return False
        ends = (s[0 if from_left else last_place(s)] for s in element.alternatives if s)
        return any(end == self._name or self._hides(end, from_left) for end in ends)

    def _ways(self, element: Element) -> Alternatives:
        return unfolded(element) if isinstance(element, Group) else annotated(self._source, element)

    def _outer_symbols(self, sequence: Sequence, from_left: bool) -> Iterator[str]:
        for element in sequence if from_left else reversed(sequence):
            if isinstance(element, str):
                yield element
            else:
                for inner in element.alternatives:
                    yield from self._outer_symbols(inner, from_left)
            (plain,) = substituted(((element,),), lambda s: () if is_action(s) else (s,))
            if not is_nullable(plain, self._analysis.nullable):
                return

    def ways_back(self, operand: Sequence) -> list[str]:
        return [s for s in self._outer_symbols(operand, from_left=True) if s in self._left]

    def can_end_with_rule(self, operand: Sequence) -> bool:
        return not self._right.isdisjoint(self._outer_symbols(operand, from_left=False))

    def operators(self, written: Sequence) -> Iterator[Operator]:
        """One for each sign that a rule such as `binop`, or a group of signs, stands for."""
        has_left = written[0] == self._name
        has_right = last_place(written) > 0 and written[last_place(written)] == self._name
        fixity: Fixity = "prefix"
        if has_left:
            fixity = "infix" if has_right else "postfix"
        todo, count = [written], 0
        while todo and count <= MAX_OPERATORS:
            sequence, count = todo.pop(), count + 1
            start = 1 if has_left else 0
            stop = last_place(sequence) if has_right else len(sequence)
            places = [i for i in range(start, stop) if not is_action(sequence[i])]
            sides = places[:1] if fixity == "postfix" else places[-1:]
            if fixity == "infix":
                sides += places[:1]
            place = next((i for i in sides if self._stands_for_signs(sequence[i])), None)
            if place is None:
                yield self._operator(fixity, sequence, sequence[start:stop], written)
            else:
                for way in reversed(self._ways(sequence[place])):
                    elements = (*sequence[:place], *way, *sequence[place + 1 :])
                    todo.append(changed(sequence, elements, way))

    def _stands_for_signs(self, element: Element, depth: int = 0) -> bool:
        """Whether it is a rule or a group that comes down to a few runs of terminals."""
        if isinstance(element, Group):
            if element.operator not in ("", "?"):
                return False
        elif element not in self._analysis.grammar.rules or element in self._source.broken:
            return False
        ways = self._ways(element)
        if depth > 2 or len(ways) > MAX_OPERATORS // 10:
            return False
        return all(
            is_action(inner) or _is_token(inner) or self._stands_for_signs(inner, depth + 1)
            for way in ways
            for inner in way
        )

    def _operator(
        self, fixity: Fixity, sequence: Sequence, elements: Sequence, written: Sequence
    ) -> Operator:
        solid = [element for element in elements if not is_action(element)]
        left = () if fixity == "prefix" else self._left_signs(fixity, solid, written)
        right = None if fixity == "postfix" else _right_sign(fixity, solid, precedence_of(sequence))
        return Operator(fixity, sequence, elements, left, right, written)

    def _left_signs(
        self, fixity: Fixity, solid: list[Element], written: Sequence
    ) -> tuple[Sign, ...]:
        if not solid:
            return ()
        first = solid[0]
        if not _is_token(first):
            bits = 0
            for symbol in self._outer_symbols(tuple(solid), from_left=True):
                bits |= self._analysis.first.get(symbol, 0)
            is_postfix = fixity == "postfix"
            convention = BY_ROLE["postfix"] if is_postfix else None
            tokens = self._analysis.terminals(bits)
            return tuple(Sign(token, is_postfix, convention, is_postfix) for token in tokens)
        assert isinstance(first, str)
        if fixity == "postfix":
            convention = conventions.postfix(first, is_alone=len(solid) == 1)
            is_argument = convention is None and first not in written
            return (
                Sign(first, True, BY_ROLE["postfix"] if is_argument else convention, is_argument),
            )
        if len(solid) > 2 and _is_assignment(solid[-1]):  # As in `. name =`.
            return (Sign(first, True, conventions.postfix(first, is_alone=False)),)
        return (Sign(first, False, conventions.infix(first)),)


def _is_token(element: Element) -> bool:
    return isinstance(element, str) and is_terminal(element)


def _is_assignment(element: Element) -> bool:
    return _is_token(element) and conventions.infix(str(element)) is BY_ROLE["assign"]


def _right_sign(fixity: Fixity, solid: list[Element], given: str | None) -> Sign | None:
    tokens = [str(element) for element in solid if _is_token(element)]
    if not tokens:
        return Sign(given, True, None) if given else None
    first, last = tokens[0], tokens[-1]
    convention = _usual(fixity, solid, first, last)
    is_unary = fixity == "prefix" and convention is not BY_ROLE["assign"]
    is_optional = convention is BY_ROLE["construct"] and given is None
    return Sign(given or last, is_unary, convention, is_optional)


def _usual(fixity: Fixity, solid: list[Element], first: str, last: str) -> Convention | None:
    is_assignment = _is_assignment(solid[-1])
    if fixity == "infix":
        return BY_ROLE["assign"] if is_assignment else conventions.infix(first)
    if len(solid) == 1:
        return conventions.prefix(last)
    if is_assignment and (len(solid) == 2 or not _is_token(solid[0])):
        return BY_ROLE["assign"]
    is_cast = (text_of(first), text_of(last)) == ("(", ")")
    return BY_ROLE["unary"] if is_cast else BY_ROLE["construct"]
