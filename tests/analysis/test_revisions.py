"""An analysis that starts from the version before gives what a fresh one gives."""

import gc
import random
import weakref

import pytest

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.grammar import Grammar
from grammar_ls.model.lower import lower
from grammar_ls.syntax.rules import Group
from tests.support import oracle

NAMES = [f"N{i}" for i in range(9)]


def random_rule(rng, names):
    def item():
        if rng.random() < 0.1:
            return Group(((rng.choice(names), "'g'"),), rng.choice("*?+"))
        return rng.choice(names) if rng.random() < 0.55 else f"'{rng.randrange(12)}'"

    lengths = rng.choices([0, 1, 1, 2, 2, 2, 3], k=rng.randint(1, 3))
    return tuple(tuple(item() for _ in range(length)) for length in lengths)


def versions(rng):
    """Rules change, come and go, and the start symbol moves."""
    lowered = {name: lower(name, random_rule(rng, NAMES)) for name in NAMES}
    starts = ("N0",)
    for _ in range(25):
        name = rng.choice(NAMES)
        if name in lowered and name not in starts and rng.random() < 0.1:
            del lowered[name]
            users = [n for n, parts in lowered.items() if any(name in p.uses for p in parts)]
        else:
            lowered[name], users = (), [name]
        for user in users:
            lowered[user] = lower(user, random_rule(rng, list(lowered)))
        if rng.random() < 0.1:
            starts = (rng.choice(list(lowered)),)
        yield Grammar.of([part for parts in lowered.values() for part in parts], starts)


def results(analysis):
    def worded(sets):
        return {name: analysis.terminals(bits) for name, bits in sets.items()}

    return {
        "nullable": lambda: analysis.nullable,
        "productive": lambda: analysis.productive,
        "reachable": lambda: analysis.reachable,
        "first": lambda: worded({name: analysis.first[name] for name in analysis.grammar.rules}),
        "follow": lambda: worded(analysis.follow),
        "cycles": lambda: (analysis.recursive, analysis.right_cycles, analysis.recursions),
        "graphs": lambda: (analysis.left_corners, analysis.ends, analysis.ranks),
        "contested": lambda: worded(analysis.contested),
        "overlaps": lambda: (worded(analysis.optional_ends), worded(analysis.overlaps)),
        "conflicts": lambda: [
            (*c[:3], analysis.terminals(c.tokens, 2)) for c in analysis.conflicts
        ],
    }


@pytest.mark.parametrize("seed", range(40))
def test_every_version_equals_a_fresh_analysis(seed):
    rng, analysis = random.Random(seed), None
    for grammar in versions(rng):
        analysis = Analysis(grammar, analysis)
        fresh = results(Analysis(grammar))
        for name, result in results(analysis).items():
            if rng.random() < 0.9:  # A version of which nobody asked something must do no harm.
                assert result() == fresh[name](), name
    order = sorted(grammar.names, key=lambda name: name not in grammar.starts)
    facts = oracle.Facts({name: grammar.rules[name].written for name in order})
    for name in order:
        assert set(analysis.terminals(analysis.follow[name])) == {t for (t,) in facts.follow[name]}


def test_old_versions_and_the_bits_of_old_terminals_are_let_go():
    analysis = Analysis(Grammar.of(lower("S", (("'a'",),)), ("S",)))
    oldest = weakref.ref(analysis.grammar)
    for number in range(2500):
        analysis = Analysis(Grammar.of(lower("S", ((f"'{number}'",),)), ("S",)), analysis)
        assert analysis.terminals(analysis.first["S"]) == [f"'{number}'"]
    gc.collect()
    assert oldest() is None
    assert analysis.first["S"].bit_length() < 1100
