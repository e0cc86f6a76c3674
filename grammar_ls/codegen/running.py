"""Runs the routines on an input, to check a file's examples. It builds no tree."""

from collections.abc import Mapping, Sequence

from grammar_ls.codegen.automaton import Automaton, Edge
from grammar_ls.codegen.plan import FOLLOW, Call, Callee, Expect, Unchain
from grammar_ls.syntax.rules import END


def accepts(automata: Mapping[Callee, Automaton], start: Callee, tokens: Sequence[str]) -> bool:
    """`tokens` end with `$`, which an explicit `$` in the grammar can take, once."""
    at = 0
    # For each call: its routine and level, the edge that it is on, and the actions left of that.
    calls = [(start, 0, automata[start].entry, iter(automata[start].entry.actions))]
    while calls:
        routine, level, edge, actions = calls[-1]
        token = tokens[at] if at < len(tokens) else None
        match next(actions, None):
            case Expect(wanted):
                if token not in wanted:
                    return False
                at += 1
            case Call(called, its_level):
                entry = automata[called].entry
                calls.append((called, its_level, entry, iter(entry.actions)))
            case Unchain(own) if own in (None, level):
                return False
            case None if edge.target is None:
                calls.pop()
            case None:
                assert edge.target is not None
                if not (taken := _edge_for(automata[routine].states[edge.target], token, level)):
                    return False
                calls[-1] = (routine, level, taken, iter(taken.actions))
    return list(tokens[at:]) in ([], [END])


def _edge_for(edges: list[Edge], token: str | None, level: int) -> Edge | None:
    for edge in edges:
        if token in edge.tokens and (edge.guard is None or edge.guard.admits(level)):
            return edge
    return next((edge for edge in edges if FOLLOW in edge.tokens), None)
