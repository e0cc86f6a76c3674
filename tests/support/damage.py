"""Damages a program at random, to measure how a generated parser recovers."""

from random import Random
from typing import NamedTuple

from tests.support.generated import attempt
from tests.support.grammars import cases

PROGRAMS = cases("programs")
_APART = 10


class Damage(NamedTuple):
    place: int
    removed: int
    inserted: tuple[str, ...]


def random_damage(rng, words):
    """One token deleted, inserted or replaced."""
    removed, count = rng.choice([(1, 0), (0, 1), (1, 1)])
    return Damage(rng.randrange(len(words)), removed, tuple(rng.choices(words, k=count)))


def recovery_rates(module, program, count):
    """How often one damage gives just one error; and how often a second, ten or more tokens after
    the first error, is reported where it is by itself."""
    words, rng = program.split(), Random(0)

    def errors(*damages):
        # A token's line is its place in the program, so that positions can be compared.
        tokens = [module.Token(word, word, place, 1) for place, word in enumerate(words)]
        for place, removed, inserted in reversed(damages):
            tokens[place : place + removed] = [module.Token(w, w, place, 0) for w in inserted]
        tokens.append(module.Token(module.END, "", len(words), 1))
        return [(error.line, error.column) for error in attempt(module, tokens)[1]]

    assert not errors()
    damages = (random_damage(rng, words) for _ in range(count))
    alone = {damage: found for damage in damages if (found := errors(damage))}
    pairs = (sorted(rng.sample(list(alone), 2)) for _ in range(count))
    apart = [(one, other) for one, other in pairs if other.place - alone[one][0][0] >= _APART]
    once = sum(len(found) == 1 for found in alone.values())
    later = sum(alone[other][0] in errors(one, other) for one, other in apart)
    return once / len(alone), later / len(apart)
