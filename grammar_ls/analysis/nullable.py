"""Which nonterminals derive the empty string, and which derive any sentence at all."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from operator import attrgetter

from grammar_ls.analysis.edition import Edition
from grammar_ls.model.grammar import Body, Nonterminal
from grammar_ls.support.graphs import reachable
from grammar_ls.support.revisions import Memo


def nullable(edition: Edition, old: Memo[Body] | None) -> Memo[Body]:
    """A nonterminal is nullable if one of its bodies holds nullable nonterminals alone."""
    return _least_set(edition, old, attrgetter("without_terminals"))


def productive(edition: Edition, old: Memo[Body] | None) -> Memo[Body]:
    """A nonterminal is productive if all the nonterminals in one of its bodies are."""
    return _least_set(edition, old, attrgetter("needs"))


def _least_set(
    edition: Edition, old: Memo[Body] | None, bodies: Callable[[Nonterminal], tuple[Body, ...]]
) -> Memo[Body]:
    """The least set with every name that has a body wholly in the set, in linear time.

    Each member is kept with the body that proves it. An edit takes back the proofs that it breaks,
    and those that rest on them.
    """
    rules = edition.grammar.rules
    before = old.values if old else {}
    proofs = dict(before)
    # Grammars are mostly written top-down, so the last rule first leaves less to wait for.
    edited = list(edition.edited if old else reversed(list(rules)))
    broken = (
        name
        for name in edited
        if name in proofs and (name not in rules or proofs[name] not in bodies(rules[name]))
    )
    doubted = reachable(
        broken, lambda name: (u for u in edition.users(name) if name in proofs.get(u, ()))
    )
    for name in doubted:
        del proofs[name]

    # Each body waits for one symbol at a time, and goes on from there when that one is proven.
    waiting: defaultdict[str, list[tuple[str, Body, Iterator[str]]]] = defaultdict(list)
    entered: set[str] = set()
    proven: list[str] = []

    def go_on(name: str, body: Body, rest: Iterator[str]) -> None:
        if name in proofs:
            return
        for symbol in rest:
            if symbol not in proofs:
                waiting[symbol].append((name, body, rest))
                return
        proofs[name] = body
        proven.append(name)

    def enter(names: Iterable[str]) -> None:
        for name in names:
            if name in rules and name not in entered:
                entered.add(name)
                for body in bodies(rules[name]):
                    go_on(name, body, iter(body))

    enter([*edited, *doubted])
    for name in proven:
        for paused in waiting.pop(name, ()):
            go_on(*paused)
        if old and name not in before:
            enter(edition.users(name))
    return Memo(proofs, doubted.symmetric_difference(proven))
