"""Conflicts that a parser can settle by going on whenever it can, and lose no sentence.

The dangling else is the best known. Say an inner optional part is skipped, and its token is then
read by an outer use of the same part. Letting the inner one read what the outer one read gives the
same sentence. So the greedy choice is safe if the token follows the part in no other way.
"""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.sets import Sets
from grammar_ls.model.grammar import Body, Nonterminal, Slot
from grammar_ls.support.graphs import reachable
from grammar_ls.syntax.rules import is_terminal, text_of

_MOST_FORMS_TRIED = 8


class DanglingElse(NamedTuple):
    opener: str
    """The terminal that begins the construct, such as `if`."""
    word: str
    """The terminal that begins its optional end, such as `else`."""


class SharedElse(NamedTuple):
    opener: str
    word: str
    other: str
    """The terminal that begins the other construct with that word, such as `case`."""


class _Shape(NamedTuple):
    opener: str
    tokens: int
    """Those that begin the optional end."""


def followers(sets: Sets, name: str, tokens: int) -> Iterator[Slot]:
    """The symbols that can begin with one of `tokens` right after `name` has ended."""
    grammar = sets.grammar
    for ended in sorted(reachable([name], sets.ends.__getitem__)):
        for user, alternative, position in sets.occurrences(ended):
            rest = grammar.rules[user].bodies[alternative][position + 1 :]
            for place, symbol in enumerate(sets.leading(rest), position + 1):
                if sets.first[symbol] & tokens:
                    yield Slot(user, alternative, place)


def is_safely_greedy(sets: Sets, conflict: Conflict) -> bool:
    """Whether never taking the empty way on the conflict's tokens keeps every sentence."""
    if conflict.cause != "first-follow":
        return False
    grammar = sets.grammar
    return all(
        _is_same_part(sets, conflict.name, grammar.symbol_at(slot))
        for slot in followers(sets, conflict.name, conflict.tokens)
    )


def _unwrapped(sets: Sets, symbol: str) -> str:
    """For a rule that is nothing but one group, such as `Else -> (else S)?`, that group."""
    rule = sets.grammar.rules.get(symbol)
    if rule and len(rule.bodies) == 1 and len(rule.bodies[0]) == 1:
        return rule.bodies[0][0]
    return symbol


def _is_same_part(sets: Sets, name: str, symbol: str) -> bool:
    symbol = _unwrapped(sets, symbol)
    if symbol == name or is_terminal(symbol):
        return symbol == name
    one, other = sets.grammar.rules[name], sets.grammar.rules[symbol]
    return bool(one.written) and (one.kind, one.written) == (other.kind, other.written)


def dangling_else(sets: Sets, conflict: Conflict) -> DanglingElse | None:
    """The words of the construct, if the conflict has that shape and the greedy choice is safe.

    Their spelling plays no part.
    """
    shape = _shape(sets, conflict)
    if shape is None or any(_strangers(sets, conflict, shape.tokens)):
        return None
    return DanglingElse(shape.opener, sets.terminals(shape.tokens, 1)[0])


def shared_else(sets: Sets, conflict: Conflict) -> SharedElse | None:
    """A dangling else whose word also belongs to another construct, as `ELSE` does to `CASE`."""
    if shape := _shape(sets, conflict):
        for slot in _strangers(sets, conflict, shape.tokens):
            if other := _keyword_before(sets, slot):
                tokens = shape.tokens & sets.first[sets.grammar.symbol_at(slot)]
                return SharedElse(shape.opener, sets.terminals(tokens, 1)[0], other)
    return None


def _shape(sets: Sets, conflict: Conflict) -> _Shape | None:
    if conflict.cause == "prefix":
        return _unfactored(sets, conflict)
    if conflict.cause == "first-follow":
        return _factored(sets, conflict)
    return None


def _strangers(sets: Sets, conflict: Conflict, tokens: int) -> Iterator[Slot]:
    """What can read the optional end's tokens after the construct, other than that same end."""
    grammar = sets.grammar
    forms = else_forms(sets, conflict) if conflict.cause == "prefix" else []
    for slot in followers(sets, conflict.name, tokens):
        if forms:
            short = grammar.rules[conflict.name].bodies[forms[0]]
            is_own = slot.name == conflict.name and grammar.body_at(slot)[: slot.position] == short
        else:
            is_own = _is_same_part(sets, conflict.name, grammar.symbol_at(slot))
        if not is_own:
            yield slot


def _keyword_before(sets: Sets, slot: Slot) -> str | None:
    """The terminal that begins the construct around `slot`, there or in its rule's only user."""
    uses = list(sets.occurrences(slot.name))
    for place in [slot, *uses] if len(uses) == 1 else [slot]:
        first = sets.grammar.body_at(place)[0]
        if place.position and is_terminal(first):
            return first
    return None


def _nests_at_its_end(sets: Sets, name: str, body: Body) -> bool:
    """Whether `body` begins with a word, and ends with something that can end with `name` again."""
    if len(body) < 2 or not is_terminal(body[0]) or is_terminal(body[-1]):
        return False
    return body[-1] in sets.right_cycles.get(name, ())


def else_forms(sets: Sets, conflict: Conflict) -> list[int]:
    """The alternative `if c S`, then those that go on from it. Others may begin as they do."""
    bodies = sets.grammar.rules[conflict.name].bodies
    rivals = sorted(conflict.alternatives, key=lambda index: len(bodies[index]))
    for place, index in enumerate(rivals[:_MOST_FORMS_TRIED]):
        short = bodies[index]
        if _nests_at_its_end(sets, conflict.name, short):
            longer = [i for i in rivals[place + 1 :] if bodies[i][: len(short)] == short]
            if longer and bodies[longer[0]] != short:
                return [index, *longer]
    return []


def _unfactored(sets: Sets, conflict: Conflict) -> _Shape | None:
    """`S -> if c S | if c S else S`."""
    if not (forms := else_forms(sets, conflict)):
        return None
    bodies = sets.grammar.rules[conflict.name].bodies
    short, longer = bodies[forms[0]], bodies[forms[1]]
    words = sets.first_of(longer[len(short) :])
    return _Shape(short[0], words) if words else None


def _factored(sets: Sets, conflict: Conflict) -> _Shape | None:
    """`S -> if c S Else` and `Else -> else S | ε`, or the same with an option or a list."""
    grammar, part = sets.grammar, sets.grammar.rules[conflict.name]
    name = part.owner if _unwrapped(sets, part.owner) == part.name else part.name
    is_list = repeats(part)
    if is_list and not _only_ends_constructs(sets, conflict, name):
        return None
    opener = None
    for user in sets.ends[name]:
        for body in grammar.rules[user].bodies:
            if name not in body or (is_list and user == name):
                continue
            before = body[: body.index(name)]
            if len(before) == 1 and not is_terminal(before[0]):
                before = _factored_out(sets, user, before[0]) + before
                if len(before) == 1 and before[0] in sets.right_cycles.get(user, ()):
                    return None  # It follows a bare operand, so it is an operator.
            if not opener and _nests_at_its_end(sets, user, before):
                opener = before[0]
    return _Shape(opener, conflict.tokens) if opener else None


def repeats(part: Nonterminal) -> bool:
    return part.kind == "loop" or any(body[-1:] == (part.name,) for body in part.bodies)


def _only_ends_constructs(sets: Sets, conflict: Conflict, name: str) -> bool:
    """A list of `elsif` parts does. A list of operators also follows a plain operand."""
    grammar = sets.grammar
    uses = (slot for slot in sets.occurrences(name) if slot.name not in (name, conflict.name))
    has_keywords = all(is_terminal(body[0]) for body in grammar.rules[conflict.name].bodies if body)
    has_nested_ends = len(sets.right_cycles.get(conflict.name, ())) > 1
    if not has_keywords or not has_nested_ends:
        return False
    return all(
        _nests_at_its_end(sets, slot.name, grammar.body_at(slot)[: slot.position]) for slot in uses
    )


def _factored_out(sets: Sets, rest: str, nested: str) -> Body:
    """The `if c` of `S -> if c Rest` and `Rest -> S Else | n`, where `Rest` has no other use."""
    rules, uses = sets.grammar.rules, list(sets.occurrences(rest))
    if len(uses) != 1 or rest in sets.grammar.starts or rules[uses[0].name].owner != nested:
        return ()
    return sets.grammar.body_at(uses[0])[: uses[0].position]


def open_ends(sets: Sets, conflict: Conflict) -> list[Slot]:
    """The open-ended constructs behind the conflict of an operator, each by its last operand.

    In `a + let x = b in c + d`, the second `+` may go on with `c`, or with all that came before.
    The construct is an operand of that operator's level, and ends with something that includes it.
    """
    if conflict.cause != "first-follow":
        return []
    grammar, found = sets.grammar, list[Slot]()
    part = grammar.rules[conflict.name]
    for level in sorted(_users_of_part(sets, part) & sets.right_cycles.keys()):
        for body in grammar.rules[level].bodies:
            operand = body[0] if body else ""
            is_continued = any(_is_same_part(sets, part.name, s) for s in sets.leading(body[1:]))
            if is_continued and operand in sets.right_cycles.get(level, ()):
                found += _reaching_over(sets, operand, level)
    return list(dict.fromkeys(found))


def _users_of_part(sets: Sets, part: Nonterminal) -> set[str]:
    users = set(sets.edition.users(part.name))
    if _unwrapped(sets, part.owner) == part.name:
        users.update(sets.edition.users(part.owner))
    return users


def _reaching_over(sets: Sets, operand: str, level: str) -> Iterator[Slot]:
    """The places where something that can begin with `level` ends `operand`."""
    cycle = set(sets.right_cycles[level])

    def begun(name: str) -> Iterator[str]:
        return (user for user in sets.edition.users(name) if name in sets.left_corners[user])

    above = reachable([level], begun)
    todo = [] if operand in above else [operand]
    for name in todo:
        for index, body in enumerate(sets.grammar.rules[name].bodies):
            for position in range(len(body) - len(sets.trailing(body)), len(body)):
                if body[position] in above and body[position] in cycle:
                    yield Slot(name, index, position)
                elif body[position] in cycle and body[position] not in todo:
                    todo.append(body[position])


def opener(sets: Sets, end: Slot) -> str:
    """A symbol to name a construct by: the keyword that begins it, its last sign, or its rule."""
    before = sets.grammar.body_at(end)[: end.position]
    tokens = [symbol for symbol in before if is_terminal(symbol)]
    if not tokens:
        first = sets.terminals(sets.first_of(before), 1)
        return first[0] if first else sets.grammar.rules[end.name].owner
    is_keyword = before[0] == tokens[0] and not text_of(tokens[0]).isupper()
    return tokens[0] if is_keyword or len(tokens) > 2 else tokens[-1]
