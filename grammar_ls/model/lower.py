"""Turns one rule's EBNF operators into helper nonterminals, named `owner#1` and so on."""

from collections import deque
from itertools import count
from sys import intern

from grammar_ls.model.grammar import Body, Nonterminal, NonterminalKind
from grammar_ls.syntax.rules import Alternatives, Group

_KINDS: dict[str, NonterminalKind] = {"": "group", "?": "option", "*": "loop"}


def lower(owner: str, alternatives: Alternatives) -> tuple[Nonterminal, ...]:
    """The rule's own nonterminal, then its helpers."""
    names = (intern(f"{owner}#{number}") for number in count(1))
    todo: deque[tuple[str, Group, tuple[tuple[int, int], ...]]] = deque()
    todo.append((owner, Group(alternatives), ()))
    lowered = []
    while todo:
        name, group, path = todo.popleft()
        if group.operator not in _KINDS:
            once = next(names)
            todo.append((once, Group(group.alternatives), path))
            if group.operator == "+":
                loop = next(names)
                lowered.append(Nonterminal(name, owner, "sequence", ((once, loop),), (), path))
                lowered.append(Nonterminal(loop, owner, "loop", ((once, loop), ()), (), path))
            else:
                times = (once,) * int(group.operator)
                lowered.append(Nonterminal(name, owner, "sequence", (times,), (), path))
            continue
        bodies: list[Body] = []
        for i, sequence in enumerate(group.alternatives):
            body = []
            for j, element in enumerate(sequence):
                body.append(element if isinstance(element, str) else next(names))
                if not isinstance(element, str):
                    todo.append((body[-1], element, (*path, (i, j))))
            bodies.append((*body, name) if group.operator == "*" else tuple(body))
        if group.operator:
            bodies.append(())
        kind = _KINDS[group.operator] if path else "rule"
        lowered.append(Nonterminal(name, owner, kind, tuple(bodies), group.alternatives, path))
    return tuple(lowered)
