"""The operators of an expression rule, and what is usual for the well-known ones."""

from typing import Literal, NamedTuple

from grammar_ls.model.source import Source
from grammar_ls.syntax.rules import Group, Item, Sequence, is_terminal, text_of

Fixity = Literal["infix", "prefix", "postfix"]


class Convention(NamedTuple):
    role: str
    """A word for the rule of this level."""
    associativity: str
    spellings: str


# Loosest first. Words are compared without case, so they also cover tokens such as PLUS.
CONVENTIONS = (
    Convention("construct", "right", ""),
    Convention("sequence", "left", "; , semi comma"),
    Convention("assign", "right", "= := += -= *= /= assign"),
    Convention("choice", "right", "?"),
    Convention("iff", "left", "<-> <=> ↔ ⇔ iff"),
    Convention("implies", "right", "-> => → ⇒ implies"),
    Convention("or", "left", "|| ∨ or"),
    Convention("and", "left", "&& ∧ and"),
    Convention("not", "right", ""),
    Convention("union", "left", "| ∪ xor"),
    Convention("meet", "left", "& ∩"),
    Convention("equality", "left", "== != <> ≠ eq ne neq"),
    Convention("comparison", "left", "< > <= >= ≤ ≥ lt gt le ge relop"),
    Convention("shift", "left", "<< >> >>>"),
    Convention("sum", "left", "+ - − plus minus dash add sub addop"),
    Convention("product", "left", "* / % × ÷ · // times star slash mul mult div divide mod mulop"),
    Convention("unary", "right", ""),
    Convention("power", "right", "^ ** ↑ pow power"),
    Convention("postfix", "left", ""),
)
_RANKS = {word: rank for rank, c in enumerate(CONVENTIONS) for word in c.spellings.split()}
_ROLES = {convention.role: rank for rank, convention in enumerate(CONVENTIONS)}


class Operator(NamedTuple):
    fixity: Fixity
    items: Sequence
    """What stands between, before or after the operands."""
    terminals: tuple[str, ...]
    """Those that may give its precedence, the likeliest first."""

    @property
    def convention(self) -> int | None:
        """Its place in `CONVENTIONS`, if it is well known."""
        word = text_of(self.terminals[0]).lower() if self.terminals else ""
        is_sign = not any(map(str.isalnum, word))
        if self.fixity == "infix":
            return _RANKS.get(word)
        if self.fixity == "postfix":
            return _ROLES["postfix"] if is_sign or len(self.items) > 1 else None
        if len(self.items) > 1 and word != ")":
            return _ROLES["construct"]
        if word in ("not", "¬"):
            return _ROLES["not"]
        return _ROLES["unary"] if is_sign or word in _RANKS else None


def operators_of(source: Source, name: str) -> tuple[list[Operator], list[Sequence]]:
    """A rule's operators, and its other alternatives: the operands."""
    operators, operands = [], []
    written = source.grammar.rules[name].written
    for sequence, (_, node) in zip(written, source.alternatives(name), strict=True):
        left, right = sequence[:1] == (name,), sequence[-1:] == (name,)
        if not (left or right):
            operands.append(sequence)
        elif len(sequence) > 1:
            fixity: Fixity = "infix" if left and right else "postfix" if left else "prefix"
            middle = sequence[left : len(sequence) - right]
            choices = _single_terminals(source, middle[0]) if len(middle) == 1 else None
            for items in [(terminal,) for terminal in choices] if choices else [middle]:
                terminals = [i for i in items if isinstance(i, str) and is_terminal(i)]
                given = [node.precedence] if node.precedence else []
                ordered = given or (terminals[::-1] if fixity == "prefix" else terminals)
                operators.append(Operator(fixity, items, tuple(ordered)))
    return list(dict.fromkeys(operators)), operands


def is_expression_rule(source: Source, name: str) -> bool:
    """Whether precedence has something to settle: an infix operator, or a prefix and a postfix."""
    written = source.grammar.rules[name].written
    if name in source.broken or not any(s[:1] == (name,) for s in written):
        return False
    operators, operands = operators_of(source, name)
    fixities = {operator.fixity for operator in operators}
    named = all(operator.terminals for operator in operators)
    return bool(operands) and named and ("infix" in fixities or len(fixities) > 1)


def _single_terminals(source: Source, item: Item) -> list[str] | None:
    """The terminals of `Op` or `("+" | "-")`, if that is all it is."""
    found, todo, seen = [], [item], set()
    while todo:
        if (current := todo.pop()) in seen:
            continue
        seen.add(current)
        if isinstance(current, str) and is_terminal(current):
            found.append(current)
            continue
        if (isinstance(current, Group) and current.operator) or current in source.broken:
            return None
        rules = source.grammar.rules
        alternatives = (
            current.alternatives if isinstance(current, Group) else rules[current].written
        )
        if any(len(sequence) != 1 for sequence in alternatives):
            return None
        todo += [sequence[0] for sequence in reversed(alternatives)]
    return found
